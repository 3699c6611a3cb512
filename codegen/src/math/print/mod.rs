//! Expressions for people: text in the input syntax, which parses back, and LaTeX.
//!
//! Both write an expression out in full, so check [`crate::math::algebra::size`] of a large graph first.

mod decimals;
mod latex;
mod layout;
mod spelling;
#[cfg(test)]
mod tests;
mod text;

pub use decimals::{as_decimal_divisor, has_decimals, with_decimals};
pub use spelling::{Spelling, latex_words};
pub use text::text;
