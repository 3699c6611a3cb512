//! Reduced lengths, scales, areas and points along a line.

use boaga::{Measures, Position, Spheroid};
use fastrand::Rng;

use crate::support::{GREAT, SLIGHT, Worst, anywhere, awkward_pair, awkward_point, spheroid, tolerance};

const EARTH: Spheroid = Spheroid::WGS84;

const ACROSS_THE_ANTIMERIDIAN: [[f64; 2]; 4] =
    [[10.0, 170.0], [-20.0, 175.0], [-15.0, -160.0], [25.0, -172.0]];

fn ring(vertices: &[[f64; 2]]) -> Vec<Position> {
    vertices.iter().map(|&[latitude, longitude]| Position::new(latitude, longitude)).collect()
}

fn numbers(measures: Measures) -> [f64; 4] {
    [measures.reduced_length, measures.forward_scale, measures.backward_scale, measures.area]
}

/// The expected values are those of `GeodSolve -i -f -E` 2.1.2, which uses elliptic integrals.
#[test]
fn a_line_has_its_known_measures_at_any_flattening() {
    let (start, end) = (Position::new(-30.0, 0.0), Position::new(40.0, 120.0));
    for (flattening, distance, expected) in [
        (
            1.0 / 150.0,
            2276.5093333702,
            [749.136441220600, -0.658655452073295, -0.654626755135819, 363957.039],
        ),
        (-1.0 / 150.0, 2288.5044383613, [765.3239533369, -0.647688115406519, -0.651639336985169, 365049.686]),
        (0.2, 2136.9135721124, [486.8510212445, -0.890060128501823, -0.703381996246518, 384524.894]),
        (0.9, 1755.6557039254, [1669.0390038743, -1.969537221162712, 0.250240665717371, 630061.665]),
        (-1.0, 3805.0192639517, [1412.2840164686, -0.663732403942933, -1.060018427898836, 542245.961]),
        (-9.0, 19982.5507356429, [1055.0698787836, -2.495418016372236, -4.561980408285454, 1394190.826]),
    ] {
        let spheroid = Spheroid::new(1000.0, flattening).unwrap();
        let line = spheroid.inverse(start, end).unwrap();
        assert!((line.distance - distance).abs() < 1e-10, "{flattening}");
        let by_direct = spheroid.geodesic(start, line.start_azimuth).unwrap().measures(line.distance);
        for found in [spheroid.measures(start, end), by_direct].map(|measures| numbers(measures.unwrap())) {
            // GeodSolve's series for the area fails at great flattening.
            let area_limit = if flattening.abs() < 0.01 { 1e-3 } else { f64::INFINITY };
            let limits = [1e-10, 1e-13, 1e-13, area_limit];
            assert!((0..4).all(|i| (found[i] - expected[i]).abs() < limits[i]), "{flattening}: {found:?}");
        }
    }
}

/// m₁₂ is the same both ways and the scales change places (Karney, section 3).
#[test]
fn awkward_lines_have_the_measures_of_their_reverses() {
    for flattening in [EARTH.flattening(), -1.0 / 150.0, 0.0, 0.2] {
        let (spheroid, random, mut gap) =
            (spheroid(flattening), &mut Rng::with_seed(11), Worst::new("reversed measures"));
        for _ in 0..2000 {
            let (p, q) = awkward_pair(random, flattening);
            let [there, back] = [(p, q), (q, p)].map(|(p, q)| numbers(spheroid.measures(p, q).unwrap()));
            assert!(there.iter().all(|x| x.is_finite()), "{flattening} {p:?} {q:?}");
            gap.note((there[0] - back[0]) / 6.4e6, (flattening, p, q));
            // Of two equally short lines, each direction takes its own.
            if (p.latitude + q.latitude).abs() > 1e-6 {
                gap.note(there[1] - back[2], (flattening, p, q));
            }
        }
        gap.is_below(1e-14);
    }
}

/// The expected values are those of Planimeter 2.1.2.
#[test]
fn polygons_have_their_known_sizes() {
    for (vertices, perimeter, area) in [
        (&[[89.0, 0.0], [89.0, 90.0], [89.0, 180.0], [89.0, 270.0]][..], 631_819.874528015, 24_952_305_678.0),
        (&[[0.0, -1.0], [-1.0, 0.0], [0.0, 1.0], [1.0, 0.0]], 627_598.273165361, 24_619_419_146.885_7),
        (&[[90.0, 0.0], [0.0, 0.0], [0.0, 90.0]], 30_022_685.63002007, 63_758_202_715_511.055),
        (&ACROSS_THE_ANTIMERIDIAN, 13_211_033.23768495, 10_376_048_033_434.184),
    ] {
        let mut vertices = ring(vertices);
        for sign in [1.0, -1.0] {
            let found = EARTH.polygon(&vertices).unwrap();
            assert!(
                (found.perimeter - perimeter).abs() < 3e-8 && (found.area - sign * area).abs() < 0.1,
                "{found:?}"
            );
            vertices.reverse();
            vertices.push(vertices[0]);
        }
    }
    let plot = EARTH.polygon(&ring(&[[45.0, 9.0], [45.0, 9.0001], [45.0001, 9.0001]])).unwrap();
    assert!((plot.area - 43.8119).abs() < 1e-4);
    assert!(
        (EARTH.polyline_length(&ring(&ACROSS_THE_ANTIMERIDIAN)).unwrap() - 10_685_054.11679718).abs() < 3e-8
    );
}

#[test]
fn fewer_than_three_vertices_enclose_nothing() {
    let vertices = ring(&ACROSS_THE_ANTIMERIDIAN);
    for (count, perimeter) in
        [0.0, 0.0, 2.0 * EARTH.distance(vertices[0], vertices[1]).unwrap()].into_iter().enumerate()
    {
        let found = EARTH.polygon(&vertices[..count]).unwrap();
        assert!((found.perimeter - perimeter).abs() < 1e-8 && found.area.abs() < 1e-3, "{found:?}");
    }
}

/// The surface of a spheroid is 2πa²(1 + (1 − e²) atanh(e)/e), with atan if it is prolate.
#[test]
fn the_surface_area_has_its_closed_form() {
    for flattening in SLIGHT.into_iter().chain(GREAT).filter(|&f| f != 0.0) {
        let e = (flattening * (2.0 - flattening)).abs().sqrt();
        let angle = if flattening > 0.0 { (e / (1.0 - flattening)).asinh() } else { e.atan() };
        let expected = std::f64::consts::TAU * (1.0 + (1.0 - flattening).powi(2) * angle / e);
        assert!((Spheroid::new(1.0, flattening).unwrap().surface_area() / expected - 1.0).abs() < 2e-15);
    }
}

/// The expected value is ∫ F dλ, where F is the area from the equator to a parallel for each radian,
/// by Simpson's rule on points of the direct problem.
#[test]
fn the_area_under_a_line_is_the_integral_of_its_zones() {
    for flattening in [0.2, 0.6, -1.0] {
        let (spheroid, axis) = (Spheroid::new(1.0, flattening).unwrap(), 1.0 - flattening);
        let (geodesic, e2) = (spheroid.geodesic(Position::new(-20.0, 0.0), 55.0).unwrap(), 1.0 - axis * axis);
        let rate = |distance: f64| {
            let end = geodesic.at(distance).unwrap();
            let (sine, cosine) = end.position.latitude.to_radians().sin_cos();
            let (w2, e) = (1.0 - e2 * sine * sine, e2.abs().sqrt());
            let zone = axis * axis / 2.0
                * (sine / w2 + if e2 > 0.0 { (e * sine).atanh() } else { (e * sine).atan() } / e);
            zone * end.azimuth.to_radians().sin() * w2.sqrt() / cosine
        };
        let panel = |i: i32| [0.0, 0.5, 1.0].map(|x| rate((f64::from(i) + x) / 1000.0));
        let expected: f64 = (0..2000).map(panel).map(|[a, b, c]| (a + 4.0 * b + c) / 6000.0).sum();
        assert!((geodesic.measures(2.0).unwrap().area - expected).abs() < 1e-12, "{flattening}");
    }
}

#[test]
fn a_triangles_area_does_not_change_when_its_sides_are_divided() {
    for flattening in [EARTH.flattening(), -1.0 / 150.0, 0.2] {
        let (spheroid, random, mut change) =
            (spheroid(flattening), &mut Rng::with_seed(12), Worst::new("divided area"));
        for i in 0..200 {
            let corners = [awkward_point(random), anywhere(random), anywhere(random)];
            let count = if i == 0 { 700 } else { 4 };
            let side = |i: usize| spheroid.waypoints(corners[i], corners[(i + 1) % 3], count).unwrap();
            let divided = spheroid.polygon(&(0..3).flat_map(side).collect::<Vec<_>>()).unwrap();
            let whole = spheroid.polygon(&corners).unwrap();
            assert!((divided.perimeter - whole.perimeter).abs() < 2.0 * tolerance(flattening));
            change.note(divided.area - whole.area, (flattening, corners));
        }
        change.is_below(1.0);
    }
}

#[test]
fn waypoints_are_equally_spaced_from_the_start_to_the_end() {
    let (start, end) = (Position::new(40.6, -73.8), Position::new(1.4, 104.0));
    let (points, distance) = (EARTH.waypoints(start, end, 201).unwrap(), EARTH.distance(start, end).unwrap());
    assert_eq!((points.len(), points[0], points[200]), (201, start, end));
    assert!(
        points
            .windows(2)
            .all(|pair| (EARTH.distance(pair[0], pair[1]).unwrap() - distance / 200.0).abs() < 15e-9)
    );
    assert_eq!(
        EARTH.waypoints(start, end, 1).unwrap_err().to_string(),
        "number of waypoints 1 is not at least 2"
    );
    assert!(EARTH.waypoints(start, end, usize::MAX).is_err());
}

#[cfg(feature = "geo-types")]
#[test]
fn geo_types_have_the_longitude_first_and_holes_take_from_the_area() {
    use geo_types::{LineString, Point, Polygon};

    assert_eq!(Position::from(Point::new(9.0, 45.0)), Position::new(45.0, 9.0));
    assert_eq!(Point::from(Position::new(45.0, 9.0)), Point::new(9.0, 45.0));
    let (outer, inner) = (ring(&ACROSS_THE_ANTIMERIDIAN), ring(&[[0.0, 179.0], [0.0, -179.0], [1.0, 180.0]]));
    let line = |ring: &[Position]| ring.iter().copied().collect::<LineString>();
    assert_eq!(EARTH.geo_length(&line(&outer)), EARTH.polyline_length(&outer));
    let [whole, hole] = [&outer, &inner].map(|ring| EARTH.polygon(ring).unwrap());
    for inner in [inner.clone(), inner.into_iter().rev().collect()] {
        let found = EARTH.geo_polygon(&Polygon::new(line(&outer), vec![line(&inner)])).unwrap();
        assert!((found.area - (whole.area - hole.area)).abs() < 0.01);
        assert!((found.perimeter - (whole.perimeter + hole.perimeter)).abs() < 1e-8);
    }
}

/// On a sphere the line's vertex is on the antimeridian, where tan φ = tan 40°/cos 30°.
#[test]
fn a_line_is_cut_where_it_meets_the_antimeridian() {
    let (sphere, start) = (spheroid(0.0), Position::new(40.0, 150.0));
    let line = sphere.inverse(start, Position::new(40.0, -150.0)).unwrap();
    let geodesic = sphere.geodesic(start, line.start_azimuth).unwrap();
    let [east, west] = &geodesic.cut_at_antimeridian(line.distance, 1e6).unwrap()[..] else {
        panic!("not two parts")
    };
    let vertex = (40f64.to_radians().tan() / 30f64.to_radians().cos()).atan().to_degrees();
    assert_eq!([east[0], east[east.len() - 1]], [start, Position::new(west[0].latitude, 180.0)]);
    assert!(west[0].longitude == -180.0 && (west[0].latitude - vertex).abs() < 1e-13);
    assert!(
        geodesic.cut_at_antimeridian(1e6, 0.0).is_err()
            && geodesic.cut_at_antimeridian(1e300, 1e300).is_err()
    );
}

#[cfg(feature = "serde")]
#[test]
fn positions_and_results_read_back_from_json() {
    let end = EARTH.direct(Position::new(45.5, 9.25), 90.0, 0.0).unwrap();
    let text = serde_json::to_string(&end).unwrap();
    assert_eq!(text, r#"{"position":{"latitude":45.5,"longitude":9.25},"azimuth":90.0}"#);
    assert_eq!(serde_json::from_str::<boaga::Destination>(&text).unwrap(), end);
}
