//! Geodesics on WGS84 against `geographiclib-rs`: degrees in and out, and the same three results.

use boaga::{Position, Spheroid};
use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

use self::exact::Exact;
use crate::harness::{Bench, largest, race, seconds, uniform};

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

pub fn run(bench: &Bench) {
    for (kind, is_short) in [("short", true), ("any", false)] {
        let [direct_name, inverse_name] = ["direct", "inverse"].map(|problem| format!("{problem}-{kind}"));
        if bench.wants(&direct_name) {
            direct(&direct_name, &Lines::new(is_short));
        }
        if bench.wants(&inverse_name) {
            inverse(&inverse_name, &Lines::new(is_short));
        }
    }
}

impl Lines {
    /// Their lengths are uniform up to 200 km, or else their ends are uniform on the globe too.
    fn new(is_short: bool) -> Self {
        let (random, mut lines) = (&mut fastrand::Rng::with_seed(4), Self::default());
        for _ in 0..ROWS {
            let [start, mut end] = [(); 2].map(|()| {
                Position::new(uniform(random, -1.0, 1.0).asin().to_degrees(), uniform(random, -180.0, 180.0))
            });
            if is_short {
                let (azimuth, distance) = (uniform(random, -180.0, 180.0), uniform(random, 0.0, 200e3));
                end = EARTH.direct(start, azimuth, distance).unwrap().position;
            }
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
