//! What becomes of a program. A target prints or runs one, and derives nothing.

pub mod c;
pub mod file;
pub mod interpreter;
#[cfg(feature = "reference")]
pub mod reference;
pub mod rust;
mod text;
