//! Nearest points and intersections, on figures that are built from their answers by the direct problem.

use boaga::{Error, Position, Spheroid};
use fastrand::Rng;

use crate::common::uniform;
use crate::support::{
    Worst, anywhere, apart, awkward_azimuth, awkward_pair, awkward_point, spheroid, tolerance,
};

const EARTH: Spheroid = Spheroid::WGS84;

/// A length from 1 m to `longest`, whose logarithm is uniform.
fn length(random: &mut Rng, longest: f64) -> f64 {
    longest.powf(random.f64())
}

/// Lines of up to twice this length are shortest, and the distance from a point within it is convex.
fn modest(flattening: f64) -> f64 {
    6e6 * (1.0 - flattening).min(1.0 / (1.0 - flattening))
}

/// The segment that reaches so far behind and ahead of `point`.
fn through(spheroid: &Spheroid, point: Position, azimuth: f64, [behind, ahead]: [f64; 2]) -> [Position; 2] {
    [-behind, ahead].map(|distance| spheroid.direct(point, azimuth, distance).unwrap().position)
}

#[test]
fn the_nearest_point_is_the_foot_of_the_perpendicular() {
    for (flattening, count) in [(EARTH.flattening(), 1000), (0.0, 100), (0.3, 30), (-1.0, 30)] {
        let (spheroid, random) = (spheroid(flattening), &mut Rng::with_seed(21));
        let [mut along, mut across] =
            ["along", "across"].map(|name| Worst::new(format!("{flattening} {name}")));
        for _ in 0..count {
            let (foot, azimuth) = (awkward_point(random), awkward_azimuth(random));
            let reach = [(); 2].map(|()| length(random, modest(flattening)));
            // A point far aside would magnify the rounding of a short segment's ends.
            let aside =
                reach[0].min(reach[1]) * uniform(random, -1.0, 1.0) * f64::from(random.u8(..8).min(1));
            let point = spheroid.direct(foot, azimuth + 90.0, aside).unwrap().position;
            let segment = through(&spheroid, foot, azimuth, reach);
            let found = spheroid.nearest(segment, point).unwrap();
            along.note(found.along - reach[0], (segment, point));
            along.note(apart(&spheroid, found.position, foot), (segment, point));
            across.note(found.distance - aside.abs(), (segment, point));
        }
        [along, across].iter().for_each(|worst| worst.is_below(tolerance(flattening) * 20.0 / 15.0));
    }
}

#[test]
fn no_point_of_an_awkward_segment_is_nearer_than_the_nearest() {
    for (flattening, count) in [(EARTH.flattening(), 300), (0.0, 50), (0.5, 10), (-1.0, 10)] {
        let (spheroid, random, mut distances) = (spheroid(flattening), &mut Rng::with_seed(22), Vec::new());
        for i in 0..count {
            let (start, end) = awkward_pair(random, flattening);
            // From near the pole of a line all its points are nearly as far, and there are several minima.
            let azimuth = spheroid.inverse(start, end).unwrap().start_azimuth + uniform(random, 89.8, 90.2);
            let pole = spheroid.direct(start, azimuth, uniform(random, 9.98e6, 10.03e6)).unwrap().position;
            let point = if i % 2 == 0 { pole } else { awkward_point(random) };
            let found = spheroid.nearest([start, end], point).unwrap();
            spheroid.distance_batch(
                &spheroid.waypoints(start, end, 200).unwrap(),
                &[point; 200],
                &mut distances,
            );
            let least = distances.iter().map(|distance| distance.unwrap()).fold(f64::INFINITY, f64::min);
            assert!(found.distance < least + 2.0 * tolerance(flattening), "{start:?} {end:?} {point:?}");
            assert_eq!(Ok(found.distance), spheroid.distance(found.position, point));
        }
    }
}

#[test]
fn beyond_a_segment_the_nearest_point_is_its_end() {
    let [start, end, point] = [170.0, 190.0, -160.0].map(|longitude| Position::new(10.0, longitude));
    let (found, wrapped) = (EARTH.nearest([start, end], point).unwrap(), Position::new(10.0, -170.0));
    assert_eq!((found.position, Ok(found.along)), (wrapped, EARTH.distance(start, end)));
    for segment in [[end, start], [end, end]] {
        let found = EARTH.nearest(segment, point).unwrap();
        assert_eq!(
            (found.position, found.along, Ok(found.distance)),
            (wrapped, 0.0, EARTH.distance(end, point))
        );
    }
}

#[test]
fn segments_through_one_point_meet_there_and_their_halves_beyond_it_do_not() {
    for (flattening, count) in [(EARTH.flattening(), 1000), (0.0, 100), (0.3, 30), (-1.0, 30)] {
        let (spheroid, random) = (spheroid(flattening), &mut Rng::with_seed(23));
        let mut miss = Worst::new(format!("{flattening} intersection"));
        for _ in 0..count {
            let (point, azimuth) = (awkward_point(random), awkward_azimuth(random));
            let angle = uniform(random, 0.1, 179.9);
            let [a, b, c, d] = [(); 4].map(|()| length(random, 1.6 * modest(flattening)));
            let first = through(&spheroid, point, azimuth, [a, b]);
            let second = through(&spheroid, point, azimuth + angle, [c, d]);
            let found = spheroid.intersection(first, second).unwrap().unwrap();
            // A shallow angle magnifies the rounding of the ends.
            for error in
                [found.along_first - a, found.along_second - c, apart(&spheroid, found.position, point)]
            {
                miss.note(error * angle.to_radians().sin(), (first, second));
            }
            let beyond = through(&spheroid, point, azimuth + angle, [-0.01, d]);
            assert_eq!(spheroid.intersection(first, beyond), Ok(None));
            assert_eq!(spheroid.intersection(beyond, first), Ok(None));
        }
        miss.is_below(tolerance(flattening) * 20.0 / 15.0);
    }
}

#[test]
fn segments_that_touch_or_overlap_meet_at_their_first_shared_point() {
    let random = &mut Rng::with_seed(24);
    for _ in 0..300 {
        let ((start, end), other) = (awkward_pair(random, EARTH.flattening()), anywhere(random));
        for (first, second) in [([start, end], [other, end]), ([end, other], [start, end])] {
            assert!(EARTH.intersection(first, second).unwrap().is_some(), "{first:?} {second:?}");
        }
    }
    let points = EARTH.waypoints(Position::new(40.0, 170.0), Position::new(-10.0, -120.0), 5).unwrap();
    let meet = |[a, b, c, d]: [usize; 4]| {
        let found = EARTH.intersection([points[a], points[b]], [points[c], points[d]]).unwrap()?;
        points.iter().position(|&point| point == found.position)
    };
    let cases =
        [[0, 2, 1, 3], [0, 4, 3, 1], [1, 2, 0, 4], [2, 2, 0, 4], [1, 1, 1, 1], [0, 1, 2, 3], [1, 1, 2, 2]];
    assert_eq!(cases.map(meet), [Some(1), Some(1), Some(1), Some(2), Some(1), None, None]);
}

#[test]
fn batches_of_segments_have_the_bits_of_single_calls_and_a_bad_row_fails_alone() {
    let random = &mut Rng::with_seed(25);
    let mut segments: Vec<_> = (0..141).map(|_| [anywhere(random), awkward_point(random)]).collect();
    segments[7][1].latitude = 91.0;
    let (others, points) = (&segments[1..], Vec::from_iter(segments[1..].iter().map(|ends| ends[1])));
    let (mut nearest, mut meetings) = (Vec::new(), Vec::new());
    EARTH.nearest_batch(&segments, &points, &mut nearest);
    EARTH.intersection_batch(&segments, others, &mut meetings);
    for i in 0..140 {
        assert_eq!(nearest[i], EARTH.nearest(segments[i], points[i]));
        assert_eq!(meetings[i], EARTH.intersection(segments[i], others[i]));
        assert_eq!([nearest[i].is_err(), meetings[i].is_err()], [i == 6 || i == 7; 2]);
    }
    assert_eq!((nearest[140], meetings[140]), (Err(Error::Unpaired), Err(Error::Unpaired)));
    let [start, end] = segments[0];
    let (latitudes, longitudes): (Vec<_>, Vec<_>) = points.iter().map(|p| (p.latitude, p.longitude)).unzip();
    let inputs = [
        &[start.latitude],
        &[start.longitude],
        &[end.latitude],
        &[end.longitude],
        &latitudes[..],
        &longitudes,
    ];
    crate::batches::assert_columns(
        140,
        |outputs| EARTH.nearest_columns(inputs, outputs),
        |i| {
            let found = EARTH.nearest(segments[0], points[i])?;
            Ok([found.position.latitude, found.position.longitude, found.along, found.distance])
        },
    );
}
