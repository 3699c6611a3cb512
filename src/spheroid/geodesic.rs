//! Many points along one geodesic.

use boaga_runtime::simd::plain;

use super::direct::Destination;
use super::measures::Measures;
use super::shape::Spheroid;
use crate::angle::Degrees;
use crate::{Error, Position};

/// A geodesic through a point, without end in either direction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Geodesic {
    spheroid: Spheroid,
    start: Position,
    azimuth: f64,
}

impl Spheroid {
    /// The geodesic that leaves `start` at `azimuth`.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn geodesic(&self, start: Position, azimuth: f64) -> Result<Geodesic, Error> {
        start.check()?;
        Error::require_finite("azimuth", azimuth)?;
        Ok(Geodesic { spheroid: *self, start, azimuth })
    }

    /// `count` points at equal distances along the shortest line, from `start` to `end` inclusive.
    ///
    /// # Errors
    /// A latitude beyond ±90°, a value that is not finite, or a count below 2 or too great for the memory.
    pub fn waypoints(&self, start: Position, end: Position, count: usize) -> Result<Vec<Position>, Error> {
        let line = self.inverse(start, end)?;
        let (mut points, mut results) = (Vec::new(), Vec::new());
        Error::require(count >= 2, "number of waypoints", count as f64, "at least 2")?;
        let fits = points.try_reserve_exact(count).is_ok() && results.try_reserve_exact(count).is_ok();
        Error::require(fits, "number of waypoints", count as f64, "small enough for the memory")?;
        let spacing = line.distance / (count - 1) as f64;
        let rows =
            (1..count - 1).map(|i| [start.latitude, start.longitude, line.start_azimuth, spacing * i as f64]);
        self.direct_rows(rows, &[count - 2], &mut results);
        points.push(start.wrapped());
        for result in results {
            points.push(result?.position);
        }
        points.push(end.wrapped());
        Ok(points)
    }
}

impl Position {
    fn wrapped(self) -> Self {
        Self::new(self.latitude, plain(self.longitude).wrap_degrees().get())
    }
}

impl Geodesic {
    /// The point at `distance` from the start, as [`Spheroid::direct`] gives it.
    ///
    /// # Errors
    /// A distance that is not finite.
    pub fn at(&self, distance: f64) -> Result<Destination, Error> {
        self.spheroid.direct(self.start, self.azimuth, distance)
    }

    /// [`Self::at`] for each distance, in the manner of [`Spheroid::direct_batch`].
    pub fn at_batch(&self, distances: &[f64], results: &mut Vec<Result<Destination, Error>>) {
        let Position { latitude, longitude } = self.start;
        let rows = distances.iter().map(|&distance| [latitude, longitude, self.azimuth, distance]);
        self.spheroid.direct_rows(rows, &[distances.len()], results);
    }

    /// The reduced length, the geodesic scales and the area of the stretch from the start to `distance`.
    ///
    /// # Errors
    /// A distance that is not finite.
    pub fn measures(&self, distance: f64) -> Result<Measures, Error> {
        self.at(distance)?;
        Ok(self.spheroid.measures_from(self.start.latitude, self.azimuth, distance))
    }
}
