//! From expressions to operations: folds numbers, hoists constants, and shares subexpressions,
//! powers, roots and reciprocals. Sums keep their order, on which their rounding depends.

use std::collections::HashMap;

use boaga_runtime::program::Function;

use super::{Constants, Op, Tape};
use crate::math::expr::{self, Expr, ExprMap, Node, Rational, as_integer, post_order, used_only_within};

/// What a node depends on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Dependence {
    Nothing,
    Parameters,
    Inputs,
}

/// The value at a position, or its negative: a sign costs nothing until it must be stored.
#[derive(Clone, Copy)]
struct Signed {
    position: u32,
    negated: bool,
}

impl Signed {
    fn plus(position: u32) -> Self {
        Self { position, negated: false }
    }
}

struct Lowering<'a> {
    tape: Tape,
    constants: &'a mut Constants,
    known: HashMap<Op, u32>,
    numbers: ExprMap<u32>,
    dependence: ExprMap<Dependence>,
    values: ExprMap<Signed>,
}

pub fn lower(inputs: &[Expr], outputs: &[Expr], constants: &mut Constants) -> Tape {
    let (known, numbers, dependence, values) = Default::default();
    let mut lowering = Lowering { tape: Tape::default(), constants, known, numbers, dependence, values };
    for (i, input) in inputs.iter().enumerate() {
        let value = Signed::plus(lowering.push(Op::Input(i as u32)));
        lowering.values.insert(input.clone(), value);
        lowering.dependence.insert(input.clone(), Dependence::Inputs);
    }
    let nodes = post_order(outputs);
    // The factors of these may be regrouped.
    let inner = used_only_within(&nodes, outputs, |node| matches!(node, Node::Product(..)));
    for expr in nodes {
        if lowering.values.contains_key(expr) {
            continue;
        }
        let dependence = match expr.node() {
            Node::Symbol(_) | Node::Partial(_) => Dependence::Parameters,
            node => node.operands().map(|x| lowering.dependence[x]).max().unwrap_or(Dependence::Nothing),
        };
        lowering.dependence.insert(expr.clone(), dependence);
        if dependence == Dependence::Inputs && inner.get(expr) != Some(&true) {
            let value = lowering.node(expr);
            lowering.values.insert(expr.clone(), value);
        }
    }
    lowering.tape.outputs = outputs.iter().map(|output| lowering.stored(output)).collect();
    let stored = lowering.values.into_iter().filter(|(_, value)| !value.negated);
    Tape { positions: stored.map(|(expr, value)| (expr, value.position)).collect(), ..lowering.tape }
}

impl Lowering<'_> {
    fn push(&mut self, op: Op) -> u32 {
        *self.known.entry(op).or_insert_with(|| {
            self.tape.ops.push(op);
            self.tape.ops.len() as u32 - 1
        })
    }

    fn multiply(&mut self, a: u32, b: u32) -> u32 {
        self.push(Op::Mul(a.min(b), a.max(b)))
    }

    fn constant(&mut self, expr: &Expr, dependence: Dependence) -> Signed {
        let negated = expr.split_factor().0 < Rational::ZERO;
        let size = if negated { -expr } else { expr.clone() };
        Signed { position: self.exact_constant(&size, dependence), negated }
    }

    fn exact_constant(&mut self, expr: &Expr, dependence: Dependence) -> u32 {
        if dependence == Dependence::Parameters {
            let index = self.constants.index(expr);
            return self.push(Op::Constant(index));
        }
        let index = *self.numbers.entry(expr.clone()).or_insert_with(|| {
            self.tape.numbers.push(expr.clone());
            self.tape.numbers.len() as u32 - 1
        });
        self.push(Op::Number(index))
    }

    fn value(&mut self, expr: &Expr) -> Signed {
        match self.values.get(expr) {
            Some(&value) => value,
            None => self.constant(expr, self.dependence[expr]),
        }
    }

    /// The position of `expr` with its sign applied.
    fn stored(&mut self, expr: &Expr) -> u32 {
        match self.values.get(expr) {
            Some(&Signed { position, negated: true }) => self.push(Op::Neg(position)),
            Some(value) => value.position,
            None => self.exact_constant(expr, self.dependence[expr]),
        }
    }

    fn node(&mut self, expr: &Expr) -> Signed {
        match expr.node() {
            Node::Sum(a, b) => {
                let (a, b) = (self.value(a), self.value(b));
                let (x, y) = (a.position, b.position);
                match (a.negated, b.negated) {
                    (false, true) => Signed::plus(self.push(Op::Sub(x, y))),
                    (true, false) => Signed::plus(self.push(Op::Sub(y, x))),
                    (negated, _) => Signed { position: self.push(Op::Add(x.min(y), x.max(y))), negated },
                }
            }
            Node::Power(base, exponent) => self.power(base, exponent),
            Node::Call(expr::Function::Special(function), x) => {
                let x = self.stored(x);
                Signed::plus(self.push(Op::Special(*function, x)))
            }
            Node::Call(function, x) => {
                let x = self.stored(x);
                Signed::plus(self.push(Op::Call(runtime_function(*function), x)))
            }
            Node::Angle(y, x) => Signed::plus(self.angle(y, x)),
            _ => self.product(expr),
        }
    }

    /// atan2(y, x) as atan(y/x), and half a turn more toward the side of y where x is negative.
    fn angle(&mut self, y: &Expr, x: &Expr) -> u32 {
        let [y, x] = [y, x].map(|operand| self.stored(operand));
        let [side, ahead] = [y, x].map(|operand| self.push(Op::Call(Function::Sign, operand)));
        let right_angle = self.exact_constant(&(Expr::pi() / 2), Dependence::Nothing);
        let quarter = self.multiply(right_angle, side);
        let back = self.multiply(quarter, ahead);
        let (turn, slope) = (self.push(Op::Sub(quarter, back)), self.push(Op::Div(y, x)));
        let angle = self.push(Op::Call(Function::Atan, slope));
        self.push(Op::Add(turn, angle))
    }

    /// Joins the constant factors into one, and applies reciprocals last, where they may become divisions.
    fn product(&mut self, expr: &Expr) -> Signed {
        let (mut fixed, mut dependence) = (Expr::from(1), Dependence::Nothing);
        let (mut factors, mut pending) = (Vec::new(), Vec::from_iter(expr.node().operands()));
        while let Some(factor) = pending.pop() {
            if self.dependence[factor] < Dependence::Inputs {
                (fixed, dependence) = (fixed * factor, dependence.max(self.dependence[factor]));
            } else if let Some(&value) = self.values.get(factor) {
                factors.push(value);
            } else {
                pending.extend(factor.node().operands());
            }
        }
        let mut negated = fixed == Expr::from(-1);
        if !negated && fixed != Expr::from(1) {
            let dependence = if fixed.as_number().is_some() { Dependence::Nothing } else { dependence };
            factors.push(self.constant(&fixed, dependence));
        }
        // Early values first, so that a chain of products waits only for the last.
        let rank = |position: u32| match self.tape.ops[position as usize] {
            Op::Constant(_) | Op::Number(_) => (0, position),
            Op::Div(..) => (2, position),
            _ => (1, position),
        };
        factors.sort_by_key(|factor| rank(factor.position));
        negated ^= factors.iter().filter(|factor| factor.negated).count() % 2 == 1;
        let rest = factors[1..].iter().map(|factor| factor.position);
        Signed { position: rest.fold(factors[0].position, |all, next| self.multiply(all, next)), negated }
    }

    fn power(&mut self, base: &Expr, exponent: &Rational) -> Signed {
        if let Some(n) = as_integer(exponent) {
            let Signed { position, negated } = self.value(base);
            return Signed { position: self.whole_power(position, n), negated: negated && n % 2 != 0 };
        }
        let halves = as_integer(&(exponent * Rational::from(2)));
        let (inner, inner_exponent) = base.split_power();
        if let Some((n, even)) = halves.zip(as_integer(&inner_exponent).filter(|m| m % 2 == 0)) {
            let inner = self.value(&inner).position;
            let size = self.push(Op::Call(Function::Abs, inner));
            return Signed::plus(self.whole_power(size, even / 2 * n));
        }
        let base = self.stored(base);
        let Some(n) = halves else {
            let exponent = self.exact_constant(&exponent.clone().into(), Dependence::Nothing);
            return Signed::plus(self.push(Op::Pow(base, exponent)));
        };
        let root = self.push(Op::Call(Function::Sqrt, base));
        Signed::plus(self.whole_power(root, n))
    }

    fn whole_power(&mut self, base: u32, n: i64) -> u32 {
        if n < 0 {
            let one = self.exact_constant(&1.into(), Dependence::Nothing);
            let reciprocal = self.push(Op::Div(one, base));
            return self.whole_power(reciprocal, -n);
        }
        if n == 1 {
            return base;
        }
        let half = self.whole_power(base, n / 2);
        let square = self.multiply(half, half);
        if n % 2 == 0 { square } else { self.multiply(square, base) }
    }
}

pub fn runtime_function(function: expr::Function) -> Function {
    macro_rules! same {
        ($($Name:ident),*) => {
            match function {
                $(expr::Function::$Name => Function::$Name,)*
                expr::Function::Special(_) => unreachable!("a special function is an operation of its own"),
            }
        };
    }
    same!(Exp, Ln, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh, Acosh, Atanh, Sign)
}
