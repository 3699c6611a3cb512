//! From tapes to Rust source.

mod body;
mod file;
mod names;
mod routine;

pub use file::{File, runtime};
pub use routine::{Module, Routine};
