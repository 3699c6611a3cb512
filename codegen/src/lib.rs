//! Derives the series of a surface's geodesics exactly, and emits them as vectorised Rust.

mod algebra;
pub mod audit;
pub mod closed_forms;
mod derive;
mod error;
mod expr;
mod gauss;
mod input;
mod limits;
mod print;
mod surface;

pub use error::Error;
pub use surface::Surface;
