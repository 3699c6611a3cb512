//! The point of a segment that is nearest to a third point.
//!
//! As one walks along the segment, the distance falls while the point is ahead and grows once it is behind.
//! So the nearest point is an end, or a place where the point passes from ahead to behind.

use std::f64::consts::FRAC_PI_2;

use boaga_runtime::error::PathError;

use super::segment::{Probe, Scan, solve_each};
use super::shape::Spheroid;
use crate::{BadRow, Error, Position, batch};

/// Far from the point the distance may have several minima. The segment is then sampled at this share of the
/// least radius of curvature: every 400 km on the Earth.
const FAR_SPACING: f64 = 1.0 / 16.0;

/// The point of a segment that is nearest to another point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Nearest {
    /// Where it is.
    pub position: Position,
    /// Its distance from the segment's start.
    pub along: f64,
    /// Its distance from the other point.
    pub distance: f64,
}

impl Spheroid {
    /// The point nearest to `point` on the shortest line between the two ends of `segment`. It may be an end.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn nearest(&self, segment: [Position; 2], point: Position) -> Result<Nearest, Error> {
        Ok(self.all_nearest(&[(segment, point)])?[0])
    }

    /// [`Self::nearest`] for each row, with the same bits and several times faster. It replaces the contents
    /// of `results`. A bad row fails alone.
    pub fn nearest_batch(
        &self,
        segments: &[[Position; 2]],
        points: &[Position],
        results: &mut Vec<Result<Nearest, Error>>,
    ) {
        let rows: Vec<_> = segments.iter().copied().zip(points.iter().copied()).collect();
        solve_each(&rows, segments.len().max(points.len()), |rows| self.all_nearest(rows), results);
    }

    /// [`Self::nearest`] on columns, in the manner of [`Self::direct_columns`]. It reads the latitudes and
    /// longitudes of the start, the end and the point. It writes a latitude, a longitude, `along` and `distance`.
    ///
    /// # Errors
    /// The first row that has no answer.
    pub fn nearest_columns(&self, inputs: [&[f64]; 6], outputs: [&mut [f64]; 4]) -> Result<(), BadRow> {
        let solve = |rows: &[[f64; 6]], results: &mut _| {
            let positions = rows.iter().map(|row| [0, 2, 4].map(|i| Position::new(row[i], row[i + 1])));
            let rows: Vec<_> = positions.map(|[start, end, point]| ([start, end], point)).collect();
            solve_each(&rows, rows.len(), |rows| self.all_nearest(rows), results);
        };
        let numbers =
            |Nearest { position, along, distance }| [position.latitude, position.longitude, along, distance];
        batch::columns_by_batch(inputs, outputs, solve, numbers)
    }

    fn all_nearest(&self, rows: &[([Position; 2], Position)]) -> Result<Vec<Nearest>, Error> {
        let segments = &self.segments(rows.iter().map(|row| row.0))?;
        let scan = Scan { spheroid: self, segments, aim: &|row, station| (station, rows[row].1) };
        let (ends, radius) = (scan.sample(|_| f64::INFINITY)?, self.least_curvature_radius());
        // Within a quarter circuit of the point the distance is convex, and so has one minimum. No point of the
        // segment is farther than half the perimeter of the triangle.
        let is_near = |row: usize| {
            let perimeter =
                ends[2 * row].sight.distance + ends[2 * row + 1].sight.distance + segments[row].length;
            perimeter / 2.0 < FRAC_PI_2 * radius
        };
        let samples = match (0..rows.len()).all(is_near) {
            true => ends.clone(),
            false => scan.sample(|row| if is_near(row) { f64::INFINITY } else { FAR_SPACING * radius })?,
        };
        let passes = |before: &Probe, after: &Probe| before.sight.ahead > 0.0 && after.sight.ahead <= 0.0;
        let feet = scan.roots(&samples, passes, |sight| sight.ahead)?;
        // An end counts only if the distance grows from it: beside a foot, rounding could make it the nearer.
        let starts = ends.iter().step_by(2).filter(|start| start.sight.ahead <= 0.0);
        let finishes = ends.iter().skip(1).step_by(2).filter(|end| end.sight.ahead >= 0.0);
        let mut nearest: Vec<Option<Nearest>> = vec![None; rows.len()];
        for &Probe { row, along, position, sight } in starts.chain(finishes).chain(&feet) {
            if nearest[row].is_none_or(|best| sight.distance < best.distance) {
                nearest[row] = Some(Nearest { position, along, distance: sight.distance });
            }
        }
        nearest.into_iter().map(|best| best.ok_or(PathError::NoConvergence.into())).collect()
    }
}
