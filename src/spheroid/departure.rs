//! A geodesic by its start and its direction, and the arc on it that has a given length.

use std::f64::consts::PI;

use boaga_runtime::simd::{Lanes, Width};

use super::arc::{Arc, Parallel};
use super::quadrature::Quadrature;
use super::shape::Spheroid;
use crate::angle::{DEGREES_PER_RADIAN, Degrees};

/// A start on a pole is moved this far down its own meridian, which gives its azimuth a meaning.
const OFF_POLE: f64 = 1e-200;

/// An end exactly on a pole is moved back by this, which must be far less.
const BEFORE_POLE: f64 = 1e-250;

/// Below this κ a line is the equator to every digit, and κ could underflow.
const EQUATORIAL: f64 = 1e-100;

/// A start and a direction on the auxiliary sphere.
pub struct Departure<W: Width> {
    pub parallel: Parallel<W>,
    sin_alpha: Lanes<W>,
    cos_alpha: Lanes<W>,
    sin_alpha0: Lanes<W>,
    y: Lanes<W>,
    kappa: Lanes<W>,
}

impl<W: Width> Departure<W> {
    #[inline(always)]
    pub fn new(parallel: Parallel<W>, (sin_alpha, cos_alpha): (Lanes<W>, Lanes<W>)) -> Self {
        let cos_beta = parallel.cos_beta + OFF_POLE;
        let (y, z) = (cos_alpha * cos_beta, parallel.z);
        Self {
            parallel,
            sin_alpha,
            cos_alpha,
            sin_alpha0: sin_alpha * cos_beta,
            y,
            kappa: y.mul_add(y, z * z),
        }
    }

    #[inline(always)]
    fn arc(&self, sigma: Lanes<W>, sin_sigma: Lanes<W>, cos_sigma: Lanes<W>) -> Arc<W> {
        let Self { y, kappa, sin_alpha0, parallel: Parallel { z, .. }, .. } = *self;
        let (z, y) = ([z, z.mul_add(cos_sigma, y * sin_sigma)], [y, y.mul_sub(cos_sigma, z * sin_sigma)]);
        Arc { z, y, kappa, sin_alpha0, sigma, sin_sigma, cos_sigma }
    }

    #[inline(always)]
    pub fn arc_by_series(&self, spheroid: &Spheroid, length: Lanes<W>) -> Arc<W> {
        let (z, series) = (self.parallel.z, &spheroid.series);
        let mean = series.mean_arc(self.kappa, z, self.y, length);
        let (sine, cosine) = mean.angle.sin_cos();
        let arc = series.true_arc(self.kappa, z, self.y, mean.ratio, mean.angle, sine, cosine);
        self.arc(arc.sigma, arc.sin_sigma, arc.cos_sigma)
    }

    /// The arc, its lag and its spread.
    #[inline(always)]
    pub fn arc_by_quadrature(&self, spheroid: &Spheroid, length: Lanes<W>) -> (Arc<W>, Lanes<W>, Lanes<W>) {
        let reach = Quadrature::new(spheroid, self.parallel.z, self.y, self.sin_alpha0).reach(length);
        let ((sine, cosine), turns) = (reach.rest.sin_cos(), reach.half_turns * 0.5);
        let sign = turns.round().equals(turns).select(1.0, -1.0);
        (
            self.arc(reach.half_turns.mul_add(PI, reach.rest), sine * sign, cosine * sign),
            reach.lag,
            reach.spread,
        )
    }

    /// The latitude, longitude and azimuth at the end of `arc`.
    #[inline(always)]
    pub fn arrive(
        &self,
        spheroid: &Spheroid,
        start: [Lanes<W>; 3],
        distance: Lanes<W>,
        arc: &Arc<W>,
        lag: Lanes<W>,
    ) -> [Lanes<W>; 3] {
        let Arc { z: [z1, z2], y: [_, y2], .. } = *arc;
        let y2 = y2.equals(0.0).select(BEFORE_POLE, y2);
        let cos_beta = y2.mul_add(y2, self.sin_alpha0 * self.sin_alpha0).sqrt();
        // The end's Cartesian coordinates from the start's meridian, times κ. The first is taken
        // from y₂, as the azimuth is, so that the two agree however near the end is to a pole.
        let outward = y2.mul_add(self.cos_alpha, (self.sin_alpha0 * self.sin_alpha * z1) * z2);
        let is_equatorial = self.kappa.lt(EQUATORIAL);
        let eastward = self.sin_alpha * is_equatorial.select(1.0, self.kappa) * arc.sin_sigma;
        let omega = eastward.atan2_degrees(is_equatorial.select(arc.cos_sigma, outward));
        let end = [
            z2.atan2_degrees(cos_beta * (1.0 - spheroid.f)) + 0.0,
            (start[1] + lag.neg_mul_add(DEGREES_PER_RADIAN, omega)).wrap_degrees(),
            // The sum rounds away the trace of OFF_POLE.
            (self.sin_alpha0.atan2_degrees(y2) + EQUATORIAL) - EQUATORIAL,
        ];
        (distance.equals(0.0) & lag.is_finite()).select_each(start, end)
    }
}
