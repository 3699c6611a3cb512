//! From equations to programs, which the targets print or run.

mod derived;
mod parts;
#[cfg(feature = "papers")]
mod routine;
pub mod tape;
mod taylor;

pub use derived::Derived;
pub use parts::{COEFFICIENT_ORDER, FlowName, FormulaName, Program, Rays, STEP_ORDER};
#[cfg(feature = "papers")]
pub use routine::{Module, Port, Routine};
