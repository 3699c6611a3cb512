//! Transverse Mercator against PROJ: coordinates only, over a whole UTM zone.

use std::io::Write;
use std::process::{Command, Stdio};

use boaga::maps::{Grid, GridPoint, Hemisphere};
use boaga::{Position, Spheroid};

use crate::harness::{Bench, largest, race, seconds, uniform};
use crate::python::Python;

const ROWS: usize = 100_000;

/// The rows whose errors are measured; their text fits in a pipe, so it can be written before any is read.
const CHECKED: usize = 500;

pub fn run(bench: &Bench) {
    if !bench.wants("tm-forward") && !bench.wants("tm-reverse") {
        return;
    }
    let grid = Grid::utm(Spheroid::WGS84, 32, Hemisphere::North).unwrap();
    let random = &mut fastrand::Rng::with_seed(5);
    let mut position = || Position::new(uniform(random, -80.0, 84.0), uniform(random, 6.0, 12.0));
    let positions: Vec<Position> = (0..ROWS).map(|_| position()).collect();
    let mut points = exact_points(&positions[..CHECKED]);
    points.extend(positions[CHECKED..].iter().map(|&position| grid.forward(position).unwrap()));
    if bench.wants("tm-forward") {
        forward(&grid, &positions, &points[..CHECKED]);
    }
    if bench.wants("tm-reverse") {
        reverse(&grid, &points, &positions[..CHECKED]);
    }
}

fn forward(grid: &Grid, positions: &[Position], exact: &[GridPoint]) {
    let rows: Vec<f64> = positions.iter().flat_map(|p| [p.longitude, p.latitude]).collect();
    let (mut peer, mut results) = (Python::start("proj.py", "tm-forward", &rows), Vec::new());
    let timing = race(|| seconds(|| grid.forward_batch(positions, &mut results)), || peer.seconds());
    let ours: Vec<_> = results.into_iter().map(Result::unwrap).collect();
    let theirs: Vec<_> = peer.results().chunks(2).map(|row| GridPoint::new(row[0], row[1])).collect();
    let apart = |(a, b): (&GridPoint, &GridPoint)| (a.easting - b.easting).hypot(a.northing - b.northing);
    let errors = [ours, theirs].map(|points| largest(points.iter().zip(exact).map(apart)));
    timing.print("tm-forward", ROWS, "PROJ", errors, "m");
}

fn reverse(grid: &Grid, points: &[GridPoint], exact: &[Position]) {
    let rows: Vec<f64> = points.iter().flat_map(|p| [p.easting, p.northing]).collect();
    let (mut peer, mut results) = (Python::start("proj.py", "tm-reverse", &rows), Vec::new());
    let timing = race(|| seconds(|| grid.reverse_batch(points, &mut results)), || peer.seconds());
    let ours: Vec<_> = results.into_iter().map(Result::unwrap).collect();
    let theirs: Vec<_> = peer.results().chunks(2).map(|row| Position::new(row[1], row[0])).collect();
    let apart = |(a, b): (&Position, &Position)| {
        let east = (a.longitude - b.longitude) * a.latitude.to_radians().cos();
        (a.latitude - b.latitude).hypot(east).to_radians() * Spheroid::WGS84.semi_major_axis()
    };
    let errors = [ours, theirs].map(|positions| largest(positions.iter().zip(exact).map(apart)));
    timing.print("tm-reverse", ROWS, "PROJ", errors, "m");
}

/// By GeographicLib's exact projection, which uses no series and is itself good to about 8 nm.
fn exact_points(positions: &[Position]) -> Vec<GridPoint> {
    let mut command = Command::new("TransverseMercatorProj");
    command.args(["-l", "9", "-k", "0.9996", "-p", "10"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().expect("TransverseMercatorProj starts");
    let rows: String = positions.iter().map(|p| format!("{} {}\n", p.latitude, p.longitude)).collect();
    child.stdin.take().unwrap().write_all(rows.as_bytes()).unwrap();
    let point = |line: &str| {
        let row: Vec<f64> = line.split_whitespace().map(|number| number.parse().unwrap()).collect();
        GridPoint::new(row[0] + 500_000.0, row[1])
    };
    String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap().lines().map(point).collect()
}
