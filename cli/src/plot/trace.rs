//! Enough points of a geodesic to draw it smoothly.

use std::ops::ControlFlow;

use boaga_codegen::{Events, Piece};

use super::start::{Start, cause};
use super::vector::{Vector, dot, length, minus, unit};
use crate::failure::Failure;

/// The cosine of the sharpest corner, 2°, between two parts of a line.
const STRAIGHT: f64 = 0.9994;

/// A part this much smaller than the line does not show, whatever its corners.
const SPECK: f64 = 1e-4;

/// The steps that one picture may take: a few seconds' work, and far more than anyone can make out.
pub const BUDGET: usize = 300_000;

/// The points along the geodesic of a `row` of `direct`, up to its length, to one of `events` or to an edge.
///
/// `place` gives where a point is drawn. Each step takes one from `budget`.
pub fn trace(
    start: &Start,
    (row, events): (&[f64], &Events),
    place: impl Fn(&[f64]) -> Vector,
    budget: &mut usize,
) -> Result<Vec<Vec<f64>>, Failure> {
    let (mut points, longest) = (Vec::new(), row[row.len() - 1] / 40.0);
    // Steps grow from a short one, so that none leaps over a whole turn.
    let (mut step, mut size) = (longest.min(start.typical_length / 100.0), 0.0_f64);
    let shortest = 1e-4 * step;
    let sample = |piece: &Piece| {
        let mut s = piece.from;
        if points.is_empty() {
            points.push(piece.point(s));
        }
        while s < piece.to && *budget > 0 {
            *budget -= 1;
            let next = piece.to.min(s + step);
            let [middle, end] = [(s + next) / 2.0, next].map(|s| piece.point(s));
            let [first, a, b, c] = [&points[0], &points[points.len() - 1], &middle, &end].map(|x| place(x));
            let (parts, cosine) = ([minus(b, a), minus(c, b)], dot(unit(minus(b, a)), unit(minus(c, b))));
            let is_speck = parts.iter().all(|&part| length(part) <= SPECK * size);
            if cosine <= STRAIGHT && !is_speck && next - s >= 2.0 * shortest {
                step = (next - s) / 2.0;
                continue;
            }
            size = size.max(length(minus(c, first)));
            points.extend([middle, end]);
            (s, step) = (next, longest.min(1.2 * step));
        }
        if *budget > 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    start.kernel.trace_until(row, events, sample).map_err(|error| Failure::new(cause(&error)))?;
    if *budget == 0 {
        return Err(too_long());
    }
    Ok(points)
}

pub fn too_long() -> Failure {
    Failure::new("the geodesics are too long to draw: give a smaller --length or --count")
}
