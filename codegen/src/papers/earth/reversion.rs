//! The arc that has a given length: Karney's I₁ and its reversion (2013, section 3).
//!
//! With k² = κe²/(1 − e²) and ε = k²/(1 + √(1 + k²))², the speed is w = (1 − f)·|1 − εE|/(1 − ε),
//! where E = exp 2iσ and σ is counted from the node. The length is then a multiple of the mean arc
//! τ = σ + Σ Cₗ sin 2lσ.

use super::truncate::turned;
use super::{FLATTENING, eccentricity_squared, flattening, symbols};
use crate::math::algebra::{Poly, Series};
use crate::math::expr::Expr;
use crate::papers::common::harmonics::{double, harmonics, integrated, reverted};
use crate::program::Routine;

/// The order in ε.
const ORDER: usize = 6;

/// |1 − εE|.
fn modulus() -> Series<Poly> {
    Series::new([1.into(), -2 * Poly::from(&double()).cos(), 1.into()], ORDER).sqrt()
}

/// τ − σ, in σ.
pub fn forward() -> Series<Poly> {
    integrated(&modulus()).0
}

/// σ − τ, in τ.
pub fn backward() -> Series<Poly> {
    reverted(&forward())
}

fn numbers(series: &Series<Poly>) -> Vec<Expr> {
    series.terms().iter().map(Poly::to_plain_expr).collect()
}

/// Cₗ/εˡ, as coefficients of the powers of ε².
pub fn amplitude(series: &Series<Poly>, l: usize) -> Vec<Expr> {
    (l..=ORDER).step_by(2).map(|power| harmonics(series, power).swap_remove(l - 1).into()).collect()
}

/// Σ Cₗ sin 2lσ by Clenshaw's recurrence in εE, which is `ratio`·(y + iz)² for `ratio` = ε/κ.
fn sine_series(series: &Series<Poly>, [ratio, epsilon]: [&Expr; 2], z: &Expr, y: &Expr) -> Expr {
    let twice = ratio * 2;
    let twice_real = &twice * (y.square() - z.square());
    let (mut next, mut later) = (Expr::from(0), Expr::from(0));
    for l in (1..=ORDER).rev() {
        let own = epsilon.square().polynomial(&amplitude(series, l));
        (next, later) = (own - epsilon.square() * later + &twice_real * &next, next);
    }
    twice * y * z * next
}

pub fn mean_arc() -> Routine {
    let [kappa, z, y, length] = symbols(["kappa", "z", "y", "length"]);
    let second_eccentricity = eccentricity_squared() / (1 - flattening()).square();
    let ratio = &second_eccentricity / (1 + (1 + &second_eccentricity * &kappa).sqrt()).square();
    let epsilon = &ratio * &kappa;
    // dτ/ds − 1, so that the length itself enters the sum unrounded.
    let rate = (1 - Series::<Poly>::variable(ORDER)) / integrated(&modulus()).1;
    let gain = (flattening() + epsilon.polynomial(&numbers(&(rate - 1)))) / (1 - flattening());
    let small_part = gain * &length + sine_series(&forward(), [&ratio, &epsilon], &z, &y);
    [kappa, z, y, length.clone()]
        .iter()
        .fold(Routine::new("mean_arc", "τ₂ − σ₁ for a line of the given length, and ε/κ."), Routine::input)
        .naming("epsilon", &epsilon)
        .output("angle", length + small_part)
        .output("ratio", ratio)
}

pub fn true_arc() -> Routine {
    let inputs = symbols(["kappa", "z", "y", "ratio", "angle", "sine", "cosine"]);
    let [kappa, z, y, ratio, angle, sine, cosine] = &inputs;
    let (mean_z, mean_y) = (z * cosine + y * sine, y * cosine - z * sine);
    let correction = sine_series(&backward(), [ratio, &(ratio * kappa)], &mean_z, &mean_y);
    let [sin_sigma, cos_sigma] = turned(&[sine.clone(), cosine.clone()], &correction, FLATTENING / 3.0);
    let doc = "σ₂ − σ₁, from the results of [`Self::mean_arc`] and the sine and cosine of its angle.";
    inputs
        .iter()
        .fold(Routine::new("true_arc", doc), Routine::input)
        .naming("correction", &correction)
        .output("sigma", angle + &correction)
        .output("sin_sigma", sin_sigma)
        .output("cos_sigma", cos_sigma)
}
