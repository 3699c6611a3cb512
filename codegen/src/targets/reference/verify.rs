//! The `f64` kernel against the reference, on typical paths.

use super::Reference;
use crate::{Error, Interpreter, Surface};

/// A path that magnifies a change of its start by less than this is well conditioned.
const MILD_GAIN: f64 = 100.0;

/// How far a kernel is from the reference. Each error is the largest among the coordinates, relative
/// to their size on the path, and the direction, in radians.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verification {
    /// The number of paths that were compared.
    pub paths: usize,
    /// The median of their errors.
    pub median_error: f64,
    /// The largest of their errors.
    pub largest_error: f64,
    /// The row of that path, as [`Interpreter::direct`] takes it.
    pub worst_row: Vec<f64>,
    /// The largest error, after dividing that of an ill-conditioned path by its excess sensitivity.
    pub largest_unexplained: f64,
}

/// Compares the kernel of `surface` with the reference on up to `count` random paths, always the same.
/// It needs the feature `reference`.
pub fn verify(surface: &Surface, count: usize) -> Result<Verification, Error> {
    let (kernel, reference) = (Interpreter::new(surface)?, Reference::new(surface)?);
    let (mut errors, mut largest_unexplained) = (Vec::new(), 0.0);
    let n = surface.coordinates.len();
    for row in kernel.sample(count) {
        let end = kernel.direct(&row)?;
        let exact =
            reference.direct(&row).map_err(|cause| Error::new(format!("{}: {row:?}", cause.message())))?;
        let error = distance(n, &row, &end, &exact);
        largest_unexplained =
            (error / (gain(&kernel, n, &row, &end) / MILD_GAIN).max(1.0)).max(largest_unexplained);
        errors.push((error, row));
    }
    errors.sort_by(|a, b| a.0.total_cmp(&b.0));
    let Some((largest_error, worst_row)) = errors.last().cloned() else {
        return Err(surface
            .error("found no point from which a path can start", "is this positive definite anywhere?"));
    };
    let (paths, median_error) = (errors.len(), errors[errors.len() / 2].0);
    Ok(Verification { paths, median_error, largest_error, worst_row, largest_unexplained })
}

/// The size of the coordinates on a path.
fn size(coordinates: usize, start: &[f64], end: &[f64]) -> f64 {
    start[..coordinates]
        .iter()
        .chain(&end[..coordinates])
        .fold(f64::MIN_POSITIVE, |size, x| size.max(x.abs()))
}

fn distance(n: usize, start: &[f64], end: &[f64], other: &[f64]) -> f64 {
    let scale = |i: usize| if i < n { size(n, start, end) } else { end[i].abs().max(1.0) };
    (0..end.len()).map(|i| ((end[i] - other[i]) / scale(i)).abs()).fold(0.0, f64::max)
}

/// How much the end moves for a relative change in any one number of `row`.
fn gain(kernel: &Interpreter, n: usize, row: &[f64], end: &[f64]) -> f64 {
    const NUDGE: f64 = 1e-11;
    let moved = |i: usize| {
        let mut nudged = row.to_vec();
        nudged[i] *= 1.0 + NUDGE;
        kernel.direct(&nudged).map_or(f64::INFINITY, |other| distance(n, row, end, &other) / NUDGE)
    };
    (0..row.len()).map(moved).fold(0.0, f64::max)
}
