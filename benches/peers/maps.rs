//! Transverse Mercator against PROJ: in a UTM zone and beyond it, with and without the factors.

use std::io::Write;
use std::process::{Command, Stdio};

use boaga::maps::{Grid, GridPoint, Hemisphere};
use boaga::{Position, Spheroid};

use crate::harness::{Bench, largest, race, seconds, uniform};
use crate::python::Python;

const ROWS: usize = 100_000;

/// The rows whose errors are measured; their text fits in a pipe, so it can be written before any is read.
const CHECKED: usize = 500;

/// Half the width of a UTM zone, and that of a country that is mapped in one zone, in degrees.
const ZONE: f64 = 3.0;
const WIDE: f64 = 4.5;

/// The same places on the spheroid and on the grid.
struct Places {
    grid: Grid,
    positions: Vec<Position>,
    points: Vec<GridPoint>,
    /// The convergence and the scale of the first rows, whose points are exact too.
    factors: Vec<[f64; 2]>,
}

/// Takes the name of the line, and that of the job in `proj.py`.
type Compare = fn(&Places, &str, &str);

pub fn run(bench: &Bench) {
    let lines: [(&str, f64, Compare, &str); 7] = [
        ("tm-forward", ZONE, forward, "forward"),
        ("tm-reverse", ZONE, reverse, "reverse"),
        ("tm-wide", WIDE, forward, "forward"),
        ("tm-wide-reverse", WIDE, reverse, "reverse"),
        ("tm-approx", ZONE, forward, "approx-forward"),
        ("tm-approx-reverse", ZONE, reverse, "approx-reverse"),
        ("tm-factors", ZONE, factors, "factors"),
    ];
    for (name, half_width, compare, job) in lines {
        if bench.wants(name) {
            compare(&Places::new(half_width), name, job);
        }
    }
}

impl Places {
    fn new(half_width: f64) -> Self {
        let grid = Grid::utm(Spheroid::WGS84, 32, Hemisphere::North).unwrap();
        let random = &mut fastrand::Rng::with_seed(5);
        let mut position =
            || Position::new(uniform(random, -80.0, 84.0), 9.0 + uniform(random, -half_width, half_width));
        let positions: Vec<Position> = (0..ROWS).map(|_| position()).collect();
        let (mut points, factors) = exact(&positions[..CHECKED]);
        points.extend(positions[CHECKED..].iter().map(|&position| grid.forward(position).unwrap()));
        Self { grid, positions, points, factors }
    }

    fn longitudes_and_latitudes(&self) -> Vec<f64> {
        self.positions.iter().flat_map(|p| [p.longitude, p.latitude]).collect()
    }
}

fn forward(places: &Places, name: &str, job: &str) {
    let Places { grid, positions, points, .. } = places;
    let (mut peer, mut results) =
        (Python::start("proj.py", job, &places.longitudes_and_latitudes()), Vec::new());
    let timing = race(|| seconds(|| grid.forward_batch(positions, &mut results)), || peer.seconds());
    let ours: Vec<_> = results.into_iter().map(Result::unwrap).collect();
    let theirs: Vec<_> = peer.results().chunks(2).map(|row| GridPoint::new(row[0], row[1])).collect();
    let apart = |(a, b): (&GridPoint, &GridPoint)| (a.easting - b.easting).hypot(a.northing - b.northing);
    let errors = [ours, theirs].map(|found| largest(found.iter().zip(&points[..CHECKED]).map(apart)));
    timing.print(name, ROWS, "PROJ", errors, "m");
}

fn reverse(Places { grid, positions, points, .. }: &Places, name: &str, job: &str) {
    let rows: Vec<f64> = points.iter().flat_map(|p| [p.easting, p.northing]).collect();
    let (mut peer, mut results) = (Python::start("proj.py", job, &rows), Vec::new());
    let timing = race(|| seconds(|| grid.reverse_batch(points, &mut results)), || peer.seconds());
    let ours: Vec<_> = results.into_iter().map(Result::unwrap).collect();
    let theirs: Vec<_> = peer.results().chunks(2).map(|row| Position::new(row[1], row[0])).collect();
    let apart = |(a, b): (&Position, &Position)| {
        let east = (a.longitude - b.longitude) * a.latitude.to_radians().cos();
        (a.latitude - b.latitude).hypot(east).to_radians() * Spheroid::WGS84.semi_major_axis()
    };
    let errors = [ours, theirs].map(|found| largest(found.iter().zip(&positions[..CHECKED]).map(apart)));
    timing.print(name, ROWS, "PROJ", errors, "m");
}

/// The error is that of the convergence, in radians, and of the scale together. PROJ finds its factors by
/// differences, so a second line races the same work of ours against its coordinates alone.
fn factors(places: &Places, name: &str, job: &str) {
    let (rows, mut results) = (places.longitudes_and_latitudes(), Vec::new());
    let mut our_seconds =
        || seconds(|| places.grid.forward_with_factors_batch(&places.positions, &mut results));
    let [mut peer, mut bare_peer] = [job, "forward"].map(|job| Python::start("proj.py", job, &rows));
    let (timing, bare) =
        (race(&mut our_seconds, || peer.seconds()), race(our_seconds, || bare_peer.seconds()));
    let ours: Vec<_> = results.into_iter().map(Result::unwrap).map(|to| [to.convergence, to.scale]).collect();
    let theirs: Vec<_> = peer.results().chunks(2).map(|row| [row[0], row[1]]).collect();
    let apart = |(a, b): (&[f64; 2], &[f64; 2])| (a[0] - b[0]).to_radians().hypot(a[1] - b[1]);
    let errors = [ours, theirs].map(|found| largest(found.iter().zip(&places.factors).map(apart)));
    timing.print(name, ROWS, "PROJ", errors, "rad");
    println!("{name}-unequal {:.2}  against PROJ's coordinates alone", bare.ratio);
}

/// By GeographicLib's exact projection, which uses no series and is itself good to about 8 nm.
fn exact(positions: &[Position]) -> (Vec<GridPoint>, Vec<[f64; 2]>) {
    let mut command = Command::new("TransverseMercatorProj");
    command.args(["-l", "9", "-k", "0.9996", "-p", "10"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().expect("TransverseMercatorProj starts");
    let rows: String = positions.iter().map(|p| format!("{} {}\n", p.latitude, p.longitude)).collect();
    child.stdin.take().unwrap().write_all(rows.as_bytes()).unwrap();
    let point = |line: &str| {
        let row: Vec<f64> = line.split_whitespace().map(|number| number.parse().unwrap()).collect();
        (GridPoint::new(row[0] + 500_000.0, row[1]), [row[2], row[3]])
    };
    String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap().lines().map(point).unzip()
}
