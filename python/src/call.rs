//! A call of the library in the one form that Python needs: columns of numbers in, and rows of numbers out.

use std::fmt::Display;
use std::num::NonZero;
use std::sync::Arc;

use boaga::{BadRow, Error};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyTuple};

use crate::array::{Input, Output};
use crate::driver;
use crate::task::guarded;

/// The rows that a quick call gets at a time. Its columns then stay in the nearest caches.
pub const GRAIN: usize = 1024;

/// The most inputs or outputs of a call on scalars.
const WIDEST: usize = 16;

/// The first row that has no answer.
pub struct Fault {
    pub row: usize,
    pub cause: String,
}

impl From<BadRow> for Fault {
    fn from(bad: BadRow) -> Self {
        Self { row: bad.row, cause: bad.error.to_string() }
    }
}

type Solve = dyn Fn(&[&[f64]], &mut [&mut [f64]]) -> Result<(), Fault> + Send + Sync;

/// The flat results, and the index and the cause of the first row that has no answer.
type Answer<'py> = (Vec<Bound<'py, PyAny>>, Option<(usize, String)>);

/// A function on rows. One that has no answer is NaN in every output.
#[pyclass(frozen, module = "boaga._native")]
#[derive(Clone)]
pub struct Call {
    inputs: usize,
    /// How many numbers each output has for a row.
    widths: Vec<usize>,
    /// The rows that `solve` gets at a time.
    pub grain: usize,
    /// Whether that many rows never take long enough to hold up Ctrl-C.
    pub is_quick: bool,
    pub solve: Arc<Solve>,
}

impl Call {
    pub fn new(
        inputs: usize,
        widths: Vec<usize>,
        solve: impl Fn(&[&[f64]], &mut [&mut [f64]]) -> Result<(), Fault> + Send + Sync + 'static,
    ) -> Self {
        Self { inputs, widths, grain: GRAIN, is_quick: true, solve: Arc::new(solve) }
    }

    /// The same call, for rows that may take long.
    pub fn slow(self, grain: usize) -> Self {
        Self { grain, is_quick: false, ..self }
    }

    /// From a `_columns` call.
    pub fn columns<const I: usize, const O: usize>(
        solve: impl Fn([&[f64]; I], [&mut [f64]; O]) -> Result<(), BadRow> + Send + Sync + 'static,
    ) -> Self {
        Self::new(I, vec![1; O], move |inputs, outputs| {
            let outputs: &mut [_; O] = outputs.try_into().expect("a column for each output");
            Ok(solve(std::array::from_fn(|i| inputs[i]), outputs.each_mut().map(|column| &mut **column))?)
        })
    }

    /// From a `_batch` call, and the `numbers` of each of its answers.
    pub fn batch<T, const I: usize, const O: usize>(
        solve: impl Fn([&[f64]; I], &mut Vec<Result<T, Error>>) + Send + Sync + 'static,
        numbers: impl Fn(T) -> [f64; O] + Send + Sync + 'static,
    ) -> Self {
        Self::new(I, vec![1; O], move |inputs, outputs| {
            let mut results = Vec::new();
            solve(std::array::from_fn(|i| inputs[i]), &mut results);
            store(results.into_iter().map(|result| result.map(&numbers)), outputs)
        })
    }

    /// From a call that has no batch form.
    pub fn rows<const I: usize, const O: usize>(
        solve: impl Fn([f64; I]) -> Result<[f64; O], Error> + Send + Sync + 'static,
    ) -> Self {
        Self::new(I, vec![1; O], move |inputs, outputs| {
            store((0..inputs[0].len()).map(|row| solve(std::array::from_fn(|i| inputs[i][row]))), outputs)
        })
    }

    /// From a call that gives `count` points for a row. Each output has one number of every point.
    pub fn points<T, const I: usize, const O: usize>(
        count: usize,
        solve: impl Fn([f64; I], usize) -> Result<Vec<T>, Error> + Send + Sync + 'static,
        numbers: fn(T) -> [f64; O],
    ) -> Self
    where
        T: 'static,
    {
        let call = Self::new(I, vec![count; O], move |inputs, outputs| {
            let results =
                (0..inputs[0].len()).map(|row| solve(std::array::from_fn(|i| inputs[i][row]), count));
            store_with(results, outputs, |points, row, outputs| {
                for (at, point) in (row * count..).zip(points) {
                    outputs.iter_mut().zip(numbers(point)).for_each(|(column, value)| column[at] = value);
                }
            })
        });
        call.slow(GRAIN / count.max(1))
    }
}

fn store<const O: usize>(
    results: impl ExactSizeIterator<Item = Result<[f64; O], Error>>,
    outputs: &mut [&mut [f64]],
) -> Result<(), Fault> {
    store_with(results, outputs, |values, row, outputs| {
        outputs.iter_mut().zip(values).for_each(|(column, value)| column[row] = value);
    })
}

/// Has `put` write each answer in its row, and writes NaN for each error.
pub fn store_with<T, E: Display>(
    results: impl ExactSizeIterator<Item = Result<T, E>>,
    outputs: &mut [&mut [f64]],
    put: impl Fn(T, usize, &mut [&mut [f64]]),
) -> Result<(), Fault> {
    let (rows, mut first_fault) = (results.len(), None);
    for (row, result) in results.enumerate() {
        match result {
            Ok(answer) => put(answer, row, outputs),
            Err(error) => {
                for output in outputs.iter_mut() {
                    let width = output.len() / rows;
                    output[row * width..][..width].fill(f64::NAN);
                }
                first_fault.get_or_insert_with(|| Fault { row, cause: error.to_string() });
            }
        }
    }
    first_fault.map_or(Ok(()), Err)
}

/// The error for a name that the Python side should not have asked for.
pub fn unknown(name: &str) -> PyErr {
    PyValueError::new_err(format!("there is no call named {name}"))
}

#[pymethods]
impl Call {
    /// The answer for one row of Python's own numbers. It is `None` for other arguments or a bad row.
    #[pyo3(signature = (*arguments))]
    fn scalars<'py>(&self, arguments: &Bound<'py, PyTuple>) -> PyResult<Option<Bound<'py, PyTuple>>> {
        let (mut row, mut answer, count) = ([[0.0]; WIDEST], [[0.0]; WIDEST], self.widths.len());
        let fits = self.inputs.max(count) <= WIDEST && self.widths.iter().all(|&width| width == 1);
        if !fits || arguments.len() != self.inputs {
            return Ok(None);
        }
        for ([value], argument) in row.iter_mut().zip(arguments.iter_borrowed()) {
            if !argument.is_instance_of::<PyFloat>() && !argument.is_instance_of::<PyInt>() {
                return Ok(None);
            }
            *value = argument.extract()?;
        }
        let inputs = row.each_ref().map(|value| &value[..]);
        let mut outputs = answer.each_mut().map(|value| &mut value[..]);
        let mut solve = || guarded(|| (self.solve)(&inputs[..self.inputs], &mut outputs[..count]));
        // A quick row costs less than it would to give up the GIL and wait for it again.
        if if self.is_quick { solve() } else { arguments.py().detach(solve) }?.is_err() {
            return Ok(None);
        }
        PyTuple::new(arguments.py(), &answer.as_flattened()[..count]).map(Some)
    }

    /// The answers for arrays of one size. If it `stops_at_fault` and meets one, they are unfinished.
    fn arrays<'py>(
        &self,
        py: Python<'py>,
        inputs: Vec<Bound<'py, PyAny>>,
        threads: Option<NonZero<usize>>,
        stops_at_fault: bool,
    ) -> PyResult<Answer<'py>> {
        let inputs = inputs.iter().map(Input::new).collect::<PyResult<Vec<_>>>()?;
        let rows = inputs.first().map_or(0, Input::len);
        if inputs.len() != self.inputs || inputs.iter().any(|input| input.len() != rows) {
            return Err(PyValueError::new_err(format!("expected {} arrays of one size", self.inputs)));
        }
        let (outputs, arrays) =
            self.widths.iter().map(|&width| Output::new(py, rows, width)).collect::<PyResult<_>>()?;
        let fault = driver::run(py, self, (inputs, outputs, rows), threads, stops_at_fault)?;
        Ok((arrays, fault.map(|fault| (fault.row, fault.cause))))
    }
}
