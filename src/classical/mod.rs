//! The truncated formulas of Boaga's papers, derived afresh and so free of their misprints.
//!
//! They are for reading the papers and for checking old computations. Each states its error. For the
//! full accuracy of `f64`, use [`Spheroid`](crate::Spheroid) and [`maps`](crate::maps).
//!
//! ```
//! use boaga::Position;
//! use boaga::classical::GaussSphere;
//!
//! let map = GaussSphere::new(6_371_221.266)?;
//! let point = map.forward(Position::new(45.0, 1.5))?.point;
//! assert_eq!(format!("{:.3} {:.3}", point.easting, point.northing), "117944.125 5005037.297");
//! # Ok::<(), boaga::Error>(())
//! ```

mod coefficients;
mod sphere;
mod transport;

pub use coefficients::Coefficients;
pub use sphere::{GaussLine, GaussSphere};
pub use transport::{Eccentricity, local_radius, transport};
