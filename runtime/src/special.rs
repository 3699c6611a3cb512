//! The special functions on lanes.
//!
//! Each is within a few roundings of its value at an argument that is within one rounding. Only a
//! kernel that calls one gets this file, and nothing here is compiled until it is named.

use std::f64::consts::{FRAC_1_PI, FRAC_2_SQRT_PI, PI};

use super::program::Special;
use super::simd::polynomial::{TERMS, economise};
use super::simd::{Lanes, Mode, Task, Width, plain};

/// Euler's constant γ.
const EULER: f64 = 0.5772156649015329;

/// ln √(2π).
const LOG_ROOT_TAU: f64 = 0.9189385332046728;

/// From this argument on, Stirling's series reaches rounding level with the terms of [`BERNOULLI`].
const FAR: usize = 10;

/// The highest order of a polygamma function whose factorial an `f64` holds.
const MAX_POLYGAMMA: u32 = 170;

/// B₂ₖ/(2k)! for k from 1: the series of (x/2)·coth(x/2), from its differential equation.
pub const BERNOULLI: [f64; 10] = {
    let (mut series, mut k) = ([1.0 / 12.0; 10], 1);
    while k < series.len() {
        let (mut sum, mut j) = (0.0, 0);
        while j < k {
            sum += series[j] * series[k - 1 - j];
            j += 1;
        }
        series[k] = -sum / (2 * k + 3) as f64;
        k += 1;
    }
    series
};

/// ln Γ(2 + t)/t for |t| ≤ ½. After 1 − γ, the coefficient of tˢ⁻¹ is (−1)ˢ(ζ(s) − 1)/s.
const LOG_GAMMA: [f64; 18] = {
    let (mut series, mut i) = ([1.0 - EULER; TERMS], 1);
    while i < TERMS {
        series[i] = zeta_less_one(i + 1) / (i + 1) as f64 * if i % 2 == 1 { 1.0 } else { -1.0 };
        i += 1;
    }
    economise(series, -0.5, 0.5)
};

/// erf(x)/x in z = x², for |x| ≤ 1.
const ERROR_FUNCTION: [f64; 13] = {
    let (mut series, mut term, mut k) = ([0.0; TERMS], FRAC_2_SQRT_PI, 0);
    while k < TERMS {
        series[k] = term / (2 * k + 1) as f64;
        k += 1;
        term /= -(k as f64);
    }
    economise(series, 0.0, 1.0)
};

/// For the nodes t = ¼, ¾, … of the midpoint rule, t² and exp(−t²).
const GAUSSIAN: [[f64; 2]; 12] = {
    let (mut nodes, mut k) = ([[0.0; 2]; 12], 0);
    while k < nodes.len() {
        let square = ((2 * k + 1) * (2 * k + 1)) as f64 / 16.0;
        // Horner's rule on the series of exp(t²), whose terms are all positive.
        let (mut growth, mut n) = (1.0, 20 + 3 * square as usize);
        while n > 0 {
            growth = 1.0 + growth * square / n as f64;
            n -= 1;
        }
        nodes[k] = [square, 1.0 / growth];
        k += 1;
    }
    nodes
};

/// Σ k⁻ˢ for k from 2, with the terms from [`FAR`] on by the Euler–Maclaurin formula.
const fn zeta_less_one(s: usize) -> f64 {
    let (far, mut tail, mut k) = (FAR as f64, 0.0, BERNOULLI.len());
    while k > 0 {
        tail = BERNOULLI[k - 1] + tail * ((s + 2 * k - 1) * (s + 2 * k)) as f64 / (far * far);
        k -= 1;
    }
    let mut sum = (far / (s - 1) as f64 + 0.5 + s as f64 * tail / far) / (FAR as u128).pow(s as u32) as f64;
    k = FAR;
    while k > 2 {
        k -= 1;
        sum += 1.0 / (k as u128).pow(s as u32) as f64;
    }
    sum
}

impl<W: Width> Lanes<W> {
    #[inline(always)]
    pub fn erf(self) -> Self {
        // Beyond 6 the value rounds to 1.
        let x = Self::splat(6.0).min(self.abs());
        let z = x * x;
        // erfc x = (2x/π)·exp(−x²)·∫ exp(−t²)/(t² + x²) dt from 0 on. The midpoint rule with the step ½
        // misses only the residue of the pole, and exp(−4π²).
        let mut sum = Self::splat(0.0);
        for &[square, weight] in GAUSSIAN.iter().rev() {
            sum = sum + weight / (z + square);
        }
        let residue = 2.0 / (1.0 + (x * (4.0 * PI)).exp());
        let complement = (x * FRAC_1_PI * (-z).exp()).mul_add(sum, residue);
        x.lt(1.0).select(x * z.polynomial(&ERROR_FUNCTION), 1.0 - complement).copysign(self)
    }

    #[inline(always)]
    pub fn cbrt(self) -> Self {
        let x = self.abs();
        let rough = (x.ln() * (1.0 / 3.0)).exp();
        let root = (x / (rough * rough) - rough).mul_add(1.0 / 3.0, rough);
        (x.gt(0.0) & x.is_finite()).select(root.copysign(self), self)
    }

    /// ln |Γ(x)|.
    #[inline(always)]
    pub fn lgamma(self) -> Self {
        self.log_gamma_derivative(0)
    }

    /// The derivative of order n + 1 of [`Self::lgamma`].
    #[inline(always)]
    pub fn polygamma(self, n: u32) -> Self {
        if n > MAX_POLYGAMMA { Self::splat(f64::NAN) } else { self.log_gamma_derivative(n + 1) }
    }

    /// Below −½ this uses that |Γ(x)·Γ(1 − x)| has the period 1, and so is the same at x less a whole number.
    #[inline(always)]
    fn log_gamma_derivative(self, order: u32) -> Self {
        let (is_left, t) = (self.lt(-0.5), self - self.round());
        let mut values = [is_left.select(t, self), 1.0 - t, 1.0 - self];
        for x in &mut values[..if is_left.any() { 3 } else { 1 }] {
            *x = if order == 0 { x.right_lgamma() } else { x.right_polygamma(order - 1) };
        }
        let sign = if order.is_multiple_of(2) { 1.0 } else { -1.0 };
        is_left.select(values[2].neg_mul_add(sign, values[1].mul_add(sign, values[0])), values[0])
    }

    /// [`Self::lgamma`] from −½ on: by Γ(x + 1) = x·Γ(x) from near 2, or else by Stirling's series.
    #[inline(always)]
    fn right_lgamma(self) -> Self {
        let whole = self.round();
        let (t, is_far, is_below) = (self - whole, self.gt(FAR as f64), whole.lt(2.0));
        let mut product = whole.lt(1.0).select(t.mul_add(t, t).abs(), is_below.select(self, 1.0));
        for k in 2..FAR {
            product = product * whole.gt(k as f64).select(t + k as f64, 1.0);
        }
        let logarithm = is_far.select(self, product).ln();
        let near = t.mul_add(t.polynomial(&LOG_GAMMA), is_below.select(-logarithm, logarithm));
        let rest = (1.0 / self).stirling_tail(0) / self + (LOG_ROOT_TAU - 0.5);
        is_far.select((self - 0.5).mul_add(logarithm - 1.0, rest), near)
    }

    /// [`Self::polygamma`] from −½ on: ±n!·Σ (x + k)⁻ⁿ⁻¹, with Stirling's series for the far terms.
    #[inline(always)]
    fn right_polygamma(self, n: u32) -> Self {
        let far = self + FAR as f64;
        let w = 1.0 / far;
        let integral = if n == 0 { -far.ln() } else { Self::splat(1.0 / f64::from(n)) };
        let corrections = (w * f64::from(n + 1)).mul_add(w.stirling_tail(n + 1), 0.5);
        let mut sum = w.mul_add(corrections, integral) / far.whole_power(n);
        for k in (0..FAR).rev() {
            sum = sum + 1.0 / (self + k as f64).whole_power(n + 1);
        }
        sum * (1..n + 1).fold(-1.0, |factor, k| -factor * f64::from(k))
    }

    /// For w = `self`, the sum over k of B₂ₖ/(2k)!·w²ᵏ⁻²·(order + 2k − 2)!/order!.
    #[inline(always)]
    fn stirling_tail(self, order: u32) -> Self {
        let (square, mut sum) = (self * self, Self::splat(0.0));
        for k in (0..BERNOULLI.len()).rev() {
            let m = f64::from(order) + 2.0 * k as f64;
            sum = (square * ((m + 1.0) * (m + 2.0))).mul_add(sum, BERNOULLI[k]);
        }
        sum
    }

    #[inline(always)]
    fn whole_power(self, mut n: u32) -> Self {
        let (mut power, mut square) = (Self::splat(1.0), self);
        while n > 0 {
            if n % 2 == 1 {
                power = power * square;
            }
            square = square * square;
            n /= 2;
        }
        power
    }
}

struct Apply<'a>(Special, &'a mut [f64]);

impl Task for Apply<'_> {
    #[inline(always)]
    fn run<V: Width, W: Width, const L: usize>(self) {
        for vector in self.1.chunks_exact_mut(V::LANES) {
            self.0.of(Lanes::<V>::load(vector)).store(vector);
        }
    }
}

impl Special {
    #[inline(always)]
    fn of<W: Width>(self, x: Lanes<W>) -> Lanes<W> {
        match self {
            Self::Erf => x.erf(),
            Self::Cbrt => x.cbrt(),
            Self::LogGamma => x.lgamma(),
            Self::Polygamma(n) => x.polygamma(n),
        }
    }

    /// Replaces each lane of `slot` by the function's value there.
    #[inline]
    pub fn in_slot(self, slot: &mut [f64]) {
        if slot.len() == 1 { Mode::Single } else { Mode::Batch }.run(Apply(self, slot));
    }

    /// The value with no fused multiply-add, and so with the same bits on any CPU.
    #[inline]
    pub fn value(self, x: f64) -> f64 {
        self.of(plain(x)).get()
    }
}
