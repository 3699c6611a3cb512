//! The direct problem: where a geodesic of a given azimuth and length ends.

use boaga_runtime::simd::{Lanes, Mask, Width};

use super::arc::Parallel;
use super::departure::Departure;
use super::shape::Spheroid;
use crate::angle::Degrees;
use crate::batch::{self, Solver};
use crate::{BadRow, Error, Position};

/// The end of a geodesic.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Destination {
    /// Where it ends.
    pub position: Position,
    /// The forward azimuth there, within ±180°.
    pub azimuth: f64,
}

impl Destination {
    /// Its row of columns.
    pub(crate) fn numbers(self) -> [f64; 3] {
        [self.position.latitude, self.position.longitude, self.azimuth]
    }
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

    /// [`Self::direct`] on columns of numbers, with the same bits and no allocation. It reads latitudes,
    /// longitudes, azimuths and distances, and writes the ends' latitudes, longitudes and azimuths.
    ///
    /// An input of one value stands for that value in every row. The other columns have one length.
    ///
    /// ```
    /// let [mut latitudes, mut longitudes, mut azimuths] = [[0.0; 3]; 3];
    /// let outcome = boaga::Spheroid::WGS84.direct_columns(
    ///     [&[0.0, 91.0, 0.0], &[10.0], &[90.0], &[0.0, 0.0, 111_319.490_793]],
    ///     [&mut latitudes, &mut longitudes, &mut azimuths],
    /// );
    /// assert_eq!(format!("{longitudes:.6?}"), "[10.000000, NaN, 11.000000]");
    /// assert_eq!(outcome.unwrap_err().to_string(), "row 1: latitude 91 is not within ±90°");
    /// ```
    ///
    /// # Errors
    /// The first row that has no answer, or that some column lacks. Such rows are NaN in every output,
    /// and the others are answered all the same.
    pub fn direct_columns(&self, inputs: [&[f64]; 4], outputs: [&mut [f64]; 3]) -> Result<(), BadRow> {
        if self.is_nearly_round() {
            batch::columns(&Direct::<true>(self), inputs, outputs, Destination::numbers)
        } else {
            batch::columns(&Direct::<false>(self), inputs, outputs, Destination::numbers)
        }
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
    const IS_RARE: bool = !BY_SERIES;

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
