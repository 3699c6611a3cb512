//! Puts points and directions on a surface that is given by an equation, F(x, y, z) = 0.

use super::error::PathError;
use super::program::{Formula, Part};
use super::vector::{add_scaled, dot, largest};

/// A point may miss the surface by this share of its distance from the origin, as one typed with
/// four figures does. It is moved onto the surface; a point further off is a mistake.
const MAX_OFFSET: f64 = 1e-3;

/// A direction with less than this share in the tangent plane has lost half its digits there.
const MIN_TANGENT: f64 = 1e-8;

/// From a point, the three components of the gradient of F, and then F.
pub type Level<'a> = Part<'a, Formula>;

/// The point of the surface near `point`, by Newton's method, and the gradient there.
pub fn settle(surface: Level, point: [f64; 3]) -> Result<([f64; 3], [f64; 3]), PathError> {
    settle_within(surface, point, MAX_OFFSET * largest(point))
}

/// As [`settle`], for a point that may be `reach` off the surface.
pub fn settle_within(
    surface: Level,
    mut point: [f64; 3],
    reach: f64,
) -> Result<([f64; 3], [f64; 3]), PathError> {
    let size = largest(point).max(reach);
    let mut last_offset = f64::INFINITY;
    loop {
        let [x, y, z, value] = surface.values(&point);
        let gradient = [x, y, z];
        let factor = value / dot(gradient, gradient);
        let offset = factor.abs() * largest(gradient);
        if !offset.is_finite() {
            return Err(PathError::OutsideChart);
        }
        // Where F cancels, the corrections stop shrinking before they reach the last place.
        let stuck = offset > last_offset / 2.0;
        if offset > if stuck { size * f64::EPSILON.sqrt() } else { reach.max(size * f64::EPSILON) } {
            return Err(PathError::OffSurface { distance: factor.abs() * dot(gradient, gradient).sqrt() });
        }
        if stuck || offset <= size * f64::EPSILON {
            return Ok((point, gradient));
        }
        (point, last_offset) = (add_scaled(point, -factor, gradient), offset);
    }
}

/// Moves the point that `ray` starts with onto the surface, and makes its direction a unit tangent.
pub fn settle_ray(surface: Level, ray: &mut [f64]) -> Result<(), PathError> {
    let (point, normal) = settle(surface, [ray[0], ray[1], ray[2]])?;
    let direction = [ray[3], ray[4], ray[5]];
    let size = largest(direction);
    let mut tangent = direction.map(|component| component / size);
    // A second pass removes what cancellation leaves of a large normal part.
    for _ in 0..2 {
        tangent = add_scaled(tangent, -dot(tangent, normal) / dot(normal, normal), normal);
        if dot(tangent, tangent) > 0.5 {
            break;
        }
    }
    let speed = dot(tangent, tangent).sqrt();
    if speed.is_nan() || speed < MIN_TANGENT {
        return Err(PathError::NoDirection);
    }
    ray[..3].copy_from_slice(&point);
    ray[3..6].copy_from_slice(&tangent.map(|component| component / speed));
    Ok(())
}
