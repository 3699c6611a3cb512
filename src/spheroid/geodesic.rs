//! Many points along one geodesic.

use super::direct::Destination;
use super::measures::Measures;
use super::shape::Spheroid;
use crate::{Error, Position, points};

/// A geodesic through a point, without end in either direction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Geodesic {
    pub(super) spheroid: Spheroid,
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
        let mut positions = points::room_for(count, "number of waypoints")?;
        positions.extend(self.inverse_points(start, end, count)?.iter().map(|point| point.position));
        Ok(positions)
    }

    /// `count` points at equal steps along the line of [`Self::direct`], both ends included, each with the
    /// line's azimuth there.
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

    /// [`Self::waypoints`], each with the line's azimuth there.
    ///
    /// # Errors
    /// Those of [`Self::waypoints`].
    pub fn inverse_points(
        &self,
        start: Position,
        end: Position,
        count: usize,
    ) -> Result<Vec<Destination>, Error> {
        let line = self.inverse(start, end)?;
        points::between(&|p, a, s, ends| self.direct_batch(p, a, s, ends), [start, end], line, count)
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
        self.spheroid.direct_measures(self.start, self.azimuth, distance)
    }
}
