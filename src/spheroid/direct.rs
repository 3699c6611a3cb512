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
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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

    pub(super) fn from_numbers([latitude, longitude, azimuth]: [f64; 3]) -> Self {
        Self { position: Position::new(latitude, longitude), azimuth }
    }
}

pub(super) fn row(start: Position, azimuth: f64, distance: f64) -> [f64; 4] {
    [start.latitude, start.longitude, azimuth, distance]
}

/// The rows of a batch, and the lengths of its slices.
pub(super) fn rows(
    starts: &[Position],
    azimuths: &[f64],
    distances: &[f64],
) -> (impl Iterator<Item = [f64; 4]>, [usize; 3]) {
    let rows = starts.iter().zip(azimuths).zip(distances);
    let rows = rows.map(|((&start, &azimuth), &distance)| row(start, azimuth, distance));
    (rows, [starts.len(), azimuths.len(), distances.len()])
}

pub(super) fn check([latitude, longitude, azimuth, distance]: [f64; 4]) -> Result<(), Error> {
    Position::new(latitude, longitude).check()?;
    Error::require_finite("azimuth", azimuth)?;
    Error::require_finite("distance", distance)
}

/// Why a row has no end.
pub(super) fn fault(row: [f64; 4]) -> Error {
    let endless =
        Error::Invalid { name: "distance", value: row[3], expected: "a countable number of circuits" };
    check(row).err().unwrap_or(endless)
}

impl Spheroid {
    /// Follows the geodesic that leaves `start` at `azimuth` for `distance`, which may be negative
    /// or go round many times. On a pole, azimuths are those just off it on the given meridian.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn direct(&self, start: Position, azimuth: f64, distance: f64) -> Result<Destination, Error> {
        let row = row(start, azimuth, distance);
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
        let (rows, lengths) = rows(starts, azimuths, distances);
        self.direct_rows(rows, &lengths, results);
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

    /// The direct problem from inside another solver. A lane that fails is NaN.
    #[inline(always)]
    pub(super) fn nested_direct<W: Width>(&self, row: [Lanes<W>; 4]) -> [Lanes<W>; 3] {
        if self.is_nearly_round() {
            batch::nested(&Direct::<true>(self), row)
        } else {
            batch::nested(&Direct::<false>(self), row)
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

    fn answer(values: [f64; 3]) -> Destination {
        Destination::from_numbers(values)
    }

    fn explain(&self, row: [f64; 4]) -> Result<Destination, Error> {
        Err(fault(row))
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
