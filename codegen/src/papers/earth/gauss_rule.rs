//! The Gauss-Legendre rule with which a spheroid of great flattening is integrated.

use std::f64::consts::PI;

use crate::math::expr::{Expr, Rational, nearest_f64, ratio};
use crate::program::Routine;

const NODES: i64 = 16;

/// The Legendre polynomial at `x`, by Bonnet's recurrence, and its derivative.
fn legendre(x: &Rational) -> (Rational, Rational) {
    let (mut earlier, mut value) = (Rational::ONE, x.clone());
    for k in 2..=NODES {
        (value, earlier) = (ratio(2 * k - 1, k) * x * &value - ratio(k - 1, k) * earlier, value);
    }
    let slope = Rational::from(NODES) * (x * &value - earlier) / (x * x - Rational::ONE);
    (value, slope)
}

fn exactly(value: f64) -> Rational {
    Rational::try_from(value).expect("a node or a weight is finite")
}

/// The positive nodes with their weights, each the nearest `f64`.
pub fn rule() -> Vec<(f64, f64)> {
    let pair = |i: i64| {
        let mut node = exactly((PI * (i as f64 + 0.75) / (NODES as f64 + 0.5)).cos());
        for _ in 0..6 {
            // Rounding before each of Newton's steps keeps the numbers short.
            let rounded = exactly(nearest_f64(&node));
            let (value, slope) = legendre(&rounded);
            node = rounded - value / slope;
        }
        let slope = legendre(&node).1;
        let weight = Rational::from(2) / ((Rational::ONE - &node * &node) * &slope * &slope);
        (nearest_f64(&node), nearest_f64(&weight))
    };
    (0..NODES / 2).map(pair).collect()
}

pub fn routine() -> Routine {
    let number = |value| Expr::from(exactly(value));
    let (nodes, weights): (Vec<_>, Vec<_>) = rule().into_iter().map(|(x, w)| (number(x), number(w))).unzip();
    Routine::new("gauss_rule", "The positive half of the 16-point Gauss-Legendre rule on [−1, 1].")
        .outputs("nodes", &nodes)
        .outputs("weights", &weights)
}
