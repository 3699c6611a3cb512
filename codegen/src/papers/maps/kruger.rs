//! The conformal and rectifying latitudes as series in the third flattening n = (a − b)/(a + b).
//!
//! Continued to complex values, the step from the conformal latitude χ to the rectifying latitude μ
//! takes the sphere's transverse Mercator to the spheroid's (Krüger's method).

use super::integral;
use crate::math::algebra::{Poly, Ring, Series};
use crate::math::expr::{Expr, Function, Rational, ratio};
use crate::papers::common::harmonics::{after_shift, double, integrated, linear_in_sine, reverted};

/// A series in n. Unless said otherwise, its terms are polynomials in the sine and cosine of [`double`].
pub type InN = Series<Poly>;

/// sin φ, where φ is the geographic latitude.
pub fn sin_phi() -> Expr {
    Expr::symbol("sin_phi")
}

pub struct Kruger {
    /// sin χ · cos φ / cos χ, in [`sin_phi`].
    pub conformal_sine: InN,
    /// cos φ / cos χ, in [`sin_phi`].
    pub conformal_radius: InN,
    /// χ − φ, in φ.
    pub to_conformal: InN,
    /// φ − χ, in χ.
    pub to_geographic: InN,
    /// μ − χ, in χ. Its harmonics are Krüger's α.
    pub forward: InN,
    /// χ − μ, in μ. Its harmonics are Krüger's −β.
    pub reverse: InN,
    /// The meridian's length per radian of μ, over (a + b)/2.
    pub rectifying_radius: InN,
}

impl Kruger {
    /// Every series, up to n to the power `order`.
    pub fn new(order: usize) -> Self {
        let n = InN::variable(order);
        let (conformal_sine, conformal_radius) = conformal_sphere(&n);
        let to_conformal = conformal_shift(&conformal_sine);
        let (to_rectifying, rectifying_radius) = rectifying_shift(&n);
        let to_geographic = reverted(&to_conformal);
        let forward = after_shift(&(to_rectifying - &to_conformal), &to_conformal);
        let reverse = reverted(&forward);
        Self {
            conformal_sine,
            conformal_radius,
            to_conformal,
            to_geographic,
            forward,
            reverse,
            rectifying_radius,
        }
    }
}

/// The isometric latitude is the sphere's less σ = e atanh(e sin φ); the rest is an addition formula.
fn conformal_sphere(n: &InN) -> (InN, InN) {
    let sine = InN::constant((&sin_phi()).into());
    let e2 = 4 * n / (1 + n).powi(2);
    let sigma = (&e2 / (1 - &e2 * sine.powi(2))).map(|term| integral(term, &sin_phi()));
    let (grow, shrink) = (sigma.exp(), (-sigma).exp());
    let (sinh, cosh) = ((&grow - &shrink) / 2, (grow + shrink) / 2);
    (&sine * &cosh - &sinh, cosh - sine * sinh)
}

/// χ − φ, from the tangent of the difference.
fn conformal_shift(conformal_sine: &InN) -> InN {
    let (sine, cosine) = (Poly::from(&double()).sin(), Poly::from(&double()).cos());
    let sine_squared = (1 - cosine) / 2;
    let by_squares = |(power, factor): (Rational, Poly)| {
        factor * sine_squared.power(&((power - Rational::ONE) / Rational::from(2)))
    };
    // tan χ / tan φ − 1.
    let excess =
        conformal_sine.map(|term| term.coefficients(&sin_phi()).into_iter().map(by_squares).sum()) - 1;
    let tangent = &excess * InN::constant(sine / 2) / (1 + &excess * InN::constant(sine_squared));
    tangent.apply(Function::Atan).map(linear_in_sine)
}

/// μ − φ and the rectifying radius, from the meridian's radius of curvature.
pub fn rectifying_shift(n: &InN) -> (InN, InN) {
    let cosine = InN::constant(Poly::from(&double()).cos());
    let rho = (1 - n.powi(2)).powi(2) * (1 + 2 * n * cosine + n.powi(2)).power(&ratio(-3, 2));
    integrated(&rho)
}
