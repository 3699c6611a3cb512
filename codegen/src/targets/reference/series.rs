//! The series of an expansion at the start of one step.

use boaga_runtime::program::{Expansion, Flow, Signal, expand};
use rug::Float;

use super::polynomial::Polynomial;
use super::precise::{Precise, float};

/// The error of a step, relative to the variable: sixteen digits below the kernel's.
pub const TOLERANCE: f64 = 1e-32;

/// Jorba and Zou's order for that tolerance.
pub const ORDER: usize = 38;

/// A step ends where a crease's signal is this share of its size past zero. That is well above the
/// step's error, so the next one finds itself on the other branch.
const PAST_CREASE: f64 = 1e-28;

/// A signal that is exactly zero, as on a plane of symmetry, must get this far from it to have crossed.
const LEAST_BLUR: f64 = 1e-150;

/// A part of a program, with its formula at 256 bits.
pub struct Exact<T> {
    pub tables: T,
    pub start: Precise,
}

pub struct Series<'a> {
    expansion: &'a Expansion,
    pub frame: Vec<Float>,
    terms: Vec<Float>,
    /// The highest order that every series has.
    degree: usize,
}

impl<'a> Series<'a> {
    /// Those of `flow` from `state`.
    pub fn of_flow(flow: &'a Exact<Flow>, state: &[Float]) -> Self {
        let (expansion, frame) = (&flow.tables.expansion, flow.start.frame(state));
        let mut terms = vec![float(0); expansion.slots];
        for (i, variable) in flow.tables.variables.iter().enumerate() {
            terms[expansion.input(i)] = state[i].clone();
            terms[expansion.input(i) + 1] = frame[variable.rate as usize].clone();
        }
        expand(&flow.start, expansion, (&frame, &float(1)), &mut terms, ORDER - 1);
        Self { expansion, frame, terms, degree: ORDER - 1 }
    }

    /// Those of some functions of the point, along the path of these series.
    pub fn along<'b>(&self, expansion: &'b Expansion, start: &Precise) -> Series<'b> {
        let inputs = expansion.start.inputs;
        let (frame, mut terms) =
            (start.frame(&self.frame[..inputs]), self.terms[..expansion.input(inputs)].to_vec());
        terms.resize(expansion.slots, float(0));
        expand(start, expansion, (&frame, &float(1)), &mut terms, ORDER);
        Series { expansion, frame, terms, degree: ORDER }
    }

    pub fn value(&self, slot: u32) -> &Float {
        &self.frame[slot as usize]
    }

    pub fn input(&self, i: usize) -> Polynomial {
        Polynomial(self.terms[self.expansion.input(i)..][..=ORDER].to_vec())
    }

    fn polynomial(&self, constant: Float, series: u32) -> Polynomial {
        Polynomial([&[constant], &self.terms[series as usize + 1..][..self.degree]].concat())
    }

    pub fn signal(&self, signal: &Signal) -> Polynomial {
        self.polynomial(self.value(signal.value).clone(), signal.series)
    }

    /// This `share` of the size of `signal`.
    pub fn blur(&self, signal: &Signal, share: f64) -> Float {
        (self.value(signal.value).clone().abs() + self.value(signal.scale)) * share + LEAST_BLUR
    }

    /// As much of the step `h` as the series of `signals` and of the creases hold for, and the guards allow.
    pub fn trusted(&self, signals: &[Signal], mut h: Float) -> Float {
        for signal in signals.iter().chain(self.expansion.creases.iter().map(|crease| &crease.signal)) {
            let polynomial = self.signal(signal);
            // The signal's size depends on the step, so a step that has shrunk is judged again.
            for _ in 0..2 {
                let motion = Polynomial(polynomial.0[..4].to_vec()).range(&h);
                h = at_most(h, &polynomial.reach(&(motion * TOLERANCE + self.blur(signal, TOLERANCE))));
            }
        }
        for guard in self.expansion.guards.iter() {
            let (polynomial, margin) = (self.polynomial(float(0), guard.series), self.value(guard.margin));
            let range = polynomial.range(&h);
            if !(range == 0 || (range.is_finite() && *margin > 0)) {
                return float(0);
            }
            while polynomial.range(&h) > *margin {
                h /= 2;
            }
        }
        h
    }

    /// The step that ends just past the first crease, if there is one within `h`.
    pub fn to_crease(&self, h: &Float) -> Option<Float> {
        let share = |signal: &Signal| {
            let side = if self.value(signal.value).is_sign_negative() { -1 } else { 1 };
            self.signal(signal).first_zero((&self.blur(signal, PAST_CREASE), side), h, &float(0))
        };
        let shares = self.expansion.creases.iter().filter_map(|crease| share(&crease.signal));
        shares.reduce(|a, b| a.min(&b)).map(|share| share * h)
    }

    /// Whether the path would meet a crease within `distance`.
    pub fn is_near_crease(&self, distance: &Float) -> bool {
        let is_near =
            |value: u32, rate: u32| *self.value(value).as_abs() <= float(self.value(rate) * distance).abs();
        self.expansion.creases.iter().any(|crease| is_near(crease.signal.value, crease.rate))
    }

    /// Makes the series of the inputs straight lines.
    pub fn straighten(&mut self) {
        for i in 0..self.expansion.start.inputs {
            self.terms[self.expansion.input(i)..][2..=ORDER].fill(float(0));
        }
    }
}

/// `h`, shortened to the length `limit` if it is longer.
pub fn at_most(h: Float, limit: &Float) -> Float {
    if *h.as_abs() > *limit { limit.clone().copysign(&h) } else { h }
}
