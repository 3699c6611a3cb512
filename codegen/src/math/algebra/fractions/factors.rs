//! The known factors: learning them, cancelling them, and splitting one that turns out to be a product.

use std::cell::OnceCell;

use super::field::{Factor, Fractions};
use super::fraction::Fraction;
use super::sparse::Sparse;
use crate::math::algebra::budget::spend;
use crate::math::expr::Rational;

/// Each conjugation doubles the degree, so a factor of more terms is only tried as it stands.
const CONJUGATED_TERMS: usize = 40;

impl Fractions {
    /// `f` with 1 as its numerator. What the known factors leave of the numerator becomes a new one.
    pub(super) fn in_factors(&mut self, mut f: Fraction) -> Fraction {
        // The parts of a factor that is split here join the end of the list, and are met there.
        let mut factor = 0;
        while factor < self.factors.len() && !f.numerator.is_constant() && spend(1) {
            self.take_out(factor, &mut f);
            self.split_against(factor, &f.numerator);
            factor += 1;
        }
        f.number *= Rational::from(f.numerator.make_primitive());
        if !f.numerator.is_constant() {
            f.shift(self.factors.len(), 1);
            let value = std::mem::replace(&mut f.numerator, Sparse::one());
            let (telling, conjugate, written) = (value.telling_variables(), OnceCell::new(), OnceCell::new());
            self.factors.push(Factor { value, telling, parts: None, conjugate, written });
        }
        f
    }

    /// Moves every power of a known factor out of the numerator.
    pub(super) fn take_out(&self, factor: usize, f: &mut Fraction) {
        let Factor { value, parts: None, .. } = &self.factors[factor] else { return };
        while let Some(quotient) = f.numerator.divided_by(value) {
            f.numerator = quotient;
            f.shift(factor, 1);
        }
    }

    /// `f` with the parts of each factor that has been split in its place.
    pub(super) fn in_parts(&self, mut f: Fraction) -> Fraction {
        let split = |(&factor, &n): (&usize, &i64)| Some((factor, n, self.factors[factor].parts.as_ref()?));
        while let Some((factor, n, parts)) = f.powers.iter().find_map(split) {
            f.shift(factor, -n);
            f = f.times_factors_of(parts, n);
        }
        f
    }

    /// `f` in lowest terms.
    pub(super) fn cancelled(&mut self, mut f: Fraction) -> Fraction {
        let mut next = 0;
        while let Some((&factor, _)) = f.powers.range(next..).find(|(_, n)| **n < 0) {
            if let Some(shorter) = self.cancelled_once(&f, factor) {
                f = shorter;
            } else {
                self.split_against(factor, &f.numerator);
                next = factor + 1;
            }
            f = self.in_parts(f);
        }
        f
    }

    fn cancelled_once(&self, f: &Fraction, factor: usize) -> Option<Fraction> {
        let Factor { value, conjugate, .. } = &self.factors[factor];
        let mut shorter = match f.numerator.divided_by(value) {
            Some(quotient) => f.with_numerator(quotient),
            // Long division knows no relation, so it misses that 1 + sin x divides cos² x.
            None => {
                let [conjugate, norm] = conjugate.get_or_init(|| self.conjugate(value)).as_ref()?;
                let above = self.normal_sum(vec![f.times(conjugate)]);
                above.with_numerator(above.numerator.divided_by(&norm.numerator)?).times_factors_of(norm, -1)
            }
        };
        shorter.shift(factor, 1);
        spend(1).then_some(shorter)
    }

    /// What frees `value` of its sines and square roots, and the product of the two.
    fn conjugate(&self, value: &Sparse) -> Option<[Fraction; 2]> {
        let is_quadratic = |(y, _): &(usize, i64)| matches!(self.variables[*y].relation, Some((2, _)));
        let (mut conjugate, mut norm) = (Fraction::one(), Fraction::from(value.clone()));
        while let Some((y, _)) = norm.numerator.degrees().into_iter().find(is_quadratic) {
            if norm.numerator.len() > CONJUGATED_TERMS || !spend(1) {
                return None;
            }
            let reflected = Fraction::from(norm.numerator.reflected(y));
            [conjugate, norm] = [conjugate, norm].map(|f| self.normal_sum(vec![f.times(&reflected)]));
        }
        (!conjugate.numerator.is_constant() && !norm.is_zero()).then_some([conjugate, norm])
    }

    /// Splits a known factor if only a part of it divides `other`.
    fn split_against(&mut self, factor: usize, other: &Sparse) {
        let Factor { value, telling, parts: None, .. } = &self.factors[factor] else { return };
        if !telling.iter().any(|&x| value.may_share_factor(other, x)) {
            return;
        }
        let shared = value.gcd(other);
        let Some(rest) = value.divided_by(&shared) else { return };
        if !shared.is_constant() && !rest.is_constant() {
            // It must be out of use while its parts are learnt.
            self.factors[factor].parts = Some(Fraction::one());
            let [shared, rest] = [shared, rest].map(|part| self.in_factors(part.into()));
            self.factors[factor].parts = Some(shared.times(&rest));
        }
    }
}
