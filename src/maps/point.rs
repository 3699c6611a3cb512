//! Points on a map.

use crate::{Error, Position};

/// A point on a grid, in the unit of the spheroid's radius: metres on the Earth.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct GridPoint {
    /// Toward grid east.
    pub easting: f64,
    /// Toward grid north.
    pub northing: f64,
}

impl GridPoint {
    /// The point with this easting and northing. The call that takes it checks them.
    pub const fn new(easting: f64, northing: f64) -> Self {
        Self { easting, northing }
    }

    /// The step to `end`, east and north.
    pub(super) fn to(self, end: Self) -> [f64; 2] {
        [end.easting - self.easting, end.northing - self.northing]
    }

    pub(super) fn check(self) -> Result<(), Error> {
        Error::require_finite("easting", self.easting)?;
        Error::require_finite("northing", self.northing)
    }
}

/// A place on both the spheroid and the grid, with the map's distortion there.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct MappedPoint {
    /// On the spheroid.
    pub position: Position,
    /// On the grid.
    pub point: GridPoint,
    /// The bearing of grid north, in degrees clockwise from true north.
    pub convergence: f64,
    /// A short length on the grid over the same on the spheroid. It is infinite at the apex of a cone.
    pub scale: f64,
}

impl MappedPoint {
    pub(super) fn check_conformal(&self) -> Result<(), Error> {
        let cause = "the point is the cone's apex, where the map keeps no angle";
        if self.scale.is_finite() { Ok(()) } else { Err(Error::NoSolution { cause }) }
    }
}
