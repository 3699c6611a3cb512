//! The calls of `boaga.Manifold` that join two points.

use std::sync::{Arc, Mutex, PoisonError};

use boaga_codegen::{Error, Line};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::call::Call;
use crate::kernel::{Answer, Kernel, cause};
use crate::task::is_abandoned;

/// A quick search has the vectors to itself, and may take a second.
const INVERSES_AT_ONCE: usize = 16;

/// Rows with one first point share a search, whose cost is then small beside that of this many rows.
const SEARCHES_AT_ONCE: usize = 8192;

/// The lines of a call that gives any number of them for a row, in the order in which they were found.
#[pyclass(frozen, module = "boaga._native")]
pub struct Found(Arc<Mutex<Vec<f64>>>);

#[pymethods]
impl Found {
    /// The `float64` numbers of all the lines, which it then forgets.
    fn take<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        let numbers = std::mem::take(&mut *self.0.lock().unwrap_or_else(PoisonError::into_inner));
        PyBytes::new_with(py, size_of_val(&numbers[..]), |bytes| {
            let places = bytes.as_chunks_mut().0.iter_mut();
            places.zip(numbers).for_each(|(place, number)| *place = number.to_ne_bytes());
            Ok(())
        })
    }
}

/// Both rays, the distance, and whether the line passes a conjugate point.
fn numbers(line: Line<Vec<f64>>) -> Vec<f64> {
    [line.start, line.end, vec![line.distance, line.passes_conjugate_point.into()]].concat()
}

/// From two points to the [`numbers`] of one line.
fn shape(kernel: &Kernel) -> (usize, Vec<usize>) {
    (2 * kernel.dimension, vec![kernel.width(), kernel.width(), 1, 1])
}

pub fn inverse_call(kernel: &Kernel) -> Call {
    kernel.call(shape(kernel), INVERSES_AT_ONCE, |kernel, rows| {
        kernel.inverse_batch(rows).into_iter().map(|line| line.map(numbers).map_err(cause)).collect()
    })
}

pub fn shortest_call(kernel: &Kernel) -> Call {
    kernel.call(shape(kernel), SEARCHES_AT_ONCE, |kernel, rows| {
        search_by_search(rows, |rows| kernel.shortest_batch(rows), numbers)
    })
}

/// From two points to where their lines up to `length` begin among those found, and how many they are.
pub fn all_call(kernel: &Kernel, length: f64) -> (Call, Found) {
    let (found, width) = (Found(Arc::default()), shape(kernel).1.iter().sum::<usize>());
    let all = Arc::clone(&found.0);
    let keep = move |lines: Vec<_>| {
        let mut all = all.lock().unwrap_or_else(PoisonError::into_inner);
        let place = vec![(all.len() / width) as f64, lines.len() as f64];
        all.extend(lines.into_iter().flat_map(numbers));
        place
    };
    let call = kernel.call((2 * kernel.dimension, vec![1, 1]), SEARCHES_AT_ONCE, move |kernel, rows| {
        search_by_search(rows, |rows| kernel.all_lines_batch(rows, length), &keep)
    });
    (call, found)
}

/// Gives `search` the rows of one first point at a time, so that Ctrl-C can end the work between two.
fn search_by_search<T>(
    rows: &[&[f64]],
    search: impl Fn(&[&[f64]]) -> Vec<Result<T, Error>>,
    answer: impl Fn(T) -> Vec<f64>,
) -> Vec<Answer> {
    let start = |&row: &usize| rows[row][..rows[row].len() / 2].iter().map(|x| x.to_bits());
    let mut order = Vec::from_iter(0..rows.len());
    order.sort_by(|one, other| start(one).cmp(start(other)));
    let mut answers = vec![Err(String::new()); rows.len()];
    for group in order.chunk_by(|one, other| start(one).eq(start(other))).take_while(|_| !is_abandoned()) {
        let results = search(&Vec::from_iter(group.iter().map(|&row| rows[row])));
        group.iter().zip(results).for_each(|(&row, it)| answers[row] = it.map(&answer).map_err(cause));
    }
    answers
}
