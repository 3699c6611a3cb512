//! The kernel of a surface that has two coordinates: a metric or an embedding.

mod geometry;
mod search;

use std::f64::consts::TAU;

pub use geometry::Charted;

use super::coefficients::{ClosedForms, Coefficients, evaluate};
use super::error::{PathError, require_finite};
use super::inverse::{self, Line};
use super::kernel::{Kernel, Start, paired};
use super::model::Directions;
use super::space::Space;

/// A point of a chart, and a direction there.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Ray {
    /// The two coordinates. They are never wrapped.
    pub point: [f64; 2],
    /// In radians, from the first coordinate's line toward increasing second coordinate.
    pub theta: f64,
}

impl From<[f64; 3]> for Ray {
    fn from([u, v, theta]: [f64; 3]) -> Self {
        Self { point: [u, v], theta }
    }
}

impl From<Ray> for [f64; 3] {
    fn from(Ray { point: [u, v], theta }: Ray) -> Self {
        [u, v, theta]
    }
}

impl<M: Directions> Start<M> for Ray {
    fn space(model: &M) -> Space<'_> {
        Space::chart(model)
    }

    fn read(numbers: &[f64]) -> Self {
        Self { point: [numbers[0], numbers[1]], theta: numbers[2] }
    }

    fn write(self, numbers: &mut [f64]) {
        numbers.copy_from_slice(&<[f64; 3]>::from(self));
    }
}

/// The geodesics of a surface with two coordinates.
pub type ChartKernel<M> = Kernel<M, Ray>;

impl Charted<'_> {
    /// See [`ChartKernel::inverse`].
    pub fn inverse(&self, start: [f64; 2], end: [f64; 2]) -> Result<Line<Ray>, PathError> {
        require_finite("a coordinate", [start, end].as_flattened())?;
        let mut line = inverse::solve(self, start, end)?;
        let turns = (line.start.theta / TAU).round_ties_even() * TAU;
        line.start.theta -= turns;
        line.end.theta -= turns;
        Ok(line)
    }
}

impl<M: Directions> Kernel<M, Ray> {
    /// A geodesic from `start` to `end`. Where the curvature is positive it need not be the shortest.
    ///
    /// It leaves with θ within ±π, and ends with the θ that [`Self::direct`] would give. Coordinates
    /// are not wrapped, so on a closed surface they also say which way round the line goes.
    pub fn inverse(&self, start: [f64; 2], end: [f64; 2]) -> Result<Line<Ray>, PathError> {
        Charted::new(&self.0).inverse(start, end)
    }

    /// The closed-form coefficients of the series at `point`.
    pub fn coefficients<const C: usize>(&self, point: [f64; 2]) -> Result<Coefficients<2, C>, PathError>
    where
        M: ClosedForms<2, C>,
    {
        let mut result = [Err(PathError::Unpaired)];
        evaluate(self.0.closed_forms(), &Ok, &[point], &mut result);
        result[0]
    }

    /// [`Self::coefficients`] for many points.
    pub fn coefficients_batch<const C: usize>(
        &self,
        points: &[[f64; 2]],
        results: &mut Vec<Result<Coefficients<2, C>, PathError>>,
    ) where
        M: ClosedForms<2, C>,
    {
        evaluate(self.0.closed_forms(), &Ok, points, paired(results, &[points.len()]));
    }
}
