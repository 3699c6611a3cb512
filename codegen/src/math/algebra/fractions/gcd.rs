//! Greatest common divisors, and the quick test that usually makes them needless.

use dashu_int::IBig;

use super::sparse::Sparse;
use crate::math::algebra::budget::spend;

impl Sparse {
    /// The greatest common divisor, up to a number, by Euclid's algorithm in one variable at a time.
    pub fn gcd(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other.clone() } else { self.clone() }.primitive();
        }
        if self.is_constant() || other.is_constant() || !spend(self.len() + other.len()) {
            return Self::one();
        }
        // A variable that only one of them has cannot be in the divisor.
        for (a, b) in [(self, other), (other, self)] {
            if let Some((x, _)) = a.degrees().into_iter().find(|(x, _)| b.degree(*x) == 0) {
                return a.coefficients(x).values().fold(b.clone(), |gcd, factor| gcd.gcd(factor));
            }
        }
        let x = self.degrees().into_iter().min_by_key(|(_, n)| *n).map_or(0, |(x, _)| x);
        let ((own_content, mut a), (other_content, mut b)) = (self.split_content(x), other.split_content(x));
        while b.degree(x) > 0 && spend(1) {
            let remainder = a.pseudo_remainder(&b, x).split_content(x).1;
            (a, b) = (b, remainder);
        }
        let content = own_content.gcd(&other_content);
        if b.is_zero() { content.times(&a) } else { content }
    }

    /// Whether the two may have a common factor in which `x` occurs.
    ///
    /// Such a factor survives when every other variable is given a value.
    pub fn may_share_factor(&self, other: &Self, x: usize) -> bool {
        other.degree(x) > 0 && !self.only_in(x).gcd(&other.only_in(x)).is_constant()
    }

    /// Variables of which each factor has at least one; none if the polynomial is plainly irreducible.
    ///
    /// If one coefficient of the powers of x is a single term, every factor that is a sum has x.
    pub fn telling_variables(&self) -> Vec<usize> {
        let degrees = self.degrees();
        let is_in_every_factor = |x: usize| self.coefficients(x).values().any(|factor| factor.len() == 1);
        match degrees.iter().filter(|(x, _)| is_in_every_factor(*x)).min_by_key(|(_, n)| *n) {
            Some((_, 1)) => Vec::new(),
            Some((x, _)) => vec![*x],
            None => degrees.into_iter().map(|(x, _)| x).collect(),
        }
    }

    /// The polynomial in `x` that is left when each other variable has an arbitrary value of its own.
    fn only_in(&self, x: usize) -> Self {
        let value = |y: usize| IBig::from(17 + xxhash_rust::xxh3::xxh3_64(&(y as u64).to_le_bytes()) % 239);
        self.map(|powers, factor| {
            let (own, others): (Vec<_>, Vec<_>) = powers.iter().partition(|(y, _)| *y == x);
            let times_power = |product: IBig, (y, n): (usize, i64)| {
                spend(1 + n as usize / 4).then(|| product * value(y).pow(n as usize))
            };
            Some((own, others.into_iter().try_fold(factor.clone(), times_power)?))
        })
    }

    fn primitive(mut self) -> Self {
        self.make_primitive();
        self
    }

    /// The common factor of the coefficients of the powers of `x`, and the rest, each up to a number.
    fn split_content(&self, x: usize) -> (Self, Self) {
        let mut coefficients: Vec<Self> = self.coefficients(x).into_values().collect();
        coefficients.sort_by_key(Self::len);
        let content = coefficients.iter().fold(Self::default(), |gcd, factor| gcd.gcd(factor));
        let rest = self.divided_by(&content).unwrap_or_default().primitive();
        (content, rest)
    }

    /// The remainder in `x`, times a power of the divisor's leading coefficient, so that it has no fractions.
    fn pseudo_remainder(mut self, divisor: &Self, x: usize) -> Self {
        let Some((degree, leading)) = divisor.coefficients(x).pop_last() else { return self };
        while let Some((n, top)) = self.coefficients(x).pop_last().filter(|(n, _)| *n >= degree && spend(1)) {
            self = self.times(&leading);
            let cancelling = top.times(&Self::power(x, n - degree)).times(divisor);
            self.add_product(&[], &IBig::NEG_ONE, &cancelling);
        }
        self
    }
}
