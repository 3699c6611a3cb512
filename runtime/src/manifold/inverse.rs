//! The geodesic between two points that lies near their chord, for a parameter from 0 to 1.

use super::super::error::{PathError, require_finite};
use super::super::model::Velocities;
use super::super::path::Single;
use super::super::program::{Flow, Formula, MAX_DIMENSION, Part};
use super::super::shooting::{Chain, Gap, Line, Link, Shooter, Shooting, WITHIN_EDGE, straight};
use super::super::space::Space;

/// The rounds in which the units of the coordinates are found. Each halves their error's logarithm.
const BALANCING: usize = 8;

/// Its components past the dimension are zero.
type Vector = [f64; MAX_DIMENSION];

/// A space of any dimension and signature, as multiple shooting sees it.
pub struct Moving<'a> {
    space: Space<'a>,
    variation: Part<'a, Flow>,
    lower: Part<'a, Formula>,
    raise: Part<'a, Formula>,
    metric: Part<'a, Formula>,
}

#[derive(Clone, Copy)]
pub struct Phase {
    point: Vector,
    momentum: Vector,
    /// About the length of a unit step in each coordinate. A shift is a change of a coordinate times
    /// this, and a turn is a change of its momentum over this.
    units: Vector,
}

fn padded(components: &[f64]) -> Vector {
    std::array::from_fn(|i| components.get(i).copied().unwrap_or(0.0))
}

fn norm(components: impl Iterator<Item = f64>) -> f64 {
    components.fold(0.0, f64::hypot)
}

impl Phase {
    fn speed(&self) -> f64 {
        norm(self.momentum.iter().zip(&self.units).map(|(p, unit)| p / unit))
    }

    /// The length that one rounding of the point may amount to.
    fn grain(&self) -> f64 {
        f64::EPSILON * norm(self.point.iter().zip(&self.units).map(|(x, unit)| x * unit))
    }
}

impl<'a> Moving<'a> {
    pub fn new(model: &'a impl Velocities) -> Self {
        let (space, variation) = (Space::manifold(model), model.variation());
        Self { space, variation, lower: model.lower(), raise: model.raise(), metric: model.metric() }
    }

    /// The line from `first` to `second`. Each of its rays is a point and then a velocity.
    pub fn inverse(&self, first: &[f64], second: &[f64]) -> Result<Line<Vec<f64>>, PathError> {
        require_finite("a coordinate", &[first, second].concat())?;
        let n = self.freedoms();
        let at_rest = |point: &[f64]| [point, &vec![0.0; n]].concat();
        self.follow(at_rest(first), 0.0).and(self.follow(at_rest(second), 0.0))?;
        let (from, goal, passes_conjugate_point) = (padded(first), padded(second), false);
        if from == goal {
            return Ok(Line {
                start: at_rest(first),
                end: at_rest(second),
                distance: 0.0,
                passes_conjugate_point,
            });
        }

        // The search itself ignores the domain, because a poor guess may leave it where the answer does not.
        let unaimed = Chain::at(self.phase(from, padded(&[])));
        let chain = Shooter::new(self).drag(unaimed, from, &|from, share| straight(from, goal, share));
        let [start, end] = chain.ok_or(PathError::NoConvergence)?.ends();
        let velocity = |phase: &Phase| self.image(self.raise, &phase.point, &phase.momentum);
        let square: f64 = velocity(&start).iter().zip(&start.momentum).map(|(v, p)| v * p).sum();
        let (start, end) =
            ([first, &velocity(&start)[..n]].concat(), [second, &velocity(&end)[..n]].concat());
        if self.space.course.domain.is_some() {
            self.follow(start.clone(), WITHIN_EDGE)?;
        }
        Ok(Line { start, end, distance: square.abs().sqrt(), passes_conjugate_point })
    }

    /// Refuses a path that the direct problem would refuse.
    fn follow(&self, mut ray: Vec<f64>, length: f64) -> Result<(), PathError> {
        let mut path = Single::new(&mut ray, length, None);
        self.space.direct(&mut path);
        path.outcome.map(|_| ())
    }

    /// `vector` at `point`, lowered or raised by `formula`.
    fn image(&self, formula: Part<Formula>, point: &Vector, vector: &Vector) -> Vector {
        let (n, mut image) = (self.freedoms(), padded(&[]));
        formula.evaluate(&[&point[..n], &vector[..n]].concat(), &mut image[..n]);
        image
    }

    /// The units are √|gᵢᵢ| for a positive metric. In another signature gᵢᵢ may be zero, so they are
    /// found as those that make the largest entry in each row of g equal to 1.
    fn phase(&self, point: Vector, momentum: Vector) -> Phase {
        let (n, mut units) = (self.freedoms(), [1.0; MAX_DIMENSION]);
        let g = &mut [0.0; MAX_DIMENSION * MAX_DIMENSION][..n * n];
        self.metric.evaluate(&point[..n], g);
        for _ in 0..BALANCING {
            let old = units;
            for (unit, row) in units.iter_mut().zip(g.chunks(n)) {
                let largest = row.iter().zip(&old).map(|(g, other)| g.abs() / other).fold(0.0, f64::max);
                *unit = unit.sqrt() * largest.sqrt();
            }
        }
        Phase { point, momentum, units }
    }
}

impl Shooting for Moving<'_> {
    type Point = Vector;
    type Ray = Phase;

    fn freedoms(&self) -> usize {
        self.space.positions()
    }

    fn flow(&self) -> Part<'_, Flow> {
        self.variation
    }

    fn write(&self, ray: &Phase, field: &[f64], state: &mut [f64]) {
        let n = self.freedoms();
        for (i, unit) in ray.units[..n].iter().enumerate() {
            (state[i], state[n + i]) = (ray.point[i], ray.momentum[i]);
            (state[2 * n + i], state[3 * n + i]) = (field[i] / unit, field[n + i] * unit);
        }
    }

    fn read_ray(&self, state: &[f64]) -> Phase {
        let n = self.freedoms();
        self.phase(padded(&state[..n]), padded(&state[n..2 * n]))
    }

    fn read_field(&self, ray: &Phase, state: &[f64], field: &mut [f64]) {
        let n = self.freedoms();
        for (i, unit) in ray.units[..n].iter().enumerate() {
            (field[i], field[n + i]) = (state[2 * n + i] * unit, state[3 * n + i] / unit);
        }
    }

    fn sole_shift(&self) -> Option<usize> {
        None
    }

    fn chord(&self, start: &Phase, target: Vector) -> Option<(Phase, f64)> {
        let velocity = std::array::from_fn(|i| target[i] - start.point[i]);
        Some((Phase { momentum: self.image(self.lower, &start.point, &velocity), ..*start }, 1.0))
    }

    fn gap(&self, link: &Link<Phase>, next: Option<&Phase>, target: Vector, share: f64) -> Gap {
        let (n, end) = (self.freedoms(), &link.end);
        let (point, momentum) = next.map_or((target, end.momentum), |next| (next.point, next.momentum));
        let shift = (0..n).map(|i| (point[i] - end.point[i]) * end.units[i]);
        let turn = (0..n).map(|i| (momentum[i] - end.momentum[i]) / end.units[i]);
        let allowed = link.start.grain() + end.grain() + share * link.length * end.speed();
        let miss = norm(shift.clone()).hypot(norm(turn.clone()) * link.length) / allowed;
        Gap { along: 0.0, field: shift.chain(turn).collect(), miss }
    }

    fn moved(&self, ray: &Phase, field: &[f64]) -> Option<(Phase, f64)> {
        let (shift, turn) = field.split_at(self.freedoms());
        let (mut point, mut momentum) = (ray.point, ray.momentum);
        for (i, (shift, turn)) in shift.iter().zip(turn).enumerate() {
            point[i] += shift / ray.units[i];
            momentum[i] += turn * ray.units[i];
        }
        let swing = norm(field.iter().copied()) / ray.speed();
        swing.is_finite().then(|| (self.phase(point, momentum), swing))
    }
}
