//! Trigonometric polynomials by their harmonics.

use super::{Poly, Ring};
use crate::math::expr::{Expr, as_integer};

/// Σ cos\[k\]·cos kx + sin\[k\]·sin kx. The two lists have one length, and `sin[0]` is zero.
#[derive(Clone, Debug)]
pub struct Fourier {
    pub cos: Vec<Poly>,
    pub sin: Vec<Poly>,
}

impl Poly {
    /// The harmonics in the symbol `angle`, if this is a polynomial in its cosine and sine alone.
    pub fn fourier(&self, angle: &Expr) -> Option<Fourier> {
        let natural = |n| usize::try_from(as_integer(&n)?).ok();
        let mut total = Fourier::zero(1);
        for (i, by_cos) in self.reduced().coefficients(&angle.cos()) {
            let i = natural(i)?;
            for (j, factor) in by_cos.coefficients(&angle.sin()) {
                if !factor.diff(angle).is_zero() {
                    return None;
                }
                let one = Fourier { cos: vec![1.into()], sin: vec![0.into()] };
                let harmonics = (0..i + natural(j)?).fold(one, |product, k| product.times_first(k >= i));
                total.add(&harmonics, &factor);
            }
        }
        Some(total)
    }
}

impl Fourier {
    fn zero(length: usize) -> Self {
        Self { cos: vec![Poly::default(); length], sin: vec![Poly::default(); length] }
    }

    fn add(&mut self, other: &Self, factor: &Poly) {
        for (own, others) in [(&mut self.cos, &other.cos), (&mut self.sin, &other.sin)] {
            own.resize(own.len().max(others.len()), Poly::default());
            own.iter_mut().zip(others).for_each(|(own, other)| *own += &other.times(factor));
        }
    }

    /// The product with sin x or with cos x.
    fn times_first(&self, sine: bool) -> Self {
        let mut product = Self::zero(self.cos.len() + 1);
        for (k, (a, b)) in self.cos.iter().zip(&self.sin).enumerate() {
            for step in [1, -1] {
                let (a, b) = if sine { (-step * b / 2, step * a / 2) } else { (a / 2, b / 2) };
                let harmonic = k as i64 + step;
                product.cos[harmonic.unsigned_abs() as usize] += &a;
                product.sin[harmonic.unsigned_abs() as usize] += &(b * harmonic.signum());
            }
        }
        product
    }
}
