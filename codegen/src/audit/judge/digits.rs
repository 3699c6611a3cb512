//! The value of an expression to many digits.
//!
//! It is computed at two precisions. A true value is the same at both, while the rounding error
//! that is left of a zero shrinks.

use dashu_base::Abs;
use dashu_float::Context as Precision;
use dashu_float::round::mode::HalfEven;

use super::special::{self, Real};
use crate::audit::file::Context;
use crate::geometry::closed_forms::point::Point;
use crate::geometry::surface::Form;
use crate::math::expr::{Expr, ExprMap, Function, Node, Rational, as_integer, post_order, ratio};

const BITS: [usize; 2] = [192, 320];

/// The digits of the lower precision, less a margin for rounding.
pub const DIGITS: usize = 50;

/// Newton's method doubles the digits at each step, from a start that has two or three.
const NEWTON_STEPS: usize = 12;

/// The binary exponent beyond which a value is given up, and the same for a function's argument.
const RANGE: usize = 1 << 24;
const ARGUMENT_RANGE: isize = 20;

/// A point at which formulas are compared.
pub struct Sample {
    point: Point,
    /// On an implicit surface, the third coordinate and Newton's correction to it.
    root: Option<(Expr, Expr)>,
}

impl Sample {
    pub fn new(context: &Context, neighbour: u64) -> Self {
        let root = context.setting.surface.as_ref().and_then(|surface| match &surface.form {
            Form::Implicit(level) => {
                Some(&surface.coordinates[2]).map(|z| (z.clone(), z - level / level.diff(z)))
            }
            _ => None,
        });
        Self { point: context.setting.point.neighbour(neighbour), root }
    }

    /// The value, which is exactly 0 only if `expr` vanishes; `None` if it is not real and finite.
    pub fn value(&self, expr: &Expr) -> Option<f64> {
        let [rough, fine] = BITS.map(|bits| self.at_precision(expr, bits));
        let (rough, fine) = (rough?, fine?);
        if is_zero(&rough) || fine.clone().abs() << 16 < rough.clone().abs() {
            return Some(0.0);
        }
        let value = fine.to_f64().value();
        let is_settled = (&fine - rough).abs() << 16 < fine.abs();
        is_settled.then_some(if value == 0.0 { f64::MIN_POSITIVE } else { value })
    }

    fn at_precision(&self, expr: &Expr, bits: usize) -> Option<Real> {
        let given =
            |leaf: &Expr| Some(Real::try_from(self.point.value(leaf)).ok()?.with_precision(bits).value());
        let Some((z, improved)) = self.root.as_ref().filter(|(z, _)| expr.contains(z)) else {
            return evaluate(expr, bits, given);
        };
        let with =
            |expr, root: Real| evaluate(expr, bits, |x| if x == z { Some(root.clone()) } else { given(x) });
        with(expr, (0..NEWTON_STEPS).try_fold(given(z)?, |root, _| with(improved, root))?)
    }
}

fn is_zero(x: &Real) -> bool {
    x.repr().significand().is_zero()
}

fn evaluate(expr: &Expr, bits: usize, leaf: impl Fn(&Expr) -> Option<Real>) -> Option<Real> {
    let precision = Precision::<HalfEven>::new(bits);
    let mut known = ExprMap::<Real>::default();
    for part in post_order([expr]) {
        let value = match part.node() {
            Node::Number(number) => number.to_float(bits).value(),
            Node::Pi => Real::pi(bits),
            Node::Symbol(_) | Node::Partial(_) => leaf(part)?,
            Node::Sum(a, b) => &known[a] + &known[b],
            Node::Product(a, b) => &known[a] * &known[b],
            Node::Power(base, n) => power(&known[base], n, precision)?,
            Node::Call(function, x) => call(*function, &known[x], precision)?,
            Node::Angle(y, x) => precision.atan2(known[y].repr(), known[x].repr(), None).ok()?.value(),
        };
        let is_in_range = !value.repr().is_infinite() && value.repr().exponent().unsigned_abs() < RANGE;
        known.insert(part.clone(), is_in_range.then_some(value)?);
    }
    known.remove(expr)
}

fn power(base: &Real, n: &Rational, precision: Precision<HalfEven>) -> Option<Real> {
    if is_zero(base) {
        return (*n > Rational::ZERO).then(|| base.clone());
    }
    if let Some(n) = as_integer(n) {
        return Some(precision.powi(base.repr(), n.into()).ok()?.value());
    }
    if let Some(n) = as_integer(&(n / ratio(1, 2))) {
        return power(&precision.sqrt(base.repr()).ok()?.value(), &n.into(), precision);
    }
    let exponent: Real = n.to_float(precision.precision()).value();
    call(Function::Exp, &(call(Function::Ln, base, precision)? * exponent), precision)
}

fn call(function: Function, x: &Real, precision: Precision<HalfEven>) -> Option<Real> {
    use Function::*;
    let is_huge = x.clone().abs() > Real::ONE << ARGUMENT_RANGE;
    let (whole, x) = (x, x.repr());
    let value = match function {
        Exp | Sinh | Cosh | Tanh if is_huge => return None,
        Sin | Cos | Tan if x.exponent() > 0 && is_huge => return None,
        Exp => precision.exp(x, None),
        Ln => precision.ln(x, None),
        Sin => precision.sin(x, None),
        Cos => precision.cos(x, None),
        Tan => precision.tan(x, None),
        Asin => precision.asin(x, None),
        Acos => precision.acos(x, None),
        Atan => precision.atan(x, None),
        Sinh => precision.sinh(x, None),
        Cosh => precision.cosh(x, None),
        Tanh => precision.tanh(x, None),
        Asinh => precision.asinh(x, None),
        Acosh => precision.acosh(x, None),
        Atanh => precision.atanh(x, None),
        Sign => Ok(precision.convert_int(x.significand().signum())),
        Special(function) => return special::value(function, whole, precision.precision()),
    };
    Some(value.ok()?.value()).filter(|value| !value.repr().is_infinite())
}
