//! Points at equal steps along a geodesic.

use super::Triaxial;
use crate::{Destination, Error, Position, points};

impl Triaxial {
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
        points::between(&|p, a, s, ends| self.direct_batch(p, a, s, ends), [start, end], line, count)
    }
}
