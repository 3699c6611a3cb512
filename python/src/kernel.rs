//! The calls of `boaga.Manifold` on numbers.

use std::sync::Arc;

use boaga_codegen::{Error, Interpreter, Stopped, Surface};
use pyo3::prelude::*;

use crate::call::{Call, GRAIN, store_with, unknown};
use crate::lines::{self, Found};
use crate::refusal;
use crate::surface::derived;

/// Enough paths to keep the vectors full while the longest ends, and few enough to share among threads.
const PATHS_AT_ONCE: usize = 512;

/// The numbers of all the outputs for one row, or why it has none.
pub type Answer = Result<Vec<f64>, String>;

/// A surface's interpreted kernel.
#[pyclass(frozen, module = "boaga._native")]
#[derive(Clone)]
pub struct Kernel {
    interpreter: Arc<Interpreter>,
    pub dimension: usize,
}

/// Expressions at whose zeros paths stop.
#[pyclass(frozen, module = "boaga._native")]
pub struct Events(Arc<boaga_codegen::Events>);

pub fn cause(error: Error) -> String {
    error.message().into()
}

/// As in the command, events are numbered from 1, and 0 is none.
fn event_number(stopped: &Stopped<Vec<f64>, usize>) -> f64 {
    stopped.event.map_or(0.0, |index| index as f64 + 1.0)
}

fn with_norm(kernel: &Interpreter, row: &[f64]) -> Answer {
    let (row, norm) = row.split_at(row.len() - 1);
    kernel.with_norm(row, norm[0]).map_err(cause)
}

impl Kernel {
    pub fn new(interpreter: Interpreter, surface: &Surface) -> Self {
        Self { interpreter: interpreter.into(), dimension: surface.coordinates().len() }
    }

    fn with_resolution(&self, resolution: u32) -> Self {
        Self {
            interpreter: Interpreter::clone(&self.interpreter).with_resolution(resolution).into(),
            ..*self
        }
    }

    /// No call counts as quick, since the first derives what it needs.
    pub fn call(
        &self,
        (inputs, widths): (usize, Vec<usize>),
        grain: usize,
        solve: impl Fn(&Interpreter, &[&[f64]]) -> Vec<Answer> + Send + Sync + 'static,
    ) -> Call {
        let kernel = Arc::clone(&self.interpreter);
        let call = Call::new(inputs, widths.clone(), move |columns, outputs| {
            let rows = (0..columns[0].len()).flat_map(|row| columns.iter().map(move |column| column[row]));
            let numbers: Vec<f64> = rows.collect();
            let answers = solve(&kernel, &numbers.chunks(inputs).collect::<Vec<_>>());
            store_with(answers.into_iter(), outputs, |answer, row, outputs| {
                let mut rest = &answer[..];
                for (output, &width) in outputs.iter_mut().zip(&widths) {
                    output[row * width..][..width].copy_from_slice(&rest[..width]);
                    rest = &rest[width..];
                }
            })
        });
        call.slow(grain)
    }

    fn one_by_one(
        &self,
        shape: (usize, Vec<usize>),
        grain: usize,
        solve: impl Fn(&Interpreter, &[f64]) -> Answer + Send + Sync + 'static,
    ) -> Call {
        self.call(shape, grain, move |kernel, rows| rows.iter().map(|row| solve(kernel, row)).collect())
    }
}

/// The end, the length and the event of each row of `direct`; or with a `count`, that many rays first.
fn paths(
    kernel: &Interpreter,
    rows: &[&[f64]],
    events: Option<&boaga_codegen::Events>,
    count: usize,
) -> Vec<Answer> {
    if count > 0 && events.is_none() {
        let along = |row: &&[f64]| {
            let rays = kernel.direct_points(row, count).map_err(cause)?;
            Ok(rays.into_iter().flatten().chain([row[row.len() - 1], 0.0]).collect())
        };
        return rows.iter().map(along).collect();
    }
    let answer = |row: &[f64], stopped: Stopped<Vec<f64>, usize>| {
        let tail = [stopped.length, event_number(&stopped)];
        let mut numbers = if count > 0 {
            kernel.points_to(row, &stopped, count).map_err(cause)?.concat()
        } else {
            stopped.end
        };
        numbers.extend(tail);
        Ok(numbers)
    };
    let ends = kernel.direct_until(rows, events.unwrap_or(&Default::default()));
    rows.iter().zip(ends).map(|(row, stopped)| answer(row, stopped.map_err(cause)?)).collect()
}

#[pymethods]
impl Kernel {
    /// The numbers in a ray.
    #[getter]
    pub fn width(&self) -> usize {
        self.interpreter.width()
    }

    #[getter]
    fn has_velocities(&self) -> bool {
        self.interpreter.has_velocities()
    }

    /// The same kernel with other values of its parameters. The two share all that is derived.
    fn with_values(&self, py: Python, values: Vec<(String, f64)>) -> PyResult<Self> {
        let (mut interpreter, dimension) = (Interpreter::clone(&self.interpreter), self.dimension);
        derived(py, move || {
            values.iter().try_for_each(|(name, value)| interpreter.set(name, *value))?;
            Ok(Self { interpreter: interpreter.into(), dimension })
        })
    }

    fn events(&self, py: Python, events: Vec<String>) -> PyResult<Events> {
        let kernel = Arc::clone(&self.interpreter);
        derived(py, move || Ok(Events(kernel.events(&events)?.into())))
    }

    /// From a state of `width` numbers and a length to the state, the length and the event at the end.
    ///
    /// If it `has_norm`, that is the last input, and the state lacks a number. A `count` other than 0
    /// asks for that many states along the path.
    fn direct_call(&self, width: usize, has_norm: bool, events: Option<&Events>, count: usize) -> Call {
        let events = events.map(|events| Arc::clone(&events.0));
        let shape = (width + 1, vec![width * count.max(1), 1, 1]);
        self.call(shape, PATHS_AT_ONCE.min(64 * GRAIN / count.max(1)), move |kernel, rows| {
            let follow = |rows: &[&[f64]]| paths(kernel, rows, events.as_deref(), count);
            if !has_norm {
                return follow(rows);
            }
            let whole: Vec<Answer> = rows.iter().map(|row| with_norm(kernel, row)).collect();
            let mut ends = follow(&whole.iter().flatten().map(Vec::as_slice).collect::<Vec<_>>()).into_iter();
            whole
                .into_iter()
                .map(|row| row.and_then(|_| ends.next().expect("an end for each start")))
                .collect()
        })
    }

    /// From a state that lacks one of its `width` numbers, and a norm, to the whole state.
    fn norm_call(&self, width: usize) -> Call {
        self.one_by_one((width, vec![width]), GRAIN, with_norm)
    }

    fn inverse_call(&self) -> Call {
        lines::inverse_call(self)
    }

    fn shortest_call(&self, resolution: u32) -> Call {
        lines::shortest_call(&self.with_resolution(resolution))
    }

    fn all_lines_call(&self, length: f64, resolution: u32) -> (Call, Found) {
        lines::all_call(&self.with_resolution(resolution), length)
    }

    /// From a point to its `metric` or its `christoffel` symbols.
    fn tensor_call(&self, name: &str) -> PyResult<Call> {
        let (n, tensor): (usize, fn(&Interpreter, &[f64]) -> _) = match name {
            "metric" => (self.dimension.pow(2), Interpreter::metric),
            "christoffel" => (self.dimension.pow(3), Interpreter::christoffel),
            _ => return Err(unknown(name)),
        };
        Ok(self.one_by_one((self.dimension, vec![n]), GRAIN, move |kernel, row| {
            tensor(kernel, row).map_err(cause)
        }))
    }

    /// From a point to its place in a picture, and how many numbers that has.
    fn view_call(&self, py: Python) -> PyResult<(Call, usize)> {
        let place = |kernel: &Interpreter, row: &[f64]| {
            kernel.view(row).or_else(|| Some(kernel.position(row)?.into()))
        };
        let (kernel, origin) = (Arc::clone(&self.interpreter), vec![0.0; self.dimension]);
        let width = derived(py, move || Ok(place(&kernel, &origin)))?
            .ok_or_else(|| refusal("the manifold has no `view`, and is no surface in space"))?
            .len();
        let call = self.one_by_one((self.dimension, vec![width]), GRAIN, move |kernel, row| {
            let place = place(kernel, row).filter(|place| place.iter().chain(row).all(|x| x.is_finite()));
            place.ok_or_else(|| "the point or its view is not finite".into())
        });
        Ok((call, width))
    }
}
