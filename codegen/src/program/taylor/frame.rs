//! The values where a step starts, each in a slot.

use crate::math::expr::{Expr, ExprMap};

#[derive(Default)]
pub struct Frame {
    /// By slot. The inputs come first.
    pub values: Vec<Expr>,
    pub inputs: usize,
    slots: ExprMap<u32>,
    moving: ExprMap<bool>,
}

impl Frame {
    pub fn new(inputs: &[Expr]) -> Self {
        let moving = inputs.iter().map(|input| (input.clone(), true)).collect();
        let slots = inputs.iter().cloned().zip(0..).collect();
        Self { values: inputs.to_vec(), inputs: inputs.len(), slots, moving }
    }

    pub fn slot(&mut self, value: &Expr) -> u32 {
        *self.slots.entry(value.clone()).or_insert_with(|| {
            self.values.push(value.clone());
            self.values.len() as u32 - 1
        })
    }

    /// Whether `value` depends on the parameters alone.
    pub fn is_constant(&mut self, value: &Expr) -> bool {
        let mut pending = vec![value];
        while let Some(&expr) = pending.last() {
            if let Some(unknown) = expr.node().operands().find(|x| !self.moving.contains_key(x)) {
                pending.push(unknown);
                continue;
            }
            let moves = expr.node().operands().any(|x| self.moving[x]);
            self.moving.entry(expr.clone()).or_insert(moves);
            pending.pop();
        }
        !self.moving[value]
    }
}
