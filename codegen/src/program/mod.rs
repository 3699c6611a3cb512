//! From equations to programs, which the targets print or run.

pub mod kernel;
#[cfg(feature = "papers")]
mod routine;
pub mod tape;
pub mod taylor;

#[cfg(feature = "papers")]
pub use routine::{Module, Port, Routine};
