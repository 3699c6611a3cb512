//! Orbits and light around a mass, against what is known of them without our derivation.

use std::f64::consts::{FRAC_PI_2, PI};

use boaga_codegen::{Interpreter, Surface};

use crate::assert_close;

const ARCSECONDS: f64 = 180.0 * 3600.0 / PI;

/// GM/c² of the Sun in metres, from the IAU's nominal GM.
const SUN: f64 = 1.3271244e20 / (299792458.0 * 299792458.0);

fn space(text: &str) -> Interpreter {
    Interpreter::new(&Surface::parse("test.toml", text).unwrap()).unwrap()
}

fn schwarzschild(mass: f64) -> Interpreter {
    let mut space = space(include_str!("../../../metrics/schwarzschild.toml"));
    space.set("M", mass).unwrap();
    space
}

fn kerr() -> Interpreter {
    space(include_str!("../../../metrics/kerr.toml"))
}

/// Where the path of `row` meets `event`, which it must.
fn until(space: &Interpreter, row: &[f64], event: &str) -> Vec<f64> {
    let stopped = space.direct_until(&[row], &space.events(&[event]).unwrap()).remove(0).unwrap();
    assert_eq!(stopped.event, Some(0));
    stopped.end
}

/// Einstein's 6πM/p for each orbit makes 42.98″ in a century.
#[test]
fn the_perihelion_of_mercury_advances_by_43_seconds_in_a_century() {
    let (axis, eccentricity, orbits_in_a_century) = (5.790905e10f64, 0.20563, 36525.0 / 87.9691);
    let (sun, p) = (schwarzschild(SUN), axis * (1.0 - eccentricity * eccentricity));
    let (perihelion, period) = (p / (1.0 + eccentricity), 2.0 * PI * (axis.powi(3) / SUN).sqrt());
    let turning = (SUN * p).sqrt() / (perihelion * perihelion);
    // At r = p the distance changes fastest, so the longitude there is well defined.
    let mut ray = sun.with_norm(&[0.0, perihelion, FRAC_PI_2, 0.0, 0.0, 0.0, turning], -1.0).unwrap();
    let longitudes = [0, 1, 2].map(|_| {
        ray = until(&sun, &[&ray[..], &[period]].concat(), &format!("r - {p}"));
        ray[3]
    });
    let advance = longitudes[2] - longitudes[0] - 2.0 * PI;
    assert_close(&[advance / (6.0 * PI * SUN / p)], &[1.0], 1e-5);
    assert_close(&[advance * orbits_in_a_century * ARCSECONDS], &[42.98], 0.005);
}

/// Einstein's 4M/R, and (15π/4 − 4)(M/R)² at the second order, for the least distance R.
#[test]
fn the_sun_bends_light_at_its_limb_by_1_75_seconds() {
    let (sun, radius) = (schwarzschild(SUN), 6.957e8);
    let row = sun.with_norm(&[0.0, radius, FRAC_PI_2, 0.0, 0.0, 0.0, 1.0 / radius, 1e6 * radius], 0.0);
    let end = sun.direct(&row.unwrap()).unwrap();
    let bending = 2.0 * (end[3] + (end[1] * end[7]).atan2(end[5]) - FRAC_PI_2);
    assert_close(&[bending], &[4.0 * SUN / radius + (3.75 * PI - 4.0) * (SUN / radius).powi(2)], 1e-13);
    assert_close(&[bending * ARCSECONDS], &[1.75], 0.005);
}

#[test]
fn light_circles_at_three_times_the_mass_and_nowhere_near() {
    let hole = schwarzschild(1.0);
    let launch =
        |r: f64, turns: f64| hole.with_norm(&[0.0, r, FRAC_PI_2, 0.0, 0.0, 0.0, 1.0, 2.0 * PI * turns], 0.0);
    let end = hole.direct(&launch(3.0, 1.0).unwrap()).unwrap();
    assert_close(&end[..4], &[2.0 * PI * 27f64.sqrt(), 3.0, FRAC_PI_2, 2.0 * PI], 1e-11);
    until(&hole, &launch(3.0 - 1e-9, 10.0).unwrap(), "captured");
    until(&hole, &launch(3.0 + 1e-9, 10.0).unwrap(), "r - 10");
}

/// A start at the inner and the northern turning point of the orbit that `kerrgeopy` 0.9.3 calls
/// `StableOrbit(a=0.9, p=7, e=0.4, x=cos(π/5))`. That package solves it by elliptic functions.
const ORBIT: [f64; 8] =
    [0.0, 5.0, 0.9424777960769379, 0.0, 1.4979266523035182, 0.0, 0.0, 0.16656486995474812];

#[test]
fn a_bound_orbit_is_that_of_kerrgeopy() {
    // Its `trajectory()` at the Mino time 7.3.
    let known = [571.8254738964417, 11.461271923994191, 2.0989125765721024, 24.603471748654325];
    let end = until(&kerr(), &[&ORBIT[..], &[1000.0]].concat(), &format!("t - {}", known[0]));
    assert_close(&end[..4], &known, 1e-11);
}

/// No symmetry of the metric gives this constant, so the equations know nothing of it.
#[test]
fn carters_constant_is_conserved_over_a_hundred_orbits() {
    let kerr = kerr();
    let carter = |ray: &Vec<f64>| {
        let g = kerr.metric(&ray[..4]).unwrap();
        let momentum = |i: usize| (0..4).map(|j| g[4 * i + j] * ray[4 + j]).sum::<f64>();
        let (sine, cosine) = ray[2].sin_cos();
        momentum(2).powi(2)
            + cosine.powi(2) * (0.81 * (1.0 - momentum(0).powi(2)) + (momentum(3) / sine).powi(2))
    };
    let rays = kerr.direct_points(&[&ORBIT[..], &[13_000.0]].concat(), 50).unwrap();
    assert!(rays[49][3] > 200.0 * PI);
    // The value is the `Q` of `kerrgeopy`.
    assert_close(&Vec::from_iter(rays.iter().map(carter)), &[3.296814125578495; 50], 1e-11);
}

/// Light in a flat universe of dust covers the comoving distance 3·(∛t − 1), and its frequency falls as 1/a.
#[test]
fn light_is_reddened_as_the_universe_expands() {
    let universe = space(include_str!("../../../metrics/flrw.toml"));
    let end = until(&universe, &[1.0, 1.0, 1.0, 0.0, 1.0, 1.0, 0.0, 0.0, 100.0], "t - 8");
    assert_close(&[end[1], end[4]], &[4.0, 0.25], 1e-13);
}

#[test]
fn a_horizon_a_pole_and_an_impossible_norm_are_errors_that_say_where() {
    let file = include_str!("../../../metrics/schwarzschild.toml");
    let (bounded, bare) = (space(file), space(&file.replace("domain =", "# domain =")));
    let fall = bounded.with_norm(&[0.0, 4.0, 1.0, 0.0, 0.0, 0.0, 0.0, 100.0], -1.0).unwrap();
    let at_rest = |r: f64, theta: f64| [0.0, r, theta, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0];
    for (outcome, words) in [
        (bare.direct(&fall), "r = 2.0, theta = 1.0"),
        (bounded.direct(&fall), "r = 2.0, theta = 1.0"),
        (bounded.direct(&at_rest(1.0, 1.0)), "`r > 2*M` does not hold"),
        (bare.direct(&at_rest(2.0, 1.0)), "degenerate or not finite at the given point"),
        (bare.direct(&at_rest(5.0, 0.0)), "degenerate or not finite at the given point"),
        (bare.christoffel(&[0.0, 5.0, 0.0, 0.0]), "degenerate"),
        (bare.coefficients(&[0.0, 2.0, 1.0, 0.0]), "degenerate"),
        (bare.with_norm(&[0.0, 5.0, 1.0, 0.0, 0.0, 0.0, 0.0], 1.0), "no velocity"),
    ] {
        let error = outcome.unwrap_err();
        assert!(error.message().contains(words), "{error}");
    }
}
