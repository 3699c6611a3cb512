//! Where two segments meet.
//!
//! Two shortest lines cross at most once between their ends. Seen from the middle of the second segment, a
//! point that walks along the first passes from one side to the other where it crosses the second's geodesic.

use super::direct::Destination;
use super::segment::{Probe, Scan, Segment, Sight, solve_each};
use super::shape::Spheroid;
use crate::{Error, Position};

/// A point is on a segment if it is within so many times the spheroid's resolution: 45 nm on the Earth. The
/// rounding of the segment itself is up to a third of that.
const TOUCHING: f64 = 32.0;

/// A point that two segments share.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Intersection {
    /// Where it is.
    pub position: Position,
    /// Its distance from the first segment's start.
    pub along_first: f64,
    /// Its distance from the second segment's start.
    pub along_second: f64,
}

impl Spheroid {
    /// Where the shortest line between the ends of `first` meets that of `second`, if it does.
    ///
    /// An end that is within rounding of the other segment, 45 nm on the Earth, meets it. Of segments that
    /// overlap, the answer is the shared point nearest to the start of `first`.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn intersection(
        &self,
        first: [Position; 2],
        second: [Position; 2],
    ) -> Result<Option<Intersection>, Error> {
        Ok(self.all_intersections(&[[first, second]])?[0])
    }

    /// [`Self::intersection`] for each row, in the manner of [`Self::nearest_batch`].
    pub fn intersection_batch(
        &self,
        firsts: &[[Position; 2]],
        seconds: &[[Position; 2]],
        results: &mut Vec<Result<Option<Intersection>, Error>>,
    ) {
        let rows: Vec<_> = firsts.iter().zip(seconds).map(|(&first, &second)| [first, second]).collect();
        solve_each(&rows, firsts.len().max(seconds.len()), |rows| self.all_intersections(rows), results);
    }

    fn all_intersections(&self, rows: &[[[Position; 2]; 2]]) -> Result<Vec<Option<Intersection>>, Error> {
        let firsts = &self.segments(rows.iter().map(|row| row[0]))?;
        let seconds = &self.segments(rows.iter().map(|row| row[1]))?;
        let (first_middles, second_middles) = (self.middles(firsts)?, self.middles(seconds)?);
        let on_second =
            Scan { spheroid: self, segments: firsts, aim: &|row, at| (second_middles[row], at.position) };
        let on_first =
            Scan { spheroid: self, segments: seconds, aim: &|row, at| (first_middles[row], at.position) };
        let margin = TOUCHING * self.resolution();

        // A piece that is shorter than the least radius of curvature cannot cross a geodesic twice.
        let samples = on_second.sample(|_| self.least_curvature_radius())?;
        let mut meetings = vec![None; rows.len()];
        let meeting = |&Probe { row, along, position, sight }: &Probe| {
            let along_second = place_on(&seconds[row], sight, margin)?;
            Some(Intersection { position, along_first: along, along_second })
        };
        samples.iter().for_each(|probe| keep_first(&mut meetings[probe.row], meeting(probe)));
        for Probe { row, along, position, sight } in on_first.sample(|_| f64::INFINITY)? {
            let along_first = place_on(&firsts[row], sight, margin);
            let touch =
                along_first.map(|along_first| Intersection { position, along_first, along_second: along });
            keep_first(&mut meetings[row], touch);
        }

        let may_cross = |before: &Probe, after: &Probe| {
            // By the triangle inequality, the piece comes no nearer to the middle than half of this.
            let gap = before.sight.distance + after.sight.distance - (after.along - before.along);
            let is_in_reach = gap <= seconds[before.row].length + margin;
            meetings[before.row].is_none()
                && is_in_reach
                && (before.sight.aside < 0.0) != (after.sight.aside < 0.0)
        };
        for root in on_second.roots(&samples, may_cross, |sight| sight.aside)? {
            keep_first(&mut meetings[root.row], meeting(&root));
        }
        Ok(meetings)
    }

    fn middles(&self, segments: &[Segment]) -> Result<Vec<Destination>, Error> {
        let places: Vec<_> = segments.iter().map(|segment| segment.length / 2.0).enumerate().collect();
        self.stations(segments, &places)
    }
}

/// The distance from the segment's start of a point that is seen from its middle, if the point is on it.
fn place_on(segment: &Segment, sight: Sight, margin: f64) -> Option<f64> {
    let half = segment.length / 2.0;
    let is_on = sight.aside.abs() <= margin && sight.ahead.abs() <= half + margin;
    is_on.then(|| (half + sight.ahead).clamp(0.0, segment.length))
}

fn keep_first(kept: &mut Option<Intersection>, found: Option<Intersection>) {
    if found.is_some_and(|found| kept.is_none_or(|kept| found.along_first < kept.along_first)) {
        *kept = found;
    }
}
