//! A tape as Rust statements.

use std::collections::HashMap;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use boaga_runtime::table::Function;

use super::names::Scope;
use crate::math::expr::Expr;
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
    code: TokenStream,
    binding: Binding,
    is_lanes: bool,
    leaves: usize,
}

impl Value {
    fn atom(code: TokenStream, is_lanes: bool) -> Self {
        Self { code, binding: Binding::Atom, is_lanes, leaves: 1 }
    }

    /// As an operand that must bind at least as tightly as `binding`.
    fn within(&self, binding: Binding) -> TokenStream {
        let code = &self.code;
        if self.binding >= binding { code.clone() } else { quote!((#code)) }
    }

    fn lanes(&self, binding: Binding) -> TokenStream {
        let code = &self.code;
        if self.is_lanes { self.within(binding) } else { quote!(Lanes::<W>::splat(#code)) }
    }
}

/// The statements of a tape, and an expression for each of its outputs.
pub struct Body {
    pub statements: TokenStream,
    pub outputs: Vec<TokenStream>,
}

/// How a function's surroundings look from its body.
pub struct Setting<'a> {
    pub arithmetic: Arithmetic,
    pub inputs: &'a [TokenStream],
    /// Names for some of the expressions.
    pub names: &'a [(String, Expr)],
}

impl Body {
    /// Constants are read from `self.fixed`.
    pub fn new(tape: &Tape, setting: &Setting, scope: &mut Scope) -> Self {
        let is_lanes = setting.arithmetic == Arithmetic::Lanes;
        let named =
            setting.names.iter().rev().filter_map(|(name, expr)| Some((*tape.positions.get(expr)?, name)));
        let names: HashMap<u32, &String> = named.collect();
        let positions: HashMap<Op, u32> = tape.ops.iter().copied().zip(0..).collect();
        let mut local = |position: u32| match names.get(&position) {
            Some(name) => scope.local(name),
            None => scope.numbered("t"),
        };

        let mut statements = TokenStream::new();
        if tape.ops.iter().any(|op| matches!(op, Op::Constant(_))) {
            statements.extend(quote!(let fixed = &self.fixed;));
        }
        let mut values: Vec<Value> = Vec::new();
        let mut paired: HashMap<u32, Ident> = HashMap::new();
        for ((position, &op), uses) in (0..).zip(&tape.ops).zip(tape.uses()) {
            if let Op::Call(Function::Sin | Function::Cos, angle) = op
                && is_lanes
                && !paired.contains_key(&position)
                && let [Some(&sine), Some(&cosine)] =
                    [Function::Sin, Function::Cos].map(|f| positions.get(&Op::Call(f, angle)))
            {
                let (angle, s, c) = (values[angle as usize].lanes(Binding::Atom), local(sine), local(cosine));
                statements.extend(quote!(let (#s, #c) = #angle.sin_cos();));
                paired.extend([(sine, s), (cosine, c)]);
            }
            let mut value = match (op, paired.get(&position)) {
                (_, Some(name)) => Value::atom(quote!(#name), true),
                (Op::Input(i), _) => Value::atom(setting.inputs[i as usize].clone(), is_lanes),
                (Op::Constant(i), _) => Value::atom(element(&format_ident!("fixed"), i as usize), false),
                (Op::Number(i), _) => number(nearest(&tape.numbers[i as usize])),
                _ => operation(op, &values, is_lanes),
            };
            if value.leaves > 1 && (uses > 1 || value.leaves >= MAX_LEAVES || names.contains_key(&position)) {
                let (name, code) = (local(position), &value.code);
                statements.extend(quote!(let #name = #code;));
                value = Value::atom(quote!(#name), value.is_lanes);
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
    let infix = |a: &Value, sign: TokenStream, b: &Value, binding: Binding| {
        // Floating point does not associate, so the right operand keeps its brackets.
        let tighter = if binding == Binding::Sum { Binding::Product } else { Binding::Sign };
        let (left, right) = (a.within(binding), b.within(tighter));
        Value { code: quote!(#left #sign #right), binding, is_lanes, leaves: a.leaves + b.leaves }
    };
    let method = |receiver: &Value, name: &str, arguments: &[TokenStream]| {
        let (name, inner) = (format_ident!("{name}"), &receiver.code);
        let lanes = receiver.lanes(Binding::Atom);
        let code = match is_lanes {
            true => quote!(#lanes.#name(#(#arguments),*)),
            false => quote!(plain(#inner).#name(#(plain(#arguments)),*).get()),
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
    let product = |a: u32, b: u32| infix(at(a), quote!(*), at(b), Binding::Product);
    match op {
        Op::Add(a, b) => infix(at(a), quote!(+), at(b), Binding::Sum),
        Op::Sub(a, b) => infix(at(a), quote!(-), at(b), Binding::Sum),
        Op::Mul(a, b) => product(a, b),
        Op::Div(a, b) => infix(at(a), quote!(/), at(b), Binding::Product),
        Op::MulAdd(a, b, c) if is_lanes => fused(a, b, "mul_add", c),
        Op::MulSub(a, b, c) if is_lanes => fused(a, b, "mul_sub", c),
        Op::NegMulAdd(a, b, c) if is_lanes => fused(a, b, "neg_mul_add", c),
        Op::MulAdd(a, b, c) => infix(&product(a, b), quote!(+), at(c), Binding::Sum),
        Op::MulSub(a, b, c) => infix(&product(a, b), quote!(-), at(c), Binding::Sum),
        Op::NegMulAdd(a, b, c) => infix(at(c), quote!(-), &product(a, b), Binding::Sum),
        Op::Pow(a, b) if is_lanes => method(at(a), "powf", &[at(b).lanes(Binding::Sum)]),
        Op::Pow(a, b) => method(at(a), "powf", &[at(b).code.clone()]),
        Op::Call(function, a) => method(at(a), function.method(), &[]),
        Op::Neg(a) => {
            let operand = at(a).within(Binding::Atom);
            Value { code: quote!(-#operand), binding: Binding::Sign, is_lanes, leaves: at(a).leaves + 1 }
        }
        Op::Input(_) | Op::Constant(_) | Op::Number(_) => unreachable!("a leaf has no operands"),
    }
}

fn number(value: f64) -> Value {
    let binding = if value.is_sign_negative() { Binding::Sign } else { Binding::Atom };
    Value { binding, ..Value::atom(literal(value), false) }
}

/// The shortest Rust that gives `value` exactly.
pub fn literal(value: f64) -> TokenStream {
    let sign = (value < 0.0).then(|| quote!(-));
    match format!("{:?}", value.abs()).parse::<Literal>() {
        Ok(digits) => quote!(#sign #digits),
        Err(_) if value.is_nan() => quote!(f64::NAN),
        Err(_) => quote!(#sign f64::INFINITY),
    }
}

pub fn count(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// `array[index]`.
pub fn element(array: &Ident, index: usize) -> TokenStream {
    let index = count(index);
    quote!(#array[#index])
}
