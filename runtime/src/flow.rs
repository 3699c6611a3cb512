//! What the generator provides for a surface, and the rows that the solvers run it on.

use super::error::PathError;
use super::simd::{Lanes, Mask, Width};

/// A surface with its parameters fixed.
pub trait Model: Sized {
    type Parameters;

    fn new(parameters: Self::Parameters) -> Result<Self, PathError>;
}

/// A system x′ = f(x) of `N` equations in the arc length, with the recurrences of its series.
pub trait Flow<const N: usize> {
    /// See [`super::simd::Job::INTERLEAVE`].
    const INTERLEAVE: usize;

    /// Room for the series.
    type Workspace<W: Width>;

    fn workspace<W: Width>(&self) -> Self::Workspace<W>;

    /// The highest order that the workspace holds.
    fn order(&self) -> usize;

    /// f(x). It leaves the series as they are.
    fn rates<W: Width>(&self, work: &mut Self::Workspace<W>, state: &[Lanes<W>; N]) -> [Lanes<W>; N];

    /// Computes the series at `state` in powers of s/`unit`: those of the state up to `order`, and
    /// the others to one less.
    fn expand<W: Width>(
        &self,
        work: &mut Self::Workspace<W>,
        state: &[Lanes<W>; N],
        unit: Lanes<W>,
        order: usize,
    ) -> Site<W, N>;

    /// Coefficient `k` of a series; the first `N` series are those of the state.
    fn coefficient<W: Width>(&self, work: &Self::Workspace<W>, series: usize, k: usize) -> Lanes<W>;

    /// The series that may move only so far in one step: divisors, and the arguments of steep
    /// functions. The state's own series cannot show a feature that is still below rounding.
    fn guards(&self) -> &[usize];

    /// How far the series `guards()[guard]` may move.
    fn margin<W: Width>(&self, work: &Self::Workspace<W>, guard: usize) -> Lanes<W>;
}

/// What is known where a step starts.
pub struct Site<W: Width, const N: usize> {
    pub rates: [Lanes<W>; N],
    /// The error of each variable in a step of length h is measured against `size + reach·h`,
    /// which has the variable's own unit.
    pub size: [Lanes<W>; N],
    pub reach: [Lanes<W>; N],
}

impl<W: Width, const N: usize> Site<W, N> {
    /// Where the metric is finite and positive definite. The first two variables are coordinates.
    #[inline(always)]
    pub fn is_regular(&self) -> Mask<W> {
        let mut total = self.reach[0] + self.reach[1];
        for rate in self.rates {
            total = total + rate.abs();
        }
        total.is_finite() & self.reach[0].gt(0.0) & self.reach[1].gt(0.0)
    }
}

/// The workspace of a compiled flow: `rows[k]` has coefficient k of each series.
pub struct Series<W: Width, const COUNT: usize, const ROWS: usize, const GUARDS: usize> {
    pub rows: [[Lanes<W>; COUNT]; ROWS],
    pub margins: [Lanes<W>; GUARDS],
}

impl<W: Width, const COUNT: usize, const ROWS: usize, const GUARDS: usize> Series<W, COUNT, ROWS, GUARDS> {
    #[inline(always)]
    pub fn zeroed() -> Self {
        Self { rows: [[Lanes::splat(0.0); COUNT]; ROWS], margins: [Lanes::splat(0.0); GUARDS] }
    }
}

/// The highest order of any flow.
pub const MAX_ORDER: usize = 200;

/// k and 1/k, so that the recurrences neither convert nor divide.
pub static ORDERS: [[f64; 2]; MAX_ORDER + 1] = {
    let mut orders = [[0.0; 2]; MAX_ORDER + 1];
    let mut k = 1;
    while k <= MAX_ORDER {
        orders[k] = [k as f64, 1.0 / k as f64];
        k += 1;
    }
    orders
};

/// Coefficient `k` of the state, from coefficient k − 1 of its rates.
#[inline(always)]
pub fn integrate<W: Width, const N: usize>(
    mut rates: [Lanes<W>; N],
    unit: Lanes<W>,
    k: usize,
) -> [Lanes<W>; N] {
    let factor = unit * ORDERS[k][1];
    for rate in &mut rates {
        *rate = *rate * factor;
    }
    rates
}

/// Paths to follow, and the place for their ends.
///
/// The solvers take it as a trait object, so that each is compiled once for a flow.
pub trait Paths<const N: usize> {
    fn count(&self) -> usize;

    /// The state and the length of a path; an error goes straight to [`Self::finish`].
    fn start(&self, row: usize) -> Result<([f64; N], f64), PathError>;

    fn finish(&mut self, row: usize, end: Result<[f64; N], PathError>);

    /// What is to see, in a single call, each step's end and the length covered, and may stop the path with `false`.
    fn watcher(&mut self) -> Option<&mut dyn FnMut([f64; N], f64) -> bool> {
        None
    }
}

/// Paths whose starts a function gives and whose ends fill a slice.
pub struct Rows<'a, Start, End> {
    pub start: Start,
    pub ends: &'a mut [Result<End, PathError>],
}

impl<const N: usize, Start, End> Paths<N> for Rows<'_, Start, End>
where
    Start: Fn(usize) -> Result<([f64; N], f64), PathError>,
    End: From<[f64; N]>,
{
    fn count(&self) -> usize {
        self.ends.len()
    }

    fn start(&self, row: usize) -> Result<([f64; N], f64), PathError> {
        (self.start)(row)
    }

    fn finish(&mut self, row: usize, end: Result<[f64; N], PathError>) {
        self.ends[row] = end.map(End::from);
    }
}

/// Makes room in `results` for the longer of two inputs, and returns the rows that have both.
pub fn paired<T: Clone>(
    results: &mut Vec<Result<T, PathError>>,
    lengths: [usize; 2],
) -> &mut [Result<T, PathError>] {
    results.clear();
    results.resize(lengths[0].max(lengths[1]), Err(PathError::Unpaired));
    &mut results[..lengths[0].min(lengths[1])]
}
