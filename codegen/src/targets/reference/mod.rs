//! The same tapes at 256 bits, with a stepper of their own.

mod verify;

pub use verify::{Verification, verify};

use rug::Float;
use rug::float::Constant;
use rug::ops::Pow;

use boaga_runtime::table::Function;

use crate::math::expr::{Expr, ExprMap, Node, Rational, post_order};
use crate::program::kernel::{self, Flow};
use crate::program::tape::{Op, Tape, runtime_function};
use crate::{Error, Surface};

const BITS: u32 = 256;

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
    constants: Vec<Float>,
    flow: Flow,
    programs: [Program; 3],
    level: Option<Program>,
}

/// A tape with its numbers.
struct Program(Tape, Vec<Float>);

fn float<T>(value: T) -> Float
where
    Float: rug::Assign<T>,
{
    Float::with_val(BITS, value)
}

fn call(function: Function, x: Float) -> Float {
    macro_rules! same {
        ($($Name:ident $method:ident),*) => { match function { $(Function::$Name => x.$method()),* } };
    }
    same!(
        Sqrt sqrt, Abs abs, Sign signum, Exp exp, Ln ln, Sin sin, Cos cos, Tan tan, Asin asin, Acos acos, Atan atan,
        Sinh sinh, Cosh cosh, Tanh tanh, Asinh asinh, Acosh acosh, Atanh atanh
    )
}

fn number(number: &Expr) -> Float {
    let exact = |value: &Rational| value.to_string().parse::<rug::Rational>().map_or(float(f64::NAN), float);
    let mut values = ExprMap::<Float>::default();
    for expr in post_order([number]) {
        let value = match expr.node() {
            Node::Number(value) => exact(value),
            Node::Pi => float(Constant::Pi),
            Node::Sum(a, b) => float(&values[a] + &values[b]),
            Node::Product(a, b) => float(&values[a] * &values[b]),
            Node::Power(base, exponent) => values[base].clone().pow(exact(exponent)),
            Node::Call(function, x) => call(runtime_function(*function), values[x].clone()),
            Node::Symbol(_) | Node::Partial(_) => float(f64::NAN),
        };
        values.insert(expr.clone(), value);
    }
    values[number].clone()
}

impl Program {
    fn new(tape: &Tape) -> Self {
        Self(tape.clone(), tape.numbers.iter().map(number).collect())
    }

    fn run(&self, constants: &[Float], inputs: &[Float]) -> Vec<Float> {
        let mut values: Vec<Float> = Vec::with_capacity(self.0.ops.len());
        for op in &self.0.ops {
            let at = |position: u32| &values[position as usize];
            values.push(match *op {
                Op::Input(i) => inputs[i as usize].clone(),
                Op::Constant(i) => constants[i as usize].clone(),
                Op::Number(i) => self.1[i as usize].clone(),
                Op::Add(a, b) => float(at(a) + at(b)),
                Op::Sub(a, b) => float(at(a) - at(b)),
                Op::Mul(a, b) => float(at(a) * at(b)),
                Op::Div(a, b) => float(at(a) / at(b)),
                Op::Pow(a, b) => at(a).clone().pow(at(b)),
                Op::MulAdd(a, b, c) => float(at(a) * at(b)) + at(c),
                Op::MulSub(a, b, c) => float(at(a) * at(b)) - at(c),
                Op::NegMulAdd(a, b, c) => at(c) - float(at(a) * at(b)),
                Op::Neg(a) => -at(a).clone(),
                Op::Call(function, a) => call(function, at(a).clone()),
            });
        }
        self.0.outputs.iter().map(|&position| values[position as usize].clone()).collect()
    }
}

fn dot(a: &[Float], b: &[Float]) -> Float {
    float(Float::dot(a.iter().zip(b)))
}

fn horner<'a>(coefficients: impl DoubleEndedIterator<Item = Float> + 'a, h: &Float) -> Float {
    coefficients.rev().fold(float(0), |sum, coefficient| sum * h + coefficient)
}

impl Reference {
    /// Derives the equations of `surface`, with its parameters' present values.
    pub fn new(surface: &Surface) -> Result<Self, Error> {
        let kernel = kernel::compile(surface, ORDER)?;
        let parameters: Vec<Float> =
            surface.parameters.iter().map(|parameter| float(parameter.default)).collect();
        let constants =
            Program::new(&kernel.constants.tape(&surface.parameter_symbols())).run(&[], &parameters);
        let flow = kernel.geodesic;
        let programs = [&flow.rates, &flow.start, &flow.next].map(Program::new);
        Ok(Self { constants, flow, programs, level: kernel.level.as_ref().map(Program::new) })
    }

    /// From a ray and a length, the ray at the geodesic's end.
    pub fn direct(&self, row: &[f64]) -> Result<Vec<f64>, Error> {
        let n = self.flow.variables;
        if row.len() != n + 1 || !row.iter().all(|x| x.is_finite()) {
            return Err(Error::new(format!("expected {} finite numbers", n + 1)));
        }
        let (mut state, mut rest): (Vec<Float>, _) = (row[..n].iter().map(float).collect(), float(row[n]));
        self.settle(&mut state);
        for _ in 0..MAX_STEPS {
            if !state.iter().all(Float::is_finite) {
                break;
            }
            if rest.is_zero() {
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
            let values = level.run(&self.constants, point);
            remove(point, values[3].clone(), &values[..3]);
        }
        let gradient = &level.run(&self.constants, point)[..3];
        remove(direction, dot(direction, gradient), gradient);
        let speed = dot(direction, direction).sqrt();
        direction.iter_mut().for_each(|component| *component /= &speed);
    }

    /// Coefficient k of each stored series, by k; and the outputs of the start.
    fn expand(&self, state: &[Float]) -> (Vec<Vec<Float>>, Vec<Float>) {
        let (n, [_, start, next]) = (self.flow.variables, &self.programs);
        let started = start.run(&self.constants, state);
        let (mut rows, mut rates) = (vec![state.to_vec()], started[..n].to_vec());
        for k in 1..=ORDER {
            let inner = |&[a, b]: &[usize; 2]| {
                float(Float::dot((1..k).map(|j| (&rows[j][a], &rows[k - j][b])))) / if a == b { 2 } else { 1 }
            };
            let mut inputs = started[3 * n + self.flow.guards.len()..].to_vec();
            inputs.extend(rates.into_iter().map(|rate| rate / k as u32));
            inputs.extend(self.flow.products.iter().map(inner).chain([float(k), float(k).recip()]));
            rates = next.run(&self.constants, &inputs);
            rows.push(rates.split_off(n));
        }
        (rows, started)
    }

    /// The end and the length of one step, of at most `rest`.
    fn step(&self, state: &[Float], rest: &Float) -> Option<(Vec<Float>, Float)> {
        let n = self.flow.variables;
        let (rows, started) = self.expand(state);
        let allowed =
            |i: usize, h: &Float| (float(&started[2 * n + i] * h).abs() + &started[n + i]) * TOLERANCE;
        let mut h = rest.clone();
        // The allowance depends on the step, so it is found twice.
        for (k, i) in
            [ORDER - 1, ORDER, ORDER - 1, ORDER].into_iter().flat_map(|k| (0..n).map(move |i| (k, i)))
        {
            let longest = (allowed(i, &h) / &rows[k][i]).abs().root(k as u32);
            h = h.abs().min(&longest).copysign(rest);
        }
        for _ in 0..200 {
            let end: Vec<Float> = (0..n).map(|i| horner(rows.iter().map(|row| row[i].clone()), &h)).collect();
            let rates = self.programs[0].run(&self.constants, &end);
            let meets_flow = (0..n).all(|i| {
                let slope = horner((1..=ORDER).map(|k| float(&rows[k][i] * k as u32)), &h);
                ((slope - &rates[i]) * &h).abs() <= allowed(i, &h) * 1024
            });
            let size = h.clone().abs();
            let keeps_margins = self.flow.guards.iter().zip(&started[3 * n..]).all(|(&series, margin)| {
                horner(rows[1..].iter().map(|row| row[series].clone().abs()), &size) * &size <= *margin
            });
            if meets_flow && keeps_margins {
                return Some((end, h));
            }
            h /= 2;
        }
        None
    }
}
