//! Expressions for people: text in the input syntax, which parses back, and LaTeX.
//!
//! Both write an expression out in full, so check [`crate::math::algebra::size`] of a large graph first.

mod latex;
mod layout;
#[cfg(test)]
mod tests;
mod text;

pub use latex::{latex, latex_words};
pub use text::text;
