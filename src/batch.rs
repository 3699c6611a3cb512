//! Runs a solver on one row or on many, from one source and so with the same bits.

use boaga_runtime::simd::{self, Aligned, Job, Lanes, MAX_LANES, Mask, Width};

use crate::Error;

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
    rows: impl Iterator<Item = [f64; I]>,
    lengths: &[usize],
    results: &mut Vec<Result<S::Answer, Error>>,
) {
    by_blocks(rows, lengths, results, |inputs, count, results| {
        let first = results.len();
        let solved = append(solver, inputs, count, results, S::answer);
        for at in unsolved(solved, count) {
            results[first + at] = solver.explain(row(inputs, at));
        }
    });
}

/// As [`many`], but the rows that `quick` gives up, or all if there is none, are gathered into full
/// vectors for `thorough`. `convert` lets one compiled solver serve several kinds of result.
pub fn many_in_stages<Q, S, T, const I: usize, const O: usize>(
    (quick, thorough): (Option<&Q>, &S),
    rows: impl Iterator<Item = [f64; I]>,
    lengths: &[usize],
    results: &mut Vec<Result<T, Error>>,
    convert: impl Fn(S::Answer) -> T,
) where
    Q: Solver<I, O, Answer = S::Answer>,
    S: Solver<I, O>,
{
    let answer = |values| convert(S::answer(values));
    by_blocks(rows, lengths, results, |inputs, count, results| {
        let first = results.len();
        let solved = quick.map_or(0, |quick| append(quick, inputs, count, results, answer));
        results.resize_with(first + count, || Err(Error::Unpaired));
        let mut left = 0;
        for at in unsolved(solved, count) {
            inputs.iter_mut().for_each(|column| column[left] = column[at]);
            left += 1;
        }
        let mut places = unsolved(solved, count);
        let keep: Keep<O> = &mut |outputs, lanes| {
            (0..lanes)
                .zip(&mut places)
                .for_each(|(lane, at)| results[first + at] = Ok(answer(row(outputs, lane))));
        };
        let settled = simd::batch(Block { solver: thorough, count: left, inputs, keep });
        for (i, at) in unsolved(solved, count).enumerate().filter(|(i, _)| settled >> i & 1 == 0) {
            results[first + at] = thorough.explain(row(inputs, i)).map(&convert);
        }
    });
}

/// Gives `solve` each block of `rows` as columns, with the number of results that it must append.
#[inline(always)]
fn by_blocks<T, const I: usize>(
    mut rows: impl Iterator<Item = [f64; I]>,
    lengths: &[usize],
    results: &mut Vec<Result<T, Error>>,
    mut solve: impl FnMut(&mut [[f64; BLOCK]; I], usize, &mut Vec<Result<T, Error>>),
) {
    results.clear();
    let total = lengths.iter().copied().max().unwrap_or(0);
    results.reserve(total);
    let Aligned(inputs) = &mut Aligned([[0.0; BLOCK]; I]);
    loop {
        let mut count = 0;
        for (at, row) in (0..BLOCK).zip(&mut rows) {
            (0..I).for_each(|i| inputs[i][at] = row[i]);
            count = at + 1;
        }
        solve(inputs, count, results);
        if count < BLOCK {
            return results.resize_with(total, || Err(Error::Unpaired));
        }
    }
}

/// Appends an answer for each row of a block, and returns the bits of those that hold.
#[inline(always)]
fn append<S: Solver<I, O>, T, const I: usize, const O: usize>(
    solver: &S,
    inputs: &[[f64; BLOCK]; I],
    count: usize,
    results: &mut Vec<Result<T, Error>>,
    answer: impl Fn([f64; O]) -> T,
) -> u128 {
    let keep: Keep<O> = &mut |outputs, lanes| {
        results.extend((0..lanes.min(MAX_LANES)).map(|lane| Ok(answer(row(outputs, lane)))));
    };
    simd::batch(Block { solver, count, inputs, keep })
}

#[inline(always)]
fn row<const N: usize, const ROWS: usize>(columns: &[[f64; ROWS]; N], at: usize) -> [f64; N] {
    std::array::from_fn(|i| columns[i][at])
}

/// The places of the clear bits among the first `count`.
fn unsolved(solved: u128, count: usize) -> impl Iterator<Item = usize> {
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

/// Takes the outputs of one vector, and the number of its lanes that are rows. It is called after
/// each, so that the results' cache misses pass while the next is solved.
type Keep<'a, const O: usize> = &'a mut dyn FnMut(&[[f64; MAX_LANES]; O], usize);

struct Block<'a, S, const I: usize, const O: usize> {
    solver: &'a S,
    count: usize,
    inputs: &'a [[f64; BLOCK]; I],
    keep: Keep<'a, O>,
}

impl<S: Solver<I, O>, const I: usize, const O: usize> Job for Block<'_, S, I, O> {
    /// Bit i is set if row i is solved.
    type Output = u128;
    const INTERLEAVE: usize = S::INTERLEAVE;

    #[inline(always)]
    fn run<W: Width>(self) -> u128 {
        let (mut all_solved, Aligned(outputs)) = (0, &mut Aligned([[0.0; MAX_LANES]; O]));
        for first in (0..self.count).step_by(W::LANES) {
            let mut row = [Lanes::<W>::splat(0.0); I];
            for (value, column) in row.iter_mut().zip(self.inputs) {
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
