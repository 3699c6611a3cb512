//! The transverse Mercator projection within 5.7° of its central meridian, by the series in the longitude.
//!
//! It is several times shorter than Krüger's method, which serves the points that it does not reach.

use boaga_runtime::simd::{Lanes, Mask, Width};

use super::projection::{Image, Projection, Wanted};
use crate::angle::{DEGREES_PER_RADIAN, Degrees, RADIANS_PER_DEGREE};
use crate::generated::zone::Constants;

/// About 88°. Beyond it cos ξ has lost too many digits for the longitude.
const NEAR_POLE: f64 = 1.535;

#[derive(Clone, Debug, PartialEq)]
pub struct Zone {
    series: Constants,
    /// The scale on the central meridian.
    scale: f64,
    /// The length on the grid of a unit of ξ or η.
    radius: f64,
}

impl Zone {
    /// There is none if the spheroid is too flat for the series.
    pub fn new(flattening: f64, scale: f64, radius: f64) -> Option<Self> {
        let series = Constants::new(flattening);
        (flattening.abs() <= series.flattest).then_some(Self { series, scale, radius })
    }

    /// Adds the factors at the latitude that has this sine, and at the longitude λ in radians.
    #[inline(always)]
    fn with_factors<W: Width>(&self, image: Image<W>, sine: Lanes<W>, lambda: Lanes<W>) -> Image<W> {
        let factors = self.series.factors(sine, cos_double(sine), lambda);
        Image {
            convergence: factors.convergence * DEGREES_PER_RADIAN,
            scale: factors.excess.mul_add(self.scale, self.scale),
            ..image
        }
    }
}

impl Projection for Zone {
    const IS_PARTIAL: bool = true;

    #[inline(always)]
    fn forward<W: Width>(&self, latitude: Lanes<W>, longitude: Lanes<W>, wanted: Wanted) -> Image<W> {
        let ((sine, cosine), lambda) = (latitude.sin_cos_latitude(), longitude * RADIANS_PER_DEGREE);
        let near = self.series.forward((sine + sine) * cosine, cos_double(sine), lambda);
        let (xi, eta) = (latitude.mul_add(RADIANS_PER_DEGREE, near.along), near.across * cosine);
        let image = bare([eta * self.radius, xi * self.radius], lambda.abs().lt(self.series.widest));
        if wanted == Wanted::All { self.with_factors(image, sine, lambda) } else { image }
    }

    #[inline(always)]
    fn reverse<W: Width>(&self, easting: Lanes<W>, northing: Lanes<W>, wanted: Wanted) -> Image<W> {
        let xi = northing / self.radius;
        // Through the half angle, which needs no reduction between the poles.
        let (half_sine, half_cosine) = (xi * 0.5).sin_cos_small();
        let (sine, cosine) = ((half_sine + half_sine) * half_cosine, cos_double(half_sine));
        let w = easting / (cosine * self.radius);
        let near = self.series.reverse((sine + sine) * cosine, cos_double(sine), w);
        let latitude = (xi + near.along) * DEGREES_PER_RADIAN;
        let reached = w.abs().lt(self.series.widest) & xi.abs().lt(NEAR_POLE);
        let image = bare([latitude, near.across * DEGREES_PER_RADIAN], reached);
        if wanted == Wanted::Coordinates {
            return image;
        }
        let (across, along) = near.along.sin_cos_small();
        self.with_factors(image, sine.mul_add(along, cosine * across), near.across)
    }
}

/// The cosine of twice the angle that has this sine.
#[inline(always)]
fn cos_double<W: Width>(sine: Lanes<W>) -> Lanes<W> {
    (sine + sine).neg_mul_add(sine, 1.0)
}

#[inline(always)]
fn bare<W: Width>(coordinates: [Lanes<W>; 2], reached: Mask<W>) -> Image<W> {
    let unwanted = Lanes::splat(f64::NAN);
    Image { coordinates, convergence: unwanted, scale: unwanted, reached }
}
