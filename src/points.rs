//! Points at equal steps along a line, on any body that solves the direct problem.

use boaga_runtime::simd::plain;

use crate::angle::Degrees;
use crate::{Destination, Error, Line, Position};

/// Points are solved this many at a time, so that only the results take memory.
const AT_ONCE: usize = 512;

/// A body's `direct_batch`.
pub type Direct<'a> = &'a dyn Fn(&[Position], &[f64], &[f64], &mut Vec<Result<Destination, Error>>);

/// An empty list with room for `count` points, which is at least 2. `name` is what an error calls the count.
pub fn room_for<T>(count: usize, name: &'static str) -> Result<Vec<T>, Error> {
    let mut points = Vec::new();
    Error::require(count >= 2, name, count as f64, "at least 2")?;
    let fits = points.try_reserve_exact(count).is_ok();
    Error::require(fits, name, count as f64, "small enough for the memory")?;
    Ok(points)
}

/// `count` points from `start` to the end of the line, both included.
pub fn along(
    direct: Direct,
    start: Position,
    azimuth: f64,
    distance: f64,
    count: usize,
) -> Result<Vec<Destination>, Error> {
    let (mut points, mut results) = (room_for(count, "number of points")?, Vec::new());
    Error::require_finite("distance", distance)?;
    points.push(Destination { position: start.wrapped(), azimuth: plain(azimuth).wrap_degrees().get() });
    while points.len() < count {
        let steps = points.len()..count.min(points.len() + AT_ONCE);
        let distances: Vec<f64> = steps.map(|i| i as f64 / (count - 1) as f64 * distance).collect();
        direct(&vec![start; distances.len()], &vec![azimuth; distances.len()], &distances, &mut results);
        for &result in &results {
            points.push(result?);
        }
    }
    Ok(points)
}

/// As [`along`], for the `line` that the inverse problem has found. The last point is exactly `end`.
pub fn between(
    direct: Direct,
    [start, end]: [Position; 2],
    line: Line,
    count: usize,
) -> Result<Vec<Destination>, Error> {
    let mut points = along(direct, start, line.start_azimuth, line.distance, count)?;
    points[count - 1] = Destination { position: end.wrapped(), azimuth: line.end_azimuth };
    Ok(points)
}
