//! The integrals of a spheroid too flat or too long for the series, by Gauss-Legendre quadrature.

use std::f64::consts::PI;

use boaga_runtime::simd::{Lanes, Mask, Width};

use super::shape::Spheroid;
use crate::Error;
use crate::batch::{self, Solver};

/// A panel's half-length over its distance from the integrands' branch points. The error of 16
/// nodes is then about 3.6⁻³², or 10⁻¹⁸.
const PANEL: f64 = 0.6;

/// Newton's method ends on a step this small against the arc: the next would be below rounding.
const LAST_STEP: f64 = 1e-10;

/// Enough for bisection alone to end.
const MOST_STEPS: usize = 100;

/// Integrates along one great circle, from a given point of it.
pub struct Quadrature<'a, W: Width> {
    spheroid: &'a Spheroid,
    z: Lanes<W>,
    y: Lanes<W>,
    sin_alpha0: Lanes<W>,
}

impl<'a, W: Width> Quadrature<'a, W> {
    #[inline(always)]
    pub fn new(spheroid: &'a Spheroid, z: Lanes<W>, y: Lanes<W>, sin_alpha0: Lanes<W>) -> Self {
        Self { spheroid, z, y, sin_alpha0 }
    }

    /// z and y after the arc `sigma`.
    #[inline(always)]
    fn after(&self, sigma: Lanes<W>) -> (Lanes<W>, Lanes<W>) {
        let (sine, cosine) = sigma.sin_cos();
        (self.z.mul_add(cosine, self.y * sine), self.y.mul_sub(cosine, self.z * sine))
    }

    /// The integrals from 0 to `sigma`, which is at most π, of the values of `integrand(z, cos²β, w)`.
    #[inline(always)]
    pub fn sum<const N: usize>(
        &self,
        sigma: Lanes<W>,
        integrand: impl Fn(Lanes<W>, Lanes<W>, Lanes<W>) -> [Lanes<W>; N],
    ) -> [Lanes<W>; N] {
        let (rule, zero) = (self.spheroid.series.gauss_rule::<W>(), Lanes::splat(0.0));
        let panels = panels(self.spheroid);
        let half_panel = sigma / (2 * panels) as f64;
        let mut offsets = [(zero, zero); 8];
        for (offset, node) in offsets.iter_mut().zip(rule.nodes) {
            *offset = (half_panel * node).sin_cos();
        }
        let (mut totals, mut lost) = ([zero; N], [zero; N]);
        for panel in 0..panels {
            let (z, y) = self.after(half_panel * (2 * panel + 1) as f64);
            // Kahan's summation, as there may be hundreds of panels.
            let mut sums = lost;
            for node in 0..2 * offsets.len() {
                let (sine, cosine) = offsets[node / 2];
                let sine = if node % 2 == 0 { sine } else { -sine };
                let (z, y) = (z.mul_add(cosine, y * sine), y.mul_sub(cosine, z * sine));
                let cos_squared = y.mul_add(y, self.sin_alpha0 * self.sin_alpha0);
                let values = integrand(z, cos_squared, self.spheroid.speed(z, y, self.sin_alpha0));
                for (sum, value) in sums.iter_mut().zip(values) {
                    *sum = value.mul_add(rule.weights[node / 2], *sum);
                }
            }
            for i in 0..N {
                let total = totals[i] + sums[i];
                (totals[i], lost[i]) = (total, sums[i] - (total - totals[i]));
            }
        }
        for i in 0..N {
            totals[i] = totals[i].mul_add(half_panel, lost[i] * half_panel);
        }
        totals
    }

    /// The length, the lag and the spread of an arc of at most π.
    #[inline(always)]
    pub fn to(&self, sigma: Lanes<W>) -> [Lanes<W>; 3] {
        batch::nested(&Integrate(self.spheroid), [self.z, self.y, self.sin_alpha0, sigma])
    }

    /// The arc of any `length`, by Newton's method within a bracket. NaN if that fails.
    #[inline(always)]
    pub fn reach(&self, length: Lanes<W>) -> Reach<W> {
        let period = self.to(Lanes::splat(PI));
        let half_turns = (length / period[0]).round();
        // Only a length whose last digit is over a period can leave more than half of one.
        let rest = half_turns.neg_mul_add(period[0], length).min(period[0]).max(-period[0]);
        let (mut low, mut high) = (Lanes::splat(-PI), Lanes::splat(PI));
        let (mut sigma, mut steps) = (rest / period[0] * PI, 0);
        loop {
            let ([reached, lag, spread], (z, y)) = (self.to(sigma), self.after(sigma));
            let speed = self.spheroid.speed(z, y, self.sin_alpha0);
            let step = (rest - reached) / speed;
            let open = step.abs().gt(sigma.abs().mul_add(LAST_STEP, f64::MIN_POSITIVE));
            steps += 1;
            if !open.any() || steps == MOST_STEPS {
                let scale = step * self.spheroid.e2();
                return Reach {
                    half_turns,
                    rest: open.select(f64::NAN, sigma + step),
                    lag: half_turns.mul_add(period[1], lag + scale * self.sin_alpha0 / (speed + 1.0)),
                    spread: half_turns.mul_add(period[2], spread + scale * z * z / speed),
                };
            }
            (low, high) = (step.gt(0.0).select(sigma, low), step.gt(0.0).select(high, sigma));
            // A step that crosses most of the bracket could start a slow cycle.
            let is_modest = step.abs().lt((high - low) * 0.75);
            sigma = open.select(is_modest.select(sigma + step, (low + high) * 0.5), sigma);
        }
    }
}

/// An arc of σ = π·`half_turns` + `rest`, with its integrals.
pub struct Reach<W: Width> {
    pub half_turns: Lanes<W>,
    pub rest: Lanes<W>,
    pub lag: Lanes<W>,
    pub spread: Lanes<W>,
}

/// The number of panels for an arc of π. It depends on the spheroid alone, so no lane affects another.
fn panels(spheroid: &Spheroid) -> usize {
    // w vanishes no nearer to the real axis of σ than this.
    let clearance = ((2.0 - spheroid.f) / spheroid.f).abs().ln() / 2.0;
    (PI / (2.0 * PANEL * clearance)).ceil().max(1.0) as usize
}

/// [`Quadrature::to`] as a solver of its own, so that it is compiled once for all that use it.
struct Integrate<'a>(&'a Spheroid);

impl Solver<4, 3> for Integrate<'_> {
    type Answer = [f64; 3];
    const INTERLEAVE: usize = 1;

    #[inline(always)]
    fn solve<W: Width>(&self, [z, y, sin_alpha0, sigma]: [Lanes<W>; 4]) -> ([Lanes<W>; 3], Mask<W>) {
        let (e2, least) = (self.0.e2(), self.0.least_speed());
        // Only the excess of w over its least value is summed, so the sum's rounding shrinks with e².
        let [excess, lag, spread] = Quadrature::new(self.0, z, y, sin_alpha0).sum(
            sigma,
            #[inline(always)]
            |z, cos_squared, w| {
                [if e2 > 0.0 { z * z } else { cos_squared } / (w + least), 1.0 / (w + 1.0), z * z / w]
            },
        );
        ([sigma.mul_add(least, excess * e2.abs()), lag * e2 * sin_alpha0, spread * e2], excess.is_finite())
    }

    fn answer(values: [f64; 3]) -> [f64; 3] {
        values
    }

    fn explain(&self, [.., sigma]: [f64; 4]) -> Result<[f64; 3], Error> {
        Err(Error::Invalid { name: "arc", value: sigma, expected: "finite" })
    }
}
