//! What the form of an expression shows of its sign.

use super::{Expr, Function, Node, Rational, as_integer};

/// Whether the form of `expr` shows that it is never negative.
pub fn is_never_negative(expr: &Expr) -> bool {
    let mut pending = vec![expr];
    // A shared graph can hold more paths than can be walked.
    for _ in 0..64 {
        let Some(expr) = pending.pop() else { return true };
        match expr.node() {
            Node::Number(value) if *value >= Rational::ZERO => {}
            Node::Pi | Node::Call(Function::Exp | Function::Cosh, _) => {}
            Node::Power(_, exponent) if as_integer(exponent).is_none_or(|n| n % 2 == 0) => {}
            Node::Sum(..) | Node::Product(..) | Node::Power(..) => pending.extend(expr.node().operands()),
            _ => return false,
        }
    }
    false
}
