//! Closed forms for programs.

use serde_json::{Value, json};

use super::{ClosedForms, Derivative};
use crate::Error;
use crate::math::algebra::size;
use crate::math::expr::Expr;
use crate::math::print::text;

/// Names and numbers in all the expressions: some tens of megabytes.
const LONGEST: usize = 5_000_000;

impl ClosedForms {
    /// The forms as JSON, each expression written out in the surface's coordinates and parameters.
    ///
    /// It fails if they are too long for that.
    pub fn to_json(&self) -> Result<String, Error> {
        let expand = self.glossary.expander();
        if self.formulas().map(|x| size(&expand(x))).fold(0, usize::saturating_add) > LONGEST {
            let hint = "lower the order, or ask for text, which names the recurring parts";
            return Err(self.surface.error("the closed forms are too long to write out in full", hint));
        }
        let written = |formula: &Expr| text(&expand(formula));
        let names = self.surface.coordinates();
        let symbol = |([i, r, s], x): &([usize; 3], Expr)| json!({ "upper": names[*i], "lower": [names[*r], names[*s]], "expression": written(x) });
        let coefficients = self.derivatives.iter().flat_map(|derivative| self.entries(derivative, &written));
        let page = json!({
            "surface": self.surface.name(),
            "coordinates": names,
            "direction": self.json_name(&self.direction),
            "order": self.order,
            "positive": self.positive.iter().map(written).collect::<Vec<_>>(),
            "christoffel": self.christoffel.iter().filter(|(_, x)| !x.is_zero()).map(symbol).collect::<Vec<_>>(),
            "gauss_curvature": written(&self.gauss_curvature),
            "coefficients": coefficients.collect::<Vec<_>>(),
        });
        Ok(format!("{page:#}\n"))
    }

    fn entries(&self, derivative: &Derivative, written: &dyn Fn(&Expr) -> String) -> Vec<Value> {
        let (of, n) = (self.json_name(&derivative.of), derivative.order());
        let entry =
            |(k, x)| json!({ "of": of, "derivative": n, "cos": n - k, "sin": k, "expression": written(x) });
        derivative.coefficients.iter().enumerate().filter(|(_, x)| !x.is_zero()).map(entry).collect()
    }

    /// No expression holds the direction, so only a coordinate can take its usual name away.
    fn json_name(&self, variable: &Expr) -> String {
        let is_usual = *variable == self.direction && !self.surface.coordinates().contains(&"theta");
        if is_usual { "theta".into() } else { text(variable) }
    }
}
