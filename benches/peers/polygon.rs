//! Perimeters and areas on WGS84 against `geographiclib-rs`: one long ring, and many small ones.

use std::f64::consts::TAU;

use boaga::{Position, Spheroid};
use geographiclib_rs::{Geodesic, PolygonArea, Winding};

use crate::harness::{Bench, largest, race, seconds, uniform};

const VERTICES: usize = 100_000;

pub fn run(bench: &Bench) {
    // A country's border, parcels of land, and regions whose sides are too long for the quickest method.
    let kinds =
        [("polygon-long", VERTICES, 500e3), ("polygon-small", 5, 200.0), ("polygon-coarse", 5, 100e3)];
    for (name, corners, radius) in kinds {
        if bench.wants(name) {
            compare(name, &rings(corners, radius), corners);
        }
    }
}

/// Rough circles, whose centres are uniform on the globe.
fn rings(corners: usize, radius: f64) -> Vec<Position> {
    let (random, mut vertices) = (&mut fastrand::Rng::with_seed(7), Vec::new());
    while vertices.len() < VERTICES {
        let centre =
            Position::new(uniform(random, -1.0, 1.0).asin().to_degrees(), uniform(random, -180.0, 180.0));
        vertices.extend((0..corners).map(|i| {
            let (share, roughness) =
                (i as f64 / corners as f64, uniform(random, -0.5, 0.5) * TAU / corners as f64);
            Spheroid::WGS84.direct(centre, -360.0 * share, radius * (1.0 + roughness)).unwrap().position
        }));
    }
    vertices
}

/// There is no reference, so the largest difference of the areas stands as the error of both.
fn compare(name: &str, vertices: &[Position], corners: usize) {
    let offsets: Vec<usize> = (0..=VERTICES).step_by(corners).collect();
    let (peer, mut ours, mut theirs) = (Geodesic::wgs84(), Vec::new(), Vec::new());
    let peer_size = |ring: &[Position]| {
        let mut polygon = PolygonArea::new(&peer, Winding::CounterClockwise);
        ring.iter().for_each(|vertex| polygon.add_point(vertex.latitude, vertex.longitude));
        polygon.compute(true)
    };
    let timing = race(
        || seconds(|| Spheroid::WGS84.polygon_batch(vertices, &offsets, &mut ours)),
        || {
            theirs.clear();
            seconds(|| theirs.extend(vertices.chunks(corners).map(peer_size)))
        },
    );
    let difference = largest(ours.iter().zip(&theirs).map(|(ours, (_, area, _))| ours.unwrap().area - area));
    timing.print(name, VERTICES, "geographiclib-rs", [difference; 2], "m²");
}
