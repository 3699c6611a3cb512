//! Enough points of a geodesic to draw it smoothly.

use super::start::Start;
use super::vector::{Vector, dot, length, minus, unit};
use crate::failure::Failure;

/// The cosine of the sharpest corner, 2°, between two pieces of a line.
const STRAIGHT: f64 = 0.9994;

/// A piece this much smaller than the line does not show, whatever its corners.
const SPECK: f64 = 1e-4;

/// A piece that needs more is halved. Toward the edge of a chart they can be without number.
const TAYLOR_STEPS: usize = 4;

/// The steps that one picture may take: a few seconds' work, and far more than anyone can make out.
pub const BUDGET: usize = 100_000;

/// The rays along the geodesic in the direction `theta`, up to its length or to the edge of the chart.
///
/// `place` gives where a ray is drawn. Each step takes one from `budget`.
pub fn trace(
    start: &Start,
    theta: f64,
    place: impl Fn(&[f64]) -> Vector,
    budget: &mut usize,
) -> Result<Vec<Vec<f64>>, Failure> {
    let advance = |ray: &[f64], step: f64| start.end_within(&[ray, &[step]].concat(), TAYLOR_STEPS).ok()?;
    let mut rays = vec![start.kernel.direct(&start.row(theta, 0.0))?];
    let (origin, longest) = (place(&rays[0]), start.length / 40.0);
    // Steps grow from a short one, so that none leaps over a whole turn.
    let (mut step, mut left, mut size) = (longest.min(start.typical_length / 100.0), start.length, 0.0_f64);
    let shortest = 1e-4 * step;
    while left > 0.0 && step >= shortest {
        *budget = budget.checked_sub(1).ok_or_else(|| {
            Failure::new("the geodesics are too long to draw: give a smaller --length or --count")
        })?;
        let (ray, taken) = (&rays[rays.len() - 1], step.min(left));
        let halves =
            advance(ray, taken / 2.0).and_then(|middle| Some([advance(&middle, taken / 2.0)?, middle]));
        let is_smooth = |[end, middle]: &[Vec<f64>; 2]| {
            let pieces = [minus(place(middle), place(ray)), minus(place(end), place(middle))];
            let is_speck = pieces.iter().all(|&piece| length(piece) <= SPECK * size);
            is_speck || taken < 2.0 * shortest || dot(unit(pieces[0]), unit(pieces[1])) > STRAIGHT
        };
        let Some([end, middle]) = halves.filter(is_smooth) else {
            step = taken / 2.0;
            continue;
        };
        size = size.max(length(minus(place(&end), origin)));
        rays.extend([middle, end]);
        (left, step) = (left - taken, longest.min(1.2 * step));
    }
    Ok(rays)
}
