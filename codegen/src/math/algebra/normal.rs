//! The normal form, in which a polynomial that is equal to zero has no terms.

use std::collections::BTreeSet;

use super::atom::Atom;
use super::monomial::{Exponent, Monomial, ONE};
use super::{Poly, Ring};
use crate::math::expr::Expr;

impl Poly {
    /// The normal form: over one denominator, with brackets multiplied out, cos² as 1 − sin², and
    /// the square of a sign as 1.
    pub fn reduced(&self) -> Poly {
        let (numerator, outside) = self.fraction();
        numerator * Poly::from(outside)
    }

    /// An equal polynomial wherever `zero` vanishes, if that can be solved for a power of `x`.
    pub fn modulo(&self, zero: &Poly, x: &Expr) -> Option<Poly> {
        let x = Atom::leaf(x);
        let [(low, rest), (high, factor)]: [_; 2] = Vec::from_iter(zero.collect(&x)).try_into().ok()?;
        let (numerator, outside) = self.fraction();
        let (content, numerator) = numerator.split_content();
        Some(numerator.eliminate(&x, high - low, &(-rest / factor)) * content * Poly::from(outside))
    }

    /// A numerator that no relation applies to, and the brackets and cosines that multiply it.
    pub(super) fn fraction(&self) -> (Poly, Monomial) {
        let (mut numerator, mut outside) = (self.clone(), Monomial::default());
        let mut done = BTreeSet::new();
        // A relation brings in only atoms of lower rank, so each is dealt with once.
        while let Some(atom) = numerator.highest_bound_atom(&done) {
            let lowest = numerator.terms().map(|(m, _)| m.exponent(&atom)).min().unwrap_or(0);
            let mut common = lowest.div_euclid(ONE) * ONE;
            let (step, value) = match atom.as_bracket() {
                Some(value) => (ONE, value.clone()),
                None if atom.is_sign() => (2 * ONE, 1.into()),
                None => (2 * ONE, atom.square().unwrap_or_default()),
            };
            if atom.is_cosine() {
                common = common.min(0);
            } else if value.len() == 1 {
                common = 0;
            }
            outside = outside.shifted(&atom, common);
            numerator =
                (numerator * Poly::from(Monomial::power(&atom, -common))).eliminate(&atom, step, &value);
            done.insert(atom);
        }
        (numerator, outside)
    }

    fn highest_bound_atom(&self, done: &BTreeSet<Atom>) -> Option<Atom> {
        let is_bound = |atom: &Atom| {
            (atom.is_cosine() || atom.is_sign() || atom.as_bracket().is_some()) && !done.contains(atom)
        };
        self.atoms().into_iter().filter(is_bound).max_by_key(Atom::rank)
    }

    /// Writes `value` for each power `step` of `atom`.
    pub(super) fn eliminate(&self, atom: &Atom, step: Exponent, value: &Poly) -> Poly {
        let term = |(exponent, factor): (Exponent, Poly)| {
            let rest = Poly::from(Monomial::power(atom, exponent.rem_euclid(step)));
            factor * (value.power(&exponent.div_euclid(step).into()) * rest)
        };
        self.collect(atom).into_iter().map(term).sum()
    }
}
