//! From a surface file to a crate, and to closed forms, against SymPy.

use boaga::surfaces::{Ray, spheroid, triaxial_chart};
use boaga_codegen::Builder;
use boaga_codegen::closed_forms::ClosedForms;

use crate::harness::{Bench, largest, race, seconds};
use crate::python::Python;
use crate::surfaces::shipped;

const ORDER: usize = 5;
const START: Ray = Ray { point: [0.3, 0.45], theta: 0.9 };

pub fn run(bench: &Bench) {
    if bench.wants("generate") {
        generate();
    }
    let (spheroid::Parameters { a, f }, [u, v]) = (Default::default(), START.point);
    let known = spheroid::Kernel::default().coefficients(START.point).unwrap();
    closed_forms(
        bench,
        ("spheroid", 4),
        &[u, a, f],
        &[0, 1].map(|i| known.coordinate(i, 4).unwrap()).concat(),
    );
    // The forms of any metric are checked on the triaxial embedding.
    let triaxial_chart::Parameters { a, b, c } = Default::default();
    let known = triaxial_chart::Kernel::default().coefficients(START.point).unwrap();
    closed_forms(
        bench,
        ("general", 3),
        &[u, v, a, b, c],
        &[0, 1].map(|i| known.coordinate(i, 3).unwrap()).concat(),
    );
}

/// `known` are our coefficients of the coordinates' highest derivatives, at the point of the `inputs`.
fn closed_forms(bench: &Bench, (surface, order): (&str, usize), inputs: &[f64], known: &[f64]) {
    let name = format!("closed-forms-{surface}");
    if !bench.wants(&name) {
        return;
    }
    let mut peer = Python::start("symbolic.py", surface, &[&[order as f64], inputs].concat());
    let timing =
        race(|| seconds(|| ClosedForms::derive(&shipped(surface), order).unwrap()), || peer.seconds());
    let miss = largest(peer.results().iter().zip(known).map(|(exact, ours)| ours - exact));
    timing.print(&name, 1, "SymPy", [miss / largest(known.iter().copied()), 0.0], "of the largest");
}

/// Our whole crate against SymPy's formulas for the series alone.
fn generate() {
    let (kernel, triaxial_chart::Parameters { a, b, c }) =
        (triaxial_chart::Kernel::default(), Default::default());
    let (first, (sin, cos)) = (kernel.coefficients(START.point).unwrap(), START.theta.sin_cos());
    let rates = [0, 1].map(|i| first.coordinate(i, 1).map(|form| form[0] * cos + form[1] * sin).unwrap());
    let inputs = [ORDER as f64, START.point[0], START.point[1], rates[0], rates[1], a, b, c];
    let mut peer = Python::start("symbolic.py", "series", &inputs);

    let folder = tempfile::tempdir().unwrap();
    let generate =
        || Builder::new().coefficient_order(ORDER).write_crate(&shipped("triaxial_chart"), &folder).unwrap();
    let timing = race(|| seconds(generate), || peer.seconds());

    // The peer's derivatives have 30 digits, so the difference of the two series is our error.
    let (mut end, mut factorial) = ([0, 1].map(|i| START.point[i] + rates[i]), 1.0);
    for (derivatives, n) in peer.results().chunks(2).zip(2..) {
        factorial *= f64::from(n);
        end = [0, 1].map(|i| end[i] + derivatives[i] / factorial);
    }
    let ours = kernel.step(START, 1.0, ORDER).unwrap().point;
    timing.print("generate", 1, "SymPy", [(ours[0] - end[0]).hypot(ours[1] - end[1]), 0.0], "rad");
}
