//! Rhumb lines against their definition, which is integrated in 160 bits.

use boaga::{Position, Spheroid};
use fastrand::Rng;
use rug::Float;
use rug::float::Constant;

use crate::support::{Worst, anywhere, apart, awkward_point, nudge, spheroid, tolerance};

fn real(value: f64) -> Float {
    Float::with_val(160, value)
}

fn radians(degrees: Float) -> Float {
    degrees * Float::with_val(160, Constant::Pi) / 180
}

/// The length of the meridian from the equator, over a, by the tanh-sinh rule.
fn meridian(e2: &Float, latitude: &Float) -> Float {
    let term = |k: i32| {
        let (t, right_angle) = (real(f64::from(k) / 32.0), radians(real(90.0)));
        let u = t.clone().sinh() * &right_angle;
        let sine = ((u.clone().tanh() + 1u8) / 2u8 * latitude).sin();
        let w = (1u8 - sine.square() * e2).sqrt();
        right_angle * t.cosh() / u.cosh().square() / (w.clone().square() * w)
    };
    (-120..=120).map(term).fold(real(0.0), |sum, term| sum + term) * latitude * (1u8 - e2.clone()) / 64
}

fn isometric(e2: &Float, latitude: &Float) -> Float {
    let e = e2.clone().abs().sqrt();
    let x = latitude.clone().sin() * &e;
    latitude.clone().tan().asinh() - if *e2 > 0 { x.atanh() } else { -x.atan() } * e
}

/// How far the line goes along the meridians, and across them. The longitudes differ by under 180°.
fn north_and_east(spheroid: &Spheroid, start: Position, end: Position) -> [Float; 2] {
    let e2 = real(spheroid.flattening()) * (2u8 - real(spheroid.flattening()));
    let [first, second] = [start, end].map(|point| radians(real(point.latitude)));
    let north = meridian(&e2, &second) - meridian(&e2, &first);
    let radius = match (start.latitude - end.latitude).abs() < 1e-20 {
        true => first.clone().cos() / (1u8 - first.sin().square() * &e2).sqrt(),
        false => north.clone() / (isometric(&e2, &second) - isometric(&e2, &first)),
    };
    [north, radius * radians(real(end.longitude) - start.longitude)].map(|x| x * spheroid.semi_major_axis())
}

#[test]
fn rhumb_lines_keep_their_digits_beside_a_parallel_at_any_flattening() {
    let earth = Spheroid::WGS84.flattening();
    for (flattening, count) in [
        (earth, 1500),
        (1.0 / 140.0, 200),
        (-1.0 / 140.0, 200),
        (0.0, 100),
        (0.1, 100),
        (-1.0, 100),
        (0.9, 100),
    ] {
        let (spheroid, random) = (spheroid(flattening), &mut Rng::with_seed(20));
        let [mut length, mut aim, mut arrival] =
            ["length", "aim", "end"].map(|name| Worst::new(format!("{flattening} {name}")));
        for _ in 0..count {
            let (start, other) = (Position::new(awkward_point(random).latitude, 0.0), anywhere(random));
            let latitude = if random.bool() { other.latitude } else { start.latitude + nudge(random) };
            let end = Position::new(latitude, other.longitude);
            if start.latitude.abs().max(latitude.abs()) >= 90.0 {
                continue;
            }
            let line = spheroid.rhumb().inverse(start, end).unwrap();
            let [north, east] = north_and_east(&spheroid, start, end);
            let (distance, azimuth) = (north.clone().hypot(&east), east.atan2(&north));
            length.note((distance - line.distance).to_f64(), (start, end));
            aim.note((azimuth - radians(real(line.start_azimuth))).to_f64() * line.distance, (start, end));
            // Near a pole the spiral magnifies the rounding of the azimuth and of the length.
            if start.latitude.abs().max(latitude.abs()) < 70.0 {
                let found = spheroid.rhumb().direct(start, line.start_azimuth, line.distance).unwrap();
                arrival.note(apart(&spheroid, found.position, end), (start, end));
            }
        }
        [length, aim, arrival].iter().for_each(|worst| worst.is_below(tolerance(flattening) * 20.0 / 15.0));
    }
}

#[test]
fn a_rhumb_line_to_or_from_a_pole_is_a_meridian() {
    let (earth, point) = (Spheroid::WGS84, Position::new(20.0, 30.0));
    for (pole, azimuth) in [(Position::new(90.0, -100.0), 0.0), (Position::new(-90.0, 100.0), 180.0)] {
        let [there, back] = [(point, pole), (pole, point)].map(|(p, q)| earth.rhumb().inverse(p, q).unwrap());
        assert_eq!([there.start_azimuth, back.start_azimuth], [azimuth, 180.0 - azimuth]);
        assert!((there.distance - earth.distance(point, pole).unwrap()).abs() < 1e-8);
        let end = earth.rhumb().direct(point, azimuth, there.distance).unwrap().position;
        assert!(apart(&earth, end, pole) < 1e-8);
        assert_eq!(earth.rhumb().inverse_points(pole, point, 3).unwrap()[1].position.longitude, 30.0);
        assert_eq!(earth.rhumb().inverse(pole, Position::new(pole.latitude, 0.0)).unwrap().distance, 0.0);
    }
}

#[test]
fn a_rhumb_line_cannot_pass_a_pole_or_spiral_out_of_one() {
    let fault = |latitude, azimuth, distance| {
        Spheroid::WGS84
            .rhumb()
            .direct(Position::new(latitude, 0.0), azimuth, distance)
            .unwrap_err()
            .to_string()
    };
    for (azimuth, distance) in [(0.0, 1.2e6), (45.0, 1.7e6), (0.0, 40_007_862.917), (180.0, -2e6)] {
        assert!(fault(80.0, azimuth, distance).contains("ends on a pole"));
    }
    assert!(fault(90.0, 135.0, 1e6).contains("only along a meridian"));
    assert_eq!(fault(0.0, f64::NAN, 1.0), "azimuth NaN is not finite");
}
