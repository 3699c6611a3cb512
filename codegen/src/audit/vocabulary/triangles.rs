//! Words for curved arcs and their chords.

use super::word::{Call, Word};
use crate::Error;
use crate::math::algebra::Poly;
use crate::math::expr::Expr;
use crate::papers::maps::levi_civita::{Chord, InL, gamma, gauss};

/// The highest power of the length.
const ORDER: usize = 10;

pub const WORDS: &[Word] = &[
    Word {
        usage: "chord_shortening(l, n, gamma, u, K, v)",
        meaning: "1 − chord ÷ arc up to lⁿ, for an arc of length l with the geodesic curvature gamma(u) \
                  where the Gauss curvature is K(u, v); u runs along it from its midpoint, and v to the left",
        derive: |call| summed(call, Chord::from_midpoint(order(call)?).shortening),
    },
    Word {
        usage: "chord_start_angle(l, n, gamma, u, K, v)",
        meaning: "the angle from that arc leftward to its geodesic chord at the start, likewise",
        derive: |call| summed(call, Chord::from_midpoint(order(call)?).start_angle),
    },
    Word {
        usage: "chord_end_angle(l, n, gamma, u, K, v)",
        meaning: "the angle from the chord leftward to the arc at the end, likewise",
        derive: |call| summed(call, Chord::from_midpoint(order(call)?).end_angle),
    },
    Word {
        usage: "chord_angle_from_third(l, n, gamma, u)",
        meaning: "the angle at the start of a plane arc, where u runs from a third of its length",
        derive: |call| summed(call, Chord::from_third(order(call)?).start_angle),
    },
];

fn order(call: &Call) -> Result<usize, Error> {
    call.whole(1, 1..=ORDER)
}

/// The series at the call's length, with the derivatives of the call's curvatures.
fn summed(call: &Call, series: InL) -> Result<Expr, Error> {
    let (order, u) = (series.order(), call.symbol(3)?);
    let mut values: Vec<_> = (0..).map(gamma).zip(derivatives(&call.arguments[2], u, order)).collect();
    if let Some(curvature) = call.arguments.get(4) {
        for (across, k) in derivatives(curvature, call.symbol(5)?, order / 2).iter().enumerate() {
            values.extend((0..).map(|along| gauss(along, across)).zip(derivatives(k, u, order - across)));
        }
    }
    let terms: Vec<Expr> = series.terms().iter().map(Poly::to_plain_expr).collect();
    Ok(call.arguments[0].polynomial(&terms.iter().map(|term| term.replace(&values)).collect::<Vec<_>>()))
}

/// The first `count` of f, f′, f″, … at `x` = 0.
fn derivatives(f: &Expr, x: &Expr, count: usize) -> Vec<Expr> {
    let all = std::iter::successors(Some(f.clone()), |f| Some(f.diff(x)));
    all.take(count).map(|f| f.replace(&[(x.clone(), 0.into())])).collect()
}
