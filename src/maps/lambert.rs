//! Lambert's conformal conic projection, in closed form.
//!
//! With ψ the isometric latitude and n the cone's constant, a parallel is a circle of radius
//! ρ = ρ₁·exp(−n(ψ − ψ₁)) about the apex, and a meridian leaves the apex at the angle nλ. Northings
//! count from the first standard parallel, not from the apex, which a narrow cone has very far away.

use boaga_runtime::simd::{Lanes, Mask, Width, plain};

use super::projection::{EDGE_SLACK, Image, Projection, Wanted};
use crate::angle::{Degrees, RADIANS_PER_DEGREE};
use crate::{Error, Spheroid};

/// Newton's method squares its error, so after a step this small only rounding is left.
const LAST_STEP: f64 = 1e-9;

/// Several times what the flattest spheroid needs.
const MOST_STEPS: usize = 64;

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
        let eccentricity = Eccentricity { squared: f * (2.0 - f), is_prolate: f < 0.0 };
        parallels.sort_by(|one, other| one.abs().total_cmp(&other.abs()));
        let cone = eccentricity.cone(parallels);
        if cone.abs() < f64::EPSILON {
            let cause = "the standard parallels are symmetric about the equator, so they make no cone";
            return Err(Error::NoSolution { cause });
        }
        let (sine, cosine) = plain(parallels[0]).sin_cos_degrees();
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

    /// The scale where ρ/ρ₁ is `ratio`, on the parallel whose radius is a/`secant`.
    #[inline(always)]
    fn scale<W: Width>(&self, latitude: Lanes<W>, ratio: Lanes<W>, secant: Lanes<W>) -> Lanes<W> {
        let scale = ratio * secant * (self.cone * self.radius / self.a);
        latitude.abs().equals(90.0).select(f64::INFINITY, scale)
    }
}

impl Projection for Lambert {
    #[inline(always)]
    fn forward<W: Width>(&self, latitude: Lanes<W>, longitude: Lanes<W>, wanted: Wanted) -> Image<W> {
        let (eccentricity, holds) = self.eccentricity.as_far_as(wanted);
        let (sine, cosine) = latitude.sin_cos_degrees();
        let log_ratio = (self.isometric - eccentricity.isometric(sine, cosine)) * self.cone;
        let (ratio, convergence) = (log_ratio.exp(), longitude * self.cone);
        let (half_sine, half_cosine) = (convergence * 0.5).sin_cos_degrees();
        let chord = ratio * (half_sine + half_sine);
        // 1 − ratio, with no cancellation.
        let inward = -(log_ratio * 0.5).tanh() * (ratio + 1.0);
        Image {
            coordinates: [chord * half_cosine * self.radius, chord.mul_add(half_sine, inward) * self.radius],
            convergence,
            scale: self.scale(latitude, ratio, self.eccentricity.w(sine) / cosine),
            reached: holds & ratio.is_finite(),
        }
    }

    #[inline(always)]
    fn reverse<W: Width>(&self, easting: Lanes<W>, northing: Lanes<W>, wanted: Wanted) -> Image<W> {
        let (eccentricity, holds) = self.eccentricity.as_far_as(wanted);
        let (x, y) = (easting / self.radius, northing / self.radius);
        let square = x.mul_add(x, (1.0 - y) * (1.0 - y));
        // Each form of ln(ρ²/ρ₁²) is exact where the other cancels.
        let logarithm = square.lt(0.5).select(square.ln(), x.mul_add(x, y * (y - 2.0)).ln_1p());
        let isometric = logarithm.neg_mul_add(0.5 / self.cone, self.isometric).min(POLAR).max(-POLAR);
        let tangent = eccentricity.tangent(isometric);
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
                & square.is_finite()
                & holds,
        }
    }

    fn beyond_forward(&self) -> &'static str {
        "the pole opposite the cone's apex is infinitely far away on a Lambert grid"
    }

    fn beyond_reverse(&self, easting: f64, northing: f64) -> &'static str {
        let angle = (easting / self.radius).atan2(1.0 - northing / self.radius);
        if angle.to_degrees().abs() > 180.0 * self.cone.abs() {
            "the point is off the map: it lies in the gap of the unrolled cone"
        } else {
            "the point is off the map: it is too far from the cone's apex"
        }
    }
}

/// The functions of latitude that depend on e², which is negative on a prolate spheroid.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Eccentricity {
    squared: f64,
    is_prolate: bool,
}

impl Eccentricity {
    /// The quick way is compiled without the functions of a prolate spheroid, and so reaches no lane on one.
    #[inline(always)]
    fn as_far_as<W: Width>(self, wanted: Wanted) -> (Self, Mask<W>) {
        let is_prolate = wanted == Wanted::All && self.is_prolate;
        (Self { is_prolate, ..self }, Lanes::splat(f64::from(is_prolate == self.is_prolate)).gt(0.0))
    }

    /// √(1 − e² sin² φ).
    #[inline(always)]
    fn w<W: Width>(self, sine: Lanes<W>) -> Lanes<W> {
        (sine * sine).neg_mul_add(self.squared, 1.0).sqrt()
    }

    /// e·atanh(e·`above`/`below`).
    #[inline(always)]
    fn flattening_term<W: Width>(self, above: Lanes<W>, below: Lanes<W>) -> Lanes<W> {
        let e = self.squared.abs().sqrt();
        if self.is_prolate { (above * e).atan2(below) * -e } else { (above * e / below).atanh() * e }
    }

    /// ψ.
    #[inline(always)]
    fn isometric<W: Width>(self, sine: Lanes<W>, cosine: Lanes<W>) -> Lanes<W> {
        (sine / cosine.abs()).asinh() - self.flattening_term(sine, Lanes::splat(1.0))
    }

    /// tan φ from ψ, by Newton's method on x = asinh(tan φ). The curvature of ψ(x) keeps its sign on
    /// each side of 0, so the steps from there close in from one side.
    #[inline(always)]
    fn tangent<W: Width>(self, isometric: Lanes<W>) -> Lanes<W> {
        let flat = 1.0 / (1.0 - self.squared);
        let (mut x, mut moving) = (isometric * flat, isometric.is_finite());
        for _ in 0..MOST_STEPS {
            let sine = x.tanh();
            let excess = x - self.flattening_term(sine, Lanes::splat(1.0)) - isometric;
            let step = excess * (sine * sine).neg_mul_add(self.squared, 1.0) * flat;
            // A lane that has converged stays as it is, so that its bits do not depend on its neighbours.
            x = moving.select(x - step, x);
            moving = moving & step.abs().gt(LAST_STEP);
            if !moving.any() {
                break;
            }
        }
        x.sinh()
    }

    /// n = ln(r₁/r₂)/(ψ₂ − ψ₁), with both differences in closed form, as close parallels would cancel.
    fn cone(self, [first, second]: [f64; 2]) -> f64 {
        let [(s1, c1), (s2, c2), (sin_mean, cos_mean), (sin_half, cos_half)] =
            [first, second, (first + second) / 2.0, (second - first) / 2.0]
                .map(|x| plain(x).sin_cos_degrees());
        if sin_half.get().abs() < f64::EPSILON {
            return sin_mean.get();
        }
        let rise = 2.0 * cos_mean * sin_half;
        let isometric = (rise / (c1 * c2)).asinh() - self.flattening_term(rise, 1.0 - self.squared * s1 * s2);
        let radii = (1.0 - self.squared) * rise * (2.0 * sin_mean * cos_half);
        let log_ratio = 0.5 * (radii / (c2 * c2 * (1.0 - self.squared * s1 * s1))).ln_1p();
        (log_ratio / isometric).get()
    }
}
