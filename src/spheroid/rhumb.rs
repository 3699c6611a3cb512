//! Rhumb lines, which cross every meridian at one azimuth.

use boaga_runtime::simd::{Lanes, Mask, Width};

use super::band::Band;
use super::direct::{self, Destination};
use super::ends::longitude_difference;
use super::inverse::{self, Line};
use super::shape::Spheroid;
use crate::angle::{DEGREES_PER_RADIAN, Degrees, RADIANS_PER_DEGREE};
use crate::batch::{self, Solver};
use crate::generated::rhumb::Constants;
use crate::{BadRow, Error, Position, points};

/// A line may pass a pole by so many times the spheroid's resolution, about 50 nm on the Earth. Rounding
/// can take a line that should end on the pole that far.
const OVERSHOOT: f64 = 32.0;

/// The rhumb lines of a spheroid. Its calls are those of [`Spheroid`], with the same rows and results.
///
/// ```
/// use boaga::{Position, Spheroid};
///
/// let line = Spheroid::WGS84.rhumb().inverse(Position::new(40.6, -73.8), Position::new(51.6, -0.5))?;
/// assert_eq!(format!("{:.3} m at {:.6}°", line.distance, line.start_azimuth), "5771083.383 m at 77.768390°");
/// # Ok::<(), boaga::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rhumb {
    spheroid: Spheroid,
    series: Constants,
}

impl Spheroid {
    /// Its rhumb lines, which keep one azimuth.
    pub fn rhumb(&self) -> Rhumb {
        Rhumb { spheroid: *self, series: Constants::new(self.f) }
    }
}

impl Rhumb {
    /// Follows the rhumb line that leaves `start` at `azimuth` for `distance`, which may be negative. An
    /// end on a pole has the start's longitude.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite. A line that would pass a pole, where it ends;
    /// or one that leaves a pole by no meridian, and so would circle it without end.
    pub fn direct(&self, start: Position, azimuth: f64, distance: f64) -> Result<Destination, Error> {
        batch::one(&self.problem(true), direct::row(start, azimuth, distance)).map(Destination::from_numbers)
    }

    /// [`Self::direct`] for each row, in the manner of [`Spheroid::direct_batch`].
    pub fn direct_batch(
        &self,
        starts: &[Position],
        azimuths: &[f64],
        distances: &[f64],
        results: &mut Vec<Result<Destination, Error>>,
    ) {
        let (rows, lengths) = direct::rows(starts, azimuths, distances);
        batch::many_as(&self.problem(true), rows, &lengths, results, Destination::from_numbers);
    }

    /// [`Self::direct`] on the columns of [`Spheroid::direct_columns`].
    ///
    /// # Errors
    /// The first row that has no answer.
    pub fn direct_columns(&self, inputs: [&[f64]; 4], outputs: [&mut [f64]; 3]) -> Result<(), BadRow> {
        self.columns(true, inputs, outputs)
    }

    /// `count` points at equal steps along the line of [`Self::direct`], both ends included.
    ///
    /// # Errors
    /// Those of [`Self::direct`], and a count below 2 or too great for the memory.
    pub fn direct_points(
        &self,
        start: Position,
        azimuth: f64,
        distance: f64,
        count: usize,
    ) -> Result<Vec<Destination>, Error> {
        points::along(&|p, a, s, ends| self.direct_batch(p, a, s, ends), start, azimuth, distance, count)
    }

    /// The shortest rhumb line from `start` to `end`, whose two azimuths are equal. If an end is on a pole it
    /// is the other's meridian. Between opposite meridians it runs the way the longitudes differ.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn inverse(&self, start: Position, end: Position) -> Result<Line, Error> {
        batch::one(&self.problem(false), inverse::row(start, end)).map(Line::from_numbers)
    }

    /// [`Self::inverse`] for each row, in the manner of [`Spheroid::inverse_batch`].
    pub fn inverse_batch(
        &self,
        starts: &[Position],
        ends: &[Position],
        results: &mut Vec<Result<Line, Error>>,
    ) {
        let (rows, lengths) = inverse::rows(starts, ends);
        batch::many_as(&self.problem(false), rows, &lengths, results, Line::from_numbers);
    }

    /// [`Self::inverse`] on the columns of [`Spheroid::inverse_columns`].
    ///
    /// # Errors
    /// The first row that has no answer.
    pub fn inverse_columns(&self, inputs: [&[f64]; 4], outputs: [&mut [f64]; 3]) -> Result<(), BadRow> {
        self.columns(false, inputs, outputs)
    }

    /// `count` points at equal steps along the line of [`Self::inverse`], both ends included.
    ///
    /// # Errors
    /// Those of [`Self::inverse`], and a count below 2 or too great for the memory.
    pub fn inverse_points(
        &self,
        start: Position,
        end: Position,
        count: usize,
    ) -> Result<Vec<Destination>, Error> {
        let line = self.inverse(start, end)?;
        let start =
            if start.latitude.abs() == 90.0 { Position { longitude: end.longitude, ..start } } else { start };
        points::between(&|p, a, s, ends| self.direct_batch(p, a, s, ends), [start, end], line, count)
    }

    fn columns(&self, is_direct: bool, inputs: [&[f64]; 4], outputs: [&mut [f64]; 3]) -> Result<(), BadRow> {
        batch::columns(&self.problem(is_direct), inputs, outputs, |numbers| numbers)
    }

    fn problem(&self, is_direct: bool) -> Problem<'_> {
        Problem { rhumb: self, is_direct }
    }
}

/// Both problems are one solver, so that the band between the ends' parallels is compiled once.
struct Problem<'a> {
    rhumb: &'a Rhumb,
    is_direct: bool,
}

impl Solver<4, 3> for Problem<'_> {
    type Answer = [f64; 3];
    const INTERLEAVE: usize = 1;
    const IS_RARE: bool = true;

    /// A line of length s and azimuth α goes s cos α along the meridians, and s sin α across them.
    #[inline(always)]
    fn solve<W: Width>(&self, row: [Lanes<W>; 4]) -> ([Lanes<W>; 3], Mask<W>) {
        let (Rhumb { spheroid, series }, zero) = (self.rhumb, Lanes::splat(0.0));
        let [latitude, longitude, third, fourth] = row;
        let (mut end_latitude, mut azimuth, mut north, mut east) = (third, zero, zero, zero);
        if self.is_direct {
            azimuth = third.wrap_degrees();
            let (sine, cosine) = azimuth.sin_cos_wrapped();
            (north, east) = (cosine * fourth, sine * fourth);
            end_latitude = spheroid.nested_direct([latitude, zero, zero, north])[0];
        }
        let Band { height, radius } = Band::new(spheroid, series, latitude, end_latitude);
        let is_valid = Position::is_valid(latitude, longitude) & Position::is_valid(end_latitude, fourth);
        if self.is_direct {
            let keeps_meridian = east.equals(0.0) | end_latitude.abs().equals(90.0);
            let turn = keeps_meridian.select(0.0, east / radius * (DEGREES_PER_RADIAN / spheroid.a));
            let end = [end_latitude, (longitude.wrap_degrees() + turn).wrap_degrees(), azimuth];
            // The meridian goes on over a pole, and then ends nearer to the start than it should.
            let is_reached =
                height.mul_sub(spheroid.a, north).abs().le(2.0 * OVERSHOOT * spheroid.resolution());
            return (end, is_valid & is_reached & turn.is_finite());
        }
        // Adding 0 clears a negative zero, which would turn the azimuth about.
        let east = longitude_difference(longitude, fourth) * RADIANS_PER_DEGREE * radius + 0.0;
        let azimuth = east.atan2_degrees(height + 0.0);
        ([east.mul_add(east, height * height).sqrt() * spheroid.a, azimuth, azimuth], is_valid)
    }

    fn answer(values: [f64; 3]) -> [f64; 3] {
        values
    }

    fn explain(&self, row: [f64; 4]) -> Result<[f64; 3], Error> {
        if !self.is_direct {
            return Err(Position::fault_of_pair(row));
        }
        direct::check(row)?;
        let [latitude, _, azimuth, _] = row;
        Err(match (latitude.abs() == 90.0, azimuth % 180.0) {
            (true, slant) if slant != 0.0 => Error::NoSolution {
                cause: "a rhumb line can leave a pole only along a meridian; give the azimuth 0 or 180",
            },
            (_, 90.0 | -90.0) => direct::fault(row),
            _ => Error::NoSolution { cause: "the rhumb line ends on a pole before it has this length" },
        })
    }
}
