//! Sums, products and powers, with the local tidying that every expression gets.

use std::ops::{Add, Div, Mul, Neg, Sub};

use dashu_base::{BitTest, UnsignedAbs};

use super::{Expr, Node, Rational, as_integer, ratio};
use crate::limits;

impl Expr {
    /// The numerical factor and the rest; the rest of a number is 1.
    pub fn split_factor(&self) -> (Rational, Expr) {
        match self.node() {
            Node::Number(value) => (value.clone(), 1.into()),
            Node::Product(first, rest) => match first.as_number() {
                Some(factor) => (factor.clone(), rest.clone()),
                None => (Rational::ONE, self.clone()),
            },
            _ => (Rational::ONE, self.clone()),
        }
    }

    /// The base and the exponent; anything but a power is its own first power.
    pub fn split_power(&self) -> (Expr, Rational) {
        match self.node() {
            Node::Power(base, exponent) => (base.clone(), exponent.clone()),
            _ => (self.clone(), Rational::ONE),
        }
    }

    pub fn scaled(&self, factor: &Rational) -> Expr {
        let (own, rest) = self.split_factor();
        let factor = own * factor;
        if factor.is_zero() || rest.as_number().is_some() {
            factor.into()
        } else if factor.is_one() {
            rest
        } else {
            Expr::new(Node::Product(factor.into(), rest))
        }
    }

    pub fn pow(&self, exponent: &Rational) -> Expr {
        if exponent.is_zero() {
            return 1.into();
        }
        if exponent.is_one() {
            return self.clone();
        }
        let (factor, rest) = self.split_factor();
        let is_number = self.as_number().is_some();
        if (is_number || !factor.is_one())
            && let Some(power) = exact_power(&factor, exponent)
        {
            return if is_number { power.into() } else { rest.pow(exponent).scaled(&power) };
        }
        match self.node() {
            // (x²)^½ is |x|, so an even power under a root stays where it is.
            Node::Power(base, inner) if exponent.is_int() || inner.numerator().bit(0) => {
                base.pow(&(inner * exponent))
            }
            _ => Expr::new(Node::Power(self.clone(), exponent.clone())),
        }
    }

    pub fn powi(&self, exponent: i64) -> Expr {
        self.pow(&exponent.into())
    }

    pub fn square(&self) -> Expr {
        self.powi(2)
    }

    pub fn recip(&self) -> Expr {
        self.powi(-1)
    }

    pub fn sqrt(&self) -> Expr {
        self.pow(&ratio(1, 2))
    }

    pub fn abs(&self) -> Expr {
        self.square().sqrt()
    }

    /// The polynomial in `self` with these coefficients, lowest first, as a Horner scheme.
    pub fn polynomial(&self, coefficients: &[Expr]) -> Expr {
        coefficients.iter().rev().fold(0.into(), |inner: Expr, coefficient| inner * self + coefficient)
    }
}

/// The bits in the longer of the numerator and the denominator.
pub fn bits(number: &Rational) -> usize {
    number.numerator().bit_len().max(number.denominator().bit_len())
}

/// `base^exponent`, if it is a rational number of moderate size.
fn exact_power(base: &Rational, exponent: &Rational) -> Option<Rational> {
    let power = i64::try_from(exponent.numerator()).ok()?;
    let degree = usize::try_from(exponent.denominator()).ok()?;
    if base.is_zero() {
        return (power > 0).then_some(Rational::ZERO);
    }
    let mut root = base.clone();
    if as_integer(exponent).is_none() {
        if *base < Rational::ZERO || degree > limits::NUMBER_BITS {
            return None;
        }
        let numerator = base.numerator().unsigned_abs().nth_root(degree);
        root = Rational::from_parts(numerator.into(), base.denominator().nth_root(degree));
        if root.pow(degree as isize) != *base {
            return None;
        }
    }
    let size = (bits(&root) - 1).checked_mul(power.unsigned_abs() as usize)?;
    (size <= limits::NUMBER_BITS).then(|| root.pow(power as isize))
}

fn in_order(a: Expr, b: Expr) -> (Expr, Expr) {
    if a <= b { (a, b) } else { (b, a) }
}

fn sum(a: &Expr, b: &Expr) -> Expr {
    if a.is_zero() {
        return b.clone();
    }
    if b.is_zero() {
        return a.clone();
    }
    let ((p, x), (q, y)) = (a.split_factor(), b.split_factor());
    if x == y {
        return x.scaled(&(p + q));
    }
    let (a, b) = in_order(a.clone(), b.clone());
    Expr::new(Node::Sum(a, b))
}

fn product(a: &Expr, b: &Expr) -> Expr {
    match (a.as_number(), b.as_number()) {
        (Some(factor), _) => return b.scaled(factor),
        (_, Some(factor)) => return a.scaled(factor),
        _ => {}
    }
    let ((p, x), (q, y)) = (a.split_factor(), b.split_factor());
    let ((x_base, m), (y_base, n)) = (x.split_power(), y.split_power());
    let rest = if x_base == y_base {
        x_base.pow(&(m + n))
    } else {
        let (x, y) = in_order(x, y);
        Expr::new(Node::Product(x, y))
    };
    rest.scaled(&(p * q))
}

/// Implements an operator for every mix of owned expressions, borrowed ones and integers.
macro_rules! operator {
    ($Trait:ident, $method:ident, $apply:expr) => {
        operator!(@ $Trait, $method, $apply;
            (Expr, Expr), (Expr, &Expr), (&Expr, Expr), (&Expr, &Expr),
            (Expr, i64), (&Expr, i64), (i64, Expr), (i64, &Expr));
    };
    (@ $Trait:ident, $method:ident, $apply:expr; $(($Left:ty, $Right:ty)),*) => {$(
        impl $Trait<$Right> for $Left {
            type Output = Expr;
            fn $method(self, other: $Right) -> Expr {
                $apply(&Expr::from(self), &Expr::from(other))
            }
        }
    )*};
}

fn difference(a: &Expr, b: &Expr) -> Expr {
    sum(a, &-b)
}

fn quotient(a: &Expr, b: &Expr) -> Expr {
    product(a, &b.recip())
}

operator!(Add, add, sum);
operator!(Sub, sub, difference);
operator!(Mul, mul, product);
operator!(Div, div, quotient);

impl From<&Expr> for Expr {
    fn from(expr: &Expr) -> Self {
        expr.clone()
    }
}

impl Neg for &Expr {
    type Output = Expr;
    fn neg(self) -> Expr {
        self.scaled(&Rational::NEG_ONE)
    }
}

impl Neg for Expr {
    type Output = Expr;
    fn neg(self) -> Expr {
        -&self
    }
}

/// Joins from left to right, and long lists by halves, so that the graph stays shallow.
fn join(items: &[Expr], empty: i64, operation: fn(&Expr, &Expr) -> Expr) -> Expr {
    if items.len() <= 8 {
        return items.iter().fold(empty.into(), |all, item| operation(&all, item));
    }
    let (left, right) = items.split_at(items.len() / 2);
    operation(&join(left, empty, operation), &join(right, empty, operation))
}

impl std::iter::Sum for Expr {
    fn sum<I: Iterator<Item = Expr>>(terms: I) -> Expr {
        join(&terms.collect::<Vec<_>>(), 0, sum)
    }
}

impl std::iter::Product for Expr {
    fn product<I: Iterator<Item = Expr>>(factors: I) -> Expr {
        join(&factors.collect::<Vec<_>>(), 1, product)
    }
}
