//! Expressions, exact algebra, series, parsing and printing. Nothing here knows any geometry.

pub mod algebra;
pub mod expr;
#[cfg(any(feature = "papers", feature = "reference"))]
pub mod gamma;
pub mod input;
pub mod print;
pub mod vector;
