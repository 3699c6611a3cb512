//! The order, direction and unit in which a grid's coordinates are written.

use super::error::CrsError;
use super::keys::Keys;
use super::names;
use crate::maps::GridPoint;

/// The way in which a coordinate grows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Direction {
    /// It is an easting.
    East,
    /// It is a westing.
    West,
    /// It is a northing.
    North,
    /// It is a southing.
    South,
}

/// How the two coordinates of a [`Crs`](super::Crs) are written. The default is easting and northing in metres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axes {
    directions: [Direction; 2],
    unit: f64,
}

impl Default for Axes {
    fn default() -> Self {
        Self { directions: [Direction::East, Direction::North], unit: 1.0 }
    }
}

impl Axes {
    pub(super) fn read(keys: &mut Keys) -> Result<Self, CrsError> {
        let unit = match (keys.read("units", names::unit)?, keys.positive("to_meter")?) {
            (Some(named), Some(given)) if (given / named - 1.0).abs() > 1e-9 => {
                return Err(CrsError::definition("+units and +to_meter give different units"));
            }
            (named, given) => named.or(given).unwrap_or(1.0),
        };
        let direction = |letter| match letter {
            b'e' => Direction::East,
            b'w' => Direction::West,
            b'n' => Direction::North,
            _ => Direction::South,
        };
        let directions = keys.read("axis", |text| match *text.as_bytes() {
            [a @ (b'e' | b'w'), b @ (b'n' | b's'), b'u' | b'd']
            | [a @ (b'n' | b's'), b @ (b'e' | b'w'), b'u' | b'd'] => Ok([a, b].map(direction)),
            _ => Err("expected two directions at a right angle and then u or d, as in enu or wsu".into()),
        })?;
        Ok(Self { directions: directions.unwrap_or(Self::default().directions), unit })
    }

    /// The direction of each coordinate.
    pub fn directions(&self) -> [Direction; 2] {
        self.directions
    }

    /// The unit of both, in metres.
    pub fn unit(&self) -> f64 {
        self.unit
    }

    /// The point, in metres, that has these coordinates.
    #[inline]
    pub fn point(&self, values: [f64; 2]) -> GridPoint {
        let mut point = GridPoint::default();
        for (direction, value) in self.directions.into_iter().zip(values) {
            match direction {
                Direction::East => point.easting = value * self.unit,
                Direction::West => point.easting = -value * self.unit,
                Direction::North => point.northing = value * self.unit,
                Direction::South => point.northing = -value * self.unit,
            }
        }
        point
    }

    /// The coordinates of a point that is given in metres.
    #[inline]
    pub fn values(&self, point: GridPoint) -> [f64; 2] {
        self.directions.map(|direction| match direction {
            Direction::East => point.easting / self.unit,
            Direction::West => -point.easting / self.unit,
            Direction::North => point.northing / self.unit,
            Direction::South => -point.northing / self.unit,
        })
    }
}
