//! The series for geodesics on a spheroid of slight flattening.
//!
//! With the reduced latitude β, a geodesic is a great circle of an auxiliary sphere (Karney,
//! *Algorithms for geodesics*, 2013, section 2). Lengths are in units of the equatorial radius.
//!
//! | symbol | meaning |
//! | --- | --- |
//! | f, n, e² | the flattening, the third flattening f/(2 − f), and f(2 − f) |
//! | σ, ω | arc length and longitude on the sphere |
//! | α, α₀ | the azimuth, and its value at the equator |
//! | z, y | sin β, and dz/dσ = cos α cos β |
//! | κ | y² + z² = cos² α₀, which is constant along a line |
//! | w | ds/dσ = dλ/dω = √(1 − e² + e²z²) |
//! | lag | ω − λ = sin α₀ ∫ e²/(1 + w) dσ |
//!
//! Karney expands in the sine and cosine of the arc from the node. Here y and z, which are those
//! times cos α₀, take their place: that saves a root and a division, and the equator is no exception.

mod gauss_rule;
mod integrals;
mod mid_latitude;
mod reversion;
mod rhumb;
mod short;
#[cfg(test)]
mod tests;
mod truncate;

use crate::math::expr::Expr;
use crate::program::Module;

/// The series lose no digit up to |f| = 1/140, which is a little more than that of any rocky planet.
const LEAST_INVERSE_FLATTENING: i64 = 140;

/// The bound on |f|.
const FLATTENING: f64 = 1.0 / LEAST_INVERSE_FLATTENING as f64;

/// The generated modules.
pub fn modules() -> Vec<Module> {
    let doc = "Series for geodesics on a spheroid of unit equatorial radius and flattening `f`.";
    let [tiny_inverse, tiny_area] = mid_latitude::routines();
    let module = Module::new("earth", doc, [&flattening()])
        .constant(
            "greatest_flattening",
            "The series hold while |f| is at most this.",
            Expr::ratio(1, LEAST_INVERSE_FLATTENING),
        )
        .constant(
            "tiny_gap",
            "The most by which the latitudes or the longitudes of a very short line differ, in radians.",
            Expr::ratio(1, mid_latitude::GAPS_PER_RADIAN),
        )
        .constant(
            "short_arc",
            "The longest arc of a short line of the direct problem.",
            Expr::ratio(1, short::ARCS_PER_RADIAN),
        )
        .constant(
            "short_chord",
            "The longest chord of a short line of the inverse problem.",
            Expr::ratio(1, short::CHORDS_PER_RADIUS),
        )
        .constant(
            "short_turn",
            "The longest arc of a short line of the direct problem, over the radius of its parallel.",
            Expr::ratio(short::TURN.0, short::TURN.1),
        )
        .constant("stretch", "1/(1 − f).", (1 - flattening()).recip())
        .constant("authalic_square", "The area over 4π.", integrals::authalic_square())
        .routine(tiny_inverse)
        .routine(tiny_area)
        .routine(short::direct())
        .routine(short::inverse())
        .routine(reversion::mean_arc())
        .routine(reversion::true_arc())
        .routine(integrals::along_arc())
        .routine(integrals::first_lag())
        .routine(integrals::area())
        .routine(truncate::slight_turn())
        .routine(gauss_rule::routine());
    vec![module, rhumb::module()]
}

fn flattening() -> Expr {
    Expr::symbol("f")
}

fn eccentricity_squared() -> Expr {
    flattening() * (2 - flattening())
}

fn symbols<const N: usize>(names: [&str; N]) -> [Expr; N] {
    names.map(Expr::symbol)
}
