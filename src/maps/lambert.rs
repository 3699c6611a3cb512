//! Lambert's conformal conic projection, in closed form.
//!
//! With ψ the isometric latitude and n the cone's constant, a parallel is a circle of radius
//! ρ = ρ₁·exp(−n(ψ − ψ₁)) about the apex, and a meridian leaves the apex at the angle nλ. Northings
//! count from the first standard parallel, not from the apex, which a narrow cone has very far away.

use boaga_runtime::simd::{Lanes, Width, plain};

use super::isometric::Eccentricity;
use super::projection::{EDGE_SLACK, Image, Projection, Wanted};
use crate::angle::{Degrees, RADIANS_PER_DEGREE};
use crate::{Error, Spheroid};

/// An isometric latitude that rounds to a pole on any spheroid, and whose exponential is finite.
const POLAR: f64 = 300.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Lambert {
    a: f64,
    eccentricity: Eccentricity,
    /// n. It and `radius` are negative if the apex is the south pole.
    pub cone: f64,
    /// ρ₁.
    radius: f64,
    /// ψ₁.
    isometric: f64,
    /// The scale on the central parallel, where sin φ = n.
    pub least_scale: f64,
    /// Where that parallel crosses the central meridian.
    axis_northing: f64,
}

impl Lambert {
    /// `scale` is that on both `parallels`.
    pub fn new(spheroid: &Spheroid, mut parallels: [f64; 2], scale: f64) -> Result<Self, Error> {
        for latitude in parallels {
            Error::require(latitude.abs() < 90.0, "standard parallel", latitude, "between the poles")?;
        }
        let (a, f) = (spheroid.semi_major_axis(), spheroid.flattening());
        // On a flatter one the isometric latitude is a small difference of large numbers.
        Error::require((-99.0..=0.99).contains(&f), "flattening", f, "between -99 and 0.99")?;
        let eccentricity = Eccentricity::new(f);
        parallels.sort_by(|one, other| one.abs().total_cmp(&other.abs()));
        let cone = eccentricity.cone(parallels);
        if cone.abs() < f64::EPSILON {
            let cause = "the standard parallels are symmetric about the equator, so they make no cone";
            return Err(Error::NoSolution { cause });
        }
        let (sine, cosine) = plain(parallels[0]).sin_cos_latitude();
        let radius = scale * a * (cosine / eccentricity.w(sine)).get() / cone;
        let isometric = eccentricity.isometric(sine, cosine).get();
        let map = Self { a, eccentricity, cone, radius, isometric, least_scale: scale, axis_northing: 0.0 };
        let axis = map.forward(plain(cone.asin().to_degrees()), plain(0.0), Wanted::All);
        Ok(Self { least_scale: axis.scale.get(), axis_northing: axis.coordinates[1].get(), ..map })
    }

    /// ρ on the central parallel.
    pub fn axis_radius(&self) -> f64 {
        self.radius - self.axis_northing
    }

    /// How far a point's ρ exceeds that, with no cancellation on a narrow cone.
    pub fn south_of_axis(&self, [easting, northing]: [f64; 2]) -> f64 {
        let (x, y) = (easting / self.radius, northing / self.radius);
        self.radius * (x * x + y * (y - 2.0)) / (x.hypot(1.0 - y) + 1.0) + self.axis_northing
    }

    /// Why a valid position has no image.
    pub fn beyond_forward(&self) -> &'static str {
        "the pole opposite the cone's apex is infinitely far away on a Lambert grid"
    }

    /// Why a finite point is the image of no position.
    pub fn beyond_reverse(&self, easting: f64, northing: f64) -> &'static str {
        let angle = (easting / self.radius).atan2(1.0 - northing / self.radius);
        if angle.to_degrees().abs() > 180.0 * self.cone.abs() {
            "the point is off the map: it lies in the gap of the unrolled cone"
        } else {
            "the point is off the map: it is too far from the cone's apex"
        }
    }

    /// The scale where ρ/ρ₁ is `ratio`, on the parallel whose radius is a/`secant`.
    #[inline(always)]
    fn scale<W: Width>(&self, latitude: Lanes<W>, ratio: Lanes<W>, secant: Lanes<W>) -> Lanes<W> {
        let scale = ratio * secant * (self.cone * self.radius / self.a);
        latitude.abs().equals(90.0).select(f64::INFINITY, scale)
    }
}

impl Projection for Lambert {
    #[inline(always)]
    fn forward<W: Width>(&self, latitude: Lanes<W>, longitude: Lanes<W>, _: Wanted) -> Image<W> {
        let (sine, cosine) = latitude.sin_cos_latitude();
        let log_ratio = (self.isometric - self.eccentricity.isometric(sine, cosine)) * self.cone;
        let (ratio, convergence) = (log_ratio.exp(), longitude * self.cone);
        let (half_sine, half_cosine) = (convergence * 0.5).sin_cos_latitude();
        let chord = ratio * (half_sine + half_sine);
        // 1 − ratio, with no cancellation.
        let inward = -(log_ratio * 0.5).tanh() * (ratio + 1.0);
        Image {
            coordinates: [chord * half_cosine * self.radius, chord.mul_add(half_sine, inward) * self.radius],
            convergence,
            scale: self.scale(latitude, ratio, self.eccentricity.w(sine) / cosine),
            reached: ratio.is_finite(),
        }
    }

    #[inline(always)]
    fn reverse<W: Width>(&self, easting: Lanes<W>, northing: Lanes<W>, _: Wanted) -> Image<W> {
        let (x, y) = (easting / self.radius, northing / self.radius);
        let square = x.mul_add(x, (1.0 - y) * (1.0 - y));
        // Each form of ln(ρ²/ρ₁²) is exact where the other cancels.
        let (mut logarithm, is_near_apex) = (x.mul_add(x, y * (y - 2.0)).ln_1p(), square.lt(0.5));
        if is_near_apex.any() {
            logarithm = is_near_apex.select(square.ln(), logarithm);
        }
        let isometric = logarithm.neg_mul_add(0.5 / self.cone, self.isometric).min(POLAR).max(-POLAR);
        let tangent = self.eccentricity.tangent(isometric);
        let (latitude, convergence) = (tangent.atan2_degrees(Lanes::splat(1.0)), x.atan2_degrees(1.0 - y));
        let secant = (tangent * tangent).mul_add(1.0 - self.eccentricity.squared, 1.0).sqrt();
        let ratio = square.sqrt();
        let into_gap = (convergence.abs() - 180.0 * self.cone.abs()) * RADIANS_PER_DEGREE * ratio;
        Image {
            coordinates: [latitude, convergence / self.cone],
            convergence,
            scale: self.scale(latitude, ratio, secant),
            reached: into_gap.le(EDGE_SLACK * self.a / self.radius.abs())
                & latitude.times_sign(Lanes::splat(self.cone)).gt(-90.0)
                & square.is_finite(),
        }
    }
}
