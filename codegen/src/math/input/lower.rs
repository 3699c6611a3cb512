//! From an expression as written to the graph: names, functions, and the checks of size.

use dashu_base::UnsignedAbs;

use super::{Ast, AstKind, Source, Span};
use crate::math::expr::{Expr, Function, Node, Rational, bits, probe};
use crate::{Error, limits};

/// The meaning of names.
pub trait Scope {
    fn name(&self, name: &str) -> Option<Expr>;

    /// What to do about a name that has no meaning here.
    fn hint(&self) -> &str;

    /// The value of a call that is not to an elementary function, if it means something here.
    fn call(&self, _name: &str, _arguments: &[Ast], _lowering: &mut Lowering) -> Result<Option<Expr>, Error> {
        Ok(None)
    }
}

/// Lowers the expressions of one file. [`Lowering::finish`] checks their divisors, all at once.
pub struct Lowering<'s> {
    source: &'s Source,
    divisors: Vec<(Expr, Span)>,
}

impl<'s> Lowering<'s> {
    pub fn new(source: &'s Source) -> Self {
        Self { source, divisors: Vec::new() }
    }

    pub fn error(&self, ast: &Ast, message: impl Into<String>, hint: impl Into<String>) -> Error {
        self.source.error(ast.span.clone(), message, hint)
    }

    pub fn lower(&mut self, ast: &Ast, scope: &dyn Scope) -> Result<Expr, Error> {
        let expr = match &ast.kind {
            AstKind::Number(number) => number.clone().into(),
            AstKind::Name(name) => scope
                .name(name)
                .or_else(|| matches!(name.as_str(), "pi" | "π").then(Expr::pi))
                .ok_or_else(|| self.error(ast, format!("unknown name `{name}`"), scope.hint()))?,
            AstKind::Call(name, arguments) => self.call(ast, name, arguments, scope)?,
            AstKind::Negative(x) => -self.lower(x, scope)?,
            AstKind::Reciprocal(x) => {
                let divisor = self.lower(x, scope)?;
                self.reciprocal(divisor, x)
            }
            AstKind::Sum(terms) => self.join(ast, terms, scope, |parts| parts.into_iter().sum())?,
            AstKind::Product(factors) => {
                self.join(ast, factors, scope, |parts| parts.into_iter().product())?
            }
            AstKind::Power(base, exponent) => self.power(ast, base, exponent, scope)?,
        };
        self.check_size(&expr, ast)?;
        Ok(expr)
    }

    pub fn finish(self) -> Result<(), Error> {
        let (divisors, spans): (Vec<_>, Vec<_>) = self.divisors.into_iter().unzip();
        match probe::vanish(&divisors).iter().position(|&zero| zero) {
            Some(i) => {
                Err(self.source.error(spans[i].clone(), "division by zero", "this is identically zero"))
            }
            None => Ok(()),
        }
    }

    /// Joins long chains in pieces, checking each, so that no huge number is ever made.
    fn join(
        &mut self,
        ast: &Ast,
        parts: &[Ast],
        scope: &dyn Scope,
        join: fn(Vec<Expr>) -> Expr,
    ) -> Result<Expr, Error> {
        let parts: Result<Vec<Expr>, Error> = if parts.len() <= 8 {
            parts.iter().map(|part| self.lower(part, scope)).collect()
        } else {
            parts.chunks(parts.len().div_ceil(2)).map(|half| self.join(ast, half, scope, join)).collect()
        };
        let joined = join(parts?);
        self.check_size(&joined, ast)?;
        Ok(joined)
    }

    fn reciprocal(&mut self, divisor: Expr, written: &Ast) -> Expr {
        let reciprocal = divisor.recip();
        self.divisors.push((divisor, written.span.clone()));
        reciprocal
    }

    fn power(&mut self, ast: &Ast, base: &Ast, exponent: &Ast, scope: &dyn Scope) -> Result<Expr, Error> {
        let (x, n) = (self.lower(base, scope)?, self.lower(exponent, scope)?);
        let Some(n) = n.as_number().filter(|n| n.is_int() || is_modest_exponent(n)) else {
            return Ok((n * x.ln()).exp());
        };
        let power = x.pow(n);
        if n.is_int() && x.as_number().is_some_and(|x| !x.is_zero()) && power.as_number().is_none() {
            return Err(self.number_too_large(ast));
        }
        if *n < Rational::ZERO {
            self.divisors.push((x, base.span.clone()));
        }
        Ok(power)
    }

    fn call(&mut self, ast: &Ast, name: &str, arguments: &[Ast], scope: &dyn Scope) -> Result<Expr, Error> {
        if let Some(value) = scope.call(name, arguments, self)? {
            return Ok(value);
        }
        if let "min" | "max" = name {
            let values = arguments.iter().map(|x| self.lower(x, scope)).collect::<Result<Vec<_>, _>>()?;
            return Ok(extreme(&values, if name == "min" { Expr::smaller } else { Expr::larger }));
        }
        let Some(form) = elementary(name) else {
            let hint = match scope.name(name) {
                Some(_) => "this is a value; write `*` for a product",
                None => {
                    "the functions are sqrt, exp, log, abs, sign, min, max, and the circular and hyperbolic ones"
                }
            };
            return Err(self.error(ast, format!("unknown function `{name}`"), hint));
        };
        let [argument] = arguments else {
            return Err(self.error(
                ast,
                format!("`{name}` takes one argument"),
                format!("here it has {}", arguments.len()),
            ));
        };
        let x = self.lower(argument, scope)?;
        Ok(match form {
            Elementary::Built(build) => build(&x),
            Elementary::Plain(f) => f.of(&x),
            Elementary::Reciprocal(f) => self.reciprocal(f.of(&x), ast),
            Elementary::Cotangent => x.cos() * self.reciprocal(x.sin(), ast),
            Elementary::OfReciprocal(f) => f.of(&self.reciprocal(x, argument)),
        })
    }

    fn check_size(&self, expr: &Expr, ast: &Ast) -> Result<(), Error> {
        let (factor, rest) = expr.split_factor();
        if bits(&factor) > limits::NUMBER_BITS {
            return Err(self.number_too_large(ast));
        }
        if matches!(rest.node(), Node::Power(_, n) if !is_modest_exponent(n)) {
            return Err(self.error(
                ast,
                "this power is too high",
                format!("the limit is {}", limits::EXPONENT),
            ));
        }
        if expr.depth() > limits::DEPTH {
            let hint = format!("the limit is {} operations in a row, counting definitions", limits::DEPTH);
            return Err(self.error(ast, "this expression is nested too deeply", hint));
        }
        Ok(())
    }

    fn number_too_large(&self, ast: &Ast) -> Error {
        self.error(
            ast,
            "this exact number is too large",
            format!("the limit is {} bits", limits::NUMBER_BITS),
        )
    }
}

fn is_modest_exponent(n: &Rational) -> bool {
    n.numerator().unsigned_abs().max(n.denominator().clone()) <= limits::EXPONENT.into()
}

/// The least or the greatest of `values`, taken by halves so that the graph stays shallow.
fn extreme(values: &[Expr], of_two: fn(&Expr, &Expr) -> Expr) -> Expr {
    match values.split_at(values.len().div_ceil(2)) {
        (only, []) => only[0].clone(),
        (left, right) => of_two(&extreme(left, of_two), &extreme(right, of_two)),
    }
}

/// How a function that a file can call is made from those of the graph.
enum Elementary {
    Built(fn(&Expr) -> Expr),
    Plain(Function),
    Reciprocal(Function),
    Cotangent,
    OfReciprocal(Function),
}

fn elementary(name: &str) -> Option<Elementary> {
    use Function::*;
    let inverse = name.strip_prefix("arc").or_else(|| name.strip_prefix("ar"));
    let name = inverse.map_or(name.into(), |direct| format!("a{direct}"));
    Some(match name.as_str() {
        "sqrt" => Elementary::Built(Expr::sqrt),
        "abs" => Elementary::Built(Expr::modulus),
        "sign" => Elementary::Built(Expr::sign),
        "log" => Elementary::Plain(Ln),
        "sec" => Elementary::Reciprocal(Cos),
        "csc" => Elementary::Reciprocal(Sin),
        "cot" => Elementary::Cotangent,
        "sech" => Elementary::Reciprocal(Cosh),
        "csch" => Elementary::Reciprocal(Sinh),
        "coth" => Elementary::Reciprocal(Tanh),
        "asec" => Elementary::OfReciprocal(Acos),
        "acsc" => Elementary::OfReciprocal(Asin),
        "acot" => Elementary::OfReciprocal(Atan),
        "asech" => Elementary::OfReciprocal(Acosh),
        "acsch" => Elementary::OfReciprocal(Asinh),
        "acoth" => Elementary::OfReciprocal(Atanh),
        _ => Elementary::Plain(Function::ALL.into_iter().find(|f| f.name() == name)?),
    })
}
