//! Deflections of the vertical, Laplace azimuths, astrogeodetic levelling and traverses (Mineo, *Sulla
//! geometria d'una superficie poco differente da un ellissoide*).
//!
//! A point of the geoid belongs to the point of the spheroid that its vertical passes through. The theory
//! is of the first order in the deflection and in the geoid's height, and takes the deflection to change
//! evenly along a side. Positions and azimuths are in degrees, and small angles in arc seconds.
//!
//! A [`Traverse`] is a chain of [`Leg`]s, each from the station that the last one found:
//!
//! ```
//! use boaga::geoid::{Deflection, Leg, Station};
//! use boaga::{Position, Spheroid};
//!
//! let mut station = Station::observed(Position::new(45.0, 9.0), Deflection::ZERO, 0.0)?;
//! let measured = [(0.0, 50e3, Position::new(45.451, 9.0)), (90.0, 40e3, Position::new(45.4505, 9.5125))];
//! for (azimuth, length, astronomical) in measured {
//!     station = Leg::new(&Spheroid::WGS84, station, azimuth, length)?.ending_at(astronomical)?.end;
//! }
//! assert_eq!(format!("{:.2}″, {:.3} m", station.deflection.eta, station.height), "2.97″, -0.765 m");
//! # Ok::<(), boaga::Error>(())
//! ```

mod levelling;
mod side;
mod station;
mod traverse;

pub use levelling::Levelling;
pub use side::{AzimuthCorrection, Side};
pub use station::{Deflection, Station};
pub use traverse::{Leg, Traverse};

const SECONDS_PER_DEGREE: f64 = 3600.0;
