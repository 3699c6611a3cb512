//! The inverse problem: the shortest geodesic between two points.
//!
//! [`Newton`] settles all but the nearly antipodal lines of a nearly round spheroid, and gives the
//! rest to [`Search`].

use boaga_runtime::simd::{Lanes, Width};

use super::newton::Newton;
use super::search::Search;
use super::shape::Spheroid;
use super::wanted::Wanted;
use crate::batch::{self, Columns, List, Table};
use crate::{BadRow, Error, Position};

/// The shortest geodesic between two points.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Line {
    /// Its length.
    pub distance: f64,
    /// The azimuth at which it leaves, within ±180°.
    pub start_azimuth: f64,
    /// The forward azimuth at which it arrives, within ±180°.
    pub end_azimuth: f64,
}

impl Line {
    /// Its row of columns.
    pub(crate) fn numbers(self) -> [f64; 3] {
        [self.distance, self.start_azimuth, self.end_azimuth]
    }

    pub(super) fn from_numbers([distance, start_azimuth, end_azimuth]: [f64; 3]) -> Self {
        Self { distance, start_azimuth, end_azimuth }
    }
}

pub(super) fn row(start: Position, end: Position) -> [f64; 4] {
    [start.latitude, start.longitude, end.latitude, end.longitude]
}

/// The rows of a batch, and the lengths of its slices.
pub(super) fn rows(starts: &[Position], ends: &[Position]) -> (impl Iterator<Item = [f64; 4]>, [usize; 2]) {
    (starts.iter().zip(ends).map(|(&start, &end)| row(start, end)), [starts.len(), ends.len()])
}

impl Spheroid {
    /// The shortest line from `start` to `end`.
    ///
    /// If two are equally short it is the one on the start's side of the equator (oblate), or
    /// the one that runs the way the longitudes differ (prolate). Coincident points have azimuths
    /// of 0°. On a pole, azimuths are those just off it on the given meridian.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn inverse(&self, start: Position, end: Position) -> Result<Line, Error> {
        self.solve_inverse(Wanted::Azimuths, row(start, end)).map(Line::from_numbers)
    }

    /// [`Self::inverse`] for each row, with the same bits and several times faster.
    ///
    /// Replaces the contents of `results`, and allocates only if it lacks room. A bad row fails alone.
    pub fn inverse_batch(
        &self,
        starts: &[Position],
        ends: &[Position],
        results: &mut Vec<Result<Line, Error>>,
    ) {
        self.solve_inverses(Wanted::Azimuths, starts, ends, results, Line::from_numbers);
    }

    /// [`Self::inverse`] on columns, in the manner of [`Self::direct_columns`]. It reads the start's
    /// latitude and longitude and the end's, and writes the distance and the two azimuths.
    ///
    /// # Errors
    /// The first row that has no answer.
    pub fn inverse_columns(&self, inputs: [&[f64]; 4], outputs: [&mut [f64]; 3]) -> Result<(), BadRow> {
        self.solve_columns(Wanted::Azimuths, inputs, outputs)
    }

    /// The distance of [`Self::inverse`], without the cost of its azimuths.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn distance(&self, start: Position, end: Position) -> Result<f64, Error> {
        self.solve_inverse(Wanted::Nothing, row(start, end)).map(|[distance, ..]| distance)
    }

    /// [`Self::distance`] for each row, in the manner of [`Self::inverse_batch`].
    pub fn distance_batch(
        &self,
        starts: &[Position],
        ends: &[Position],
        results: &mut Vec<Result<f64, Error>>,
    ) {
        self.solve_inverses(Wanted::Nothing, starts, ends, results, |[distance, ..]| distance);
    }

    /// The distances of [`Self::inverse_columns`] alone.
    ///
    /// # Errors
    /// The first row that has no answer.
    pub fn distance_columns(&self, inputs: [&[f64]; 4], distances: &mut [f64]) -> Result<(), BadRow> {
        let mut table = Columns::new(inputs, [distances], |[distance, ..]: [f64; 3]| [distance]);
        self.solve_table(Wanted::Nothing, &mut table);
        table.finish()
    }

    #[inline]
    fn solve_inverse(&self, wanted: Wanted, row: [f64; 4]) -> Result<[f64; 3], Error> {
        if self.is_nearly_round() {
            batch::one(&Newton { spheroid: self, wanted }, row)
        } else {
            batch::one(&Search { spheroid: self, wanted }, row)
        }
    }

    fn solve_inverses<T>(
        &self,
        wanted: Wanted,
        starts: &[Position],
        ends: &[Position],
        results: &mut Vec<Result<T, Error>>,
        convert: impl Fn([f64; 3]) -> T,
    ) {
        let (rows, lengths) = rows(starts, ends);
        let mut table = List::new(rows, &lengths, results, convert);
        self.solve_table(wanted, &mut table);
        table.finish();
    }

    pub(super) fn solve_columns(
        &self,
        wanted: Wanted,
        inputs: [&[f64]; 4],
        outputs: [&mut [f64]; 3],
    ) -> Result<(), BadRow> {
        let mut table = Columns::new(inputs, outputs, |answer: [f64; 3]| answer);
        self.solve_table(wanted, &mut table);
        table.finish()
    }

    /// The inverse problem from inside another solver. A lane that fails is NaN.
    #[inline(always)]
    pub(super) fn nested_inverse<W: Width>(&self, wanted: Wanted, row: [Lanes<W>; 4]) -> [Lanes<W>; 3] {
        let mut found = [Lanes::splat(f64::NAN); 3];
        if self.is_nearly_round() {
            found = batch::nested(&Newton { spheroid: self, wanted }, row);
        }
        let is_found = found[0].is_finite();
        if is_found.all() {
            return found;
        }
        is_found.select_each(found, batch::nested(&Search { spheroid: self, wanted }, row))
    }

    fn solve_table(&self, wanted: Wanted, table: &mut impl Table<[f64; 3], 4>) {
        let (newton, search) = (Newton { spheroid: self, wanted }, Search { spheroid: self, wanted });
        if self.is_nearly_round() {
            batch::solve_in_stages(&newton, &search, table, |answer| answer);
        } else {
            batch::solve(&search, table, |answer| answer);
        }
    }
}
