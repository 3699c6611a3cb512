//! Sparse Laurent polynomials, and their derivation.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use super::atom::Atom;
use super::monomial::{Exponent, Monomial, ONE, to_rational};
use super::{Domain, Ring, budget};
use crate::math::expr::{Expr, Function, Rational, bits, ratio};

/// A sum of monomials with rational coefficients. Exponents may be negative or fractional.
///
/// `Poly::from(&expr)` assumes nothing, so it leaves √(x²) as it is; a [`Domain`] knows signs.
#[derive(Clone, Default)]
pub struct Poly(BTreeMap<Monomial, Rational>);

impl Poly {
    pub fn symbol(name: &str) -> Self {
        Atom::leaf(&Expr::symbol(name)).into()
    }

    pub fn ratio(numerator: i64, denominator: i64) -> Self {
        ratio(numerator, denominator).into()
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether this is the literal 0; [`Ring::vanishes`] applies the relations too.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The value, if this is literally a number.
    pub fn as_number(&self) -> Option<Rational> {
        match self.as_term() {
            Some((monomial, value)) => monomial.is_one().then(|| value.clone()),
            None => self.is_zero().then_some(Rational::ZERO),
        }
    }

    pub fn powi(&self, exponent: i64) -> Self {
        self.power(&exponent.into())
    }

    pub fn sqrt(&self) -> Self {
        self.power(&ratio(1, 2))
    }

    pub fn sin(&self) -> Self {
        self.apply(Function::Sin)
    }

    pub fn cos(&self) -> Self {
        self.apply(Function::Cos)
    }

    /// The partial derivative with respect to the symbol `variable`.
    pub fn diff(&self, variable: &Expr) -> Self {
        self.derivative_along(&[(variable.clone(), 1.into())])
    }

    /// The total derivative, given each moving symbol with its rate.
    pub fn derivative_along(&self, rates: &[(Expr, Poly)]) -> Self {
        let through = |atom: &Atom| match atom.derivative_along(rates) {
            rate if rate.is_zero() => rate,
            rate => self.by_atom(atom) * rate,
        };
        self.atoms().iter().map(through).sum()
    }

    /// The coefficient of each power of `atom`: a symbol, or a value such as cos x.
    ///
    /// Only its own powers count, not its occurrences in a denominator's sum or in an argument.
    pub fn coefficients(&self, atom: &Expr) -> BTreeMap<Rational, Poly> {
        let by_power = self.collect(&Atom::leaf(atom));
        by_power.into_iter().map(|(exponent, factor)| (to_rational(exponent), factor)).collect()
    }

    /// One of the [`Poly::coefficients`].
    pub fn coefficient(&self, atom: &Expr, power: i64) -> Self {
        self.collect(&Atom::leaf(atom)).remove(&(power * ONE)).unwrap_or_default()
    }

    /// This with the first of each pair replaced by the second, all at once and at any depth.
    pub fn replace(&self, pairs: &[(Expr, Expr)]) -> Self {
        Self::from(&self.to_plain_expr().replace(pairs))
    }

    /// The sum of the terms as they stand; [`Poly::to_expr`] looks for a shorter form.
    pub fn to_plain_expr(&self) -> Expr {
        self.terms().map(|(monomial, factor)| monomial.to_expr().scaled(factor)).sum()
    }

    pub(super) fn term(factor: Rational, monomial: Monomial) -> Self {
        let mut term = Self::default();
        term.add_term(factor, monomial);
        term
    }

    pub(super) fn as_term(&self) -> Option<(&Monomial, &Rational)> {
        self.0.first_key_value().filter(|_| self.len() == 1)
    }

    /// In increasing order, so the leading term is the last.
    pub(super) fn terms(&self) -> impl DoubleEndedIterator<Item = (&Monomial, &Rational)> {
        self.0.iter()
    }

    pub(super) fn factor_of(&self, monomial: &Monomial) -> Option<&Rational> {
        self.0.get(monomial)
    }

    pub(super) fn add_term(&mut self, factor: Rational, monomial: Monomial) {
        match self.0.entry(monomial) {
            _ if factor.is_zero() => {}
            Entry::Vacant(place) => drop(place.insert(factor)),
            Entry::Occupied(mut place) => {
                *place.get_mut() += factor;
                if place.get().is_zero() {
                    place.remove();
                }
            }
        }
    }

    /// The cost of multiplying by it: a long number counts as many terms.
    pub(super) fn weight(&self) -> usize {
        self.0.values().map(|factor| 1 + bits(factor) / 128).sum()
    }

    pub(super) fn atoms(&self) -> BTreeSet<Atom> {
        let atoms: BTreeSet<&Atom> = self.0.keys().flat_map(|m| m.powers()).map(|(atom, _)| atom).collect();
        atoms.into_iter().cloned().collect()
    }

    pub(super) fn collect(&self, atom: &Atom) -> BTreeMap<Exponent, Poly> {
        let mut by_power = BTreeMap::<Exponent, Poly>::new();
        budget::spend(self.len());
        for (monomial, factor) in self.terms() {
            let exponent = monomial.exponent(atom);
            by_power.entry(exponent).or_default().add_term(factor.clone(), monomial.shifted(atom, -exponent));
        }
        by_power
    }

    /// Whether its form shows that it is never negative.
    pub fn is_plainly_positive(&self) -> bool {
        let is_square = |(atom, n): &(Atom, Exponent)| {
            n % (2 * ONE) != ONE && n % (2 * ONE) != -ONE || atom.is_positive()
        };
        self.terms()
            .all(|(monomial, factor)| *factor > Rational::ZERO && monomial.powers().iter().all(is_square))
    }

    /// The derivative with respect to one atom, the others held fixed.
    pub(super) fn by_atom(&self, atom: &Atom) -> Self {
        let mut derivative = Self::default();
        for (monomial, factor) in self.terms() {
            let exponent = monomial.exponent(atom);
            if exponent != 0 {
                derivative.add_term(factor * to_rational(exponent), monomial.shifted(atom, -ONE));
            }
        }
        derivative
    }
}

impl From<Monomial> for Poly {
    fn from(monomial: Monomial) -> Self {
        Self::term(Rational::ONE, monomial)
    }
}

impl From<Atom> for Poly {
    fn from(atom: Atom) -> Self {
        Monomial::power(&atom, ONE).into()
    }
}

impl From<&Expr> for Poly {
    fn from(expr: &Expr) -> Self {
        Domain::everywhere().poly(expr)
    }
}

impl std::ops::AddAssign<&Poly> for Poly {
    fn add_assign(&mut self, other: &Poly) {
        if budget::spend(other.len()) {
            other.terms().for_each(|(monomial, factor)| self.add_term(factor.clone(), monomial.clone()));
        }
    }
}

impl std::iter::Sum for Poly {
    fn sum<I: Iterator<Item = Poly>>(terms: I) -> Poly {
        let add = |mut sum: Poly, term: Poly| {
            sum += &term;
            sum
        };
        terms.reduce(add).unwrap_or_default()
    }
}

impl std::iter::Product for Poly {
    fn product<I: Iterator<Item = Poly>>(factors: I) -> Poly {
        factors.reduce(|product, factor| product * factor).unwrap_or_else(|| 1.into())
    }
}

/// Equality as functions, under the relations among the atoms.
impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        (self - other).vanishes()
    }
}

impl std::fmt::Debug for Poly {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.to_plain_expr().fmt(f)
    }
}
