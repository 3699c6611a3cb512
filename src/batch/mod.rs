//! Runs a solver on one row or on many, from one source and so with the same bits.
//!
//! [`many`] is behind the `_batch` calls and [`columns`] behind the `_columns` calls. They differ only
//! in their [`Table`], and share the solver's compiled code.

mod solver;
mod table;

use boaga_runtime::simd::{Aligned, MAX_LANES};

pub use solver::{Solver, nested, one};
pub use table::{BLOCK, Columns, List, Table};

use crate::{BadRow, Error};
use solver::{block, row_at, unsolved};

/// Replaces the contents of `results`. `lengths` are those of the slices that `rows` zips.
pub fn many<S: Solver<I, O>, const I: usize, const O: usize>(
    solver: &S,
    rows: impl Iterator<Item = [f64; I]>,
    lengths: &[usize],
    results: &mut Vec<Result<S::Answer, Error>>,
) {
    many_as(solver, rows, lengths, results, |answer| answer);
}

/// As [`many`], where `convert` lets one compiled solver serve several kinds of result.
pub fn many_as<S: Solver<I, O>, T, const I: usize, const O: usize>(
    solver: &S,
    rows: impl Iterator<Item = [f64; I]>,
    lengths: &[usize],
    results: &mut Vec<Result<T, Error>>,
    convert: impl Fn(S::Answer) -> T,
) {
    let mut table = List::new(rows, lengths, results, convert);
    solve(solver, &mut table, |answer| answer);
    table.finish();
}

/// Fills `outputs` with the `numbers` of each row's answer, or with NaN where it has none.
pub fn columns<S: Solver<I, O>, const I: usize, const O: usize, const N: usize>(
    solver: &S,
    inputs: [&[f64]; I],
    outputs: [&mut [f64]; N],
    numbers: impl Fn(S::Answer) -> [f64; N],
) -> Result<(), BadRow> {
    let mut table = Columns::new(inputs, outputs, numbers);
    solve(solver, &mut table, |answer| answer);
    table.finish()
}

/// As [`columns`], for a problem that has a `_batch` call but is no [`Solver`]. `solve` gets the rows a
/// block at a time, and gives a result for each.
pub fn columns_by_batch<A, const I: usize, const N: usize>(
    inputs: [&[f64]; I],
    outputs: [&mut [f64]; N],
    mut solve: impl FnMut(&[[f64; I]], &mut Vec<Result<A, Error>>),
    numbers: impl Fn(A) -> [f64; N],
) -> Result<(), BadRow> {
    let mut table = Columns::new(inputs, outputs, numbers);
    let (mut rows, mut results) = (Vec::new(), Vec::new());
    by_blocks(&mut table, |table, inputs, _, count| {
        rows.clear();
        rows.extend((0..count).map(|at| row_at(inputs, at)));
        solve(&rows, &mut results);
        results.drain(..).for_each(|result| table.push(result));
    });
    table.finish()
}

/// Answers every row of `table`, which takes what `narrow` keeps of an answer.
pub fn solve<S: Solver<I, O>, A, const I: usize, const O: usize>(
    solver: &S,
    table: &mut impl Table<A, I>,
    narrow: impl Fn(S::Answer) -> A,
) {
    by_blocks(table, |table, inputs, first, count| {
        for at in unsolved(append(solver, inputs, count, table, &narrow), count) {
            table.replace(first + at, solver.explain(row_at(inputs, at)).map(&narrow));
        }
    });
}

/// As [`solve`], where `quick` tries first. The rows that it gives up are gathered into full vectors.
pub fn solve_in_stages<Q: Solver<I, N>, S: Solver<I, O>, const I: usize, const N: usize, const O: usize>(
    quick: &Q,
    thorough: &S,
    table: &mut impl Table<Q::Answer, I>,
    narrow: impl Fn(S::Answer) -> Q::Answer,
) {
    by_blocks(table, |table, inputs, first, count| {
        let solved = append(quick, inputs, count, table, |answer| answer);
        if solved.trailing_ones() as usize >= count {
            return;
        }
        let mut left = 0;
        for at in unsolved(solved, count) {
            inputs.iter_mut().for_each(|column| column[left] = column[at]);
            left += 1;
        }
        let mut places = unsolved(solved, count);
        let settled = block(thorough, inputs, left, &mut |outputs, lanes| {
            for (lane, at) in (0..lanes).zip(&mut places) {
                table.replace(first + at, Ok(narrow(S::answer(row_at(outputs, lane)))));
            }
        });
        for (i, at) in unsolved(solved, count).enumerate().filter(|(i, _)| settled >> i & 1 == 0) {
            table.replace(first + at, thorough.explain(row_at(inputs, i)).map(&narrow));
        }
    });
}

/// Gives `solve` each block of the table as columns, with the index of its first row and the number of
/// answers that it must append.
#[inline(always)]
fn by_blocks<A, T: Table<A, I>, const I: usize>(
    table: &mut T,
    mut solve: impl FnMut(&mut T, &mut [[f64; BLOCK]; I], usize, usize),
) {
    let Aligned(inputs) = &mut Aligned([[0.0; BLOCK]; I]);
    for first in (0..).step_by(BLOCK) {
        let count = table.read(inputs);
        if count > 0 {
            solve(table, inputs, first, count);
        }
        if count < BLOCK {
            return;
        }
    }
}

/// Appends an answer for each row of a block, and returns the bits of those that hold.
#[inline(always)]
fn append<S: Solver<I, O>, A, const I: usize, const O: usize>(
    solver: &S,
    inputs: &[[f64; BLOCK]; I],
    count: usize,
    table: &mut impl Table<A, I>,
    narrow: impl Fn(S::Answer) -> A,
) -> u128 {
    block(solver, inputs, count, &mut |outputs, lanes| {
        table.append((0..lanes.min(MAX_LANES)).map(|lane| narrow(S::answer(row_at(outputs, lane)))));
    })
}
