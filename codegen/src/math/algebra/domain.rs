//! From an expression to a polynomial, and the roots that depend on where we are.

use std::collections::BTreeMap;

use dashu_base::{Abs, UnsignedAbs};
use dashu_int::UBig;

use super::atom::Atom;
use super::budget::{self, Fault};
use super::monomial::{Exponent, Monomial, ONE, scaled};
use super::ring::natural_power;
use super::{Poly, Ring};
use crate::math::expr::{Expr, ExprMap, Node, Rational, as_integer, post_order};

/// The value of each symbol and unspecified function at some point.
type Point = Box<dyn Fn(&Expr) -> f64>;

/// Where the algebra is to hold: everywhere, or around a point, where √(w²) is w or −w.
#[derive(Default)]
pub struct Domain {
    point: Option<Point>,
    assumed_positive: Vec<Expr>,
    known_factors: Vec<Atom>,
    pub(super) keeps_angles: bool,
    /// For an angle that occurs halved, say, the number of parts into which it is cut.
    pub(super) angle_parts: BTreeMap<Monomial, UBig>,
}

impl Domain {
    pub fn everywhere() -> Self {
        Self::default()
    }

    /// Around the point where each symbol and unspecified function has the given value.
    pub fn around(point: impl Fn(&Expr) -> f64 + 'static) -> Self {
        Self { point: Some(Box::new(point)), ..Self::default() }
    }

    /// Leaves sin(2x), cos(x + y) and cosh x whole. Results are shorter, but fewer zeros are seen.
    pub fn keeping_angles(self) -> Self {
        Self { keeps_angles: true, ..self }
    }

    /// What the results so far take to be positive.
    pub fn assumptions(&self) -> &[Expr] {
        &self.assumed_positive
    }

    pub(super) fn known_factors(&self) -> &[Atom] {
        &self.known_factors
    }

    pub fn poly(&mut self, expr: &Expr) -> Poly {
        self.find_angle_parts(expr);
        self.convert(expr).remove(expr).unwrap_or_default()
    }

    /// `expr` as a single term, whose sums are brackets that later products leave whole.
    pub fn product(&mut self, expr: &Expr) -> Poly {
        self.find_angle_parts(expr);
        let known = self.convert(expr);
        self.factors(expr, &known)
    }

    /// Notes the short sums that are factors within `expr`, as likely factors of later results.
    pub fn learn_factors(&mut self, expr: &Expr) {
        let known = self.convert(expr);
        for part in post_order([expr]).into_iter().filter(|part| !matches!(part.node(), Node::Sum(..))) {
            for factor in part.node().operands().filter(|factor| (2..=4).contains(&known[factor].len())) {
                self.factored(&known[factor]);
            }
        }
    }

    fn convert(&mut self, expr: &Expr) -> ExprMap<Poly> {
        let mut known = ExprMap::<Poly>::default();
        for part in post_order([expr]) {
            let poly = match part.node() {
                _ if !budget::spend(1) => Poly::default(),
                Node::Number(value) => value.clone().into(),
                Node::Pi | Node::Symbol(_) | Node::Partial(_) | Node::Angle(..) => Atom::leaf(part).into(),
                Node::Sum(a, b) => &known[a] + &known[b],
                Node::Product(a, b) => &known[a] * &known[b],
                Node::Power(base, n) if natural(n).is_some() => self.power(&known[base], n),
                Node::Power(base, n) => {
                    let base = self.factors(base, &known);
                    self.power(&base, n)
                }
                Node::Call(function, x) => self.call(*function, &known[x]),
            };
            known.insert(part.clone(), poly);
        }
        known
    }

    /// `expr` as one term, keeping the factors that its author wrote.
    fn factors(&mut self, expr: &Expr, known: &ExprMap<Poly>) -> Poly {
        match expr.node() {
            _ if known[expr].len() <= 1 || !budget::spend(1) => known[expr].clone(),
            Node::Product(a, b) => self.factors(a, known) * self.factors(b, known),
            Node::Power(base, n) if n.is_int() => self.factors(base, known).power(n),
            _ => self.factored(&known[expr]),
        }
    }

    /// `poly` as at most one term, with each bracket positive at the point.
    pub fn factored(&mut self, poly: &Poly) -> Poly {
        let mut factored = poly.factored(&self.known_factors);
        for atom in factored.atoms() {
            let Some(value) = atom.as_bracket().filter(|value| value.len() > 1) else { continue };
            let is_whole = factored.terms().all(|(monomial, _)| monomial.exponent(&atom) % ONE == 0);
            let mut kept = atom.clone();
            if is_whole && self.is_negative(&atom) == Some(true) {
                kept = Atom::bracket(&-value);
                factored = factored.eliminate(&atom, ONE, &-Poly::from(kept.clone()));
            }
            if !self.known_factors.contains(&kept) {
                self.known_factors.push(kept);
            }
        }
        factored
    }

    pub fn power(&mut self, base: &Poly, exponent: &Rational) -> Poly {
        if let Some(n) = natural(exponent) {
            return natural_power(base, n);
        }
        let base = self.factored(base);
        let Some((monomial, factor)) = base.as_term() else {
            if *exponent < Rational::ZERO {
                budget::fail(Fault::DivisionByZero);
            }
            return Poly::default();
        };
        if let Some(n) = natural(&-exponent) {
            return natural_power(&Poly::term(Rational::ONE / factor, Monomial::default().over(monomial)), n);
        }
        let factors = self.positive_factors(monomial, factor, Some(exponent));
        factors.iter().map(|(atom, n)| raised(atom, *n, exponent)).product::<Poly>().with_whole_powers_plain()
    }

    /// A positive term as powers of positive atoms, for its root `exponent` or for its logarithm.
    ///
    /// The factors of unknown sign stay together in one bracket.
    pub(super) fn positive_factors(
        &mut self,
        monomial: &Monomial,
        factor: &Rational,
        exponent: Option<&Rational>,
    ) -> Vec<(Atom, Exponent)> {
        let mut factors = prime_factors(&factor.clone().abs());
        let mut unknown = Poly::from(factor / factor.clone().abs());
        let is_odd = |n: Exponent| n.rem_euclid(2 * ONE) == ONE;
        let odd_ones = monomial.powers().iter().filter(|(atom, n)| is_odd(*n) && !atom.is_positive()).count();
        for (atom, n) in monomial.powers() {
            let stays_even = exponent.and_then(|p| scaled(*n, p)).is_some_and(|n| n % (2 * ONE) == 0);
            if n % ONE != 0 || atom.is_positive() || (stays_even && !is_odd(*n)) {
                factors.push((atom.clone(), *n));
                continue;
            }
            // The only factor that can be negative takes its sign from the whole.
            let is_forced = is_odd(*n) && odd_ones == 1;
            let negative = if is_forced { Some(*factor < Rational::ZERO) } else { self.is_negative(atom) };
            let Some(negative) = negative else {
                unknown = unknown * Poly::from(Monomial::power(atom, *n));
                continue;
            };
            let positive = if negative { negated(atom) } else { atom.clone() };
            if negative && is_odd(*n) {
                unknown = -unknown;
            }
            if !is_forced && !self.assumed_positive.contains(positive.expr()) {
                self.assumed_positive.push(positive.expr().clone());
            }
            factors.push((positive, *n));
        }
        if unknown.as_number() != Some(Rational::ONE) {
            factors.push((Atom::bracket(&unknown), ONE));
        }
        factors
    }

    fn is_negative(&self, atom: &Atom) -> Option<bool> {
        let value = atom.expr().approximate(self.point.as_ref()?);
        (value != 0.0 && !value.is_nan()).then_some(value < 0.0)
    }
}

impl Poly {
    /// Opens the brackets around single terms, such as 2 and −x, where no root needs them.
    fn with_whole_powers_plain(self) -> Poly {
        self.atoms().iter().fold(self, |poly, atom| match atom.as_bracket() {
            Some(value) if value.len() == 1 => poly.eliminate(atom, ONE, value),
            _ => poly,
        })
    }
}

fn natural(exponent: &Rational) -> Option<u64> {
    as_integer(exponent).and_then(|n| n.try_into().ok())
}

fn negated(atom: &Atom) -> Atom {
    Atom::bracket(&-atom.as_bracket().cloned().unwrap_or_else(|| atom.clone().into()))
}

/// (atomⁿ)^exponent, for a positive atom.
fn raised(atom: &Atom, n: Exponent, exponent: &Rational) -> Poly {
    match scaled(n, exponent) {
        Some(product) => Monomial::power(atom, product).into(),
        None => {
            budget::fail(Fault::TooLarge);
            Poly::default()
        }
    }
}

/// The small prime factors of a positive number and what is left, so that √8 meets √2.
fn prime_factors(number: &Rational) -> Vec<(Atom, Exponent)> {
    let mut factors = Vec::new();
    for (mut rest, sign) in [(number.numerator().unsigned_abs(), ONE), (number.denominator().clone(), -ONE)] {
        let mut push = |base: UBig, n| factors.push((Atom::bracket(&Rational::from(base).into()), n * sign));
        for prime in (2..100u8).map(UBig::from) {
            if let Some(count) = rest.remove(&prime).filter(|&count| count > 0) {
                push(prime, count as Exponent);
            }
        }
        match rest.nth_root(2) {
            _ if rest.is_one() => {}
            root if root.sqr() == rest => push(root, 2),
            _ => push(rest, 1),
        }
    }
    factors
}
