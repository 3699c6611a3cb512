//! A geodesic between two points of a surface, by a quick local search.
//!
//! The target is drawn from the first point to the second, and the geodesic is dragged after it. Where
//! that fails, or passes a conjugate point, a fan of rays supplies other guesses.

mod geometry;

use std::f64::consts::TAU;
use std::ops::ControlFlow;

use geometry::Directed;
pub use geometry::Geometry;

use super::error::PathError;
use super::path::{Course, Piece, Single};
pub use super::shooting::Line;
use super::shooting::{Chain, Link, Shooter, Shooting, WITHIN_EDGE};

const FAN_RAYS: usize = 24;
const FAN_GUESSES: usize = 8;

/// The most Taylor steps of a ray of the fan.
const FAN_STEPS: usize = 200;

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
    geometry.require_inside(line.start, line.distance * WITHIN_EDGE).map(|()| line)
}

fn search<G: Geometry>(geometry: &G, start: G::Ray, goal: G::Ray) -> Result<Line<G::Ray>, PathError> {
    if G::point(start) == G::point(goal) {
        return Ok(Line { start, end: start, distance: 0.0, passes_conjugate_point: false });
    }
    let space = Directed(geometry);
    let (mut shooter, mut found) = (Shooter::new(&space), Vec::new());
    for route in 0..G::ROUTES {
        // Half of the work is left for the other ways.
        let spare = shooter.budget / 2;
        shooter.budget -= spare;
        found.extend(drag(&mut shooter, Chain::at(start), [G::point(start), G::point(goal)], route));
        shooter.budget += spare;
        match found.first() {
            Some(&line) if !line.passes_conjugate_point => return Ok(line),
            Some(_) => break,
            None => {}
        }
    }
    for (chain, reached) in fan(&mut shooter, start, goal) {
        found.extend(drag(&mut shooter, chain, [reached, G::point(goal)], 0));
    }
    found.into_iter().min_by(|a, b| a.distance.total_cmp(&b.distance)).ok_or(PathError::NoConvergence)
}

/// The geodesic to `goal` that is near the path of `length` from `start`.
pub fn polish<G: Geometry>(geometry: &G, start: G::Ray, length: f64, goal: G::Point) -> Option<Line<G::Ray>> {
    let space = Directed(geometry);
    let mut shooter = Shooter::new(&space);
    let stops = steps(&mut shooter, start, length, usize::MAX);
    let &(end, _) = stops.last().filter(|last| stops.len() > 1 && last.1 == length)?;
    let links = stops.windows(2).map(|ends| Link::new(ends[0].0, ends[1].1 - ends[0].1)).collect();
    drag(&mut shooter, Chain(links), [G::point(end), goal], 0)
}

/// The geodesic that `chain` becomes as its end is moved from `reached` to `goal`.
fn drag<G: Geometry>(
    shooter: &mut Shooter<Directed<G>>,
    chain: Chain<G::Ray>,
    [reached, goal]: [G::Point; 2],
    route: usize,
) -> Option<Line<G::Ray>> {
    let geometry = shooter.space.0;
    let chain = shooter.drag(chain, reached, &|from, share| geometry.toward(from, goal, share, route))?;
    // A link with no conjugate point of its own holds at most one zero of any field.
    let mut field = [0.0, 1.0];
    let passes_conjugate_point = chain.0.iter().any(|link| {
        let end = link.carry(&field);
        field = [end[0], end[1]].map(|x| x / end[1].abs().max(1.0));
        link.has_conjugate_point || end[0] < 0.0
    });
    let [start, end] = chain.ends();
    Some(Line { start, end: G::placed(end, goal), distance: chain.length(), passes_conjugate_point })
}

/// `start` and the ends of up to `most` Taylor steps from it, each with the length covered.
fn steps<G: Geometry>(
    shooter: &mut Shooter<Directed<G>>,
    start: G::Ray,
    length: f64,
    most: usize,
) -> Vec<(G::Ray, f64)> {
    let (space, mut state, mut stops) = (shooter.space, [0.0; 8], vec![(start, 0.0)]);
    let state = &mut state[..G::WIDTH + 2];
    space.write(&start, &[0.0, 1.0], state);
    let mut watcher = |piece: &Piece| {
        let numbers: Vec<f64> = (0..G::WIDTH).map(|i| piece.end(i)).collect();
        stops.push((G::read(&numbers), piece.to));
        if stops.len() < most && shooter.spend() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    Course::from(space.flow()).follow(&mut Single::new(state, length, Some(&mut watcher)));
    stops
}

/// The rays from `start` that promise the shortest lines to `goal`, each up to its nearest point.
fn fan<G: Geometry>(
    shooter: &mut Shooter<Directed<G>>,
    start: G::Ray,
    goal: G::Ray,
) -> Vec<(Chain<G::Ray>, G::Point)> {
    let geometry = shooter.space.0;
    let direct = geometry.separation(goal, G::point(start));
    let length = 8.0 * direct.max(geometry.separation(start, G::point(goal)));
    let mut guesses = Vec::new();
    for i in 0..FAN_RAYS {
        let Some((ray, _)) = geometry.moved(start, 0.0, TAU * (i as f64 + 0.5) / FAN_RAYS as f64) else {
            continue;
        };
        // A miss counts for more than a length, or the best guess would be to stay at the start.
        let guess = |&(at, covered): &(G::Ray, f64)| {
            (4.0 * geometry.separation(goal, G::point(at)) + covered, covered, G::point(at))
        };
        let stops = steps(shooter, ray, length, FAN_STEPS);
        let best = stops[1..]
            .iter()
            .map(guess)
            .filter(|guess| guess.0.is_finite())
            .min_by(|a, b| a.0.total_cmp(&b.0));
        guesses
            .extend(best.map(|(promise, covered, reached)| (promise, Chain::along(ray, covered), reached)));
    }
    guesses.sort_by(|a, b| a.0.total_cmp(&b.0));
    guesses.into_iter().take(FAN_GUESSES).map(|(_, chain, reached)| (chain, reached)).collect()
}
