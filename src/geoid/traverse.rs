//! Lays measured sides on the spheroid (section 12).

use boaga_runtime::simd::plain;

use super::{Deflection, SECONDS_PER_DEGREE, Side, Station};
use crate::angle::{Degrees, RADIANS_PER_DEGREE};
use crate::{Error, Position, Spheroid};

/// Each round multiplies the error by about (s/a)², so a side of 50 km needs three or four.
const MOST_ROUNDS: usize = 60;
/// The far station has settled when it moves by this part of the radius: 6 nm on the Earth.
const SETTLED: f64 = 1e-15;

/// A side of a traverse as it was measured on the geoid, from a station that is known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Leg<'a> {
    spheroid: &'a Spheroid,
    start: Station,
    azimuth: f64,
    length: f64,
}

impl<'a> Leg<'a> {
    /// The leg that leaves `start` at the astronomical `azimuth`, in degrees, and has this `length`.
    pub fn new(spheroid: &'a Spheroid, start: Station, azimuth: f64, length: f64) -> Result<Self, Error> {
        start.vertical()?;
        Error::require_finite("azimuth", azimuth)?;
        Error::require(length >= 0.0, "side", length, "zero or more")?;
        Error::require(
            length <= spheroid.semi_major_axis(),
            "side",
            length,
            "shorter than the spheroid's radius",
        )?;
        Ok(Self { spheroid, start, azimuth: plain(azimuth).wrap_degrees().get(), length })
    }

    /// Lays the leg on the spheroid, given the astronomical position of its far station.
    pub fn ending_at(&self, astronomical: Position) -> Result<Side, Error> {
        astronomical.check()?;
        // The corrections need the deflection at the far station, which needs its position.
        let (mut turn, mut reduction) = (0.0, 0.0);
        for _ in 0..MOST_ROUNDS {
            let side = self.corrected_by(turn, reduction, astronomical)?;
            let next_turn = side.start_correction.total() / SECONDS_PER_DEGREE;
            let shift =
                ((next_turn - turn) * RADIANS_PER_DEGREE * self.length).hypot(side.reduction - reduction);
            if shift <= SETTLED * self.spheroid.semi_major_axis() {
                return Ok(side);
            }
            (turn, reduction) = (next_turn, side.reduction);
        }
        Err(Error::NoSolution { cause: "the side does not settle: the geoid is far too high or too tilted" })
    }

    fn corrected_by(&self, turn: f64, reduction: f64, astronomical: Position) -> Result<Side, Error> {
        let mut end =
            self.spheroid.direct(self.start.position, self.azimuth - turn, self.length - reduction)?.position;
        // At a pole η cannot tell two meridians apart, and the next azimuth counts from the astronomical one.
        if end.latitude.abs() == 90.0 {
            end.longitude = plain(astronomical.longitude).wrap_degrees().get();
        }
        Side::new(self.spheroid, self.start, end, Deflection::between(astronomical, end)?)
    }
}

/// An astronomical traverse, laid on the spheroid one station after another.
///
/// ```
/// use boaga::geoid::{Deflection, Traverse};
/// use boaga::{Position, Spheroid};
///
/// let mut traverse = Traverse::new(&Spheroid::WGS84, Deflection::ZERO, 0.0);
/// traverse.advance(Position::new(45.0, 9.0), Some((0.0, 50e3)))?;
/// traverse.advance(Position::new(45.451, 9.0), Some((90.0, 40e3)))?;
/// let last = traverse.advance(Position::new(45.4505, 9.5125), None)?;
/// assert_eq!(format!("{:.2}″, {:.3} m", last.deflection.eta, last.height), "2.97″, -0.765 m");
/// # Ok::<(), boaga::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Traverse<'a> {
    spheroid: &'a Spheroid,
    next: Next<'a>,
}

/// How the next station of a traverse is found.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Next<'a> {
    Origin { deflection: Deflection, height: f64 },
    After(Leg<'a>),
    Ended,
}

impl<'a> Traverse<'a> {
    /// A traverse whose first station will have this deflection, and this height of the geoid.
    pub fn new(spheroid: &'a Spheroid, deflection: Deflection, height: f64) -> Self {
        Self { spheroid, next: Next::Origin { deflection, height } }
    }

    /// Takes in the next station, by its astronomical position, and returns it as it lies on the spheroid.
    ///
    /// `onward` is the astronomical azimuth and the length of the side that leaves it. The last station has
    /// none. An error leaves the traverse as it was.
    pub fn advance(&mut self, astronomical: Position, onward: Option<(f64, f64)>) -> Result<Station, Error> {
        let station = match self.next {
            Next::Origin { deflection, height } => Station::observed(astronomical, deflection, height)?,
            Next::After(leg) => leg.ending_at(astronomical)?.end,
            Next::Ended => return Err(Error::NoSolution { cause: "no side leads to this station" }),
        };
        self.next = match onward {
            Some((azimuth, length)) => Next::After(Leg::new(self.spheroid, station, azimuth, length)?),
            None => Next::Ended,
        };
        Ok(station)
    }
}
