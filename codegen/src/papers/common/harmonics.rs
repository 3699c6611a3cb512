//! Two angles that differ by a small periodic shift, y = x + Σ Cₖ sin 2kx, and the way back from y to x.
//!
//! Each series here is in a small quantity, such as the third flattening. Its terms are polynomials in
//! the sine and cosine of [`double`].

use crate::math::algebra::{Poly, Series};
use crate::math::expr::{Expr, Rational, as_integer};

/// Twice the angle in which a series is written.
pub fn double() -> Expr {
    Expr::symbol("#2x")
}

/// The shift and the mean for which the integral of the even `rate` is mean·(x + shift).
pub fn integrated(rate: &Series<Poly>) -> (Series<Poly>, Series<Poly>) {
    let cosines = |term: &Poly| term.fourier(&double()).map(|harmonics| harmonics.cos).unwrap_or_default();
    let mean = rate.map(|term| cosines(term).first().cloned().unwrap_or_default());
    let periodic = rate.map(|term| {
        let harmonics = cosines(term).into_iter().zip(0..).skip(1);
        harmonics.map(|(factor, k)| factor * sine_of_multiple(k) / (2 * k)).sum::<Poly>()
    });
    (periodic / &mean, mean)
}

/// x − y in terms of y, where y = x + `shift`(x).
pub fn reverted(shift: &Series<Poly>) -> Series<Poly> {
    after_shift(&-shift, shift)
}

/// `function` of x, written in y = x + `shift`(x), by Lagrange's theorem.
pub fn after_shift(function: &Series<Poly>, shift: &Series<Poly>) -> Series<Poly> {
    let derivative = |series: &Series<Poly>| series.map(|term| linear_in_sine(&(2 * term.diff(&double()))));
    let (mut sum, mut product) = (function.clone(), derivative(function));
    for k in 1..shift.order() as i64 {
        product = (product * shift / -k).map(linear_in_sine);
        sum = sum + (1..k).fold(product.clone(), |series, _| derivative(&series));
    }
    sum
}

/// The factors of sin 2x, sin 4x, … in the term of `series` of the order `power`.
pub fn harmonics(series: &Series<Poly>, power: usize) -> Vec<Rational> {
    let sines =
        series.coefficient(power).fourier(&double()).map(|harmonics| harmonics.sin).unwrap_or_default();
    (1..=power).map(|k| sines.get(k).and_then(Poly::as_number).unwrap_or_default()).collect()
}

/// The same trigonometric polynomial, with every square of the sine replaced.
pub fn linear_in_sine(polynomial: &Poly) -> Poly {
    let x = Poly::from(&double());
    let (sine, square) = (x.sin(), 1 - x.cos().powi(2));
    let term = |(power, factor): (Rational, Poly)| {
        let power = as_integer(&power).unwrap_or_default();
        factor * square.powi(power / 2) * sine.powi(power % 2)
    };
    polynomial.coefficients(&double().sin()).into_iter().map(term).sum()
}

/// sin 2kx in the sine and cosine of 2x, by Chebyshev's recurrence.
fn sine_of_multiple(k: i64) -> Poly {
    let x = Poly::from(&double());
    (0..k)
        .fold((-x.sin(), Poly::default()), |(before, last), _| (last.clone(), 2 * x.cos() * last - before))
        .1
}
