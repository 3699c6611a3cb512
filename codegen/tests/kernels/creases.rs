//! Paths across the creases of `abs`, `min` and `max`, and up to the edges of a chart.

use std::f64::consts::FRAC_PI_2;

use boaga_codegen::{Error, Interpreter, Surface};

use crate::{assert_close, chart, metric};

pub const LUNEBURG: &str = "max(1, 2 - u^2 - v^2)*(du^2 + dv^2)";

/// The length at which a path failed.
#[track_caller]
fn reached(error: &Error, cause: &str) -> f64 {
    assert!(error.message().contains(cause), "{error}");
    error.message().rsplit_once("s = ").unwrap().1.parse().unwrap()
}

#[test]
fn a_luneburg_lens_brings_parallel_rays_to_one_point_of_its_rim() {
    let heights: Vec<f64> = (-39..40).map(|i| f64::from(i) / 40.0).chain([0.999, -0.99999]).collect();
    let rows: Vec<[f64; 4]> = heights.iter().map(|&b| [-3.0, b, 0.0, 3.0 + FRAC_PI_2]).collect();
    let lens = metric(LUNEBURG);
    for (row, end) in rows.iter().zip(lens.direct_batch(&rows)) {
        let end = end.unwrap();
        assert_eq!(end, lens.direct(row).unwrap());
        assert_close(&end, &[1.0, 0.0, -row[1].asin()], 1e-14 / (1.0 - row[1] * row[1]).sqrt());
    }
}

#[test]
fn a_ray_leaves_a_luneburg_lens_in_a_straight_line() {
    let (b, beyond) = (0.6, 5.0);
    let end = metric(LUNEBURG).direct(&[-3.0, b, 0.0, 3.0 + FRAC_PI_2 + beyond]).unwrap();
    assert_close(&end, &[1.0 + beyond * 0.8, -beyond * b, -b.asin()], 1e-13);
}

#[test]
fn a_ray_keeps_snells_invariant_through_many_creases() {
    let speed = |v: f64| 1.0 + v.abs().min(2.0);
    let channel = metric("(du^2 + dv^2)/(1 + min(abs(v), 2))^2");
    for theta in [0.1, 0.7, 1.2, 1.5] {
        let end = channel.direct(&[0.0, 0.0, theta, 40.0]).unwrap();
        assert_close(&[end[2].cos() / speed(end[1])], &[theta.cos()], 1e-13);
    }
}

#[test]
fn a_path_gets_across_a_power_of_a_modulus() {
    let text = "coordinates = ['x', 'y', 'z']\nimplicit = 'abs(x/1.5)^2.5 + abs(y)^2.5 + abs(z/0.7)^2.5 - 1'";
    let point = [-0.8289029516215638, 0.25421962756515404, 0.6207080773402579];
    let direction = [-0.8734528405460991, -0.4629740986618885, -0.15078169421439355];
    let kernel = Interpreter::new(&Surface::parse("egg", text).unwrap()).unwrap();
    let end = kernel.direct(&[&point[..], &direction, &[1.3966804746507802]].concat()).unwrap();
    // From an 80-bit integration.
    assert_close(&end[..3], &[-1.409460183, -0.361987528, -0.234997561], 1e-9);
}

#[test]
fn a_path_stops_where_the_metric_jumps() {
    let error = metric("(2 + abs(u)/u)*(du^2 + dv^2)").direct(&[-2.0, 0.0, 0.0, 5.0]).unwrap_err();
    assert_close(&[reached(&error, "the metric jumps")], &[2.0], 1e-12);
}

#[test]
fn a_path_into_the_edge_of_a_root_says_that_the_chart_ends() {
    let of_revolution = |height: &str| {
        Interpreter::new(&chart(&format!("embedding = ['u*cos(v)', 'u*sin(v)', '{height}']"))).unwrap()
    };
    let error = of_revolution("2*sqrt(2*(u - 2))").direct(&[4.0, 0.0, 3.0, 10.0]).unwrap_err();
    // The integral of √(u/(u − 2)/(1 − L²/u²)) from 2 to 4, with Clairaut's constant L = 4 sin 3.
    assert_close(&[reached(&error, "the chart ends")], &[4.708923], 1e-4);
    let error = of_revolution("90*sqrt(1 - u^2/150^2)").direct(&[100.0, 0.0, 0.3, 200.0]).unwrap_err();
    assert!(error.message().starts_with("at u = 150.0,") && reached(&error, "the chart ends") < 200.0);
}

#[test]
fn a_steep_edge_far_away_does_not_overflow() {
    let logistic = "1/(1 + exp((sqrt(u^2 + v^2) - 1)/0.01))";
    for edge in [logistic, "(1 - tanh((sqrt(u^2 + v^2) - 1)/0.02))/2"] {
        let end = metric(&format!("(1 + 0.5*{edge})^2*(du^2 + dv^2)")).direct(&[-9.0, 0.5, 0.0, 18.0]);
        // From an 80-bit integration.
        assert_close(&end.unwrap()[..2], &[7.561232022958434, -2.3570487256101433], 1e-12);
    }
}

#[test]
fn leaving_the_domain_is_an_error_that_says_where() {
    let disk =
        Interpreter::new(&chart("ds2 = 'du^2 + dv^2'\ndomain = ['u > -9', 'u^2 + v^2 < 25']")).unwrap();
    let error = disk.direct(&[0.0, 3.0, 0.0, 7.0]).unwrap_err();
    assert_close(&[reached(&error, "at u = 4.0, v = 3.0, on the edge of `u^2 + v^2 < 25`")], &[4.0], 1e-13);
    assert!(disk.direct(&[6.0, 0.0, 0.0, 1.0]).unwrap_err().message().contains("outside the domain"));
    assert_close(&disk.direct(&[0.0, 3.0, 0.0, 4.0]).unwrap(), &[4.0, 3.0, 0.0], 1e-15);
}

#[test]
fn a_path_gets_into_and_out_of_a_clamped_power() {
    let [clamped, spelled] = ["max(0, 1 - u^2)^2.5", "max(0, 1 - u^2)^2*abs(1 - u^2)^0.5"]
        .map(|bump| metric(&format!("(1 + {bump})*(du^2 + dv^2)")).direct(&[-2.0, 0.0, 0.3, 6.0]).unwrap());
    assert_close(&clamped, &spelled, 1e-12);
    // By Snell's law it leaves in the direction in which it came.
    assert_close(&clamped[2..], &[0.3], 1e-12);
}
