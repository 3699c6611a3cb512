//! The kernel of a surface given by an equation, F(x, y, z) = 0.

use super::coefficients::{ClosedForms, Coefficients, Evaluate};
use super::error::{PathError, require_finite};
use super::flow::{Flow, Model, Rows, paired};
use super::inverse::{self, Line, Spatial};
use super::simd;
use super::step::Maclaurin;
use super::stepper::{Follow, follow};

/// A point may miss the surface by this share of its distance from the origin, as one typed with
/// four figures does. It is moved onto the surface; a point further off is a mistake.
const MAX_OFFSET: f64 = 1e-3;

/// A direction with less than this share in the tangent plane has lost half its digits there.
const MIN_TANGENT: f64 = 1e-8;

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

/// The equation of a surface.
pub trait Level {
    /// The three components of the gradient of F at `point`, then F.
    fn level(&self, point: [f64; 3]) -> [f64; 4];
}

pub fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// `a + factor·b`.
pub fn add_scaled(a: [f64; 3], factor: f64, b: [f64; 3]) -> [f64; 3] {
    std::array::from_fn(|i| a[i] + factor * b[i])
}

pub fn cross(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

pub fn norm(vector: [f64; 3]) -> f64 {
    dot(vector, vector).sqrt()
}

pub fn unit(vector: [f64; 3]) -> [f64; 3] {
    let length = norm(vector);
    vector.map(|component| component / length)
}

fn largest(vector: [f64; 3]) -> f64 {
    vector[0].abs().max(vector[1].abs()).max(vector[2].abs())
}

/// The point of the surface near `point`, by Newton's method, and the gradient there.
pub fn settle(surface: &impl Level, point: [f64; 3]) -> Result<([f64; 3], [f64; 3]), PathError> {
    settle_within(surface, point, MAX_OFFSET * largest(point))
}

/// As [`settle`], for a point that may be `reach` off the surface.
pub fn settle_within(
    surface: &impl Level,
    mut point: [f64; 3],
    reach: f64,
) -> Result<([f64; 3], [f64; 3]), PathError> {
    let size = largest(point).max(reach);
    let mut last_offset = f64::INFINITY;
    loop {
        let [x, y, z, value] = surface.level(point);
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

/// The state of a path from `start`: on the surface, with a unit tangent.
pub fn checked(surface: &impl Level, start: SpaceRay, length: f64) -> Result<([f64; 6], f64), PathError> {
    require_finite("a coordinate", &start.point)?;
    require_finite("the direction", &start.direction)?;
    require_finite("the length", &[length])?;
    let (point, normal) = settle(surface, start.point)?;
    let size = largest(start.direction);
    let mut tangent = start.direction.map(|component| component / size);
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
    Ok((SpaceRay { point, direction: tangent.map(|component| component / speed) }.into(), length))
}

/// The geodesics of an implicit surface, in Cartesian coordinates.
///
/// A batch call replaces the contents of its last argument with one result for each row, and
/// allocates nothing if that vector has the room. A row that fails does so alone.
#[derive(Clone, Debug)]
pub struct ImplicitKernel<M>(pub(super) M);

impl<M: Model> ImplicitKernel<M> {
    /// The kernel for these values of the surface's parameters, which must be finite.
    pub fn new(parameters: M::Parameters) -> Result<Self, PathError> {
        M::new(parameters).map(Self)
    }
}

/// The kernel for the parameters of the surface file.
impl<M: Default> Default for ImplicitKernel<M> {
    fn default() -> Self {
        Self(M::default())
    }
}

impl<M: Flow<6> + Level> ImplicitKernel<M> {
    /// Follows the geodesic from `start` for `length`, backward if that is negative.
    pub fn direct(&self, start: SpaceRay, length: f64) -> Result<SpaceRay, PathError> {
        let (state, length) = checked(&self.0, start, length)?;
        follow(&self.0, state, length).map(SpaceRay::from)
    }

    /// [`Self::direct`] for many rows.
    pub fn direct_batch(
        &self,
        starts: &[SpaceRay],
        lengths: &[f64],
        ends: &mut Vec<Result<SpaceRay, PathError>>,
    ) {
        let ends = paired(ends, [starts.len(), lengths.len()]);
        let paths = &mut Rows { start: |row: usize| checked(&self.0, starts[row], lengths[row]), ends };
        simd::batch(Follow { flow: &self.0, paths });
    }

    /// One Maclaurin step, up to the term in `length` to the power `order`, with no error control.
    pub fn step(&self, start: SpaceRay, length: f64, order: usize) -> Result<SpaceRay, PathError> {
        let mut end = [Err(PathError::Unpaired)];
        let paths = &mut Rows { start: |_| checked(&self.0, start, length), ends: &mut end };
        simd::single(Maclaurin { flow: &self.0, order, paths });
        end[0]
    }

    /// [`Self::step`] for many rows.
    pub fn step_batch(
        &self,
        starts: &[SpaceRay],
        lengths: &[f64],
        order: usize,
        ends: &mut Vec<Result<SpaceRay, PathError>>,
    ) {
        let ends = paired(ends, [starts.len(), lengths.len()]);
        let paths = &mut Rows { start: |row: usize| checked(&self.0, starts[row], lengths[row]), ends };
        simd::batch(Maclaurin { flow: &self.0, order, paths });
    }
}

impl<M: Flow<8> + Level> ImplicitKernel<M> {
    /// A geodesic from `start` to `end`. Where the curvature is positive it need not be the shortest.
    pub fn inverse(&self, start: [f64; 3], end: [f64; 3]) -> Result<Line<SpaceRay>, PathError> {
        require_finite("a coordinate", [start, end].as_flattened())?;
        inverse::solve(&Spatial(&self.0), start, end)
    }
}

impl<M: Level> ImplicitKernel<M> {
    /// The closed-form coefficients of the series at `point`.
    ///
    /// They treat the surface as the graph of z over x and y, so they need ∂F/∂z ≠ 0.
    pub fn coefficients<const C: usize>(&self, point: [f64; 3]) -> Result<Coefficients<3, C>, PathError>
    where
        M: ClosedForms<3, C>,
    {
        let mut result = [Err(PathError::Unpaired)];
        simd::single(Evaluate { model: &self.0, place: Self::place, points: &[point], results: &mut result });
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
        let results = paired(results, [points.len(); 2]);
        simd::batch(Evaluate { model: &self.0, place: Self::place, points, results });
    }

    fn place(surface: &M, point: [f64; 3]) -> Result<[f64; 3], PathError> {
        settle(surface, point).map(|(point, _)| point)
    }
}
