//! What a solver of the inverse problem reports of the line that it has found.

use boaga_runtime::simd::{Lanes, Width};

use super::ends::{Ends, Half};
use super::shape::Spheroid;
use crate::angle::Degrees;

/// What follows the distance in an answer. It is chosen at run time, so that each solver is
/// compiled once.
#[derive(Clone, Copy)]
pub enum Wanted {
    Nothing,
    Azimuths,
    /// The sine and cosine of ω/2, up to a common factor.
    HalfOmega,
    /// The area under the line, and λ in degrees.
    Area,
}

impl Wanted {
    #[inline(always)]
    pub fn of<W: Width>(
        self,
        spheroid: &Spheroid,
        ends: &Ends<W>,
        half: Half<W>,
        distance: Lanes<W>,
    ) -> [Lanes<W>; 3] {
        match self {
            Self::Nothing | Self::HalfOmega => [distance, half[0], half[1]],
            Self::Area => [distance, spheroid.area_under(&ends.arc(half).0, ends.turn(half)), ends.lambda],
            Self::Azimuths => {
                let [[east1, north1], [east2, north2]] = ends.directions(half);
                // Adding 0 clears a negative zero, which would turn coincident points about.
                [distance, east1.atan2_degrees(north1 + 0.0), east2.atan2_degrees(north2 + 0.0)]
            }
        }
    }
}
