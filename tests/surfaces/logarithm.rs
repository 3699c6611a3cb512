//! The inverse problem with velocities.

use boaga_codegen::{Interpreter, Surface};
use fastrand::Rng;

use crate::{assert_close, common, shipped, uniform};

fn kernel(text: &str) -> Interpreter {
    Interpreter::with_velocities(&Surface::parse("test.toml", text).unwrap()).unwrap()
}

#[test]
#[ignore = "needs ../shared"]
fn the_velocities_of_paths_followed_in_80_bits_are_found_again() {
    let cases: Vec<serde_json::Value> =
        serde_json::from_str(&common::shared("cases/manifolds.json")).unwrap();
    for case in cases {
        let surface = Surface::parse("case.toml", case["toml"].as_str().unwrap()).unwrap();
        let kernel = Interpreter::with_velocities(&surface).unwrap();
        let rows = |list: &serde_json::Value| serde_json::from_value::<Vec<Vec<f64>>>(list.clone()).unwrap();
        let length = case["length"].as_f64().unwrap() * case["near"]["share"].as_f64().unwrap();
        for (start, end) in rows(&case["starts"]).iter().zip(rows(&case["near"]["ends"])) {
            let n = end.len();
            let line = kernel.inverse(&[&start[..n], &end].concat()).unwrap();
            let velocity: Vec<f64> = line.start[n..].iter().map(|v| v / length).collect();
            assert_close(&velocity, &start[n..2 * n], 1e-12);
        }
    }
}

#[test]
fn hyperbolic_space_has_its_closed_form_distance_however_far() {
    let space = kernel("coordinates = ['x', 'y', 'z']\nds2 = '(dx^2 + dy^2 + dz^2)/z^2'");
    let random = &mut Rng::with_seed(1);
    for _ in 0..10 {
        let [p, q] = [(); 2].map(|()| {
            [
                uniform(random, -50.0, 50.0),
                uniform(random, -50.0, 50.0),
                10f64.powf(uniform(random, -3.0, 3.0)),
            ]
        });
        let chord = (p[0] - q[0]).hypot(p[1] - q[1]).hypot(p[2] - q[2]);
        let line = space.inverse(&[p, q].concat()).unwrap_or_else(|error| panic!("{p:?} {q:?}: {error}"));
        assert_close(&[line.distance], &[2.0 * (chord / (4.0 * p[2] * q[2]).sqrt()).asinh()], 1e-10);
    }
}

#[test]
fn the_interval_of_flat_spacetime_is_found_in_null_and_polar_coordinates() {
    let flat = kernel("coordinates = ['u', 'w', 'r', 'a']\nds2 = '-du*dw + dr^2 + r^2*da^2'");
    // The square of the distance in the plane is 3, so these are timelike, null and spacelike.
    for w in [4.0, 1.5, 0.2] {
        let line = flat.inverse(&[0.0, 0.0, 1.0, 0.0, 2.0, w, 2.0, std::f64::consts::FRAC_PI_3]).unwrap();
        assert_close(&[line.distance.powi(2)], &[(3.0 - 2.0 * w).abs()], 1e-13);
        assert_close(&line.start[4..], &[2.0, w, 0.0, 3f64.sqrt()], 1e-14);
        assert_close(&flat.direct(&[&line.start[..], &[1.0]].concat()).unwrap(), &line.end, 1e-13);
    }
}

#[test]
fn a_surface_has_the_same_line_by_direction_and_by_velocity() {
    let (torus, row) = (shipped("torus", &[]), [0.3, 0.0, 1.2, 0.9]);
    let kernels = [Interpreter::new(&torus).unwrap(), Interpreter::with_velocities(&torus).unwrap()];
    let [directed, moving] = kernels.map(|kernel| {
        let line = kernel.inverse(&row).unwrap();
        let points = kernel.line_points(&line, 5).unwrap();
        points.iter().flat_map(|ray| [ray[0], ray[1]]).chain([line.distance]).collect::<Vec<_>>()
    });
    assert_close(&directed, &moving, 1e-14);
}

#[test]
fn points_that_coincide_are_at_rest_and_bad_ones_are_refused() {
    let polar = kernel("coordinates = ['r', 'a']\nds2 = 'dr^2 + r^2*da^2'\ndomain = ['r > 0.5']");
    assert_eq!(polar.inverse(&[1.0, 2.0, 1.0, 2.0]).unwrap().start, [1.0, 2.0, 0.0, 0.0]);
    let message = |row: [f64; 4]| polar.inverse(&row).unwrap_err().to_string();
    assert!(message([1.0, 0.0, 0.2, 0.0]).contains("outside the domain"));
    assert!(message([1.0, 0.0, 1.0, 2.5]).contains("leaves the domain"));
    assert!(message([1.0, 0.0, 1.0, 4.0]).contains("did not converge"));
    assert!(message([1.0, 0.0, f64::NAN, 0.0]).contains("not finite"));
}
