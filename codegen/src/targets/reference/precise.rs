//! The parts of a program, run at 256 bits.

use std::sync::LazyLock;

use boaga_runtime::program::{Arithmetic, Function, Special};
use rug::Float;
use rug::float::Constant;
use rug::ops::Pow;

use crate::math::expr::{self, Expr, ExprMap, Node, Rational, post_order};
use crate::math::gamma::{Stirling, Wide};
use crate::program::tape::{Op, Tape, runtime_function};
use crate::program::{Derived, Program};

const BITS: u32 = 256;

/// A tape with its numbers and its constants. It is also the arithmetic of the part's series.
pub struct Precise {
    tape: Tape,
    numbers: Vec<Float>,
    constants: Vec<Float>,
}

pub fn float<T>(value: T) -> Float
where
    Float: rug::Assign<T>,
{
    Float::with_val(BITS, value)
}

pub fn dot(a: &[Float], b: &[Float]) -> Float {
    float(Float::dot(a.iter().zip(b)))
}

pub fn exact(values: &[f64]) -> Vec<Float> {
    values.iter().map(float).collect()
}

pub fn rounded(values: &[Float]) -> Vec<f64> {
    values.iter().map(Float::to_f64).collect()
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

impl Wide for Float {
    fn whole(&self, n: i64) -> Self {
        float(n)
    }

    fn logarithm(self) -> Self {
        self.abs().ln()
    }

    fn rough(&self) -> f64 {
        self.to_f64()
    }
}

fn special(function: Special, x: Float) -> Float {
    static STIRLING: LazyLock<Stirling<Float>> = LazyLock::new(|| Stirling::new(&float(1)));
    match function {
        Special::Erf => x.erf(),
        Special::Cbrt => x.cbrt(),
        Special::LogGamma => x.ln_abs_gamma().0,
        Special::Polygamma(n) => STIRLING.polygamma(n, &x).unwrap_or_else(|| float(f64::NAN)),
    }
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
            Node::Call(expr::Function::Special(function), x) => special(*function, values[x].clone()),
            Node::Angle(y, x) => values[y].clone().atan2(&values[x]),
            Node::Call(function, x) => call(runtime_function(*function), values[x].clone()),
            Node::Symbol(_) | Node::Partial(_) => float(f64::NAN),
        };
        values.insert(expr.clone(), value);
    }
    values[number].clone()
}

impl Precise {
    /// `part` of `program`, with the present values of the parameters.
    pub fn new<T>(program: &Program, part: &Derived<T>) -> Self {
        let parameters: Vec<Float> = program.surface.parameters.iter().map(|p| float(p.default)).collect();
        Self::of(&part.tape, Self::of(&program.constants(&part.constants), Vec::new()).run(&parameters))
    }

    fn of(tape: &Tape, constants: Vec<Float>) -> Self {
        Self { tape: tape.clone(), numbers: tape.numbers.iter().map(number).collect(), constants }
    }

    /// The inputs and then the outputs.
    pub fn frame(&self, inputs: &[Float]) -> Vec<Float> {
        [inputs.to_vec(), self.run(inputs)].concat()
    }

    pub fn run(&self, inputs: &[Float]) -> Vec<Float> {
        let mut values: Vec<Float> = Vec::with_capacity(self.tape.ops.len());
        for op in &self.tape.ops {
            let at = |position: u32| &values[position as usize];
            values.push(match *op {
                Op::Input(i) => inputs[i as usize].clone(),
                Op::Constant(i) => self.constants[i as usize].clone(),
                Op::Number(i) => self.numbers[i as usize].clone(),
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
                Op::Special(function, a) => special(function, at(a).clone()),
            });
        }
        self.tape.outputs.iter().map(|&position| values[position as usize].clone()).collect()
    }
}

impl Arithmetic for Precise {
    type Slot = Float;
    type Value = Float;

    fn load(&self, slot: &Float) -> Float {
        slot.clone()
    }

    fn store(&self, value: Float, slot: &mut Float) {
        *slot = value;
    }

    fn zero(&self) -> Float {
        float(0)
    }

    fn whole(&self, n: usize) -> Float {
        float(n)
    }

    fn reciprocal(&self, n: usize) -> Float {
        float(n).recip()
    }

    fn constant(&self, index: usize) -> Float {
        self.constants[index].clone()
    }

    fn mul(&self, a: &Float, b: &Float) -> Float {
        float(a * b)
    }

    fn mul_add(&self, a: &Float, b: &Float, c: Float) -> Float {
        c + a * b
    }
}

#[cfg(test)]
mod tests {
    use boaga_runtime::simd::Mode;

    use super::Special::*;
    use super::*;

    /// The values are mpmath's, and MPFR's digamma.
    #[test]
    fn polygamma_has_seventy_digits() {
        let is_near = |found: Float, expected: Float| (found / expected - 1u8).abs() < 1e-70;
        for x in [1e-9, 0.75, 31.5, -7.25] {
            assert!(is_near(special(Polygamma(0), float(x)), float(x).digamma()), "{x}");
        }
        for (n, x, digits) in [
            (1, 0.75, "2.5418796476716064983976628804170782491205044129874135522813644192459406642"),
            (4, -7.25, "24481.57314224218784114415239561922129662709378787228417172812649406722552"),
            (
                40,
                31.5,
                "-0.000000000000042151057464052636761283993072647821240653382187315306767262652355797870839",
            ),
        ] {
            assert!(
                is_near(special(Polygamma(n), float(x)), float(Float::parse(digits).unwrap())),
                "{n} {x}"
            );
        }
    }

    #[test]
    fn each_special_function_is_within_a_few_roundings_and_the_same_at_every_width() {
        let (random, lanes) = (&mut fastrand::Rng::with_seed(1), Mode::Batch.lanes());
        let mut size = |i: usize| 10f64.powf((2.0 * random.f64() - 1.0) * [0.5, 1.2, 4.0][i % 3]);
        let arguments: Vec<f64> = (0..1600).map(|i| size(i) * if i % 7 == 0 { -0.1 } else { 1.0 }).collect();
        for function in [Erf, Cbrt, LogGamma].into_iter().chain([0, 1, 2, 5, 24].map(Polygamma)) {
            let mut values = arguments.clone();
            values.chunks_mut(lanes).for_each(|slot| function.in_slot(slot));
            let mut worst: f64 = 0.0;
            for (&x, found) in arguments.iter().zip(values) {
                let [exact, beside] = [0.0, 1e-30].map(|by| special(function, float(x) * (float(by) + 1u8)));
                // A rounding of the value, and what a rounding of the argument does to it.
                let unit = (exact.to_f64().abs() + (beside - &exact).to_f64().abs() * 1e30) * f64::EPSILON;
                for value in [found, function.value(x)] {
                    let error = float(&exact - value).to_f64().abs() / unit;
                    assert!(error < 3.0, "{function:?} {x:e}: {value:e} is {error} roundings off");
                    worst = worst.max(error);
                }
                let mut single = [x];
                function.in_slot(&mut single);
                assert_eq!(single, [found]);
            }
            println!("{function:?} {worst:.2}");
        }
    }

    #[test]
    fn special_functions_have_their_limits() {
        let infinity = f64::INFINITY;
        let exact = [(Erf, infinity, 1.0), (Erf, -0.0, -0.0), (Cbrt, -27.0, -3.0), (Cbrt, 0.0, 0.0)];
        let gammas = [(LogGamma, 1.0, 0.0), (LogGamma, 2.0, 0.0), (LogGamma, -3.0, infinity)];
        let far = [(Cbrt, infinity, infinity), (LogGamma, infinity, infinity), (Polygamma(1), infinity, 0.0)];
        for (function, x, expected) in exact.into_iter().chain(gammas).chain(far) {
            assert_eq!(function.value(x), expected, "{function:?} {x}");
            assert!(function.value(f64::NAN).is_nan());
        }
        for (function, x) in
            [Erf, Cbrt, LogGamma, Polygamma(0), Polygamma(1)].map(|f| [(f, 1e-150), (f, 1e300)]).concat()
        {
            assert!(
                (special(function, float(x)) / function.value(x) - 1u8).abs() < 1e-15,
                "{function:?} {x}"
            );
        }
    }
}
