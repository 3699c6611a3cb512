//! The Maclaurin step and the coefficients, against each other and against the closed forms.

use std::collections::HashMap;

use boaga::surfaces::*;
use boaga_codegen::closed_forms::ClosedForms;
use boaga_codegen::{Interpreter, Surface};

use crate::{assert_close, shipped};

const START: Ray = Ray { point: [0.3, 0.45], theta: 0.9 };

#[test]
fn the_error_of_a_step_falls_at_its_order() {
    let kernel = torus::Kernel::default();
    for order in 1..=6 {
        let error = |s: f64| {
            let [near, exact] = [kernel.step(START, s, order), kernel.direct(START, s)].map(Result::unwrap);
            (near.point[0] - exact.point[0]).hypot(near.point[1] - exact.point[1])
        };
        assert_close(&[(error(0.1) / error(0.05)).log2()], &[order as f64 + 1.0], 0.25);
    }
    assert_eq!(kernel.step(START, 0.1, 21), Err(PathError::Order { highest: 20 }));
}

#[test]
fn the_coefficients_sum_to_the_step() {
    let kernel = triaxial_chart::Kernel::default();
    let (coefficients, (sin, cos)) = (kernel.coefficients(START.point).unwrap(), START.theta.sin_cos());
    let (mut end, mut weight) = (<[f64; 3]>::from(START), 1.0);
    for n in 1..=4 {
        weight *= 0.2 / n as f64;
        let forms = [coefficients.coordinate(0, n), coefficients.coordinate(1, n), coefficients.theta(n)];
        for (value, form) in end.iter_mut().zip(forms) {
            let term = |(c, j): (&f64, i32)| c * cos.powi(n as i32 - j) * sin.powi(j);
            *value += weight * form.unwrap().iter().zip(0..).map(term).sum::<f64>();
        }
    }
    assert_close(&end, &<[f64; 3]>::from(kernel.step(START, 0.2, 4).unwrap()), 1e-15);
    assert_eq!((coefficients.theta(5), coefficients.coordinate(2, 1)), (None, None));
}

/// The value of an expression in the input syntax, with numbers for its names.
fn value(expression: &str, names: &HashMap<&str, f64>) -> f64 {
    let is_break = |c: char| !c.is_alphanumeric() && c != '_';
    let numbered = |piece: &str| {
        let word = piece.trim_end_matches(is_break);
        names.get(word).map_or(piece.into(), |value| format!("({value:?}){}", &piece[word.len()..]))
    };
    let probe = "coordinates = ['u', 'v']\nembedding = ['u', 'v', 'height']\nparameters = { height = 0 }";
    let mut plane = Surface::parse("probe", probe).unwrap();
    plane.set("height", &expression.split_inclusive(is_break).map(numbered).collect::<String>()).unwrap();
    Interpreter::new(&plane).unwrap().position(&[0.0, 0.0]).unwrap()[2]
}

#[track_caller]
fn assert_closed_forms<const D: usize, const C: usize>(
    name: &str,
    order: usize,
    values: &[(&str, f64)],
    kernel: Coefficients<D, C>,
) {
    let surface = shipped(name, &[]);
    let json: serde_json::Value =
        serde_json::from_str(&ClosedForms::derive(&surface, order).unwrap().to_json().unwrap()).unwrap();
    let (names, mut expected) = (values.iter().copied().collect(), HashMap::new());
    for entry in json["coefficients"].as_array().unwrap() {
        let variable = surface.coordinates().iter().position(|&x| entry["of"] == x).unwrap_or(D);
        let [n, j] = ["derivative", "sin"].map(|key| entry[key].as_u64().unwrap() as usize);
        expected.insert([variable, n, j], value(entry["expression"].as_str().unwrap(), &names));
    }
    for (variable, n) in (0..=D).flat_map(|variable| (1..=order).map(move |n| (variable, n))) {
        let form: Vec<f64> =
            (0..=n).map(|j| expected.get(&[variable, n, j]).copied().unwrap_or(0.0)).collect();
        let size = form.iter().fold(0.0, |size: f64, x| size.max(x.abs()));
        assert_close(kernel.coordinate(variable, n).or(kernel.theta(n)).unwrap(), &form, 1e-12 * size);
    }
}

#[test]
fn the_recurrences_equal_the_closed_forms() {
    let [u, v] = START.point;
    let torus = torus::Kernel::default().coefficients(START.point).unwrap();
    assert_closed_forms("torus", 4, &[("u", u), ("R", 3.0), ("r", 1.0)], torus);
    let spheroid = spheroid::Kernel::new(spheroid::Parameters { a: 2.0, f: 0.25 }).unwrap();
    let spheroid = spheroid.coefficients(START.point).unwrap();
    assert_closed_forms("spheroid", 4, &[("phi", u), ("a", 2.0), ("f", 0.25)], spheroid);
    let disk = hyperbolic_disk::Kernel::default().coefficients(START.point).unwrap();
    assert_closed_forms("hyperbolic_disk", 4, &[("x", u), ("y", v), ("a", 1.0)], disk);

    let [a, b, c] = [3.0, 2.0, 1.0];
    let axes = [("a", a), ("b", b), ("c", c)];
    let chart = triaxial_chart::Kernel::new(triaxial_chart::Parameters { a, b, c }).unwrap();
    let values = [&axes[..], &[("u", u), ("v", v)]].concat();
    assert_closed_forms("triaxial_chart", 2, &values, chart.coefficients(START.point).unwrap());
    let [x, y, z] = [a * 2.0 / 7.0, b * 3.0 / 7.0, c * 6.0 / 7.0];
    let implicit = triaxial::Kernel::new(triaxial::Parameters { a, b, c }).unwrap();
    let values = [&axes[..], &[("x", x), ("y", y), ("z", z)]].concat();
    assert_closed_forms("triaxial", 2, &values, implicit.coefficients([x, y, z]).unwrap());
}
