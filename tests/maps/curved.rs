//! Levi-Civita's series against exact geodesics.

use std::f64::consts::{FRAC_PI_2, PI};

use boaga::maps::{CurvedSide, GeodesicChord, GeodesicTriangle};

use super::*;

/// Checks that the errors of χ and of both β fall as these powers of the length, when it is halved.
#[track_caller]
fn assert_orders(length: f64, orders: [f64; 3], both: impl Fn(f64) -> (GeodesicChord, [f64; 3])) {
    let errors = |length: f64| {
        let (chord, [exact, start, end]) = both(length);
        [(chord.length - exact) / length, chord.start_angle - start, chord.end_angle - end]
    };
    let (long, short) = (errors(length), errors(length / 2.0));
    for i in 0..3 {
        assert_near((long[i] / short[i]).log2(), orders[i], 0.25);
    }
}

/// The logarithmic spiral whose radius of curvature is 1 + s/2 at the length s: γ, γ′, … at s = 0, and
/// the exact chord and angles of its arc between two lengths.
fn spiral(from: f64, to: f64) -> ([f64; 6], [f64; 3]) {
    let direction = |s: f64| 2.0 * (s / 2.0).ln_1p();
    let point = |s: f64| {
        let (sine, cosine) = direction(s).sin_cos();
        [0.5 * cosine + sine, 0.5 * sine - cosine].map(|x| x * (1.0 + s / 2.0) / 1.25)
    };
    let [x, y] = [0, 1].map(|i| point(to)[i] - point(from)[i]);
    let curvatures = std::array::from_fn(|n| (1..=n).map(|k| -0.5 * k as f64).product());
    (curvatures, [x.hypot(y), y.atan2(x) - direction(from), direction(to) - y.atan2(x)])
}

#[test]
fn on_a_plane_spiral_the_errors_fall_at_the_orders_claimed() {
    assert_orders(0.2, [8.0, 7.0, 7.0], |l| {
        let (curvatures, exact) = spiral(-l / 2.0, l / 2.0);
        (CurvedSide::new(l, &curvatures).chord().unwrap(), exact)
    });
    assert_orders(0.1, [7.0, 7.0, 7.0], |l| {
        let (curvatures, exact) = spiral(-l / 3.0, 2.0 * l / 3.0);
        (CurvedSide::plane_from_third(l, &curvatures).chord().unwrap(), exact)
    });
}

#[test]
fn at_a_third_the_curvature_alone_gives_the_start_angle_to_the_third_order() {
    let error = |l: f64| {
        CurvedSide::plane_from_third(l, &[1.0]).chord().unwrap().start_angle
            - spiral(-l / 3.0, 2.0 * l / 3.0).1[1]
    };
    assert_near((error(0.02) / error(0.01)).log2(), 3.0, 0.05);
}

/// The derivatives at 0 of a function that is smooth within ±1, from its Chebyshev interpolant within ±0.3.
fn derivatives(f: impl Fn(f64) -> f64) -> [f64; 6] {
    const NODES: usize = 14;
    let nodes: [f64; NODES] = std::array::from_fn(|i| 0.3 * (PI * (i as f64 + 0.5) / NODES as f64).cos());
    let mut differences = nodes.map(f);
    for order in 1..NODES {
        for i in (order..NODES).rev() {
            differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - order]);
        }
    }
    (0..NODES).rev().fold([0.0; 6], |sum, i| {
        std::array::from_fn(
            |n| if n == 0 { differences[i] } else { n as f64 * sum[n - 1] } - nodes[i] * sum[n],
        )
    })
}

#[test]
fn on_a_loxodrome_of_a_flat_spheroid_the_errors_fall_at_the_orders_claimed() {
    // Every curvature changes along this arc, and K changes across it too.
    let (f, azimuth) = (0.25, 50.0_f64);
    let (spheroid, e2, (sine, cosine)) =
        (Spheroid::new(1.0, f).unwrap(), f * (2.0 - f), azimuth.to_radians().sin_cos());
    let middle = Position::new(25.0, 0.0);
    let latitude = |s: f64| spheroid.direct(middle, 0.0, s * cosine).unwrap().position.latitude.to_radians();
    let isometric = |phi: f64| phi.tan().asinh() - e2.sqrt() * (e2.sqrt() * phi.sin()).atanh();
    let w = |s: f64| (1.0 - e2 * latitude(s).sin().powi(2)).sqrt();
    let gamma = derivatives(|s| sine * latitude(s).tan() * w(s));
    let gauss = derivatives(|s| w(s).powi(4) / (1.0 - e2));
    // K depends on the latitude alone, so its slope to the left is tan α times that along the arc.
    let across = [gauss[1], gauss[2]].map(|slope| slope * sine / cosine);
    let position = |s: f64| {
        Position::new(latitude(s).to_degrees(), (isometric(latitude(s)) * sine / cosine).to_degrees())
    };
    assert_orders(0.3, [8.0, 7.0, 7.0], |l| {
        let line = spheroid.inverse(position(-l / 2.0), position(l / 2.0)).unwrap();
        let [start, end] = [azimuth - line.start_azimuth, line.end_azimuth - azimuth].map(f64::to_radians);
        let side = CurvedSide::new(l, &gamma).gauss_curvature(&gauss).gauss_curvature_across(&across);
        (side.chord().unwrap(), [line.distance, start, end])
    });
}

#[test]
fn a_sector_of_a_polar_cap_straightens_to_its_spherical_triangle() {
    // The pole, and two points at the colatitude 0.2 that are 0.3 apart in longitude.
    let (colatitude, opening) = (0.2_f64, 0.3_f64);
    let parallel =
        CurvedSide::new(opening * colatitude.sin(), &[1.0 / colatitude.tan()]).gauss_curvature(&[1.0]);
    let meridian = CurvedSide::new(colatitude, &[]).gauss_curvature(&[1.0]);
    let triangle =
        GeodesicTriangle::from_curvilinear([parallel, meridian, meridian], [opening, FRAC_PI_2, FRAC_PI_2])
            .unwrap();
    // By Napier's rules, on each half.
    assert_near(triangle.sides[0], 2.0 * (colatitude.sin() * (opening / 2.0).sin()).asin(), 1e-11);
    let base = (1.0 / (colatitude.cos() * (opening / 2.0).tan())).atan();
    [opening, base, base]
        .into_iter()
        .zip(triangle.angles)
        .for_each(|(exact, angle)| assert_near(angle, exact, 1e-8));
}

#[test]
fn an_arc_that_is_not_small_is_refused() {
    assert_refused(CurvedSide::new(0.0, &[1.0]).chord(), "length 0");
    assert_refused(CurvedSide::new(1.0, &[f64::NAN]).chord(), "geodesic curvature NaN");
    assert_refused(CurvedSide::new(4.0, &[1.0]).chord(), "bends too much");
    assert_refused(
        CurvedSide::plane_from_third(0.1, &[1.0]).gauss_curvature(&[1.0]).chord(),
        "as on a plane",
    );
}
