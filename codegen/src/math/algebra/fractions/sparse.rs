//! Polynomials with integer coefficients in numbered variables.

use std::collections::BTreeMap;

use dashu_base::{BitTest, DivRem, Gcd};
use dashu_int::{IBig, UBig};

use crate::math::algebra::budget::spend;

/// Variables in decreasing order, each with a positive exponent. Two such lists compare as their
/// monomials do in the lexicographic order.
pub type Powers = Vec<(usize, i64)>;

/// What a new term costs beside its arithmetic. So the budget bounds the memory too.
const NEW_TERM_WORK: usize = 3;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Sparse(BTreeMap<Powers, IBig>);

/// Writes to `out` the monomial whose exponents are `join` of those in `a` and in `b`.
pub fn merge(mut a: &[(usize, i64)], mut b: &[(usize, i64)], join: fn(i64, i64) -> i64, out: &mut Powers) {
    out.clear();
    loop {
        let (x, exponent) = match (a, b) {
            ([], []) => return,
            ([(x, m), left @ ..], [(y, n), right @ ..]) if x == y => {
                (a, b) = (left, right);
                (*x, join(*m, *n))
            }
            ([(x, m), left @ ..], _) if b.first().is_none_or(|(y, _)| x > y) => {
                a = left;
                (*x, join(*m, 0))
            }
            _ => {
                let (y, n) = b[0];
                b = &b[1..];
                (y, join(0, n))
            }
        };
        if exponent != 0 {
            out.push((x, exponent));
        }
    }
}

/// The quotient of two monomials, if it is one.
pub fn over(a: &Powers, b: &Powers) -> Option<Powers> {
    let mut quotient = Powers::new();
    merge(a, b, |m, n| m - n, &mut quotient);
    quotient.iter().all(|(_, n)| *n > 0).then_some(quotient)
}

/// The greatest monomial that divides both.
pub fn common(a: &Powers, b: &Powers) -> Powers {
    let mut common = Powers::new();
    merge(a, b, i64::min, &mut common);
    common
}

fn exponent(powers: &Powers, x: usize) -> i64 {
    powers.iter().find(|(y, _)| *y == x).map_or(0, |(_, n)| *n)
}

fn term_quotient((m, a): (&Powers, &IBig), (n, b): (&Powers, &IBig)) -> Option<(Powers, IBig)> {
    let (powers, (quotient, remainder)) = (over(m, n)?, a.div_rem(b));
    remainder.is_zero().then_some((powers, quotient))
}

impl Sparse {
    pub fn one() -> Self {
        Self::power(0, 0)
    }

    /// The variable `x` to the power `n`.
    pub fn power(x: usize, n: i64) -> Self {
        Self(BTreeMap::from([(if n == 0 { Vec::new() } else { vec![(x, n)] }, IBig::ONE)]))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.0.keys().all(Vec::is_empty)
    }

    /// In increasing order, so the leading term is the last.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&Powers, &IBig)> {
        self.0.iter()
    }

    /// The degree in each variable that occurs.
    pub fn degrees(&self) -> Powers {
        let (mut degrees, mut next) = (Powers::new(), Powers::new());
        for powers in self.0.keys() {
            merge(&degrees, powers, i64::max, &mut next);
            std::mem::swap(&mut degrees, &mut next);
        }
        degrees
    }

    pub fn degree(&self, x: usize) -> i64 {
        self.0.keys().map(|powers| exponent(powers, x)).max().unwrap_or(0)
    }

    /// Adds a term whose coefficient is not zero.
    pub fn add_term(&mut self, powers: &[(usize, i64)], coefficient: IBig) {
        match self.0.get_mut(powers) {
            Some(own) => {
                *own += coefficient;
                if own.is_zero() {
                    self.0.remove(powers);
                }
            }
            None if spend(NEW_TERM_WORK) => drop(self.0.insert(powers.to_vec(), coefficient)),
            None => {}
        }
    }

    /// Adds the product of one term and `other`.
    pub fn add_product(&mut self, powers: &[(usize, i64)], coefficient: &IBig, other: &Self) {
        let words = |number: &IBig| 1 + number.bit_len() / 128;
        if spend(other.len() * words(coefficient) * other.0.values().next().map_or(1, words)) {
            let mut product = Powers::new();
            for (others, factor) in other.terms() {
                merge(powers, others, |m, n| m + n, &mut product);
                self.add_term(&product, coefficient * factor);
            }
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        let (short, long) = if self.len() < other.len() { (self, other) } else { (other, self) };
        let mut product = Self::default();
        short.terms().for_each(|(powers, coefficient)| product.add_product(powers, coefficient, long));
        product
    }

    /// The polynomial with each term changed, or left out for `None`.
    pub fn map(&self, change: impl Fn(&Powers, &IBig) -> Option<(Powers, IBig)>) -> Self {
        let mut changed = Self::default();
        for (powers, coefficient) in self.terms().filter_map(|(powers, factor)| change(powers, factor)) {
            changed.add_term(&powers, coefficient);
        }
        changed
    }

    /// The derivative by the variable `x`.
    pub fn partial(&self, x: usize) -> Self {
        let first = vec![(x, 1)];
        self.map(|powers, factor| Some((over(powers, &first)?, factor * exponent(powers, x))))
    }

    /// The polynomial with −x in place of `x`.
    pub fn reflected(&self, x: usize) -> Self {
        self.map(|powers, factor| Some((powers.clone(), factor * (1 - 2 * (exponent(powers, x) % 2)))))
    }

    /// The coefficient of each power of `x` that occurs.
    pub fn coefficients(&self, x: usize) -> BTreeMap<i64, Self> {
        let mut coefficients = BTreeMap::<i64, Self>::new();
        for (powers, factor) in self.terms() {
            let others: Powers = powers.iter().copied().filter(|(y, _)| *y != x).collect();
            coefficients.entry(exponent(powers, x)).or_default().add_term(&others, factor.clone());
        }
        coefficients
    }

    /// Divides by the common factor of the coefficients, and returns it. The leading one becomes positive.
    pub fn make_primitive(&mut self) -> IBig {
        let Some(leading) = self.0.values().next_back() else { return IBig::ONE };
        let mut content = UBig::ZERO;
        for factor in self.0.values() {
            if !content.is_one() {
                content = IBig::from(content).gcd(factor);
            }
        }
        let content = leading.signum() * content;
        if !content.is_one() {
            self.0.values_mut().for_each(|factor| *factor /= &content);
        }
        content
    }

    /// The quotient, if it has integer coefficients and is not zero.
    pub fn divided_by(&self, divisor: &Self) -> Option<Self> {
        // The lowest terms, the leading terms and the degrees rule out most divisors at once.
        let leading = divisor.0.last_key_value()?;
        term_quotient(self.0.first_key_value()?, divisor.0.first_key_value()?)?;
        term_quotient(self.0.last_key_value()?, leading)?;
        let highest = over(&self.degrees(), &divisor.degrees())?;

        let (mut rest, mut quotient) = (self.clone(), Self::default());
        spend(self.len());
        while let Some(top) = rest.0.last_key_value() {
            let (powers, factor) = term_quotient(top, leading)?;
            if !spend(1) || powers.iter().any(|&(x, n)| n > exponent(&highest, x)) {
                return None;
            }
            rest.add_product(&powers, &-&factor, divisor);
            quotient.0.insert(powers, factor);
        }
        Some(quotient)
    }
}
