//! Paths by their velocity in any dimension, and what a space has at a point.

use std::f64::consts::PI;

use boaga_codegen::{Interpreter, Surface};
use serde_json::Value;

use crate::{assert_close, chart};

fn space(text: &str) -> Interpreter {
    Interpreter::with_velocities(&Surface::parse("test.toml", text).unwrap()).unwrap()
}

/// All the numbers of nested lists.
fn numbers(value: &Value) -> Vec<f64> {
    value
        .as_array()
        .map_or_else(|| vec![value.as_f64().unwrap()], |list| list.iter().flat_map(numbers).collect())
}

#[test]
#[ignore = "needs ../shared"]
fn paths_transport_and_events_are_those_of_the_shared_cases() {
    let cases: Vec<Value> = serde_json::from_str(&crate::common::shared("cases/manifolds.json")).unwrap();
    let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
    let mut count = 0;
    for case in &cases {
        let (space, light) = (space(case["toml"].as_str().unwrap()), &case["light"]);
        for (start, end) in list(&case["starts"]).iter().zip(&list(&case["ends"])) {
            let row = [numbers(start), numbers(&case["length"])].concat();
            assert_close(&space.direct(&row).unwrap(), &numbers(end), 1e-11);
            count += 1;
        }
        for (i, start) in list(&light["starts"]).iter().enumerate() {
            let events = space.events(&[light["until"].as_str().unwrap()]).unwrap();
            let stopped =
                space.direct_until(&[[numbers(start), vec![1e3]].concat()], &events).remove(0).unwrap();
            assert_close(&stopped.end, &numbers(&light["ends"][i]), 1e-11);
            assert_close(&[stopped.length], &numbers(&light["lengths"][i]), 1e-11);
            count += 1;
        }
        if let Some(known) = case.get("curvature") {
            let symbols = space.christoffel(&numbers(&known["point"])).unwrap();
            assert_close(&symbols, &numbers(&known["christoffel"]), 1e-14);
        }
    }
    assert_eq!(count, 16);
}

/// The vector turns by the area that the loop holds: the sum of the angles less π (Girard).
#[test]
fn a_vector_carried_round_a_triangle_on_a_sphere_turns_by_its_area() {
    let sphere = space("coordinates = ['phi', 'lambda']\nds2 = 'dphi^2 + cos(phi)^2*dlambda^2'");
    // An equilateral triangle has the angle A with cos A = cos a/(1 + cos a), for the side a.
    let side = 1.1f64;
    let angle = (side.cos() / (1.0 + side.cos())).acos();
    let mut ray = vec![0.0, 0.0, 0.0, 1.0, 0.0, 1.0];
    for _ in 0..3 {
        ray = sphere.direct(&[&ray[..], &[side]].concat()).unwrap();
        let heading = ray[2].atan2(ray[3] * ray[0].cos()) + PI - angle;
        (ray[2], ray[3]) = (heading.sin(), heading.cos() / ray[0].cos());
    }
    let area = 3.0 * angle - PI;
    assert_close(&ray, &[0.0, 0.0, 0.0, 1.0, area.sin(), area.cos()], 1e-14);
}

/// The covariance matrices S = [[a, b], [b, c]], with ds² = tr(S⁻¹ dS S⁻¹ dS).
const COVARIANCES: &str = "coordinates = ['a', 'b', 'c']
    ds2 = '((c*da - b*db)^2 + 2*(c*db - b*dc)*(a*db - b*da) + (a*dc - b*db)^2)/(a*c - b^2)^2'";

/// The distance is the root of the sum of ln²λ, over the eigenvalues λ of S₁⁻¹S₂.
fn between_covariances(one: &[f64], other: &[f64]) -> f64 {
    let determinant = |s: &[f64]| s[0] * s[2] - s[1] * s[1];
    let mean = (one[2] * other[0] - 2.0 * one[1] * other[1] + one[0] * other[2]) / determinant(one) / 2.0;
    let gap = (mean * mean - determinant(other) / determinant(one)).sqrt();
    (mean + gap).ln().hypot((mean - gap).ln())
}

#[test]
fn a_path_of_unit_speed_covers_the_known_distance_between_covariance_matrices() {
    let (space, start) = (space(COVARIANCES), [2.0, 0.6, 1.0]);
    for length in [0.5, 3.0] {
        let row = space.with_norm(&[&start[..], &[-0.2, 0.3, length]].concat(), 1.0).unwrap();
        assert_close(&[between_covariances(&start, &space.direct(&row).unwrap())], &[length], 1e-12);
    }
}

#[test]
fn a_surface_has_the_same_path_by_its_direction_as_by_its_velocity() {
    for text in [
        "ds2 = 'du^2 + (3 + cos(u))^2*dv^2'",
        "ds2 = '(2 + u^2)*du^2 + 2*sin(u*v)*du*dv + (3 + cos(v))*dv^2'",
        "embedding = ['u', 'v', 'u*v/2 + exp(-u^2)']",
    ] {
        let by_angle = Interpreter::new(&chart(text)).unwrap();
        let by_velocity = Interpreter::with_velocities(&chart(text)).unwrap();
        // θ counts from the line of the first coordinate (Boaga, eq. 16).
        let with_velocity = |ray: &[f64]| {
            let (g, (sine, cosine)) = (by_angle.metric(&ray[..2]).unwrap(), ray[2].sin_cos());
            let across = sine * (g[0] / (g[0] * g[3] - g[1] * g[1])).sqrt();
            vec![ray[0], ray[1], cosine / g[0].sqrt() - g[1] / g[0] * across, across]
        };
        let row = [0.3, -0.4, 0.9, 6.0];
        let end = by_velocity.direct(&[&with_velocity(&row)[..], &row[3..]].concat()).unwrap();
        assert_close(&end, &with_velocity(&by_angle.direct(&row).unwrap()), 1e-13);
    }
}

/// The Taylor polynomial of each variable, from the coefficients at `start` and the `components` times s.
fn series(space: &Interpreter, start: &[f64], point: &[f64], components: &[f64]) -> Vec<f64> {
    let (terms, coefficients) = (space.coefficient_powers(), space.coefficients(point).unwrap());
    let term = |(powers, coefficient): (&Vec<usize>, &f64)| {
        let product: f64 = components.iter().zip(powers).map(|(x, &n)| x.powi(n as i32)).product();
        coefficient * product / (1..=powers.iter().sum()).product::<usize>() as f64
    };
    let sum = |(own, x): (&[f64], &f64)| x + terms.iter().zip(own).map(term).sum::<f64>();
    coefficients.chunks(terms.len()).zip(start).map(sum).collect()
}

/// A step solves the equations of the momentum on numbers, and so shares no formula with the coefficients.
#[test]
fn the_coefficients_at_a_point_sum_to_a_step_of_the_fourth_order() {
    let logistic = "coordinates = ['x', 'y', 'z']
        ds2 = '(1 + 1/(1 + exp(x - y)))*dx^2 + abs(z - 4)^1.5*dy^2 + tanh(x)*dy*dz + 2*dz^2'";
    for (text, ray) in [
        (include_str!("../../../metrics/kerr.toml"), &[0.1, 4.0, 1.1, 0.2, 1.5, -0.7, 0.2, 0.3][..]),
        (include_str!("../../../metrics/three_sphere.toml"), &[0.6, 0.2, 0.3, 0.5, -0.7, 0.9]),
        (COVARIANCES, &[2.0, 0.6, 1.0, 0.5, -0.2, 0.3]),
        (logistic, &[0.6, 0.2, 0.3, 0.5, -0.7, 0.9]),
    ] {
        let (space, (point, velocity)) = (space(text), ray.split_at(ray.len() / 2));
        let end = space.step(&[ray, &[1.0]].concat(), 4).unwrap().unwrap();
        assert_close(&series(&space, point, point, velocity), &end[..point.len()], 1e-14);
    }
    let torus = Interpreter::new(&chart("ds2 = 'du^2 + (3 + cos(u))^2*dv^2'")).unwrap();
    let ray = [0.3, 0.1, 0.9f64];
    let end = torus.step(&[&ray[..], &[1.0]].concat(), 4).unwrap().unwrap();
    assert_close(&series(&torus, &ray, &ray[..2], &[ray[2].cos(), ray[2].sin()]), &end, 1e-14);
}

/// Flat space in coordinates that all mix, so that a geodesic is a straight line in the embedding.
#[test]
fn a_dense_metric_of_eight_coordinates_has_straight_lines() {
    let names = Vec::from_iter((0..8).map(|i| format!("x{i}")));
    let weight = |i: usize, j: usize| (1 + (i + 2) * (j + 3) % 7) as f64 / 8.0;
    let mixture = |i: usize| Vec::from_iter((0..8).map(|j| format!("{}*x{j}", weight(i, j)))).join(" + ");
    let embedding = Vec::from_iter((0..8).map(|i| format!("x{i} + sin({})/8", mixture(i))));
    let space = space(&format!("coordinates = {names:?}\nembedding = {embedding:?}"));

    let mixed = |i: usize, x: &[f64]| (0..8).map(|j| weight(i, j) * x[j]).sum::<f64>();
    let after = |ray: &[f64], s: f64| {
        let rate = |i: usize| ray[8 + i] + mixed(i, ray).cos() * mixed(i, &ray[8..]) / 8.0;
        Vec::from_iter((0..8).map(|i| ray[i] + mixed(i, ray).sin() / 8.0 + s * rate(i)))
    };
    let ray = Vec::from_iter((0..16).map(|i| f64::from(i).sin() / 2.0));
    let end = space.direct(&[&ray[..], &[2.0]].concat()).unwrap();
    assert_close(&after(&end, 0.0), &after(&ray, 2.0), 1e-13);
    let step = space.step(&[&ray[..], &[1.0]].concat(), 4).unwrap().unwrap();
    assert_close(&series(&space, &ray, &ray[..8], &ray[8..]), &step[..8], 1e-13);
}
