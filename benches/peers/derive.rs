//! From a surface file to optimised code, against SymPy.

use boaga::surfaces::{Ray, triaxial_chart};
use boaga_codegen::Builder;

use crate::harness::{Bench, race, seconds};
use crate::python::Python;
use crate::surfaces::shipped;

const ORDER: usize = 5;
const START: Ray = Ray { point: [0.3, 0.45], theta: 0.9 };

pub fn run(bench: &Bench) {
    if !bench.wants("derive") {
        return;
    }
    let (kernel, triaxial_chart::Parameters { a, b, c }) =
        (triaxial_chart::Kernel::default(), Default::default());
    let (first, (sin, cos)) = (kernel.coefficients(START.point).unwrap(), START.theta.sin_cos());
    let rates = [0, 1].map(|i| first.coordinate(i, 1).map(|form| form[0] * cos + form[1] * sin).unwrap());
    let inputs = [ORDER as f64, START.point[0], START.point[1], rates[0], rates[1], a, b, c];
    let mut peer = Python::start("symbolic.py", "derive", &inputs);

    // Ours does more than the peer: it also derives and writes the direct and the inverse kernel.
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
    timing.print("derive", 1, "SymPy", [(ours[0] - end[0]).hypot(ours[1] - end[1]), 0.0], "rad");
}
