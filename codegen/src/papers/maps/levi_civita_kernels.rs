//! Levi-Civita's series as kernels.

use super::levi_civita::{Chord, InL, gamma, gauss};
use crate::math::algebra::Poly;
use crate::math::expr::Expr;
use crate::program::{Module, Routine};

/// The last power of the length that is kept. The next needs K's second derivative across the arc.
const ORDER: usize = 6;

pub fn module() -> Module {
    let l = Expr::symbol("l");
    let derivatives = |count: usize, symbol: fn(usize) -> Expr| (0..count).map(symbol).collect::<Vec<_>>();
    let start =
        |name: &str, doc: &str| Routine::new(name, doc).input(&l).inputs("gamma", &derivatives(ORDER, gamma));
    let midpoint = start("midpoint_chord", "χ and β on any surface, from the curvatures at the midpoint.")
        .inputs("gauss", &derivatives(ORDER - 2, |along| gauss(along, 0)))
        .inputs("gauss_across", &derivatives(ORDER - 4, |along| gauss(along, 1)));
    let third = start("third_chord", "χ and β on the plane, from the curvature at a third of the arc.");
    let doc = format!("A curved arc against its geodesic chord, to order {ORDER} in its length.");
    Module::new("levi_civita", &doc, [])
        .routine(with_outputs(midpoint, &Chord::from_midpoint(ORDER), &l))
        .routine(with_outputs(third, &Chord::from_third(ORDER), &l))
}

fn with_outputs(routine: Routine, chord: &Chord, l: &Expr) -> Routine {
    let sum =
        |series: &InL| l.polynomial(&series.terms().iter().map(Poly::to_plain_expr).collect::<Vec<_>>());
    routine
        .output("shortening", sum(&chord.shortening))
        .output("start_angle", sum(&chord.start_angle))
        .output("end_angle", sum(&chord.end_angle))
}
