//! The derived side of a statement, written for a reader.

use crate::audit::file::Context;
use crate::math::algebra::{Domain, Poly, Shorthand, size, within};
use crate::math::expr::{Expr, post_order};
use crate::math::print::text;

/// Operations on terms for shortening one term.
const SHORTENING_WORK: usize = 200_000;

/// Names and numbers in the longest term that is written out.
const LONGEST: usize = 2000;

/// The sum of `terms`, in their order, each in a short form that may use the `definitions`.
pub fn written(terms: &[Expr], definitions: &[(String, Expr)], context: &Context) -> String {
    let mut sum = String::new();
    for term in terms.iter().map(|term| shortened(term, definitions, context)).filter(|term| !term.is_zero())
    {
        if size(&term) > LONGEST {
            return format!("a formula of over {LONGEST} names and numbers");
        }
        sum += &match text(&term) {
            term if sum.is_empty() => term,
            term => term.strip_prefix('-').map_or(format!(" + {term}"), |rest| format!(" - {rest}")),
        };
    }
    if sum.is_empty() { "0".into() } else { sum }
}

fn shortened(term: &Expr, definitions: &[(String, Expr)], context: &Context) -> Expr {
    let variables = variables(term, context);
    let form = |mut domain: Domain| {
        within(context.setting.allowance(SHORTENING_WORK), || {
            let mut shorthand = Shorthand::default();
            definitions.iter().for_each(|(name, value)| shorthand.define(name, value, &mut domain));
            domain.learn_factors(term);
            let poly = domain.poly(term);
            let short = |poly: &Poly| shorthand.shortest(domain.forms(poly));
            let whole = short(&poly);
            if variables.is_empty() {
                return whole;
            }
            // A reader compares coefficient by coefficient, which is worth some length.
            let collected = collect(&poly, &variables, &short);
            if 2 * size(&collected) <= 3 * size(&whole) { collected } else { whole }
        })
    };
    let forms = [context.setting.point.domain().keeping_angles(), context.setting.point.domain()].map(form);
    forms.into_iter().flatten().min_by_key(size).unwrap_or_else(|| term.clone())
}

/// What `term` is best written as a polynomial in: the direction, differentials and small quantities.
fn variables(term: &Expr, context: &Context) -> Vec<Expr> {
    let turn = context.setting.direction().map_or(Vec::new(), |theta| vec![theta.cos(), theta.sin()]);
    let is_differential = |name: &str| name.strip_prefix('d').is_some_and(|x| context.has_symbol(x));
    let is_small = |part: &Expr| context.orders.iter().any(|order| order.small.weight(part).is_some());
    let is_variable =
        |part: &&Expr| turn.contains(part) || is_small(part) || part.as_symbol().is_some_and(is_differential);
    post_order([term]).into_iter().filter(is_variable).cloned().collect()
}

fn collect(poly: &Poly, variables: &[Expr], short: &dyn Fn(&Poly) -> Expr) -> Expr {
    let Some((x, others)) = variables.split_first() else { return short(poly) };
    poly.coefficients(x).iter().map(|(n, factor)| x.pow(n) * collect(factor, others, short)).sum()
}

/// `value` with one digit more than `tolerance` makes certain.
pub fn decimal(value: f64, tolerance: f64) -> String {
    let magnitude = |x: f64| x.abs().log10().floor();
    let last = (magnitude(tolerance) - 1.0).max(magnitude(value) - 15.0);
    match value.abs() {
        0.0 => "0".into(),
        1e-4..1e12 => format!("{value:.*}", -last.min(0.0) as usize),
        _ => format!("{value:.*e}", (magnitude(value) - last).max(0.0) as usize),
    }
}
