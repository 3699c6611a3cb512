//! The coefficients that the paper tabulates.

use boaga_runtime::simd::plain;

use super::sphere::{GaussSphere, functions_of};
use crate::angle::RADIANS_PER_DEGREE;
use crate::{Error, Position};

/// The coefficients of Gauss's projection at one latitude.
///
/// The longitude λ and the convergence γ are in arc seconds, and logarithms are decimal. x is the northing,
/// y the easting, m the scale, and Y = y₁² + y₁y₂ + y₂² for the two ends of a line.
///
/// ```text
/// x = A₀ + A₂λ² + A₄λ⁴ + A₆λ⁶        log |x − A₀| = 2 log |λ| + T₀ + C₂λ² + C₄λ⁴
/// y = A₁λ + A₃λ³ + A₅λ⁵              log |y|      =   log |λ| + T₁ + C₃λ² + C₅λ⁴
/// log |γ| = log |λ sin φ| + C₆λ²     log m = C₇λ² = C₈y²
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Coefficients {
    /// A₀…A₆, in the unit of the radius per (arc second)ⁿ (eq. 9).
    pub a: [f64; 7],
    /// T₀ = log |A₂|, which is −∞ on the equator and at the poles.
    pub t0: f64,
    /// T₁ = log A₁, which is −∞ at the poles.
    pub t1: f64,
    /// C₂, per (arc second)² (eq. 10).
    pub c2: f64,
    /// C₃, per (arc second)² (eq. 10).
    pub c3: f64,
    /// C₄, per (arc second)⁴ (eq. 10).
    pub c4: f64,
    /// C₅, per (arc second)⁴ (eq. 10).
    pub c5: f64,
    /// C₆, per (arc second)² (eq. 17).
    pub c6: f64,
    /// C₇, per (arc second)² (eq. 26).
    pub c7: f64,
    /// C₈, per unit of area (eq. 29).
    pub c8: f64,
    /// C₉, per unit of area: the logarithm of a line's scale is C₉·Y (eq. 35).
    pub c9: f64,
    /// C₁₀, per unit of area: the logarithm of a line's scale of areas is C₁₀·Y (eq. 38).
    pub c10: f64,
}

impl GaussSphere {
    /// The coefficients at `latitude`, in degrees.
    pub fn coefficients(&self, latitude: f64) -> Result<Coefficients, Error> {
        Position::new(latitude, 0.0).check()?;
        let row = self.kernels.coefficients(functions_of(latitude), plain(latitude * RADIANS_PER_DEGREE));
        // Adding zero takes the sign from a negative zero.
        let a = [row.a0, row.a1, row.a2, row.a3, row.a4, row.a5, row.a6].map(|a| a.get() + 0.0);
        let [c2, c3, c4, c5, c6, c7, c8, c9, c10] =
            [row.c2, row.c3, row.c4, row.c5, row.c6, row.c7, row.c8, row.c9, row.c10].map(|c| c.get() + 0.0);
        Ok(Coefficients { a, t0: a[2].abs().log10(), t1: a[1].log10(), c2, c3, c4, c5, c6, c7, c8, c9, c10 })
    }
}
