//! The triaxial ellipsoid.

mod cardinal;
#[path = "../common/mod.rs"]
mod common;
mod coordinates;
mod direct;
mod inverse;

use boaga::{Ellipsoidal, Position, Triaxial};
use common::uniform;
use fastrand::Rng;

type Vector = [f64; 3];

const EARTH_LIKE: Vector = [6_378_172.0, 6_378_102.0, 6_356_752.0];
const UNEQUAL: Vector = [3.0, 1.5, 1.0];

/// Round and sharp, with equal and nearly equal axes, and with the axes out of order.
const BODIES: [Vector; 11] = [
    EARTH_LIKE,
    UNEQUAL,
    [1.0, 3.0, 1.5],
    [1.0, 1.0, 1.0],
    [1.000_000_002, 1.000_000_001, 1.0],
    [2.0, 2.0, 1.0],
    [2.0, 1.0, 1.0],
    [1.0, 1.0, 2.0],
    [2.0, 1.000_000_001, 1.0],
    [10.0, 9.0, 1.0],
    [10.0, 1.1, 1.0],
];

fn body([a, b, c]: Vector) -> Triaxial {
    Triaxial::new(a, b, c).unwrap()
}

fn longest(body: &Triaxial) -> f64 {
    body.axes().into_iter().fold(0.0, f64::max)
}

fn dot(a: Vector, b: Vector) -> f64 {
    (0..3).map(|i| a[i] * b[i]).sum()
}

fn gap(a: Vector, b: Vector) -> f64 {
    (0..3).map(|i| (a[i] - b[i]).powi(2)).sum::<f64>().sqrt()
}

fn point(body: &Triaxial, position: Position) -> Vector {
    body.geographic_to_cartesian(position).unwrap()
}

/// The unit vector in `azimuth`, by the textbook's formulas.
fn direction(position: Position, azimuth: f64) -> Vector {
    let [(sin_phi, cos_phi), (sin_lambda, cos_lambda), (sin, cos)] =
        [position.latitude, position.longitude, azimuth].map(|angle| angle.to_radians().sin_cos());
    [
        -cos * sin_phi * cos_lambda - sin * sin_lambda,
        -cos * sin_phi * sin_lambda + sin * cos_lambda,
        cos * cos_phi,
    ]
}

fn anywhere(random: &mut Rng) -> Position {
    Position::new(uniform(random, -1.0, 1.0).asin().to_degrees(), uniform(random, -180.0, 180.0))
}

/// Zero of either sign, a denormal, or an angle of any size up to 10°.
fn nudge(random: &mut Rng) -> f64 {
    let size = [0.0, 0.0, 5e-324, 10f64.powf(uniform(random, -17.0, 1.0))][random.usize(..6).min(3)];
    if random.bool() { size } else { -size }
}

fn nudged(random: &mut Rng, latitude: f64, longitude: f64) -> Position {
    Position::new((latitude + nudge(random)).clamp(-90.0, 90.0), longitude + nudge(random))
}

/// Often on or near a principal ellipse, an end of an axis or an umbilic.
fn awkward(body: &Triaxial, random: &mut Rng) -> Position {
    let Position { latitude, longitude } = anywhere(random);
    let latitude = [-90.0, 0.0, 90.0, latitude, latitude][random.usize(..5)];
    let longitude = [0.0, 180.0, 90.0, -90.0, longitude, longitude][random.usize(..6)];
    let position = body.ellipsoidal_to_geographic(Ellipsoidal { latitude, longitude }).unwrap();
    nudged(random, position.latitude, position.longitude)
}

/// A row of Karney's test set, on the ellipsoid of the first item.
struct Published {
    start: Position,
    azimuth: f64,
    distance: f64,
    end: Vector,
}

fn published() -> (Triaxial, Vec<Published>) {
    let axes = [2f64.sqrt(), 1.0, 0.5f64.sqrt()];
    let (body, k2, kp2) = (body(axes), 1.0 / 3.0, 2.0 / 3.0);
    let sin_cos = |degrees: f64| {
        let exact = |x: f64| if degrees % 90.0 == 0.0 { x.round() } else { x };
        (exact(degrees.to_radians().sin()), exact(degrees.to_radians().cos()))
    };
    // The point that the data's notes give, and the direction in α from its derivatives.
    let ray = |row: &[f64]| {
        let [(sb, cb), (so, co), (sin, cos)] = [row[0], row[1], row[2]].map(sin_cos);
        let (p, q) = ((kp2 + k2 * cb * cb).sqrt(), (k2 + kp2 * so * so).sqrt());
        let stretch = |u: Vector| [0, 1, 2].map(|i| axes[i] * u[i]);
        let unit = |u: Vector| stretch(u).map(|x| x / gap(stretch(u), [0.0; 3]));
        let (first, second, sin, cos) = if cb == 0.0 && so == 0.0 {
            // At an umbilic the tangent turns by 2α, from the arc on which β changes.
            let (sin, cos) = sin_cos(2.0 * row[2]);
            ([-co * sb * q, 0.0, p], [0.0, co, 0.0], sin, cos)
        } else {
            ([-co * k2 * sb * cb / p, -sb * so, cb * q], [-so * p, cb * co, sb * kp2 * so * co / q], sin, cos)
        };
        (stretch([co * p, cb * so, sb * q]), [0, 1, 2].map(|i| cos * unit(first)[i] + sin * unit(second)[i]))
    };
    let row = |line: &str| {
        let numbers = common::numbers(line.split_once(',').unwrap().1);
        let (point, tangent) = ray(&numbers);
        let start = body.cartesian_to_geographic(point).unwrap();
        let [north, east] = [0.0, 90.0].map(|azimuth| dot(tangent, direction(start, azimuth)));
        Published {
            start,
            azimuth: east.atan2(north).to_degrees(),
            distance: numbers[6],
            end: ray(&numbers[3..]).0,
        }
    };
    let rows: Vec<_> = common::shared("data/Geod3Test-48rows.csv").lines().skip(1).map(row).collect();
    assert_eq!(rows.len(), 48);
    (body, rows)
}
