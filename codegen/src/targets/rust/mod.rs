//! From programs to Rust source.

mod body;
mod names;
pub mod package;
mod part;
#[cfg(feature = "papers")]
mod routine;
mod surface;
mod table;
mod text;

pub use names::snake_case;
#[cfg(feature = "papers")]
pub use routine::formulas;
pub use surface::{Kinds, surface_module};
