//! From tapes to Rust source.

mod body;
mod file;
mod flow;
mod names;
pub mod package;
#[cfg(feature = "papers")]
mod routine;
mod surface;
mod table;

pub use file::{File, MARK, runtime};
pub use names::snake_case;
#[cfg(feature = "papers")]
pub use routine::formulas;
pub use surface::surface_module;
