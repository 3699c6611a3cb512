//! Very short lines, by Gauss's formulas of the mean latitude.
//!
//! The line is expanded in p = Δφ/2 and q = Δλ/2, with a parameter t that runs from −1 to 1. By symmetry the
//! even orders cancel, so the third order leaves an error of the fifth. Here s and c are the sine and cosine
//! of the mean latitude, and lengths are in units of the radius N of the prime vertical there.

use super::integrals::zone_in_latitude;
use super::{eccentricity_squared, symbols};
use crate::math::algebra::{Poly, Series};
use crate::math::expr::{Expr, as_integer};
use crate::papers::common::economise::powers;
use crate::program::Routine;

/// Latitudes and longitudes differ by at most 1/4096 of a radian, or 1.5 km on the Earth. What is left out is
/// then of the order of q⁴/15, or 2·10⁻¹⁷ of each result.
pub const GAPS_PER_RADIAN: i64 = 4096;

const ORDER: usize = 3;

/// A function of t. The series' variable only counts the order in p and q.
type Along = Series<Poly>;

/// The results of the formulas, as polynomials in p and q.
pub struct MidLatitude {
    /// The length times the sine and the cosine of the mean of the two azimuths.
    pub east: Poly,
    pub north: Poly,
    /// Half the change of azimuth.
    pub half_turn: Poly,
    /// The area between the line and the parallel of the mean latitude.
    pub area: Poly,
}

impl MidLatitude {
    /// `m` is the meridian's radius of curvature at the mean latitude, and `j` is e²/(1 − e²).
    pub fn new() -> Self {
        let [s, c, m, j] = ["s", "c", "m", "j"].map(|name| Series::constant(Poly::symbol(name)));
        // These are series in the latitude's offset from the mean.
        let offset = Series::<Poly>::variable(ORDER);
        let sine = &s * offset.cos() + &c * offset.sin();
        let normal = (1 - j * &m * (sine.powi(2) - s.powi(2))).sqrt().powi(-1);
        let (meridian, parallel) = (m * normal.powi(3), (c * offset.cos() - s * offset.sin()) * normal);

        // The equations of a geodesic, solved by iteration. Each round gains an order.
        let [p, q] = ["p", "q"].map(|name| Series::new([0.into(), Poly::symbol(name) * t()], ORDER));
        let (mut phi, mut lambda) = (p.clone(), q.clone());
        let rates =
            [&parallel * &sine / &meridian, meridian.derivative() / &meridian, &meridian * &sine / &parallel];
        for _ in 1..ORDER {
            let [inward, stretching, sideways] =
                rates.each_ref().map(|f| Series::new(f.compose(&phi).terms().to_vec(), ORDER));
            let (u, v) = (rate(&phi), rate(&lambda));
            phi = &p - bow(&(inward * v.powi(2) + stretching * u.powi(2)));
            lambda = &q + bow(&(2 * sideways * u * v));
        }

        let over_longitude = |f: &Along| change(&integral(&(f.compose(&phi) * rate(&lambda))));
        let half_turn: Along = over_longitude(&sine) / 2;
        let component = |velocity: Along| (at(&velocity, 1) + at(&velocity, -1)) / half_turn.cos();
        let sum = |series: Along| series.truncated(ORDER).at(&1.into());
        Self {
            east: sum(component(parallel.compose(&phi) * rate(&lambda))),
            north: sum(component(meridian.compose(&phi) * rate(&phi))),
            area: sum(over_longitude(&(meridian * parallel).integral())),
            half_turn: sum(half_turn),
        }
    }
}

fn t() -> Poly {
    Poly::symbol("t")
}

fn rate(f: &Along) -> Along {
    f.map(|term| term.diff(&t().to_plain_expr()))
}

fn integral(f: &Along) -> Along {
    f.map(|term| powers(term, &t()).into_iter().zip(1..).map(|(factor, k)| factor * t().powi(k) / k).sum())
}

fn at(f: &Along, end: i64) -> Along {
    f.map(|term| Series::new(powers(term, &t()), ORDER + 2).at(&end.into()))
}

fn change(f: &Along) -> Along {
    at(f, 1) - at(f, -1)
}

/// The function that has this second derivative, and is 0 at both ends.
fn bow(acceleration: &Along) -> Along {
    let free = integral(&integral(acceleration));
    &free - (at(&free, 1) + at(&free, -1) + change(&free) * Series::constant(t())) / 2
}

/// One factor of a formula, as a power of m times a polynomial in c². It uses 1/m = 1 + jc² and s² = 1 − c²,
/// which cancel every division by c: the formulas hold up to a pole.
fn regular(factor: &Poly, [s, c, m, j]: &[Expr; 4]) -> Expr {
    let c_squared = Poly::symbol("c").powi(2);
    let terms = |poly: &Poly, name| {
        let whole = |(power, factor)| (as_integer(&power).expect("the powers are whole"), factor);
        Vec::from_iter(poly.coefficients(&Expr::symbol(name)).into_iter().map(whole))
    };
    let highest = terms(factor, "m").last().map_or(0, |(power, _)| 0.max(*power));
    let reciprocal: Poly = 1 + Poly::symbol("j") * &c_squared;
    let cleared: Poly =
        terms(factor, "m").into_iter().map(|(k, term)| term * reciprocal.powi(highest - k)).sum();
    let in_sine = terms(&cleared, "s");
    let odd_sine = in_sine.first().map_or(0, |(power, _)| power % 2);
    let even: Poly = in_sine.into_iter().map(|(k, term)| term * (1 - &c_squared).powi(k / 2)).sum();
    let lowest = terms(&even, "c").first().map_or(0, |(power, _)| *power);
    assert!(lowest >= 0, "a division by the cosine is left");
    let in_j = |poly: &Poly| {
        j.polynomial(&Vec::from_iter(powers(poly, &Poly::symbol("j")).iter().map(Poly::to_plain_expr)))
    };
    let rows = powers(&even, &Poly::symbol("c"));
    let rows = Vec::from_iter(rows.iter().skip(lowest as usize).step_by(2).map(in_j));
    s.powi(odd_sine) * c.powi(lowest) * m.powi(highest) * c.square().polynomial(&rows)
}

/// The line, and the area under it.
pub fn routines() -> [Routine; 2] {
    let inputs = symbols(["sine", "cosine", "p", "q"]);
    let [s, c, p, q] = &inputs;
    let (formulas, e2) = (MidLatitude::new(), eccentricity_squared());
    let normal_squared = (1 - &e2 * s.square()).recip();
    let values = [s.clone(), c.clone(), (1 - &e2) * &normal_squared, &e2 / (1 - &e2)];
    // A formula is p or q times a linear function of their squares. The small terms are summed first.
    let evaluated = |formula: &Poly, [by_p, by_q]: [i64; 2]| {
        let factor = |i, k| regular(&formula.coefficient(p, by_p + i).coefficient(q, by_q + k), &values);
        p.powi(by_p) * q.powi(by_q) * (factor(2, 0) * p.square() + factor(0, 2) * q.square() + factor(0, 0))
    };
    let (east, north) = (evaluated(&formulas.east, [0, 1]), evaluated(&formulas.north, [1, 0]));
    let area = 2 * q * zone_in_latitude(s) + &normal_squared * evaluated(&formulas.area, [0, 1]);
    let routine = |name, doc| inputs.iter().fold(Routine::new(name, doc), Routine::input);
    let doc = "A very short line, from the sine and cosine of its mean latitude, p = Δφ/2 and q = Δλ/2.\n\n\
               `east` and `north` give the mean of its two azimuths, and `half_turn` half their difference.";
    [
        routine("tiny_inverse", doc)
            .output("length", (&normal_squared * (east.square() + north.square())).sqrt())
            .output("east", east)
            .output("north", north)
            .output("half_turn", evaluated(&formulas.half_turn, [0, 1])),
        routine("tiny_area", "The area under the line of [`Self::tiny_inverse`].").output("area", area),
    ]
}
