//! From tapes to Rust source.

mod body;
mod file;
mod flow;
mod names;
pub mod package;
mod routine;
mod surface;
mod table;

pub use file::{File, MARK, runtime};
pub use names::snake_case;
pub use routine::{Module, Routine};
pub use surface::surface_module;
