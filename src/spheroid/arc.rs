//! An arc of a geodesic on the auxiliary sphere, and what follows from its integrals.

use boaga_runtime::simd::{Lanes, Width};

use super::quadrature::Quadrature;
use super::shape::Spheroid;
use crate::angle::Degrees;

/// Keeps a quotient by κ finite on the equator, where its numerator vanishes faster.
pub const LEAST_KAPPA: f64 = 1e-200;

/// A parallel of latitude.
#[derive(Clone, Copy)]
pub struct Parallel<W: Width> {
    /// sin β.
    pub z: Lanes<W>,
    pub cos_beta: Lanes<W>,
    /// w.
    pub speed: Lanes<W>,
}

impl<W: Width> Parallel<W> {
    #[inline(always)]
    pub fn new(spheroid: &Spheroid, latitude: Lanes<W>) -> Self {
        Self::from_scaled(Self::scaled(spheroid, latitude))
    }

    /// sin β, cos β and 1, each over w.
    #[inline(always)]
    pub fn scaled(spheroid: &Spheroid, latitude: Lanes<W>) -> [Lanes<W>; 3] {
        let (sine, cosine) = latitude.sin_cos_latitude();
        let stretched = cosine * spheroid.series.stretch;
        [sine, stretched, stretched.mul_add(stretched, sine * sine).sqrt()]
    }

    #[inline(always)]
    pub fn from_scaled([z, cos_beta, slowness]: [Lanes<W>; 3]) -> Self {
        let speed = 1.0 / slowness;
        Self { z: z * speed, cos_beta: cos_beta * speed, speed }
    }
}

/// An arc of a great circle. Each pair has the start's value and the end's.
#[derive(Clone, Copy)]
pub struct Arc<W: Width> {
    pub z: [Lanes<W>; 2],
    pub y: [Lanes<W>; 2],
    pub kappa: Lanes<W>,
    pub sin_alpha0: Lanes<W>,
    pub sigma: Lanes<W>,
    pub sin_sigma: Lanes<W>,
    pub cos_sigma: Lanes<W>,
}

/// The integrals over σ along an arc.
#[derive(Clone, Copy)]
pub struct Integrals<W: Width> {
    /// a∫ w, in the spheroid's own unit.
    pub distance: Lanes<W>,
    /// sin α₀ ∫ e²/(1 + w).
    pub lag: Lanes<W>,
    /// ∫ e²z²/w, which is b times Karney's J.
    pub spread: Lanes<W>,
}

impl<W: Width> Arc<W> {
    /// For |σ| ≤ π.
    #[inline(always)]
    pub fn integrals(&self, spheroid: &Spheroid) -> Integrals<W> {
        if spheroid.is_nearly_round() {
            return self.integrals_by_series(spheroid);
        }
        let [length, lag, spread] =
            Quadrature::new(spheroid, self.z[0], self.y[0], self.sin_alpha0).to(self.sigma);
        Integrals { distance: length * spheroid.a, lag, spread }
    }

    #[inline(always)]
    pub fn integrals_by_series(&self, spheroid: &Spheroid) -> Integrals<W> {
        let sums = spheroid.series.along_arc(self.kappa, self.z, self.y, self.sigma);
        Integrals {
            distance: self.sigma.mul_add(spheroid.a, sums.excess * spheroid.a),
            lag: sums.lag * self.sin_alpha0,
            spread: sums.spread,
        }
    }

    /// The reduced length less (1 − f) sin σ (Karney, eq. 38), given w at the ends.
    ///
    /// Each term has the factor e², so its rounding does not swamp a slight flattening.
    #[inline(always)]
    pub fn reduced_excess(&self, spheroid: &Spheroid, speeds: [Lanes<W>; 2], spread: Lanes<W>) -> Lanes<W> {
        let ([z1, z2], [y1, y2]) = (self.z, self.y);
        // w − (1 − f) = e²z²/(w + 1 − f).
        let (sum1, sum2) = (speeds[0] + (1.0 - spheroid.f), speeds[1] + (1.0 - spheroid.f));
        let ends = (y1 * sum1).mul_sub(z2 * z2 * z2, (y2 * sum2) * (z1 * z1 * z1));
        let both = sum1 * sum2;
        ends.mul_sub(spheroid.e2(), (y1 * y2) * both * spread) / (both * (self.kappa + LEAST_KAPPA))
    }
}
