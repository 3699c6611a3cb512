//! What every generated kernel stands on: SIMD lanes, the stepper and the public types.
//!
//! `boaga-codegen` keeps these files and writes a copy beside the kernels that it generates.

pub mod chart;
pub mod coefficients;
pub mod error;
pub mod flow;
pub mod implicit;
pub mod inverse;
pub mod simd;
pub mod step;
pub mod stepper;
pub mod table;
