//! One rational function, and the arithmetic that needs no knowledge of its factors.

use std::collections::BTreeMap;

use super::sparse::Sparse;
use crate::math::algebra::budget::{self, Fault, spend};
use crate::math::expr::{Rational, bits};

/// A number, times a polynomial, times powers of the known factors of some [`super::Fractions`].
#[derive(Clone, Default)]
pub struct Fraction {
    pub(super) number: Rational,
    pub(super) numerator: Sparse,
    /// The exponent of each factor, by the factor's index. None is zero.
    pub(super) powers: BTreeMap<usize, i64>,
}

impl Fraction {
    pub fn one() -> Self {
        Sparse::one().into()
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero() || self.number.is_zero()
    }

    pub fn scaled(mut self, factor: &Rational) -> Self {
        self.number *= factor;
        self
    }

    /// The product, which is not in lowest terms until it has been through a sum.
    pub fn times(&self, other: &Self) -> Self {
        self.with_numerator(self.numerator.times(&other.numerator)).times_factors_of(other, 1)
    }

    pub(super) fn with_numerator(&self, numerator: Sparse) -> Self {
        Self { number: self.number.clone(), numerator, powers: self.powers.clone() }
    }

    /// The product with the power `n` of all of `other` but its numerator.
    pub(super) fn times_factors_of(mut self, other: &Self, n: i64) -> Self {
        if n < 0 && other.is_zero() {
            budget::fail(Fault::DivisionByZero);
        }
        if !spend(1 + (bits(&other.number) - 1) * n.unsigned_abs() as usize / 8) {
            return Self::default();
        }
        self.number *= other.number.pow(n as isize);
        other.powers.iter().for_each(|(&factor, m)| self.shift(factor, m * n));
        self
    }

    pub(super) fn power_of(&self, factor: usize) -> i64 {
        self.powers.get(&factor).copied().unwrap_or(0)
    }

    /// Multiplies by the power `n` of a known factor.
    pub(super) fn shift(&mut self, factor: usize, n: i64) {
        match self.power_of(factor) + n {
            0 => self.powers.remove(&factor),
            sum => self.powers.insert(factor, sum),
        };
    }
}

impl From<Sparse> for Fraction {
    fn from(numerator: Sparse) -> Self {
        Self { number: Rational::ONE, numerator, powers: BTreeMap::new() }
    }
}
