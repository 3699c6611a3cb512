//! Numbers, angles and positions as people write them.
//!
//! ```
//! use boaga::Position;
//! use boaga::text::{AngleFormat, AngleKind, Notation};
//!
//! assert_eq!("0°15'W 51-30-00N".parse(), Ok(Position::new(51.5, -0.25)));
//! assert_eq!(Notation::default().angle("N45°30'W", AngleKind::Azimuth), Ok(-45.5));
//!
//! let nmea = Notation::default().with_angles(AngleFormat::Nmea);
//! assert_eq!(nmea.angle("4530.000S", AngleKind::Latitude), Ok(-45.5));
//! ```
//!
//! Text that could mean two things is refused: `1,500` is read only once the decimal mark is known.

mod angle;
mod error;
mod notation;
mod number;
mod position;
mod sexagesimal;
mod words;

pub use angle::AngleKind;
pub use error::TextError;
pub use notation::{AngleFormat, DecimalMark, Notation};
pub use words::angle_length;
