//! From an expression as written to the graph: names, calls, and the checks of size.

use std::collections::HashMap;

use dashu_base::UnsignedAbs;

use super::{Ast, AstKind, Definition, Source, Span, functions};
use crate::math::expr::{Expr, Node, Rational, bits, probe};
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

    /// The definition with arguments that has this name, and the scope of its file.
    fn definition(&self, _name: &str) -> Option<(&Definition, &dyn Scope)> {
        None
    }

    /// What stands for a call to one of this scope's definitions, which has come to `value`.
    fn called(&self, _name: &str, _arguments: &[Expr], value: Expr) -> Expr {
        value
    }
}

/// Lowers the expressions of one file. [`Lowering::finish`] checks their divisors, all at once.
pub struct Lowering {
    pub(super) source: Source,
    divisors: Vec<(Expr, (Source, Span))>,
    /// The definitions that are being expanded: each one's name, its file's name, and the levels so far.
    pub(super) open: Vec<(String, String, usize)>,
    /// The value of each call to a definition, by its name and its arguments.
    pub(super) calls: HashMap<(String, Vec<Expr>), Expr>,
}

impl Lowering {
    pub fn new(source: &Source) -> Self {
        Self { source: source.clone(), divisors: Vec::new(), open: Vec::new(), calls: HashMap::new() }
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
                .ok_or_else(|| self.unknown_name(ast, name, scope))?,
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
        let (divisors, places): (Vec<_>, Vec<_>) = self.divisors.into_iter().unzip();
        match probe::vanish(&divisors).iter().zip(places).find(|(is_zero, _)| **is_zero) {
            Some((_, (source, span))) => {
                Err(source.error(span, "division by zero", "this is identically zero"))
            }
            None => Ok(()),
        }
    }

    fn unknown_name(&self, ast: &Ast, name: &str, scope: &dyn Scope) -> Error {
        if let Some((definition, _)) = scope.definition(name) {
            let hint = format!("write {}", definition.head.usage());
            return self.error(ast, format!("`{name}` needs its arguments"), hint);
        }
        let is_known = |name: &str| scope.name(name).is_some() || matches!(name, "pi" | "π");
        let respelled = name.char_indices().take(40).find_map(|(at, _)| match name.split_at(at) {
            (a, b) if is_known(b) && is_known(a) => Some(format!("{a}*{b}")),
            (f, x) if is_known(x) && functions::is_built_in(f) => Some(format!("{f}({x})")),
            _ => None,
        });
        let hint = match respelled {
            Some(respelled) => format!("write `{respelled}`, or {}", scope.hint()),
            None if name == "e" => format!("write exp(1) for Euler's number, or {}", scope.hint()),
            None if functions::is_built_in(name) => format!("write {name}(…) for the function"),
            None => scope.hint().into(),
        };
        self.error(ast, format!("unknown name `{name}`"), hint)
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

    pub(super) fn reciprocal(&mut self, divisor: Expr, written: &Ast) -> Expr {
        let reciprocal = divisor.recip();
        self.divisors.push((divisor, (self.source.clone(), written.span.clone())));
        reciprocal
    }

    fn power(&mut self, ast: &Ast, base: &Ast, exponent: &Ast, scope: &dyn Scope) -> Result<Expr, Error> {
        // With a constant exponent, as in 1 − e², it is more likely an eccentricity that was not declared.
        let is_declared = |name: &str| scope.name(name).is_some();
        if base.as_name() == Some("e") && !is_declared("e") {
            let n = self.lower(exponent, scope)?;
            if exponent.names().iter().any(|(name, _)| is_declared(name)) {
                return Ok(n.exp());
            }
        }
        let (x, n) = (self.lower(base, scope)?, self.lower(exponent, scope)?);
        let Some(n) = n.as_number().filter(|n| n.is_int() || is_modest_exponent(n)) else {
            return Ok((n * x.ln()).exp());
        };
        let power = x.pow(n);
        if n.is_int() && x.as_number().is_some_and(|x| !x.is_zero()) && power.as_number().is_none() {
            return Err(self.number_too_large(ast));
        }
        if *n < Rational::ZERO {
            self.divisors.push((x, (self.source.clone(), base.span.clone())));
        }
        Ok(power)
    }

    fn call(&mut self, ast: &Ast, name: &str, arguments: &[Ast], scope: &dyn Scope) -> Result<Expr, Error> {
        if let Some(value) = scope.call(name, arguments, self)? {
            return Ok(value);
        }
        let lower_all = |lowering: &mut Self| -> Result<Vec<Expr>, Error> {
            arguments.iter().map(|x| lowering.lower(x, scope)).collect()
        };
        if let Some(definition) = scope.definition(name) {
            let values = lower_all(self)?;
            return self.call_definition(ast, definition, values);
        }
        let is_value = scope.name(name).is_some();
        match functions::find(name, is_value) {
            Some(function) => {
                let values = lower_all(self)?;
                self.call_built_in(ast, (name, function), arguments, &values)
            }
            None if is_value => {
                let hint = format!(
                    "write `{name}*(…)` for a product or `{name}` for its value, or define \"{name}(x)\""
                );
                Err(self.error(ast, format!("`{name}` is not a function"), hint))
            }
            None => Err(self.error(ast, format!("unknown function `{name}`"), functions::HINT)),
        }
    }

    pub(super) fn too_much_work(&self, ast: &Ast) -> Error {
        self.error(ast, "this is too long to write out", "its calls or derivatives multiply beyond the limit")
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
