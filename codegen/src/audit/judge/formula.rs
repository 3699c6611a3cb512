//! Whether a printed formula equals the derived one: exactly, to an order, or within a tolerance.

use super::digits::{DIGITS, Sample};
use super::display::{decimal, written};
use super::effort::allowance;
use crate::Error;
use crate::audit::file::{Case, Context, Statement};
use crate::audit::report::Formula;
use crate::math::algebra::{Poly, size, within};
use crate::math::expr::{Expr, Node, post_order};
use crate::math::input::Text;

/// Operations on terms for the expansion of one formula: a few seconds.
const EXPANSION_WORK: usize = 10_000_000;

/// Operations on terms after which numbers decide.
const DECISION_WORK: usize = 1_000_000;

/// The points at which numbers are compared.
const POINTS: u64 = 5;

pub struct Judge<'a> {
    statement: &'a Statement,
    pub context: &'a Context,
    /// How the formulas so far were compared.
    pub method: Vec<String>,
}

impl<'a> Judge<'a> {
    pub fn new(statement: &'a Statement, context: &'a Context) -> Self {
        let mut judge = Self { statement, context, method: Vec::new() };
        let orders =
            context.orders.iter().map(|order| format!("order {} in {}", order.highest, order.written.value));
        if !context.orders.is_empty() {
            judge.remark(format!("to {}", orders.collect::<Vec<_>>().join(" and ")));
        }
        if let Some(tolerance) = &statement.tolerance {
            let reason = statement.reason.as_ref().map_or(String::new(), |reason| format!(": {reason}"));
            judge.remark(format!("by numbers, within {}{reason}", tolerance.value));
        }
        judge
    }

    pub fn remark(&mut self, method: String) {
        if !self.method.contains(&method) {
            self.method.push(method);
        }
    }

    pub fn formula(&mut self, printed: &Text, equals: &Text, case: &Case) -> Result<Formula, Error> {
        let claimed = self.terms(printed, case)?;
        let terms = self.derived_terms(equals, case)?;
        let derived: Expr = terms.iter().cloned().sum();
        // To write the derived side as a name that the printed side uses would say nothing.
        let mut definitions = self.context.definitions_in(printed);
        definitions
            .retain(|(_, value)| !self.context.evaluate(equals, &case.bindings).is_ok_and(|x| x == *value));
        let shown = written(&terms, &definitions, self.context);
        let mut formula = Formula::new(&case.label, &printed.value, shown, false);
        let Some(claimed) = claimed else {
            self.remark("the printed formula has no such series".into());
            return Ok(formula);
        };
        let claimed: Expr = claimed.into_iter().sum();
        let excess = &claimed - &derived;
        if self.statement.tolerance.is_some() {
            formula.agrees = true;
            for sample in self.samples(&derived, equals)? {
                let tolerance = self.tolerance(&derived, case, &sample)?;
                formula.agrees &= sample.value(&excess).is_some_and(|excess| excess.abs() <= tolerance);
                if let Some(value) = sample.value(&derived).filter(|_| is_constant(&derived)) {
                    formula.derived = decimal(value, tolerance);
                }
            }
            return Ok(formula);
        }
        formula.agrees = self.vanishes(&excess, &derived, equals)?;
        if !formula.agrees && size(&claimed) > 20 {
            let excess = written(&[excess], &definitions, self.context);
            formula.excess =
                (2 * excess.len() < formula.derived.len().min(formula.printed.len())).then_some(excess);
        }
        Ok(formula)
    }

    /// The derived form alone.
    pub fn derived(&self, equals: &Text, case: &Case) -> Result<String, Error> {
        Ok(written(&self.derived_terms(equals, case)?, &[], self.context))
    }

    pub fn derived_terms(&self, equals: &Text, case: &Case) -> Result<Vec<Expr>, Error> {
        let hint = "it cannot be expanded in the small quantities of `order`";
        self.terms(equals, case)?.ok_or_else(|| self.error(equals, "this has no series", hint))
    }

    /// The terms that the comparison keeps, by order, or `None` if there is no series.
    fn terms(&self, text: &Text, case: &Case) -> Result<Option<Vec<Expr>>, Error> {
        let whole = self.context.evaluate(text, &case.bindings)?;
        let expand = || {
            self.context.orders.iter().rev().try_fold(vec![whole], |terms, order| {
                let sum = terms.into_iter().sum();
                let terms = self.context.setting.point.domain().expand(&sum, &order.small, order.highest)?;
                Some(terms.iter().map(|(_, term)| term.to_plain_expr()).collect())
            })
        };
        within(EXPANSION_WORK, expand)
            .map_err(|fault| self.error(text, "this cannot be expanded", &fault.to_string()))
    }

    /// Algebra proves a zero. It can miss one, so numbers confirm that anything else is not zero.
    fn vanishes(&mut self, excess: &Expr, derived: &Expr, equals: &Text) -> Result<bool, Error> {
        let normal = within(allowance(DECISION_WORK, excess), || {
            self.context.setting.point.domain().poly(excess).reduced()
        });
        if normal.as_ref().is_ok_and(Poly::is_zero) {
            return Ok(true);
        }
        // In the normal form the large parts have cancelled, so a minute difference shows.
        let excess = normal.as_ref().map_or(excess.clone(), Poly::to_plain_expr);
        let mut values = self.samples(derived, equals)?.into_iter().map(|sample| sample.value(&excess));
        let first_miss = values.find(|value| *value != Some(0.0));
        if first_miss == Some(None) {
            self.remark("the printed formula has no real value at the typical point".into());
        } else if first_miss.is_none() || normal.is_err() {
            self.remark(format!("by numbers, to {DIGITS} digits at {POINTS} points"));
        }
        Ok(first_miss.is_none())
    }

    /// Points near the typical one, at which `derived` has a value.
    fn samples(&self, derived: &Expr, equals: &Text) -> Result<Vec<Sample>, Error> {
        let samples: Vec<Sample> = (0..POINTS).map(|n| Sample::new(self.context, n)).collect();
        if samples[0].value(derived).is_none() {
            let hint = "choose another, as in near = { a = 2, b = 1 }";
            return Err(self.error(equals, "this has no real value at the typical point", hint));
        }
        Ok(samples)
    }

    /// The tolerance at a point. Its formula may use the name `derived`.
    pub fn tolerance(&self, derived: &Expr, case: &Case, sample: &Sample) -> Result<f64, Error> {
        let Some(text) = &self.statement.tolerance else { return Ok(0.0) };
        let bindings = [&case.bindings[..], &[("derived".into(), derived.clone())]].concat();
        let value = sample.value(&self.context.evaluate(text, &bindings)?);
        value.map(f64::abs).ok_or_else(|| self.error(text, "the tolerance has no value", "as in 0.05"))
    }

    pub fn error(&self, text: &Text, message: &str, hint: &str) -> Error {
        self.context.source.error(text.span.clone(), message, hint)
    }
}

pub fn is_constant(expr: &Expr) -> bool {
    !post_order([expr]).iter().any(|part| matches!(part.node(), Node::Symbol(_) | Node::Partial(_)))
}
