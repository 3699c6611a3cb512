//! The kernel of a space of any dimension and signature, whose rays have a velocity.

mod coefficients;
mod inverse;
mod point;

pub use coefficients::{VelocityCoefficients, coefficients_at};
pub use inverse::Moving;
pub use point::at_point;

use std::cell::Cell;

use super::error::{PathError, require_finite};
use super::kernel::{Kernel, Start, paired};
use super::model::{Model, Velocities};
use super::path::{End, Rows};
use super::program::{Formula, MAX_DIMENSION, Part};
use super::shooting::Line;
use super::space::Space;

/// A point, and a velocity there. The length of a path from it is the affine parameter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tangent<const N: usize> {
    /// The coordinates. They are never wrapped.
    pub point: [f64; N],
    /// Their derivatives. It need not be a unit vector.
    pub velocity: [f64; N],
}

impl<const N: usize> Default for Tangent<N> {
    fn default() -> Self {
        Self { point: [0.0; N], velocity: [0.0; N] }
    }
}

impl<M: Velocities, const N: usize> Start<M> for Tangent<N> {
    fn space(model: &M) -> Space<'_> {
        Space::manifold(model)
    }

    fn read(numbers: &[f64]) -> Self {
        Self { point: std::array::from_fn(|i| numbers[i]), velocity: std::array::from_fn(|i| numbers[N + i]) }
    }

    fn write(self, numbers: &mut [f64]) {
        numbers[..N].copy_from_slice(&self.point);
        numbers[N..2 * N].copy_from_slice(&self.velocity);
    }
}

/// The geodesics of a space with `N` coordinates.
pub type ManifoldKernel<M, const N: usize> = Kernel<M, Tangent<N>>;

/// The greater first component of `velocity` for which g(v, v) is `norm`. Its own is ignored.
pub fn first_component(
    metric: Part<Formula>,
    point: &[f64],
    velocity: &[f64],
    norm: f64,
) -> Result<f64, PathError> {
    let n = point.len();
    require_finite("a vector", &velocity[1..])?;
    require_finite("the norm", &[norm])?;
    let g = &mut [0.0; MAX_DIMENSION * MAX_DIMENSION][..n * n];
    at_point(metric, point, g)?;
    // The first component x solves a·x² + 2b·x + c = 0.
    let with_rest = |row: usize| (1..n).map(|i| g[row * n + i] * velocity[i]).sum::<f64>();
    let (a, b, c) = (g[0], with_rest(0), (1..n).map(|i| with_rest(i) * velocity[i]).sum::<f64>() - norm);
    let q = -(b + (b * b - a * c).sqrt().copysign(b));
    // Taken so, neither root is a difference of like numbers. Where a is 0, only the second exists.
    let roots = [q / a, c / q];
    let finite = roots.iter().copied().filter(|root| root.is_finite());
    finite.reduce(f64::max).map(|root| root + 0.0).ok_or(PathError::NoSuchNorm)
}

impl<M: Model + Velocities, const N: usize> Kernel<M, Tangent<N>> {
    /// `ray` with the greater first component of its velocity for which g(v, v) is `norm`.
    pub fn with_norm(&self, mut ray: Tangent<N>, norm: f64) -> Result<Tangent<N>, PathError> {
        ray.velocity[0] = first_component(self.0.metric(), &ray.point, &ray.velocity, norm)?;
        Ok(ray)
    }

    /// The geodesic from `start` to `end` that lies near their chord, with its velocities for a parameter
    /// from 0 to 1. The first of them is the logarithm of `end` at `start`.
    pub fn inverse(&self, start: [f64; N], end: [f64; N]) -> Result<Line<Tangent<N>>, PathError> {
        Ok(Moving::new(&self.0).inverse(&start, &end)?.map(|ray| Start::<M>::read(&ray)))
    }

    /// [`Self::inverse`] for many rows. Each fills the lanes with its own variations, and allocates.
    pub fn inverse_batch(
        &self,
        starts: &[[f64; N]],
        ends: &[[f64; N]],
        lines: &mut Vec<Result<Line<Tangent<N>>, PathError>>,
    ) {
        let lines = paired(lines, &[starts.len(), ends.len()]).iter_mut();
        lines
            .zip(starts.iter().zip(ends))
            .for_each(|(line, (&start, &end))| *line = self.inverse(start, end));
    }

    /// `vector`, transported in parallel to the end of the path of [`Self::direct`].
    pub fn transport(&self, start: Tangent<N>, length: f64, vector: [f64; N]) -> Result<[f64; N], PathError> {
        let mut ends = Vec::new();
        self.transport_batch(&[start], &[length], &[vector], &mut ends);
        ends[0]
    }

    /// [`Self::transport`] for many rows. To carry several vectors along one path, repeat its start.
    pub fn transport_batch(
        &self,
        starts: &[Tangent<N>],
        lengths: &[f64],
        vectors: &[[f64; N]],
        ends: &mut Vec<Result<[f64; N], PathError>>,
    ) {
        let ends = paired(ends, &[starts.len(), lengths.len(), vectors.len()]);
        ends.iter_mut().zip(vectors).for_each(|(end, &vector)| *end = Ok(vector));
        let (ends, space) = (Cell::from_mut(ends).as_slice_of_cells(), Space::manifold(&self.0));
        let start = |row: usize, state: &mut [f64]| {
            Start::<M>::write(starts[row], state);
            state[2 * N..].iter_mut().zip(ends[row].get()?).for_each(|(slot, x)| *slot = x);
            Ok(lengths[row])
        };
        // The path alone judges the domain, so that a vector gets as far as it does, even to the very edge.
        if space.course.domain.is_some() {
            let finish = |row: usize, end: End| ends[row].set(end.outcome.and(Ok(vectors[row])));
            space.direct(&mut Rows::new(ends.len(), start, finish));
        }
        Space::transporting(&self.0).unbounded().direct(&mut Rows::new(ends.len(), start, |row, end| {
            ends[row].set(end.outcome.map(|_| std::array::from_fn(|i| end.state[2 * N + i])));
        }));
    }
}
