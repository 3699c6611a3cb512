//! Exact algebra: polynomials whose equality is decided, and truncated power series.
//!
//! A [`Poly`] is a sum of monomials in *atoms*: symbols, values of functions, and sums that stand
//! under a root or in a denominator. Arithmetic treats the atoms as independent, which keeps it
//! fast and its results short; [`Poly::reduced`] and `==` apply the relations among them.
//!
//! Work on a user's input runs inside [`within`], which bounds it and catches a division by zero.

mod atom;
mod budget;
mod compact;
mod domain;
mod elementary;
mod expansion;
mod factor;
mod fourier;
mod fractions;
mod grouping;
mod monomial;
mod normal;
mod operators;
mod poly;
mod ring;
mod series;
mod series_functions;
mod shorthand;
#[cfg(test)]
pub mod tests;
mod verbatim;

pub use budget::{Fault, spend, within};
pub use compact::{simplify, size};
pub use domain::Domain;
pub use expansion::Small;
pub use fractions::{Fraction, Fractions};
pub use poly::Poly;
pub use ring::{Ring, evaluate};
pub use series::Series;
pub use shorthand::Shorthand;
