//! The inverse problem: the shortest geodesic between two points.
//!
//! [`Newton`] settles all but the nearly antipodal lines of a nearly round spheroid, and gives the
//! rest to [`Search`].

use boaga_runtime::simd::{Lanes, Width};

use super::Spheroid;
use super::ends::{Ends, Half};
use super::newton::Newton;
use super::search::Search;
use crate::angle::Degrees;
use crate::batch;
use crate::{Error, Position};

/// The shortest geodesic between two points.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// Its length.
    pub distance: f64,
    /// The azimuth at which it leaves, within ±180°.
    pub start_azimuth: f64,
    /// The forward azimuth at which it arrives, within ±180°.
    pub end_azimuth: f64,
}

/// What follows the distance in an answer. It is chosen at run time, so that each solver is
/// compiled once.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    Nothing,
    Azimuths,
    /// The sine and cosine of ω/2, up to a common factor.
    HalfOmega,
}

impl Wanted {
    #[inline(always)]
    pub fn of<W: Width>(self, ends: &Ends<W>, half: Half<W>, distance: Lanes<W>) -> [Lanes<W>; 3] {
        match self {
            Self::Nothing | Self::HalfOmega => [distance, half[0], half[1]],
            Self::Azimuths => {
                let [[east1, north1], [east2, north2]] = ends.directions(half);
                // Adding 0 clears a negative zero, which would turn coincident points about.
                [distance, east1.atan2_degrees(north1 + 0.0), east2.atan2_degrees(north2 + 0.0)]
            }
        }
    }
}

fn line([distance, start_azimuth, end_azimuth]: [f64; 3]) -> Line {
    Line { distance, start_azimuth, end_azimuth }
}

pub(super) fn row(start: Position, end: Position) -> [f64; 4] {
    [start.latitude, start.longitude, end.latitude, end.longitude]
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
        self.solve_inverse(Wanted::Azimuths, row(start, end)).map(line)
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
        self.solve_inverses(Wanted::Azimuths, starts, ends, results, line);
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

    #[inline]
    pub(super) fn solve_inverse(&self, wanted: Wanted, row: [f64; 4]) -> Result<[f64; 3], Error> {
        if self.is_nearly_round() {
            batch::one(&Newton { spheroid: self, wanted }, row)
        } else {
            batch::one(&Search { spheroid: self, wanted }, row)
        }
    }

    pub(super) fn solve_inverses<T>(
        &self,
        wanted: Wanted,
        starts: &[Position],
        ends: &[Position],
        results: &mut Vec<Result<T, Error>>,
        convert: impl Fn([f64; 3]) -> T,
    ) {
        let (newton, search) = (Newton { spheroid: self, wanted }, Search { spheroid: self, wanted });
        let rows = starts.iter().zip(ends).map(|(&start, &end)| row(start, end));
        let stages = (self.is_nearly_round().then_some(&newton), &search);
        batch::many_in_stages(stages, rows, &[starts.len(), ends.len()], results, convert);
    }
}
