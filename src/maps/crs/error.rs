//! Why text is no grid, and what its author should know if it is one.

use std::fmt;

use crate::Error;

/// Why text does not give a [`Crs`](super::Crs).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum CrsError {
    /// The table of EPSG codes lacks this one.
    UnknownCode(String),
    /// This system is no map grid, as a geographic or a vertical one is not.
    NotProjected(String),
    /// This projection is neither the transverse Mercator nor Lambert's conformal conic.
    UnsupportedProjection(String),
    /// The text is malformed, or has a part that is not supported. This sentence says which.
    Definition(String),
    /// Its numbers make no grid.
    Grid(Error),
}

impl CrsError {
    pub(super) fn definition(cause: impl Into<String>) -> Self {
        Self::Definition(cause.into())
    }
}

impl fmt::Display for CrsError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::UnknownCode(code) => {
                write!(f, "EPSG:{code} is not a known code; give its PROJ string or its WKT instead")
            }
            Self::NotProjected(name) => {
                write!(f, "{name} is not a map projection; give a grid, such as EPSG:32632")
            }
            Self::UnsupportedProjection(name) => write!(
                f,
                "the projection {name} is not supported; transverse Mercator (tmerc, utm) and Lambert's conformal \
                 conic (lcc) are, and PROJ has the others"
            ),
            Self::Definition(cause) => f.write_str(cause),
            Self::Grid(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for CrsError {}

impl From<Error> for CrsError {
    fn from(error: Error) -> Self {
        Self::Grid(error)
    }
}

/// A part of a definition that has no effect, or that programs read differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum CrsNote {
    /// It gives a datum shift, as with `+towgs84` or `+nadgrids`, and none is made.
    NoDatumShift,
    /// `+proj=lcc` has one standard parallel and no `+lat_0`. The origin is taken on that parallel.
    OriginOnParallel,
    /// `+datum` and `+ellps` name different spheroids. That of `+ellps` is taken.
    DatumOverridden,
    /// `+init` gives its spheroid in numbers, which override `+ellps` and `+datum`, as in PROJ.
    SpheroidOfInit,
}

impl fmt::Display for CrsNote {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::NoDatumShift => {
                "no datum is shifted, whatever +towgs84 or +nadgrids say: latitudes and longitudes are on the \
                 grid's own datum"
            }
            Self::OriginOnParallel => {
                "+lat_0 is missing, so northings count from +lat_1, though some of PROJ's tools count them from \
                 the equator; give +lat_0"
            }
            Self::DatumOverridden => {
                "+datum and +ellps name different spheroids; that of +ellps is used, though some of PROJ's tools \
                 use the other"
            }
            Self::SpheroidOfInit => {
                "+ellps and +datum have no effect, as +init gives its spheroid in numbers; give +a and +rf to \
                 change it"
            }
        })
    }
}
