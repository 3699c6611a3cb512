//! What a series asks of its coefficients.

use super::budget::{self, Fault};
use super::{Domain, Poly};
use crate::math::expr::{Expr, ExprMap, Function, Node, Rational, post_order};

/// Exact arithmetic with the elementary functions.
pub trait Ring: Clone {
    fn number(value: Rational) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn power(&self, exponent: &Rational) -> Self;
    fn apply(&self, function: Function) -> Self;

    fn pi() -> Self {
        Self::number(Rational::ONE).apply(Function::Atan).scaled(&4.into())
    }

    /// Whether this is the literal 0, which is quick to tell.
    fn is_zero(&self) -> bool;

    /// Whether this is equal to 0.
    fn vanishes(&self) -> bool {
        self.is_zero()
    }

    fn scaled(&self, factor: &Rational) -> Self {
        self.times(&Self::number(factor.clone()))
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.scaled(&Rational::NEG_ONE))
    }

    fn over(&self, other: &Self) -> Self {
        self.times(&other.power(&Rational::NEG_ONE))
    }
}

/// The value of `expr` in any ring, given that of each symbol, unspecified function and π.
pub fn evaluate<R: Ring>(expr: &Expr, mut leaf: impl FnMut(&Expr) -> R) -> R {
    let mut known = ExprMap::<R>::default();
    for part in post_order([expr]) {
        let value = match part.node() {
            Node::Number(value) => R::number(value.clone()),
            Node::Pi | Node::Symbol(_) | Node::Partial(_) => leaf(part),
            Node::Sum(a, b) => known[a].plus(&known[b]),
            Node::Product(a, b) => known[a].times(&known[b]),
            Node::Power(base, exponent) => known[base].power(exponent),
            Node::Call(function, x) => known[x].apply(*function),
            Node::Angle(y, x) => evaluate(&y.atan2_by_atan(x), &mut leaf as &mut dyn FnMut(&Expr) -> R),
        };
        known.insert(part.clone(), value);
    }
    known[expr].clone()
}

/// `base` to a natural power, by repeated squaring.
pub(super) fn natural_power<R: Ring>(base: &R, exponent: u64) -> R {
    match exponent {
        0 => R::number(Rational::ONE),
        1 => base.clone(),
        _ => {
            let half = natural_power(base, exponent / 2);
            let square = half.times(&half);
            if exponent.is_multiple_of(2) { square } else { square.times(base) }
        }
    }
}

fn rational(value: Expr) -> Rational {
    value.as_number().cloned().unwrap_or_else(|| {
        budget::fail(Fault::Irrational);
        Rational::ZERO
    })
}

impl Ring for Rational {
    fn number(value: Rational) -> Self {
        value
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn power(&self, exponent: &Rational) -> Self {
        rational(Expr::from(self.clone()).pow(exponent))
    }

    fn apply(&self, function: Function) -> Self {
        rational(function.of(&self.clone().into()))
    }

    fn is_zero(&self) -> bool {
        Rational::is_zero(self)
    }
}

impl Ring for Expr {
    fn number(value: Rational) -> Self {
        value.into()
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn power(&self, exponent: &Rational) -> Self {
        self.pow(exponent)
    }

    fn apply(&self, function: Function) -> Self {
        function.of(self)
    }

    fn is_zero(&self) -> bool {
        Expr::is_zero(self)
    }

    fn vanishes(&self) -> bool {
        Poly::from(self).vanishes()
    }
}

impl Ring for Poly {
    fn number(value: Rational) -> Self {
        Poly::term(value, Default::default())
    }

    fn plus(&self, other: &Self) -> Self {
        let (long, short) = if self.len() < other.len() { (other, self) } else { (self, other) };
        let mut sum = long.clone();
        budget::spend(long.len() / 8);
        sum += short;
        sum
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = Poly::default();
        if budget::spend(self.weight().saturating_mul(other.weight())) {
            for (m, a) in self.terms() {
                other.terms().for_each(|(n, b)| product.add_term(a * b, m.times(n)));
            }
        }
        product
    }

    fn power(&self, exponent: &Rational) -> Self {
        Domain::everywhere().power(self, exponent)
    }

    fn apply(&self, function: Function) -> Self {
        Domain::everywhere().call(function, self)
    }

    fn pi() -> Self {
        Poly::from(&Expr::pi())
    }

    fn is_zero(&self) -> bool {
        self.len() == 0
    }

    fn vanishes(&self) -> bool {
        self.fraction().0.is_zero()
    }
}
