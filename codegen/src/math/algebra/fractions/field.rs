//! Sums and derivatives of fractions.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use dashu_base::Gcd;
use dashu_int::IBig;

use super::fraction::Fraction;
use super::sparse::{Powers, Sparse};
use crate::math::algebra::atom::Atom;
use crate::math::algebra::budget::{self, Fault, spend};
use crate::math::algebra::monomial::{Exponent, Monomial};
use crate::math::algebra::{Domain, Poly};
use crate::math::expr::{Expr, Rational};

/// A numerator of more terms would fill dozens of pages, so the computation ends there.
const MOST_TERMS: usize = 5000;

/// The variables and the known factors that some fractions share. Use it only inside a budget.
#[derive(Default)]
pub struct Fractions {
    /// It reads the expressions, and its brackets write the results.
    pub(super) domain: Domain,
    /// A relation holds only variables that come before its own.
    pub(super) variables: Vec<Variable>,
    /// The index of each variable, by its atom and exponent.
    pub(super) indices: BTreeMap<(Atom, Exponent), usize>,
    /// For each atom of the first expressions, the greatest exponent of which 1 and its own are multiples.
    pub(super) least_roots: BTreeMap<Atom, Exponent>,
    pub(super) factors: Vec<Factor>,
    /// The derivative of a variable, and of a factor, by a symbol.
    variable_slopes: BTreeMap<(usize, Expr), Fraction>,
    factor_slopes: BTreeMap<(usize, Expr), Fraction>,
}

/// An atom, or a root of one.
pub(super) struct Variable {
    pub value: Monomial,
    /// A power of it, and what that equals: sin² is 1 − cos², and the square of √P is P. A numerator
    /// has only lower powers, so it is zero only if it has no terms.
    pub relation: Option<(i64, Fraction)>,
}

/// A polynomial that has no divisor in common with any other known factor.
pub(super) struct Factor {
    pub value: Sparse,
    /// See [`Sparse::telling_variables`].
    pub telling: Vec<usize>,
    /// Once it has been found to be a product, that product. It is then no longer used.
    pub parts: Option<Fraction>,
    /// If it holds a sine or a square root: a conjugate, and the product of the two, which holds none.
    pub conjugate: OnceCell<Option<[Fraction; 2]>>,
    /// Its short form, for results.
    pub written: OnceCell<Poly>,
}

impl Fractions {
    /// The sum, in lowest terms.
    pub fn sum(&mut self, terms: Vec<Fraction>) -> Fraction {
        let sum = self.normal_sum(terms);
        let sum = self.cancelled(sum);
        if sum.numerator.len() > MOST_TERMS {
            budget::fail(Fault::TooLarge);
        }
        sum
    }

    /// Terms whose [`Self::sum`] is the derivative of `f` by the symbol `x`.
    pub fn derivative(&mut self, f: &Fraction, x: &Expr) -> Vec<Fraction> {
        let mut terms = Vec::new();
        for (variable, _) in f.numerator.degrees() {
            let slope = self.variable_slope(variable, x);
            if !slope.is_zero() {
                terms.push(f.with_numerator(f.numerator.partial(variable)).times(&slope));
            }
        }
        for (&factor, &n) in &f.powers {
            let mut term = f.times(&self.factor_slope(factor, x)).scaled(&n.into());
            term.shift(factor, -1);
            terms.push(term);
        }
        terms
    }

    /// The number of terms above the fraction bar, with each factor counted once.
    pub fn length(&self, f: &Fraction) -> usize {
        let above = f.powers.iter().filter(|(_, n)| **n > 0);
        f.numerator.len() + above.map(|(&factor, _)| self.factors[factor].value.len() - 1).sum::<usize>()
    }

    fn variable_slope(&mut self, variable: usize, x: &Expr) -> Fraction {
        let key = (variable, x.clone());
        if !self.variable_slopes.contains_key(&key) {
            let slope = self.fraction(&Poly::from(self.variables[variable].value.clone()).diff(x));
            self.variable_slopes.insert(key.clone(), slope);
        }
        self.variable_slopes[&key].clone()
    }

    fn factor_slope(&mut self, factor: usize, x: &Expr) -> Fraction {
        let key = (factor, x.clone());
        if !self.factor_slopes.contains_key(&key) {
            let terms = self.derivative(&self.factors[factor].value.clone().into(), x);
            let slope = self.sum(terms);
            self.factor_slopes.insert(key.clone(), slope);
        }
        self.factor_slopes[&key].clone()
    }

    /// The sum with every relation applied, and nothing cancelled.
    pub(super) fn normal_sum(&self, terms: Vec<Fraction>) -> Fraction {
        let mut sum = self.over_common_denominator(terms);
        let applicable = |(y, degree): (usize, i64)| {
            self.variables[y].relation.as_ref().filter(|(k, _)| degree >= *k).map(|(k, value)| (y, *k, value))
        };
        while let Some((y, k, value)) = sum.numerator.degrees().into_iter().find_map(applicable) {
            let lowered = |(n, coefficient): (i64, Sparse)| {
                let term = sum.with_numerator(coefficient.times(&Sparse::power(y, n % k)));
                (0..n / k).take_while(|_| spend(1)).fold(term, |term, _| term.times(value))
            };
            sum = self
                .over_common_denominator(sum.numerator.coefficients(y).into_iter().map(lowered).collect());
        }
        sum.number *= Rational::from(sum.numerator.make_primitive());
        sum
    }

    fn over_common_denominator(&self, terms: Vec<Fraction>) -> Fraction {
        let mut terms: Vec<_> =
            terms.into_iter().filter(|f| !f.is_zero()).map(|f| self.in_parts(f)).collect();
        if terms.len() <= 1 {
            return terms.pop().unwrap_or_default();
        }
        let common = common_factor(&terms);

        // Terms that lack the same factors are added before they are multiplied by those.
        let mut groups = BTreeMap::<Vec<(usize, i64)>, Sparse>::new();
        for term in terms {
            let Fraction { number, numerator, powers } = term.times_factors_of(&common, -1);
            groups.entry(powers.into_iter().collect()).or_default().add_product(
                &[],
                number.numerator(),
                &numerator,
            );
        }
        let mut numerator = Sparse::default();
        for (lacking, mut group) in groups {
            let mut monomial = Powers::new();
            for (factor, n) in lacking {
                let value = &self.factors[factor].value;
                if value.len() == 1 {
                    monomial.extend(value.degrees().into_iter().map(|(x, _)| (x, n)));
                } else {
                    group = (0..n).take_while(|_| spend(1)).fold(group, |group, _| group.times(value));
                }
            }
            monomial.sort_by(|a, b| b.cmp(a));
            numerator.add_product(&monomial, &IBig::ONE, &group);
        }
        if numerator.is_zero() { Fraction::default() } else { common.with_numerator(numerator) }
    }
}

/// The greatest number and powers of factors that leave each of `terms` a polynomial with integer coefficients.
fn common_factor(terms: &[Fraction]) -> Fraction {
    let mut common = terms[0].with_numerator(Sparse::one());
    for term in &terms[1..] {
        let (p, q) = (common.number.denominator(), term.number.denominator());
        let above = common.number.numerator().gcd(term.number.numerator());
        common.number = Rational::from_parts(above.into(), p / p.gcd(q) * q);
        for factor in Vec::from_iter(common.powers.keys().chain(term.powers.keys()).copied()) {
            common.shift(factor, (term.power_of(factor) - common.power_of(factor)).min(0));
        }
    }
    common
}
