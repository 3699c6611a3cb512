//! A tape as Rust statements.

use std::collections::HashMap;

use boaga_runtime::program::{Function, Special};

use super::names::Scope;
use super::text::literal;
use crate::math::expr::{self, Expr};
use crate::program::tape::{Op, Tape, nearest};

/// A value that is used once is written in place, while the expression stays this short.
const MAX_LEAVES: usize = 5;

/// The type that a body computes in.
#[derive(Clone, Copy, PartialEq)]
pub enum Arithmetic {
    Lanes,
    /// `f64`, rounding as `Plain` lanes do.
    Scalar,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Sign,
    Atom,
}

#[derive(Clone)]
struct Value {
    code: String,
    binding: Binding,
    is_lanes: bool,
    leaves: usize,
}

impl Value {
    fn atom(code: String, is_lanes: bool) -> Self {
        Self { code, binding: Binding::Atom, is_lanes, leaves: 1 }
    }

    /// As an operand that must bind at least as tightly as `binding`.
    fn within(&self, binding: Binding) -> String {
        let code = &self.code;
        if self.binding >= binding { code.clone() } else { format!("({code})") }
    }

    fn lanes(&self, binding: Binding) -> String {
        let code = &self.code;
        if self.is_lanes { self.within(binding) } else { format!("Lanes::<W>::splat({code})") }
    }
}

/// The statements of a tape, and an expression for each of its outputs.
pub struct Body {
    pub statements: String,
    pub outputs: Vec<String>,
}

/// How a function's surroundings look from its body.
pub struct Setting<'a> {
    pub arithmetic: Arithmetic,
    pub inputs: &'a [String],
    /// Names for some of the expressions.
    pub names: &'a [(String, Expr)],
}

impl Body {
    /// Constants are read from `fixed`.
    pub fn new(tape: &Tape, setting: &Setting, scope: &mut Scope) -> Self {
        let is_lanes = setting.arithmetic == Arithmetic::Lanes;
        let named =
            setting.names.iter().rev().filter_map(|(name, expr)| Some((*tape.positions.get(expr)?, name)));
        let names: HashMap<u32, &String> = named.collect();
        let mut local = |position: u32| match names.get(&position) {
            Some(name) => scope.local(name),
            None => scope.numbered("t"),
        };

        let (mut statements, pairs) = (String::new(), tape.sines_and_cosines());
        let mut values: Vec<Value> = Vec::new();
        let mut paired: HashMap<u32, String> = HashMap::new();
        for ((position, &op), uses) in (0..).zip(&tape.ops).zip(tape.uses()) {
            if let (Op::Call(Function::Sin | Function::Cos, angle), Some(&[sine, cosine])) =
                (op, pairs.get(&position))
                && is_lanes
                && !paired.contains_key(&position)
            {
                let (angle, s, c) = (values[angle as usize].lanes(Binding::Atom), local(sine), local(cosine));
                statements += &format!("let ({s}, {c}) = {angle}.sin_cos();\n");
                paired.extend([(sine, s), (cosine, c)]);
            }
            let mut value = match (op, paired.get(&position)) {
                (_, Some(name)) => Value::atom(name.clone(), true),
                (Op::Input(i), _) => Value::atom(setting.inputs[i as usize].clone(), is_lanes),
                (Op::Constant(i), _) => Value::atom(format!("fixed[{i}]"), false),
                (Op::Number(i), _) => number(nearest(&tape.numbers[i as usize])),
                _ => operation(op, &values, is_lanes),
            };
            if value.leaves > 1 && (uses > 1 || value.leaves >= MAX_LEAVES || names.contains_key(&position)) {
                let (name, code) = (local(position), &value.code);
                statements += &format!("let {name} = {code};\n");
                value = Value::atom(name, value.is_lanes);
            }
            values.push(value);
        }
        let output = |&position: &u32| match &values[position as usize] {
            value if is_lanes => value.lanes(Binding::Sum),
            value => value.code.clone(),
        };
        Self { statements, outputs: tape.outputs.iter().map(output).collect() }
    }
}

fn operation(op: Op, values: &[Value], is_lanes: bool) -> Value {
    let at = |position: u32| &values[position as usize];
    let infix = |a: &Value, sign: char, b: &Value, binding: Binding| {
        // Floating point does not associate, so the right operand keeps its brackets.
        let tighter = if binding == Binding::Sum { Binding::Product } else { Binding::Sign };
        let (left, right) = (a.within(binding), b.within(tighter));
        Value { code: format!("{left} {sign} {right}"), binding, is_lanes, leaves: a.leaves + b.leaves }
    };
    let method = |receiver: &Value, name: &str, arguments: &[String]| {
        let (inner, wrapped) = (&receiver.code, arguments.iter().map(|x| format!("plain({x})")));
        let lanes = receiver.lanes(Binding::Atom);
        let code = match is_lanes {
            true => format!("{lanes}.{name}({})", arguments.join(", ")),
            false => format!("plain({inner}).{name}({}).get()", wrapped.collect::<Vec<_>>().join(", ")),
        };
        Value {
            leaves: 1 + op.operands().map(|x| at(x).leaves).sum::<usize>(),
            ..Value::atom(code, is_lanes)
        }
    };
    let fused = |a: u32, b: u32, name: &str, c: u32| {
        let (a, b) = if at(a).is_lanes { (a, b) } else { (b, a) };
        method(at(a), name, &[at(b).code.clone(), at(c).code.clone()])
    };
    let product = |a: u32, b: u32| infix(at(a), '*', at(b), Binding::Product);
    match op {
        Op::Add(a, b) => infix(at(a), '+', at(b), Binding::Sum),
        Op::Sub(a, b) => infix(at(a), '-', at(b), Binding::Sum),
        Op::Mul(a, b) => product(a, b),
        Op::Div(a, b) => infix(at(a), '/', at(b), Binding::Product),
        Op::MulAdd(a, b, c) if is_lanes => fused(a, b, "mul_add", c),
        Op::MulSub(a, b, c) if is_lanes => fused(a, b, "mul_sub", c),
        Op::NegMulAdd(a, b, c) if is_lanes => fused(a, b, "neg_mul_add", c),
        Op::MulAdd(a, b, c) => infix(&product(a, b), '+', at(c), Binding::Sum),
        Op::MulSub(a, b, c) => infix(&product(a, b), '-', at(c), Binding::Sum),
        Op::NegMulAdd(a, b, c) => infix(at(c), '-', &product(a, b), Binding::Sum),
        Op::Pow(a, b) if is_lanes => method(at(a), "powf", &[at(b).lanes(Binding::Sum)]),
        Op::Pow(a, b) => method(at(a), "powf", &[at(b).code.clone()]),
        Op::Call(function, a) => method(at(a), function.method(), &[]),
        Op::Special(Special::Polygamma(n), a) if !is_lanes => {
            Value { code: format!("plain({}).polygamma({n}).get()", at(a).code), ..method(at(a), "", &[]) }
        }
        Op::Special(Special::Polygamma(n), a) => method(at(a), "polygamma", &[n.to_string()]),
        Op::Special(function, a) => method(at(a), expr::Function::Special(function).name(), &[]),
        Op::Neg(a) => {
            let operand = at(a).within(Binding::Atom);
            Value { code: format!("-{operand}"), binding: Binding::Sign, is_lanes, leaves: at(a).leaves + 1 }
        }
        Op::Input(_) | Op::Constant(_) | Op::Number(_) => unreachable!("a leaf has no operands"),
    }
}

fn number(value: f64) -> Value {
    let binding = if value.is_sign_negative() { Binding::Sign } else { Binding::Atom };
    Value { binding, ..Value::atom(literal(value), false) }
}
