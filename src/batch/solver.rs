//! A solver, and the two forms in which it is compiled: for one row, and for a block of rows.

use boaga_runtime::simd::{self, Aligned, Job, Lanes, MAX_LANES, Mask, Width};

use crate::Error;

/// A problem of `I` numbers whose answer has `O`.
pub trait Solver<const I: usize, const O: usize> {
    type Answer;

    /// See [`Job::INTERLEAVE`].
    const INTERLEAVE: usize = 2;

    /// A solver that is seldom needed runs a single row as a whole vector. That is a little slower,
    /// and saves compiling it twice more.
    const IS_RARE: bool = false;

    /// The answers, and the lanes in which they hold. It gets unchecked input, NaN included, and
    /// must be `#[inline(always)]`.
    fn solve<W: Width>(&self, row: [Lanes<W>; I]) -> ([Lanes<W>; O], Mask<W>);

    fn answer(values: [f64; O]) -> Self::Answer;

    /// What becomes of a row that [`Self::solve`] gave up: its error, or its answer by a slow way.
    fn explain(&self, row: [f64; I]) -> Result<Self::Answer, Error>;
}

/// Solves one row. If it were not inlined, its copy of the row would stall on the caller's stores.
#[inline]
pub fn one<S: Solver<I, O>, const I: usize, const O: usize>(
    solver: &S,
    row: [f64; I],
) -> Result<S::Answer, Error> {
    let values = if const { S::IS_RARE } {
        let (outputs, solved) = few(solver, &row.map(|value| [value; MAX_LANES]), 1);
        (solved & 1 == 1).then(|| row_at(&outputs, 0))
    } else {
        simd::single(One { solver, row })
    };
    values.map_or_else(|| solver.explain(row), |values| Ok(S::answer(values)))
}

/// Calls `solver` from inside another, without inlining a second copy of it. The lanes that it gives
/// up are NaN.
#[inline(always)]
pub fn nested<W: Width, S: Solver<I, O>, const I: usize, const O: usize>(
    solver: &S,
    row: [Lanes<W>; I],
) -> [Lanes<W>; O] {
    let mut inputs = [[0.0; MAX_LANES]; I];
    simd::store(row, &mut inputs);
    simd::load(&few(solver, &inputs, W::LANES).0)
}

/// The outputs of the first `count` rows, NaN where they do not hold, and the bits of those that do.
#[inline(never)]
fn few<S: Solver<I, O>, const I: usize, const O: usize>(
    solver: &S,
    inputs: &[[f64; MAX_LANES]; I],
    count: usize,
) -> ([[f64; MAX_LANES]; O], u128) {
    let (mut outputs, mut first) = ([[0.0; MAX_LANES]; O], 0);
    let solved = block(solver, inputs, count, &mut |vector, lanes| {
        for (column, values) in outputs.iter_mut().zip(vector) {
            column[first..first + lanes].copy_from_slice(&values[..lanes]);
        }
        first += lanes;
    });
    for at in unsolved(solved, count) {
        outputs.iter_mut().for_each(|column| column[at] = f64::NAN);
    }
    (outputs, solved)
}

/// Takes the outputs of one vector, and the number of its lanes that are rows. It is called after
/// each, so that the results' cache misses pass while the next is solved.
type Keep<'a, const O: usize> = &'a mut dyn FnMut(&[[f64; MAX_LANES]; O], usize);

/// Solves the first `count` rows of the columns. Bit i of the result is set if row i is solved.
#[inline]
pub fn block<S: Solver<I, O>, const I: usize, const O: usize, const ROWS: usize>(
    solver: &S,
    inputs: &[[f64; ROWS]; I],
    count: usize,
    keep: Keep<O>,
) -> u128 {
    simd::batch(Block { solver, count, inputs: inputs.each_ref().map(|column| &column[..]), keep })
}

#[inline(always)]
pub fn row_at<const N: usize, const ROWS: usize>(columns: &[[f64; ROWS]; N], at: usize) -> [f64; N] {
    std::array::from_fn(|i| columns[i][at])
}

/// The places of the clear bits among the first `count`.
pub fn unsolved(solved: u128, count: usize) -> impl Iterator<Item = usize> {
    let places = std::iter::successors(Some(solved), |bits| Some(bits | bits.wrapping_add(1)));
    places.map(|bits| bits.trailing_ones() as usize).take_while(move |&at| at < count)
}

struct One<'a, S, const I: usize, const O: usize> {
    solver: &'a S,
    row: [f64; I],
}

impl<S: Solver<I, O>, const I: usize, const O: usize> Job for One<'_, S, I, O> {
    type Output = Option<[f64; O]>;

    #[inline(always)]
    fn run<W: Width>(self) -> Self::Output {
        let (values, solved) = self.solver.solve(self.row.map(Lanes::<W>::splat));
        solved.all().then(|| values.map(Lanes::get))
    }
}

struct Block<'a, 'k, S, const I: usize, const O: usize> {
    solver: &'a S,
    count: usize,
    inputs: [&'a [f64]; I],
    keep: Keep<'k, O>,
}

impl<S: Solver<I, O>, const I: usize, const O: usize> Job for Block<'_, '_, S, I, O> {
    type Output = u128;
    const INTERLEAVE: usize = S::INTERLEAVE;

    #[inline(always)]
    fn run<W: Width>(self) -> u128 {
        let (mut all_solved, Aligned(outputs)) = (0, &mut Aligned([[0.0; MAX_LANES]; O]));
        for first in (0..self.count).step_by(W::LANES) {
            let mut row = [Lanes::<W>::splat(0.0); I];
            for (value, column) in row.iter_mut().zip(&self.inputs) {
                *value = Lanes::load(&column[first..]);
            }
            let (values, solved) = self.solver.solve(row);
            simd::store(values, outputs);
            all_solved |= u128::from(solved.bits()) << first;
            (self.keep)(outputs, W::LANES.min(self.count - first));
        }
        all_solved
    }
}
