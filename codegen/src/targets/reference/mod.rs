//! The same program at 256 bits, with a stepper of its own.

mod precise;
mod verify;

pub use verify::{Verification, verify};

use boaga_runtime::program::{Flow, expand};
use rug::Float;

use crate::program::{COEFFICIENT_ORDER, FlowName, FormulaName, Program, Rays};
use crate::{Error, Surface};
use precise::{Precise, float};

/// The error of a step, relative to the variable: sixteen digits below the kernel's.
const TOLERANCE: f64 = 1e-32;

/// Jorba and Zou's order for that tolerance.
const ORDER: usize = 38;

/// About ten seconds' work.
const MAX_STEPS: usize = 20_000;

/// A surface's direct problem at 256 bits, with `rug`. It needs the feature `reference`.
///
/// It takes the rows of [`crate::Interpreter`] as exact, and rounds only its answer.
pub struct Reference {
    flow: Flow,
    start: Precise,
    level: Option<Precise>,
    /// From a velocity to a momentum, and back.
    momentum: Option<[Precise; 2]>,
}

fn dot(a: &[Float], b: &[Float]) -> Float {
    float(Float::dot(a.iter().zip(b)))
}

fn horner(coefficients: impl DoubleEndedIterator<Item = Float>, h: &Float) -> Float {
    coefficients.rev().fold(float(0), |sum, coefficient| sum * h + coefficient)
}

impl Reference {
    /// Derives the equations of `surface`, with its parameters' present values.
    pub fn new(surface: &Surface) -> Result<Self, Error> {
        let (program, rays) = (Program::new(surface, ORDER, COEFFICIENT_ORDER)?, Rays::usual(surface)?);
        let flow = program.flow(if rays == Rays::Velocity { FlowName::Motion } else { FlowName::Geodesic });
        let formula = |name| Precise::new(&program, program.formula(name));
        Ok(Self {
            flow: flow.tables.clone(),
            start: Precise::new(&program, flow),
            level: (rays == Rays::Tangent).then(|| formula(FormulaName::Level)),
            momentum: (rays == Rays::Velocity).then(|| [FormulaName::Lower, FormulaName::Raise].map(formula)),
        })
    }

    /// From a ray and a length, the ray at the geodesic's end.
    pub fn direct(&self, row: &[f64]) -> Result<Vec<f64>, Error> {
        let n = self.flow.variables.len();
        if row.len() != n + 1 || !row.iter().all(|x| x.is_finite()) {
            return Err(Error::new(format!("expected {} finite numbers", n + 1)));
        }
        let (mut state, mut rest): (Vec<Float>, _) = (row[..n].iter().map(float).collect(), float(row[n]));
        self.settle(&mut state);
        self.convert(0, &mut state);
        for _ in 0..MAX_STEPS {
            if !state.iter().all(Float::is_finite) {
                break;
            }
            if rest.is_zero() {
                self.convert(1, &mut state);
                return Ok(state.iter().map(Float::to_f64).collect());
            }
            let Some((end, length)) = self.step(&state, &rest) else { break };
            (state, rest) = (end, rest - length);
        }
        Err(Error::new(format!(
            "the reference stops {:e} short of the end: the path is singular or too long",
            rest.to_f64()
        )))
    }

    /// Lowers the velocity of `state` (0), or raises its momentum (1).
    fn convert(&self, way: usize, state: &mut [Float]) {
        if let Some(formulas) = &self.momentum {
            let vector = formulas[way].run(state);
            state[self.flow.positions..].clone_from_slice(&vector);
        }
    }

    /// Puts the start of an implicit surface on it, with a unit tangent.
    fn settle(&self, state: &mut [Float]) {
        let Some(level) = &self.level else { return };
        let (point, direction) = state.split_at_mut(3);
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

    /// The frame and the series of a step from `state`.
    fn expand(&self, state: &[Float]) -> (Vec<Float>, Vec<Float>) {
        let (expansion, frame) = (&self.flow.expansion, self.start.frame(state));
        let mut series = vec![float(0); expansion.slots];
        for (i, variable) in self.flow.variables.iter().enumerate() {
            series[expansion.input(i)] = state[i].clone();
            series[expansion.input(i) + 1] = frame[variable.rate as usize].clone();
        }
        expand(&self.start, expansion, (&frame, &float(1)), &mut series, ORDER - 1);
        (frame, series)
    }

    /// The end and the length of one step, of at most `rest`.
    fn step(&self, state: &[Float], rest: &Float) -> Option<(Vec<Float>, Float)> {
        let (Flow { expansion, variables, .. }, (frame, series)) = (&self.flow, self.expand(state));
        let (n, own) = (variables.len(), |i: usize| &series[expansion.input(i)..][..=ORDER]);
        let allowed = |i: usize, h: &Float| {
            (float(&frame[variables[i].reach as usize] * h).abs() + &frame[variables[i].size as usize])
                * TOLERANCE
        };
        let mut h = rest.clone();
        // The allowance depends on the step, so it is found twice.
        for (k, i) in
            [ORDER - 1, ORDER, ORDER - 1, ORDER].into_iter().flat_map(|k| (0..n).map(move |i| (k, i)))
        {
            let longest = (allowed(i, &h) / &own(i)[k]).abs().root(k as u32);
            h = h.abs().min(&longest).copysign(rest);
        }
        for _ in 0..200 {
            let end: Vec<Float> = (0..n).map(|i| horner(own(i).iter().cloned(), &h)).collect();
            let there = self.start.frame(&end);
            let meets_flow = (0..n).all(|i| {
                let slope = horner((1..=ORDER).map(|k| float(&own(i)[k] * k as u32)), &h);
                ((slope - &there[variables[i].rate as usize]) * &h).abs() <= allowed(i, &h) * 1024
            });
            let size = h.clone().abs();
            let keeps_margins = expansion.guards.iter().all(|guard| {
                let terms = series[guard.series as usize..][1..ORDER].iter().map(|term| term.clone().abs());
                horner(terms, &size) * &size <= frame[guard.margin as usize]
            });
            if meets_flow && keeps_margins {
                return Some((end, h));
            }
            h /= 2;
        }
        None
    }
}
