//! Truncated power series in one variable. For several, nest them.

use super::Ring;
use super::budget::{self, Fault};
use super::ring::natural_power;
use crate::math::expr::{Function, Rational, as_integer, ratio};

/// The order of a series that is known in full, such as a constant.
const EXACT: usize = usize::MAX;

/// c₀ + c₁x + … + cₙxⁿ + O(xⁿ⁺¹), where n is the *order*. A result has the lower order of its operands.
#[derive(Clone, Debug)]
pub struct Series<R> {
    /// Those that are missing, up to the order, are zero.
    terms: Vec<R>,
    order: usize,
}

impl<R: Ring> Series<R> {
    /// The series with these first coefficients, and zeros after them up to `order`.
    pub fn new(terms: impl IntoIterator<Item = R>, order: usize) -> Self {
        let mut terms: Vec<R> = terms.into_iter().take(order.saturating_add(1)).collect();
        while terms.last().is_some_and(R::is_zero) {
            terms.pop();
        }
        Self { terms, order }
    }

    /// The variable x itself.
    pub fn variable(order: usize) -> Self {
        Self::new([0, 1].map(|n| R::number(n.into())), order)
    }

    /// A constant, which is exact to every order.
    pub fn constant(value: R) -> Self {
        Self::new([value], EXACT)
    }

    /// The Taylor series of `value` under the derivation `derivative`.
    pub fn taylor(value: R, order: usize, mut derivative: impl FnMut(&R) -> R) -> Self {
        let mut terms = vec![value];
        for n in 1..=order {
            terms.push(derivative(&terms[n - 1]).scaled(&ratio(1, n as i64)));
        }
        Self::new(terms, order)
    }

    pub fn order(&self) -> usize {
        self.order
    }

    /// The coefficient of xⁿ.
    pub fn coefficient(&self, n: usize) -> R {
        if n > self.order {
            budget::fail(Fault::NoSeries);
        }
        self.terms.get(n).cloned().unwrap_or_else(|| R::number(Rational::ZERO))
    }

    /// The coefficients up to the last that is not zero.
    pub fn terms(&self) -> &[R] {
        &self.terms
    }

    pub fn truncated(&self, order: usize) -> Self {
        Self::new(self.terms.iter().cloned(), order.min(self.order))
    }

    /// Applies a linear map to every coefficient.
    pub fn map<S: Ring>(&self, map: impl FnMut(&R) -> S) -> Series<S> {
        Series::new(self.terms.iter().map(map), self.order)
    }

    /// The value of the truncated sum at `x`, by Horner's rule.
    pub fn at(&self, x: &R) -> R {
        self.terms.iter().rev().fold(R::number(Rational::ZERO), |sum, term| sum.times(x).plus(term))
    }

    pub fn derivative(&self) -> Self {
        let terms = self.terms.iter().enumerate().map(|(n, term)| term.scaled(&n.into()));
        Self::new(terms, self.order).without_first(1)
    }

    /// The integral from 0.
    pub fn integral(&self) -> Self {
        let terms = self.terms.iter().zip(1..).map(|(term, n)| term.scaled(&ratio(1, n)));
        Self::new(terms, self.order).shifted_up(1)
    }

    /// The product with xⁿ.
    pub fn shifted_up(&self, n: usize) -> Self {
        let zeros = std::iter::repeat_n(R::number(Rational::ZERO), n);
        Self::new(zeros.chain(self.terms.iter().cloned()), self.order.saturating_add(n))
    }

    /// The quotient by xⁿ, which must divide it.
    pub fn shifted_down(&self, n: usize) -> Self {
        if !self.terms.iter().take(n).all(R::vanishes) {
            budget::fail(Fault::NoSeries);
        }
        self.without_first(n)
    }

    fn without_first(&self, n: usize) -> Self {
        if n > self.order {
            budget::fail(Fault::NoSeries);
        }
        let order = if self.order == EXACT { EXACT } else { self.order.saturating_sub(n) };
        Self::new(self.terms.iter().skip(n).cloned(), order)
    }

    /// The lowest power of x that occurs.
    pub fn valuation(&self) -> Option<usize> {
        self.terms.iter().position(|term| !term.vanishes())
    }

    /// f(inner(x)), where f is this series and `inner` has no constant term.
    pub fn compose(&self, inner: &Self) -> Self {
        let inner = inner.shifted_down(1).shifted_up(1).truncated(self.order);
        self.map(|term| Self::constant(term.clone())).at(&inner).truncated(inner.order)
    }

    /// The inverse function of a series with no constant term, by Lagrange's formula.
    pub fn revert(&self) -> Self {
        let quotient = self.shifted_down(1).powi(-1);
        let mut power = Self::from(1);
        let mut terms = vec![R::number(Rational::ZERO)];
        for n in 1..=self.last_index() {
            power = power * &quotient;
            terms.push(power.coefficient(n - 1).scaled(&ratio(1, n as i64)));
        }
        Self::new(terms, self.order)
    }

    pub fn powi(&self, exponent: i64) -> Self {
        self.power(&exponent.into())
    }

    pub fn sqrt(&self) -> Self {
        self.power(&ratio(1, 2))
    }

    /// How far to carry a function of this series.
    pub(super) fn last_index(&self) -> usize {
        if self.order != EXACT {
            return self.order;
        }
        if self.terms.len() > 1 {
            budget::fail(Fault::TooLarge);
        }
        0
    }

    /// Σ weight(k)·cₖ·other\[n − k\], over the terms that both have.
    pub(super) fn convolve(&self, other: &[R], n: usize, weight: impl Fn(usize) -> Rational) -> R {
        let mut sum = R::number(Rational::ZERO);
        for (k, own) in self.terms.iter().enumerate().take(n + 1).filter(|(_, own)| !own.is_zero()) {
            if let Some(other) = other.get(n - k).filter(|other| !other.is_zero() && budget::spend(1)) {
                let weight = weight(k);
                sum = sum.plus(&if weight.is_one() {
                    own.times(other)
                } else {
                    own.scaled(&weight).times(other)
                });
            }
        }
        sum
    }
}

impl<R: Ring> Ring for Series<R> {
    fn number(value: Rational) -> Self {
        Self::constant(R::number(value))
    }

    fn plus(&self, other: &Self) -> Self {
        let (long, short) = if self.terms.len() < other.terms.len() { (other, self) } else { (self, other) };
        let term = |(n, a): (usize, &R)| short.terms.get(n).map_or_else(|| a.clone(), |b| a.plus(b));
        Self::new(long.terms.iter().enumerate().map(term), self.order.min(other.order))
    }

    fn times(&self, other: &Self) -> Self {
        let powers = 0..(self.terms.len() + other.terms.len()).saturating_sub(1);
        Self::new(
            powers.map(|n| self.convolve(&other.terms, n, |_| Rational::ONE)),
            self.order.min(other.order),
        )
    }

    /// A power of x that divides both is cancelled, at the cost of as many orders.
    fn over(&self, other: &Self) -> Self {
        let common = other.valuation().unwrap_or(0);
        self.shifted_down(common) * other.without_first(common).powi(-1)
    }

    /// A root of a series with no constant term is that for positive x.
    fn power(&self, exponent: &Rational) -> Self {
        let natural = |n: &Rational| usize::try_from(as_integer(n)?).ok();
        if let Some(n) = natural(exponent) {
            return natural_power(self, n as u64);
        }
        match self.valuation().map(|low| (low, natural(&(exponent * Rational::from(low))))) {
            Some((low, Some(shift))) => self.without_first(low).unit_power(exponent).shifted_up(shift),
            _ => {
                budget::fail(Fault::NoSeries);
                self.clone()
            }
        }
    }

    fn apply(&self, function: Function) -> Self {
        self.elementary(function)
    }

    fn is_zero(&self) -> bool {
        self.terms.is_empty() && self.order == EXACT
    }

    fn vanishes(&self) -> bool {
        self.valuation().is_none()
    }
}
