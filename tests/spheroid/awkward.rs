//! Seeded properties near antipodes, poles, the equator and coincident points, and bad input.

use boaga::{Destination, Position, Spheroid};
use fastrand::Rng;
use geographiclib_rs::{Geodesic, InverseGeodesic};

use crate::common::uniform;
use crate::support::{
    GREAT, SLIGHT, Worst, apart, awkward_azimuth, awkward_pair, awkward_point, heading_error, nudge,
    spheroid, tolerance,
};

const EARTH: Spheroid = Spheroid::WGS84;

/// Each flattening, with as many cases as are quick on it.
fn flattenings() -> impl Iterator<Item = (f64, usize)> {
    let great = GREAT.into_iter().map(|f| (f, if (-1.0..=0.5).contains(&f) { 1000 } else { 150 }));
    SLIGHT.into_iter().chain([1e-12, -1e-300]).map(|f| (f, 10_000)).chain(great)
}

fn is_in_range(end: Destination) -> bool {
    end.position.latitude.abs() <= 90.0 && end.position.longitude.abs() <= 180.0 && end.azimuth.abs() <= 180.0
}

#[test]
fn the_line_found_reaches_the_end_and_is_as_long_backwards() {
    for (flattening, cases) in flattenings() {
        let (spheroid, random) = (spheroid(flattening), &mut Rng::with_seed(5));
        let mut miss = Worst::new(format!("f = {flattening:.5}, round trip"));
        for _ in 0..cases {
            let (start, end) = awkward_pair(random, flattening);
            let line = spheroid
                .inverse(start, end)
                .unwrap_or_else(|error| panic!("{flattening} {start:?} {end:?}: {error}"));
            assert!(
                line.distance >= 0.0 && line.start_azimuth.abs() <= 180.0 && line.end_azimuth.abs() <= 180.0
            );
            let there = spheroid.direct(start, line.start_azimuth, line.distance).unwrap();
            let back = spheroid.direct(end, line.end_azimuth, -line.distance).unwrap();
            miss.note(apart(&spheroid, there.position, end), (start, end));
            miss.note(apart(&spheroid, back.position, start), (start, end));
            miss.note(spheroid.distance(end, start).unwrap() - line.distance, (start, end));
        }
        miss.is_below(tolerance(flattening));
    }
}

#[test]
fn a_line_too_short_to_square_has_no_negative_length() {
    for flattening in GREAT {
        let distance = spheroid(flattening).distance(Position::new(18.6, 0.0), Position::new(18.6, 4e-194));
        assert!((0.0..1e-180).contains(&distance.unwrap()), "{flattening}");
    }
}

/// `geographiclib-rs` is itself good to 15 nm.
#[test]
fn the_line_found_is_as_short_as_geographiclibs() {
    for flattening in SLIGHT {
        let (spheroid, random) = (spheroid(flattening), &mut Rng::with_seed(6));
        let (peer, mut gap) =
            (Geodesic::new(spheroid.semi_major_axis(), flattening), Worst::new("from the peer"));
        for _ in 0..10_000 {
            let (p, q) = awkward_pair(random, flattening);
            let theirs: f64 = peer.inverse(p.latitude, p.longitude, q.latitude, q.longitude);
            gap.note(spheroid.distance(p, q).unwrap() - theirs, (flattening, p, q));
        }
        gap.is_below(15e-9);
    }
}

/// A geodesic that is not the shortest loses to a detour through a point beside the shortest.
#[test]
fn no_detour_is_shorter_than_the_line_found() {
    for flattening in GREAT {
        let (spheroid, random) = (spheroid(flattening), &mut Rng::with_seed(7));
        for _ in 0..20 {
            let (start, end) = awkward_pair(random, flattening);
            let distance = spheroid.distance(start, end).unwrap();
            for azimuth in (0..12).map(|hour| 30.0 * f64::from(hour)) {
                let middle = spheroid.direct(start, azimuth, distance / 2.0).unwrap().position;
                let rest = spheroid.distance(middle, end).unwrap();
                assert!(rest > distance / 2.0 - tolerance(flattening), "{flattening} {start:?} {end:?}");
            }
        }
    }
}

#[test]
fn a_line_in_two_parts_ends_where_the_whole_does() {
    for (flattening, cases) in flattenings() {
        let (spheroid, random) = (spheroid(flattening), &mut Rng::with_seed(8));
        let mut miss = Worst::new(format!("f = {flattening:.5}, two parts"));
        for _ in 0..cases {
            let (start, azimuth) = (awkward_point(random), awkward_azimuth(random));
            let to_pole = spheroid.distance(start, Position::new(90.0, 0.0)).unwrap();
            let first = [to_pole, nudge(random) * 1e5, uniform(random, -1e7, 1e7)][random.usize(..3)];
            let second = uniform(random, -1e6, 1e6);
            let part = spheroid.direct(start, azimuth, first).unwrap();
            let parts = spheroid.direct(part.position, part.azimuth, second).unwrap();
            let whole = spheroid.direct(start, azimuth, first + second).unwrap();
            assert!([part, parts, whole].into_iter().all(is_in_range), "{start:?} {azimuth} {first}");
            miss.note(apart(&spheroid, parts.position, whole.position), (start, azimuth, first, second));
        }
        miss.is_below(tolerance(flattening));
    }
}

#[test]
fn no_distance_goes_nowhere() {
    let random = &mut Rng::with_seed(9);
    for _ in 0..2000 {
        let (start, azimuth) = (awkward_point(random), awkward_azimuth(random).clamp(-180.0, 180.0));
        for flattening in [EARTH.flattening(), 0.2] {
            let end = spheroid(flattening).direct(start, azimuth, [0.0, -0.0][random.usize(..2)]).unwrap();
            assert_eq!((end.position, end.azimuth), (start, azimuth), "{flattening}");
            let line = spheroid(flattening).inverse(start, start).unwrap();
            assert_eq!(
                [line.distance, line.start_azimuth, line.end_azimuth],
                [0.0; 3],
                "{flattening} {start:?}"
            );
        }
    }
}

/// The expected values are those of GeodSolve 2.1.2.
#[test]
fn meridians_and_the_equator_are_followed_exactly() {
    for distance in [1e3, 3e6] {
        for azimuth in [0.0, 180.0, -180.0] {
            let end = EARTH.direct(Position::new(20.0, 30.0), azimuth, distance).unwrap();
            assert_eq!((end.position.longitude, end.azimuth), (30.0, azimuth));
        }
        let end = EARTH.direct(Position::new(0.0, 30.0), -90.0, distance).unwrap();
        assert_eq!((end.position.latitude.to_bits(), end.azimuth), (0, -90.0));
        let end = EARTH.direct(Position::new(90.0, 30.0), 140.0, distance).unwrap();
        assert!(heading_error(end, Position::new(end.position.latitude, 70.0), 180.0).abs() < 1e-15);
        assert!((end.position.longitude - 70.0).abs() < 1e-13 && end.azimuth == 180.0, "{end:?}");
    }
    let azimuths = |[a, b, c, d]: [f64; 4]| {
        let line = EARTH.inverse(Position::new(a, b), Position::new(c, d)).unwrap();
        [line.start_azimuth, line.end_azimuth]
    };
    assert_eq!(azimuths([20.0, 30.0, 19.0, 30.0]), [180.0, 180.0]);
    assert_eq!(azimuths([20.0, 30.0, -50.0, 30.0]), [180.0, 180.0]);
    assert_eq!(azimuths([0.0, 0.0, 0.0, 180.0]), [0.0, 180.0]);
    assert_eq!(azimuths([-30.0, 0.0, 30.0, 180.0]), [180.0, 0.0]);
}

/// `%` is exact.
#[test]
fn longitudes_and_azimuths_of_any_size_are_reduced_exactly() {
    let other = Position::new(-12.0, 77.0);
    for angle in [400.25, -3_600_000_010.5, 2f64.powi(53) + 2.0, 1e22, -1e300, f64::MAX] {
        let [huge, reduced] = [angle, angle % 360.0].map(|angle| {
            let start = Position::new(40.0, angle);
            ([1e4, 1e7].map(|distance| EARTH.direct(start, angle, distance)), EARTH.inverse(start, other))
        });
        assert!(huge.1.is_ok() && huge == reduced, "{angle}");
    }
}

#[test]
fn a_bad_value_is_named_in_the_error() {
    let (good, message) = (Position::new(20.0, 30.0), |error: boaga::Error| error.to_string());
    for spheroid in [EARTH, spheroid(0.3)] {
        for (bad, expected) in [
            (Position::new(100.0, 0.0), "latitude 100 is not within ±90°"),
            (Position::new(-90.00000000000001, 0.0), "latitude -90.00000000000001 is not within ±90°"),
            (Position::new(f64::NAN, 0.0), "latitude NaN is not finite"),
            (Position::new(0.0, f64::NEG_INFINITY), "longitude -inf is not finite"),
        ] {
            let errors = [
                spheroid.inverse(good, bad).err(),
                spheroid.distance(bad, good).err(),
                spheroid.direct(bad, 0.0, 1.0).err(),
                spheroid.direct(bad, 0.0, 0.0).err(),
                spheroid.geodesic(bad, 0.0).err(),
                spheroid.measures(good, bad).err(),
                spheroid.waypoints(good, bad, 3).err(),
                spheroid.polygon(&[bad]).err(),
                spheroid.polyline_length(&[bad]).err(),
            ];
            errors.into_iter().for_each(|error| assert_eq!(error.map(message).as_deref(), Some(expected)));
        }
        for bad in [f64::NAN, f64::INFINITY] {
            for distance in [0.0, 1.0, 1e7] {
                assert_eq!(
                    spheroid.direct(good, bad, distance).map_err(message),
                    Err(format!("azimuth {bad} is not finite"))
                );
            }
            assert_eq!(
                spheroid.direct(good, 0.0, bad).map_err(message),
                Err(format!("distance {bad} is not finite"))
            );
        }
    }
    for (a, f, name) in [
        (0.0, 0.0, "radius 0"),
        (-1.0, 0.0, "radius -1"),
        (1.0, 1.0, "flattening 1"),
        (1.0, f64::NAN, "flattening NaN"),
    ] {
        assert!(Spheroid::new(a, f).map_err(message).unwrap_err().contains(name));
    }
}

#[test]
fn a_huge_distance_gives_a_point_in_range_or_an_error() {
    for flattening in [0.0, EARTH.flattening(), 0.3] {
        for distance in [1e12, -1e20, 1e100, f64::MAX] {
            let end = spheroid(flattening).direct(Position::new(20.0, 30.0), 40.0, distance);
            assert!(is_in_range(end.unwrap()), "{flattening} {distance}");
        }
        let tiny = Spheroid::new(1e-100, flattening).unwrap();
        assert!(
            tiny.direct(Position::new(20.0, 30.0), 40.0, 1e300).unwrap_err().to_string().contains("1e300")
        );
    }
}
