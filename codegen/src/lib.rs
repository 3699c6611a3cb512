//! Derives the series of a surface's geodesics exactly, and emits them as vectorised Rust.

mod algebra;
pub mod audit;
pub mod closed_forms;
mod derive;
mod earth;
mod emit;
mod error;
mod expr;
mod gauss;
mod geoid;
mod input;
#[doc(hidden)]
pub mod library;
mod limits;
mod maps;
mod print;
// Generated crates use more of it than the generator does.
#[allow(dead_code, unused_imports)]
mod runtime;
mod surface;
mod tape;

pub use error::Error;
pub use surface::Surface;
