//! Folds an expression that has no symbol, to the same bits on every platform.

use std::f64::consts::PI;

use boaga_runtime::simd::plain;

use super::lower::runtime_function;
use crate::limits;
use crate::math::expr::{Expr, ExprMap, Function, Node, Rational, as_integer, bits, nearest_f64, post_order};

/// What the nearest `f64` lacks of π.
const PI_REMAINDER: f64 = 1.2246467991473532e-16;

/// The value of `number`. Arithmetic is exact, so π/180 is rounded once.
pub fn nearest(number: &Expr) -> f64 {
    let exact = |x: f64| Rational::try_from(x).ok();
    let mut values = ExprMap::<Rational>::default();
    for expr in post_order([number]) {
        let rounded = |x: &Expr| plain(nearest_f64(&values[x]));
        let value = match expr.node() {
            Node::Number(value) => Some(value.clone()),
            Node::Pi => exact(PI).zip(exact(PI_REMAINDER)).map(|(head, tail)| head + tail),
            Node::Sum(a, b) => Some(&values[a] + &values[b]),
            Node::Product(a, b) => Some(&values[a] * &values[b]),
            Node::Power(base, exponent) => match as_integer(exponent) {
                Some(n) if n.abs() <= 16 && !values[base].is_zero() => Some(values[base].pow(n as isize)),
                Some(n) => exact(rounded(base).get().powi(n as i32)),
                None => match as_integer(&(exponent * Rational::from(2))) {
                    Some(halves) => exact(rounded(base).sqrt().get().powi(halves as i32)),
                    None => exact(rounded(base).powf(plain(nearest_f64(exponent))).get()),
                },
            },
            Node::Call(Function::Special(function), x) => exact(function.value(rounded(x).get())),
            Node::Angle(y, x) => exact(rounded(y).atan2(rounded(x)).get()),
            Node::Call(function, x) => exact(runtime_function(*function).of(rounded(x)).get()),
            Node::Symbol(_) | Node::Partial(_) => None,
        };
        let short = |value: Rational| {
            if bits(&value) > limits::NUMBER_BITS { exact(nearest_f64(&value)) } else { Some(value) }
        };
        let Some(value) = value.and_then(short) else { return f64::NAN };
        values.insert(expr.clone(), value);
    }
    nearest_f64(&values[number])
}
