//! Cuts a polynomial in small quantities down to the terms that can reach a given size.

use super::{FLATTENING, symbols};
use crate::math::algebra::{Poly, Series};
use crate::math::expr::{Expr, as_integer, nearest_f64};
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

/// The coefficients of the natural powers of `symbol`, lowest first.
pub fn powers(poly: &Poly, symbol: &Poly) -> Vec<Poly> {
    let symbol = symbol.to_plain_expr();
    let degree = poly.coefficients(&symbol).keys().filter_map(as_integer).max().unwrap_or(0);
    (0..=degree).map(|power| poly.coefficient(&symbol, power)).collect()
}

/// The Chebyshev polynomials Tₖ(1 − 2x), which swing between ±1 for x from 0 to 1, up to `degree`.
fn chebyshev(x: &Poly, degree: usize) -> Vec<Poly> {
    let mut polynomials = vec![Poly::from(1), 1 - 2 * x];
    for k in 2..=degree {
        polynomials.push(2 * &polynomials[1] * &polynomials[k - 1] - &polynomials[k - 2]);
    }
    polynomials
}

/// `poly` less its Chebyshev terms above `degree`, for `x` from 0 to 1: nearly the best polynomial
/// of that degree (Lanczos).
pub fn economised(poly: &Poly, x: &Poly, degree: usize) -> Poly {
    let leading = |poly: &Poly, k: usize| poly.coefficient(&x.to_plain_expr(), k as i64);
    let dropped = chebyshev(x, powers(poly, x).len() - 1).into_iter().enumerate().skip(degree + 1).rev();
    dropped.fold(poly.clone(), |rest, (k, term)| &rest - leading(&rest, k) / leading(&term, k) * &term)
}

/// The fewest coefficients, in x², that keep the even `series` within `tolerance` for |x| ≤ `bound`.
fn even_coefficients(series: &Series<Poly>, bound: f64, tolerance: f64) -> Vec<Expr> {
    let (x, range) = (Poly::symbol("x"), Poly::ratio(1, bound.powi(-2) as i64));
    let poly: Poly =
        series.terms().iter().step_by(2).zip(0..).map(|(term, k)| term * (&range * &x).powi(k)).sum();
    // An economised polynomial is worst at the ends of its range.
    let error =
        |short: &Poly| nearest_f64(&(short - &poly).coefficient(&x.to_plain_expr(), 0).as_number().unwrap());
    let short =
        (0..).map(|degree| economised(&poly, &x, degree)).find(|short| error(short).abs() <= tolerance);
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
