//! The spheroid itself: its axes, and what depends on them alone.

use std::fmt;

use boaga_runtime::simd::{Lanes, Width};

use crate::Error;
use crate::generated::earth;

/// An ellipsoid of revolution, oblate or prolate.
///
/// Angles are in degrees, azimuths run clockwise from north, and lengths are in the unit of the
/// equatorial radius: metres for the named spheroids.
///
/// ```
/// use boaga::{Position, Spheroid};
///
/// let (milan, rome) = (Position::new(45.464, 9.19), Position::new(41.893, 12.483));
/// let line = Spheroid::WGS84.inverse(milan, rome)?;
/// let end = Spheroid::WGS84.direct(milan, line.start_azimuth, line.distance)?;
/// assert!((end.position.latitude - rome.latitude).abs() < 1e-13);
/// # Ok::<(), boaga::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq)]
pub struct Spheroid {
    pub(super) a: f64,
    pub(super) f: f64,
    /// 1/a.
    pub(super) per_a: f64,
    pub(super) series: earth::Constants,
}

impl Spheroid {
    /// The World Geodetic System of 1984.
    pub const WGS84: Self = Self::of(6_378_137.0, 1.0 / 298.257_223_563);
    /// The Geodetic Reference System of 1980.
    pub const GRS80: Self = Self::of(6_378_137.0, 1.0 / 298.257_222_101);
    /// Hayford's, adopted in 1924; that of the Gauss-Boaga grid.
    pub const INTERNATIONAL_1924: Self = Self::of(6_378_388.0, 1.0 / 297.0);
    /// Bessel's of 1841.
    pub const BESSEL_1841: Self = Self::of(6_377_397.155, 1.0 / 299.152_812_8);
    /// Airy's of 1830.
    pub const AIRY_1830: Self = Self::of(6_377_563.396, 1.0 / 299.324_964_6);
    /// Clarke's of 1866, which is defined by its two axes.
    pub const CLARKE_1866: Self = Self::of(6_378_206.4, (6_378_206.4 - 6_356_583.8) / 6_378_206.4);

    const fn of(a: f64, f: f64) -> Self {
        Self { a, f, per_a: 1.0 / a, series: earth::Constants::new(f) }
    }

    /// The spheroid with the equatorial radius `a` and the flattening `f`, which is negative if it is prolate.
    ///
    /// # Errors
    /// Neither axis may be over 100 times the other, so `f` is from −99 to 0.99. So that an area
    /// cannot overflow, `a` is from 10⁻¹⁰⁰ to 10¹⁰⁰.
    pub fn new(a: f64, f: f64) -> Result<Self, Error> {
        Error::require(a > 0.0, "equatorial radius", a, "positive")?;
        Error::require((1e-100..=1e100).contains(&a), "equatorial radius", a, "from 1e-100 to 1e100")?;
        Error::require(f < 1.0, "flattening", f, "below 1")?;
        Error::require((-99.0..=0.99).contains(&f), "flattening", f, "from -99 to 0.99")?;
        Ok(Self::of(a, f))
    }

    /// The equatorial radius, a.
    pub const fn semi_major_axis(&self) -> f64 {
        self.a
    }

    /// (a − b)/a.
    pub const fn flattening(&self) -> f64 {
        self.f
    }

    /// e², which is negative if the spheroid is prolate.
    #[inline(always)]
    pub(super) const fn e2(&self) -> f64 {
        self.f * (2.0 - self.f)
    }

    /// Whether the series reach the last digit. If not, the integrals are taken by quadrature.
    #[inline(always)]
    pub(super) const fn is_nearly_round(&self) -> bool {
        self.f.abs() <= self.series.greatest_flattening
    }

    /// The length that the last digit of a latitude, a longitude or a distance is worth: 1.4 nm on the Earth.
    pub(super) fn resolution(&self) -> f64 {
        f64::EPSILON * self.a * (1.0 - self.f).max(self.series.stretch)
    }

    /// 1/√K where the Gauss curvature K is greatest: at the equator if oblate, or else at a pole.
    pub(super) fn least_curvature_radius(&self) -> f64 {
        self.a * (1.0 - self.f).min(self.series.stretch)
    }

    /// w at a point of a line, as a sum of squares: 1 − e² cos² β would cancel if e is great.
    #[inline(always)]
    pub(super) fn speed<W: Width>(&self, z: Lanes<W>, y: Lanes<W>, sin_alpha0: Lanes<W>) -> Lanes<W> {
        let axis = 1.0 - self.f;
        let speed = y.mul_add(y, sin_alpha0 * sin_alpha0).mul_add(axis * axis, z * z).sqrt();
        // A line between coincident points has no direction, so all three may be 0.
        Lanes::splat(self.least_speed()).max(speed)
    }

    /// w at the equator if oblate, or else at a pole.
    #[inline(always)]
    pub(super) fn least_speed(&self) -> f64 {
        (1.0 - self.f).min(1.0)
    }
}

impl fmt::Debug for Spheroid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Spheroid").field("a", &self.a).field("f", &self.f).finish()
    }
}
