//! What the reference does at one point.

use boaga_runtime::error::PathError;
use rug::Float;

use super::Reference;
use super::precise::{Precise, dot, exact, float, rounded};
use crate::Error;
use crate::program::{FormulaName, Rays};

/// Replaces the vector after the point of `state` by its image under `formula`.
pub fn convert(formula: &Precise, state: &mut [Float]) {
    let vector = formula.run(state);
    state[vector.len()..].clone_from_slice(&vector);
}

/// Puts a ray on an implicit surface, with a unit tangent.
pub fn settle(level: &Precise, ray: &mut [Float]) {
    let (point, direction) = ray.split_at_mut(3);
    let remove = |vector: &mut [Float], amount: Float, gradient: &[Float]| {
        let factor = amount / dot(gradient, gradient);
        vector.iter_mut().zip(gradient).for_each(|(x, slope)| *x -= &factor * slope);
    };
    // Each round doubles the digits.
    for _ in 0..8 {
        let values = level.run(point);
        remove(point, values[3].clone(), &values[..3]);
    }
    let gradient = &level.run(point)[..3];
    remove(direction, dot(direction, gradient), gradient);
    let speed = dot(direction, direction).sqrt();
    direction.iter_mut().for_each(|component| *component /= &speed);
}

impl Reference {
    fn tensor(&self, name: FormulaName, point: &[f64]) -> Result<Vec<Float>, Error> {
        Rays::velocities(&self.program.surface)?;
        if point.len() != self.dimension() || !point.iter().all(|x| x.is_finite()) {
            return Err(Error::new(format!("expected {} finite numbers", self.dimension())));
        }
        let values = self.formula(name).run(&exact(point));
        if values.iter().all(Float::is_finite) { Ok(values) } else { Err(PathError::Degenerate.into()) }
    }

    /// As [`crate::Interpreter::metric`].
    pub fn metric(&self, point: &[f64]) -> Result<Vec<f64>, Error> {
        Ok(rounded(&self.tensor(FormulaName::Metric, point)?))
    }

    /// As [`crate::Interpreter::christoffel`].
    pub fn christoffel(&self, point: &[f64]) -> Result<Vec<f64>, Error> {
        Ok(rounded(&self.tensor(FormulaName::Christoffel, point)?))
    }

    /// As [`crate::Interpreter::with_norm`].
    pub fn with_norm(&self, row: &[f64], norm: f64) -> Result<Vec<f64>, Error> {
        let n = self.dimension();
        if self.rays != Rays::Velocity || row.len() < 2 * n - 1 {
            return Err(Error::new("a norm needs a point, and a velocity without its first component"));
        }
        let (g, rest) = (self.tensor(FormulaName::Metric, &row[..n])?, exact(&row[n..2 * n - 1]));
        // The first component x solves a·x² + 2b·x + c = 0.
        let with_rest: Vec<Float> = g.chunks(n).map(|row| dot(&row[1..], &rest)).collect();
        let (a, b, c) = (&g[0], &with_rest[0], dot(&with_rest[1..], &rest) - norm);
        // Taken so, neither root is a difference of like numbers. Where a is 0, only the second exists.
        let q = -((b.clone().square() - a * &c).sqrt().copysign(b) + b);
        let roots = [float(&q / a), c / q].into_iter().filter(Float::is_finite);
        let first = roots.reduce(|x, y| x.max(&y)).ok_or(PathError::NoSuchNorm)?;
        Ok([&row[..n], &[first.to_f64() + 0.0], &row[n..]].concat())
    }
}
