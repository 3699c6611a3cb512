//! Short lines, by one Maclaurin step.
//!
//! The step expands the arc and the lag, not the latitude and longitude. The far end is then a
//! rotation of the start's Cartesian coordinates, so a pole is an ordinary point, and all that
//! remains to expand is of the order of the flattening: a few terms reach the last digit.

use super::truncate::{ROUNDING, Small, sin_cos, truncated, turned};
use super::{FLATTENING, eccentricity_squared, symbols};
use crate::algebra::{Poly, Series};
use crate::emit::Routine;
use crate::expr::Expr;

/// A short line is at most 1/31 of the equatorial radius: 205 km on the Earth.
pub const ARCS_PER_RADIAN: i64 = 31;

/// The bound on σ, which may exceed the length by the flattening.
const ARC: f64 = (1.0 + 2.0 * FLATTENING) / ARCS_PER_RADIAN as f64;

/// The bound on |e²|/w².
const ECCENTRICITY: f64 = 2.05 * FLATTENING;

/// The order in the arc, past every term that the truncation keeps.
const ORDER: usize = 10;

/// A term of a factor is kept if it can change a length by this much of itself: 0.02 nm in 200 km.
const TOLERANCE: f64 = ROUNDING;

/// w/(1 + w), which is near ½.
fn share(speed: &Expr) -> Small {
    Small::new("g", speed / (1 + speed), 0.5 + FLATTENING)
}

/// (1 + w₁)/(1 + w), for the series of w/w₁ and the share g of w₁.
fn lag_ratio(speed_ratio: &Series<Poly>, share: &Small) -> Series<Poly> {
    (1 + Series::constant(share.symbol.clone()) * (speed_ratio - 1)).powi(-1)
}

pub fn direct() -> Routine {
    let inputs = symbols(["z", "y", "slowness", "length"]);
    let [z, y, slowness, length] = &inputs;
    let (first_arc, scale) = (length * slowness, eccentricity_squared() * slowness.square());
    let p = Small::new("p", &scale * z * y * &first_arc, ECCENTRICITY * ARC / 2.0);
    let r = Small::new("r", scale * (y.square() - z.square()) * first_arc.square(), ECCENTRICITY * ARC * ARC);
    let t = Small::new("t", first_arc.square(), ARC * ARC);
    let g = Small { value: (1 + slowness).recip(), ..share(&slowness.recip()) };

    // In x = σ/u, where u is the first arc: z(σ) = z cos σ + y sin σ gives (w/w₁)².
    let u = Series::constant(t.symbol.sqrt());
    let angle = &u * Series::variable(ORDER);
    let (sine, cosine) = (angle.sin() / u, angle.cos());
    let growth = Series::constant(2 * &p.symbol) * cosine + Series::constant(r.symbol.clone()) * &sine;
    let speed_ratio = (1 + growth * sine).sqrt();
    let arc = speed_ratio.integral().truncated(ORDER).revert();
    let lag = lag_ratio(&speed_ratio, &g).integral().compose(&arc);

    let gain = truncated(&(arc.at(&1.into()) - 1), &[&p, &r, &t], TOLERANCE);
    let [sin_sigma, cos_sigma] = sin_cos(&(&first_arc + &first_arc * gain), ARC);
    let lag_factor = truncated(&lag.at(&1.into()), &[&p, &r, &t, &g], TOLERANCE / FLATTENING);
    let doc = "The arc of a short line, and its lag over sin α₀. `slowness` is 1/w at the start.";
    inputs
        .iter()
        .fold(Routine::new("short_direct", doc), Routine::input)
        .naming("first_arc", &first_arc)
        .output("sin_sigma", sin_sigma)
        .output("cos_sigma", cos_sigma)
        .output("lag", eccentricity_squared() * (1 - &g.value) * first_arc * lag_factor)
}

/// The integrals between two near points, expanded about the middle of their arc.
///
/// With h = sin²(σ/2), and x running from −1 to 1 as the sine of the arc from the middle does,
/// (w/w̄)² = 1 + q² + r(x² − 1) + 2qx√((1 − hx²)/(1 − h)), where w̄ is the mean of w₁ and w₂.
struct Chord {
    mean_speed: Expr,
    q_squared: Small,
    g: Small,
    /// e²/w̄² times the squares of (z₁ + z₂)/2 and of (z₂ − z₁)/2.
    heights: [Expr; 2],
    /// The length over 2w̄√h.
    length: Poly,
    /// The lag over cos β₁ cos β₂ sin ω · e²/(1 + w̄).
    lag: Poly,
}

impl Chord {
    fn new([z1, z2]: &[Expr; 2], [w1, w2]: &[Expr; 2]) -> Self {
        let (sum, mean_speed) = (w1 + w2, (w1 + w2) / 2);
        let q_squared = Small::new("q2", ((w2 - w1) / &sum).square(), (ECCENTRICITY * ARC / 4.0).powi(2));
        let g = share(&mean_speed);
        let heights = [z1 + z2, z2 - z1].map(|z| eccentricity_squared() * (z / &sum).square());

        // The series' variable only counts the order: q is of the first, h and r of the second.
        let of_order = |poly: Poly, order| Series::new([poly], ORDER).shifted_up(order).truncated(ORDER);
        let (x, q) = (Series::constant(Poly::symbol("x")), of_order(q_squared.symbol.sqrt(), 1));
        let [h, r] = ["h", "r"].map(|name| of_order(Poly::symbol(name), 2));
        let (cosine, end_cosine) = ((1 - &h * x.powi(2)).sqrt(), (1 - h).sqrt());
        let speed_ratio = (1 + q.powi(2) + r * (x.powi(2) - 1) + 2 * q * x * &cosine / &end_cosine).sqrt();
        let lag = mean_over_x(&(lag_ratio(&speed_ratio, &g) / &cosine / end_cosine));
        Self { mean_speed, q_squared, g, heights, length: mean_over_x(&(speed_ratio / cosine)), lag }
    }

    fn at(&self, poly: &Poly, haversine: &Expr, tolerance: f64) -> Expr {
        let h = Small::new("h", haversine.clone(), ARC * ARC / 4.0);
        let tangent_squared: Poly = (1..ORDER as i64).map(|k| h.symbol.powi(k)).sum();
        let tangent_squared = truncated(&tangent_squared, &[&h], tolerance / FLATTENING);
        let r =
            Small::new("r", &self.heights[1] - &self.heights[0] * tangent_squared, ECCENTRICITY * h.bound);
        truncated(poly, &[&r, &self.q_squared, &h, &self.g], tolerance)
    }
}

fn mean_over_x(series: &Series<Poly>) -> Poly {
    let (sum, x) = (series.at(&1.into()), Expr::symbol("x"));
    (0..=ORDER as i64).map(|k| sum.coefficient(&x, 2 * k) / (2 * k + 1)).sum()
}

/// Two Newton steps, with one slope, on ω = λ + lag(ω). The first leaves an error of f³σ³.
pub fn inverse() -> Routine {
    let (z, w, half) = (symbols(["z1", "z2"]), symbols(["w1", "w2"]), symbols(["sine", "cosine"]));
    let [cosines, rise] = symbols(["cosines", "rise"]);
    let chord = Chord::new(&z, &w);
    let rise_squared = Small::new("d2", rise.square(), ARC * ARC);
    let of_rise = (1 - (1 - Series::<Poly>::variable(ORDER)).sqrt()).at(&rise_squared.symbol) / 2;
    let meridional = truncated(&of_rise, &[&rise_squared], TOLERANCE * ARC * ARC / 4.0);
    let haversine = |[sine, _]: &[Expr; 2]| &meridional + &cosines * sine.square();
    let amplitude = eccentricity_squared() * &cosines / (1 + &chord.mean_speed);
    let half_lag = |turn: &[Expr; 2], tolerance| {
        &amplitude * (&turn[0] * &turn[1]) * chord.at(&chord.lag, &haversine(turn), tolerance)
    };

    let (start, rough) = (haversine(&half), 1e-6);
    let by_haversine = chord.at(&chord.lag.diff(&Expr::symbol("h")), &start, 1e-2);
    let slope = chord.at(&chord.lag, &start, rough) * (1 - 2 * half[0].square())
        + 2 * by_haversine * &cosines * (&half[0] * &half[1]).square();
    let gain = (1 - &amplitude * slope).recip();
    let first_step = half_lag(&half, rough) * &gain;
    let near = turned(&half, &first_step, FLATTENING * ARC / 2.0);
    let last_step = (half_lag(&near, TOLERANCE / FLATTENING) - &first_step) * gain;
    let turn = [&near[0] + &near[1] * &last_step, &near[1] - &near[0] * &last_step];

    let chord_length = 2 * &chord.mean_speed * haversine(&turn).sqrt();
    let excess = chord.at(&(&chord.length - 1), &haversine(&turn), TOLERANCE);
    let doc = "The sine and cosine of ω/2 for a short line, and its length.\n\n`half` has those of λ/2, \
               `cosines` is cos β₁ cos β₂, and `rise` is sin(β₂ − β₁).";
    Routine::new("short_inverse", doc)
        .inputs("z", &z)
        .inputs("w", &w)
        .inputs("half", &half)
        .input(&cosines)
        .input(&rise)
        .naming("first_step", &first_step)
        .naming("last_step", &last_step)
        .outputs("half", &turn)
        .output("length", &chord_length + &chord_length * excess)
}
