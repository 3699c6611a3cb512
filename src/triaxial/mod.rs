//! The ellipsoid with three axes. `lib.rs` exports all that is public here.
//!
//! Geodesics are followed in Cartesian coordinates, where poles and umbilics are ordinary points.
//! Inside this module, lengths are in units of [`Triaxial::unit`].
//!
//! | symbol | meaning |
//! | --- | --- |
//! | φ, λ | the latitude and the longitude of the normal |
//! | β, ω | the ellipsoidal latitude and longitude, which are constant on lines of curvature |
//! | k², k′² | (b² − c²)/(a² − c²) and (a² − b²)/(a² − c²), with the axes sorted so that a ≥ b ≥ c |
//! | m | the reduced length: how far a line's end moves across it for a unit turn of its start |

mod aim;
mod cardinal;
mod columns;
mod coordinates;
mod direct;
mod horizon;
mod inverse;
mod points;
mod sorted;
mod sweep;

use std::fmt;

pub use coordinates::{Ellipsoidal, Elliptic};

use crate::Error;
use crate::generated::cardinal::Constants;
use sorted::Sorted;

/// No axis may be longer than this many times another, as for a spheroid.
const MAX_RATIO: f64 = 100.0;

type Vector = [f64; 3];

/// An ellipsoid with three axes: x²/a² + y²/b² + z²/c² = 1.
///
/// A [`Position`](crate::Position) is the direction of the normal, with the latitude toward z and
/// the longitude from x toward y. Azimuths run clockwise from Trombetti's north, the tangent in the
/// plane of the normal and the z axis. Angles are in degrees, and lengths in the unit of the axes.
///
/// ```
/// use boaga::{Position, Triaxial};
///
/// let vesta = Triaxial::new(286_300.0, 278_600.0, 223_200.0)?;
/// let (start, end) = (Position::new(-20.0, 10.0), Position::new(35.0, 140.0));
/// let line = vesta.inverse(start, end)?;
/// let reached = vesta.direct(start, line.start_azimuth, line.distance)?;
/// assert!((reached.position.longitude - end.longitude).abs() < 1e-12);
/// # Ok::<(), boaga::Error>(())
/// ```
#[derive(Clone)]
pub struct Triaxial {
    /// A power of two near the longest axis: it scales exactly, and no power of an axis overflows.
    unit: f64,
    axes: Vector,
    formulas: Constants,
    sorted: Sorted,
}

impl Triaxial {
    /// The ellipsoid with the semi-axes `a`, `b` and `c` along x, y and z. They may be equal, and in
    /// any order of size.
    ///
    /// # Errors
    /// Each axis is from 10⁻¹⁰⁰ to 10¹⁰⁰, and none is over 100 times another.
    pub fn new(a: f64, b: f64, c: f64) -> Result<Self, Error> {
        let named = [("semi-axis a", a), ("semi-axis b", b), ("semi-axis c", c)];
        for (name, axis) in named {
            Error::require(axis > 0.0, name, axis, "positive")?;
            Error::require((1e-100..=1e100).contains(&axis), name, axis, "from 1e-100 to 1e100")?;
        }
        let longest = a.max(b).max(c);
        for (name, axis) in named {
            Error::require(axis * MAX_RATIO >= longest, name, axis, "at least a hundredth of the longest")?;
        }
        let unit = f64::from_bits(longest.to_bits() & f64::INFINITY.to_bits());
        let axes @ [a, b, c] = [a, b, c].map(|axis| axis / unit);
        Ok(Self { unit, axes, formulas: Constants::new(a, b, c), sorted: Sorted::new(axes)? })
    }

    /// The semi-axes a, b and c.
    pub fn axes(&self) -> [f64; 3] {
        self.axes.map(|axis| axis * self.unit)
    }
}

impl PartialEq for Triaxial {
    fn eq(&self, other: &Self) -> bool {
        self.axes() == other.axes()
    }
}

impl fmt::Debug for Triaxial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [a, b, c] = self.axes();
        f.debug_struct("Triaxial").field("a", &a).field("b", &b).field("c", &c).finish()
    }
}
