//! What depends on the parameters alone, hoisted out of the tapes that share it.

use super::Tape;
use crate::math::expr::{Expr, ExprMap};

#[derive(Clone, Debug, Default)]
pub struct Constants {
    values: Vec<Expr>,
    indices: ExprMap<u32>,
}

impl Constants {
    pub fn index(&mut self, value: &Expr) -> u32 {
        *self.indices.entry(value.clone()).or_insert_with(|| {
            self.values.push(value.clone());
            self.values.len() as u32 - 1
        })
    }

    pub fn values(&self) -> &[Expr] {
        &self.values
    }

    /// The program that computes them all from `parameters`.
    pub fn tape(&self, parameters: &[Expr]) -> Tape {
        let mut unbound = Self::default();
        let tape = Tape::new(parameters, &self.values, &mut unbound);
        assert!(unbound.values.is_empty(), "neither an input nor a parameter: {:?}", unbound.values);
        tape
    }
}
