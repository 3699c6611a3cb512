//! What the searches need of a surface, and the surface as multiple shooting sees it.

use super::super::error::PathError;
use super::super::program::{Flow, Part};
use super::super::shooting::{Gap, Link, Shooting};

/// A surface whose rays have a direction. *Across* is to the side toward which a direction's angle grows.
pub trait Geometry {
    type Point: Copy + PartialEq;
    type Ray: Copy;

    /// The numbers in a ray.
    const WIDTH: usize;

    /// The number of ways that [`Self::toward`] knows.
    const ROUTES: usize;

    /// The flow of a ray, and then of a Jacobi field and its slope.
    fn jacobi(&self) -> Part<'_, Flow>;

    /// The ray that `state` starts with.
    fn read(state: &[f64]) -> Self::Ray;

    fn write(ray: Self::Ray, state: &mut [f64]);

    fn point(ray: Self::Ray) -> Self::Point;

    /// Some ray at a valid point.
    fn any_ray(&self, point: Self::Point) -> Result<Self::Ray, PathError>;

    /// Refuses a path that is not inside the domain, if the file enforces one.
    fn require_inside(&self, ray: Self::Ray, length: f64) -> Result<(), PathError>;

    /// The direction of `ray` at `point`, which differs from its own by rounding.
    fn placed(ray: Self::Ray, point: Self::Point) -> Self::Ray;

    /// How far `point` lies along and across `ray`, to first order.
    fn offset(&self, ray: Self::Ray, point: Self::Point) -> [f64; 2];

    /// The angle from `ray`, carried parallel to itself, to the nearby `other`.
    fn turn(&self, ray: Self::Ray, other: Self::Ray) -> f64;

    /// `ray` carried `across` and turned, and the size of the change in its direction's components.
    fn moved(&self, ray: Self::Ray, across: f64, turn: f64) -> Option<(Self::Ray, f64)>;

    /// The length and the angle that one rounding of `ray` may amount to.
    fn grain(&self, ray: Self::Ray) -> [f64; 2];

    /// A measure of the distance from `ray` to `point`, which may be far.
    fn separation(&self, ray: Self::Ray, point: Self::Point) -> f64;

    /// A point about `share` of the way to `goal`; that itself if the share is 1.
    fn toward(&self, from: Self::Point, goal: Self::Point, share: f64, route: usize) -> Option<Self::Point>;
}

/// A surface on which a line has one freedom, across itself, and a length that is to be found.
pub struct Directed<'a, G>(pub &'a G);

impl<G: Geometry> Shooting for Directed<'_, G> {
    type Point = G::Point;
    type Ray = G::Ray;

    fn freedoms(&self) -> usize {
        1
    }

    fn flow(&self) -> Part<'_, Flow> {
        self.0.jacobi()
    }

    fn write(&self, ray: &G::Ray, field: &[f64], state: &mut [f64]) {
        G::write(*ray, &mut state[..G::WIDTH]);
        state[G::WIDTH..][..2].copy_from_slice(field);
    }

    fn read_ray(&self, state: &[f64]) -> G::Ray {
        G::read(state)
    }

    fn read_field(&self, _: &G::Ray, state: &[f64], field: &mut [f64]) {
        field.copy_from_slice(&state[G::WIDTH..][..2]);
    }

    fn sole_shift(&self) -> Option<usize> {
        Some(G::WIDTH)
    }

    fn chord(&self, start: &G::Ray, target: G::Point) -> Option<(G::Ray, f64)> {
        let [along, across] = self.0.offset(*start, target);
        Some((self.0.moved(*start, 0.0, across.atan2(along))?.0, along.hypot(across)))
    }

    fn gap(&self, link: &Link<G::Ray>, next: Option<&G::Ray>, target: G::Point, share: f64) -> Gap {
        let [along, across] = self.0.offset(link.end, next.copied().map_or(target, G::point));
        let turn = next.map_or(0.0, |&next| self.0.turn(link.end, next));
        let ([before, _], [after, angle]) = (self.0.grain(link.start), self.0.grain(link.end));
        let length = before + after + share * link.length.abs();
        let misses = [along / length, across / length, turn / (angle + length / link.length.abs())];
        let miss = misses.iter().map(|x| x.abs()).max_by(f64::total_cmp).unwrap_or(0.0);
        // At a conjugate point no turn closes a gap across, so none must be tried for mere rounding.
        let is_rounding = across.abs() < before + after + f64::EPSILON * link.length.abs();
        Gap { along, field: vec![if is_rounding { 0.0 } else { across }, turn], miss }
    }

    fn moved(&self, ray: &G::Ray, field: &[f64]) -> Option<(G::Ray, f64)> {
        self.0.moved(*ray, field[0], field[1])
    }
}
