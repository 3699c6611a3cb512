//! The first zero of a signal within a step, found on its polynomial.

use super::super::program::{MAX_ORDER, Signal};
use super::super::simd::Lane;

/// A signal is taken to be uncertain by this share of its size.
pub const NOISE: f64 = 4.0 * f64::EPSILON;

/// A signal that is exactly zero, as on a plane of symmetry, must get this far from it to have crossed.
const LEAST_NOISE: f64 = 1e-150;

/// Only a zero of high multiplicity is approached this slowly, and by then it is within the noise.
const MAX_ADVANCES: usize = 200_000;

/// A signal over one step, as a polynomial on the interval from 0 to 1.
pub struct Polynomial {
    terms: [f64; MAX_ORDER + 1],
    count: usize,
    noise: f64,
}

impl Polynomial {
    /// `signal` over a step of `t` units.
    pub fn new(signal: &Signal, [frame, series]: [Lane; 2], order: usize, t: f64) -> Self {
        let (mut terms, mut power) = ([0.0; MAX_ORDER + 1], 1.0);
        terms[0] = frame.get(signal.value as usize);
        for (k, term) in terms.iter_mut().enumerate().take(order + 1).skip(1) {
            power *= t;
            let coefficient = series.get(signal.series as usize + k);
            // The power may overflow where the series has ended.
            *term = if coefficient == 0.0 { 0.0 } else { coefficient * power };
        }
        let noise = NOISE * (terms[0].abs() + frame.get(signal.scale as usize)) + LEAST_NOISE;
        Self { terms, count: order + 1, noise }
    }

    /// Where the signal has clearly left the side that has the sign of `side`.
    pub fn crossing(&mut self, side: f64) -> Option<f64> {
        let terms = &mut self.terms[..self.count];
        terms.iter_mut().for_each(|term| *term *= side.signum());
        terms[0] += self.noise;
        first_zero(terms, 0.0)
    }

    /// Where the signal first reaches or touches zero. `side` is the sign that it has had so far.
    /// That is 0 while it has been zero since the path's start, which does not count.
    pub fn zero(&mut self, side: &mut f64) -> Option<f64> {
        let noise = self.noise;
        let mut terms = &mut self.terms[..self.count];
        if *side == 0.0 {
            // A zero at the start is divided out.
            let first = terms.iter().position(|term| term.abs() > noise)?;
            terms = &mut terms[first..];
            *side = terms[0].signum();
        }
        terms.iter_mut().for_each(|term| *term *= *side);
        first_zero(terms, noise)
    }
}

/// The first place from 0 to 1 where a polynomial is not positive, or has a minimum within `touch`.
///
/// It advances as far as a parabola that lies below the polynomial stays positive. So it never
/// steps over a zero, and nears a simple one as fast as Newton's method.
fn first_zero(terms: &[f64], touch: f64) -> Option<f64> {
    // Scaled, so that the squares below neither overflow nor underflow.
    let size = terms.iter().fold(f64::MIN_POSITIVE, |size, term| size.max(term.abs()));
    let bending = terms.iter().enumerate().skip(2).map(|(k, term)| (k * (k - 1)) as f64 * term.abs());
    let bending = bending.sum::<f64>() / size;
    let (mut x, mut was_falling) = (0.0, false);
    for _ in 0..MAX_ADVANCES {
        let (mut value, mut slope) = (0.0, 0.0);
        for term in terms.iter().rev() {
            (value, slope) = (value * x + term, slope * x + value);
        }
        if value <= 0.0 || (value <= touch && slope >= 0.0 && was_falling) {
            return Some(x);
        }
        let (value, slope) = (value / size, slope / size);
        let root = (slope * slope + 2.0 * bending * value).sqrt();
        let advance = if slope < 0.0 { 2.0 * value / (root - slope) } else { (root + slope) / bending };
        if advance.is_nan() || x + advance > 1.0 {
            return None;
        }
        if x + advance == x {
            return Some(x);
        }
        (x, was_falling) = (x + advance, slope < 0.0);
    }
    Some(x)
}
