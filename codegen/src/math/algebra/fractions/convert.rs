//! From expressions to fractions.

use std::collections::BTreeSet;

use dashu_base::Gcd;

use super::field::{Fractions, Variable};
use super::fraction::Fraction;
use super::sparse::Sparse;
use crate::math::algebra::atom::Atom;
use crate::math::algebra::budget::{self, within};
use crate::math::algebra::monomial::{Exponent, Monomial, ONE};
use crate::math::algebra::{Domain, Poly};
use crate::math::expr::{Expr, ExprMap, Function, Node, Rational, post_order};

/// Operations on terms for the slower algebra of [`Poly`], in one go: about a second.
const POLY_WORK: usize = 1_000_000;

/// A divisor of more terms is not searched for the factors that a relation hides.
const SEARCHED_TERMS: usize = 60;

/// The result of a computation with [`Poly`], which may use only a part of the budget.
fn briefly<T: Default>(compute: impl FnOnce() -> T) -> T {
    within(POLY_WORK, compute).map_err(budget::fail).unwrap_or_default()
}

/// Whether two angles have a part in common, as x and 2x have, so that the addition formulas relate them.
fn has_related_angles(exprs: &[Expr]) -> bool {
    use Function::*;
    let mut angles = BTreeSet::new();
    for part in post_order(exprs) {
        if let Node::Call(function @ (Sin | Cos | Tan | Sinh | Cosh | Tanh | Exp), angle) = part.node() {
            angles.insert((matches!(function, Sin | Cos | Tan), *function == Exp, angle));
        }
    }
    // Exponentials come after the hyperbolic functions, and need no formula among themselves.
    let mut seen = BTreeSet::new();
    angles.into_iter().any(|(is_circular, is_exponential, angle)| {
        let angle = Domain::everywhere().keeping_angles().poly(angle);
        angle.terms().filter(|(monomial, _)| !monomial.is_one()).any(|(monomial, _)| {
            let key = (is_circular, monomial.clone());
            if is_exponential { seen.contains(&key) } else { !seen.insert(key) }
        })
    })
}

impl Fractions {
    /// The fractions for `exprs`, and the arithmetic that holds them and all their derivatives.
    pub fn of(exprs: &[Expr]) -> (Self, Vec<Fraction>) {
        let mut fractions = Self::default();
        let mut polys = ExprMap::<Poly>::default();
        briefly(|| {
            if !has_related_angles(exprs) {
                fractions.domain = Domain::everywhere().keeping_angles();
            }
            exprs.iter().for_each(|expr| fractions.domain.find_angle_parts(expr));
            for expr in exprs {
                polys.entry(expr.clone()).or_insert_with(|| fractions.domain.product(expr));
            }
        });
        polys.values().for_each(|poly| fractions.note_roots(poly));
        let values =
            exprs.iter().map(|x| polys.get(x).map_or_else(Fraction::default, |x| fractions.fraction(x)));
        let values = values.collect();
        (fractions, values)
    }

    pub fn reciprocal(&mut self, f: &Fraction) -> Fraction {
        let has_relation = |(y, _): &(usize, i64)| self.variables[*y].relation.is_some();
        if f.numerator.len() <= SEARCHED_TERMS && f.numerator.degrees().iter().any(has_relation) {
            let numerator = self.poly(&f.numerator);
            let reciprocal = briefly(|| self.domain.power(&numerator, &Rational::NEG_ONE));
            return self.fraction(&reciprocal).times_factors_of(f, -1);
        }
        Fraction::one().times_factors_of(&self.in_factors(f.clone()), -1)
    }

    pub(super) fn fraction(&mut self, poly: &Poly) -> Fraction {
        let term = |(monomial, factor): (&Monomial, &Rational)| {
            let powers = monomial.powers().iter();
            powers.fold(Fraction::one().scaled(factor), |term, (atom, n)| term.times(&self.power(atom, *n)))
        };
        let terms = poly.terms().map(term).collect();
        self.sum(terms)
    }

    /// Finds the least root of each atom, so that its square root and its cube root are one variable.
    fn note_roots(&mut self, poly: &Poly) {
        for (atom, n) in poly.terms().flat_map(|(monomial, _)| monomial.powers()) {
            let is_new = !self.least_roots.contains_key(atom);
            let least = self.least_roots.entry(atom.clone()).or_insert(ONE);
            *least = least.unsigned_abs().gcd(n.unsigned_abs()) as Exponent;
            if let Some(inner) = atom.as_bracket().or(atom.as_call().map(|(_, x)| x)).filter(|_| is_new) {
                self.note_roots(inner);
            }
        }
    }

    fn power(&mut self, atom: &Atom, exponent: Exponent) -> Fraction {
        let (whole, part) = (self.whole_power(atom, exponent.div_euclid(ONE)), exponent.rem_euclid(ONE));
        if part == 0 {
            return whole;
        }
        let least = self.least_roots.get(atom).unwrap_or(&ONE).unsigned_abs().gcd(part as u64) as Exponent;
        whole.times(&Sparse::power(self.variable(atom, least), part / least).into())
    }

    fn whole_power(&mut self, atom: &Atom, n: i64) -> Fraction {
        let base = match atom.as_bracket() {
            _ if n == 0 => return Fraction::one(),
            Some(value) if value.len() == 1 => return self.fraction(&value.powi(n)),
            Some(value) => self.fraction(value),
            None => {
                let x = self.variable(atom, ONE);
                // It never stands in a denominator: 1/sin is sin/(1 − cos²).
                if let Some((k, value)) = &self.variables[x].relation {
                    return Fraction::from(Sparse::power(x, n.rem_euclid(*k)))
                        .times_factors_of(value, n.div_euclid(*k));
                }
                Sparse::power(x, 1).into()
            }
        };
        Fraction::one().times_factors_of(&self.in_factors(base), n)
    }

    /// The index of the variable that is `atom` to this `exponent`: 1, or that of a root.
    fn variable(&mut self, atom: &Atom, exponent: Exponent) -> usize {
        let key = (atom.clone(), exponent);
        match atom.partner() {
            _ if self.indices.contains_key(&key) => {}
            _ if exponent != ONE => {
                let value = self.whole_power(atom, 1);
                self.add_variable(atom, exponent, Some((ONE / exponent, value)));
            }
            Some(partner) => {
                let (cosine, sine) = if atom.is_cosine() { (atom, &partner) } else { (&partner, atom) };
                // A product of many sines, as on a sphere, would swell if it were written in cosines.
                if self.least_roots.contains_key(cosine) {
                    self.add_angle(cosine, sine)
                } else {
                    self.add_angle(sine, cosine)
                }
            }
            None => {
                let is_sign = matches!(atom.as_call(), Some((Function::Sign, _)));
                self.add_variable(atom, ONE, is_sign.then(|| (2, Fraction::one())));
            }
        }
        self.indices[&key]
    }

    /// Adds a cosine and its sine. The square of the `bound` one is always written in the `free` one.
    fn add_angle(&mut self, free: &Atom, bound: &Atom) {
        self.add_variable(free, ONE, None);
        let square = self.fraction(&bound.square().unwrap_or_default());
        let square = self.in_factors(square);
        // A reader wants sin², so it is never split into 1 − cos and 1 + cos.
        square.powers.keys().for_each(|&factor| self.factors[factor].telling.clear());
        self.add_variable(bound, ONE, Some((2, square)));
    }

    fn add_variable(&mut self, atom: &Atom, exponent: Exponent, relation: Option<(i64, Fraction)>) {
        let (x, is_free) = (self.variables.len(), relation.is_none());
        self.indices.insert((atom.clone(), exponent), x);
        self.variables.push(Variable { value: Monomial::power(atom, exponent), relation });
        if is_free {
            self.in_factors(Sparse::power(x, 1).into());
        }
    }
}
