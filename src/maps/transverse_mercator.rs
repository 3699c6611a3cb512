//! The transverse Mercator projection, by Krüger's method (Karney 2011).
//!
//! The spheroid goes to the conformal sphere, the sphere to its own transverse Mercator
//! ζ′ = ξ′ + iη′, and a generated series takes that to ζ = ξ + iη, in which the meridian has true length.
//! Near the central meridian a [`Zone`] takes its place.

use std::f64::consts::PI;

use boaga_runtime::simd::{Lanes, Width, plain};

use super::projection::{EDGE_SLACK, Image, Projection, Wanted};
use super::zone::Zone;
use crate::angle::{DEGREES_PER_RADIAN, Degrees};
use crate::generated::kruger::Constants;
use crate::{Error, Spheroid};

/// The largest error that is let through, in equatorial radii: 1 mm on the Earth.
const TOLERANCE: f64 = 1e-3 / Spheroid::WGS84.semi_major_axis();

/// All the orders that are left out, over the first. At the reach each is a fifth of the one before.
const TAIL: f64 = 1.35;

/// A map that cannot reach this far, about 7°, is of no use.
const LEAST_REACH: f64 = 0.125;

#[derive(Clone, Debug, PartialEq)]
pub struct TransverseMercator {
    series: Constants,
    pub zone: Option<Zone>,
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
        let expected = "within the reach of the transverse Mercator series, about ±1/15";
        Error::require(sphere_reach >= LEAST_REACH, "flattening", f, expected)?;
        let (sinh, cosh) = (plain(2.0 * sphere_reach).sinh(), plain(2.0 * sphere_reach).cosh());
        let shift = |cos_2xi| series.spheroid_shift(plain(0.0), plain(cos_2xi), sinh, cosh).eta.get();
        let radius = scale * spheroid.semi_major_axis() * series.rectifying_radius;
        Ok(Self {
            series,
            zone: Zone::new(f, scale, radius),
            eccentricity_squared: f * (2.0 - f),
            scale,
            radius,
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

    /// Why a valid position has no image.
    pub fn beyond_forward(&self) -> &'static str {
        "the point is too far from the central meridian for the transverse Mercator series"
    }

    /// Why a finite point is the image of no position.
    pub fn beyond_reverse(&self, easting: f64) -> &'static str {
        if easting.abs() > self.reach() {
            "the easting is too far from the central meridian for the transverse Mercator series"
        } else {
            "the northing is off the map: it is more than half a meridian ellipse from the equator"
        }
    }

    /// The scale from the spheroid to the grid if |dζ/dζ′| were 1, times cos φ/(cos χ cosh η′).
    #[inline(always)]
    fn sphere_scale<W: Width>(&self, sin_phi: Lanes<W>) -> Lanes<W> {
        let w = (sin_phi * sin_phi).neg_mul_add(self.eccentricity_squared, 1.0).sqrt();
        w * (self.scale * self.series.rectifying_radius)
    }
}

#[inline(always)]
fn sinh_cosh<W: Width>(x: Lanes<W>) -> (Lanes<W>, Lanes<W>) {
    let sinh = x.sinh();
    (sinh, sinh.mul_add(sinh, 1.0).sqrt())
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

impl Projection for TransverseMercator {
    #[inline(always)]
    fn forward<W: Width>(&self, latitude: Lanes<W>, longitude: Lanes<W>, _: Wanted) -> Image<W> {
        let (sin_phi, cos_phi) = latitude.sin_cos_latitude();
        let (sin_lambda, cos_lambda) = longitude.sin_cos_degrees();
        // The point on the conformal sphere, as a vector of length `radius`. Adding 0 clears the sign
        // of a zero, which would turn ξ′ at a pole or on the far equator.
        let sphere = self.series.conformal_sphere(sin_phi);
        let (up, east, north) = (cos_phi * cos_lambda, cos_phi * sin_lambda, sphere.sine + 0.0);
        let inverse_square = 1.0 / up.mul_add(up, north * north);
        let twice = inverse_square + inverse_square;
        let shift = self.series.spheroid_shift(
            north * up * twice,
            (north * north).neg_mul_add(twice, 1.0),
            east * sphere.radius * twice,
            (east * east).mul_add(twice, 1.0),
        );
        let eta = (east * inverse_square.sqrt()).asinh();
        let [re, im] = shift.slope;
        let (x, y) = (sphere.radius * cos_lambda, north * sin_lambda);
        Image {
            coordinates: [(eta + shift.eta) * self.radius, (north.atan2(up) + shift.xi) * self.radius],
            convergence: y.mul_sub(re, x * im).atan2_degrees(x.mul_add(re, y * im)),
            scale: self.sphere_scale(sin_phi) * (re.mul_add(re, im * im) * inverse_square).sqrt(),
            // Beyond the first bound the series may have any value, so the second alone is not enough.
            reached: eta.abs().le(self.sphere_reach) & (eta + shift.eta).abs().le(self.reach),
        }
    }

    #[inline(always)]
    fn reverse<W: Width>(&self, easting: Lanes<W>, northing: Lanes<W>, _: Wanted) -> Image<W> {
        let (xi, eta) = (northing / self.radius, easting / self.radius);
        let (sin_2xi, cos_2xi) = (xi + xi).sin_cos();
        let (sinh_2eta, cosh_2eta) = sinh_cosh(eta + eta);
        let shift = self.series.sphere_shift(sin_2xi, cos_2xi, sinh_2eta, cosh_2eta);
        // The point on the conformal sphere, as a vector of length cosh η′.
        let (north, up) = (xi + shift.xi).sin_cos();
        let (east, cosh_eta) = sinh_cosh(eta + shift.eta);
        let (across, twice) = (up.mul_add(up, east * east).sqrt(), 2.0 / east.mul_add(east, 1.0));
        let to_phi =
            self.series.geographic_shift(north * across * twice, (north * north).neg_mul_add(twice, 1.0));
        let (chi, eighths) = north.atan2_parts(across);
        let latitude =
            (chi.times_sign(north) + to_phi).mul_add(DEGREES_PER_RADIAN, (eighths * 45.0).copysign(north));
        let [re, im] = shift.slope;
        let (x, y) = (up * cosh_eta, north * east);
        let sin_phi = latitude.sin_cos_latitude().0;
        let stretch =
            cosh_eta / (self.series.conformal_sphere(sin_phi).radius * re.mul_add(re, im * im).sqrt());
        Image {
            coordinates: [latitude, east.atan2_degrees(up)],
            convergence: y.mul_add(re, x * im).atan2_degrees(x.mul_sub(re, y * im)),
            scale: self.sphere_scale(sin_phi) * stretch,
            reached: eta.abs().le(self.reach + EDGE_SLACK) & xi.abs().le(PI + EDGE_SLACK),
        }
    }
}
