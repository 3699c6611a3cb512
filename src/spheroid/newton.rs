//! The inverse problem away from the antipode, where λ(ω) is so nearly ω that a series for the
//! lag and one step of Newton's method reach the last digit.

use boaga_runtime::simd::{Lanes, Mask, Width};

use super::arc::Arc;
use super::ends::{Ends, Half, cos_of_whole, longitude_difference};
use super::search::Search;
use super::shape::Spheroid;
use super::tiny::Tiny;
use super::wanted::Wanted;
use crate::batch::{self, Solver};
use crate::{Error, Position};

/// Geodesics cross within πf of the antipode. Lines that end within this many times f of it are
/// left to the search: one in a thousand on the Earth.
const ANTIPODAL: f64 = 20.0;

/// The same for a sphere, on which the antipode itself is the only hard place.
const LEAST_ANTIPODAL: f64 = 1e-3;

/// A step leaves an error of about 2f(step/sin σ)². This keeps that below 0.4 nm on the Earth.
const LAST_STEP: f64 = 3e-17;

/// Even at the rim of the antipodal region three are enough.
const MOST_STEPS: usize = 4;

pub struct Newton<'a> {
    pub spheroid: &'a Spheroid,
    pub wanted: Wanted,
}

#[derive(Clone, Copy)]
struct Solution<W: Width> {
    half_omega: Half<W>,
    distance: Lanes<W>,
    is_found: Mask<W>,
}

impl Solver<4, 3> for Newton<'_> {
    type Answer = [f64; 3];

    #[inline(always)]
    fn solve<W: Width>(&self, row: [Lanes<W>; 4]) -> ([Lanes<W>; 3], Mask<W>) {
        let (latitudes, lambda) = ([row[0], row[2]], longitude_difference(row[1], row[3]));
        let tiny = Tiny { spheroid: self.spheroid, wanted: self.wanted, latitudes, lambda };
        // Each lane takes its own method, and one that no lane needs is skipped.
        let is_tiny = tiny.holds();
        let (mut answer, mut is_found) = ([lambda; 3], is_tiny);
        if !is_tiny.all() {
            (answer, is_found) = self.on_sphere(row, lambda);
        }
        if is_tiny.any() {
            answer = is_tiny.select_each(tiny.answer(), answer);
        }
        (answer, is_found)
    }

    fn answer(values: [f64; 3]) -> [f64; 3] {
        values
    }

    fn explain(&self, row: [f64; 4]) -> Result<[f64; 3], Error> {
        batch::one(&Search { spheroid: self.spheroid, wanted: self.wanted }, row)
    }
}

impl Newton<'_> {
    #[inline(always)]
    fn on_sphere<W: Width>(&self, row: [Lanes<W>; 4], lambda: Lanes<W>) -> ([Lanes<W>; 3], Mask<W>) {
        let is_valid = Position::is_valid(row[0], row[1]) & Position::is_valid(row[2], row[3]);
        let ends = Ends::spanning(self.spheroid, [row[0], row[2]], lambda);
        let is_short = self.is_short(&ends, row[2] - row[0]);
        let mut line = Solution { half_omega: ends.half_lambda, distance: ends.rise, is_found: is_short };
        if is_short.any() {
            let short = self.spheroid.series.short_inverse(
                ends.z,
                ends.speeds,
                ends.half_lambda,
                ends.cosines(),
                ends.rise,
            );
            (line.half_omega, line.distance) = (short.half, short.length * self.spheroid.a);
        }
        if !is_short.all() {
            let long = self.long_line(&ends, is_valid & !is_short);
            if !(is_short | long.is_found).any() {
                return ([lambda; 3], is_short);
            }
            line = Solution {
                half_omega: is_short.select_each(line.half_omega, long.half_omega),
                distance: is_short.select(line.distance, long.distance),
                is_found: is_short | long.is_found,
            };
        }
        (self.wanted.of(self.spheroid, &ends, line.half_omega, line.distance), is_valid & line.is_found)
    }

    /// By the chord on the sphere with ω = λ.
    #[inline(always)]
    fn is_short<W: Width>(&self, ends: &Ends<W>, climb: Lanes<W>) -> Mask<W> {
        let (sine, limit) = (ends.half_lambda[0], self.spheroid.series.short_chord);
        let chord_squared = (ends.cosines() * 4.0).mul_add(sine * sine, ends.rise * ends.rise);
        // The rise is small between opposite poles too.
        chord_squared.le(limit * limit) & climb.abs().lt(90.0)
    }

    /// Iterates until the lanes in `needed` are done. A lane that is done keeps its lag, and so
    /// repeats its answer bit for bit while the others go on.
    #[inline(always)]
    fn long_line<W: Width>(&self, ends: &Ends<W>, needed: Mask<W>) -> Solution<W> {
        let (spheroid, mut steps) = (self.spheroid, 0);
        let (mut lag, is_antipodal) = self.first_lag(ends);
        let needed = needed & !is_antipodal;
        if !needed.any() {
            return Solution { half_omega: ends.half_lambda, distance: lag, is_found: needed };
        }
        loop {
            let half = spheroid.series.slight_turn(ends.half_lambda[0], ends.half_lambda[1], lag * 0.5);
            let (arc, cosecant) = ends.arc(half);
            let integrals = arc.integrals_by_series(spheroid);
            let shortfall = integrals.lag - lag;
            let step = shortfall / ends.slope(spheroid, &arc, cosecant, integrals.spread);
            let relative = step * cosecant;
            let is_done = (relative * relative * spheroid.f.abs()).le(LAST_STEP);
            steps += 1;
            if !(needed & !is_done).any() || steps == MOST_STEPS {
                // ds/dλ = a sin α₀, taken halfway through the step.
                let half_step = step * 0.5;
                let rate = bend(ends, half, &arc, cosecant).mul_add(half_step, arc.sin_alpha0);
                return Solution {
                    half_omega: [
                        half[1].mul_add(half_step, half[0]),
                        half[0].neg_mul_add(half_step, half[1]),
                    ],
                    distance: (shortfall * spheroid.a).mul_add(rate, integrals.distance),
                    is_found: needed & is_done,
                };
            }
            lag = is_done.select(lag, lag + step);
        }
    }

    /// The lag by its series, and the lanes too near the antipode for that.
    #[inline(always)]
    fn first_lag<W: Width>(&self, ends: &Ends<W>) -> (Lanes<W>, Mask<W>) {
        let (arc, cosecant) = ends.arc(ends.half_lambda);
        let Arc { kappa, z, y, sigma, cos_sigma, sin_alpha0, .. } = arc;
        let bend = bend(ends, ends.half_lambda, &arc, cosecant);
        let lag = self.spheroid.series.first_lag(kappa, z, y, sigma, cos_sigma, cosecant, sin_alpha0, bend);
        (lag, cos_sigma.lt(0.0) & arc.sin_sigma.lt(ANTIPODAL * self.spheroid.f.abs() + LEAST_ANTIPODAL))
    }
}

/// d(sin α₀)/dω, from sin α₀ sin σ = cos β₁ cos β₂ sin ω and dσ/dω = sin α₀.
#[inline(always)]
fn bend<W: Width>(ends: &Ends<W>, half: Half<W>, arc: &Arc<W>, cosecant: Lanes<W>) -> Lanes<W> {
    (arc.sin_alpha0 * arc.sin_alpha0).neg_mul_add(arc.cos_sigma, ends.cosines() * cos_of_whole(half))
        * cosecant
}
