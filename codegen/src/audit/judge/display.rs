//! The derived side of a statement, written for a reader.

use crate::algebra::{Domain, Poly, size, within};
use crate::audit::file::Context;
use crate::expr::{Expr, Rational};
use crate::print::text;

/// Operations on terms for shortening one term.
const SHORTENING_WORK: usize = 300_000;

/// Names and numbers in the longest term that is written out.
const LONGEST: usize = 2000;

/// The sum of `terms`, in their order and each in a short form.
pub fn written(terms: &[Expr], context: &Context) -> String {
    let mut sum = String::new();
    for term in terms.iter().map(|term| shortened(term, context)).filter(|term| !term.is_zero()) {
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

fn shortened(term: &Expr, context: &Context) -> Expr {
    let form = |mut domain: Domain| {
        let short = within(SHORTENING_WORK, || {
            domain.learn_factors(term);
            let poly = domain.poly(term);
            [Some(domain.compact(&poly)), by_direction(&poly, &domain, context)]
        });
        short.into_iter().flatten().flatten()
    };
    let forms = form(context.point.domain().keeping_angles()).chain(form(context.point.domain()));
    forms.chain([term.clone()]).min_by_key(size).unwrap_or_else(|| term.clone())
}

/// As a polynomial in the cosine and the sine of the direction, with short coefficients.
fn by_direction(poly: &Poly, domain: &Domain, context: &Context) -> Option<Expr> {
    let theta = context.direction()?;
    let by_cosine = |(n, part): (Rational, Poly)| {
        let parts = part.coefficients(&theta.cos()).into_iter();
        let sine = theta.sin().pow(&n);
        parts.map(|(m, part)| domain.compact(&part) * theta.cos().pow(&m) * &sine).collect::<Vec<_>>()
    };
    Some(poly.coefficients(&theta.sin()).into_iter().flat_map(by_cosine).sum())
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
