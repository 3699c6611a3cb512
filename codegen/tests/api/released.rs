//! Every public item of `boaga_codegen` 0.1.0, as rustdoc listed it. A change that breaks one fails to compile.
//!
//! Add to this file at a release, and never change a line of it.

#![allow(clippy::type_complexity, reason = "the types are as released")]

use std::fmt::{Debug, Display};
use std::path::PathBuf;

use boaga_codegen::*;

include!("../../../tests/common/released.rs");

functions! {
    Builder::new: fn() -> Builder;
    Builder::step_order: fn(Builder, usize) -> Builder;
    Builder::coefficient_order: fn(Builder, usize) -> Builder;
    Builder::build: fn(&Builder, PathBuf) -> Result<(), Error>;
    Builder::write_crate: fn(&Builder, &Surface, PathBuf) -> Result<(), Error>;
    build: fn(PathBuf) -> Result<(), Error>;
    Error::message: fn(&Error) -> &str;
    Interpreter::new: fn(&Surface) -> Result<Interpreter, Error>;
    Interpreter::direct: fn(&Interpreter, &[f64]) -> Result<Vec<f64>, Error>;
    Interpreter::direct_batch: fn(&Interpreter, &[Vec<f64>]) -> Vec<Result<Vec<f64>, Error>>;
    Interpreter::inverse: fn(&Interpreter, &[f64]) -> Result<Line<Vec<f64>>, Error>;
    Interpreter::position: fn(&Interpreter, &[f64]) -> Option<[f64; 3]>;
    Surface::read: fn(PathBuf) -> Result<Surface, Error>;
    Surface::parse: fn(&str, &str) -> Result<Surface, Error>;
    Surface::name: fn(&Surface) -> &str;
    Surface::coordinates: fn(&Surface) -> Vec<&str>;
    Surface::set: fn(&mut Surface, &str, &str) -> Result<(), Error>;
    audit::json: fn(&[audit::Report]) -> String;
    audit::Report::summary: fn(&audit::Report) -> String;
    audit::Report::listing: fn(&audit::Report, fn(&audit::Finding) -> bool) -> String;
    audit::Report::count: fn(&audit::Report, audit::Verdict) -> usize;
    audit::Report::passes: fn(&audit::Report) -> bool;
    audit::Report::of_paper: fn(&str) -> Result<audit::Report, Error>;
    audit::Report::of_file: fn(PathBuf, &[(&str, &str)]) -> Result<audit::Report, Error>;
    audit::Report::of_text: fn(&str, &str, &[(&str, &str)]) -> Result<audit::Report, Error>;
    audit::vocabulary: fn() -> Vec<(&'static str, &'static str)>;
    closed_forms::ClosedForms::to_json: fn(&closed_forms::ClosedForms) -> Result<String, Error>;
    closed_forms::ClosedForms::to_text: fn(&closed_forms::ClosedForms) -> String;
    closed_forms::ClosedForms::to_latex: fn(&closed_forms::ClosedForms) -> String;
    closed_forms::ClosedForms::derive: fn(&Surface, usize) -> Result<closed_forms::ClosedForms, Error>;
}

structs! {
    Line<Vec<f64>> { start: Vec<f64>, end: Vec<f64>, distance: f64, passes_conjugate_point: bool, .. }
    audit::Finding { id: String, place: String, verdict: audit::Verdict, formulas: Vec<audit::Formula>,
        method: Vec<String>, repair: Option<String>, note: Option<String>, is_erratum: bool, .. }
    audit::Formula { case: String, printed: String, derived: String, excess: Option<String>, agrees: bool,
        .. }
    audit::Report { name: String, title: String, findings: Vec<audit::Finding>, .. }
}

traits! {
    Builder: (Clone + Default + Send + Sync + Debug);
    Error: (Clone + Send + Sync + std::error::Error + Debug + Display);
    Interpreter, Surface, audit::Formula, audit::Report, closed_forms::ClosedForms: (Clone + Send + Sync +
        Debug);
    Line<Vec<f64>>: (Clone + PartialEq + Send + Sync + Debug);
    audit::Finding: (Clone + Send + Sync + Debug + Display);
    audit::Verdict: (Clone + Copy + Eq + PartialEq + Send + Sync + Debug + Display);
}

const _: fn(audit::Verdict) = |value| match value {
    audit::Verdict::Agrees => {}
    audit::Verdict::Differs => {}
    audit::Verdict::Unclear => {}
};

const _: &[(&str, &str)] = audit::PAPERS;
const _: usize = closed_forms::MAX_ORDER;

#[cfg(feature = "reference")]
functions! {
    Reference::new: fn(&Surface) -> Result<Reference, Error>;
    Reference::direct: fn(&Reference, &[f64]) -> Result<Vec<f64>, Error>;
    verify: fn(&Surface, usize) -> Result<Verification, Error>;
}

#[cfg(feature = "reference")]
structs! {
    Verification { paths: usize, median_error: f64, largest_error: f64, worst_row: Vec<f64>,
        largest_unexplained: f64, .. }
}

#[cfg(feature = "reference")]
traits! {
    Reference: (Send + Sync);
    Verification: (Clone + Send + Sync + Debug);
}
