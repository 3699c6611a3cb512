//! The kernel of a surface that has two coordinates: a metric or an embedding.

use std::f64::consts::TAU;

use super::coefficients::{ClosedForms, Coefficients, Evaluate};
use super::error::{PathError, require_finite};
use super::flow::{Flow, Model, Rows, paired};
use super::inverse::{self, Charted, Line};
use super::simd;
use super::step::Maclaurin;
use super::stepper::{Follow, follow};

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

/// The geodesics of a surface with two coordinates.
///
/// A batch call replaces the contents of its last argument with one result for each row, and
/// allocates nothing if that vector has the room. A row that fails does so alone.
#[derive(Clone, Debug)]
pub struct ChartKernel<M>(pub(super) M);

impl<M: Model> ChartKernel<M> {
    /// The kernel for these values of the surface's parameters, which must be finite.
    pub fn new(parameters: M::Parameters) -> Result<Self, PathError> {
        M::new(parameters).map(Self)
    }
}

/// The kernel for the parameters of the surface file.
impl<M: Default> Default for ChartKernel<M> {
    fn default() -> Self {
        Self(M::default())
    }
}

fn checked(start: Ray, length: f64) -> Result<([f64; 3], f64), PathError> {
    require_finite("a coordinate", &start.point)?;
    require_finite("the direction", &[start.theta])?;
    require_finite("the length", &[length])?;
    Ok((start.into(), length))
}

impl<M: Flow<3>> ChartKernel<M> {
    /// Follows the geodesic from `start` for `length`, backward if that is negative.
    pub fn direct(&self, start: Ray, length: f64) -> Result<Ray, PathError> {
        let (state, length) = checked(start, length)?;
        follow(&self.0, state, length).map(Ray::from)
    }

    /// [`Self::direct`] for many rows.
    pub fn direct_batch(&self, starts: &[Ray], lengths: &[f64], ends: &mut Vec<Result<Ray, PathError>>) {
        let ends = paired(ends, [starts.len(), lengths.len()]);
        let paths = &mut Rows { start: |row: usize| checked(starts[row], lengths[row]), ends };
        simd::batch(Follow { flow: &self.0, paths });
    }

    /// One Maclaurin step, up to the term in `length` to the power `order`, with no error control.
    pub fn step(&self, start: Ray, length: f64, order: usize) -> Result<Ray, PathError> {
        let mut end = [Err(PathError::Unpaired)];
        let paths = &mut Rows { start: |_| checked(start, length), ends: &mut end };
        simd::single(Maclaurin { flow: &self.0, order, paths });
        end[0]
    }

    /// [`Self::step`] for many rows.
    pub fn step_batch(
        &self,
        starts: &[Ray],
        lengths: &[f64],
        order: usize,
        ends: &mut Vec<Result<Ray, PathError>>,
    ) {
        let ends = paired(ends, [starts.len(), lengths.len()]);
        let paths = &mut Rows { start: |row: usize| checked(starts[row], lengths[row]), ends };
        simd::batch(Maclaurin { flow: &self.0, order, paths });
    }
}

impl<M: Flow<3> + Flow<5>> ChartKernel<M> {
    /// A geodesic from `start` to `end`. Where the curvature is positive it need not be the shortest.
    ///
    /// It leaves with θ within ±π, and ends with the θ that [`Self::direct`] would give. Coordinates
    /// are not wrapped, so on a closed surface they also say which way round the line goes.
    pub fn inverse(&self, start: [f64; 2], end: [f64; 2]) -> Result<Line<Ray>, PathError> {
        require_finite("a coordinate", [start, end].as_flattened())?;
        let mut line = inverse::solve(&Charted(&self.0), start, end)?;
        let turns = (line.start.theta / TAU).round_ties_even() * TAU;
        line.start.theta -= turns;
        line.end.theta -= turns;
        Ok(line)
    }
}

impl<M> ChartKernel<M> {
    /// The closed-form coefficients of the series at `point`.
    pub fn coefficients<const C: usize>(&self, point: [f64; 2]) -> Result<Coefficients<2, C>, PathError>
    where
        M: ClosedForms<2, C>,
    {
        let mut result = [Err(PathError::Unpaired)];
        simd::single(Evaluate {
            model: &self.0,
            place: |_, point| Ok(point),
            points: &[point],
            results: &mut result,
        });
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
        let results = paired(results, [points.len(); 2]);
        simd::batch(Evaluate { model: &self.0, place: |_, point| Ok(point), points, results });
    }
}
