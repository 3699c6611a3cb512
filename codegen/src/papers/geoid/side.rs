//! A side: a geodesic of the geoid against the ellipsoid's geodesic under its ends (sections 8 to 11).
//!
//! The paper expands in the difference of latitude, which fails on a side due east, and takes the
//! deflection at one end. Here the variable is the length, and what is known at both ends changes
//! evenly between them, which gains an order.

use crate::math::algebra::{Ring, Series};
use crate::papers::gauss::chord::{angle_from_chord, between, mean};

/// What is known of a side on the ellipsoid. Each pair holds the value at the start and at the end.
pub struct Side<R> {
    pub length: R,
    /// h at the start.
    pub height: R,
    /// dh/ds.
    pub slopes: [R; 2],
    /// The stretch for a unit of height: the curvature of the ellipsoid along the side.
    pub curvatures: [R; 2],
    /// See [`super::surface::Distortion::bend`].
    pub bends: [R; 2],
}

impl<R: Ring> Side<R> {
    /// Θ − α, in powers of the fraction of the way (eq. 47).
    pub fn deviation(&self) -> Series<R> {
        angle_from_chord(&self.by_fraction(&self.bends))
    }

    /// h at the end less h at the start (eq. 49).
    pub fn rise(&self) -> R {
        mean(&self.by_fraction(&self.slopes))
    }

    /// The length on the geoid less that on the ellipsoid (eq. 28).
    pub fn excess(&self) -> R {
        let height = Series::constant(self.height.clone()) + self.by_fraction(&self.slopes).integral();
        mean(&(height * self.by_fraction(&self.curvatures)))
    }

    /// A rate by the length, as a rate by the fraction of the way.
    fn by_fraction(&self, rates: &[R; 2]) -> Series<R> {
        between(rates).map(|term| term.times(&self.length))
    }
}
