//! Measures of error, and awkward inputs, for the tests of the spheroid.

use std::fmt::Debug;

use boaga::{Destination, Position, Spheroid};
use fastrand::Rng;

/// Those that the series serve, up to their limit.
pub const SLIGHT: [f64; 6] = [1.0 / 298.257223563, 1.0 / 150.0, -1.0 / 150.0, 1.0 / 140.0, -1.0 / 140.0, 0.0];

/// Those that need quadrature, from its first to its last.
pub const GREAT: [f64; 8] = [1.0 / 139.0, -0.02, 0.1, 0.5, -1.0, 0.9, -9.0, 0.99];

/// With the Earth's equatorial radius, so that errors are in familiar metres.
pub fn spheroid(flattening: f64) -> Spheroid {
    Spheroid::new(6_378_137.0, flattening).unwrap()
}

/// 15 nm, times the ratio of the axes: the last digit of a latitude or a length grows by that.
pub fn tolerance(flattening: f64) -> f64 {
    let axis = 1.0 - flattening;
    15e-9 * (1.0 / axis).max(axis)
}

/// The largest of some errors, and the case that had it.
pub struct Worst {
    name: String,
    error: f64,
    case: String,
}

impl Worst {
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), error: 0.0, case: String::new() }
    }

    pub fn note(&mut self, error: f64, case: impl Debug) {
        assert!(error.is_finite(), "{}: {error} at {case:?}", self.name);
        if error.abs() > self.error {
            (self.error, self.case) = (error.abs(), format!("{case:?}"));
        }
    }

    /// Prints the error too, for `--nocapture`.
    pub fn is_below(&self, limit: f64) {
        println!("{}: {:.2e} at {}", self.name, self.error, self.case);
        assert!(self.error < limit, "{}: {:e} is over {limit:e} at {}", self.name, self.error, self.case);
    }
}

/// `to − from` within ±180°, for angles within ±360°; exact if the result is small.
pub fn angle_between(from: f64, to: f64) -> f64 {
    let half_turns = 180.0 * ((to - from) / 360.0).round();
    (to - half_turns) - (from + half_turns)
}

/// The distance between two points that are very near each other, even across a pole.
pub fn apart(spheroid: &Spheroid, p: Position, q: Position) -> f64 {
    let cosine = |p: Position| (90.0 - p.latitude.abs()).to_radians().sin();
    let axis = 1.0 - spheroid.flattening();
    let w = cosine(p).hypot(axis * p.latitude.to_radians().sin());
    let north = (q.latitude - p.latitude).to_radians() * axis * axis / w.powi(3);
    let half_turn = angle_between(p.longitude, q.longitude).to_radians() / 2.0;
    spheroid.semi_major_axis() * north.hypot(2.0 * half_turn.sin() * (cosine(p) * cosine(q)).sqrt() / w)
}

/// The angle in radians between two directions at nearly one point, allowing for the meridians' convergence.
pub fn heading_error(found: Destination, end: Position, azimuth: f64) -> f64 {
    let convergence =
        angle_between(end.longitude, found.position.longitude) * end.latitude.to_radians().sin();
    angle_between(convergence, angle_between(azimuth, found.azimuth)).to_radians()
}

pub fn signed(random: &mut Rng, size: f64) -> f64 {
    if random.bool() { size } else { -size }
}

/// Zero of either sign, a denormal, or any size up to 10°.
pub fn nudge(random: &mut Rng) -> f64 {
    let size = match random.u8(..8) {
        0 | 1 => 0.0,
        2 => f64::from_bits(random.u64(1..1000)),
        3 => 10f64.powf(-300.0 * random.f64()),
        4 => random.f64(),
        _ => 10f64.powf(1.0 - 17.0 * random.f64()),
    };
    signed(random, size)
}

pub fn anywhere(random: &mut Rng) -> Position {
    Position::new((2.0 * random.f64() - 1.0).asin().to_degrees(), 360.0 * random.f64() - 180.0)
}

/// Often at or near a pole or the equator.
pub fn awkward_point(random: &mut Rng) -> Position {
    let Position { latitude, longitude } = anywhere(random);
    let polar = 90.0 - nudge(random).abs();
    let latitude = [latitude, latitude, nudge(random), signed(random, polar)][random.usize(..4)];
    Position::new(latitude, if random.bool() { longitude } else { 0.0 })
}

pub fn awkward_azimuth(random: &mut Rng) -> f64 {
    if random.bool() {
        360.0 * random.f64() - 180.0
    } else {
        90.0 * f64::from(random.i8(-2..=2)) + nudge(random)
    }
}

/// Often nearly or exactly coincident, antipodal, on one meridian, or at a cusp of the astroid.
pub fn awkward_pair(random: &mut Rng, flattening: f64) -> (Position, Position) {
    let (start, other) = (awkward_point(random), awkward_point(random));
    let latitude = [start.latitude, -start.latitude, -start.latitude, other.latitude][random.usize(..4)];
    let cusp = 180.0 * (1.0 - flattening.clamp(0.0, 1.0) * start.latitude.to_radians().cos());
    let turn = [0.0, 180.0, 180.0, cusp, other.longitude][random.usize(..5)];
    let longitude = start.longitude + signed(random, turn) + nudge(random);
    (start, Position::new((latitude + nudge(random)).clamp(-90.0, 90.0), longitude % 360.0))
}
