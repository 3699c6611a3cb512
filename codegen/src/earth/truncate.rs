//! Cuts a polynomial in small quantities down to the terms that can reach a given size.

use super::{FLATTENING, symbols};
use crate::algebra::{Poly, Series};
use crate::emit::Routine;
use crate::expr::{Expr, as_integer, nearest_f64};

/// Half a unit in the last place of 1.
pub const ROUNDING: f64 = f64::EPSILON / 2.0;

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

/// The sine and cosine of an angle of at most `bound`.
pub fn sin_cos(angle: &Expr, bound: f64) -> [Expr; 2] {
    let [sine_ratio, versine_ratio] = sine_and_versine_ratios(angle, bound);
    [angle * sine_ratio, 1 - angle.square() * versine_ratio]
}

/// sin x/x and (1 − cos x)/x².
fn sine_and_versine_ratios(angle: &Expr, bound: f64) -> [Expr; 2] {
    let square = Small::new("x2", angle.square(), bound * bound);
    let x = Series::<Poly>::variable(12);
    let even = |series: Series<Poly>| -> Poly {
        series.terms().iter().step_by(2).zip(0..).map(|(term, k)| term * square.symbol.powi(k)).sum()
    };
    [
        truncated(&even(x.sin().shifted_down(1)), &[&square], ROUNDING / 4.0),
        truncated(&even((1 - x.cos()).shifted_down(2)), &[&square], ROUNDING / 4.0 / square.bound),
    ]
}

/// The sine and cosine of a given angle plus `angle`, which is at most `bound`.
pub fn turned([sine, cosine]: &[Expr; 2], angle: &Expr, bound: f64) -> [Expr; 2] {
    let [sine_ratio, versine_ratio] = sine_and_versine_ratios(angle, bound);
    let (across, back) = (angle * sine_ratio, angle.square() * versine_ratio);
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
