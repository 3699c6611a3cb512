//! Trombetti's north and east lines. They cross at right angles, which meridians and parallels do not.

use boaga_runtime::simd::plain;

use super::Triaxial;
use super::horizon::{atan2, sin_cos};
use crate::angle::Degrees;
use crate::{Error, Position, points};

impl Triaxial {
    /// The point at `latitude` of the north line through `start`: the line that always heads north.
    ///
    /// Unless a = b, the north lines bend toward the longer of those two axes as they near a pole.
    /// The longitude given on a pole is that limit.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite. A start on a pole, where all north
    /// lines meet, unless its meridian is one of them.
    pub fn along_north(&self, start: Position, latitude: f64) -> Result<Position, Error> {
        start.check()?;
        Position { latitude, ..start }.check()?;
        let exponent = self.formulas.north_exponent;
        let [sin, cos] = sin_cos(start.longitude);
        if self.axes[0] == self.axes[1] || sin == 0.0 || cos == 0.0 {
            return Ok(Position::new(latitude, plain(start.longitude).wrap_degrees().get()));
        }
        if start.latitude.abs() == 90.0 {
            return Err(Error::NoSolution { cause: "all the north lines pass through a pole; start off it" });
        }
        // x grows by the factor eᵗ, and y by its power. Logarithms hold what would underflow.
        let t = if latitude.abs() == 90.0 {
            f64::MIN
        } else {
            let reach = |latitude, i: usize| self.horizon(Position::new(latitude, 90.0 * i as f64)).point[i];
            let point = self.horizon(start).point;
            let shares = [0, 1].map(|i| point[i].abs().ln() - reach(latitude, i).ln());
            onto_circle(shares, [1.0, exponent])
        };
        let ln_tan = sin.abs().ln() - cos.abs().ln() + t * (exponent - 1.0);
        let [sin, cos] = [(ln_tan, sin), (-ln_tan, cos)].map(|(ln, sign)| ln.min(0.0).exp().copysign(sign));
        Ok(Position::new(latitude, plain(sin).atan2_degrees(plain(cos)).get()))
    }

    /// The point at `longitude` of the east line through `start`, on which z is constant.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn along_east(&self, start: Position, longitude: f64) -> Result<Position, Error> {
        start.check()?;
        Position { longitude, ..start }.check()?;
        let [before, after] = [start.longitude, longitude].map(|longitude| {
            let [sin, cos] = sin_cos(longitude).map(plain);
            self.formulas.east_factor(sin, cos).get()
        });
        let [sin, cos] = sin_cos(start.latitude);
        Ok(Position::new(atan2(sin * after, cos * before), plain(longitude).wrap_degrees().get()))
    }

    /// `count` points of the north line through `start`, at equal steps of latitude from −90° to 90°.
    ///
    /// # Errors
    /// Those of [`Self::along_north`], and a count below 2 or too great for the memory.
    pub fn north_line(&self, start: Position, count: usize) -> Result<Vec<Position>, Error> {
        spread(90.0, count, |latitude| self.along_north(start, latitude))
    }

    /// `count` points of the east line through `start`, at equal steps of longitude from −180° to 180°.
    ///
    /// # Errors
    /// Those of [`Self::along_east`], and a count below 2 or too great for the memory.
    pub fn east_line(&self, start: Position, count: usize) -> Result<Vec<Position>, Error> {
        spread(180.0, count, |longitude| Ok(Position { longitude, ..self.along_east(start, longitude)? }))
    }
}

/// The t at which the point with the coordinates exp(`logs` + t·`rates`) is on the unit circle.
///
/// The logarithm of its radius is convex in t, so Newton's method descends to it from outside.
fn onto_circle(logs: [f64; 2], rates: [f64; 2]) -> f64 {
    let mut t = (-logs[0] / rates[0]).min(-logs[1] / rates[1]);
    loop {
        let [x2, y2] = [0, 1].map(|i| (2.0 * (logs[i] + t * rates[i])).exp());
        let next = t - 0.5 * (x2 + y2).ln() * (x2 + y2) / (rates[0] * x2 + rates[1] * y2);
        if next < t { t = next } else { return t }
    }
}

/// The points at `count` equal steps from `-limit` to `limit`.
fn spread(
    limit: f64,
    count: usize,
    at: impl Fn(f64) -> Result<Position, Error>,
) -> Result<Vec<Position>, Error> {
    let mut points = points::room_for(count, "number of points")?;
    let steps = (count - 1) as f64;
    for i in 0..count {
        points.push(at(limit * (2.0 * i as f64 - steps) / steps)?);
    }
    Ok(points)
}
