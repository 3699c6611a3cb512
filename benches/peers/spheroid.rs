//! Geodesics on WGS84 against `geographiclib-rs`: degrees in and out, and the same three results.
//! Distances alone are against NumKong.

use boaga::{Position, Spheroid};
use fastrand::Rng;
use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

use self::exact::Exact;
use crate::harness::{Bench, largest, race, seconds, uniform};
use crate::python::Python;

#[allow(dead_code, reason = "the tests use the directions too")]
#[path = "../../tests/spheroid/exact.rs"]
mod exact;

const ROWS: usize = 50_000;

/// The rows whose errors are measured.
const CHECKED: usize = 100;

const EARTH: Spheroid = Spheroid::WGS84;

/// Lines whose starts are uniform on the globe.
#[derive(Default)]
struct Lines {
    starts: Vec<Position>,
    azimuths: Vec<f64>,
    distances: Vec<f64>,
    ends: Vec<Position>,
}

/// Places the end of a line, given its start.
type End = fn(&mut Rng, Position) -> Position;

pub fn run(bench: &Bench) {
    let short: End = |random, start| within(random, start, 200e3);
    let any: End = |random, _| anywhere(random);
    for (name, end) in [("direct-short", short), ("direct-any", any)] {
        if bench.wants(name) {
            direct(name, &Lines::new(end));
        }
    }
    let ends: [(&str, End); 6] = [
        ("inverse-short", short),
        ("inverse-any", any),
        ("inverse-region", |random, start| in_box(random, start, 3.0)),
        // About half of these are short lines, so nearly every vector runs two methods.
        ("inverse-mixed", |random, start| in_box(random, start, 6.0)),
        ("inverse-track", |random, start| within(random, start, 100.0)),
        ("inverse-antipodal", |random, start| {
            in_box(
                random,
                Position::new(-start.latitude, start.longitude - 180_f64.copysign(start.longitude)),
                0.7,
            )
        }),
    ];
    for (name, end) in ends {
        if bench.wants(name) {
            inverse(name, &Lines::new(end));
        }
    }
    if bench.wants("distance") {
        distance(&Lines::new(any));
    }
}

fn anywhere(random: &mut Rng) -> Position {
    Position::new(uniform(random, -1.0, 1.0).asin().to_degrees(), uniform(random, -180.0, 180.0))
}

/// In any direction, and at a distance that is uniform up to `metres`.
fn within(random: &mut Rng, centre: Position, metres: f64) -> Position {
    EARTH.direct(centre, uniform(random, -180.0, 180.0), uniform(random, 0.0, metres)).unwrap().position
}

/// With a latitude and a longitude that are each off by up to `degrees`.
fn in_box(random: &mut Rng, centre: Position, degrees: f64) -> Position {
    let [south, north] = [-degrees, degrees].map(|step| (centre.latitude + step).clamp(-90.0, 90.0));
    Position::new(uniform(random, south, north), centre.longitude + uniform(random, -degrees, degrees))
}

impl Lines {
    fn new(end: End) -> Self {
        let (random, mut lines) = (&mut Rng::with_seed(4), Self::default());
        for _ in 0..ROWS {
            let start = anywhere(random);
            let end = end(random, start);
            let line = EARTH.inverse(start, end).unwrap();
            lines.starts.push(start);
            lines.azimuths.push(line.start_azimuth);
            lines.distances.push(line.distance);
            lines.ends.push(end);
        }
        lines
    }
}

/// The seconds for one call of `solve` on each row.
fn each_row<T>(results: &mut Vec<T>, solve: impl Fn(usize) -> T) -> f64 {
    results.clear();
    seconds(|| results.extend((0..ROWS).map(solve)))
}

/// The error is the distance from the true end.
fn direct(name: &str, Lines { starts, azimuths, distances, .. }: &Lines) {
    let (peer, mut ours, mut theirs) = (Geodesic::wgs84(), Vec::new(), Vec::<(f64, f64, f64)>::new());
    let mut peer_seconds = || {
        each_row(&mut theirs, |i| {
            peer.direct(starts[i].latitude, starts[i].longitude, azimuths[i], distances[i])
        })
    };
    let single = race(
        || each_row(&mut ours, |i| EARTH.direct(starts[i], azimuths[i], distances[i])),
        &mut peer_seconds,
    );
    let batch = race(|| seconds(|| EARTH.direct_batch(starts, azimuths, distances, &mut ours)), peer_seconds);

    let exact = Exact::new(&EARTH);
    let misses: Vec<[f64; 2]> = (0..CHECKED)
        .map(|i| {
            let end = exact.direct(starts[i], azimuths[i], distances[i]);
            [ours[i].unwrap().position, Position::new(theirs[i].0, theirs[i].1)]
                .map(|found| exact.miss(&end, found))
        })
        .collect();
    let errors = [0, 1].map(|side| largest(misses.iter().map(|miss| miss[side])));
    batch.print(name, ROWS, "geographiclib-rs", errors, "m");
    single.print(&format!("{name}-single"), ROWS, "geographiclib-rs", errors, "m");
}

/// The error is the distance by which the line that was found misses the given end.
fn inverse(name: &str, Lines { starts, ends, .. }: &Lines) {
    let (peer, mut ours, mut theirs) = (Geodesic::wgs84(), Vec::new(), Vec::<(f64, f64, f64, f64)>::new());
    let mut peer_seconds = || {
        each_row(&mut theirs, |i| {
            peer.inverse(starts[i].latitude, starts[i].longitude, ends[i].latitude, ends[i].longitude)
        })
    };
    let single = race(|| each_row(&mut ours, |i| EARTH.inverse(starts[i], ends[i])), &mut peer_seconds);
    let batch = race(|| seconds(|| EARTH.inverse_batch(starts, ends, &mut ours)), peer_seconds);

    let exact = Exact::new(&EARTH);
    let miss = |i: usize, azimuth, distance| exact.miss(&exact.direct(starts[i], azimuth, distance), ends[i]);
    let errors = [
        largest(
            (0..CHECKED).map(|i| ours[i].map(|line| miss(i, line.start_azimuth, line.distance)).unwrap()),
        ),
        largest((0..CHECKED).map(|i| miss(i, theirs[i].1, theirs[i].0))),
    ];
    batch.print(name, ROWS, "geographiclib-rs", errors, "m");
    single.print(&format!("{name}-single"), ROWS, "geographiclib-rs", errors, "m");
}

/// Both take columns. The error is the difference from `geographiclib-rs`, which is good to 15 nm, over all
/// the rows: Vincenty's method is worst in the few that are nearly antipodal.
fn distance(Lines { starts, ends, .. }: &Lines) {
    let rows = Vec::from_iter(
        starts
            .iter()
            .zip(ends)
            .map(|(start, end)| [start.latitude, start.longitude, end.latitude, end.longitude]),
    );
    let columns = [0, 1, 2, 3].map(|i| Vec::from_iter(rows.iter().map(|row| row[i])));
    let (mut peer, mut ours) = (Python::start("vincenty.py", "distance", &columns.concat()), vec![0.0; ROWS]);
    let inputs = columns.each_ref().map(Vec::as_slice);
    let timing = race(|| seconds(|| EARTH.distance_columns(inputs, &mut ours).unwrap()), || peer.seconds());

    let reference = Geodesic::wgs84();
    let exact: Vec<f64> = rows.iter().map(|row| reference.inverse(row[0], row[1], row[2], row[3])).collect();
    let errors = [ours, peer.results()].map(|found| {
        let mut errors = Vec::from_iter(found.iter().zip(&exact).map(|(found, exact)| (found - exact).abs()));
        errors.sort_by(f64::total_cmp);
        errors
    });
    timing.print("distance", ROWS, "NumKong", errors.each_ref().map(|errors| errors[ROWS - 1]), "m");
    let [ours, theirs] = errors.map(|errors| errors[ROWS / 2]);
    println!("  median errors: boaga {ours:.1e} m, NumKong {theirs:.1e} m");
}
