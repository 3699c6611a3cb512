//! What every kernel of Boaga runs on: SIMD lanes, the stepper and the searches.
//!
//! This crate serves `boaga` and `boaga-codegen`, and has no stable interface of its own. Depend on
//! one of those instead. A generated crate carries a copy of the files that it needs, so they must
//! compile in any edition from 2018 on, and name one another through `super`.
#![allow(missing_docs)]

pub mod chart;
pub mod coefficients;
pub mod error;
pub mod implicit;
pub mod inverse;
pub mod kernel;
pub mod level;
pub mod manifold;
pub mod model;
pub mod path;
pub mod program;
pub mod search;
pub mod shooting;
pub mod simd;
pub mod sources;
pub mod space;
pub mod special;
pub mod vector;
