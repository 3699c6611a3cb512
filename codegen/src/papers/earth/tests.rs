use super::{gauss_rule, reversion};
use crate::math::algebra::{Poly, Series};
use crate::math::expr::Expr;

fn assert_amplitudes(series: &Series<Poly>, expected: [&[(i64, i64)]; 6]) {
    for (l, fractions) in (1..).zip(expected) {
        let fractions: Vec<Expr> = fractions.iter().map(|&(p, q)| Expr::ratio(p, q)).collect();
        assert_eq!(reversion::amplitude(series, l), fractions, "harmonic {l}");
    }
}

/// The expected values are the coefficients C₁ and C₁′ of GeographicLib.
#[test]
fn the_series_for_the_length_and_its_reversion_are_karneys() {
    assert_amplitudes(
        &reversion::forward(),
        [
            &[(-1, 2), (3, 16), (-1, 32)],
            &[(-1, 16), (1, 32), (-9, 2048)],
            &[(-1, 48), (3, 256)],
            &[(-5, 512), (3, 512)],
            &[(-7, 1280)],
            &[(-7, 2048)],
        ],
    );
    assert_amplitudes(
        &reversion::backward(),
        [
            &[(1, 2), (-9, 32), (205, 1536)],
            &[(5, 16), (-37, 96), (1335, 4096)],
            &[(29, 96), (-75, 128)],
            &[(539, 1536), (-2391, 2560)],
            &[(3467, 7680)],
            &[(38081, 61440)],
        ],
    );
}

/// The integral of xⁿ from 0 to 1 is 1/(n + 1).
#[test]
fn the_rule_of_16_points_integrates_every_even_power_up_to_30() {
    let rule = gauss_rule::rule();
    for power in (0..=30).step_by(2) {
        let sum: f64 = rule.iter().map(|(node, weight)| weight * node.powi(power)).sum();
        assert!((sum * f64::from(power + 1) - 1.0).abs() < 2e-15, "{power}");
    }
}
