//! Cuts a polynomial in small quantities down to the terms that can reach a given size.

use super::{FLATTENING, symbols};
use crate::math::algebra::{Poly, Series};
use crate::math::expr::{Expr, nearest_f64};
use crate::papers::common::economise::{economised, powers};
use crate::program::Routine;

/// Half a unit in the last place of 1.
pub const ROUNDING: f64 = f64::EPSILON / 2.0;

/// The order of an elementary function's series before it is economised.
const TERMS: usize = 24;

/// A symbol of a polynomial, what it stands for, and the bound on its size.
#[derive(Clone)]
pub struct Small {
    pub symbol: Poly,
    pub value: Expr,
    pub bound: f64,
}

impl Small {
    pub fn new(name: &str, value: Expr, bound: f64) -> Self {
        Self { symbol: Poly::symbol(name), value, bound }
    }
}

/// Nested Horner schemes, outermost first, for the terms of `poly` that can exceed `tolerance`.
pub fn truncated(poly: &Poly, variables: &[&Small], tolerance: f64) -> Expr {
    let Some((outer, inner)) = variables.split_first() else {
        let number = poly.as_number().expect("every variable has a bound");
        return if nearest_f64(&number).abs() > tolerance { number.into() } else { 0.into() };
    };
    let mut tolerance = tolerance;
    let terms = powers(poly, &outer.symbol).into_iter().map(|coefficient| {
        let term = truncated(&coefficient, inner, tolerance);
        tolerance /= outer.bound;
        term
    });
    outer.value.polynomial(&terms.collect::<Vec<_>>())
}

/// The fewest coefficients, in x², that keep the even `series` within `tolerance` for |x| ≤ `bound`.
fn even_coefficients(series: &Series<Poly>, bound: f64, tolerance: f64) -> Vec<Expr> {
    let (x, range) = (Poly::symbol("x"), Poly::ratio(1, bound.powi(-2) as i64));
    let poly: Poly =
        series.terms().iter().step_by(2).zip(0..).map(|(term, k)| term * (&range * &x).powi(k)).sum();
    // An economised polynomial is worst at the ends of its range.
    let error =
        |short: &Poly| nearest_f64(&(short - &poly).coefficient(&x.to_plain_expr(), 0).as_number().unwrap());
    let short = (1..)
        .map(|kept| economised(&poly, &x, 0.0..=1.0, kept))
        .find(|short| error(short).abs() <= tolerance);
    let terms = powers(&short.expect("the whole series has no error"), &x).into_iter().zip(0..);
    terms.map(|(term, k)| (term / range.powi(k)).to_plain_expr()).collect()
}

/// `unit` times the arctangent of at most `bound`, within `tolerance` of itself.
pub fn arctangent(tangent: &Expr, bound: f64, tolerance: f64, unit: &Expr) -> Expr {
    let series = (1 + Series::<Poly>::variable(TERMS).powi(2)).powi(-1).integral().shifted_down(1);
    let terms = even_coefficients(&series, bound, tolerance).into_iter().map(|term| term * unit);
    tangent * tangent.square().polynomial(&terms.collect::<Vec<_>>())
}

/// sin x and 1 − cos x, for an angle of at most `bound`, within `tolerance` times x.
pub fn sine_and_versine(angle: &Expr, bound: f64, tolerance: f64) -> [Expr; 2] {
    let (x, square) = (Series::<Poly>::variable(TERMS), angle.square());
    let sine_ratio = even_coefficients(&x.sin().shifted_down(1), bound, tolerance);
    let versine_ratio = even_coefficients(&(1 - x.cos()).shifted_down(2), bound, tolerance / bound);
    [angle * square.polynomial(&sine_ratio), &square * square.polynomial(&versine_ratio)]
}

/// The sine and cosine of a given angle plus `angle`, which is at most `bound`.
pub fn turned([sine, cosine]: &[Expr; 2], angle: &Expr, bound: f64) -> [Expr; 2] {
    let [across, back] = sine_and_versine(angle, bound, ROUNDING / 4.0);
    // The change is summed first, so that only one rounding is of full size.
    [sine + (cosine * &across - sine * &back), cosine - (sine * &across + cosine * &back)]
}

pub fn slight_turn() -> Routine {
    let [sine, cosine, angle] = symbols(["sine", "cosine", "angle"]);
    Routine::new("slight_turn", "Adds to an angle, given by its sine and cosine, another of at most 2|f|.")
        .input(&sine)
        .input(&cosine)
        .input(&angle)
        .outputs("turned", &turned(&[sine, cosine], &angle, 2.0 * FLATTENING))
}
