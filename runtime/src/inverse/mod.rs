//! The geodesic between two points of any surface.
//!
//! `chain` corrects a guess by Newton's method on the Jacobi field. Where that fails from the chord,
//! the target is drawn from the first point to the second and the geodesic is dragged after it.
//! Where that fails too, or passes a conjugate point, a fan of rays supplies other guesses.

mod chain;

use std::f64::consts::TAU;

use super::error::PathError;
use chain::{Aim, Chain, Shooter};

/// The least share of the remaining way by which the target is moved.
const MIN_SHARE: f64 = 1e-12;

/// A line may end on the edge of the domain, so this last share of it is not checked.
const EDGE_SHARE: f64 = 1e-9;

const FAN_RAYS: usize = 24;
const FAN_GUESSES: usize = 8;

/// The Taylor steps that one search may take: about a second's work.
const BUDGET: usize = 200_000;

/// The answer to an inverse problem.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line<Ray> {
    /// The first point, and the direction in which the line leaves it.
    pub start: Ray,
    /// The second point, and the direction in which the line goes on from it.
    pub end: Ray,
    /// The length.
    pub distance: f64,
    /// If so, a shorter line exists. If not, this one is shorter than its neighbours, but where
    /// the surface has positive curvature or a hole it need not be the shortest of all.
    pub passes_conjugate_point: bool,
}

impl<Ray> Line<Ray> {
    /// The same line, with its rays in another form.
    #[doc(hidden)]
    pub fn map<Other>(self, convert: impl Fn(Ray) -> Other) -> Line<Other> {
        let Self { start, end, distance, passes_conjugate_point } = self;
        Line { start: convert(start), end: convert(end), distance, passes_conjugate_point }
    }
}

/// A Jacobi field: its value, and its derivative in the arc length.
pub type Field = [f64; 2];

/// Sees the ray, the field and the length covered after each step; `false` stops the path.
pub type Watch<'a, Ray> = &'a mut dyn FnMut(Ray, Field, f64) -> bool;

/// What the search needs of a surface. *Across* is to the side toward which a direction's angle grows.
pub trait Geometry {
    type Point: Copy + PartialEq;
    type Ray: Copy;

    /// The number of ways that [`Self::toward`] knows.
    const ROUTES: usize;

    fn point(ray: Self::Ray) -> Self::Point;

    /// Some ray at a valid point.
    fn any_ray(&self, point: Self::Point) -> Result<Self::Ray, PathError>;

    /// Refuses a path that is not inside the domain, if the file enforces one.
    fn require_inside(&self, ray: Self::Ray, length: f64) -> Result<(), PathError>;

    /// The direction of `ray` at `point`, which differs from its own by rounding.
    fn placed(ray: Self::Ray, point: Self::Point) -> Self::Ray;

    fn shoot(
        &self,
        ray: Self::Ray,
        field: Field,
        length: f64,
        watch: Watch<Self::Ray>,
    ) -> Option<(Self::Ray, Field)>;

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

/// A geodesic from `first` to `second`.
pub fn solve<G: Geometry>(
    geometry: &G,
    first: G::Point,
    second: G::Point,
) -> Result<Line<G::Ray>, PathError> {
    let (start, goal) = (geometry.any_ray(first)?, geometry.any_ray(second)?);
    geometry.require_inside(start, 0.0).and(geometry.require_inside(goal, 0.0))?;
    // The search itself ignores the domain, because a poor guess may leave it where the answer does not.
    let line = search(geometry, start, goal)?;
    geometry.require_inside(line.start, line.distance * (1.0 - EDGE_SHARE)).map(|()| line)
}

fn search<G: Geometry>(geometry: &G, start: G::Ray, goal: G::Ray) -> Result<Line<G::Ray>, PathError> {
    if G::point(start) == G::point(goal) {
        return Ok(Line { start, end: start, distance: 0.0, passes_conjugate_point: false });
    }
    let mut shooter = Shooter { geometry, budget: BUDGET };
    let mut found: Vec<Line<G::Ray>> = Vec::new();
    for route in 0..G::ROUTES {
        // Half of the work is left for the other ways.
        let spare = shooter.budget / 2;
        shooter.budget -= spare;
        found.extend(drag(&mut shooter, Chain::at(start), G::point(start), G::point(goal), route));
        shooter.budget += spare;
        match found.first() {
            Some(&line) if !line.passes_conjugate_point => return Ok(line),
            Some(_) => break,
            None => {}
        }
    }
    for (chain, reached) in fan(&mut shooter, start, goal) {
        found.extend(drag(&mut shooter, chain, reached, G::point(goal), 0));
    }
    found.into_iter().min_by(|a, b| a.distance.total_cmp(&b.distance)).ok_or(PathError::NoConvergence)
}

/// Moves the end of `chain` from `reached` to `goal`, in strides that Newton's method can follow.
fn drag<G: Geometry>(
    shooter: &mut Shooter<G>,
    mut chain: Chain<G::Ray>,
    mut reached: G::Point,
    goal: G::Point,
    route: usize,
) -> Option<Line<G::Ray>> {
    let mut share: f64 = 1.0;
    while share > MIN_SHARE && shooter.spend() {
        let target = shooter.geometry.toward(reached, goal, share, route);
        let aim = if share == 1.0 { Aim::Exact } else { Aim::Rough };
        match target.and_then(|target| Some((target, chain.clone().corrected(shooter, target, aim)?))) {
            Some((_, solved)) if share == 1.0 => return Some(solved.geodesic::<G>(goal)),
            Some((target, solved)) => {
                (chain, reached) = (solved.remeshed(shooter)?, target);
                share = (2.0 * share / (1.0 - share)).min(1.0);
            }
            None => share /= 4.0,
        }
    }
    None
}

/// The rays from `start` that promise the shortest lines to `goal`, each up to its nearest point.
fn fan<G: Geometry>(shooter: &mut Shooter<G>, start: G::Ray, goal: G::Ray) -> Vec<(Chain<G::Ray>, G::Point)> {
    let geometry = shooter.geometry;
    let direct = geometry.separation(goal, G::point(start));
    let length = 8.0 * direct.max(geometry.separation(start, G::point(goal)));
    let mut guesses = Vec::new();
    for i in 0..FAN_RAYS {
        let Some((ray, _)) = geometry.moved(start, 0.0, TAU * (i as f64 + 0.5) / FAN_RAYS as f64) else {
            continue;
        };
        let mut best = (f64::INFINITY, 0.0, G::point(start));
        shooter.shoot(ray, [0.0, 1.0], length, &mut |at, _, covered| {
            // A miss counts for more than a length, or the best guess would be to stay at the start.
            let promise = 4.0 * geometry.separation(goal, G::point(at)) + covered;
            if promise < best.0 {
                best = (promise, covered, G::point(at));
            }
            true
        });
        guesses.extend(best.0.is_finite().then(|| (best.0, Chain::along(ray, best.1), best.2)));
    }
    guesses.sort_by(|a, b| a.0.total_cmp(&b.0));
    guesses.into_iter().take(FAN_GUESSES).map(|(_, chain, reached)| (chain, reached)).collect()
}
