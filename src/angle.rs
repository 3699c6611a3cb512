//! Angles in degrees. They are reduced exactly, so a right angle has a cosine of exactly 0.

use boaga_runtime::simd::{Lanes, MAX_LANES, Width};

pub const RADIANS_PER_DEGREE: f64 = std::f64::consts::PI / 180.0;
pub const DEGREES_PER_RADIAN: f64 = 180.0 / std::f64::consts::PI;

/// Below this, whole multiples of 90° are exact even with no fused multiply-add.
const MODERATE: f64 = (1u64 << 45) as f64;

/// Adding this, and taking it away again, rounds to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// Lanes that hold angles in degrees.
pub trait Degrees: Sized {
    /// The same angle, less some whole turns if it is huge.
    fn moderate_degrees(self) -> Self;

    /// The same angle within ±180°.
    fn wrap_degrees(self) -> Self;

    /// The same angle within ±180°, if it is within ±500°.
    fn wrap_near_degrees(self) -> Self;

    /// For an angle within ±90°. The cosine is not negative, even as a zero.
    fn sin_cos_latitude(self) -> (Self, Self);

    /// For an angle within ±180°. The sine has its sign, even as a zero.
    fn sin_cos_wrapped(self) -> (Self, Self);

    fn sin_cos_degrees(self) -> (Self, Self);

    /// The angle of (x, y) = (`x`, `self`), within ±180°.
    fn atan2_degrees(self, x: Self) -> Self;

    /// `self − start` within ±180°, rounded, and what the rounding left out.
    fn degrees_from(self, start: Self) -> (Self, Self);
}

impl<W: Width> Degrees for Lanes<W> {
    #[inline(always)]
    fn moderate_degrees(self) -> Self {
        let huge = self.abs().gt(MODERATE);
        if !huge.any() {
            return self;
        }
        let mut angles = [0.0; MAX_LANES];
        self.store(&mut angles);
        drop_turns(&mut angles);
        huge.select(Self::load(&angles), self)
    }

    #[inline(always)]
    fn wrap_degrees(self) -> Self {
        if self.abs().le(180.0).all() {
            return self;
        }
        // The count of turns may be off by one next to a half turn.
        self.moderate_degrees().wrap_near_degrees().wrap_near_degrees()
    }

    #[inline(always)]
    fn wrap_near_degrees(self) -> Self {
        // Not fused: the rounded product is ½ at 180° exactly, and more for any greater angle.
        ((self * (1.0 / 360.0) + ROUNDER) - ROUNDER).neg_mul_add(360.0, self)
    }

    #[inline(always)]
    fn sin_cos_latitude(self) -> (Self, Self) {
        let (sine, cosine) = sin_cos_of_complements(self.abs(), 90.0 - self.abs());
        (sine.times_sign(self), cosine)
    }

    #[inline(always)]
    fn sin_cos_wrapped(self) -> (Self, Self) {
        let (size, complement) = (self.abs(), 90.0 - self.abs());
        let (sine, cosine) = sin_cos_of_complements(size.min(180.0 - size), complement.abs());
        (sine.times_sign(self), cosine.times_sign(complement))
    }

    #[inline(always)]
    fn sin_cos_degrees(self) -> (Self, Self) {
        let angle = self.moderate_degrees();
        let right_angles = angle.mul_add(1.0 / 90.0, ROUNDER) - ROUNDER;
        (right_angles.neg_mul_add(90.0, angle) * RADIANS_PER_DEGREE).sin_cos_turned(right_angles)
    }

    #[inline(always)]
    fn atan2_degrees(self, x: Self) -> Self {
        let (angle, eighths) = self.atan2_parts(x);
        angle.mul_add(DEGREES_PER_RADIAN, eighths * 45.0).copysign(self)
    }

    #[inline(always)]
    fn degrees_from(self, start: Self) -> (Self, Self) {
        let (difference, error) = two_sum(self.wrap_degrees(), -start.wrap_degrees());
        let (difference, error) = two_sum(difference.wrap_near_degrees(), error);
        let beyond = difference.abs().equals(180.0) & (error * difference).gt(0.0);
        (beyond.select(-difference, difference), error)
    }
}

/// The sines of two positive angles that add up to 90°, of which the lesser is exact.
#[inline(always)]
fn sin_cos_of_complements<W: Width>(angle: Lanes<W>, complement: Lanes<W>) -> (Lanes<W>, Lanes<W>) {
    let (lesser, greater) = (angle.min(complement) * RADIANS_PER_DEGREE).sin_cos_small();
    let is_steep = complement.lt(angle);
    (is_steep.select(greater, lesser), is_steep.select(lesser, greater))
}

/// The rounded sum and its error (Knuth).
#[inline(always)]
pub fn two_sum<W: Width>(a: Lanes<W>, b: Lanes<W>) -> (Lanes<W>, Lanes<W>) {
    let sum = a + b;
    let part = sum - a;
    (sum, (a - (sum - part)) + (b - part))
}

#[cold]
fn drop_turns(angles: &mut [f64; MAX_LANES]) {
    angles.iter_mut().for_each(|angle| *angle %= 360.0);
}
