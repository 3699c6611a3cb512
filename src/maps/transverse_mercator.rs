//! The transverse Mercator projection, by Krüger's method (Karney 2011).
//!
//! The spheroid goes to the conformal sphere, the sphere to its own transverse Mercator
//! ζ′ = ξ′ + iη′, and a generated series takes that to ζ = ξ + iη, in which the meridian has true length.

use std::f64::consts::PI;

use super::projection::{EDGE_SLACK, Image, Projection};
use crate::angle::{DEGREES_PER_RADIAN, RADIANS_PER_DEGREE};
use crate::generated::kruger::Constants;
use crate::generated::runtime::simd::{Lanes, Mask, Width, plain};
use crate::{Error, Spheroid};

/// The largest error that is let through, in equatorial radii: 1 mm on the Earth.
const TOLERANCE: f64 = 1e-3 / Spheroid::WGS84.semi_major_axis();

/// All the orders that are left out, over the first. At the reach each is a fifth of the one before.
const TAIL: f64 = 1.35;

#[derive(Clone, Debug, PartialEq)]
pub struct TransverseMercator {
    series: Constants,
    eccentricity_squared: f64,
    /// The scale on the central meridian.
    pub scale: f64,
    /// The length on the grid of a unit of ξ or η.
    radius: f64,
    /// The largest |η′| at which the series is within the tolerance.
    sphere_reach: f64,
    /// The largest |η| that is sure to be within `sphere_reach`.
    reach: f64,
}

impl TransverseMercator {
    pub fn new(spheroid: &Spheroid, scale: f64) -> Result<Self, Error> {
        let f = spheroid.flattening();
        let series = Constants::new(f);
        let sphere_reach = sphere_reach(&series);
        // A map that cannot hold even one zone is of no use.
        let expected = "within the reach of the transverse Mercator series, about ±1/15";
        Error::require(sphere_reach >= series.near, "flattening", f, expected)?;
        let (sinh, cosh) = (plain(2.0 * sphere_reach).sinh(), plain(2.0 * sphere_reach).cosh());
        let shift = |cos_2xi| series.to_spheroid(plain(0.0), plain(cos_2xi), sinh, cosh).eta.get();
        Ok(Self {
            series,
            eccentricity_squared: f * (2.0 - f),
            scale,
            radius: scale * spheroid.semi_major_axis() * series.rectifying_radius,
            sphere_reach,
            reach: sphere_reach + shift(1.0).min(shift(-1.0)),
        })
    }

    /// The greatest distance on the grid from the central meridian.
    pub fn reach(&self) -> f64 {
        self.reach * self.radius
    }

    /// The distance on the grid from pole to pole.
    pub fn half_meridian(&self) -> f64 {
        PI * self.radius
    }

    /// The sine and cosine of an angle in degrees.
    #[inline(always)]
    fn sin_cos<W: Width>(&self, degrees: Lanes<W>) -> [Lanes<W>; 2] {
        let x = degrees * RADIANS_PER_DEGREE;
        near_or(
            x.abs().le(self.series.near),
            [self.series.near_sin(x), self.series.near_cos(x)],
            #[inline(always)]
            || degrees.sin_cos_degrees().into(),
        )
    }

    #[inline(always)]
    fn sinh_cosh<W: Width>(&self, x: Lanes<W>) -> [Lanes<W>; 2] {
        near_or(
            x.abs().le(self.series.near),
            [self.series.near_sinh(x), self.series.near_cosh(x)],
            #[inline(always)]
            || [x.sinh(), x.cosh()],
        )
    }

    /// The scale from the spheroid to the grid if |dζ/dζ′| were 1, times cos φ/(cos χ cosh η′).
    #[inline(always)]
    fn sphere_scale<W: Width>(&self, sin_phi: Lanes<W>) -> Lanes<W> {
        let w = (sin_phi * sin_phi).neg_mul_add(self.eccentricity_squared, 1.0).sqrt();
        w * (self.scale * self.series.rectifying_radius)
    }
}

/// Bisects for the η′ at which truncation and rounding together reach the tolerance. On a sphere only
/// rounding counts: the scale, cosh η, magnifies it.
fn sphere_reach(series: &Constants) -> f64 {
    let (mut low, mut high) = (0.0, -f64::EPSILON.ln());
    for _ in 0..f64::MANTISSA_DIGITS {
        let eta = (low + high) / 2.0;
        let truncation = series.neglected(plain(2.0 * eta).exp()).get().abs();
        let holds = TAIL * truncation + 4.0 * f64::EPSILON * plain(eta).cosh().get() <= TOLERANCE;
        (low, high) = if holds { (eta, high) } else { (low, eta) };
    }
    low
}

/// Within a zone most angles are small, and short series stand for the elementary functions. Each lane
/// chooses for itself, so that its bits do not depend on its neighbours.
#[inline(always)]
fn near_or<W: Width>(
    is_near: Mask<W>,
    near: [Lanes<W>; 2],
    far: impl Fn() -> [Lanes<W>; 2],
) -> [Lanes<W>; 2] {
    if is_near.all() {
        return near;
    }
    let far = far();
    [is_near.select(near[0], far[0]), is_near.select(near[1], far[1])]
}

impl Projection for TransverseMercator {
    #[inline(always)]
    fn forward<W: Width>(&self, latitude: Lanes<W>, longitude: Lanes<W>) -> Image<W> {
        let (sin_phi, cos_phi) = latitude.sin_cos_degrees();
        let [sin_lambda, cos_lambda] = self.sin_cos(longitude);
        // The point on the conformal sphere, as a vector of length `radius`. Adding 0 clears the sign
        // of a zero, which would turn ξ′ at a pole or on the far equator.
        let sphere = self.series.conformal_sphere(sin_phi);
        let (up, east, north) = (cos_phi * cos_lambda, cos_phi * sin_lambda, sphere.sine + 0.0);
        let inverse_square = 1.0 / up.mul_add(up, north * north);
        let twice = inverse_square + inverse_square;
        let shift = self.series.to_spheroid(
            north * up * twice,
            (north * north).neg_mul_add(twice, 1.0),
            east * sphere.radius * twice,
            (east * east).mul_add(twice, 1.0),
        );
        // Near the meridian ξ′ is φ and a small turn, whose tangent is `across`/`along`.
        let (across, along) = (north.mul_sub(cos_phi, up * sin_phi), up.mul_add(cos_phi, north * sin_phi));
        let (series, tanh_eta) = (&self.series, east / sphere.radius);
        let [xi, eta] = near_or(
            across.abs().lt(along * series.near) & tanh_eta.abs().le(series.near),
            [
                latitude.mul_add(RADIANS_PER_DEGREE, series.near_atan(across / along)),
                series.near_atanh(tanh_eta),
            ],
            #[inline(always)]
            || [north.atan2(up), (east * inverse_square.sqrt()).asinh()],
        );
        let [re, im] = shift.slope;
        let (x, y) = (sphere.radius * cos_lambda, north * sin_lambda);
        Image {
            coordinates: [(eta + shift.eta) * self.radius, (xi + shift.xi) * self.radius],
            convergence: y.mul_sub(re, x * im).atan2_degrees(x.mul_add(re, y * im)),
            scale: self.sphere_scale(sin_phi) * (re.mul_add(re, im * im) * inverse_square).sqrt(),
            // Beyond the first bound the series may have any value, so the second alone is not enough.
            reached: eta.abs().le(self.sphere_reach) & (eta + shift.eta).abs().le(self.reach),
        }
    }

    #[inline(always)]
    fn reverse<W: Width>(&self, easting: Lanes<W>, northing: Lanes<W>) -> Image<W> {
        let (series, xi, eta) = (&self.series, northing / self.radius, easting / self.radius);
        let ((sin, cos), [sinh, cosh]) = (xi.sin_cos(), self.sinh_cosh(eta));
        let (two_sin, two_sinh) = (sin + sin, sinh + sinh);
        let shift = series.to_sphere(
            two_sin * cos,
            two_sin.neg_mul_add(sin, 1.0),
            two_sinh * cosh,
            two_sinh.mul_add(sinh, 1.0),
        );
        // The point on the conformal sphere, as a vector of length cosh η′. Within the reach the shift is small.
        let (s, c) = (series.near_sin(shift.xi), series.near_cos(shift.xi));
        let (north, up) = (sin.mul_add(c, cos * s), cos.mul_sub(c, sin * s));
        let (s, c) = (series.near_sinh(shift.eta), series.near_cosh(shift.eta));
        let (east, cosh_eta) = (sinh.mul_add(c, cosh * s), cosh.mul_add(c, sinh * s));
        let (from_axis, inverse) = (up.mul_add(up, east * east).sqrt(), 1.0 / cosh_eta);
        let (sin_chi, cos_chi) = (north * inverse, from_axis * inverse);
        let twice = sin_chi + sin_chi;
        let to_phi = series.geographic_shift(twice * cos_chi, twice.neg_mul_add(sin_chi, 1.0));
        // Near the meridian χ is ξ′ less a small turn.
        let to_chi = shift.xi - series.near_asin(sin_chi * (from_axis - up));
        let [latitude, longitude] = near_or(
            east.abs().lt(up * series.near),
            [(xi + (to_chi + to_phi)) * DEGREES_PER_RADIAN, series.near_atan(east / up) * DEGREES_PER_RADIAN],
            #[inline(always)]
            || [to_phi.mul_add(DEGREES_PER_RADIAN, north.atan2_degrees(from_axis)), east.atan2_degrees(up)],
        );
        let [re, im] = shift.slope;
        let (x, y) = (up * cosh_eta, north * east);
        let sin_phi = latitude.sin_cos_degrees().0;
        let stretch =
            cosh_eta / (self.series.conformal_sphere(sin_phi).radius * re.mul_add(re, im * im).sqrt());
        Image {
            coordinates: [latitude, longitude],
            convergence: y.mul_add(re, x * im).atan2_degrees(x.mul_sub(re, y * im)),
            scale: self.sphere_scale(sin_phi) * stretch,
            reached: eta.abs().le(self.reach + EDGE_SLACK) & xi.abs().le(PI + EDGE_SLACK),
        }
    }

    fn beyond_forward(&self) -> &'static str {
        "the point is too far from the central meridian for the transverse Mercator series"
    }

    fn beyond_reverse(&self, easting: f64, _: f64) -> &'static str {
        if easting.abs() > self.reach() {
            "the easting is too far from the central meridian for the transverse Mercator series"
        } else {
            "the northing is off the map: it is more than half a meridian ellipse from the equator"
        }
    }
}
