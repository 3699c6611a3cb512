//! The conformal and rectifying latitudes as series in the third flattening n = (a − b)/(a + b).
//!
//! Continued to complex values, the step from the conformal latitude χ to the rectifying latitude μ
//! takes the sphere's transverse Mercator to the spheroid's (Krüger's method).

use super::integral;
use crate::math::algebra::{Poly, Ring, Series};
use crate::math::expr::{Expr, Function, Rational, as_integer, ratio};

/// A series in n. Unless said otherwise, its terms are polynomials in the sine and cosine of [`double`].
pub type InN = Series<Poly>;

/// Twice the latitude in which a series is written.
pub fn double() -> Expr {
    Expr::symbol("#2x")
}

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
        let to_geographic = after_shift(&-&to_conformal, &to_conformal);
        let forward = after_shift(&(to_rectifying - &to_conformal), &to_conformal);
        let reverse = after_shift(&-&forward, &forward);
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
    let cosines = |term: &Poly| term.fourier(&double()).map(|harmonics| harmonics.cos).unwrap_or_default();
    let mean = rho.map(|term| cosines(term).first().cloned().unwrap_or_default());
    let periodic = rho.map(|term| {
        let harmonics = cosines(term).into_iter().zip(0..).skip(1);
        harmonics.map(|(factor, k)| factor * sine_of_multiple(k) / (2 * k)).sum::<Poly>()
    });
    (periodic / &mean, mean)
}

/// sin kx in the sine and cosine of x = [`double`], by Chebyshev's recurrence.
fn sine_of_multiple(k: i64) -> Poly {
    let x = Poly::from(&double());
    (0..k)
        .fold((-x.sin(), Poly::default()), |(before, last), _| (last.clone(), 2 * x.cos() * last - before))
        .1
}

/// `function` of the latitude x, written in the latitude y = x + `shift`(x), by Lagrange's theorem.
pub fn after_shift(function: &InN, shift: &InN) -> InN {
    let derivative = |series: &InN| series.map(|term| linear_in_sine(&(2 * term.diff(&double()))));
    let (mut sum, mut product) = (function.clone(), derivative(function));
    for k in 1..shift.order() as i64 {
        product = (product * shift / -k).map(linear_in_sine);
        sum = sum + (1..k).fold(product.clone(), |series, _| derivative(&series));
    }
    sum
}

/// The same trigonometric polynomial, with every square of the sine replaced.
fn linear_in_sine(polynomial: &Poly) -> Poly {
    let x = Poly::from(&double());
    let (sine, square) = (x.sin(), 1 - x.cos().powi(2));
    let term = |(power, factor): (Rational, Poly)| {
        let power = as_integer(&power).unwrap_or_default();
        factor * square.powi(power / 2) * sine.powi(power % 2)
    };
    polynomial.coefficients(&double().sin()).into_iter().map(term).sum()
}

/// The factors of sin 2x, sin 4x, … in the term of `series` in n to the power `power`.
pub fn harmonics(series: &InN, power: usize) -> Vec<Rational> {
    let sines =
        series.coefficient(power).fourier(&double()).map(|harmonics| harmonics.sin).unwrap_or_default();
    (1..=power).map(|k| sines.get(k).and_then(Poly::as_number).unwrap_or_default()).collect()
}
