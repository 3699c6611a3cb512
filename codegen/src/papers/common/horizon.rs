//! Directions in space, by latitude and longitude.

use crate::math::algebra::Ring;
use crate::math::expr::Function::{Cos, Sin};
use crate::math::vector::dot;

pub type Vector<R> = [R; 3];

/// A normal with its two horizontal directions. The third axis is that of rotation.
pub struct Horizon<R> {
    pub north: Vector<R>,
    pub east: Vector<R>,
    pub up: Vector<R>,
}

impl<R: Ring> Horizon<R> {
    /// This defines geographic coordinates, on any surface (Mineo, *Sulla geometria…*, eq. 11).
    pub fn at(latitude: &R, longitude: &R) -> Self {
        let zero = R::number(0.into());
        let [sin, cos] = [Sin, Cos].map(|function| latitude.apply(function));
        let [x, y] = [Cos, Sin].map(|function| longitude.apply(function));
        let in_meridian = |outward: &R, axial: &R| [outward.times(&x), outward.times(&y), axial.clone()];
        Self {
            north: in_meridian(&zero.minus(&sin), &cos),
            east: [zero.minus(&y), x.clone(), zero],
            up: in_meridian(&cos, &sin),
        }
    }

    /// The northern and the eastern component of `vector`.
    pub fn horizontal(&self, vector: &Vector<R>) -> [R; 2] {
        [dot(&self.north, vector), dot(&self.east, vector)]
    }

    /// Where north points after the shortest rotation that takes this normal to `up`.
    ///
    /// Its azimuth about `up` is Laplace's term to all orders. Unlike η tan φ, it holds near a pole.
    pub fn north_tilted_to(&self, up: &Vector<R>) -> Vector<R> {
        let lift = dot(up, &self.north).over(&R::number(1.into()).plus(&dot(up, &self.up)));
        std::array::from_fn(|i| self.north[i].minus(&lift.times(&self.up[i].plus(&up[i]))))
    }
}
