//! The meridian's length between two parallels, in a form that keeps its digits however near they are.
//!
//! A rhumb line's length divides this by a difference of isometric latitude, so it cannot be taken as the
//! difference of two lengths from the equator. Along a meridian σ is the reduced latitude β, and
//! w = |1 − n·exp 2iβ|/(1 + n) = Σ cₗ cos 2lβ. Its integral from β₁ to β₂ = β₁ + σ is
//! c₀σ + Σ cₗ·cos l(β₁ + β₂)·sin(lσ)/l, in which every term has the factor σ or sin σ.

use super::{flattening, symbols};
use crate::math::algebra::{Poly, Series};
use crate::math::expr::Expr;
use crate::program::{Module, Routine};

/// The order in n. The first term left out is below 10⁻¹⁷ of the length.
const ORDER: usize = 6;

/// The coefficients cₗ of w − 1, as functions of f.
fn harmonics() -> Vec<Expr> {
    let (n, phase) = (Series::<Poly>::variable(ORDER), Expr::symbol("E"));
    let factor = |l| 1 - &n * Series::constant(Poly::from(&phase).powi(l));
    let excess = (factor(1) * factor(-1)).sqrt() / (1 + &n) - 1;
    let third_flattening = flattening() / (2 - flattening());
    let harmonic = |l: i64| {
        // Eˡ and E⁻ˡ together make 2 cos 2lβ.
        let terms = excess.terms().iter().map(|term| term.coefficient(&phase, l) * (1 + l.signum()));
        third_flattening.polynomial(&terms.map(|term| term.to_plain_expr()).collect::<Vec<_>>())
    };
    (0..=ORDER as i64).map(harmonic).collect()
}

/// The values for l = 0 to `ORDER` of Chebyshev's recurrence, which gives cos lx and sin lx/sin x.
fn multiples(cosine: &Expr, first: [Expr; 2]) -> Vec<Expr> {
    let mut values = first.to_vec();
    for l in 2..=ORDER {
        values.push(2 * cosine * &values[l - 1] - &values[l - 2]);
    }
    values
}

fn meridian_excess() -> Routine {
    let inputs = symbols(["sigma", "sin_sigma", "cos_sigma", "cos_sum"]);
    let [sigma, sin_sigma, cos_sigma, cos_sum] = &inputs;
    let cosines = multiples(cos_sum, [1.into(), cos_sum.clone()]);
    let (sines, weights) = (multiples(cos_sigma, [0.into(), 1.into()]), harmonics());
    let term = |l: usize| &weights[l] / l as i64 * (&cosines[l] * &sines[l]);
    let periodic = (1..=ORDER).rev().fold(0.into(), |sum: Expr, l| sum + term(l));
    let doc = "The meridian's length from β₁ to β₂ = β₁ + σ, less σ. `cos_sum` is cos(β₁ + β₂).";
    inputs
        .iter()
        .fold(Routine::new("meridian_excess", doc), Routine::input)
        .output("excess", &weights[0] * sigma + periodic * sin_sigma)
}

pub fn module() -> Module {
    let doc = "Series for rhumb lines on a spheroid of unit equatorial radius and flattening `f`.";
    Module::new("rhumb", doc, [&flattening()]).routine(meridian_excess())
}
