//! Paths of the kinds that break Taylor integrators.

use std::f64::consts::{FRAC_PI_2, PI};

use boaga_codegen::{Interpreter, Surface};

use crate::{assert_close, chart, metric};

#[test]
fn a_bump_far_from_the_start_is_not_stepped_over() {
    // From an 80-bit integration with bounded steps.
    let end = metric("(1 + exp(-u^2 - v^2))*(du^2 + dv^2)").direct(&[-12.0, 0.5, 0.0, 24.0]).unwrap();
    assert_close(&end, &[10.411119859050045, -3.960819003308537, -0.4084345138723116], 1e-12);
}

#[test]
fn no_kind_of_feature_is_stepped_over() {
    let features = ["exp(-u^2 - v^2)", "exp(-u^4 - v^4)", "1/cosh(2*u + v)", "1/(1 + u^2 + v^2)^12"];
    let more = [
        "(1 - tanh(u^2 + v^2))",
        "(tanh(4*u + v + 2) - tanh(4*u - 2))",
        "2^(-u^2 - v^2)",
        "1/(1 + (u + v)^40)",
    ];
    for feature in features.into_iter().chain(more) {
        let kernel = metric(&format!("(2 + {feature})*(du^2 + dv^2)"));
        for far in [12.0, 40.0_f64] {
            // Pieces this short cannot miss the feature.
            let piece = |ray: Vec<f64>, _| kernel.direct(&[&ray[..], &[0.25]].concat()).unwrap();
            let in_pieces = (0..16 * far as usize).fold(vec![-far, 0.5, 0.0], piece);
            let at_once = kernel.direct(&[-far, 0.5, 0.0, 4.0 * far]);
            assert_close(&at_once.unwrap_or_else(|error| panic!("{feature}: {error}")), &in_pieces, 1e-9);
        }
    }
}

#[test]
fn a_hill_is_a_plane_where_its_height_underflows() {
    for height in ["exp(-u^2 - v^2)", "u*exp(-u^2)*exp(-2*v^2)", "exp(-u^2) - exp(-(u - 1)^2 - v^2)"] {
        let hill = Interpreter::new(&chart(&format!("embedding = ['u', 'v', '{height}']"))).unwrap();
        let [near, far] = [10.0, 1000.0].map(|d| hill.direct(&[-d, 0.5, 0.0, d + 10.0]).unwrap());
        assert_close(&far, &near, 1e-11);
        let line = hill.inverse(&[-100.0, 3.0, -40.0, 14.0]).unwrap();
        assert_close(&[line.distance], &[61.0], 1e-13);
    }
}

#[test]
fn a_power_is_finite_where_its_base_is_zero() {
    for power in ["u^2", "u^3", "u^4", "u^9", "(u*v)^2", "sin(u)^3"] {
        let kernel = metric(&format!("du^2 + (1 + {power})*dv^2"));
        let [at_zero, beside] = [0.0, 1e-14].map(|u| kernel.direct(&[u, 0.0, 0.7, 0.8]).unwrap());
        assert_close(&at_zero, &beside, 1e-13);
    }
}

#[test]
fn whole_numbers_divide_exactly() {
    let kernel =
        Interpreter::new(&chart("ds2 = '1/3*du^2 + (2 + 16/a^2)*ln(2)*dv^2'\nparameters = { a = 4 }"))
            .unwrap();
    let end = kernel.direct(&[0.0, 0.0, 0.5, 1.0]).unwrap();
    assert_close(&end, &[0.5_f64.cos() * 3f64.sqrt(), 0.5_f64.sin() / (3.0 * 2f64.ln()).sqrt(), 0.5], 1e-15);
}

#[test]
fn a_plane_in_skew_coordinates_has_straight_geodesics() {
    // x = u + v², y = v. The first coordinate's lines are parallel to the x axis.
    let end = metric("(du + 2*v*dv)^2 + dv^2").direct(&[1.0, -1.0, 0.8, 5.0]).unwrap();
    let (x, y) = (2.0 + 5.0 * 0.8_f64.cos(), -1.0 + 5.0 * 0.8_f64.sin());
    assert_close(&end, &[x - y * y, y, 0.8], 1e-13);
}

#[test]
fn a_plane_in_polar_coordinates_has_straight_geodesics() {
    let end = metric("du^2 + u^2*dv^2").direct(&[1.0, 0.0, FRAC_PI_2, 1e6]).unwrap();
    assert_close(&[end[0] / 1e6, end[1]], &[1f64.hypot(1e6) / 1e6, 1e6_f64.atan()], 1e-14);
}

#[test]
fn series_that_vanish_by_symmetry_do_not_end_a_step_early() {
    // Along v = 0 the length is ∫ (1 + u³⁰) du, and the series at 0 has no term from s² to s³⁰.
    let end = metric("(1 + u^30)^2*du^2 + dv^2").direct(&[0.0, 0.0, 0.0, 1.0 + 1.0 / 31.0]).unwrap();
    assert_close(&end, &[1.0, 0.0, 0.0], 1e-14);
}

#[test]
fn a_path_that_leaves_the_chart_says_how_far_it_got() {
    let edges =
        [("(1 - u)*du^2 + dv^2", 2.0 / 3.0), ("du^2 + (1 - u)*dv^2", 1.0), ("du^2 + (1 - u)^2*dv^2", 1.0)];
    for (ds2, length) in edges.into_iter().chain([("du^2/(1 - u^2) + dv^2", FRAC_PI_2)]) {
        let error = metric(ds2).direct(&[0.0, 0.0, 0.0, 3.0]).unwrap_err();
        let (_, reached) = error.message().split_once(" at s = ").expect(ds2);
        assert_close(&[reached.parse().unwrap()], &[length], 1e-5);
    }
}

#[test]
fn a_path_stops_at_the_rim_of_a_dome_in_any_direction() {
    let dome = Interpreter::new(&chart("embedding = ['u', 'v', 'sqrt(1 - u^2 - v^2)']")).unwrap();
    for (theta, length) in
        (0..20).flat_map(|i| [1.5709, 3.0].map(|length| (0.1 + 0.3 * f64::from(i), length)))
    {
        let error = dome.direct(&[0.0, 0.0, theta, length]).unwrap_err();
        let (_, reached) = error.message().split_once("chart at s = ").unwrap_or_else(|| panic!("{error}"));
        assert_close(&[reached.parse().unwrap()], &[FRAC_PI_2], 1e-6);
    }
}

#[test]
fn a_start_where_the_metric_is_not_positive_definite_is_refused() {
    for ds2 in
        ["u*du^2 + dv^2", "du^2 + u*dv^2", "u*(du^2 + dv^2)", "du^2 + 3*u*du*dv + dv^2", "ln(u)*du^2 + dv^2"]
    {
        let error = metric(ds2).direct(&[-1.0, 0.0, 0.3, 0.1]).unwrap_err();
        assert!(error.message().contains("not positive definite"), "{ds2}: {error}");
    }
}

#[test]
fn a_helix_is_a_geodesic_of_a_cylinder() {
    let cylinder =
        Surface::parse("tube", "coordinates = ['x', 'y', 'z']\nimplicit = 'x^2 + y^2 - 1'").unwrap();
    // The direction's normal part is dropped, and the rest normalised.
    let end =
        Interpreter::new(&cylinder).unwrap().direct(&[1.0, 0.0, 0.0, 7.0, 3.0, 4.0, 5.0 * PI / 3.0]).unwrap();
    assert_close(&end, &[-1.0, 0.0, 4.0 * PI / 3.0, 0.0, -0.6, 0.8], 1e-14);
}

#[test]
fn the_inverse_problem_converges_all_over_a_saddle() {
    let saddles = ["embedding = ['u', 'v', 'u*v']", "embedding = ['u', 'v', 'u^3 - 3*u*v^2']"];
    let random = &mut fastrand::Rng::with_seed(1);
    for kernel in saddles.map(|text| Interpreter::new(&chart(text)).unwrap()) {
        for size in [0.1, 1.0, 1.0, 3.0, 3.0, 3.0, 10.0, 10.0] {
            let row = [(); 4].map(|()| size * (2.0 * random.f64() - 1.0));
            let line = kernel.inverse(&row).unwrap_or_else(|error| panic!("{row:?}: {error}"));
            let reached = kernel.direct(&[&line.start[..], &[line.distance]].concat()).unwrap();
            assert_close(&reached[..2], &row[2..], 1e-8 * size);
            assert!(!line.passes_conjugate_point);
        }
    }
}

#[cfg(feature = "reference")]
#[test]
fn every_function_meets_the_reference() {
    let functions =
        ["sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "atanh", "exp"];
    let calls = functions.map(|name| format!("{name}(sin(u + 2*v)/2)"));
    let others =
        ["acosh(2 + u^2)", "ln(2 + sin(u*v))", "sqrt(1 + u^2)", "(2 + sin(u))^(1/3)", "(2 + sin(u))^cos(v)"];
    for term in calls.iter().map(String::as_str).chain(others) {
        let surface = chart(&format!("ds2 = '(2 + {term})*du^2 + du*dv + 2*dv^2'"));
        let report = boaga_codegen::verify(&surface, 2).unwrap();
        assert!(report.paths == 2 && report.largest_error < 1e-13, "{term}: {report:?}");
    }
}
