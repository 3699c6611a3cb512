//! Derives the series of a surface's geodesics exactly, and emits them as vectorised Rust.

mod algebra;
pub mod audit;
mod builder;
mod cardinal;
pub mod closed_forms;
mod derive;
mod earth;
mod emit;
mod error;
mod expr;
mod gauss;
mod geoid;
mod input;
mod interpret;
mod kernel;
#[doc(hidden)]
pub mod library;
mod limits;
mod maps;
mod print;
// Generated crates use more of it than the generator does.
#[allow(dead_code, unused_imports)]
mod runtime;
#[cfg(test)]
mod runtime_tests;
mod surface;
mod tape;
mod taylor;

pub use builder::{Builder, build};
pub use error::Error;
pub use interpret::Interpreter;
#[cfg(feature = "reference")]
pub use interpret::{Reference, Verification, verify};
pub use runtime::inverse::Line;
pub use surface::Surface;
