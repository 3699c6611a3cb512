use super::kruger::{InN, Kruger};
use super::levi_civita::{Chord, gamma, gauss};
use crate::math::algebra::{Poly, Ring, Series};
use crate::math::expr::{Function, Rational, nearest_f64, ratio};
use crate::papers::common::harmonics::harmonics;

/// The harmonic `k` of a series, for the third flattening `n`.
fn harmonic(series: &InN, k: usize, n: &Rational) -> f64 {
    let terms = (k..=series.order()).map(|power| &harmonics(series, power)[k - 1] * n.pow(power as isize));
    nearest_f64(&terms.fold(Rational::ZERO, |sum, term| sum + term))
}

#[test]
fn series_of_order_twelve_match_quadrature() {
    // The Fourier integrals of the exact latitudes for n = 1/100, by mpmath at 60 digits.
    let (series, n) = (Kruger::new(12), ratio(1, 100));
    let cases = [
        (&series.to_conformal, [-0.019932018150146308, 1.9393237361868625e-08, -5.664018299341381e-18]),
        (&series.to_geographic, [0.019931359164696526, 6.694463073804525e-08, 2.5746476836912245e-16]),
        (&series.forward, [0.004933648067224473, 2.967359679561567e-09, 3.272736089321668e-18]),
        (&series.reverse, [-0.0049337187065595835, -2.703363851928335e-10, -6.89655436671831e-20]),
    ];
    for (series, expected) in cases {
        for (k, expected) in [1, 4, 9].into_iter().zip(expected) {
            let error = (harmonic(series, k, &n) - expected).abs();
            // The first order that is left out is n¹³ = 1e-26, times up to some thousands.
            assert!(error < 1e-22 + 3e-16 * f64::abs(expected), "harmonic {k} is off by {error:e}");
        }
    }
}

#[test]
fn a_higher_order_only_adds_terms() {
    let (low, high) = (Chord::from_midpoint(5), Chord::from_midpoint(8));
    assert!((low.shortening - high.shortening).vanishes());
    assert!((low.start_angle - high.start_angle).vanishes());
    assert!((low.end_angle - high.end_angle).vanishes());
}

#[test]
fn beta_starts_as_levi_civita_gives_it() {
    let beta = Chord::from_midpoint(3).start_angle;
    let [g, g1, g2, k] = [gamma(0), gamma(1), gamma(2), gauss(0, 0)].each_ref().map(Poly::from);
    assert_eq!(beta.terms(), [0.into(), &g / 2, -g1 / 12, (g2 + 2 * k * g) / 48]);
}

#[test]
fn a_small_circle_of_the_unit_sphere_has_its_closed_form_to_order_nine() {
    // With γ = 3/4 the circle's radius in space is 4/5, so sin(chord/2) = (4/5) sin(5l/8), and
    // Napier's rules give tan β = (3/5) tan(5l/8).
    let chord = Chord::from_midpoint(9);
    let on_circle = |series: &Series<Poly>| {
        series.map(|term| {
            crate::math::algebra::evaluate(&term.to_plain_expr(), |symbol| match symbol {
                _ if *symbol == gamma(0) => ratio(3, 4),
                _ if *symbol == gauss(0, 0) => Rational::ONE,
                _ => Rational::ZERO,
            })
        })
    };
    let l = Series::<Rational>::variable(10);
    let half_turn: Series<Rational> = &l * 5 / 8;
    let length = 2 * (half_turn.sin() * 4_i64 / 5_i64).apply(Function::Asin);
    let beta = (half_turn.apply(Function::Tan) * 3_i64 / 5_i64).apply(Function::Atan);
    assert!((on_circle(&chord.shortening) + length / l - 1_i64).vanishes());
    assert!((on_circle(&chord.start_angle) - &beta).vanishes());
    assert!((on_circle(&chord.end_angle) - &beta).vanishes());
}

#[test]
fn the_form_at_a_third_has_no_term_in_the_square_of_the_length() {
    let beta = Chord::from_third(3).start_angle;
    assert_eq!(beta.terms(), [0.into(), Poly::from(&gamma(0)) / 2, 0.into(), Poly::from(&gamma(2)) / 72]);
}
