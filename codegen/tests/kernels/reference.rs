//! The reference against known answers, and the interpreter against the reference.

use std::f64::consts::{FRAC_PI_2, PI};

use boaga_codegen::{Error, Interpreter, Reference, Surface, Trial};

use crate::{LENS, assert_close, chart, kerr};

fn space(coordinates: &str, text: &str) -> Surface {
    Surface::parse(
        "test.toml",
        &format!("coordinates = {:?}\n{text}", Vec::from_iter(coordinates.split(' '))),
    )
    .unwrap()
}

fn both(surface: &Surface) -> (Interpreter, Reference) {
    (Interpreter::new(surface).unwrap(), Reference::new(surface).unwrap())
}

#[test]
fn luneburgs_lens_brings_parallel_rays_to_one_point() {
    let (kernel, reference) = both(&chart(LENS));
    for height in [0.3, -0.9, 1e-5_f64] {
        // The far point of the rim is on the axis, where the ray leaves the lens by a second crease.
        let row = [-3.0, height, 0.0, 7.0];
        let focus = reference.direct_until(&row, &["screen", "v"]).unwrap();
        assert_close(&focus.end, &[1.0, 0.0, -height.asin()], 2e-16);
        assert_eq!((focus.length, focus.event), (3.0 + FRAC_PI_2, Some(1)));
        assert_close(&kernel.direct(&row).unwrap(), &reference.direct(&row).unwrap(), 1e-13);
    }
}

#[test]
fn a_path_goes_over_any_crease_as_in_the_reference() {
    let factors = [
        "1 + abs(u)",
        "min(2, 1 + u^2, 3 + v)",
        "2 + abs(sin(3*u))*abs(v)",
        "1 + abs(u)^2.5",
        "1 + abs(u - 0.1)^1.5",
    ];
    for factor in factors {
        let (kernel, reference) = both(&chart(&format!("ds2 = '({factor})*(du^2 + dv^2)'")));
        for row in [[-1.2, -0.3, 0.4, 3.0], [0.0, 0.0, 0.3, -1.0]] {
            let exact = reference.direct(&row).unwrap_or_else(|error| panic!("{factor}: {error}"));
            assert_close(&kernel.direct(&row).unwrap(), &exact, 1e-13);
        }
    }
}

#[test]
fn the_reference_loses_no_digit_at_a_power_of_a_modulus() {
    // Along v = 0 the length is ∫ (1 + |u|^2.5) du, which is 2 + 2/3.5 from −1 to 1.
    let reference = Reference::new(&chart("ds2 = '(1 + abs(u)^2.5)^2*du^2 + dv^2'")).unwrap();
    assert_eq!(reference.direct_until(&[-1.0, 0.0, 0.0, 9.0], &["u - 1"]).unwrap().length, 18.0 / 7.0);

    let (kernel, reference) =
        both(&space("x y z", "implicit = 'abs(x/1.5)^2.5 + abs(y)^2.5 + abs(z/0.7)^2.5 - 1'"));
    let point = [-0.8289029516215638, 0.25421962756515404, 0.6207080773402579];
    let direction = [-0.8734528405460991, -0.4629740986618885, -0.15078169421439355];
    let row = [&point[..], &direction, &[1.3966804746507802]].concat();
    let exact = reference.direct(&row).unwrap();
    // From an 80-bit integration.
    assert_close(&exact[..3], &[-1.409460183, -0.361987528, -0.234997561], 1e-9);
    assert_close(&kernel.direct(&row).unwrap(), &exact, 1e-13);
}

#[test]
fn events_stop_the_interpreter_where_they_stop_the_reference() {
    let (kernel, reference) = both(&chart("ds2 = 'du^2 + cos(u)^2*dv^2'"));
    let cases: [(&[&str], [f64; 4], Option<usize>); 8] = [
        // A zero at the start does not count, nor one that only rounding has moved off it.
        (&["u"], [0.0, 0.0, 0.7, 9.0], Some(0)),
        (&["u - 1/3"], [1.0 / 3.0, 0.0, 0.7, 9.0], Some(0)),
        (&["v - 2", "u + 0.1"], [0.0, 0.0, 0.7, -9.0], Some(1)),
        (&["2*v - 2", "v - 1"], [0.0, 0.0, 0.7, 9.0], Some(0)),
        (&["abs(u) + abs(v) - 1"], [0.2, -0.1, 2.5, 9.0], Some(0)),
        (&["sqrt(u^2 + v^2) - 1"], [-0.5, 0.0, 0.0, 2.0], Some(0)),
        // The path's highest latitude is 0.5.
        (&["u - 0.4999"], [0.0, 0.0, FRAC_PI_2 - 0.5, 3.0], Some(0)),
        (&["u - 0.5001"], [0.0, 0.0, FRAC_PI_2 - 0.5, 3.0], None),
    ];
    for (events, row, event) in cases {
        let exact =
            reference.direct_until(&row, events).unwrap_or_else(|error| panic!("{events:?}: {error}"));
        let found = kernel.direct_until(&[row], &kernel.events(events).unwrap()).remove(0).unwrap();
        assert_eq!((found.event, exact.event), (event, event), "{events:?}");
        assert_close(
            &[found.end, vec![found.length]].concat(),
            &[exact.end, vec![exact.length]].concat(),
            1e-13,
        );
    }
    assert_eq!(reference.direct_until(&[0.0, 0.0, 0.7, 9.0], &["u"]).unwrap().length, PI);
}

#[test]
fn a_path_fails_as_and_where_it_does_in_the_reference() {
    let cases = [
        (chart(LENS), vec![0.0, 0.0, 1.0, 9.0], "leaves the domain", 1e-13),
        (chart(LENS), vec![0.0, 5.0, 1.0, 1.0], "is outside the domain", 0.0),
        (chart("ds2 = '(2 + sign(u))*(du^2 + dv^2)'"), vec![-1.0, 0.0, 0.3, 3.0], "the metric jumps", 1e-13),
        (
            space("x y z", "implicit = 'z - abs(x)'"),
            vec![-1.0, 0.0, 1.0, 1.0, 1.0, -1.0, 3.0],
            "the metric jumps",
            1e-13,
        ),
        (chart("ds2 = 'du^2 + (1 - u)*dv^2'"), vec![0.0, 0.0, 0.0, 3.0], "the chart ends", 1e-5),
        (chart("ds2 = 'u*du^2 + dv^2'"), vec![-1.0, 0.0, 0.3, 0.1], "not positive definite", 0.0),
        (kerr(), vec![0.0, 5.0, 0.0, 0.0, 1.0, 0.0, 0.1, 0.0, 1.0], "degenerate", 0.0),
    ];
    let reached =
        |error: &Error| error.message().rsplit_once("s = ").map_or(0.0, |(_, s)| s.parse().unwrap());
    for (surface, row, cause, tolerance) in cases {
        let (kernel, reference) = both(&surface);
        let [found, exact] = [kernel.direct(&row), reference.direct(&row)].map(Result::unwrap_err);
        assert!(found.message().contains(cause) && exact.message().contains(cause), "{found}; {exact}");
        assert_close(&[reached(&found)], &[reached(&exact)], tolerance);
    }
}

#[test]
fn a_vector_keeps_its_angle_to_a_great_circle() {
    // From the equator to the highest latitude, the north and the east turn by the complement of the azimuth.
    let reference = Reference::with_velocities(&chart("ds2 = 'du^2 + cos(u)^2*dv^2'")).unwrap();
    let top = reference.direct_until(&[0.0, 0.0, 3.0, 4.0, 4.0, -3.0, 1.0], &["v - pi/2"]).unwrap();
    assert_close(&top.end, &[0.75_f64.atan(), FRAC_PI_2, 0.0, 6.25, 5.0, 0.0], 1e-16);
    assert_eq!(top.length, PI / 10.0);
}

#[test]
fn an_orbit_with_its_vectors_and_points_meets_the_reference() {
    let (kernel, reference) = both(&kerr());
    let given = [0.0, 10.0, 1.2, 0.0, 0.0, 0.015, 0.033, 0.1, 0.05, 0.0, -0.05, 1.0, 0.0, 0.0, 0.0, 60.0];
    let row = reference.with_norm(&given, -1.0).unwrap();
    assert_close(&kernel.with_norm(&given, -1.0).unwrap(), &row, 1e-15);
    assert!(reference.with_norm(&given, 1.0).unwrap_err().message().contains("no velocity"));
    assert_close(&kernel.metric(&row[..4]).unwrap(), &reference.metric(&row[..4]).unwrap(), 1e-13);
    assert_close(&kernel.christoffel(&row[..4]).unwrap(), &reference.christoffel(&row[..4]).unwrap(), 1e-14);

    let points = reference.direct_points(&row, 5).unwrap();
    assert_close(&kernel.direct_points(&row, 5).unwrap().concat(), &points.concat(), 1e-12);
    assert_close(&points[0], &row[..16], 1e-30);
    let (g, v) = (reference.metric(&points[4][..4]).unwrap(), &points[4][4..8]);
    assert_close(&[(0..16).map(|i| g[i] * v[i / 4] * v[i % 4]).sum()], &[-1.0], 1e-15);
}

#[test]
fn special_functions_meet_the_reference_along_a_path() {
    for ds2 in [
        "trigamma(u)*du^2 + trigamma(v)*dv^2 - trigamma(u + v)*(du + dv)^2",
        "(4 + erf(u - v) + cbrt(u)*lgamma(v))*du^2 + (4 + atan2(v, u - 2.1) + log10(u) + digamma(v))*dv^2",
    ] {
        let ((kernel, reference), row) = (both(&chart(&format!("ds2 = '{ds2}'"))), [2.0, 3.0, 0.7, 1.5]);
        assert_close(&kernel.direct(&row).unwrap(), &reference.direct(&row).unwrap(), 1e-12);
    }
    // Where ds = d lgamma(u), the length from 3 to 5 is ln(4!/2!).
    let reference = Reference::new(&chart("ds2 = 'digamma(u)^2*du^2 + dv^2'")).unwrap();
    assert_eq!(reference.direct_until(&[3.0, 0.0, 0.0, 9.0], &["u - 5"]).unwrap().length, 12.0_f64.ln());
}

#[test]
fn a_trial_covers_events_points_norms_and_vectors() {
    let mut trial = Trial::default();
    (trial.until, trial.points) = (vec!["sin(3*u)".into()], Some(3));
    let report = trial.verify(&chart(LENS), 6).unwrap();
    assert!(report.paths == 6 && report.stopped > 0 && report.largest_error < 1e-13, "{report:?}");

    (trial.velocities, trial.norm, trial.carry) = (true, Some(0.0), 1);
    let report = trial.verify(&chart("ds2 = '-du^2 + cosh(u)^2*dv^2'"), 4).unwrap();
    assert!(report.paths == 4 && report.worst_row.len() == 6 && report.largest_error < 1e-13, "{report:?}");
    let report = boaga_codegen::verify(&kerr(), 3).unwrap();
    assert!(report.paths == 3 && report.largest_unexplained < 1e-13, "{report:?}");
}
