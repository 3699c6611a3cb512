//! Other spheroids against the 256-bit reference, and the places where one method gives way to another.

use boaga::{Position, Spheroid};
use fastrand::Rng;

use crate::common::uniform;
use crate::exact::{Exact, chord};
use crate::support::{GREAT, SLIGHT, Worst, anywhere, apart, heading_error, signed, spheroid, tolerance};

/// The longest short line of the direct problem, and that of the inverse.
const SHORT: f64 = 6_378_137.0 / 31.0;
const SHORT_INVERSE: f64 = 6_378_137.0 / 13.0;

/// Each line is followed by the direct problem, and so is the one that the inverse finds to its end.
fn agrees_with_reference(flattening: f64, lines: usize) {
    let (spheroid, random) = (spheroid(flattening), &mut Rng::with_seed(1));
    let exact = Exact::new(&spheroid);
    let [mut position, mut heading, mut inverse] =
        ["position", "heading", "inverse"].map(|name| Worst::new(format!("f = {flattening:.5}, {name}")));
    // A turn of the normal is a length on the most curved part.
    let least_radius = spheroid.semi_major_axis() * (1.0 - flattening).powi(2).min(1.0 / (1.0 - flattening));
    for i in 0..lines {
        let (start, azimuth) = (anywhere(random), uniform(random, -180.0, 180.0));
        let distance = [uniform(random, 0.0, 2e7), uniform(random, 0.8, 1.0) * SHORT, 1.99e7][i % 3];
        let (end, truth) =
            (spheroid.direct(start, azimuth, distance).unwrap(), exact.direct(start, azimuth, distance));
        position.note(exact.miss(&truth, end.position), (start, azimuth, distance));
        heading.note(
            chord(truth.1, exact.ray(end.position, end.azimuth).1) * least_radius,
            (start, azimuth, distance),
        );

        let line = spheroid.inverse(start, end.position).unwrap();
        assert!(line.distance < distance + tolerance(flattening), "{line:?} is longer than {distance}");
        let reached = exact.direct(start, line.start_azimuth, line.distance);
        inverse.note(exact.miss(&reached, end.position), (start, end.position));
    }
    [position, heading, inverse].iter().for_each(|worst| worst.is_below(tolerance(flattening)));
}

#[test]
fn the_series_are_within_15_nm_of_the_reference() {
    SLIGHT.into_iter().for_each(|flattening| agrees_with_reference(flattening, 18));
}

#[test]
fn great_flattening_loses_no_digits() {
    GREAT.into_iter().chain([-99.0]).for_each(|flattening| agrees_with_reference(flattening, 3));
}

/// The short method ends at a length, or nearer a pole at 0.3 of the parallel's radius.
#[test]
fn the_direct_problem_has_no_seam_between_short_and_long_lines() {
    let (random, mut jump) = (&mut Rng::with_seed(2), Worst::new("direct seam"));
    for flattening in SLIGHT {
        let spheroid = spheroid(flattening);
        for i in 0..2000 {
            let polar = Position::new(uniform(random, 80.0, 90.0), 0.0);
            let (start, azimuth) =
                (if i % 2 == 0 { anywhere(random) } else { polar }, uniform(random, -180.0, 180.0));
            let radius = (90.0 - start.latitude.abs()).to_radians().sin() / (1.0 - flattening);
            let seam = signed(random, SHORT.min(0.3 * radius * spheroid.semi_major_axis()));
            let [short, long] =
                [-1e-15, 1e-15].map(|by| spheroid.direct(start, azimuth, seam + seam * by).unwrap());
            jump.note(apart(&spheroid, short.position, long.position), (flattening, start, azimuth));
            jump.note(
                heading_error(short, long.position, long.azimuth) * 6.4e6,
                (flattening, start, azimuth),
            );
        }
    }
    jump.is_below(8e-9);
}

/// The direct problem has no seam at these lengths, so it would show one of the inverse: at the
/// end of the short lines, or at the rim of the antipodal region.
#[test]
fn the_inverse_problem_has_no_seam_between_its_methods() {
    let (random, mut miss) = (&mut Rng::with_seed(3), Worst::new("inverse seams"));
    for flattening in SLIGHT {
        let spheroid = spheroid(flattening);
        for i in 0..4000 {
            let distance = if i % 2 == 0 {
                SHORT_INVERSE * uniform(random, 0.97, 1.03)
            } else {
                uniform(random, 1.88e7, 1.98e7)
            };
            let (start, azimuth) = (anywhere(random), uniform(random, -180.0, 180.0));
            let end = spheroid.direct(start, azimuth, distance).unwrap().position;
            let line = spheroid.inverse(start, end).unwrap();
            let reached = spheroid.direct(start, line.start_azimuth, line.distance).unwrap().position;
            miss.note(line.distance - distance, (flattening, start, end));
            miss.note(apart(&spheroid, reached, end), (flattening, start, end));
        }
    }
    miss.is_below(15e-9);
}

/// The two methods are derived apart, and the first is at its worst where it ends: when the latitudes or the
/// longitudes differ by 1/4096 of a radian. `measures` always takes the second.
#[test]
fn the_formulas_of_the_mean_latitude_meet_the_auxiliary_sphere() {
    let (random, gap) = (&mut Rng::with_seed(5), (1.0f64 / 4096.0).to_degrees());
    let [mut length, mut azimuth, mut area] = ["relative length", "azimuth", "area"].map(Worst::new);
    for flattening in SLIGHT {
        let spheroid = spheroid(flattening);
        for _ in 0..2000 {
            let start = Position::new(uniform(random, -88.0, 88.0), 0.0);
            let (latitude, longitude) = (start.latitude + uniform(random, -gap, gap), signed(random, gap));
            let ends = [-4e-16, 4e-16].map(|by| Position::new(latitude, longitude + longitude * by));
            let ([within, beyond], case) =
                (ends.map(|end| spheroid.inverse(start, end).unwrap()), (start, ends));
            length.note(within.distance / beyond.distance - 1.0, case);
            azimuth.note(within.start_azimuth - beyond.start_azimuth, case);
            azimuth.note(within.end_azimuth - beyond.end_azimuth, case);

            let ring = [start, ends[0], Position::new(start.latitude, longitude * random.f64())];
            let under = |i: usize| spheroid.measures(ring[i], ring[(i + 1) % 3]).unwrap().area;
            area.note(spheroid.polygon(&ring).unwrap().area + (0..3).map(under).sum::<f64>(), case);
        }
    }
    // At 88°, the rounding of the mean latitude alone changes its cosine by 3.5e-15 of itself.
    length.is_below(6e-15);
    azimuth.is_below(4e-13);
    area.is_below(5e-5);
}

#[test]
fn there_is_no_seam_between_the_series_and_quadrature() {
    let (random, mut jump) = (&mut Rng::with_seed(4), Worst::new("flattening seam"));
    for limit in [1.0 / 140.0, -1.0 / 140.0] {
        let sides = [limit, limit * (1.0 + f64::EPSILON)].map(spheroid);
        for _ in 0..2000 {
            let (start, end) = (anywhere(random), anywhere(random));
            let [line, other] = sides.map(|side| side.inverse(start, end).unwrap());
            let [p, q] =
                sides.map(|side| side.direct(start, line.start_azimuth, line.distance).unwrap().position);
            jump.note(line.distance - other.distance, (limit, start, end));
            jump.note(apart(&sides[0], p, q), (limit, start, end));
        }
    }
    jump.is_below(15e-9);
}

/// A step north is the meridian's radius of curvature times the change of latitude, and a step
/// east the parallel's radius times that of longitude. At this size the next term is below 10⁻¹⁸.
#[test]
fn a_tiny_line_keeps_all_its_digits() {
    let (earth, step) = (Spheroid::WGS84, 0.5f64.powi(30));
    let (a, f) = (earth.semi_major_axis(), earth.flattening());
    for latitude in [-70.0f64, 0.0, 33.0] {
        let w = (1.0 - f * (2.0 - f) * latitude.to_radians().sin().powi(2)).sqrt();
        let north = a * (1.0 - f).powi(2) / w.powi(3) * (2.0 * step).to_radians();
        let east = a * latitude.to_radians().cos() / w * step.to_radians();
        let meridian =
            earth.distance(Position::new(latitude - step, 5.0), Position::new(latitude + step, 5.0));
        let parallel = earth.distance(Position::new(latitude, 5.0), Position::new(latitude, 5.0 + step));
        assert!(
            (meridian.unwrap() / north - 1.0).abs() < 1e-15 && (parallel.unwrap() / east - 1.0).abs() < 1e-15
        );
    }
}
