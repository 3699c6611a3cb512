//! `boaga._native`: the library's calls as functions on columns, and a driver that runs them on arrays.
//!
//! The names, the documentation and the results that a user sees are in `python/boaga`.

#![cfg(feature = "module")]

mod array;
mod call;
mod driver;
mod geod;
mod geoid;
mod grid;
mod spheroid;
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

/// The vector instructions that the calls use on this machine.
#[pyfunction]
fn instruction_set() -> &'static str {
    boaga::instruction_set()
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{
        call::Call, grid::Grid, grid::utm_zone, instruction_set, run, spheroid::Spheroid, triaxial::Triaxial,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
