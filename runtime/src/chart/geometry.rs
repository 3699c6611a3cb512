//! The geometry of a surface with two coordinates, read from its geodesic equations.

use std::f64::consts::FRAC_PI_2;

use super::super::error::PathError;
use super::super::inverse::Geometry;
use super::super::model::Directions;
use super::super::path::Course;
use super::super::program::{Flow, Part};
use super::super::shooting::straight;
use super::super::space::Space;
use super::Ray;

#[derive(Clone, Copy)]
pub struct Charted<'a> {
    pub geodesic: Course<'a>,
    pub jacobi: Part<'a, Flow>,
}

impl<'a> Charted<'a> {
    pub fn new(model: &'a impl Directions) -> Self {
        Self { geodesic: Space::chart(model).course, jacobi: model.jacobi() }
    }

    /// The rates of the coordinates and of θ, along `ray` and across it.
    pub fn frame(&self, Ray { point: [u, v], theta }: Ray) -> [[f64; 3]; 2] {
        [theta, theta + FRAC_PI_2].map(|theta| self.geodesic.flow.rates(&[u, v, theta]))
    }
}

/// The parts of a change of coordinates along and across a frame.
fn resolve([along, across]: [[f64; 3]; 2], [du, dv]: [f64; 2]) -> [f64; 2] {
    let area = along[0] * across[1] - along[1] * across[0];
    [(du * across[1] - dv * across[0]) / area, (dv * along[0] - du * along[1]) / area]
}

fn difference(to: [f64; 2], from: [f64; 2]) -> [f64; 2] {
    [to[0] - from[0], to[1] - from[1]]
}

impl Geometry for Charted<'_> {
    type Point = [f64; 2];
    type Ray = Ray;
    const WIDTH: usize = 3;
    const ROUTES: usize = 1;

    fn jacobi(&self) -> Part<'_, Flow> {
        self.jacobi
    }

    fn read(state: &[f64]) -> Ray {
        Ray::from(std::array::from_fn(|i| state[i]))
    }

    fn write(ray: Ray, state: &mut [f64]) {
        state.copy_from_slice(&<[f64; 3]>::from(ray));
    }

    fn point(ray: Ray) -> [f64; 2] {
        ray.point
    }

    fn any_ray(&self, point: [f64; 2]) -> Result<Ray, PathError> {
        let end = Course::from(self.jacobi).end([point[0], point[1], 0.0, 0.0, 0.0], 0.0);
        end.map(|_| Ray { point, theta: 0.0 })
    }

    fn require_inside(&self, ray: Ray, length: f64) -> Result<(), PathError> {
        self.geodesic.require_inside(<[f64; 3]>::from(ray), length)
    }

    fn placed(ray: Ray, point: [f64; 2]) -> Ray {
        Ray { point, ..ray }
    }

    fn offset(&self, ray: Ray, point: [f64; 2]) -> [f64; 2] {
        resolve(self.frame(ray), difference(point, ray.point))
    }

    fn turn(&self, ray: Ray, other: Ray) -> f64 {
        let frame = self.frame(ray);
        let [along, across] = resolve(frame, difference(other.point, ray.point));
        (other.theta - ray.theta) - (along * frame[0][2] + across * frame[1][2])
    }

    fn moved(&self, ray: Ray, across: f64, turn: f64) -> Option<(Ray, f64)> {
        let [du, dv, carried] = self.frame(ray)[1].map(|rate| rate * across);
        let state = [ray.point[0] + du, ray.point[1] + dv, ray.theta + (carried + turn)];
        state.iter().all(|x| x.is_finite()).then(|| (state.into(), (carried + turn).abs()))
    }

    fn grain(&self, ray: Ray) -> [f64; 2] {
        let (frame, [u, v]) = (self.frame(ray), ray.point);
        let length = [[u, 0.0], [0.0, v]].iter().flat_map(|&shift| resolve(frame, shift)).map(f64::abs).sum();
        [length, 1.0 + ray.theta.abs()].map(|size| size * f64::EPSILON)
    }

    fn separation(&self, ray: Ray, point: [f64; 2]) -> f64 {
        let [along, across] = self.offset(ray, point);
        along.hypot(across)
    }

    fn toward(&self, from: [f64; 2], goal: [f64; 2], share: f64, _: usize) -> Option<[f64; 2]> {
        straight(from, goal, share)
    }
}
