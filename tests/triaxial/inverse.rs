use boaga::{Error, Line, Spheroid};

use super::*;

/// Rows for each body. `BOAGA_ROWS` asks for a longer run.
fn rows() -> usize {
    std::env::var("BOAGA_ROWS").map_or(300, |rows| rows.parse().unwrap())
}

/// The line, once it is seen to arrive as it says; and its miss as a share of the longest axis.
fn followed(body: &Triaxial, start: Position, end: Position) -> (Line, f64) {
    let line = body.inverse(start, end).unwrap_or_else(|error| panic!("{error}: {body:?} {start:?} {end:?}"));
    let reached = body.direct(start, line.start_azimuth, line.distance).unwrap();
    let miss = gap(point(body, reached.position), point(body, end)) / longest(body);
    let turn = gap(direction(reached.position, reached.azimuth), direction(end, line.end_azimuth));
    assert!(miss < 1e-13 && turn < 1e-11, "{miss:e} {turn:e}: {body:?} {start:?} {end:?} {line:?}");
    (line, miss)
}

/// Pairs that are often nearly coincident, antipodal, or mirror images, where lines tie for the shortest.
fn awkward_pair(body: &Triaxial, random: &mut Rng) -> (Position, Position) {
    let start = awkward(body, random);
    let Position { latitude, longitude } = start;
    let opposite = Ellipsoidal {
        latitude: -body.geographic_to_ellipsoidal(start).unwrap().latitude,
        longitude: anywhere(random).longitude,
    };
    let end = match random.u8(..7) {
        0 => start,
        1 | 2 => Position::new(-latitude, longitude + 180.0),
        3 => Position::new(
            if random.bool() { latitude } else { -latitude },
            180.0 * f64::from(random.u8(..2)) - longitude,
        ),
        4 => body.ellipsoidal_to_geographic(opposite).unwrap(),
        _ => awkward(body, random),
    };
    (start, nudged(random, end.latitude, end.longitude))
}

#[test]
#[ignore = "needs ../shared"]
fn no_published_line_is_shorter() {
    let (body, rows) = published();
    let mut worst: f64 = 0.0;
    for row in rows {
        let (line, miss) = followed(&body, row.start, body.cartesian_to_geographic(row.end).unwrap());
        // All the lines of this set are the shortest.
        worst = worst.max(miss).max((line.distance - row.distance).abs() / longest(&body));
    }
    println!("{worst:.1e}");
    assert!(worst < 1e-14, "{worst:e}");
}

/// A wrong branch would be beaten by the line that made the end, whenever that is the shortest.
#[test]
fn no_geodesic_beats_the_line_between_its_ends() {
    let mut random = Rng::with_seed(4);
    for body in BODIES.map(body) {
        for _ in 0..rows() {
            let (start, near) = (awkward(&body, &mut random), uniform(&mut random, 0.6, 1.1));
            let antipode = Position::new(-start.latitude, start.longitude + 180.0);
            let distance = near * followed(&body, start, antipode).0.distance;
            let azimuth = if random.bool() {
                90.0 * f64::from(random.u8(..4))
            } else {
                anywhere(&mut random).longitude
            };
            let end = body.direct(start, azimuth + nudge(&mut random), distance).unwrap().position;
            let excess = (followed(&body, start, end).0.distance - distance) / longest(&body);
            assert!(excess < 1e-13, "{excess:e}: {body:?} {start:?} {end:?}");
        }
    }
}

/// The triangle inequality: a line that is not the shortest is longer than a way round by a neighbour.
#[test]
fn at_awkward_places_the_line_arrives_and_no_detour_is_shorter() {
    let mut random = Rng::with_seed(5);
    for body in BODIES.map(body) {
        let mut worst: f64 = 0.0;
        for _ in 0..rows() {
            let (start, end) = awkward_pair(&body, &mut random);
            let (line, miss) = followed(&body, start, end);
            worst = worst.max(miss);
            let step = longest(&body) * 10f64.powf(uniform(&mut random, -10.0, -1.0));
            let neighbour = body.direct(end, anywhere(&mut random).longitude, step).unwrap().position;
            let change = (followed(&body, neighbour, start).0.distance - line.distance).abs();
            assert!(
                change < step + 1e-13 * longest(&body),
                "{change:e} {step:e}: {body:?} {start:?} {end:?} {neighbour:?}"
            );
        }
        println!("{body:?} {worst:.1e}");
    }
}

#[test]
fn with_two_equal_axes_the_distance_is_that_on_a_spheroid() {
    let mut random = Rng::with_seed(6);
    for c in [0.125, 0.5, 1.0 - 1.0 / 256.0, 1.0, 1.0 + 1.0 / 256.0, 2.0, 8.0] {
        let (body, spheroid) = (body([1.0, 1.0, c]), Spheroid::new(1.0, 1.0 - c).unwrap());
        for _ in 0..rows() {
            let (start, end) = awkward_pair(&body, &mut random);
            let distance = followed(&body, start, end).0.distance;
            if gap(point(&body, start), point(&body, end)) == 0.0 {
                assert!(distance < 1e-15);
                continue;
            }
            let error = distance - spheroid.inverse(start, end).unwrap().distance;
            assert!(error.abs() < 1e-13 * longest(&body), "{error:e}: {c} {start:?} {end:?}");
        }
    }
}

/// Every line from an umbilic reaches the opposite one after half the ellipse through them, whose
/// length the trapezoid rule gives to the last digit.
#[test]
fn opposite_umbilics_are_half_the_middle_ellipse_apart() {
    for axes @ [a, _, c] in [EARTH_LIKE, UNEQUAL] {
        let (body, step) = (body(axes), std::f64::consts::PI / 64.0);
        let speed = |i: u8| (a * (step * f64::from(i)).sin()).hypot(c * (step * f64::from(i)).cos());
        let [start, end] = [(90.0, 0.0), (-90.0, 180.0)].map(|(latitude, longitude)| {
            body.ellipsoidal_to_geographic(Ellipsoidal { latitude, longitude }).unwrap()
        });
        assert!(
            (followed(&body, start, end).0.distance - step * (0..64).map(speed).sum::<f64>()).abs()
                < 1e-14 * a
        );
    }
}

#[test]
fn the_sharpest_bodies_allowed_still_have_an_answer() {
    let mut random = Rng::with_seed(7);
    for body in [[100.0, 100.0, 1.0], [100.0, 10.0, 1.0], [100.0, 1.0, 1.0]].map(body) {
        let mut worst: f64 = 0.0;
        for _ in 0..rows() / 10 {
            let (start, end) = awkward_pair(&body, &mut random);
            let line = body
                .inverse(start, end)
                .unwrap_or_else(|error| panic!("{error}: {body:?} {start:?} {end:?}"));
            let reached = body.direct(start, line.start_azimuth, line.distance).unwrap().position;
            worst = worst.max(gap(point(&body, reached), point(&body, end)) / longest(&body));
        }
        println!("{body:?} {worst:.1e}");
        assert!(worst < 1e-10, "{body:?} {worst:e}");
    }
}

#[test]
fn a_point_is_no_distance_from_itself() {
    let mut random = Rng::with_seed(8);
    for body in BODIES.map(body) {
        let position = awkward(&body, &mut random);
        let line = body.inverse(position, position).unwrap();
        assert!(line.distance == 0.0 && line.start_azimuth == line.end_azimuth, "{line:?}");
    }
}

#[test]
fn a_batch_has_the_bits_of_single_calls_and_a_bad_row_fails_alone() {
    let (body, mut random) = (body(UNEQUAL), Rng::with_seed(9));
    let (mut starts, mut ends): (Vec<_>, Vec<_>) = (0..300).map(|_| awkward_pair(&body, &mut random)).unzip();
    (starts[3].latitude, ends[200].longitude) = (-90.5, f64::INFINITY);
    let mut results = Vec::new();
    body.inverse_batch(&starts, &ends[..299], &mut results);
    assert!((0..299).all(|row| results[row] == body.inverse(starts[row], ends[row])));
    let causes: Vec<_> =
        results.iter().filter_map(|result| result.err()).map(|error| error.to_string()).collect();
    assert_eq!(
        causes,
        ["latitude -90.5 is not within ±90°", "longitude inf is not finite", &Error::Unpaired.to_string()]
    );
}
