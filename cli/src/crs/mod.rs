//! Coordinate reference systems, as the option `--crs` names them.
//!
//! A command takes a [`Crs`] as any other argument: `#[arg(long, help = crs::HELP)] crs: Crs`.

mod axes;
mod definition;
mod epsg;
mod keys;
mod names;

use std::str::FromStr;

pub use axes::Axes;
use boaga::maps::Grid;
use keys::Keys;

/// The help of the option.
pub const HELP: &str = "The grid: an EPSG code such as EPSG:3003, or a PROJ string for tmerc, utm or lcc";

/// A grid, and how its coordinates are written.
#[derive(Clone, Debug)]
pub struct Crs {
    /// In metres, with longitudes from Greenwich.
    pub grid: Grid,
    pub axes: Axes,
}

impl FromStr for Crs {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let is_proj_string = text.contains('=') && !text.contains('[');
        definition::read(if is_proj_string { Keys::parse(text)? } else { epsg::keys(text)? })
    }
}
