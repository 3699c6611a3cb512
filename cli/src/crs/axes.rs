//! The order, direction and unit in which a grid's coordinates are written.

use boaga::maps::GridPoint;

use super::keys::Keys;
use super::names;
use crate::rows::{Column, Kind};

#[derive(Clone, Copy, Debug)]
pub struct Axes {
    /// The letter of each column: `e`, `w`, `n` or `s`.
    directions: [char; 2],
    /// In metres.
    unit: f64,
}

impl Axes {
    pub(super) fn read(keys: &mut Keys) -> Result<Self, String> {
        let unit = match (keys.read("units", names::unit)?, keys.positive("to_meter")?) {
            (Some(named), Some(given)) if (given / named - 1.0).abs() > 1e-9 => {
                return Err("+units and +to_meter give different units".into());
            }
            (named, given) => named.or(given).unwrap_or(1.0),
        };
        let directions = keys.read("axis", |text| match text.chars().collect::<Vec<_>>()[..] {
            [a @ ('e' | 'w'), b @ ('n' | 's'), 'u' | 'd'] | [a @ ('n' | 's'), b @ ('e' | 'w'), 'u' | 'd'] => {
                Ok([a, b])
            }
            _ => Err("expected two directions at a right angle and then u or d, as in enu or wsu".into()),
        })?;
        Ok(Self { directions: directions.unwrap_or(['e', 'n']), unit })
    }

    /// The point that two columns give.
    pub fn point(&self, columns: [f64; 2]) -> GridPoint {
        let mut point = GridPoint::default();
        for (direction, value) in self.directions.into_iter().zip(columns) {
            match direction {
                'e' => point.easting = value * self.unit,
                'w' => point.easting = -value * self.unit,
                'n' => point.northing = value * self.unit,
                _ => point.northing = -value * self.unit,
            }
        }
        point
    }

    /// The two columns of a point.
    pub fn values(&self, point: GridPoint) -> [f64; 2] {
        self.directions.map(|direction| match direction {
            'e' => point.easting / self.unit,
            'w' => -point.easting / self.unit,
            'n' => point.northing / self.unit,
            _ => -point.northing / self.unit,
        })
    }

    /// The columns to read. `end` follows each name, as in `easting1`.
    pub fn input(&self, end: &str) -> [Column; 2] {
        // A column of metres would refuse a header that rightly says "ft".
        self.columns(if self.unit == 1.0 { Kind::Metres } else { Kind::Exact }, end)
    }

    /// The columns to write.
    pub fn output(&self, end: &str) -> [Column; 2] {
        self.columns(Kind::Metres, end)
    }

    fn columns(&self, kind: Kind, end: &str) -> [Column; 2] {
        let name = |direction| match direction {
            'e' => "easting",
            'w' => "westing",
            'n' => "northing",
            _ => "southing",
        };
        self.directions.map(|direction| kind.named(format!("{}{end}", name(direction))))
    }
}
