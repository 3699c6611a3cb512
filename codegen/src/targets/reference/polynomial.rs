//! Polynomials at 256 bits, and their zeros.

use rug::Float;

use super::precise::float;

/// A zero is found to this share of a step.
const RESOLUTION: f64 = 1e-40;

/// Only a zero of very high multiplicity is approached this slowly.
const MAX_ADVANCES: usize = 20_000;

/// The terms, from the constant up.
pub struct Polynomial(pub Vec<Float>);

impl Polynomial {
    /// The value and the derivative at `x`.
    pub fn at(&self, x: &Float) -> (Float, Float) {
        let horner = |(value, slope): (Float, Float), term: &Float| {
            let slope = slope * x + &value;
            (value * x + term, slope)
        };
        self.0.iter().rev().fold((float(0), float(0)), horner)
    }

    /// How far it can move from its constant term, anywhere in the complex disc of radius |`h`|.
    pub fn range(&self, h: &Float) -> Float {
        self.0[1..].iter().rev().fold(float(0), |sum, term| (sum + &*term.as_abs()) * &*h.as_abs())
    }

    /// The greatest |h| for which each of the last two terms stays within `allowed`.
    pub fn reach(&self, allowed: &Float) -> Float {
        let of_term = |k: usize| match &self.0[k] {
            term if !term.is_finite() => float(0),
            term if term.is_zero() => float(f64::INFINITY),
            term => float(allowed / term).abs().root(k as u32),
        };
        of_term(self.0.len() - 1).min(&of_term(self.0.len() - 2))
    }

    /// The first share of the step `h` at which `offset` plus `sign` times this is not positive, or
    /// has a minimum within `touch` of zero.
    ///
    /// It advances as far as a parabola that lies below stays positive, and so steps over no zero.
    pub fn first_zero(&self, (offset, sign): (&Float, i32), h: &Float, touch: &Float) -> Option<Float> {
        let start = float(&self.0[0] * sign) + offset;
        if start > self.range(h) + touch {
            return None;
        }
        let mut power = float(sign);
        let scaled = self.0[1..].iter().map(|term| {
            power *= h;
            float(term * &power)
        });
        let scaled = Self([start].into_iter().chain(scaled).collect());
        let bending = (2..scaled.0.len()).map(|k| scaled.0[k].clone().abs() * (k * (k - 1)) as u32);
        let (bending, mut x, mut was_falling) = (bending.fold(float(0), |sum, x| sum + x), float(0), false);
        for _ in 0..MAX_ADVANCES {
            let (value, slope) = scaled.at(&x);
            if value <= 0 || (value <= *touch && slope >= 0 && was_falling) {
                break;
            }
            was_falling = slope < 0;
            let root = (slope.clone().square() + float(&bending * &value) * 2u32).sqrt();
            let advance = if was_falling { value * 2u32 / (root - slope) } else { (root + slope) / &bending };
            x += &advance;
            if x.is_nan() || x > 1 {
                return None;
            }
            if was_falling && advance <= float(&x * RESOLUTION) {
                break;
            }
        }
        Some(x)
    }
}
