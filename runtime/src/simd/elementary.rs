//! The elementary functions on lanes, each within a few units in the last place.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2, FRAC_PI_4, LN_2, LOG2_E, SQRT_2};

use super::polynomial::{ARCTANGENT, AREA_TANGENT, COSINE, EXPONENTIAL, SINE};
use super::{Lanes, MAX_LANES, Width};

/// 2⁵², whose last place is 1.
const INTEGER: f64 = (1u64 << 52) as f64;

/// Adding this rounds to an integer, and leaves that integer in the low bits.
const ROUNDER: f64 = 1.5 * INTEGER;

/// π/2 and ln 2 in three parts. The first two have few bits, so that their multiples are exact
/// even with no fused multiply-add; the third is what the nearest `f64` lacks.
const RIGHT_ANGLE: [f64; 3] = split(FRAC_PI_2, 6.123233995736766e-17);
const LOG_TWO: [f64; 3] = split(LN_2, 2.3190468138462996e-17);

const fn split(value: f64, remainder: f64) -> [f64; 3] {
    let head = f64::from_bits(value.to_bits() >> 26 << 26);
    [head, value - head, remainder]
}

impl<W: Width> Lanes<W> {
    /// The polynomial with these coefficients, lowest first, as two Horner chains in x².
    #[inline(always)]
    pub fn polynomial<const N: usize>(self, coefficients: &[f64; N]) -> Self {
        let square = self * self;
        let mut chains = [Self::splat(coefficients[N - 1]), Self::splat(coefficients[N - 2])];
        for i in 2..N {
            chains[i % 2] = chains[i % 2].mul_add(square, coefficients[N - 1 - i]);
        }
        chains[N % 2].mul_add(self, chains[(N - 1) % 2])
    }

    /// `self − n·constant`.
    #[inline(always)]
    fn reduced(self, n: Self, constant: [f64; 3]) -> Self {
        n.neg_mul_add(constant[2], n.neg_mul_add(constant[1], n.neg_mul_add(constant[0], self)))
    }

    /// The sine and cosine of an angle of at most π/4.
    #[inline(always)]
    pub fn sin_cos_small(self) -> (Self, Self) {
        W::piece(
            #[inline(always)]
            || {
                let z = self * self;
                let sine = (self * z).mul_add(z.polynomial(&SINE), self);
                (sine, z.mul_add(z.mul_sub(z.polynomial(&COSINE), 0.5), 1.0))
            },
        )
    }

    /// The sine and cosine of `self`, which is at most π/4, plus a whole number of right angles.
    #[inline(always)]
    pub fn sin_cos_turned(self, right_angles: Self) -> (Self, Self) {
        let (sine, cosine) = self.sin_cos_small();
        let bits = right_angles + ROUNDER;
        let odd = bits.shift_left(63).bit_xor(1.0).lt(0.0);
        let half_turn = bits.shift_left(62);
        (odd.select(cosine, sine).times_sign(half_turn), odd.select(-sine, cosine).times_sign(half_turn))
    }

    #[inline(always)]
    pub fn sin_cos(self) -> (Self, Self) {
        let n = self.mul_add(FRAC_2_PI, ROUNDER) - ROUNDER;
        let (mut sine, mut cosine) = self.reduced(n, RIGHT_ANGLE).sin_cos_turned(n);
        // Beyond 2²⁵ the multiples of π/2 are no longer exact.
        let huge = self.abs().gt((1 << 25) as f64);
        if huge.any() {
            let mut values = [[0.0; MAX_LANES]; 2];
            self.store(&mut values[0]);
            sin_cos_of_each(&mut values);
            sine = huge.select(Self::load(&values[0]), sine);
            cosine = huge.select(Self::load(&values[1]), cosine);
        }
        (sine, cosine)
    }

    #[inline(always)]
    pub fn sin(self) -> Self {
        self.sin_cos().0
    }

    #[inline(always)]
    pub fn cos(self) -> Self {
        self.sin_cos().1
    }

    #[inline(always)]
    pub fn tan(self) -> Self {
        let (sine, cosine) = self.sin_cos();
        sine / cosine
    }

    /// The angle of (x, y) = (`x`, `self`) as a remainder of at most π/8, in radians, and a
    /// number of eighths of a turn, from 0 to 4. Their sum takes the sign of y.
    #[inline(always)]
    pub fn atan2_parts(self, x: Self) -> (Self, Self) {
        W::piece(
            #[inline(always)]
            || {
                let (a, b) = (self.abs(), x.abs());
                // The tangent is a/b, (a − b)/(a + b) or −b/a. A choice between a value and 0 is a cheap mask.
                let (flat, steep) = (a.le(b * (SQRT_2 - 1.0)), b.lt(a * (SQRT_2 - 1.0)));
                let divisor = steep.select(0.0, b) + flat.select(0.0, a);
                // The least denormal turns 0/0 into 0, and lets a NaN through.
                let t = (steep.select(0.0, a) - flat.select(0.0, b))
                    / Self::splat(f64::from_bits(1)).max(divisor);
                let z = t * t;
                let angle = (t * z).mul_add(z.polynomial(&ARCTANGENT), t);
                let from_vertical = flat.select(1.0, 0.0) + steep.select(0.0, 1.0);
                (angle.times_sign(x), 2.0 - from_vertical.times_sign(x))
            },
        )
    }

    #[inline(always)]
    pub fn atan2(self, x: Self) -> Self {
        let (angle, eighths) = self.atan2_parts(x);
        eighths.mul_add(FRAC_PI_4, eighths.mul_add(RIGHT_ANGLE[2] / 2.0, angle)).copysign(self)
    }

    #[inline(always)]
    pub fn atan(self) -> Self {
        self.atan2(Self::splat(1.0))
    }

    #[inline(always)]
    pub fn asin(self) -> Self {
        self.atan2(((1.0 - self) * (1.0 + self)).sqrt())
    }

    #[inline(always)]
    pub fn acos(self) -> Self {
        ((1.0 - self) * (1.0 + self)).sqrt().atan2(self)
    }

    /// 2ⁿ for a whole n from −1022 to 1023.
    #[inline(always)]
    fn power_of_two(self) -> Self {
        (self + (INTEGER + 1023.0)).shift_left(52)
    }

    /// The whole n and the small e for which exp x = 2ⁿ(1 + e).
    #[inline(always)]
    fn exp_parts(self) -> (Self, Self) {
        W::piece(
            #[inline(always)]
            || {
                // In this order a NaN passes through.
                let x = Self::splat(-750.0).max(Self::splat(750.0).min(self));
                let n = x.mul_add(LOG2_E, ROUNDER) - ROUNDER;
                let r = x.reduced(n, LOG_TWO);
                (n, (r * r).mul_add(r.polynomial(&EXPONENTIAL), r))
            },
        )
    }

    #[inline(always)]
    pub fn exp(self) -> Self {
        let (n, e) = self.exp_parts();
        // Two factors, so that the result overflows and underflows where it should.
        let half = n.mul_add(0.5, ROUNDER) - ROUNDER;
        (e + 1.0) * half.power_of_two() * (n - half).power_of_two()
    }

    /// exp x − 1, for x up to 700.
    #[inline(always)]
    fn exp_m1(self) -> Self {
        let (n, e) = self.exp_parts();
        let scale = n.power_of_two();
        scale.mul_add(e, scale - 1.0)
    }

    #[inline(always)]
    pub fn sinh(self) -> Self {
        let e = Self::splat(700.0).min(self.abs()).exp_m1();
        let mut value = 0.5 * (e + e / (e + 1.0));
        let huge = self.abs().gt(700.0);
        if huge.any() {
            value = huge.select(self.cosh(), value);
        }
        value.copysign(self)
    }

    #[inline(always)]
    pub fn cosh(self) -> Self {
        let e = self.abs().exp();
        0.5 * e + 0.5 / e
    }

    #[inline(always)]
    pub fn tanh(self) -> Self {
        let e = Self::splat(80.0).min(2.0 * self.abs()).exp_m1();
        (e / (e + 2.0)).copysign(self)
    }

    #[inline(always)]
    pub fn ln(self) -> Self {
        self.ln_of_sum(Self::splat(0.0))
    }

    /// ln(1 + x).
    #[inline(always)]
    pub fn ln_1p(self) -> Self {
        let sum = self + 1.0;
        sum.ln_of_sum(self.lt(1.0).select(self - (sum - 1.0), 0.0))
    }

    /// ln(`self` + `rest`), where `rest` is below the last place of `self`.
    #[inline(always)]
    fn ln_of_sum(self, rest: Self) -> Self {
        W::piece(
            #[inline(always)]
            || {
                let subnormal = self.lt(f64::MIN_POSITIVE);
                let x = subnormal.select(self * INTEGER, self);
                let exponent =
                    x.shift_right(52).bit_xor(INTEGER) - subnormal.select(INTEGER + 1075.0, INTEGER + 1023.0);
                let mantissa = x.bit_and(f64::from_bits((1 << 52) - 1)).bit_xor(1.0);
                let high = mantissa.gt(SQRT_2);
                let (n, m) = (high.select(exponent + 1.0, exponent), high.select(mantissa * 0.5, mantissa));
                let f = (m - 1.0) + rest * (-n.max(-1000.0).min(1000.0)).power_of_two();
                // ln(1 + f) = 2 atanh t, and 2t = f − t·f.
                let t = f / (f + 2.0);
                let z = t * t;
                let near_one = t.mul_add((z + z).mul_sub(z.polynomial(&AREA_TANGENT), f), f);
                let value = n.mul_add(LOG_TWO[0], n.mul_add(LOG_TWO[1] + LOG_TWO[2], near_one));
                let special = self.equals(0.0).select(f64::NEG_INFINITY, self.gt(0.0).select(self, f64::NAN));
                (self.gt(0.0) & self.is_finite()).select(value, special)
            },
        )
    }

    #[inline(always)]
    pub fn asinh(self) -> Self {
        let x = self.abs();
        // Beyond 1e9 the root equals x, and further out its square would overflow.
        let huge = x.gt(1e9);
        let excess = huge.select(x - 1.0, x + x * x / (1.0 + x.mul_add(x, 1.0).sqrt()));
        (excess.ln_1p() + huge.select(LN_2, 0.0)).copysign(self)
    }

    #[inline(always)]
    pub fn acosh(self) -> Self {
        let (huge, above_one) = (self.gt(1e9), self - 1.0);
        let excess = huge.select(above_one, above_one + (above_one * (self + 1.0)).sqrt());
        self.ge(1.0).select(excess.ln_1p() + huge.select(LN_2, 0.0), f64::NAN)
    }

    #[inline(always)]
    pub fn atanh(self) -> Self {
        let x = self.abs();
        (0.5 * ((x + x) / (1.0 - x)).ln_1p()).copysign(self)
    }

    /// `self` to a power that is not whole. The error grows with the logarithm of the result.
    #[inline(always)]
    pub fn powf(self, exponent: Self) -> Self {
        (self.ln() * exponent).exp()
    }

    #[inline(always)]
    pub fn signum(self) -> Self {
        Self::splat(1.0).copysign(self)
    }

    /// log₂ of a positive number, too low by at most 0.09: its bits, read as an integer.
    #[inline(always)]
    pub fn log2_rough(self) -> Self {
        (self.shift_right(12).bit_xor(INTEGER) - INTEGER).mul_sub(4096.0 / INTEGER, 1023.0)
    }

    /// 2ˣ within 1 %, for |x| up to 1000: the inverse of [`Self::log2_rough`], less its bias.
    #[inline(always)]
    pub fn exp2_rough(self) -> Self {
        let fraction = (self - ((self + ROUNDER) - ROUNDER)).abs();
        let x = (fraction * (1.0 - fraction)).neg_mul_add(0.344, self);
        (x + 1023.0).mul_add(INTEGER / 4096.0, INTEGER).shift_left(12)
    }
}

/// Replaces the angles in the first array by their sines, and puts their cosines in the second.
#[cold]
fn sin_cos_of_each([angles, cosines]: &mut [[f64; MAX_LANES]; 2]) {
    for (angle, cosine) in angles.iter_mut().zip(cosines) {
        (*angle, *cosine) = angle.sin_cos();
    }
}
