//! The audit file: its contexts and its statements.

mod context;
mod contexts;
mod scope;
mod statement;

pub use context::{Context, KEYS as CONTEXT_KEYS};
pub use contexts::Contexts;
pub use statement::{Case, Claim, Statement};
