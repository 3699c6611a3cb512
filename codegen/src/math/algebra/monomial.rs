//! Products of powers of atoms.

use std::cmp::Ordering;

use super::atom::Atom;
use super::budget::{self, Fault};
use crate::math::expr::{Expr, Rational, as_integer, ratio};

/// An exponent in fixed point, so that roots cost no more than whole powers.
pub type Exponent = i64;

/// The exponent 1. Every likely degree of a root divides it.
pub const ONE: Exponent = 64 * 9 * 125 * 7 * 11 * 13;

/// Far below overflow, even when two are added.
const LARGEST: Exponent = ONE << 24;

pub fn to_rational(exponent: Exponent) -> Rational {
    ratio(exponent, ONE)
}

/// `exponent · factor`, if an exponent can hold it.
pub fn scaled(exponent: Exponent, factor: &Rational) -> Option<Exponent> {
    as_integer(&(Rational::from(exponent) * factor)).filter(|product| (-LARGEST..LARGEST).contains(product))
}

/// Atoms in increasing order, each with an exponent that is not zero.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Monomial(Vec<(Atom, Exponent)>);

impl Monomial {
    pub fn power(atom: &Atom, exponent: Exponent) -> Self {
        Self(if exponent == 0 { Vec::new() } else { vec![(atom.clone(), exponent)] })
    }

    pub fn powers(&self) -> &[(Atom, Exponent)] {
        &self.0
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    /// The atom, if this is the first power of one.
    pub fn as_atom(&self) -> Option<&Atom> {
        match &self.0[..] {
            [(atom, ONE)] => Some(atom),
            _ => None,
        }
    }

    pub fn exponent(&self, atom: &Atom) -> Exponent {
        self.0.iter().find(|(own, _)| own == atom).map_or(0, |(_, exponent)| *exponent)
    }

    pub fn degree(&self) -> Exponent {
        self.0.iter().fold(0, |sum, (_, exponent)| sum.saturating_add(exponent.abs()))
    }

    pub fn times(&self, other: &Self) -> Self {
        self.merge(other, |a, b| a + b)
    }

    pub fn over(&self, other: &Self) -> Self {
        self.merge(other, |a, b| a - b)
    }

    /// The lower exponent of each atom.
    pub fn common(&self, other: &Self) -> Self {
        self.merge(other, Ord::min)
    }

    pub fn shifted(&self, atom: &Atom, by: Exponent) -> Self {
        self.times(&Self::power(atom, by))
    }

    pub fn to_expr(&self) -> Expr {
        self.0.iter().map(|(atom, exponent)| atom.expr().pow(&to_rational(*exponent))).product()
    }

    fn merge(&self, other: &Self, join: impl Fn(Exponent, Exponent) -> Exponent) -> Self {
        let mut powers = Vec::with_capacity(self.0.len() + other.0.len());
        for (atom, a, b) in self.beside(other) {
            match join(a, b) {
                0 => {}
                exponent if exponent.abs() > LARGEST => budget::fail(Fault::TooLarge),
                exponent => powers.push((atom.clone(), exponent)),
            }
        }
        Self(powers)
    }

    /// Each atom of either, in order, with its exponent in both.
    fn beside<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (&'a Atom, Exponent, Exponent)> {
        let (mut left, mut right) = (&self.0[..], &other.0[..]);
        std::iter::from_fn(move || {
            let order = match (left.first(), right.first()) {
                (Some((a, _)), Some((b, _))) => a.cmp(b),
                (Some(_), None) => Ordering::Less,
                (None, _) => Ordering::Greater,
            };
            let a = if order.is_le() { left.split_off_first() } else { None };
            let b = if order.is_ge() { right.split_off_first() } else { None };
            Some((&a.or(b)?.0, a.map_or(0, |a| a.1), b.map_or(0, |b| b.1)))
        })
    }
}

/// The lexicographic order of the exponents, which multiplication preserves.
impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        self.beside(other).map(|(_, a, b)| a.cmp(&b)).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
