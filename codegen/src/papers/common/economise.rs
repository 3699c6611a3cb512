//! Shortens a polynomial to nearly the best one of a lower degree, on an interval.

use std::ops::RangeInclusive;

use boaga_runtime::simd::polynomial::{TERMS, drop_chebyshev_terms};

use crate::math::algebra::Poly;
use crate::math::expr::{Rational, as_integer};

/// The coefficients of the natural powers of `symbol`, lowest first.
pub fn powers(poly: &Poly, symbol: &Poly) -> Vec<Poly> {
    let symbol = symbol.to_plain_expr();
    let degree = poly.coefficients(&symbol).keys().filter_map(as_integer).max().unwrap_or(0);
    (0..=degree).map(|power| poly.coefficient(&symbol, power)).collect()
}

/// `poly` with only the first `kept` of its Chebyshev terms in `x`, which lies in `range`.
///
/// The runtime's economiser is linear, so it is applied to each power of x, and the coefficients stay
/// symbolic. On 0..=1 and −1..=1 its numbers are short binary fractions, which an `f64` holds exactly.
pub fn economised(poly: &Poly, x: &Poly, range: RangeInclusive<f64>, kept: usize) -> Poly {
    let short_power = |k: usize| -> Poly {
        let mut power = [0.0; TERMS];
        power[k] = 1.0;
        let terms = drop_chebyshev_terms(power, kept, *range.start(), *range.end());
        let exactly = |term: f64| Poly::from(Rational::try_from(term).expect("a coefficient is finite"));
        terms.into_iter().take(kept).zip(0..).map(|(term, j)| exactly(term) * x.powi(j)).sum()
    };
    powers(poly, x).into_iter().enumerate().map(|(k, factor)| factor * short_power(k)).sum()
}

/// Its error is ±1/8 at 0, ½ and 1 in turn, which by Chebyshev's theorem makes it the best.
#[test]
fn the_best_line_for_a_square_is_an_eighth_below_its_chord() {
    let x = Poly::symbol("x");
    assert_eq!(economised(&x.powi(2), &x, 0.0..=1.0, 2), &x - Poly::ratio(1, 8));
}

/// The first Chebyshev term is the mean over x = sin² t, which is Wallis's integral.
#[test]
fn nothing_is_rounded_up_to_the_sixteenth_power() {
    let (x, mut mean) = (Poly::symbol("x"), Poly::from(1));
    for k in 1..=16 {
        mean = mean * (2 * k - 1) / (2 * k);
        assert_eq!(economised(&x.powi(k), &x, 0.0..=1.0, 1), mean, "{k}");
    }
}
