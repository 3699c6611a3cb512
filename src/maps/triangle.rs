//! The triangle of the chords, against the geodesic triangle with the same vertices.

use super::reduction::{SECONDS_PER_DEGREE, wrapped};
use super::{Formulas, Grid, GridPoint};
use crate::Error;

/// Three points of a grid, joined by chords and by geodesics.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct ChordTriangle {
    /// The plane triangle on the grid.
    pub plane: Triangle,
    /// The geodesic triangle on the spheroid.
    pub geodesic: Triangle,
    /// By how much the geodesic triangle's angles exceed 180°, in arc seconds.
    pub excess: f64,
}

/// The measures of a triangle.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Triangle {
    /// Each is opposite the vertex of the same index.
    pub sides: [f64; 3],
    /// The inner angle at each vertex, in degrees.
    pub angles: [f64; 3],
    /// It is positive whichever way the vertices go round.
    pub area: f64,
}

impl Grid {
    /// The plane and the geodesic triangle with these vertices.
    ///
    /// With [`Formulas::FirstOrder`] the two have the same area, as in the paper, but for the grid's
    /// least scale.
    ///
    /// # Errors
    /// As [`Self::reduce`], for any side.
    pub fn triangle(&self, vertices: [GridPoint; 3]) -> Result<ChordTriangle, Error> {
        let [a, b, c] = vertices;
        let sides = [self.reduce(b, c)?, self.reduce(c, a)?, self.reduce(a, b)?];
        // At the vertex h the side h + 1 arrives, and the side h + 2 leaves.
        let angles = |share: f64| {
            [0, 1, 2].map(|h| {
                let (arriving, leaving) = (sides[(h + 1) % 3], sides[(h + 2) % 3]);
                let correction = share * (leaving.start_correction - arriving.end_correction);
                wrapped(leaving.bearing - arriving.bearing + 180.0 + correction / SECONDS_PER_DEGREE).abs()
            })
        };
        let ([x1, y1], [x2, y2]) = (a.to(b), a.to(c));
        let plane_area = (x1 * y2 - x2 * y1).abs() / 2.0;
        let area = match self.formulas {
            Formulas::Exact => {
                self.spheroid.polygon(&[self.reverse(a)?, self.reverse(b)?, self.reverse(c)?])?.area.abs()
            }
            Formulas::FirstOrder => plane_area / self.least_scale().powi(2),
        };
        Ok(ChordTriangle {
            plane: Triangle { sides: sides.map(|side| side.chord), angles: angles(0.0), area: plane_area },
            geodesic: Triangle { sides: sides.map(|side| side.distance), angles: angles(1.0), area },
            // The corrections keep the digits that the sum of the angles would lose.
            excess: sides.iter().map(|side| side.start_correction - side.end_correction).sum::<f64>().abs(),
        })
    }
}
