//! A point by latitude and longitude.

use boaga_runtime::simd::{Lanes, Mask, Width};

use crate::Error;

/// The latitude and longitude of the surface's normal, in degrees.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Position {
    /// North of the equator, within ±90°.
    pub latitude: f64,
    /// East of the prime meridian. An input may have any size; a result is within ±180°.
    pub longitude: f64,
}

impl Position {
    /// The position with this latitude and longitude. The call that takes it checks them.
    pub const fn new(latitude: f64, longitude: f64) -> Self {
        Self { latitude, longitude }
    }

    pub(crate) fn check(self) -> Result<(), Error> {
        Error::require(self.latitude.abs() <= 90.0, "latitude", self.latitude, "within ±90°")?;
        Error::require_finite("longitude", self.longitude)
    }

    /// The lanes that [`Self::check`] accepts.
    #[inline(always)]
    pub(crate) fn is_valid<W: Width>(latitude: Lanes<W>, longitude: Lanes<W>) -> Mask<W> {
        latitude.abs().le(90.0) & longitude.is_finite()
    }
}
