//! The reference is exact: the geoid is a second ellipsoid, whose geodesics come from `geographiclib-rs` and
//! whose normals are followed down to the first.

mod common;

use boaga::geoid::{Deflection, Leg, Levelling, Side, Station};
use boaga::{Error, Position, Spheroid};
use common::uniform;
use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

const EARTH: &Spheroid = &Spheroid::WGS84;
const A: f64 = EARTH.semi_major_axis();
const F: f64 = EARTH.flattening();
/// The shift of the geoid's centre that tilts it by 20″.
const SHIFT: f64 = 20.0 / 206_264.8 * A;

type Vector = [f64; 3];

fn normal(Position { latitude, longitude }: Position) -> Vector {
    let ((sin, cos), (y, x)) = (latitude.to_radians().sin_cos(), longitude.to_radians().sin_cos());
    [cos * x, cos * y, sin]
}

fn surface_point(a: f64, f: f64, position: Position) -> Vector {
    let ([x, y, z], e2) = (normal(position), f * (2.0 - f));
    [x, y, z * (1.0 - e2)].map(|part| part * a / (1.0 - e2 * z * z).sqrt())
}

struct Geoid {
    a: f64,
    f: f64,
    centre: Vector,
}

impl Geoid {
    /// The Earth's ellipsoid, moved in any direction.
    fn displaced(random: &mut fastrand::Rng) -> Self {
        let direction =
            Position::new(uniform(random, -1.0, 1.0).asin().to_degrees(), uniform(random, 0.0, 360.0));
        Self { a: A, f: F, centre: normal(direction).map(|part| SHIFT * part) }
    }

    /// Of another size and shape, and touching at `origin`: the deflection grows to 20″ in 500 km.
    fn touching(random: &mut fastrand::Rng, origin: Position) -> Self {
        let (a, f) = (A + if random.bool() { 7800.0 } else { -7800.0 }, F + uniform(random, -2e-5, 2e-5));
        let (own, other) = (surface_point(a, f, origin), surface_point(A, F, origin));
        Self { a, f, centre: [0, 1, 2].map(|i| other[i] - own[i]) }
    }

    /// The station under the point of the geoid that has this astronomical position.
    fn station(&self, astronomical: Position) -> Station {
        let (up, own) = (normal(astronomical), surface_point(self.a, self.f, astronomical));
        let point = [0, 1, 2].map(|i| own[i] + self.centre[i]);
        let squash = (1.0 - F).powi(2);
        let form = |p: Vector, q: Vector| p[0] * q[0] + p[1] * q[1] + p[2] * q[2] / squash;
        let (half, rest) = (form(point, up), form(point, point) - A * A);
        let height = rest / (half + (half * half - form(up, up) * rest).sqrt());
        let [x, y, z] = [0, 1, 2].map(|i| point[i] - height * up[i]);
        let position = Position::new((z / squash).atan2(x.hypot(y)).to_degrees(), y.atan2(x).to_degrees());
        let offset = (astronomical.longitude - position.longitude + 540.0).rem_euclid(360.0) - 180.0;
        let [xi, eta] =
            [astronomical.latitude - position.latitude, offset * position.latitude.to_radians().cos()];
        Station { position, deflection: Deflection::new(xi * 3600.0, eta * 3600.0), height }
    }

    /// Ten sides, each as its azimuth and its far station's astronomical position.
    fn traverse(&self, origin: Position, azimuth: f64, length: f64, turn: f64) -> Vec<(f64, Position)> {
        let (mut at, mut azimuth) = (origin, azimuth);
        let side = |_| {
            let leaving = azimuth;
            let (latitude, longitude, arriving): (f64, f64, f64) =
                Geodesic::new(self.a, self.f).direct(at.latitude, at.longitude, leaving, length);
            (at, azimuth) = (Position::new(latitude, longitude), arriving + turn);
            (leaving, at)
        };
        (0..10).map(side).collect()
    }
}

/// The largest errors in position, height and deflection.
#[derive(Debug, Default)]
struct Worst {
    position: f64,
    height: f64,
    deflection: f64,
}

impl Worst {
    fn note(&mut self, found: Station, exact: Station) {
        let (p, q) = (found.position, exact.position);
        let gap: f64 = Geodesic::wgs84().inverse(p.latitude, p.longitude, q.latitude, q.longitude);
        let tilt =
            (found.deflection.xi - exact.deflection.xi).hypot(found.deflection.eta - exact.deflection.eta);
        assert!((gap + found.height + tilt).is_finite());
        self.position = self.position.max(gap);
        self.height = self.height.max((found.height - exact.height).abs());
        self.deflection = self.deflection.max(tilt);
    }
}

/// Follows traverses from pole to pole and in every direction, straight and winding, on both kinds of geoid.
/// `step` gets a station, the azimuth, the next astronomical position and the exact next station.
fn worst(length: f64, step: impl Fn(Station, f64, Position, Station) -> Station) -> Worst {
    let (mut random, mut worst) = (fastrand::Rng::with_seed(6), Worst::default());
    for case in 0..1440 {
        let origin = Position::new(uniform(&mut random, -89.0, 89.0), uniform(&mut random, -180.0, 180.0));
        let geoid =
            if case % 2 == 0 { Geoid::displaced(&mut random) } else { Geoid::touching(&mut random, origin) };
        let turn = if case < 960 { 0.0 } else { uniform(&mut random, -120.0, 120.0) };
        let Station { deflection, height, .. } = geoid.station(origin);
        let mut station = Station::observed(origin, deflection, height).unwrap();
        for (azimuth, astronomical) in geoid.traverse(origin, f64::from(case / 2) * 7.5, length, turn) {
            let exact = geoid.station(astronomical);
            station = step(station, azimuth, astronomical, exact);
            worst.note(station, exact);
        }
    }
    println!("{length}: {worst:?}");
    worst
}

fn laid(start: Station, azimuth: f64, length: f64, astronomical: Position) -> Side {
    Leg::new(EARTH, start, azimuth, length).unwrap().ending_at(astronomical).unwrap()
}

#[test]
fn ten_sides_of_50_km_are_right_to_a_centimetre_in_every_direction() {
    let worst = worst(50e3, |start, azimuth, astronomical, _| laid(start, azimuth, 50e3, astronomical).end);
    assert!(worst.position < 0.005 && worst.height < 0.001 && worst.deflection < 0.0002, "{worst:?}");
}

#[test]
fn laplaces_term_alone_misses_by_decimetres() {
    let worst = worst(50e3, |start, azimuth, astronomical, _| {
        let side = laid(start, azimuth, 50e3, astronomical);
        let azimuth = azimuth - side.start_correction.laplace / 3600.0;
        let position = EARTH.direct(start.position, azimuth, side.line.distance).unwrap().position;
        Station { position, deflection: Deflection::between(astronomical, position).unwrap(), ..side.end }
    });
    assert!(worst.position > 0.2 && worst.deflection > 0.007, "{worst:?}");
}

#[test]
fn levelling_over_ten_sides_of_50_km_is_right_to_a_millimetre() {
    let worst = worst(50e3, |start, _, _, exact| {
        Levelling::new(EARTH, start).unwrap().advance(exact.position, exact.deflection).unwrap()
    });
    assert!(worst.height < 0.001, "{worst:?}");
}

#[test]
fn both_azimuths_the_length_and_the_angle_of_a_side_are_those_on_the_geoid() {
    let mut random = fastrand::Rng::with_seed(7);
    let seconds = |degrees: f64| ((degrees + 540.0).rem_euclid(360.0) - 180.0) * 3600.0;
    for _ in 0..500 {
        let geoid = Geoid::displaced(&mut random);
        let origin = Position::new(uniform(&mut random, -89.0, 89.0), 179.8);
        let (azimuth, turn) = (uniform(&mut random, -180.0, 180.0), uniform(&mut random, -170.0, 170.0));
        let legs = geoid.traverse(origin, azimuth, 50e3, turn);
        let side = |start, (_, end)| {
            let Station { position, deflection, .. } = geoid.station(end);
            Side::new(EARTH, start, position, deflection).unwrap()
        };
        let first = side(geoid.station(origin), legs[0]);
        let second = side(first.end, legs[1]);
        let misses = [
            seconds(azimuth - first.line.start_azimuth) - first.start_correction.total(),
            seconds(legs[1].0 - turn - first.line.end_azimuth) - first.end_correction.total(),
            seconds(turn - second.line.start_azimuth + first.line.end_azimuth)
                - first.angle_correction(&second),
        ];
        assert!(misses.iter().all(|miss| miss.abs() < 0.002), "{misses:?}");
        assert!((first.line.distance + first.reduction - 50e3).abs() < 0.0005, "{first:?}");
    }
}

/// The values are those of Mineo's eq. 48, with s/a for Δφ/cos α.
#[test]
fn each_term_of_the_azimuth_correction_is_the_papers() {
    let start =
        Station { position: Position::new(30.0, 0.0), deflection: Deflection::new(12.0, -9.0), height: 80.0 };
    for azimuth in [45.0_f64, 90.0] {
        let end = EARTH.direct(start.position, azimuth, 30e3).unwrap().position;
        let correction = Side::new(EARTH, start, end, start.deflection).unwrap().start_correction;
        let (sin, cos) = azimuth.to_radians().sin_cos();
        let skew = -F * (2.0 - F) * 80.0 / A * 0.75 * sin * cos * 206_264.8;
        assert!((correction.laplace + 9.0 / 3f64.sqrt()).abs() < 5e-4, "{correction:?}");
        assert!((correction.skew - skew).abs() < 5e-5, "{correction:?}");
        assert!((correction.bend + 15e3 / A * (12.0 * sin + 9.0 * cos)).abs() < 2e-4, "{correction:?}");
    }
}

#[test]
fn a_traverse_crosses_the_pole_and_can_stop_on_it() {
    let origin = Position::new(89.5, 20.0);
    let to_pole = EARTH.inverse(origin, Position::new(90.0, 20.0)).unwrap().distance;
    let start = Station::observed(origin, Deflection::ZERO, 0.0).unwrap();
    let pole = laid(start, 0.0, to_pole, Position::new(90.0, 70.0)).end;
    let beyond = Position::new(89.5, 70.0);
    let mut worst = Worst::default();
    let exact = Station::observed(beyond, Deflection::ZERO, 0.0).unwrap();
    worst.note(laid(pole, 180.0, to_pole, beyond).end, exact);
    assert!(worst.position < 1e-6 && worst.height < 1e-6, "{worst:?}");
}

#[test]
fn a_closed_profile_reports_its_misclosure_and_an_open_one_does_not() {
    let origin = Station { position: Position::new(0.0, 180.0), deflection: Deflection::ZERO, height: 7.0 };
    let mut profile = Levelling::new(EARTH, origin).unwrap();
    assert_eq!(profile.misclosure(), None);
    // One degree along the equator, where h falls by 1″ on average, and back on the level.
    profile.advance(Position::new(0.0, -179.0), Deflection::new(0.0, 2.0)).unwrap();
    profile.advance(Position::new(0.0, -179.0), Deflection::ZERO).unwrap();
    assert_eq!(profile.misclosure(), None);
    profile.advance(Position::new(0.0, -180.0), Deflection::ZERO).unwrap();
    assert!((profile.misclosure().unwrap() + A.to_radians() * (1.0_f64 / 3600.0).to_radians()).abs() < 1e-9);
}

#[test]
fn a_blunder_gives_a_large_deflection_and_not_an_error() {
    let start = Station::observed(Position::new(45.0, 9.0), Deflection::ZERO, 0.0).unwrap();
    for (length, latitude) in [(50.0, 45.45), (50e3, 54.45), (500e3, -45.45)] {
        assert!(laid(start, 0.0, length, Position::new(latitude, 9.0)).end.deflection.is_large());
    }
    assert!(!Deflection::new(70.0, -70.0).is_large());
}

#[test]
fn bad_input_is_refused_by_name() {
    fn refusal<T: std::fmt::Debug>(result: Result<T, Error>) -> String {
        result.unwrap_err().to_string()
    }
    let (here, zero) = (Position::new(45.0, 9.0), Deflection::ZERO);
    let start = Station::observed(here, zero, 0.0).unwrap();
    for (message, name) in [
        (refusal(Station::observed(Position::new(91.0, 0.0), zero, 0.0)), "latitude 91"),
        (refusal(Station::observed(Position::new(90.0, 0.0), Deflection::new(-1.0, 0.0), 0.0)), "xi -1"),
        (refusal(Station::observed(Position::new(90.0, 0.0), Deflection::new(0.0, 1.0), 0.0)), "eta 1"),
        (refusal(Station::observed(here, zero, f64::INFINITY)), "height inf"),
        (refusal(Leg::new(EARTH, start, f64::NAN, 1.0)), "azimuth NaN"),
        (refusal(Leg::new(EARTH, start, 0.0, -1.0)), "side -1"),
        (refusal(Leg::new(EARTH, start, 0.0, 5e7)), "side 50000000"),
        (refusal(Side::new(EARTH, start, here, Deflection::new(f64::NAN, 0.0))), "xi NaN"),
        (
            refusal(Leg::new(EARTH, Station { height: 1e9, ..start }, 0.0, 5e4).unwrap().ending_at(here)),
            "the ",
        ),
    ] {
        assert!(message.starts_with(name), "{message}");
    }
}
