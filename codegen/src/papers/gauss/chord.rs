//! A short arc against its chord. Every series here is in the fraction t of the way along it.

use super::projection::Inverse;
use crate::math::algebra::{Poly, Ring, Series};

/// Enough for any polynomial in t that occurs here.
const DEGREE: usize = 8;

/// What changes evenly from `start` to `end`.
pub fn between<R: Ring>([start, end]: &[R; 2]) -> Series<R> {
    Series::new([start.clone(), end.minus(start)], DEGREE)
}

/// The mean of `f` from one end to the other.
pub fn mean<R: Ring>(f: &Series<R>) -> R {
    f.integral().at(&R::number(1.into()))
}

/// The angle from the chord to a nearly straight arc, whose direction changes by `turning`·dt.
///
/// The arc meets the chord again, so the angle is zero on average.
pub fn angle_from_chord<R: Ring>(turning: &Series<R>) -> Series<R> {
    let turned = turning.integral();
    &turned - Series::constant(mean(&turned))
}

/// The image of a geodesic on Gauss's map, to the second order in its coordinates (sections 6 to 8).
pub struct MappedLine {
    /// The chord ÷ the geodesic, less 1: the paper's F (eq. 33).
    pub elongation: Poly,
    /// The same for areas along the line (eq. 36).
    pub enlargement: Poly,
    /// The arc's grid bearing less the chord's, at each end (eq. 40).
    pub reductions: [Poly; 2],
}

impl Inverse {
    /// The line that goes `northward` between the two `eastings`.
    pub fn line(&self, northward: &Poly, eastings: &[Poly; 2]) -> MappedLine {
        let logarithm = self.scale.truncated(2).ln();
        let y = between(eastings);
        // A geodesic bends toward the smaller scale, by the slope of ln m across it.
        let turning = -logarithm.derivative().at_series(&y) * Series::constant(northward.clone());
        let angle = angle_from_chord(&turning);
        let [elongation, enlargement] =
            [1, 2].map(|power| mean(&self.scale.powi(power).truncated(2).at_series(&y)) - 1);
        MappedLine { elongation, enlargement, reductions: [0, 1].map(|t| angle.at(&t.into())) }
    }
}
