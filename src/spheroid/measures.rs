//! How a line's neighbours spread, and the area under it (Karney, sections 3 and 6).

use std::f64::consts::PI;

use boaga_runtime::simd::{Lanes, Plain, plain};

use super::arc::{Arc, LEAST_KAPPA, Parallel};
use super::departure::Departure;
use super::ends::{Ends, Half};
use super::inverse::row;
use super::quadrature::Quadrature;
use super::shape::Spheroid;
use super::wanted::Wanted;
use crate::angle::Degrees;
use crate::{Error, Position};

type Real = Lanes<Plain>;

/// What a line has besides its length and its azimuths.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Measures {
    /// m₁₂: how far the end moves aside for each radian that the start's azimuth turns.
    pub reduced_length: f64,
    /// M₁₂: the gap at the end between geodesics that are parallel and a unit apart at the start.
    pub forward_scale: f64,
    /// M₂₁: the same, from the end to the start.
    pub backward_scale: f64,
    /// S₁₂: the area between the line, the meridians of its ends and the equator. It is positive
    /// for a line that runs east in the northern hemisphere.
    pub area: f64,
}

impl Spheroid {
    /// The reduced length, the geodesic scales and the area of the line that [`Self::inverse`] finds.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn measures(&self, start: Position, end: Position) -> Result<Measures, Error> {
        let edge = Edge::new(self, start, end, self.solve_inverse(Wanted::HalfOmega, row(start, end))?);
        Ok(self.measures_of(&edge.arc, edge.ends.speeds, edge.arc.integrals(self).spread, edge.area(self)))
    }

    /// The area of the whole surface.
    pub fn surface_area(&self) -> f64 {
        4.0 * PI * self.authalic_square() * (self.a * self.a)
    }

    /// For a start and a distance that are known to be valid.
    pub(super) fn measures_from(&self, latitude: f64, azimuth: f64, distance: f64) -> Measures {
        let direction = plain(azimuth).wrap_degrees().sin_cos_wrapped();
        let departure = Departure::new(Parallel::new(self, plain(latitude)), direction);
        let length = plain(distance / self.a);
        let (arc, spread) = if self.is_nearly_round() {
            let arc = departure.arc_by_series(self, length);
            (arc, arc.integrals_by_series(self).spread)
        } else {
            let (arc, _, spread) = departure.arc_by_quadrature(self, length);
            (arc, spread)
        };
        let end_speed = self.speed(arc.z[1], arc.y[1], arc.sin_alpha0);
        let turn = arc.sin_alpha0.atan2(arc.y[1]) - arc.sin_alpha0.atan2(arc.y[0]);
        self.measures_of(&arc, [departure.parallel.speed, end_speed], spread, self.area_under(&arc, turn))
    }

    fn measures_of(&self, arc: &Arc<Plain>, [w1, w2]: [Real; 2], spread: Real, area: f64) -> Measures {
        let ([z1, z2], [y1, y2], kappa) = (arc.z, arc.y, arc.kappa + LEAST_KAPPA);
        let reduced_length = arc.sin_sigma * (1.0 - self.f) + arc.reduced_excess(self, [w1, w2], spread);
        let speed_gain = (z2 - z1) * (z2 + z1) * self.e2() / (w1 + w2);
        Measures {
            reduced_length: self.a * reduced_length.get(),
            forward_scale: (arc.cos_sigma + (speed_gain * z2 - y2 * spread) * z1 / (kappa * w1)).get(),
            backward_scale: (arc.cos_sigma - (speed_gain * z1 - y1 * spread) * z2 / (kappa * w2)).get(),
            area,
        }
    }

    /// S₁₂ of an arc along which the azimuth grows by `turn`.
    fn area_under(&self, arc: &Arc<Plain>, turn: Real) -> f64 {
        let authalic_square = self.authalic_square();
        let rest = if self.is_nearly_round() {
            // y₁ − y₂, without cancellation on a short line.
            let near = (arc.z[0] + arc.z[1]) * arc.sin_sigma / (1.0 + arc.cos_sigma);
            self.series.area(arc.kappa, arc.z, arc.y, arc.cos_sigma.gt(0.0).select(near, arc.y[0] - arc.y[1]))
        } else {
            // The integrand is odd in z, so whole turns add nothing.
            let quadrature = Quadrature::new(self, arc.z[0], arc.y[0], arc.sin_alpha0);
            quadrature
                .sum(arc.sin_sigma.atan2(arc.cos_sigma), |z, _, w| [self.area_rate(z, w, authalic_square)])[0]
        };
        (turn * authalic_square + rest * arc.sin_alpha0).get() * (self.a * self.a)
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
    fn mean_speed_to_pole(&self, z: Real, w: Real) -> Real {
        let (e2, axis_squared) = (self.e2(), (1.0 - self.f) * (1.0 - self.f));
        let (e, quotient) = (e2.abs().sqrt(), (1.0 + z) / (w + z));
        // ∫ dz/w is 1/e times an angle, hyperbolic if oblate, which has this sine.
        let sine = ((1.0 - z) * quotient * e).max(f64::EPSILON);
        let angle = if e2 > 0.0 { sine.asinh() } else { sine.atan2((w - z * e2) / axis_squared) };
        (1.0 + z * (1.0 + z) * e2 / (1.0 + w) + quotient * axis_squared * angle / sine) * 0.5
    }
}

/// A solved inverse problem.
pub(super) struct Edge {
    pub ends: Ends<Plain>,
    half_omega: Half<Plain>,
    arc: Arc<Plain>,
}

impl Edge {
    /// From the answer for [`Wanted::HalfOmega`].
    pub fn new(spheroid: &Spheroid, start: Position, end: Position, [_, sine, cosine]: [f64; 3]) -> Self {
        let ends = Ends::new(spheroid, row(start, end).map(plain));
        let half_omega = [sine, cosine].map(|part| plain(part / (sine * sine + cosine * cosine).sqrt()));
        Self { ends, half_omega, arc: ends.arc(half_omega).0 }
    }

    /// The change of azimuth is taken by Napier's analogy, so a short edge's area keeps its digits.
    pub fn area(&self, spheroid: &Spheroid) -> f64 {
        let (Ends { tilt, cos_beta, .. }, [sine, cosine]) = (self.ends, self.half_omega);
        spheroid.area_under(&self.arc, (sine * tilt).atan2(cosine * (cos_beta[0] + cos_beta[1])) * 2.0)
    }
}
