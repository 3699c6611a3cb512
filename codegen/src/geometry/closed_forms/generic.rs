//! Closed forms in E, F, G and their derivatives, which the glossary then gives for the surface.
//!
//! For a long metric this is far shorter than its substitution. An implicit surface is written in
//! the derivatives of its third coordinate instead.

use super::ClosedForms;
use super::derivation::{METRIC_WORK, Problem, Stop, WRITING_WORK};
use super::flow::Flow;
use super::notation::{Glossary, Notation};
use crate::geometry::derive::frame::Chart;
use crate::geometry::surface::{Form, Metric};
use crate::math::algebra::{Domain, Fault, Poly, Ring, within};
use crate::math::expr::{Expr, Node, post_order};

impl Problem {
    /// Whether the metric is anything more than unspecified functions.
    pub fn has_formula(&self) -> bool {
        let Form::Metric(matrix) = &self.surface.form else { return true };
        matrix.iter().flatten().any(|part| crate::math::algebra::size(part) > 1)
    }

    /// The forms, unless they have more than `terms` terms.
    pub fn generic(&self, order: usize, terms: usize) -> Result<ClosedForms, Stop> {
        let (flow, mut notation) = within(METRIC_WORK, || self.substituted())?;
        let (metric, functions) = within(METRIC_WORK, || self.stand_ins(&flow, &notation))?;
        let [u, v] = [0, 1].map(|i| self.surface.coordinates[i].clone());
        let chart = Chart::plain(metric, &u, &v);
        let height = functions.iter().map(|(z, _)| z.clone()).take(self.surface.coordinates.len() - 2);
        let moving: Vec<Expr> = [u, v].into_iter().chain(height).collect();

        // E and G are positive by their nature, so a point where they are assumes nothing.
        let f = chart.metric.f.clone();
        let mut domain = Domain::around(move |leaf| if *leaf == f { 0.0 } else { 1.0 }).keeping_angles();
        let any_flow = within(METRIC_WORK, || Flow::new(&chart, &moving[..2], &self.direction, &mut domain))?;
        let any_notation = Notation::new(&self.surface, domain, notation.glossary.clone());
        let draft = self.draft(order, any_flow, any_notation, &moving)?;
        if draft.terms() > terms {
            return Err(Fault::TooLarge.into());
        }
        let mut forms = self.write(draft)?;
        within(WRITING_WORK, || {
            forms.positive = notation.positive();
            let sums = std::mem::take(&mut forms.glossary);
            let formulas = forms.formulas().chain(sums.entries().iter().map(|(_, sum)| sum));
            explain(formulas, &functions, &flow, &mut notation);
            let mut glossary: Glossary = notation.glossary;
            sums.entries().iter().for_each(|(name, sum)| glossary.push(name.clone(), sum.clone()));
            forms.glossary = glossary.used_by(forms.formulas());
        })?;
        Ok(forms)
    }

    /// A metric of unspecified functions that is as special as the surface's, and their values.
    fn stand_ins(&self, flow: &Flow, notation: &Notation) -> (Metric, Vec<(Expr, Poly)>) {
        let names = self.surface.coordinates();
        if let [x, y, z] = &self.surface.coordinates[..] {
            let height = Expr::unspecified(names[2], &names[..2]);
            return (
                Metric::induced(&[x.clone(), y.clone(), height.clone()], x, y),
                vec![(height, z.into())],
            );
        }
        let mut functions: Vec<(Expr, Poly)> = Vec::new();
        let [e, f, g] = [("E", 0, 0), ("F", 0, 1), ("G", 1, 1)].map(|(name, r, s)| {
            let value = flow.metric(r, s);
            if value.as_number().is_some() {
                return value.to_plain_expr();
            }
            if let Some((same, _)) = functions.iter().find(|(_, other)| other == value) {
                return same.clone();
            }
            let arguments = (0..2).filter(|&i| !flow.partial(value, i).vanishes()).map(|i| names[i]);
            let function = Expr::unspecified(&notation.free_name(&[name]), &arguments.collect::<Vec<_>>());
            functions.push((function.clone(), value.clone()));
            function
        });
        (Metric { e, f, g }, functions)
    }
}

/// Adds to the glossary each derivative of the `functions` that occurs in `formulas`.
fn explain<'a>(
    formulas: impl Iterator<Item = &'a Expr>,
    functions: &[(Expr, Poly)],
    flow: &Flow,
    notation: &mut Notation,
) {
    let mut entries = Vec::new();
    for part in post_order(formulas) {
        let Node::Partial(partial) = part.node() else { continue };
        let is_own =
            |(f, _): &&(Expr, Poly)| matches!(f.node(), Node::Partial(f) if f.function == partial.function);
        let Some((_, value)) = functions.iter().find(is_own) else { continue };
        let variables: Vec<usize> =
            partial.orders.iter().flat_map(|(x, n)| vec![flow.index_of(x); *n as usize]).collect();
        let derivative = variables.iter().fold(value.clone(), |f, &i| flow.partial(&f, i));
        entries.push((
            (variables.len(), partial.function.clone(), variables),
            part,
            notation.write(&derivative),
        ));
    }
    entries.sort();
    entries.into_iter().for_each(|(_, name, meaning)| notation.glossary.push(name.clone(), meaning));
}
