//! The geometry of an implicit surface, in Cartesian coordinates.

use super::super::error::PathError;
use super::super::inverse::Geometry;
use super::super::level::{Level, settle, settle_within};
use super::super::model::Implicit;
use super::super::path::Course;
use super::super::program::{Flow, Part};
use super::super::space::Space;
use super::super::vector::{add_scaled, cross, dot, norm, unit};
use super::SpaceRay;

/// A path may have drifted off the surface by this share of its distance from the origin.
const MAX_DRIFT: f64 = 1e-9;

#[derive(Clone, Copy)]
pub struct Spatial<'a> {
    pub geodesic: Course<'a>,
    pub jacobi: Part<'a, Flow>,
    pub level: Level<'a>,
}

impl<'a> Spatial<'a> {
    pub fn new(model: &'a impl Implicit) -> Self {
        Self { geodesic: Space::implicit(model).course, jacobi: model.jacobi(), level: model.level() }
    }

    pub(super) fn normal(&self, point: [f64; 3]) -> [f64; 3] {
        unit(self.level.values(&point))
    }

    fn side(&self, ray: SpaceRay) -> [f64; 3] {
        cross(self.normal(ray.point), ray.direction)
    }
}

fn axis(i: usize) -> [f64; 3] {
    std::array::from_fn(|j| if i == j { 1.0 } else { 0.0 })
}

impl Geometry for Spatial<'_> {
    type Point = [f64; 3];
    type Ray = SpaceRay;
    const WIDTH: usize = 6;

    /// Downhill in the distance through space, or over the chord's shadow on a coordinate plane.
    const ROUTES: usize = 4;

    fn jacobi(&self) -> Part<'_, Flow> {
        self.jacobi
    }

    fn read(state: &[f64]) -> SpaceRay {
        SpaceRay::from(std::array::from_fn(|i| state[i]))
    }

    fn write(ray: SpaceRay, state: &mut [f64]) {
        state.copy_from_slice(&<[f64; 6]>::from(ray));
    }

    fn point(ray: SpaceRay) -> [f64; 3] {
        ray.point
    }

    fn any_ray(&self, point: [f64; 3]) -> Result<SpaceRay, PathError> {
        let (point, gradient) = settle(self.level, point)?;
        let flattest = (0..3).min_by(|&i, &j| gradient[i].abs().total_cmp(&gradient[j].abs())).unwrap_or(0);
        Ok(SpaceRay { point, direction: unit(cross(gradient, axis(flattest))) })
    }

    fn require_inside(&self, ray: SpaceRay, length: f64) -> Result<(), PathError> {
        self.geodesic.require_inside(<[f64; 6]>::from(ray), length)
    }

    fn placed(ray: SpaceRay, point: [f64; 3]) -> SpaceRay {
        SpaceRay { point, ..ray }
    }

    fn offset(&self, ray: SpaceRay, point: [f64; 3]) -> [f64; 2] {
        let chord = add_scaled(point, -1.0, ray.point);
        let [along, across] = [ray.direction, self.side(ray)].map(|tangent| dot(chord, tangent));
        // A point that lies off the tangent plane is on another part of the surface.
        let is_near = norm(chord) <= 2.0 * along.hypot(across) + MAX_DRIFT * norm(point);
        if is_near { [along, across] } else { [f64::NAN; 2] }
    }

    fn turn(&self, ray: SpaceRay, other: SpaceRay) -> f64 {
        dot(self.side(ray), other.direction).atan2(dot(ray.direction, other.direction))
    }

    fn moved(&self, ray: SpaceRay, across: f64, turn: f64) -> Option<(SpaceRay, f64)> {
        let side = self.side(ray);
        let reach = across.abs() + MAX_DRIFT * norm(ray.point);
        let (point, gradient) = settle_within(self.level, add_scaled(ray.point, across, side), reach).ok()?;
        let (turned, normal) =
            (add_scaled(ray.direction.map(|x| x * turn.cos()), turn.sin(), side), unit(gradient));
        let direction = unit(add_scaled(turned, -dot(turned, normal), normal));
        let swing = norm(add_scaled(direction, -1.0, ray.direction)).max(turn.abs());
        norm(direction).is_finite().then_some((SpaceRay { point, direction }, swing))
    }

    fn grain(&self, ray: SpaceRay) -> [f64; 2] {
        [norm(ray.point) * f64::EPSILON, f64::EPSILON]
    }

    fn separation(&self, ray: SpaceRay, point: [f64; 3]) -> f64 {
        norm(add_scaled(point, -1.0, ray.point))
    }

    fn toward(&self, from: [f64; 3], goal: [f64; 3], share: f64, route: usize) -> Option<[f64; 3]> {
        if share == 1.0 {
            return Some(goal);
        }
        let (chord, normal) = (add_scaled(goal, -1.0, from), self.normal(from));
        let lift = if route == 0 { normal } else { axis(3 - route) };
        let tangent = add_scaled(chord, -dot(chord, normal) / dot(lift, normal), lift);
        let (point, _) =
            settle_within(self.level, add_scaled(from, share, tangent), share * norm(tangent)).ok()?;
        // The way is lost where it gets no nearer, as seen along the lift.
        let remaining = |point| {
            let chord = add_scaled(goal, -1.0, point);
            norm(if route == 0 { chord } else { cross(chord, lift) })
        };
        (remaining(point) < remaining(from) * (1.0 - share / 1024.0)).then_some(point)
    }
}
