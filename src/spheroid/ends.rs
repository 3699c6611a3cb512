//! Two given points, and the great circle between them for any difference of longitude ω.
//!
//! Every method of the inverse problem looks for ω, and holds it by the sine and cosine of its
//! half. They keep their digits both near 0 and near π, and no order or sign needs normalising.

use boaga_runtime::simd::{Lanes, Width};

use super::arc::{Arc, Parallel};
use super::shape::Spheroid;
use crate::angle::{Degrees, RADIANS_PER_DEGREE};

/// Two ends that are both on a pole are moved this far down their meridians. Its square is 0.
const OFF_POLE: f64 = 1e-200;

/// Opposite latitudes are made to differ by this much of cos β. Of two equally short lines, that
/// chooses the one on the start's side of the equator; and it makes λ a continuous function of ω.
const ASYMMETRY: f64 = 1e-30;

/// Keeps 1/sin σ finite where the square of the sine underflows.
const LEAST_SINE: f64 = 1e-150;

/// The sine and cosine of half an angle.
pub type Half<W> = [Lanes<W>; 2];

/// The ends of a line.
#[derive(Clone, Copy)]
pub struct Ends<W: Width> {
    pub z: [Lanes<W>; 2],
    pub cos_beta: [Lanes<W>; 2],
    pub speeds: [Lanes<W>; 2],
    /// sin(β₂ − β₁).
    pub rise: Lanes<W>,
    /// sin(β₂ + β₁), which is never 0.
    pub tilt: Lanes<W>,
    /// λ within ±180°.
    pub lambda: Lanes<W>,
    pub half_lambda: Half<W>,
}

impl<W: Width> Ends<W> {
    #[inline(always)]
    pub fn new(spheroid: &Spheroid, [latitude1, longitude1, latitude2, longitude2]: [Lanes<W>; 4]) -> Self {
        Self::spanning(spheroid, [latitude1, latitude2], longitude_difference(longitude1, longitude2))
    }

    #[inline(always)]
    pub fn spanning(spheroid: &Spheroid, [latitude1, latitude2]: [Lanes<W>; 2], lambda: Lanes<W>) -> Self {
        let (start, end) = (Parallel::new(spheroid, latitude1), Parallel::new(spheroid, latitude2));
        let (sine, cosine) = (lambda * 0.5).sin_cos_latitude();
        let shift = (start.cos_beta + end.cos_beta).equals(0.0).select(OFF_POLE, 0.0);
        let cos_beta = [start.cos_beta + shift, end.cos_beta + shift];
        // Not fused, so that equal and opposite latitudes give exactly 0.
        let (second, first) = (end.z * cos_beta[0], start.z * cos_beta[1]);
        let (tilt, least) = (second + first, cos_beta[0] * ASYMMETRY);
        let side = tilt.equals(0.0).select(latitude1, tilt);
        // The difference of near latitudes is exact, and gives a short line its azimuth in full.
        let climb = (latitude2 - latitude1) * RADIANS_PER_DEGREE;
        let near_rise = climb.sin_cos_small().0 * (start.speed * end.speed * spheroid.series.stretch);
        Self {
            z: [start.z, end.z],
            cos_beta,
            speeds: [start.speed, end.speed],
            rise: climb.abs().lt(0.75).select(near_rise, second - first),
            tilt: tilt.abs().max(least).copysign(side),
            lambda,
            half_lambda: [sine, cosine],
        }
    }

    #[inline(always)]
    pub fn cosines(&self) -> Lanes<W> {
        self.cos_beta[0] * self.cos_beta[1]
    }

    /// sin σ times the sine and the cosine of the azimuth, at each end.
    #[inline(always)]
    pub fn directions(&self, [sine, cosine]: Half<W>) -> [[Lanes<W>; 2]; 2] {
        let (sin_omega, tilt) = ((sine + sine) * cosine, sine * sine * self.tilt);
        [
            [self.cos_beta[1] * sin_omega, (cosine * cosine).mul_add(self.rise, tilt)],
            [self.cos_beta[0] * sin_omega, (cosine * cosine).mul_sub(self.rise, tilt)],
        ]
    }

    /// The arc for the longitude ω, and 1/sin σ.
    #[inline(always)]
    pub fn arc(&self, half: Half<W>) -> (Arc<W>, Lanes<W>) {
        let [[east, north1], [_, north2]] = self.directions(half);
        let sin_sigma = east.mul_add(east, north1 * north1).sqrt();
        let cosecant = 1.0 / (sin_sigma + LEAST_SINE);
        let cos_sigma = self.cosines().mul_add(cos_of_whole(half), self.z[0] * self.z[1]);
        let y = [self.cos_beta[0] * north1 * cosecant, self.cos_beta[1] * north2 * cosecant];
        let arc = Arc {
            z: self.z,
            y,
            kappa: y[0].mul_add(y[0], self.z[0] * self.z[0]),
            sin_alpha0: self.cos_beta[0] * east * cosecant,
            sigma: sin_sigma.atan2(cos_sigma),
            sin_sigma,
            cos_sigma,
        };
        (arc, cosecant)
    }

    /// By how much the azimuth grows. It is taken by Napier's analogy, so that a short line keeps its digits.
    #[inline(always)]
    pub fn turn(&self, [sine, cosine]: Half<W>) -> Lanes<W> {
        (sine * self.tilt).atan2(cosine * (self.cos_beta[0] + self.cos_beta[1])) * 2.0
    }

    /// dλ/dω, which is the reduced length over sin σ.
    #[inline(always)]
    pub fn slope(&self, spheroid: &Spheroid, arc: &Arc<W>, cosecant: Lanes<W>, spread: Lanes<W>) -> Lanes<W> {
        arc.reduced_excess(spheroid, self.speeds, spread).mul_add(cosecant, 1.0 - spheroid.f)
    }
}

#[inline(always)]
pub fn cos_of_whole<W: Width>([sine, cosine]: Half<W>) -> Lanes<W> {
    cosine.mul_sub(cosine, sine * sine)
}

/// The exact difference, reduced to ±180° and then rounded.
#[inline(always)]
pub fn longitude_difference<W: Width>(start: Lanes<W>, end: Lanes<W>) -> Lanes<W> {
    let plain = end - start;
    let is_reduced = plain.abs().lt(180.0);
    if is_reduced.all() { plain } else { is_reduced.select(plain, end.degrees_from(start).0) }
}
