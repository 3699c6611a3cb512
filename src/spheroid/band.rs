//! The band between two parallels, as a rhumb line needs it.
//!
//! On Mercator's map a rhumb line is straight, and northings are isometric latitudes ψ. The length across the
//! meridians is therefore the change of longitude times Δm/Δψ, where m is the length along a meridian. Both
//! differences are written here with no subtraction of near values, so the quotient keeps its digits however
//! narrow the band is.

use boaga_runtime::simd::{Lanes, Width};

use super::quadrature::Quadrature;
use super::shape::Spheroid;
use crate::angle::Degrees;
use crate::generated::rhumb::Constants;

/// A band of a smaller arc is one parallel to every digit, and its differences could underflow.
const NARROW: f64 = 1e-100;

pub struct Band<W: Width> {
    /// Δm, which is negative if the second parallel is south of the first.
    pub height: Lanes<W>,
    /// Δm/Δψ, a mean of the parallels' radii. It is 0 if the band reaches a pole.
    pub radius: Lanes<W>,
}

impl<W: Width> Band<W> {
    #[inline(always)]
    pub fn new(spheroid: &Spheroid, series: &Constants, first: Lanes<W>, second: Lanes<W>) -> Self {
        let (south, north, axis) = (first.min(second), first.max(second), 1.0 - spheroid.f);
        let ((sin1, cos1), (sin2, cos2)) = (south.sin_cos_latitude(), north.sin_cos_latitude());
        let (sines, cosines) = (sin1 * sin2, cos1 * cos2);
        // sin Δφ and Δ sin φ. Across the equator the plain differences are sums.
        let is_one_sided = sines.gt(0.0);
        let sin_gap =
            is_one_sided.select((north - south).sin_cos_latitude().0, sin2.mul_sub(cos1, sin1 * cos2));
        let rise = is_one_sided.select(sin_gap * (cos1 + cos2) / (1.0 + (sines + cosines)), sin2 - sin1);

        // The reduced latitudes, from tan β = (1 − f) tan φ.
        let (z1, z2) = (sin1 * axis, sin2 * axis);
        let (norm1, norm2) = (z1.mul_add(z1, cos1 * cos1).sqrt(), z2.mul_add(z2, cos2 * cos2).sqrt());
        let (sin_sigma, cos_sigma) = (sin_gap * axis, z1.mul_add(z2, cosines));
        let sigma = sin_sigma.atan2(cos_sigma);
        let height = if spheroid.is_nearly_round() {
            let (scale, cos_sum) = (1.0 / (norm1 * norm2), z1.neg_mul_add(z2, cosines));
            sigma + series.meridian_excess(sigma, sin_sigma * scale, cos_sigma * scale, cos_sum * scale)
        } else {
            Quadrature::new(spheroid, z1 / norm1, cos1 / norm1, Lanes::splat(0.0)).to(sigma)[0]
        };
        let radius = height / isometric_gain(spheroid, [sin1, sin2], [cos1, cos2], rise);
        Self {
            height: height.copysign(second - first),
            radius: sigma.lt(NARROW).select(cos1 / norm1, radius),
        }
    }
}

/// Δψ, where ψ = atanh s − e atanh es and s = sin φ. `rise` is Δs, which is not negative.
///
/// If oblate, ψ is split as (atanh s − atanh es) + (1 − e) atanh es, so that nothing cancels as e nears 1.
/// The change of each part is then the logarithm of a product of the factors 1 ± s and 1 ± es.
#[inline(always)]
fn isometric_gain<W: Width>(
    spheroid: &Spheroid,
    sines: [Lanes<W>; 2],
    cosines: [Lanes<W>; 2],
    rise: Lanes<W>,
) -> Lanes<W> {
    let (e2, axis) = (spheroid.e2(), 1.0 - spheroid.f);
    let (e, complement) = if e2 > 0.0 { (e2.sqrt(), axis * axis / (1.0 + e2.sqrt())) } else { (0.0, 1.0) };
    let ([plus1, minus1], [plus2, minus2]) = (one_and(sines[0], cosines[0]), one_and(sines[1], cosines[1]));
    let terms = [
        (1.0, complement, plus1 * plus2.mul_add(e, complement)),
        (1.0, complement, minus2 * minus1.mul_add(e, complement)),
        (complement, 2.0 * e, minus2.mul_add(e, complement) * plus1.mul_add(e, complement)),
    ];
    let mut gain = Lanes::splat(0.0);
    for (weight, factor, divisor) in terms {
        gain = (rise * factor / divisor).ln_1p().mul_add(weight / 2.0, gain);
    }
    if e2 < 0.0 {
        // With an imaginary e, the second part of ψ is |e| atan |e|s.
        let size = (-e2).sqrt();
        gain = (rise * size).atan2((sines[0] * sines[1]).neg_mul_add(e2, 1.0)).mul_add(size, gain);
    }
    gain
}

/// 1 + sin φ and 1 − sin φ, with all their digits near a pole.
#[inline(always)]
fn one_and<W: Width>(sine: Lanes<W>, cosine: Lanes<W>) -> [Lanes<W>; 2] {
    let greater = 1.0 + sine.abs();
    let lesser = sine.abs().lt(0.5).select(1.0 - sine.abs(), cosine * cosine / greater);
    sine.lt(0.0).select_each([lesser, greater], [greater, lesser])
}
