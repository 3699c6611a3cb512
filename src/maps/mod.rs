//! Conformal maps, and the way between a map's plane and the spheroid.
//!
//! A [`Grid`] is a transverse Mercator or a Lambert conformal conic projection. It converts points,
//! and reduces straight sides and triangles to the spheroid's geodesics. A [`Crs`] is a grid that is read
//! from an EPSG code, a PROJ string or WKT. A [`CurvedSide`] is
//! an arc on any surface, which Levi-Civita's series turn into its geodesic chord.
//!
//! ```
//! use boaga::maps::{Grid, GridPoint};
//! use boaga::{Position, Spheroid};
//!
//! let west_zone = Grid::transverse_mercator(Spheroid::INTERNATIONAL_1924, Position::new(0.0, 9.0), 0.9996)?
//!     .with_false_origin(GridPoint::new(1_500_000.0, 0.0))?;
//! let point = west_zone.forward(Position::new(45.0, 9.0))?;
//! assert_eq!(format!("{:.3} {:.3}", point.easting, point.northing), "1500000.000 4983043.122");
//! # Ok::<(), boaga::Error>(())
//! ```

mod axis;
mod conversion;
mod crs;
mod curved;
mod direct;
mod first_order;
mod grid;
mod isometric;
mod lambert;
mod point;
mod projection;
mod reduction;
mod short_side;
mod side_columns;
mod solvers;
mod transverse_mercator;
mod triangle;
mod utm;
mod zone;

pub use crs::{Axes, Crs, CrsError, CrsNote, Direction};
pub use curved::{CurvedSide, GeodesicChord, GeodesicTriangle};
pub use direct::GridDestination;
pub use grid::{Grid, Hemisphere};
pub use point::{GridPoint, MappedPoint};
pub use reduction::{Formulas, Reduction};
pub use triangle::{ChordTriangle, Triangle};
pub use utm::UtmZone;
