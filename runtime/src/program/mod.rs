//! The parts of a surface's program, as the solvers run them.
//!
//! The generator makes these. A loaded file has tables in them, and generated Rust has compiled
//! code where that is short. Both give the same bits.

mod compiled;
mod formula;
mod operation;
mod series;

use std::borrow::Cow;

pub use compiled::{FormulaCode, Frame, LinesCode, Order, compiled_formula, compiled_lines};
pub use formula::{Body, Formula, Instruction, Table};
pub use operation::{Function, Op, Special};
pub use series::{Arithmetic, Line, Lines, ORDERS, Product, Scale, Term, expand};

/// The highest order of any series.
pub const MAX_ORDER: usize = 200;

/// The most coordinates of any space.
pub const MAX_DIMENSION: usize = 12;

/// The most variables of any flow: a point, a momentum, and a variation of each.
pub const MAX_VARIABLES: usize = 4 * MAX_DIMENSION;

/// A list that generated code borrows and a loaded file owns.
pub type List<T> = Cow<'static, [T]>;

/// A part of a program, with those of its values that depend on the parameters alone.
pub struct Part<'a, T> {
    pub program: &'a T,
    pub constants: &'a [f64],
}

impl<T> Clone for Part<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Part<'_, T> {}

/// How to find the Taylor series of some expressions along a path.
///
/// It works in two lists of slots. The *frame* holds the values where a step starts. The *series*
/// hold the coefficients: each series is named by its first slot, and has coefficient k in the kth
/// slot from there. The series of the inputs of `start` come first.
#[derive(Clone, Debug)]
pub struct Expansion {
    pub order: usize,
    /// Fills the frame.
    pub start: Formula,
    /// The number of slots that the series take.
    pub slots: usize,
    pub products: List<Product>,
    /// Coefficient k of each series, from the frame, the products' inner sums and earlier lines.
    pub lines: Lines,
    pub guards: List<Guard>,
    pub creases: List<Crease>,
}

impl Expansion {
    /// The series of input `i`.
    #[inline]
    pub fn input(&self, i: usize) -> usize {
        i * (self.order + 1)
    }

    /// About the number of operations that finding all the series takes.
    pub fn cost(&self) -> f64 {
        (self.products.len() * self.order * self.order / 2 + 4 * self.slots) as f64
    }
}

/// A series that may move only so far in one step: a divisor, or the argument of a steep function.
/// The path's own series cannot show a feature that is still below rounding, but a guard can.
#[derive(Clone, Copy, Debug)]
pub struct Guard {
    pub series: u32,
    /// How far it may move; a slot of the frame.
    pub margin: u32,
}

/// An expression whose zeros are looked for.
#[derive(Clone, Copy, Debug)]
pub struct Signal {
    pub series: u32,
    /// A slot of the frame.
    pub value: u32,
    /// A slot of the frame: how much the value changes if each coordinate changes by its own size.
    /// Rounding moves the value by ε times this.
    pub scale: u32,
}

/// Where `abs`, `min` or `max` changes its branch: at the zeros of a signal.
#[derive(Clone, Copy, Debug)]
pub struct Crease {
    pub signal: Signal,
    /// A slot of the frame: the signal's derivative along the path.
    pub rate: u32,
    /// A slot of the frame: how much sooner the neighbouring path of a variation meets the crease.
    pub lead: u32,
}

/// One variable of a flow, by slots of the frame.
#[derive(Clone, Copy, Debug)]
pub struct Variable {
    pub rate: u32,
    /// Its error in a step of length h is measured against `size + reach·h`, which has its own unit.
    pub size: u32,
    pub reach: u32,
}

/// A system of differential equations x′ = f(x).
#[derive(Clone, Debug)]
pub struct Flow {
    pub expansion: Expansion,
    pub variables: List<Variable>,
    /// This many of the variables, the first ones, are the coordinates of a point.
    pub positions: usize,
    /// The equations hold where these slots of the frame are positive and finite.
    pub regular: List<u32>,
    /// Slots of the frame that stay zero on a path, unless it goes over a sharp edge.
    pub misfits: List<u32>,
    /// Pairs of variables, of which the first is a variation of the second and jumps at a crease.
    pub variations: List<[u32; 2]>,
    /// Pairs of variables, of which the first gains at a crease what the rate of the second does.
    pub kicks: List<[u32; 2]>,
}

impl Part<'_, Flow> {
    /// The rates of the first `N` variables at `state`.
    pub fn rates<const N: usize>(self, state: &[f64]) -> [f64; N] {
        let (Self { program: flow, constants }, mut rates) = (self, [0.0; N]);
        Part { program: &flow.expansion.start, constants }.with_frame(state, &mut |frame| {
            rates = std::array::from_fn(|i| frame[flow.variables[i].rate as usize]);
        });
        rates
    }
}

/// Functions of the point that can end a path: an event, or the inequalities of a domain.
#[derive(Clone, Debug)]
pub struct Watch {
    pub expansion: Expansion,
    pub signals: List<Signal>,
}
