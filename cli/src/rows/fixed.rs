//! A filter whose numbers of columns are known when it is compiled, so that its solver works on arrays.

use std::fmt::Display;
use std::path::Path;

use super::column::Column;
use super::filter::WideFilter;
use super::independent::Frame;
use super::options::{Options, Precision};
use super::row::Row;
use crate::failure::Outcome;

/// A command that reads rows of `I` numbers. Each method is one of [`WideFilter`]'s, with arrays for slices.
pub struct Filter<'a, const I: usize>(WideFilter<'a>);

impl<'a, const I: usize> Filter<'a, I> {
    pub fn new(options: &'a Options, columns: [Column; I]) -> Self {
        Self(WideFilter::new(options, columns))
    }

    pub fn precision(self, precision: Precision) -> Self {
        Self(self.0.precision(precision))
    }

    /// Names another file that the command reads, such as a surface, so that `-o` never replaces it.
    pub fn protecting(self, path: &'a Path) -> Self {
        Self(self.0.protecting(path))
    }

    /// Runs a quick solver on all cores. It gets hundreds of rows at a time, and returns a result for each.
    pub fn batches<const O: usize, E: Display>(
        self,
        output: [Column; O],
        solve: impl Fn(&[[f64; I]]) -> Vec<Result<[f64; O], E>> + Sync,
    ) -> Outcome {
        self.0.in_batches(&output, 1, &|numbers, replies| replies.extend(solve(numbers.values.as_chunks().0)))
    }

    /// Runs a solver that may be slow on all cores. A row yields many, and they are written as soon as
    /// their turn comes. An empty line separates the groups, except in a table.
    pub fn many<const O: usize, E: Display>(
        mut self,
        output: [Column; O],
        solve: impl Fn([f64; I]) -> Result<Vec<[f64; O]>, E> + Sync,
    ) -> Outcome {
        self.0.between = "\n";
        self.0.one_by_one(&output, &|values, place| {
            in_words(solve(Row::new(values, place).values)).map(Vec::into_flattened)
        })
    }

    /// As [`Self::each`], where a row yields a piece of a document.
    pub fn document<E: Display>(
        self,
        frame: Frame,
        describe: impl Fn(&Row<I>) -> Result<String, E> + Sync,
    ) -> Outcome {
        self.0.document(frame, &|values, place| in_words(describe(&Row::new(values, place))))
    }

    /// Gives the rows to `step` one by one, and stops at the first that fails.
    ///
    /// The last row, and no other, may have only the first `last_row_columns`; its other values are NaN.
    pub fn in_sequence<const O: usize, E: Display>(
        self,
        output: [Column; O],
        last_row_columns: usize,
        mut step: impl FnMut(&Row<I>) -> Result<[f64; O], E>,
    ) -> Outcome {
        self.0.in_sequence(&output, last_row_columns, &mut |values, place| {
            in_words(step(&Row::new(values, place))).map(Vec::from)
        })
    }
}

fn in_words<T>(result: Result<T, impl Display>) -> Result<T, String> {
    result.map_err(|cause| cause.to_string())
}
