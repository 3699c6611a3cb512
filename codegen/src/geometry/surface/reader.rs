//! Reads formulas in the names of one file, and checks what holds for all of them.

use super::{Names, differential};
use crate::math::expr::{Expr, post_order};
use crate::math::input::{Lowering, Source, Span, Text, Value, parse};
use crate::{Error, limits};

pub struct Reader<'a> {
    pub source: &'a Source,
    pub names: &'a Names,
    pub coordinates: &'a [Expr],
    /// Whether the file has a `ds2`, so that `du` means a differential.
    pub has_differentials: bool,
}

impl Reader<'_> {
    pub fn differentials(&self) -> Vec<Expr> {
        self.coordinates.iter().map(differential).collect()
    }

    /// A formula that may hold differentials.
    pub fn line_element(&self, text: &Text) -> Result<Expr, Error> {
        self.lower(text)
    }

    /// What is zero where an equation holds.
    pub fn equation(&self, text: &Text) -> Result<Expr, Error> {
        self.function(text)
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
        let expr = lowering.lower(&parse(text, self.source)?, self.names)?;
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
