//! The area between an arc and the equator (Karney, section 6).

use std::f64::consts::PI;

use boaga_runtime::simd::{self, Lanes, MAX_LANES, Plain, Width, plain};

use super::arc::Arc;
use super::quadrature::Quadrature;
use super::shape::Spheroid;

type Real = Lanes<Plain>;

impl Spheroid {
    /// The area of the whole surface.
    pub fn surface_area(&self) -> f64 {
        4.0 * PI * self.authalic_square() * (self.a * self.a)
    }

    /// S₁₂ of an arc along which the azimuth grows by `turn`.
    #[inline(always)]
    pub(super) fn area_under<W: Width>(&self, arc: &Arc<W>, turn: Lanes<W>) -> Lanes<W> {
        let (authalic_square, rest) = if self.is_nearly_round() {
            // y₁ − y₂, without cancellation on a short line.
            let near = (arc.z[0] + arc.z[1]) * arc.sin_sigma / (1.0 + arc.cos_sigma);
            let fall = arc.cos_sigma.gt(0.0).select(near, arc.y[0] - arc.y[1]);
            (self.series.authalic_square, self.series.area(arc.kappa, arc.z, arc.y, fall))
        } else {
            let mut arcs = [[0.0; MAX_LANES]; 5];
            simd::store([arc.z[0], arc.y[0], arc.sin_alpha0, arc.sin_sigma, arc.cos_sigma], &mut arcs);
            (self.authalic_square(), Lanes::load(&self.areas_by_quadrature(&arcs, W::LANES)))
        };
        turn.mul_add(authalic_square, rest * arc.sin_alpha0) * (self.a * self.a)
    }

    /// What the series gives, for each of the first `count` arcs. The integrand is long, so it is compiled
    /// for one lane alone.
    #[cold]
    #[inline(never)]
    fn areas_by_quadrature(&self, arcs: &[[f64; MAX_LANES]; 5], count: usize) -> [f64; MAX_LANES] {
        let (authalic_square, mut areas) = (self.authalic_square(), [0.0; MAX_LANES]);
        for (lane, area) in areas.iter_mut().enumerate().take(count) {
            let [z, y, sin_alpha0, sin_sigma, cos_sigma] = arcs.each_ref().map(|values| plain(values[lane]));
            // The integrand is odd in z, so whole turns add nothing.
            let rate = |z, _, w| [self.area_rate(z, w, authalic_square)];
            *area = Quadrature::new(self, z, y, sin_alpha0).sum(sin_sigma.atan2(cos_sigma), rate)[0].get();
        }
        areas
    }

    /// c², the surface's area over 4πa².
    fn authalic_square(&self) -> f64 {
        if self.is_nearly_round() {
            self.series.authalic_square
        } else {
            self.mean_speed_to_pole(plain(0.0), plain(1.0 - self.f)).get()
        }
    }

    /// (wF − c²z)/(1 − z²), where F = ∫ w dz from the equator, with the pole divided out.
    fn area_rate(&self, z: Real, w: Real, authalic_square: f64) -> Real {
        let height = z.abs();
        let zone = w * (authalic_square - self.mean_speed_to_pole(height, w)) / (1.0 + height);
        (zone - height * (authalic_square * self.e2()) / (1.0 + w)).times_sign(z)
    }

    /// The mean of w over the heights from z ≥ 0 to 1, in closed form.
    #[inline(never)]
    fn mean_speed_to_pole(&self, z: Real, w: Real) -> Real {
        let (e2, axis_squared) = (self.e2(), (1.0 - self.f) * (1.0 - self.f));
        let (e, quotient) = (e2.abs().sqrt(), (1.0 + z) / (w + z));
        // ∫ dz/w is 1/e times an angle, hyperbolic if oblate, which has this sine.
        let sine = ((1.0 - z) * quotient * e).max(f64::EPSILON);
        let angle = if e2 > 0.0 { sine.asinh() } else { sine.atan2((w - z * e2) / axis_squared) };
        (1.0 + z * (1.0 + z) * e2 / (1.0 + w) + quotient * axis_squared * angle / sine) * 0.5
    }
}
