//! Builds a monomial from the fewest new products, reusing those already built.

use std::collections::{BTreeMap, HashMap};

use super::monomial::{Monomial, Powers};
use super::term::{Id, Term, Terms};
use crate::math::expr::{Expr, Rational, as_integer};

/// Whole powers of series.
type Factors = BTreeMap<Id, i64>;

/// The latest products of each base that are tried for reuse, which keeps the search linear.
const CANDIDATES: usize = 64;

#[derive(Default)]
pub struct Products {
    built: HashMap<Factors, Id>,
    /// What has been built, under its last base.
    by_base: HashMap<Id, Vec<Factors>>,
}

impl Products {
    /// The series of `monomial`.
    pub fn series(&mut self, terms: &mut Terms, monomial: &Monomial) -> Id {
        if monomial.powers.is_empty() {
            return terms.add(Term::Linear(monomial.fixed.clone(), Vec::new()));
        }
        let product = self.of_powers(terms, &monomial.powers);
        if monomial.fixed == Expr::from(1) {
            return product;
        }
        terms.add(Term::Linear(0.into(), vec![(monomial.fixed.clone(), product)]))
    }

    /// The series of a product that has at least one factor.
    pub fn of_powers(&mut self, terms: &mut Terms, powers: &Powers) -> Id {
        let mut factors = Factors::new();
        for (&base, exponent) in powers {
            let parts = match as_integer(&(exponent * Rational::from(2))) {
                Some(n) if n % 2 == 0 => vec![(base, n / 2)],
                Some(n) => vec![(base, n / 2), (terms.add(Term::Root(base)), n % 2)],
                None => vec![(terms.add(Term::Power(base, exponent.clone())), 1)],
            };
            factors.extend(parts.into_iter().filter(|&(_, n)| n != 0));
        }
        self.build(terms, &factors)
    }

    fn build(&mut self, terms: &mut Terms, factors: &Factors) -> Id {
        if let Some((&base, 1)) = factors.first_key_value().filter(|_| factors.len() == 1) {
            return base;
        }
        if let Some(&id) = self.built.get(factors) {
            return id;
        }
        let part = self.split(factors);
        let rest = quotient(factors, &part);
        let (rest, part) =
            if has_numerator(&part) && !has_numerator(&rest) { (part, rest) } else { (rest, part) };
        let term = if rest.is_empty() {
            let one = terms.add(Term::Linear(1.into(), Vec::new()));
            Term::Quotient(one, self.build(terms, &inverse(&part)))
        } else if has_numerator(&part) || part == rest || self.built.contains_key(&part) {
            let (a, b) = (self.build(terms, &rest), self.build(terms, &part));
            Term::Product(a.min(b), a.max(b))
        } else {
            Term::Quotient(self.build(terms, &rest), self.build(terms, &inverse(&part)))
        };
        let id = terms.add(term);
        self.built.insert(factors.clone(), id);
        self.by_base
            .entry(factors.last_key_value().map_or(0, |(&base, _)| base))
            .or_default()
            .push(factors.clone());
        id
    }

    /// The factor to join last: one that is built, or else a half, the divisor or the latest base.
    fn split(&self, factors: &Factors) -> Factors {
        let half: Factors = factors.iter().map(|(&base, n)| (base, n / 2)).collect();
        if factors.values().all(|n| n % 2 == 0) {
            return half;
        }
        let candidates = factors.keys().filter_map(|base| self.by_base.get(base));
        let candidates = candidates.flat_map(|built| built.iter().rev().take(CANDIDATES));
        let gain = |part: &Factors| (self.built.contains_key(&quotient(factors, part)), degree(part));
        if let Some(part) = candidates.filter(|part| divides(part, factors)).max_by_key(|part| gain(part)) {
            return part.clone();
        }
        let divisor: Factors = factors.iter().filter(|(_, n)| **n < 0).map(|(&base, &n)| (base, n)).collect();
        if !divisor.is_empty() {
            return divisor;
        }
        let (&base, &n) = factors.last_key_value().unwrap_or((&0, &1));
        [(base, if factors.len() == 1 { 1 } else { n })].into()
    }
}

fn degree(factors: &Factors) -> i64 {
    factors.values().map(|n| n.abs()).sum()
}

fn has_numerator(factors: &Factors) -> bool {
    factors.values().any(|&n| n > 0)
}

/// Whether `part` can be taken out with no new divisor, which might be zero.
fn divides(part: &Factors, whole: &Factors) -> bool {
    part.iter()
        .all(|(base, n)| whole.get(base).is_some_and(|m| m.signum() == n.signum() && m.abs() >= n.abs()))
}

fn quotient(whole: &Factors, part: &Factors) -> Factors {
    let rest = whole.iter().map(|(&base, n)| (base, n - part.get(&base).unwrap_or(&0)));
    rest.filter(|&(_, n)| n != 0).collect()
}

fn inverse(factors: &Factors) -> Factors {
    factors.iter().map(|(&base, n)| (base, -n)).collect()
}
