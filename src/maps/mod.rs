//! Conformal maps, and the way between a map's plane and the spheroid.
//!
//! A [`Grid`] is a transverse Mercator or a Lambert conformal conic projection. A [`CurvedSide`] is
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

mod conversion;
mod curved;
mod grid;
mod lambert;
mod point;
mod projection;
mod transverse_mercator;

pub use curved::{CurvedSide, GeodesicChord, GeodesicTriangle};
pub use grid::{Grid, Hemisphere};
pub use point::{GridPoint, MappedPoint};
