//! Products of powers of series, in which common factors cancel before any is computed.

use std::collections::BTreeMap;

use super::term::Id;
use crate::math::expr::{Expr, Rational};

pub type Powers = BTreeMap<Id, Rational>;

#[derive(Clone, Debug)]
pub struct Monomial {
    /// The factor that does not move within a step.
    pub fixed: Expr,
    pub powers: Powers,
}

impl Monomial {
    pub fn fixed(fixed: Expr) -> Self {
        Self { fixed, powers: Powers::new() }
    }

    pub fn power(base: Id, exponent: Rational) -> Self {
        Self { fixed: 1.into(), powers: [(base, exponent)].into() }
    }

    pub fn of(base: Id) -> Self {
        Self::power(base, Rational::ONE)
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut powers = self.powers.clone();
        for (&base, exponent) in &other.powers {
            *powers.entry(base).or_default() += exponent;
        }
        powers.retain(|_, exponent| !exponent.is_zero());
        Self { fixed: &self.fixed * &other.fixed, powers }
    }

    /// This to a power, which must be whole unless every factor is positive.
    pub fn pow(&self, exponent: &Rational) -> Self {
        let powers = self.powers.iter().map(|(&base, own)| (base, own * exponent)).collect();
        Self { fixed: self.fixed.pow(exponent), powers }
    }

    /// The powers that divide both.
    pub fn common(&self, other: &Self) -> Self {
        let shared = |(base, a): (&Id, &Rational)| {
            let b = other.powers.get(base).filter(|b| b.sign() == a.sign())?;
            Some((*base, if *a > Rational::ZERO { a.min(b) } else { a.max(b) }.clone()))
        };
        Self { fixed: 1.into(), powers: self.powers.iter().filter_map(shared).collect() }
    }
}
