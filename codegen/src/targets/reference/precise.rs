//! The parts of a program, run at 256 bits.

use boaga_runtime::program::{Arithmetic, Function};
use rug::Float;
use rug::float::Constant;
use rug::ops::Pow;

use crate::math::expr::{Expr, ExprMap, Node, Rational, post_order};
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
