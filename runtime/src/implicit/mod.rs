//! The kernel of a surface given by an equation, F(x, y, z) = 0.

mod geometry;
mod search;

pub use geometry::Spatial;

use super::coefficients::{ClosedForms, Coefficients, evaluate};
use super::error::{PathError, require_finite};
use super::inverse::{self, Line};
use super::kernel::{Kernel, Start, paired};
use super::level::{settle, settle_ray};
use super::model::Implicit;
use super::space::{Entry, Space};

/// A point of an implicit surface, and a direction there.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct SpaceRay {
    /// x, y and z. A start within 0.1 % of the surface is moved onto it.
    pub point: [f64; 3],
    /// A unit tangent. That of a start is projected on the tangent plane and normalised.
    pub direction: [f64; 3],
}

impl From<[f64; 6]> for SpaceRay {
    fn from([x, y, z, vx, vy, vz]: [f64; 6]) -> Self {
        Self { point: [x, y, z], direction: [vx, vy, vz] }
    }
}

impl From<SpaceRay> for [f64; 6] {
    fn from(SpaceRay { point: [x, y, z], direction: [vx, vy, vz] }: SpaceRay) -> Self {
        [x, y, z, vx, vy, vz]
    }
}

impl<'a> Space<'a> {
    /// For rays `x y z vx vy vz`.
    pub fn implicit(model: &'a impl Implicit) -> Self {
        Self::new(model, model.geodesic(), Entry::Tangent(model.level(), settle_ray))
    }
}

impl<M: Implicit> Start<M> for SpaceRay {
    fn space(model: &M) -> Space<'_> {
        Space::implicit(model)
    }

    fn read(numbers: &[f64]) -> Self {
        Self::from(std::array::from_fn(|i| numbers[i]))
    }

    fn write(self, numbers: &mut [f64]) {
        numbers.copy_from_slice(&<[f64; 6]>::from(self));
    }
}

/// The geodesics of an implicit surface, in Cartesian coordinates.
pub type ImplicitKernel<M> = Kernel<M, SpaceRay>;

impl Spatial<'_> {
    /// See [`ImplicitKernel::inverse`].
    pub fn inverse(&self, start: [f64; 3], end: [f64; 3]) -> Result<Line<SpaceRay>, PathError> {
        require_finite("a coordinate", [start, end].as_flattened())?;
        inverse::solve(self, start, end)
    }
}

impl<M: Implicit> Kernel<M, SpaceRay> {
    /// A geodesic from `start` to `end`. Where the curvature is positive it need not be the shortest.
    pub fn inverse(&self, start: [f64; 3], end: [f64; 3]) -> Result<Line<SpaceRay>, PathError> {
        Spatial::new(&self.0).inverse(start, end)
    }

    /// The closed-form coefficients of the series at `point`.
    ///
    /// They treat the surface as the graph of z over x and y, so they need ∂F/∂z ≠ 0.
    pub fn coefficients<const C: usize>(&self, point: [f64; 3]) -> Result<Coefficients<3, C>, PathError>
    where
        M: ClosedForms<3, C>,
    {
        let mut result = [Err(PathError::Unpaired)];
        evaluate(self.0.closed_forms(), &|point| self.place(point), &[point], &mut result);
        result[0]
    }

    /// [`Self::coefficients`] for many points.
    pub fn coefficients_batch<const C: usize>(
        &self,
        points: &[[f64; 3]],
        results: &mut Vec<Result<Coefficients<3, C>, PathError>>,
    ) where
        M: ClosedForms<3, C>,
    {
        evaluate(self.0.closed_forms(), &|point| self.place(point), points, paired(results, &[points.len()]));
    }

    fn place(&self, point: [f64; 3]) -> Result<[f64; 3], PathError> {
        settle(self.0.level(), point).map(|(point, _)| point)
    }
}
