//! Between positions with azimuths, and points with directions.

use boaga_runtime::simd::{Lanes, plain};
use boaga_runtime::vector::dot;

use super::{Triaxial, Vector};
use crate::Position;
use crate::angle::Degrees;

/// A point with its cardinal directions. On a pole they are those just off it on its meridian.
#[derive(Clone, Copy)]
pub struct Horizon {
    pub point: Vector,
    pub north: Vector,
    pub east: Vector,
}

impl Horizon {
    pub fn direction(&self, azimuth: f64) -> Vector {
        let [sin, cos] = sin_cos(azimuth);
        std::array::from_fn(|i| cos * self.north[i] + sin * self.east[i])
    }

    pub fn azimuth(&self, direction: Vector) -> f64 {
        atan2(dot(direction, self.east), dot(direction, self.north))
    }
}

impl Triaxial {
    pub(super) fn horizon(&self, position: Position) -> Horizon {
        let [[sin_phi, cos_phi], [sin_lambda, cos_lambda]] =
            [position.latitude, position.longitude].map(|angle| sin_cos(angle).map(plain));
        let horizon = self.formulas.horizon(sin_phi, cos_phi, sin_lambda, cos_lambda);
        let [point, north, east] = [self.formulas.point(horizon.up), horizon.north, horizon.east]
            .map(|vector| vector.map(Lanes::get));
        Horizon { point, north, east }
    }

    /// The position of a point of the surface.
    pub(super) fn position(&self, point: Vector) -> Position {
        position_of_normal(std::array::from_fn(|i| point[i] / (self.axes[i] * self.axes[i])))
    }
}

pub fn position_of_normal([x, y, z]: Vector) -> Position {
    Position::new(atan2(z, x.hypot(y)), atan2(y, x))
}

pub fn sin_cos(degrees: f64) -> [f64; 2] {
    let (sin, cos) = plain(degrees).sin_cos_degrees();
    [sin.get(), cos.get()]
}

/// In degrees. The sign of a zero is dropped: here it is an accident of the arithmetic.
pub fn atan2(y: f64, x: f64) -> f64 {
    plain(y + 0.0).atan2_degrees(plain(x + 0.0)).get()
}
