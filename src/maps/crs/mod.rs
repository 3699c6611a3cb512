//! Grids from text: an EPSG code, a PROJ string, or well-known text (WKT).
//!
//! Each form becomes the keys of a PROJ string, and `proj` makes the grid from those.

mod axes;
mod epsg;
mod error;
mod keys;
mod names;
mod proj;
mod wkt;
mod wkt_tree;

use std::str::FromStr;

pub use axes::{Axes, Direction};
pub use error::{CrsError, CrsNote};
use keys::Keys;

use super::Grid;

/// A coordinate reference system: a grid, and how its coordinates are written.
///
/// It is parsed from an EPSG code, a PROJ string, or WKT 1 or 2. No datum is shifted: latitudes and longitudes
/// are on the grid's own datum.
///
/// ```
/// use boaga::Position;
/// use boaga::maps::Crs;
///
/// let long_island: Crs = "EPSG:2263".parse()?;
/// let in_metres = long_island.grid.forward(Position::new(40.7, -74.0))?;
/// let [easting, northing] = long_island.axes.values(in_metres);
/// assert_eq!(format!("{easting:.2} {northing:.2} survey feet"), "984250.00 194305.34 survey feet");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Crs {
    /// In metres, with longitudes from Greenwich.
    pub grid: Grid,
    /// The unit and the directions of the coordinates.
    pub axes: Axes,
    /// What the author of the text may expect, and does not get.
    pub notes: Vec<CrsNote>,
}

impl FromStr for Crs {
    type Err = CrsError;

    fn from_str(text: &str) -> Result<Self, CrsError> {
        let text = text.trim_start_matches('\u{feff}').trim();
        let mut notes = Vec::new();
        let (grid, axes) = if wkt_tree::is_wkt(text) {
            let string = wkt::as_proj_string(text, &mut notes)?;
            proj::read(Keys::parse(&string)?, &mut notes)?
        } else {
            proj::read(if text.contains('=') { Keys::parse(text)? } else { epsg::keys(text)? }, &mut notes)?
        };
        Ok(Self { grid, axes, notes })
    }
}
