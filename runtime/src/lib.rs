//! What every kernel of Boaga runs on: SIMD lanes, the stepper and the searches.
//!
//! This crate serves `boaga` and `boaga-codegen`, and has no stable interface of its own. Depend on
//! one of those instead. A generated crate carries a copy of the files that it needs.
#![allow(missing_docs)]

pub mod chart;
pub mod coefficients;
pub mod error;
pub mod flow;
pub mod implicit;
pub mod inverse;
pub mod simd;
pub mod sources;
pub mod step;
pub mod stepper;
pub mod table;
