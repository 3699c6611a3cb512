//! The shortest line on a torus against the exact one on a mesh, and the survey of harder surfaces.

#[path = "../../tests/surfaces/survey.rs"]
mod survey;

use std::f64::consts::TAU;

use boaga::surfaces::torus;

use crate::harness::{Bench, largest, race, seconds};
use crate::python::Python;

/// The mesh's steps round the tube and round the axis. Each of their cells is two triangles.
const STEPS: [u32; 2] = [80, 160];

const PAIRS: usize = 12;

/// The points of each surface of the survey, and the rows of it that are timed one by one.
const POINTS: usize = 32;
const TIMED: usize = 64;

pub fn run(bench: &Bench) {
    if bench.wants("shortest") {
        against_a_mesh();
    }
    for subject in
        survey::SUBJECTS.iter().filter(|subject| bench.is_asked_for(&format!("survey-{}", subject.name)))
    {
        let kernel = subject.kernel();
        let rows = subject.rows(&kernel, POINTS, 14);
        let exceptions = survey::exceptions(&kernel, &rows);
        let shared = seconds(|| kernel.shortest_batch(&rows)) / rows.len() as f64;
        let alone: Vec<f64> =
            rows.iter().step_by(rows.len() / TIMED + 1).map(|row| seconds(|| kernel.shortest(row))).collect();
        let times = [alone.iter().sum::<f64>() / alone.len() as f64, largest(alone), shared];
        let [mean, most, shared] = times.map(|seconds| 1e3 * seconds);
        println!(
            "survey-{} {} exceptions in {} rows;  alone {mean:.2} ms, at most {most:.1} ms;  shared {shared:.3} ms",
            subject.name,
            exceptions.len(),
            rows.len()
        );
        exceptions.iter().for_each(|exception| println!("  {exception}"));
    }
}

fn against_a_mesh() {
    let (kernel, random) = (torus::Kernel::default(), &mut fastrand::Rng::with_seed(14));
    let vertices: Vec<[u32; 2]> = (0..2 * PAIRS).map(|_| STEPS.map(|steps| random.u32(..steps))).collect();
    let point = |vertex: [u32; 2]| [0, 1].map(|i| TAU * f64::from(vertex[i]) / f64::from(STEPS[i]));
    let lengths = |kernel: &torus::Kernel| -> Vec<f64> {
        vertices
            .chunks(2)
            .map(|ends| kernel.shortest(point(ends[0]), point(ends[1])).unwrap().distance)
            .collect()
    };
    let torus::Parameters { R, r } = Default::default();
    let indices = STEPS.iter().chain(vertices.as_flattened()).map(|&index| f64::from(index));
    let mut peer = Python::start("mesh.py", "torus", &[R, r].into_iter().chain(indices).collect::<Vec<_>>());
    let timing = race(|| seconds(|| lengths(&kernel)), || peer.seconds());

    // The true lengths are those of the same torus as an implicit surface, which shares no formula with the chart.
    let implicit = survey::SUBJECTS.iter().find(|subject| subject.name == "implicit-torus").unwrap().kernel();
    let position = |[u, v]: [f64; 2]| [(R + r * u.cos()) * v.cos(), (R + r * u.cos()) * v.sin(), r * u.sin()];
    let row = |ends: &[[u32; 2]]| [position(point(ends[0])), position(point(ends[1]))].concat();
    let exact: Vec<f64> =
        vertices.chunks(2).map(|ends| implicit.shortest(&row(ends)).unwrap().distance).collect();
    let errors = [lengths(&kernel), peer.results()]
        .map(|found| largest(found.iter().zip(&exact).map(|(a, b)| a / b - 1.0)));
    timing.print("shortest", PAIRS, "pygeodesic", errors, "relative");
}
