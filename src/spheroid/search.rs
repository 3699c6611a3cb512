//! The inverse problem in every case, by Newton's method inside a bracket.
//!
//! As ω goes from 0 to π so does λ, and it takes each value below π once: a geodesic is shortest
//! until it meets the opposite parallel (oblate) or the opposite meridian (prolate). So the root
//! is unique, and its line is the shortest. The unknown is tan(ω/2). Near the antipode all the
//! action may lie within 10⁻³⁰ of π, so the bracket is halved by its geometric mean.

use std::f64::consts::PI;

use boaga_runtime::simd::{Lanes, Mask, Width};

use super::ends::{Ends, Half};
use super::shape::Spheroid;
use super::wanted::Wanted;
use crate::batch::Solver;
use crate::{Error, Position};

/// The tangent that stands for ω = π, far beyond any root's.
const STRAIGHT: f64 = 1e60;

/// An angle of no account beside any that matters.
const NEGLIGIBLE: f64 = 1e-40;

/// The most by which rounding can swell the residual, in units of its terms' last place.
const NOISE: f64 = 64.0;

/// A step that changes the tangent by less than this share leaves an error below rounding, and so is taken
/// without a further trial.
const LAST_STEP: f64 = 7e-9;

/// Bisection alone takes 60, and a step of Newton's must halve the residual to earn another.
const MOST_STEPS: usize = 200;

/// Enough to bring the astroid's root within 10⁻⁶ of itself.
const ASTROID_STEPS: usize = 3;

pub struct Search<'a> {
    pub spheroid: &'a Spheroid,
    pub wanted: Wanted,
}

/// The geodesic for one value of ω.
struct Trial<W: Width> {
    half_omega: Half<W>,
    /// To the given end, to the first order in the residual.
    distance: Lanes<W>,
    /// By how much its λ is too great.
    residual: Lanes<W>,
    /// dλ/dω.
    slope: Lanes<W>,
    /// The last place of the residual's terms; negative if it is not a shortest line.
    rounding: Lanes<W>,
}

impl Solver<4, 3> for Search<'_> {
    type Answer = [f64; 3];

    #[inline(always)]
    fn solve<W: Width>(&self, row: [Lanes<W>; 4]) -> ([Lanes<W>; 3], Mask<W>) {
        let is_valid = Position::is_valid(row[0], row[1]) & Position::is_valid(row[2], row[3]);
        let ends = Ends::new(self.spheroid, row);
        let [sine, cosine] = ends.half_lambda;
        let (trial, is_found) = self.root(&Ends { half_lambda: [sine.abs(), cosine], ..ends }, is_valid);
        let half = [trial.half_omega[0].copysign(sine), trial.half_omega[1]];
        // Where the arc underflows, its last correction may be all that is left.
        (self.wanted.of(self.spheroid, &ends, half, trial.distance.max(0.0)), is_found)
    }

    fn answer(values: [f64; 3]) -> [f64; 3] {
        values
    }

    fn explain(&self, row: [f64; 4]) -> Result<[f64; 3], Error> {
        Err(Position::fault_of_pair(row))
    }
}

impl Search<'_> {
    /// For an eastward line. A lane that is done keeps its tangent, and so repeats its answer.
    #[inline(always)]
    fn root<W: Width>(&self, ends: &Ends<W>, needed: Mask<W>) -> (Trial<W>, Mask<W>) {
        let (mut low, mut high) = (Lanes::splat(1.0 / STRAIGHT), Lanes::splat(STRAIGHT));
        let (mut tangent, mut last_miss) = (self.first_tangent(ends), Lanes::splat(f64::INFINITY));
        let (mut is_open, mut last_step, mut steps) = (needed, Lanes::splat(0.0), 0);
        loop {
            let trial = self.trial(ends, tangent);
            let (miss, falls_short) = (trial.residual.abs(), trial.residual.lt(0.0));
            (low, high) = (falls_short.select(tangent, low), falls_short.select(high, tangent));
            let half_step = trial.residual / trial.slope * -0.5;
            let newton = (tangent + half_step) / half_step.neg_mul_add(tangent, 1.0);
            let is_inside = newton.gt(low) & newton.lt(high);
            // Within the noise, one more step is all that can help.
            let noise = trial.rounding * NOISE;
            let is_near = miss.le(noise);
            let is_met = miss.le(trial.rounding);
            let is_last = is_open & !is_met & is_inside & (newton - tangent).abs().lt(tangent * LAST_STEP);
            last_step = is_last.select(half_step, last_step);
            is_open = is_open & !(is_met | is_last | is_near & (last_miss.le(noise) | !is_inside));
            steps += 1;
            if !is_open.any() || steps == MOST_STEPS {
                let [sine, cosine] = trial.half_omega;
                let half_omega = [cosine.mul_add(last_step, sine), sine.neg_mul_add(last_step, cosine)];
                return (Trial { half_omega, ..trial }, needed & !is_open);
            }
            let trusts_newton = is_inside & (is_near | miss.lt(last_miss * 0.5));
            tangent = is_open.select(trusts_newton.select(newton, (low * high).sqrt()), tangent);
            last_miss = trusts_newton.select(miss, f64::INFINITY);
        }
    }

    #[inline(always)]
    fn trial<W: Width>(&self, ends: &Ends<W>, tangent: Lanes<W>) -> Trial<W> {
        let (spheroid, is_straight) = (self.spheroid, tangent.ge(STRAIGHT));
        let cosine = 1.0 / tangent.mul_add(tangent, 1.0).sqrt();
        let half_omega = [is_straight.select(1.0, tangent * cosine), is_straight.select(0.0, cosine)];
        let (arc, cosecant) = ends.arc(half_omega);
        let integrals = arc.integrals(spheroid);
        let slope = ends.slope(spheroid, &arc, cosecant, integrals.spread);

        let ([sine, cosine], [given_sine, given_cosine]) = (half_omega, ends.half_lambda);
        let (ahead, behind) = (sine * given_cosine, cosine * given_sine);
        let lead = (ahead - behind).atan2(cosine.mul_add(given_cosine, sine * given_sine));
        let residual = lead.mul_sub(2.0, integrals.lag);
        let terms = (sine * cosine).mul_add(slope.abs(), ahead + behind) + integrals.lag.abs();
        // On a prolate spheroid a meridian past its conjugate point reaches the end too.
        let is_spurious = is_straight & (slope * spheroid.f.min(0.0)).gt(0.0);
        Trial {
            half_omega,
            distance: (residual * spheroid.a).neg_mul_add(arc.sin_alpha0, integrals.distance),
            residual,
            slope,
            rounding: is_spurious.select(-1.0, terms.mul_add(f64::EPSILON / 2.0, NEGLIGIBLE)),
        }
    }

    /// Near the antipode the lag is F sin α₁ for a nearly constant F, and the sphere is nearly a
    /// plane (Karney, section 5). Far from it, this tends to the sphere's own ω = λ.
    #[inline(always)]
    fn first_tangent<W: Width>(&self, ends: &Ends<W>) -> Lanes<W> {
        let (spheroid, [sine, cosine]) = (self.spheroid, ends.half_lambda);
        let cos_beta = (ends.cos_beta[0] + ends.cos_beta[1]) * 0.5;
        let mean_speed = (cos_beta.mul_add(cos_beta, 1.0) * 0.5).neg_mul_add(spheroid.e2(), 1.0).sqrt();
        let most_lag = cos_beta * (PI * spheroid.e2().abs()) / (mean_speed + 1.0);
        let (west, north) = (cosine.atan2(sine).mul_add(2.0, NEGLIGIBLE), ends.tilt.abs() / cos_beta);
        let is_oblate = spheroid.f >= 0.0;
        let (along, across) = if is_oblate { (west, north) } else { (north, west) };
        let ratio = most_lag / astroid(along, across + NEGLIGIBLE, most_lag) + 1.0;
        let tangent = if is_oblate { sine * ratio / cosine } else { sine / (ratio * cosine) };
        tangent.min(STRAIGHT)
    }
}

/// The positive root k of along²/(size + k)² + across²/k² = 1 (Karney, eq. 55).
///
/// The reciprocal root of the left side is concave and nearly linear, so Newton's method climbs
/// quickly from a lower bound. The third bound serves near the astroid's cusp.
#[inline(always)]
fn astroid<W: Width>(along: Lanes<W>, across: Lanes<W>, size: Lanes<W>) -> Lanes<W> {
    let inside = across * size / ((size - along) * (size + along) * 2.0).max(0.0).sqrt();
    let at_cusp = ((across * across * size * 0.25).log2_rough() / 3.0).exp2_rough();
    let mut k = inside.min(at_cusp).max(along - size).max(across);
    for _ in 0..ASTROID_STEPS {
        let (near, far) = (1.0 / k, 1.0 / (size + k));
        let (p, q) = (along * far, across * near);
        let norm_squared = p.mul_add(p, q * q);
        k = (k + (norm_squared.sqrt() - 1.0) * norm_squared / (p * p).mul_add(far, q * q * near)).max(across);
    }
    k
}
