//! A typical point, which decides signs: whether √(w²) is w or −w.

use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::Surface;
use crate::geometry::derive::frame::Chart;
use crate::geometry::surface::Form;
use crate::math::algebra::Domain;
use crate::math::expr::{Expr, Node};

/// The relative distance of a point from its neighbours. It also breaks ties such as a = b.
const SPREAD: f64 = 1e-3;

/// The search tries this many points with values between 0.2 and 0.7, then other sizes and signs.
const MODEST_TRIES: u64 = 20;
const TRIES: u64 = 400;

/// Enough to come from a start that is 2^100 times too large, halving at each step.
const NEWTON_STEPS: usize = 120;

/// A value for every symbol and unspecified function.
#[derive(Clone, Default)]
pub struct Point {
    /// A later entry overrides an earlier one. What has no entry takes a value from its name.
    given: Vec<(Expr, f64)>,
    attempt: u64,
    neighbour: u64,
}

impl Point {
    pub fn near(given: Vec<(Expr, f64)>) -> Self {
        Self { given, ..Self::default() }
    }

    /// A point of `surface` where the metric is positive definite, with the values `given`.
    ///
    /// In a space without directions, it is a point of the domain where the metric has a value.
    pub fn on(surface: &Surface, given: &[(Expr, f64)]) -> Option<Self> {
        let defaults = surface.parameters.iter().map(|p| (Expr::symbol(&p.name), p.default));
        let given: Vec<_> = defaults.chain(given.iter().cloned()).collect();
        let minors: Vec<Expr> = if surface.require_directions().is_ok() {
            let metric = Chart::of(surface).metric;
            vec![metric.determinant(), metric.e]
        } else {
            let is_finite = surface.form.parts().into_iter().map(|part| 1 + part.square());
            surface.domain.iter().map(|(_, inside)| inside.clone()).chain(is_finite).collect()
        };
        (0..TRIES).find_map(|attempt| {
            let mut point = Self { given: given.clone(), attempt, neighbour: 0 };
            if let Form::Implicit(level) = &surface.form {
                let z = &surface.coordinates[2];
                point.given.push((z.clone(), point.root(level, z)?));
            }
            let is_positive = |minor: &Expr| (f64::MIN_POSITIVE..f64::MAX).contains(&point.value_of(minor));
            minors.iter().all(is_positive).then_some(point)
        })
    }

    /// Another point close by; neighbour 0 is this one.
    pub fn neighbour(&self, neighbour: u64) -> Self {
        Self { neighbour, ..self.clone() }
    }

    pub fn domain(&self) -> Domain {
        let point = self.clone();
        Domain::around(move |leaf| point.value(leaf))
    }

    /// The value of a symbol or of an unspecified function.
    pub fn value(&self, leaf: &Expr) -> f64 {
        let name = match leaf.node() {
            Node::Partial(partial) => partial.name(),
            _ => leaf.as_symbol().unwrap_or_default().into(),
        };
        let uniform = |seed: u64| xxh3_64_with_seed(name.as_bytes(), seed) as f64 / u64::MAX as f64;
        let centre = match self.given.iter().rfind(|(other, _)| other == leaf) {
            Some((_, value)) => *value,
            None if self.attempt < MODEST_TRIES => 0.2 + 0.5 * uniform(self.attempt),
            None => {
                let decades = 12.0 * (self.attempt as f64 / TRIES as f64).powi(2) + 1.0;
                let is_negative = self.attempt % 4 == 3 && uniform(TRIES + self.attempt) < 0.5;
                10f64.powf(decades * (2.0 * uniform(self.attempt) - 1.0))
                    * if is_negative { -1.0 } else { 1.0 }
            }
        };
        let shift = SPREAD * uniform(!self.neighbour);
        if centre == 0.0 { shift } else { centre * (1.0 - shift) }
    }

    pub fn value_of(&self, expr: &Expr) -> f64 {
        expr.approximate(|leaf| self.value(leaf))
    }

    /// The value of `z` at which `level` is zero, by Newton's method.
    fn root(&self, level: &Expr, z: &Expr) -> Option<f64> {
        let correction = level / level.diff(z);
        let mut root = self.value(z);
        for _ in 0..NEWTON_STEPS {
            let step = correction.approximate(|leaf| if leaf == z { root } else { self.value(leaf) });
            root -= step;
            if !root.is_finite() || step.abs() <= 1e-9 * root.abs() {
                return root.is_finite().then_some(root);
            }
        }
        None
    }
}
