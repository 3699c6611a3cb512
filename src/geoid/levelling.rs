//! Astrogeodetic levelling (eq. 49 and 51).

use super::{Deflection, Side, Station};
use crate::{Error, Position, Spheroid};

/// A line closes if it ends this near its start, as a part of the radius: about a metre on the Earth.
const SAME_PLACE: f64 = 1.6e-7;

/// The geoid's height along a profile, from the deflections at its stations.
///
/// ```
/// use boaga::geoid::{Deflection, Levelling, Station};
/// use boaga::{Position, Spheroid};
///
/// let origin = Station { position: Position::new(45.0, 9.0), deflection: Deflection::new(4.0, 0.0), height: 0.0 };
/// let mut profile = Levelling::new(&Spheroid::WGS84, origin)?;
/// let next = profile.advance(Position::new(45.1, 9.0), Deflection::new(6.0, 0.0))?;
/// assert_eq!(format!("{:.3}", next.height), "-0.269");
/// # Ok::<(), boaga::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Levelling<'a> {
    spheroid: &'a Spheroid,
    first: Station,
    last: Station,
    length: f64,
}

impl<'a> Levelling<'a> {
    /// The profile that starts at `origin`.
    pub fn new(spheroid: &'a Spheroid, origin: Station) -> Result<Self, Error> {
        origin.vertical()?;
        Ok(Self { spheroid, first: origin, last: origin, length: 0.0 })
    }

    /// Goes on to this ellipsoidal position, and returns its station. An error leaves the profile as it was.
    pub fn advance(&mut self, position: Position, deflection: Deflection) -> Result<Station, Error> {
        let side = Side::new(self.spheroid, self.last, position, deflection)?;
        self.last = side.end;
        self.length += side.line.distance;
        Ok(side.end)
    }

    /// The length of the profile so far.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// The last height less the first, if the profile has left its origin and is back within about a
    /// metre of it. On a true geoid, with stations close enough, it is zero.
    pub fn misclosure(&self) -> Option<f64> {
        let near = SAME_PLACE * self.spheroid.semi_major_axis();
        let gap = self.spheroid.inverse(self.first.position, self.last.position).ok()?.distance;
        (gap <= near && self.length > 2.0 * near).then_some(self.last.height - self.first.height)
    }
}
