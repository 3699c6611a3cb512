//! The elementary functions of a series, each from its differential equation.

use super::{Ring, Series, evaluate};
use crate::math::expr::Function::{self, *};
use crate::math::expr::{Expr, Rational, ratio};

impl<R: Ring> Series<R> {
    pub fn exp(&self) -> Self {
        let mut terms = vec![self.coefficient(0).apply(Exp)];
        for n in 1..=self.last_index() {
            terms.push(self.chain(&terms, n));
        }
        Self::new(terms, self.order())
    }

    pub fn ln(&self) -> Self {
        self.apply(Ln)
    }

    pub fn sin(&self) -> Self {
        self.apply(Sin)
    }

    pub fn cos(&self) -> Self {
        self.apply(Cos)
    }

    pub(super) fn elementary(&self, function: Function) -> Self {
        match function {
            Exp => self.exp(),
            Sin | Cos | Tan | Sinh | Cosh | Tanh => {
                let (sine, cosine) = self.sine_and_cosine(matches!(function, Sinh | Cosh | Tanh));
                match function {
                    Sin | Sinh => sine,
                    Cos | Cosh => cosine,
                    _ => sine / cosine,
                }
            }
            // The slope is needed to one order less, so this ends even where it calls such a function again.
            _ => {
                let start = Self::new([self.coefficient(0).apply(function)], self.order());
                if self.terms().len() <= 1 {
                    return start;
                }
                let lower = self.truncated(self.last_index().saturating_sub(1));
                let leaf = |leaf: &Expr| {
                    if leaf.as_symbol().is_some() { lower.clone() } else { Self::constant(R::pi()) }
                };
                let slope = evaluate(&function.derivative(&Expr::symbol("#x")), leaf);
                start + (slope * self.derivative()).integral()
            }
        }
    }

    fn sine_and_cosine(&self, hyperbolic: bool) -> (Self, Self) {
        let (functions, sign) = if hyperbolic { ([Sinh, Cosh], 1) } else { ([Sin, Cos], -1) };
        let [mut sine, mut cosine] = functions.map(|function| vec![self.coefficient(0).apply(function)]);
        for n in 1..=self.last_index() {
            let next = self.chain(&cosine, n);
            cosine.push(self.chain(&sine, n).scaled(&sign.into()));
            sine.push(next);
        }
        (Self::new(sine, self.order()), Self::new(cosine, self.order()))
    }

    /// The coefficient n of f(self), from the lower ones of f′(self).
    fn chain(&self, slope: &[R], n: usize) -> R {
        self.convolve(&slope[..n], n, |k| ratio(k as i64, n as i64))
    }

    /// A power of a series with a constant term: from a·y′ = p·a′·y.
    pub(super) fn unit_power(&self, p: &Rational) -> Self {
        let first = self.coefficient(0);
        let (reciprocal, mut terms) = (first.power(&Rational::NEG_ONE), vec![first.power(p)]);
        for n in 1..=self.last_index() {
            let weight = |k: usize| (p + Rational::ONE) * ratio(k as i64, n as i64) - Rational::ONE;
            terms.push(self.convolve(&terms, n, weight).times(&reciprocal));
        }
        Self::new(terms, self.order())
    }
}
