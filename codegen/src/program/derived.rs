//! One part of a program.

use boaga_runtime::program::Formula;

use super::tape::{Constants, Tape};
use crate::math::expr::Expr;

/// A part as the runtime runs it from tables, with the exact source of its one formula.
#[derive(Clone, Debug)]
pub struct Derived<T> {
    pub tables: T,
    /// The part's formula: itself, or the start of its expansion.
    pub tape: Tape,
    /// What the part needs that depends on the parameters alone.
    pub constants: Constants,
    /// The slots of its series that keep every order. Those after them hold one order at a time.
    pub stored: usize,
}

impl Derived<Formula> {
    pub fn formula(inputs: &[Expr], outputs: &[Expr]) -> Self {
        let mut constants = Constants::default();
        let tape = Tape::new(inputs, outputs, &mut constants);
        Self { tables: tape.formula(inputs.len()), tape, constants, stored: 0 }
    }
}

impl<T> Derived<T> {
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Derived<U> {
        let Self { tables, tape, constants, stored } = self;
        Derived { tables: change(tables), tape, constants, stored }
    }
}
