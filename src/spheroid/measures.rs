//! How a line's neighbours spread, and the area under it (Karney, sections 3 and 6).

use boaga_runtime::simd::{Lanes, Mask, Width};

use super::arc::{Arc, LEAST_KAPPA, Parallel};
use super::departure::Departure;
use super::direct;
use super::ends::Ends;
use super::inverse;
use super::shape::Spheroid;
use super::wanted::Wanted;
use crate::angle::{DEGREES_PER_RADIAN, Degrees};
use crate::batch::{self, Solver};
use crate::{Error, Position};

/// What a line has besides its length and its azimuths.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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
    /// σ₁₂: the line's arc on the auxiliary sphere, in degrees.
    pub arc: f64,
}

impl Spheroid {
    /// The reduced length, the geodesic scales and the area of the line that [`Self::inverse`] finds.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn measures(&self, start: Position, end: Position) -> Result<Measures, Error> {
        batch::one(&Measure { spheroid: self, is_direct: false }, inverse::row(start, end))
    }

    /// [`Self::measures`] for each row, in the manner of [`Self::inverse_batch`].
    pub fn measures_batch(
        &self,
        starts: &[Position],
        ends: &[Position],
        results: &mut Vec<Result<Measures, Error>>,
    ) {
        let (rows, lengths) = inverse::rows(starts, ends);
        batch::many(&Measure { spheroid: self, is_direct: false }, rows, &lengths, results);
    }

    /// The same measures of the line that [`Self::direct`] follows.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn direct_measures(&self, start: Position, azimuth: f64, distance: f64) -> Result<Measures, Error> {
        batch::one(&Measure { spheroid: self, is_direct: true }, direct::row(start, azimuth, distance))
    }

    /// [`Self::direct_measures`] for each row, in the manner of [`Self::direct_batch`].
    pub fn direct_measures_batch(
        &self,
        starts: &[Position],
        azimuths: &[f64],
        distances: &[f64],
        results: &mut Vec<Result<Measures, Error>>,
    ) {
        let (rows, lengths) = direct::rows(starts, azimuths, distances);
        batch::many(&Measure { spheroid: self, is_direct: true }, rows, &lengths, results);
    }
}

/// Both problems are one solver, so that what they share is compiled once.
struct Measure<'a> {
    spheroid: &'a Spheroid,
    is_direct: bool,
}

/// A solved line.
struct Stretch<W: Width> {
    arc: Arc<W>,
    /// w at the ends.
    speeds: [Lanes<W>; 2],
    spread: Lanes<W>,
    /// By how much the azimuth grows.
    turn: Lanes<W>,
}

impl Solver<4, 5> for Measure<'_> {
    type Answer = Measures;
    const INTERLEAVE: usize = 1;
    const IS_RARE: bool = true;

    #[inline(always)]
    fn solve<W: Width>(&self, row: [Lanes<W>; 4]) -> ([Lanes<W>; 5], Mask<W>) {
        let spheroid = self.spheroid;
        let Stretch { arc, speeds: [w1, w2], spread, turn } =
            if self.is_direct { self.followed(row) } else { self.found(row) };
        let ([z1, z2], [y1, y2], kappa) = (arc.z, arc.y, arc.kappa + LEAST_KAPPA);
        let reduced_length =
            arc.sin_sigma * (1.0 - spheroid.f) + arc.reduced_excess(spheroid, [w1, w2], spread);
        let speed_gain = (z2 - z1) * (z2 + z1) * spheroid.e2() / (w1 + w2);
        let measures = [
            reduced_length * spheroid.a,
            arc.cos_sigma + (speed_gain * z2 - y2 * spread) * z1 / (kappa * w1),
            arc.cos_sigma - (speed_gain * z1 - y1 * spread) * z2 / (kappa * w2),
            spheroid.area_under(&arc, turn),
            arc.sigma * DEGREES_PER_RADIAN,
        ];
        (measures, Position::is_valid(row[0], row[1]) & reduced_length.is_finite())
    }

    fn answer([reduced_length, forward_scale, backward_scale, area, arc]: [f64; 5]) -> Measures {
        Measures { reduced_length, forward_scale, backward_scale, area, arc }
    }

    fn explain(&self, row: [f64; 4]) -> Result<Measures, Error> {
        Err(if self.is_direct { direct::fault(row) } else { Position::fault_of_pair(row) })
    }
}

impl Measure<'_> {
    #[inline(always)]
    fn followed<W: Width>(&self, [latitude, _, azimuth, distance]: [Lanes<W>; 4]) -> Stretch<W> {
        let (spheroid, direction) = (self.spheroid, azimuth.wrap_degrees().sin_cos_wrapped());
        let (departure, length) =
            (Departure::new(Parallel::new(spheroid, latitude), direction), distance / spheroid.a);
        let (arc, spread) = if spheroid.is_nearly_round() {
            let arc = departure.arc_by_series(spheroid, length);
            (arc, arc.integrals_by_series(spheroid).spread)
        } else {
            let (arc, _, spread) = departure.arc_by_quadrature(spheroid, length);
            (arc, spread)
        };
        let speeds = [departure.parallel.speed, spheroid.speed(arc.z[1], arc.y[1], arc.sin_alpha0)];
        Stretch { arc, speeds, spread, turn: arc.sin_alpha0.atan2(arc.y[1]) - arc.sin_alpha0.atan2(arc.y[0]) }
    }

    #[inline(always)]
    fn found<W: Width>(&self, row: [Lanes<W>; 4]) -> Stretch<W> {
        let [_, sine, cosine] = self.spheroid.nested_inverse(Wanted::HalfOmega, row);
        let (ends, norm) = (Ends::new(self.spheroid, row), sine.mul_add(sine, cosine * cosine).sqrt());
        let half_omega = [sine / norm, cosine / norm];
        let arc = ends.arc(half_omega).0;
        Stretch {
            arc,
            speeds: ends.speeds,
            spread: arc.integrals(self.spheroid).spread,
            turn: ends.turn(half_omega),
        }
    }
}
