//! A point by latitude and longitude.

use boaga_runtime::error::PathError;
use boaga_runtime::simd::{Lanes, Mask, Width, plain};

use crate::Error;
use crate::angle::Degrees;

/// The latitude and longitude of the surface's normal, in degrees.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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

    /// Why no line was found between the two positions of a row.
    pub(crate) fn fault_of_pair([latitude1, longitude1, latitude2, longitude2]: [f64; 4]) -> Error {
        let checked = Self::new(latitude1, longitude1).check().and(Self::new(latitude2, longitude2).check());
        checked.err().unwrap_or(PathError::NoConvergence.into())
    }

    /// The same point, with its longitude within ±180°.
    pub(crate) fn wrapped(self) -> Self {
        Self::new(self.latitude, plain(self.longitude).wrap_degrees().get())
    }

    /// The lanes that [`Self::check`] accepts.
    #[inline(always)]
    pub(crate) fn is_valid<W: Width>(latitude: Lanes<W>, longitude: Lanes<W>) -> Mask<W> {
        latitude.abs().le(90.0) & longitude.is_finite()
    }
}
