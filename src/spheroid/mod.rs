//! The ellipsoid of revolution. `lib.rs` exports all that is public here.

use crate::Error;

/// An ellipsoid of revolution, oblate or prolate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spheroid {
    a: f64,
    f: f64,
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
        Self { a, f }
    }

    /// The spheroid with the equatorial radius `a` and the flattening `f`, which is negative if it is prolate.
    pub fn new(a: f64, f: f64) -> Result<Self, Error> {
        Error::require(a > 0.0, "equatorial radius", a, "positive")?;
        Error::require(f < 1.0, "flattening", f, "below 1")?;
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
}
