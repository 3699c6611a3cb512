//! The tape: a straight-line program, made from expressions and then emitted or interpreted.

mod constants;
mod fuse;
mod lower;
mod number;
mod table;

use std::fmt;

pub use constants::Constants;
#[cfg(feature = "reference")]
pub use lower::runtime_function;
pub use number::nearest;

use crate::math::expr::{Expr, ExprMap};
use boaga_runtime::program::Function;
pub use boaga_runtime::program::Op;

#[derive(Clone, Debug, Default)]
pub struct Tape {
    pub ops: Vec<Op>,
    /// Exact, so that the reference can take them to any precision.
    pub numbers: Vec<Expr>,
    pub outputs: Vec<u32>,
    /// The position of each expression that is computed as it stands.
    pub positions: ExprMap<u32>,
}

impl Tape {
    /// The optimised program for `outputs`. What depends on no input goes to `constants`.
    pub fn new(inputs: &[Expr], outputs: &[Expr], constants: &mut Constants) -> Self {
        fuse::fuse(lower::lower(inputs, outputs, constants))
    }

    /// How often each operation's value is used.
    pub fn uses(&self) -> Vec<u32> {
        let mut uses = vec![0; self.ops.len()];
        for position in self.ops.iter().flat_map(|op| op.operands()).chain(self.outputs.iter().copied()) {
            uses[position as usize] += 1;
        }
        uses
    }

    pub fn cost(&self) -> Cost {
        let mut cost = Cost::default();
        for op in &self.ops {
            match op {
                Op::Input(_) | Op::Constant(_) | Op::Number(_) => {}
                Op::Div(..) | Op::Call(Function::Sqrt, _) => cost.divisions += 1,
                Op::Call(Function::Abs | Function::Sign, _) => cost.arithmetic += 1,
                Op::Pow(..) | Op::Call(..) => cost.calls += 1,
                Op::Special(..) => cost.special += 1,
                _ => cost.arithmetic += 1,
            }
        }
        cost
    }
}

/// A count of operations.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cost {
    /// Additions, multiplications and fused multiply-adds.
    pub arithmetic: usize,
    /// Divisions and square roots.
    pub divisions: usize,
    /// Elementary functions.
    pub calls: usize,
    /// Special functions.
    pub special: usize,
}

impl Cost {
    /// About how many instructions this compiles to.
    pub fn instructions(self) -> usize {
        self.arithmetic + self.divisions + 40 * self.calls + 400 * self.special
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} arithmetic", self.arithmetic)?;
        for (count, kind) in
            [(self.divisions, "division or root"), (self.calls, "elementary"), (self.special, "special")]
        {
            if count > 0 {
                write!(f, ", {count} {kind}")?;
            }
        }
        Ok(())
    }
}
