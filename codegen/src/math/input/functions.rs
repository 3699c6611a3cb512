//! The functions that every file can call, each made from those of the graph.

use super::{Ast, Lowering};
use crate::math::algebra::spend;
use crate::math::expr::{Expr, Function, Special, as_integer, post_order};
use crate::{Error, limits};

/// How a function is made from its arguments.
pub enum BuiltIn {
    Plain(Function),
    Reciprocal(Function),
    Cotangent,
    OfReciprocal(Function),
    Unary(fn(&Expr) -> Expr),
    /// The least or the greatest of any number of arguments, given that of two.
    Extreme(fn(&Expr, &Expr) -> Expr),
    Derivative,
    Angle,
    Polygamma,
}

/// A function that keeps its name in a file that also has a value of that name.
fn elementary(name: &str) -> Option<BuiltIn> {
    use Function::{Acos, Acosh, Asin, Asinh, Atan, Atanh, Cos, Cosh, Ln, Sin, Sinh, Tanh};
    let inverse = name.strip_prefix("arc").or_else(|| name.strip_prefix("ar"));
    let name = inverse.map_or(name.into(), |direct| format!("a{direct}"));
    Some(match name.as_str() {
        "sqrt" => BuiltIn::Unary(Expr::sqrt),
        "log" => BuiltIn::Plain(Ln),
        "sec" => BuiltIn::Reciprocal(Cos),
        "csc" => BuiltIn::Reciprocal(Sin),
        "cot" => BuiltIn::Cotangent,
        "sech" => BuiltIn::Reciprocal(Cosh),
        "csch" => BuiltIn::Reciprocal(Sinh),
        "coth" => BuiltIn::Reciprocal(Tanh),
        "asec" => BuiltIn::OfReciprocal(Acos),
        "acsc" => BuiltIn::OfReciprocal(Asin),
        "acot" => BuiltIn::OfReciprocal(Atan),
        "asech" => BuiltIn::OfReciprocal(Acosh),
        "acsch" => BuiltIn::OfReciprocal(Asinh),
        "acoth" => BuiltIn::OfReciprocal(Atanh),
        _ => BuiltIn::Plain(Function::ALL.into_iter().find(|f| f.name() == name)?),
    })
}

/// A function that gives way to any name that a file declares.
fn other(name: &str) -> Option<BuiltIn> {
    Some(match name {
        "abs" => BuiltIn::Unary(Expr::modulus),
        "sign" => BuiltIn::Unary(Expr::sign),
        "min" => BuiltIn::Extreme(Expr::smaller),
        "max" => BuiltIn::Extreme(Expr::larger),
        "diff" => BuiltIn::Derivative,
        "atan2" | "arctan2" => BuiltIn::Angle,
        "log10" => BuiltIn::Unary(|x| x.ln() / Expr::from(10).ln()),
        "erf" => BuiltIn::Plain(Function::Special(Special::Erf)),
        "cbrt" => BuiltIn::Plain(Function::Special(Special::Cbrt)),
        "lgamma" => BuiltIn::Plain(Function::Special(Special::LogGamma)),
        "digamma" => BuiltIn::Plain(Function::polygamma(0)),
        "trigamma" => BuiltIn::Plain(Function::polygamma(1)),
        "polygamma" => BuiltIn::Polygamma,
        _ => return None,
    })
}

/// What to say of a function that is none of these.
pub const HINT: &str = "the functions are sqrt, cbrt, exp, log, log10, abs, sign, min, max, diff, atan2, erf, \
    lgamma, digamma, trigamma, polygamma, and the circular and hyperbolic ones";

pub fn find(name: &str, is_declared: bool) -> Option<BuiltIn> {
    elementary(name).or_else(|| other(name).filter(|_| !is_declared))
}

pub fn is_built_in(name: &str) -> bool {
    find(name, false).is_some()
}

pub fn is_elementary(name: &str) -> bool {
    elementary(name).is_some()
}

impl Lowering {
    /// The value of the call `ast` to `function`, whose `arguments` are `written` so.
    pub(super) fn call_built_in(
        &mut self,
        ast: &Ast,
        (name, function): (&str, BuiltIn),
        written: &[Ast],
        arguments: &[Expr],
    ) -> Result<Expr, Error> {
        Ok(match (function, arguments) {
            (BuiltIn::Plain(f), [x]) => f.of(x),
            (BuiltIn::Reciprocal(f), [x]) => self.reciprocal(f.of(x), ast),
            (BuiltIn::Cotangent, [x]) => x.cos() * self.reciprocal(x.sin(), ast),
            (BuiltIn::OfReciprocal(f), [x]) => f.of(&self.reciprocal(x.clone(), &written[0])),
            (BuiltIn::Unary(build), [x]) => build(x),
            (BuiltIn::Extreme(of_two), _) => extreme(arguments, of_two),
            (BuiltIn::Derivative, _) => {
                let hint = "write diff(f, x), or for a higher derivative diff(f, x, y) or diff(f, x, 3)";
                let value = derivative(arguments, |i, message| {
                    self.error(written.get(i).unwrap_or(ast), message, hint)
                })?;
                if spend(1) { value } else { return Err(self.too_much_work(ast)) }
            }
            (BuiltIn::Angle, [y, x]) => y.atan2(x),
            (BuiltIn::Polygamma, [n, x]) => {
                let order =
                    n.as_number().and_then(as_integer).filter(|n| (0..=limits::DERIVATIVES).contains(n));
                let hint = format!("expected a whole number from 0 to {}", limits::DERIVATIVES);
                let order = order.ok_or_else(|| self.error(&written[0], "this is not an order", hint))?;
                Function::polygamma(order as u32).of(x)
            }
            (BuiltIn::Angle, _) => {
                return Err(self.error(ast, format!("`{name}` takes two arguments"), "as in atan2(y, x)"));
            }
            (BuiltIn::Polygamma, _) => {
                return Err(self.error(ast, "`polygamma` takes two arguments", "as in polygamma(2, x)"));
            }
            _ => {
                let hint = format!("here it has {}", arguments.len());
                return Err(self.error(ast, format!("`{name}` takes one argument"), hint));
            }
        })
    }
}

/// Takes the list by halves, so that the graph stays shallow.
fn extreme(values: &[Expr], of_two: fn(&Expr, &Expr) -> Expr) -> Expr {
    match values.split_at(values.len().div_ceil(2)) {
        (only, []) => only[0].clone(),
        (left, right) => of_two(&extreme(left, of_two), &extreme(right, of_two)),
    }
}

/// `diff(f, x, …)`, in which each symbol may be followed by a count. It draws on the algebra's budget.
///
/// `refuse` makes the error for the argument with that index.
pub fn derivative(arguments: &[Expr], refuse: impl Fn(usize, String) -> Error) -> Result<Expr, Error> {
    let symbol = |i: usize| {
        let symbol = arguments.get(i).filter(|x| x.as_symbol().is_some());
        symbol.ok_or_else(|| refuse(i, "expected a coordinate, a parameter or another symbol".into()))
    };
    let count = |i: usize| arguments.get(i).and_then(Expr::as_number);
    let (mut f, mut x) = (arguments[0].clone(), symbol(1)?);
    for i in 1..arguments.len() {
        let times = match count(i) {
            Some(n) => as_integer(n).filter(|n| (0..=limits::DERIVATIVES).contains(n)).ok_or_else(|| {
                refuse(i, format!("expected a whole number from 0 to {}", limits::DERIVATIVES))
            })?,
            None => {
                x = symbol(i)?;
                i64::from(count(i + 1).is_none())
            }
        };
        for _ in 0..times {
            // The caller refuses what is too deep. To go on with it could overflow the stack.
            if f.depth() <= 2 * limits::DEPTH && spend(10 * post_order([&f]).len()) {
                f = f.diff(x);
            }
        }
    }
    Ok(f)
}
