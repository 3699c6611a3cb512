//! Rational functions in lowest terms, for long computations such as that of a curvature tensor.
//!
//! A [`Fraction`] is one multiplied-out numerator times powers of *known factors*: the polynomials that
//! have been divided by so far. Sums and derivatives bring no new denominator, so lowest terms take
//! trial division by those few, and a general greatest common divisor is rarely needed.
//!
//! Expressions come in and go out through [`super::Poly`], which knows the elementary functions. In
//! between, its atoms are numbered and the coefficients are integers, which is many times faster.

mod convert;
mod factors;
mod field;
mod fraction;
mod gcd;
mod sparse;
mod write;

pub use field::Fractions;
pub use fraction::Fraction;
