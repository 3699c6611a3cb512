//! Reads formulas in the names of one file, and checks what holds for all of them.

use super::{Names, differential};
use crate::math::algebra::within;
use crate::math::expr::{Expr, post_order};
use crate::math::input::{Lowering, Scope, Source, Span, Text, Value, is_name, parse_with};
use crate::{Error, limits};

/// Runs `read` with a bound on the work of expanding calls and derivatives.
pub fn bounded<T>(read: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    // What passes the bound returns an error with its place, which says more than the budget's fault.
    let mut outcome = None;
    let fault = within(limits::READING_WORK, || outcome = Some(read())).err();
    outcome.unwrap_or_else(|| Err(Error::new(fault.map(|fault| fault.to_string()).unwrap_or_default())))
}

pub struct Reader<'a> {
    pub source: &'a Source,
    pub names: &'a Names,
    /// What the names stand for.
    pub scope: &'a dyn Scope,
    pub coordinates: &'a [Expr],
    /// Whether the file has a `ds2`, so that `du` means a differential.
    pub has_differentials: bool,
}

impl Reader<'_> {
    pub fn differentials(&self) -> Vec<Expr> {
        self.coordinates.iter().map(differential).collect()
    }

    /// A formula that may hold differentials, and may begin with `ds² =`.
    pub fn line_element(&self, text: &Text) -> Result<Expr, Error> {
        let (left, right) = self.sides(text)?;
        let Some(right) = right else { return self.lower(&left) };
        let written: String = left.value.split_whitespace().collect();
        let length = ["²", "^2", "**2", "2"].iter().find_map(|square| written.strip_suffix(square));
        let is_length =
            |x: &str| x == "ds" || (x.starts_with('d') && is_name(x) && self.names.role(x).is_none());
        if !length.is_some_and(is_length) {
            return Err(self.source.error(
                left.span,
                "expected `ds²` on the left",
                "solve the equation for it",
            ));
        }
        self.lower(&right)
    }

    /// What is zero where `left = right` holds. A right side of 0 may be left out.
    pub fn equation(&self, text: &Text) -> Result<Expr, Error> {
        match self.sides(text)? {
            (left, None) => self.function(&left),
            (left, Some(right)) => Ok(self.function(&left)? - self.function(&right)?),
        }
    }

    fn sides(&self, text: &Text) -> Result<(Text, Option<Text>), Error> {
        let mut sides = text.split(&["==", "="]).0.into_iter();
        match (sides.next(), sides.next(), sides.next()) {
            (Some(left), Some(right), None) => Ok((left, Some(right))),
            (_, None, _) => Ok((text.clone(), None)),
            _ => Err(self.source.error(text.span.clone(), "an equation has two sides", "this has more")),
        }
    }

    /// A function of the point.
    pub fn function(&self, text: &Text) -> Result<Expr, Error> {
        let expr = self.lower(text)?;
        if self.has_differentials
            && let Some(d) = self.differentials().iter().find(|d| expr.contains(d))
        {
            let message = format!("this depends on the differential `{d:?}`");
            return Err(self.source.error(text.span.clone(), message, "only `ds2` may"));
        }
        Ok(expr)
    }

    /// The functions of the point in `parts`, which make up `whole`.
    pub fn all(&self, parts: &[Value], whole: &Value) -> Result<Vec<Expr>, Error> {
        let exprs =
            parts.iter().map(|part| self.function(&part.formula()?)).collect::<Result<Vec<_>, _>>()?;
        self.check_length(&exprs, whole.span())?;
        Ok(exprs)
    }

    fn lower(&self, text: &Text) -> Result<Expr, Error> {
        let mut lowering = Lowering::new(self.source);
        let ast = parse_with(text, self.source, &|name| self.names.role(name))?;
        let expr = lowering.lower(&ast, self.scope)?;
        self.check_length(std::slice::from_ref(&expr), text.span.clone())?;
        lowering.finish()?;
        Ok(expr)
    }

    pub fn check_length(&self, exprs: &[Expr], span: Span) -> Result<(), Error> {
        if post_order(exprs).len() > limits::NODES {
            let hint = format!("the limit is {} operations, each counted once", limits::NODES);
            return Err(self.source.error(span, "the surface's formula is too long", hint));
        }
        Ok(())
    }
}
