//! `boaga._native`: the library's calls as functions on columns, and a driver that runs them on arrays.
//!
//! The names, the documentation and the results that a user sees are in `python/boaga`.

#![cfg(feature = "module")]

mod array;
mod audit;
mod call;
mod driver;
mod geod;
mod geoid;
mod grid;
mod kernel;
mod lines;
mod spheroid;
mod surface;
mod task;
mod triaxial;

use std::ffi::OsString;

use pyo3::prelude::*;

pyo3::import_exception!(boaga._errors, Error);

/// The exception `boaga.Error`.
fn refusal(cause: impl std::fmt::Display) -> PyErr {
    Error::new_err(cause.to_string())
}

/// Runs a command line of `boaga`, and returns its exit status.
#[pyfunction]
fn run(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| boaga_cli::run(arguments))
}

/// Runs a command line that writes to a file, and raises what the command would report.
#[pyfunction]
fn attempt(py: Python, arguments: Vec<OsString>) -> PyResult<()> {
    task::interruptible(py, || boaga_cli::attempt(arguments))?.map_err(refusal)
}

/// The vector instructions that the calls use on this machine.
#[pyfunction]
fn instruction_set() -> &'static str {
    boaga::instruction_set()
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{
        attempt, audit::audit_file, audit::audit_paper, audit::audit_text, call::Call, grid::Grid,
        grid::utm_zone, instruction_set, kernel::Events, kernel::Kernel, lines::Found, run,
        spheroid::Spheroid, surface::Formulas, surface::Surface, triaxial::Triaxial,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
