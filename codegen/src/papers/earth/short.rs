//! Short lines, by one Maclaurin step.
//!
//! The step expands the arc and the lag, not the latitude and longitude. The far end is then a
//! rotation of the start's Cartesian coordinates, and all that remains to expand is of the order
//! of the flattening: a few terms reach the last digit.

use super::truncate::{ROUNDING, Small, arctangent, sine_and_versine, truncated, turned};
use super::{FLATTENING, eccentricity_squared, flattening, symbols};
use crate::math::algebra::{Poly, Series};
use crate::math::expr::Expr;
use crate::program::Routine;

/// A short line of the direct problem is at most 1/31 of the equatorial radius: 205 km on the Earth.
pub const ARCS_PER_RADIAN: i64 = 31;

/// It is also at most this fraction of the radius of its start's
/// parallel. The tangent of half its change of longitude or azimuth is then at most 0.52 of that.
pub const TURN: (i64, i64) = (3, 10);

/// The bound on σ, which may exceed the length by the flattening.
const ARC: f64 = (1.0 + 2.0 * FLATTENING) / ARCS_PER_RADIAN as f64;

/// A short line of the inverse problem has a chord of at most 1/13 of the radius: 490 km on the Earth.
pub const CHORDS_PER_RADIUS: i64 = 13;

/// The bound on its σ.
const CHORD: f64 = (1.0 + 2.0 * FLATTENING) / CHORDS_PER_RADIUS as f64;

/// The bound on |e²|/w².
const ECCENTRICITY: f64 = 2.05 * FLATTENING;

/// The order in the arc, past every term that the truncation keeps.
const ORDER: usize = 12;

/// A term of a factor is kept if it can change a length by this much of itself: 0.02 nm in 200 km.
const TOLERANCE: f64 = ROUNDING;

/// The same in the direct problem, whose result is a position and so has a coarser last digit.
const DIRECT_TOLERANCE: f64 = 6.0 * TOLERANCE;

/// w/(1 + w), which is near ½.
fn share(speed: &Expr) -> Small {
    Small::new("g", speed / (1 + speed), 0.5 + FLATTENING)
}

/// (1 + w₁)/(1 + w), for the series of w/w₁ and the share g of w₁.
fn lag_ratio(speed_ratio: &Series<Poly>, share: &Small) -> Series<Poly> {
    (1 + Series::constant(share.symbol.clone()) * (speed_ratio - 1)).powi(-1)
}

/// The arc σ of a short line, and its lag over sin α₀/w. `z` and `y` are over w too.
fn arc_and_lag(z: &Expr, y: &Expr, slowness: &Expr, length: &Expr) -> [Expr; 2] {
    let (first_arc, e2) = (length * slowness, eccentricity_squared());
    let t = Small::new("t", first_arc.square(), ARC * ARC);
    let p = Small::new("p", &e2 * z * y * &first_arc, ECCENTRICITY * ARC / 2.0);
    let r = Small::new("r", &e2 * (y.square() - z.square()) * &t.value, ECCENTRICITY * ARC * ARC);
    let g = Small { value: (1 + slowness).recip(), ..share(&slowness.recip()) };

    // In x = σ/u, where u is the first arc: z(σ) = z cos σ + y sin σ gives (w/w₁)².
    let u = Series::constant(t.symbol.sqrt());
    let angle = &u * Series::variable(ORDER);
    let (sine, cosine) = (angle.sin() / u, angle.cos());
    let growth = Series::constant(2 * &p.symbol) * cosine + Series::constant(r.symbol.clone()) * &sine;
    let speed_ratio = (1 + growth * sine).sqrt();
    let arc = speed_ratio.integral().truncated(ORDER).revert();
    let lag = lag_ratio(&speed_ratio, &g).integral().compose(&arc);

    // The lag's terms of the first order in w − w₁ are those of the arc, so they are shared.
    let gain = arc.at(&1.into()) - 1;
    let rest = (lag.at(&1.into()) - 1 - (1 + &g.symbol) * &gain) / g.symbol.powi(2);
    let rest = truncated(&rest, &[&p, &r, &t, &g], DIRECT_TOLERANCE / FLATTENING / g.bound.powi(2));
    let (gain, g) = (truncated(&gain, &[&p, &r, &t], DIRECT_TOLERANCE), g.value);
    let lag_factor = g.polynomial(&[1 + &gain, gain.clone(), rest]);
    [&first_arc + &first_arc * gain, e2 * g * first_arc * lag_factor]
}

/// Each change is found by itself, from a small tangent, so that it keeps all its digits. Tangents
/// are ratios, so the sphere may have the radius 1/w, which saves a division at the start.
pub fn direct() -> Routine {
    let inputs = symbols(["z", "radius", "slowness", "sin_alpha", "cos_alpha", "length"]);
    let [z, radius, slowness, sin_alpha, cos_alpha, length] = &inputs;
    let y = cos_alpha * radius;
    let [sigma, lag] = arc_and_lag(z, &y, slowness, length);
    let [sine, versine] = sine_and_versine(&sigma, ARC, DIRECT_TOLERANCE);
    let (north, east) = (&sine * cos_alpha, &sine * (sin_alpha * slowness));

    // The end's Cartesian coordinates are (outward, east, end_z), from the start's meridian.
    let (outward, end_z) = (radius - radius * &versine - z * &north, z - z * &versine + radius * &north);
    let end_radius = (outward.square() + east.square()).sqrt();
    let both = &end_radius + outward;
    let half_omega = &east / &both;
    let fall = y * versine + z * sine;
    let half_turn = sin_alpha * &fall / (&end_radius + (radius - cos_alpha * &fall));
    let (rise, axis) = (north * slowness.square() * &both - z * east.square(), 1 - flattening());
    let climb = rise / ((z / &axis * end_z + axis * radius * &end_radius) * both);

    let (degrees, half_bound) = (180 / Expr::pi(), 0.52 * TURN.0 as f64 / TURN.1 as f64);
    let from_half = |tangent| arctangent(tangent, half_bound, DIRECT_TOLERANCE, &(2 * &degrees));
    let doc = "The changes of latitude, longitude and azimuth along a short line, in degrees.\n\n\
               `slowness` is 1/w at the start, and `z` and `radius` are sin β and cos β times that.";
    inputs
        .iter()
        .fold(Routine::new("short_direct", doc), Routine::input)
        .naming("sigma", &sigma)
        .naming("end_radius", &end_radius)
        .output("latitude", arctangent(&climb, 1.01 * ARC, DIRECT_TOLERANCE, &degrees))
        .output("longitude", from_half(&half_omega) - lag * sin_alpha * radius * &degrees)
        .output("azimuth", from_half(&half_turn))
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
        let q_squared = Small::new("q2", ((w2 - w1) / &sum).square(), (ECCENTRICITY * CHORD / 4.0).powi(2));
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
        let h = Small::new("h", haversine.clone(), CHORD * CHORD / 4.0);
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
    let rise_squared = Small::new("d2", rise.square(), CHORD * CHORD);
    let of_rise = (1 - (1 - Series::<Poly>::variable(ORDER)).sqrt()).at(&rise_squared.symbol) / 2;
    let meridional = truncated(&of_rise, &[&rise_squared], TOLERANCE * CHORD * CHORD / 4.0);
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
    let near = turned(&half, &first_step, FLATTENING * CHORD / 2.0);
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
