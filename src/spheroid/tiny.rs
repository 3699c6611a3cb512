//! Very short lines, such as the steps of a track and the sides of a parcel.
//!
//! Gauss's formulas of the mean latitude need one sine and cosine and one arctangent, where the auxiliary
//! sphere needs three and two.

use boaga_runtime::simd::{Lanes, Mask, Width};

use super::shape::Spheroid;
use super::wanted::Wanted;
use crate::angle::{DEGREES_PER_RADIAN, Degrees, RADIANS_PER_DEGREE};

/// Nearer to a pole, the rounding of the mean latitude would show in its cosine.
const HIGHEST: f64 = 88.0;

pub struct Tiny<'a, W: Width> {
    pub spheroid: &'a Spheroid,
    pub wanted: Wanted,
    pub latitudes: [Lanes<W>; 2],
    /// In degrees.
    pub lambda: Lanes<W>,
}

impl<W: Width> Tiny<'_, W> {
    /// The lanes that the formulas serve, which are all valid. They do not give ω.
    #[inline(always)]
    pub fn holds(&self) -> Mask<W> {
        let [first, second] = self.latitudes;
        let gap = if matches!(self.wanted, Wanted::HalfOmega) { 0.0 } else { self.spheroid.series.tiny_gap };
        let gap = gap * DEGREES_PER_RADIAN;
        (second - first).abs().lt(gap) & self.lambda.abs().lt(gap) & first.abs().max(second.abs()).lt(HIGHEST)
    }

    #[inline(always)]
    pub fn answer(&self) -> [Lanes<W>; 3] {
        let (Spheroid { a, series, .. }, [first, second]) = (self.spheroid, self.latitudes);
        let (sine, cosine) = ((first + second) * 0.5).sin_cos_latitude();
        let (p, q) =
            ((second - first) * (RADIANS_PER_DEGREE / 2.0), self.lambda * (RADIANS_PER_DEGREE / 2.0));
        let line = series.tiny_inverse(sine, cosine, p, q);
        let distance = line.length * *a;
        match self.wanted {
            Wanted::Nothing | Wanted::HalfOmega => [distance; 3],
            Wanted::Area => [distance, series.tiny_area(sine, cosine, p, q) * (a * a), self.lambda],
            Wanted::Azimuths => {
                // Adding 0 clears a negative zero, which would turn coincident points about.
                let mean = line.east.atan2_degrees(line.north + 0.0);
                // A line bends toward a pole too little to change the sign of its azimuth.
                let half_turn = line.half_turn * DEGREES_PER_RADIAN;
                [distance, (mean - half_turn).copysign(mean), (mean + half_turn).copysign(mean)]
            }
        }
    }
}
