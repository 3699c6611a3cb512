//! The direct problem: where a geodesic of a given azimuth and length ends.

use std::f64::consts::PI;

use boaga_runtime::simd::{Lanes, Mask, Width};

use super::Spheroid;
use super::arc::{Arc, Parallel};
use super::quadrature::Quadrature;
use crate::angle::{DEGREES_PER_RADIAN, Degrees};
use crate::batch::{self, Solver};
use crate::{Error, Position};

/// A start on a pole is moved this far down its own meridian, which gives its azimuth a meaning.
const OFF_POLE: f64 = 1e-200;

/// An end exactly on a pole is moved back by this, which must be far less.
const BEFORE_POLE: f64 = 1e-250;

/// Below this κ a line is the equator to every digit, and κ could underflow.
const EQUATORIAL: f64 = 1e-100;

/// The end of a geodesic.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Destination {
    /// Where it ends.
    pub position: Position,
    /// The forward azimuth there, within ±180°.
    pub azimuth: f64,
}

impl Spheroid {
    /// Follows the geodesic that leaves `start` at `azimuth` for `distance`, which may be negative
    /// or go round many times. On a pole, azimuths are those just off it on the given meridian.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn direct(&self, start: Position, azimuth: f64, distance: f64) -> Result<Destination, Error> {
        let row = [start.latitude, start.longitude, azimuth, distance];
        if self.is_nearly_round() {
            batch::one(&Direct::<true>(self), row)
        } else {
            batch::one(&Direct::<false>(self), row)
        }
    }

    /// [`Self::direct`] for each row, with the same bits and several times faster.
    ///
    /// Replaces the contents of `results`, and allocates only if it lacks room. A bad row fails alone.
    pub fn direct_batch(
        &self,
        starts: &[Position],
        azimuths: &[f64],
        distances: &[f64],
        results: &mut Vec<Result<Destination, Error>>,
    ) {
        let rows = starts.iter().zip(azimuths).zip(distances);
        let rows =
            rows.map(|((start, &azimuth), &distance)| [start.latitude, start.longitude, azimuth, distance]);
        self.direct_rows(rows, &[starts.len(), azimuths.len(), distances.len()], results);
    }

    pub(super) fn direct_rows(
        &self,
        rows: impl Iterator<Item = [f64; 4]>,
        lengths: &[usize],
        results: &mut Vec<Result<Destination, Error>>,
    ) {
        if self.is_nearly_round() {
            batch::many(&Direct::<true>(self), rows, lengths, results);
        } else {
            batch::many(&Direct::<false>(self), rows, lengths, results);
        }
    }
}

/// The two methods are compiled apart, so that the loops of one do not slow the other.
struct Direct<'a, const BY_SERIES: bool>(&'a Spheroid);

impl<const BY_SERIES: bool> Solver<4, 3> for Direct<'_, BY_SERIES> {
    type Answer = Destination;
    const INTERLEAVE: usize = if BY_SERIES { 2 } else { 1 };

    #[inline(always)]
    fn solve<W: Width>(
        &self,
        [latitude, longitude, azimuth, distance]: [Lanes<W>; 4],
    ) -> ([Lanes<W>; 3], Mask<W>) {
        let (spheroid, start) = (self.0, [latitude, longitude.wrap_degrees(), azimuth.wrap_degrees()]);
        let end = if BY_SERIES {
            end_by_series(spheroid, start, distance)
        } else {
            let departure = Departure::new(Parallel::new(spheroid, latitude), start[2].sin_cos_wrapped());
            let (arc, lag, _) = departure.arc_by_quadrature(spheroid, distance / spheroid.a);
            departure.arrive(spheroid, start, distance, &arc, lag)
        };
        // Any other input that is not finite makes the lag NaN, and so the longitude.
        (end, Position::is_valid(latitude, end[1]))
    }

    fn answer([latitude, longitude, azimuth]: [f64; 3]) -> Destination {
        Destination { position: Position::new(latitude, longitude), azimuth }
    }

    fn explain(&self, [latitude, longitude, azimuth, distance]: [f64; 4]) -> Result<Destination, Error> {
        Position::new(latitude, longitude).check()?;
        Error::require_finite("azimuth", azimuth)?;
        Error::require_finite("distance", distance)?;
        Err(Error::Invalid { name: "distance", value: distance, expected: "a countable number of circuits" })
    }
}

/// From a latitude, longitude and azimuth to those at the end. Each lane takes its own method, and
/// one that no lane needs is skipped.
#[inline(always)]
fn end_by_series<W: Width>(spheroid: &Spheroid, start: [Lanes<W>; 3], distance: Lanes<W>) -> [Lanes<W>; 3] {
    let (series, [z, radius, slowness]) = (&spheroid.series, Parallel::scaled(spheroid, start[0]));
    let ((sin_alpha, cos_alpha), length) = (start[2].sin_cos_wrapped(), distance * spheroid.per_a);
    let is_short = length.abs().lt((radius * series.short_turn).min(series.short_arc));
    let mut end = start;
    if is_short.any() {
        let change = series.short_direct(z, radius, slowness, sin_alpha, cos_alpha, length);
        end = [
            start[0] + change.latitude,
            (start[1] + change.longitude).wrap_near_degrees(),
            (start[2] + change.azimuth).wrap_near_degrees(),
        ];
    }
    if !is_short.all() {
        let departure = Departure::new(Parallel::from_scaled([z, radius, slowness]), (sin_alpha, cos_alpha));
        // A long line cannot afford the second rounding of `length`.
        let arc = departure.arc_by_series(spheroid, distance / spheroid.a);
        let far = departure.arrive(spheroid, start, distance, &arc, arc.integrals_by_series(spheroid).lag);
        end = is_short.select_each(end, far);
    }
    end
}

/// A start and a direction on the auxiliary sphere.
pub(super) struct Departure<W: Width> {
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
    fn arrive(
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
