//! The vertical at a point.

use boaga_runtime::simd::plain;

use super::SECONDS_PER_DEGREE;
use crate::angle::Degrees;
use crate::{Error, Position};

/// Three arc minutes. The largest deflections on the Earth, in the Himalaya, are under two.
const LARGE: f64 = 180.0;

/// The deflection of the vertical, in arc seconds (eq. 7).
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Deflection {
    /// ξ: the astronomical latitude less the ellipsoidal one.
    pub xi: f64,
    /// η: the astronomical longitude less the ellipsoidal one, times the cosine of the ellipsoidal latitude.
    pub eta: f64,
}

impl Deflection {
    /// The vertical is the spheroid's normal.
    pub const ZERO: Self = Self::new(0.0, 0.0);

    /// The deflection with these components. The call that takes it checks them.
    pub const fn new(xi: f64, eta: f64) -> Self {
        Self { xi, eta }
    }

    /// The deflection at a point that has both these positions.
    pub fn between(astronomical: Position, ellipsoidal: Position) -> Result<Self, Error> {
        astronomical.check()?;
        ellipsoidal.check()?;
        let (offset, _) = plain(astronomical.longitude).degrees_from(plain(ellipsoidal.longitude));
        let degrees =
            [astronomical.latitude - ellipsoidal.latitude, offset.get() * cos(ellipsoidal.latitude)];
        Ok(Self::new(degrees[0] * SECONDS_PER_DEGREE, degrees[1] * SECONDS_PER_DEGREE))
    }

    /// √(ξ² + η²).
    pub fn total(&self) -> f64 {
        self.xi.hypot(self.eta)
    }

    /// Whether it is over three arc minutes: too large for a theory of the first order, and on the Earth
    /// the sign of a blunder or of wrong units.
    pub fn is_large(&self) -> bool {
        self.total() > LARGE
    }

    /// The astronomical latitude less the ellipsoidal one, in degrees.
    fn northward(&self) -> Result<f64, Error> {
        let degrees = self.xi / SECONDS_PER_DEGREE;
        Error::require(degrees.abs() <= 180.0, "xi", self.xi, "a difference of latitudes, in arc seconds")?;
        Ok(degrees)
    }

    /// The same for the longitude, at this ellipsoidal latitude.
    fn eastward(&self, latitude: f64) -> Result<f64, Error> {
        let degrees = if self.eta == 0.0 { 0.0 } else { self.eta / SECONDS_PER_DEGREE / cos(latitude) };
        let expected = "possible at this latitude: it puts the two longitudes over half a turn apart";
        Error::require(degrees.abs() <= 180.0 * (1.0 + 4.0 * f64::EPSILON), "eta", self.eta, expected)?;
        Ok(degrees)
    }
}

/// A point of the spheroid, and the geoid above it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Station {
    /// The ellipsoidal latitude and longitude.
    pub position: Position,
    /// The deflection of the vertical.
    pub deflection: Deflection,
    /// h, the height of the geoid above the spheroid, in the unit of the spheroid's radius.
    pub height: f64,
}

impl Station {
    /// The station with this astronomical position and deflection, such as the origin of a traverse.
    pub fn observed(astronomical: Position, deflection: Deflection, height: f64) -> Result<Self, Error> {
        astronomical.check()?;
        Error::require_finite("height", height)?;
        let latitude = astronomical.latitude - deflection.northward()?;
        Error::require(latitude.abs() <= 90.0, "xi", deflection.xi, "possible so near the pole")?;
        let longitude = plain(astronomical.longitude).wrap_degrees() - deflection.eastward(latitude)?;
        Ok(Self { position: Position::new(latitude, longitude.wrap_degrees().get()), deflection, height })
    }

    /// Checks the station, and gives its astronomical latitude and how far east its astronomical meridian is.
    pub(super) fn vertical(&self) -> Result<[f64; 2], Error> {
        self.position.check()?;
        Error::require_finite("height", self.height)?;
        let Position { latitude, .. } = self.position;
        Ok([latitude + self.deflection.northward()?, self.deflection.eastward(latitude)?])
    }
}

fn cos(degrees: f64) -> f64 {
    plain(degrees).sin_cos_degrees().1.get()
}
