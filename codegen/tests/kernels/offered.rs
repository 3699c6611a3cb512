//! A generated crate offers events, points and transport, with the bits of the interpreter.

use boaga_codegen::{Error, Interpreter, Surface};

use crate::emitted::run;
use crate::{LENS, chart, kerr};

/// Makes each call on each row, singly and in a batch, and prints one line for each result.
const PROGRAM: &str = r#"
use std::fmt::Display;

fn show(result: Result<Vec<f64>, impl Display>) {
    println!("{}", result.map_or_else(|error| error.to_string(), |numbers| format!("{numbers:?}")));
}

macro_rules! paths {
    ($kernel:expr, $rows:expr, $events:expr, $ray:expr, $numbers:expr) => {
        let (kernel, events, mut ends) = ($kernel, $events, Vec::new());
        let (starts, lengths): (Vec<_>, Vec<_>) = $rows.iter().map(|row| ($ray(row), row[row.len() - 1])).unzip();
        kernel.direct_until_batch(&starts, &lengths, &events, &mut ends);
        for ((start, length), end) in starts.into_iter().zip(lengths).zip(ends) {
            assert_eq!(end, kernel.direct_until(start, length, &events));
            let index = |event| events.iter().position(|&other| Some(other) == event).map_or(-1.0, |i| i as f64);
            show(end.map(|stopped| [$numbers(stopped.end), vec![stopped.length, index(stopped.event)]].concat()));
            let mut rays = [start; 4];
            show(kernel.direct_points(start, length, &mut rays).map(|()| rays.map($numbers).concat()));
        }
    };
}

fn first<const N: usize>(numbers: &[f64]) -> [f64; N] {
    numbers[..N].try_into().unwrap()
}

fn main() {
    let (ray, numbers) = (|row: &[f64]| s0::Ray::from(first::<3>(row)), |ray: s0::Ray| <[f64; 3]>::from(ray).to_vec());
    paths!(s0::Kernel::default(), LENS_ROWS, [s0::Event::Screen, s0::Event::Axis], ray, numbers);

    let (ray, numbers) = (|row: &[f64]| s1::SpaceRay::from(first::<6>(row)), |ray: s1::SpaceRay| <[f64; 6]>::from(ray).to_vec());
    paths!(s1::Kernel::default(), EGG_ROWS, [s1::Event::Floor], ray, numbers);

    let kerr = s2::Kernel::new(s2::Parameters { a: 0.5 }).unwrap();
    let ray = |row: &[f64]| s2::Tangent { point: first(row), velocity: first(&row[4..]) };
    let numbers = |ray: s2::Tangent<4>| [ray.point, ray.velocity].concat();
    paths!(&kerr, KERR_ROWS, [s2::Event::Disk], ray, numbers);

    let (starts, lengths, mut carried) = (KERR_ROWS.map(|row| ray(&row)), KERR_ROWS.map(|row| row[8]), Vec::new());
    kerr.transport_batch(&starts, &lengths, &[VECTOR; 3], &mut carried);
    for ((start, length), vector) in starts.into_iter().zip(lengths).zip(carried) {
        assert_eq!(vector, kerr.transport(start, length, VECTOR));
        show(vector.map(Vec::from));
        show(kerr.with_norm(start, -1.0).map(numbers));
        show(kerr.metric(start.point).map(|g| g.concat()));
        show(kerr.christoffel(start.point).map(|symbols| symbols.concat().concat()));
    }

    let start = s0::Tangent { point: [-3.0, 0.4], velocity: [2.0, 0.0] };
    show(s0::VelocityKernel::default().transport(start, 3.0, [0.0, 1.0]).map(Vec::from));
}
"#;

/// In each list, the last row leaves the domain or starts off the surface.
const LENS_ROWS: [[f64; 4]; 4] =
    [[-3.0, 0.4, 0.0, 7.0], [-3.0, 2.0, 0.1, 6.0], [0.1, 0.2, 0.3, -0.5], [0.0, 0.0, 1.5, 9.0]];
const EGG_ROWS: [[f64; 7]; 2] = [[0.0, 0.0, 1.0, 1.0, 0.6, 0.0, 5.0], [0.0, 0.0, 2.0, 1.0, 0.0, 0.0, 1.0]];
const KERR_ROWS: [[f64; 9]; 3] = [
    [0.0, 10.0, 1.2, 0.0, 1.2, 0.0, 0.015, 0.033, 90.0],
    [0.0, 20.0, 0.7, 0.0, 1.1, 0.5, 0.0, 0.01, 5.0],
    [0.0, 4.0, 0.7, 0.0, 2.0, -1.0, 0.0, 0.0, 9.0],
];
const VECTOR: [f64; 4] = [0.1, 0.05, 0.0, -0.05];

type Answer = Result<Vec<f64>, Error>;

/// What the macro `paths` of the program shows.
fn paths(kernel: &Interpreter, rows: &[impl AsRef<[f64]>], events: &[&str]) -> Vec<Answer> {
    let ends = kernel
        .direct_until(rows, &kernel.events(events).unwrap())
        .into_iter()
        .map(|end| end.map(|end| [end.end, vec![end.length, end.event.map_or(-1.0, |i| i as f64)]].concat()));
    let points = rows.iter().map(|row| Ok(kernel.direct_points(row.as_ref(), 4)?.concat()));
    ends.zip(points).flat_map(<[Answer; 2]>::from).collect()
}

#[test]
fn events_points_and_transport_have_the_bits_of_the_interpreter() {
    let egg =
        "coordinates = ['x', 'y', 'z']\nimplicit = 'abs(x)^2.5 + y^2 + z^2 - 1'\nevents.floor = 'z + 0.3'";
    let surfaces = [chart(LENS), Surface::parse("egg", egg).unwrap(), kerr()];
    let rows = format!(
        "const LENS_ROWS: [[f64; 4]; 4] = {LENS_ROWS:?}; const EGG_ROWS: [[f64; 7]; 2] = {EGG_ROWS:?};
         const KERR_ROWS: [[f64; 9]; 3] = {KERR_ROWS:?}; const VECTOR: [f64; 4] = {VECTOR:?};"
    );
    let printed = run("offered", &surfaces, &(rows + PROGRAM));

    let [lens, egg, mut kerr] = surfaces;
    kerr.set("a", "0.5").unwrap();
    let kerr = Interpreter::new(&kerr).unwrap();
    let mut expected = paths(&Interpreter::new(&lens).unwrap(), &LENS_ROWS, &["screen", "axis"]);
    expected.extend(paths(&Interpreter::new(&egg).unwrap(), &EGG_ROWS, &["floor"]));
    expected.extend(paths(&kerr, &KERR_ROWS, &["disk"]));
    for row in KERR_ROWS {
        expected.extend([
            kerr.direct(&[&row[..8], &VECTOR, &row[8..]].concat()).map(|end| end[8..].to_vec()),
            kerr.with_norm(&[&row[..4], &row[5..8]].concat(), -1.0),
            kerr.metric(&row[..4]),
            kerr.christoffel(&row[..4]),
        ]);
    }
    let carried = Interpreter::with_velocities(&lens).unwrap().direct(&[-3.0, 0.4, 2.0, 0.0, 0.0, 1.0, 3.0]);
    expected.push(carried.map(|end| end[4..].to_vec()));

    assert_eq!(printed.lines().count(), expected.len());
    assert_eq!(expected.iter().filter(|answer| answer.is_err()).count(), 7);
    for (line, answer) in printed.lines().zip(expected) {
        match answer {
            Ok(numbers) => assert_eq!(line, format!("{numbers:?}")),
            // The interpreter adds the place in the file's names.
            Err(error) => assert!(error.message().contains(line), "{line}; {error}"),
        }
    }
}
