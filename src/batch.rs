//! Runs a solver on one row or on many, from one source and so with the same bits.

use crate::Error;
use crate::generated::runtime::simd::{self, Job, Lanes, Mask, Width};

/// Rows are turned into columns a block at a time: a vector load stalls on stores just made.
const BLOCK: usize = 128;

/// A problem of `I` numbers whose answer has `O`.
pub trait Solver<const I: usize, const O: usize> {
    type Answer;

    /// See [`Job::INTERLEAVE`].
    const INTERLEAVE: usize = 2;

    /// The answers, and the lanes in which they hold. It gets unchecked input, NaN included, and
    /// must be `#[inline(always)]`.
    fn solve<W: Width>(&self, row: [Lanes<W>; I]) -> ([Lanes<W>; O], Mask<W>);

    fn answer(values: [f64; O]) -> Self::Answer;

    /// What becomes of a row that [`Self::solve`] gave up: its error, or its answer by a slow way.
    fn explain(&self, row: [f64; I]) -> Result<Self::Answer, Error>;
}

#[inline]
pub fn one<S: Solver<I, O>, const I: usize, const O: usize>(
    solver: &S,
    row: [f64; I],
) -> Result<S::Answer, Error> {
    simd::single(One { solver, row }).map_or_else(|| solver.explain(row), |values| Ok(S::answer(values)))
}

/// Replaces the contents of `results`. `lengths` are those of the slices that `rows` zips.
pub fn many<S: Solver<I, O>, const I: usize, const O: usize>(
    solver: &S,
    mut rows: impl Iterator<Item = [f64; I]>,
    lengths: &[usize],
    results: &mut Vec<Result<S::Answer, Error>>,
) {
    results.clear();
    let total = lengths.iter().copied().max().unwrap_or(0);
    results.reserve(total);
    let (mut inputs, mut outputs) = ([[0.0; BLOCK]; I], [[0.0; BLOCK]; O]);
    loop {
        let mut count = 0;
        for (at, row) in (0..BLOCK).zip(&mut rows) {
            (0..I).for_each(|i| inputs[i][at] = row[i]);
            count = at + 1;
        }
        let solved = simd::batch(Block { solver, count, inputs: &inputs, outputs: &mut outputs });
        let first = results.len();
        results.extend((0..count).map(|at| Ok(S::answer(std::array::from_fn(|i| outputs[i][at])))));
        for at in (solved.trailing_ones() as usize..count).filter(|at| solved >> at & 1 == 0) {
            results[first + at] = solver.explain(std::array::from_fn(|i| inputs[i][at]));
        }
        if count < BLOCK {
            return results.resize_with(total, || Err(Error::Unpaired));
        }
    }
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

struct Block<'a, S, const I: usize, const O: usize> {
    solver: &'a S,
    count: usize,
    inputs: &'a [[f64; BLOCK]; I],
    outputs: &'a mut [[f64; BLOCK]; O],
}

impl<S: Solver<I, O>, const I: usize, const O: usize> Job for Block<'_, S, I, O> {
    /// Bit i is set if row i is solved.
    type Output = u128;
    const INTERLEAVE: usize = S::INTERLEAVE;

    #[inline(always)]
    fn run<W: Width>(self) -> u128 {
        let mut all_solved = 0;
        for first in (0..self.count).step_by(W::LANES) {
            let mut row = [Lanes::<W>::splat(0.0); I];
            for (value, column) in row.iter_mut().zip(self.inputs) {
                *value = Lanes::load(&column[first..]);
            }
            let (values, solved) = self.solver.solve(row);
            for (value, column) in values.iter().zip(&mut *self.outputs) {
                value.store(&mut column[first..]);
            }
            all_solved |= u128::from(solved.bits()) << first;
        }
        all_solved
    }
}
