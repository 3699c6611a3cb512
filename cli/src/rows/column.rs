//! What a filter's columns are called and what they hold.

use std::sync::Arc;

use boaga::maps::{Axes, Grid, Hemisphere, UtmZone};
use boaga::text::{AngleFormat, AngleKind, Notation, TextError};

use super::grid::ChosenGrid;

/// What a column holds, which decides how it is read and printed. Solvers see angles in degrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Within ±90°; may carry N or S.
    Latitude,
    /// May carry E or W; printed within ±180°.
    Longitude,
    /// Printed within ±180°, or from 0° to 360° in degrees, minutes and seconds.
    Azimuth,
    /// Any other angle in degrees, such as a convergence.
    Angle,
    ArcSeconds,
    Metres,
    Scale,
    /// A number in a surface's own units, printed so that it reads back exactly.
    Exact,
    /// A UTM zone such as `32n`. Solvers see its number, which is negative in the south; see [`zone`].
    Zone,
}

/// What a plain number in a column stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Reading {
    /// So many of the column's own unit.
    Times(f64),
    /// Degrees, minutes and seconds.
    Packed(AngleFormat),
}

impl Reading {
    pub const PLAIN: Self = Self::Times(1.0);
}

/// The zone that a value of [`Kind::Zone`] stands for.
pub fn zone(value: f64) -> UtmZone {
    UtmZone {
        number: value.abs() as u8,
        hemisphere: if value < 0.0 { Hemisphere::South } else { Hemisphere::North },
    }
}

/// The inverse of [`zone`].
pub fn zone_value(zone: UtmZone) -> f64 {
    f64::from(zone.number) * if zone.hemisphere == Hemisphere::South { -1.0 } else { 1.0 }
}

impl Kind {
    /// A column of this kind. A header may also use the usual synonyms of `name`: `lat1` is found as
    /// `Latitude 1` or `from_lat`.
    pub fn named(self, name: impl Into<String>) -> Column {
        Column { name: name.into(), kind: self, extra_decimals: None, grid_unit: None, grid: None }
    }

    /// Reads the value of an option as a field of this kind:
    /// `#[arg(value_parser = |text: &str| Kind::Latitude.parse(text), allow_hyphen_values = true)]`.
    pub fn parse(self, text: &str) -> Result<f64, String> {
        self.read(text.trim(), Notation::default(), Reading::PLAIN).map_err(|error| match error {
            TextError::AmbiguousMark => "the comma may mark decimals or thousands; write a point".into(),
            _ => error.to_string(),
        })
    }

    pub(super) fn read(self, text: &str, notation: Notation, reading: Reading) -> Result<f64, TextError> {
        let (factor, format) = match reading {
            Reading::Times(factor) => (factor, AngleFormat::Unit(factor)),
            Reading::Packed(format) => (1.0, format),
        };
        let value = match (self, self.angle()) {
            (_, Some(kind)) => return notation.with_angles(format).angle(text, kind),
            (Self::Zone, _) => return text.parse().map(zone_value),
            (Self::ArcSeconds, _) if factor == 1.0 => {
                notation.number(text.trim_end_matches(['"', '″', '”']).trim_end_matches("''"))?
            }
            _ => notation.number(text)? * factor,
        };
        if value.is_finite() { Ok(value) } else { Err(TextError::NotFinite) }
    }

    fn angle(self) -> Option<AngleKind> {
        match self {
            Self::Latitude => Some(AngleKind::Latitude),
            Self::Longitude => Some(AngleKind::Longitude),
            Self::Azimuth => Some(AngleKind::Azimuth),
            Self::Angle => Some(AngleKind::Other),
            _ => None,
        }
    }

    pub(super) fn is_degrees(self) -> bool {
        self.angle().is_some()
    }

    /// The letters of the positive and the negative hemisphere.
    pub(super) fn hemispheres(self) -> Option<[char; 2]> {
        self.angle()?.hemispheres()
    }
}

/// A column of input or output.
#[derive(Clone, Debug)]
pub struct Column {
    pub(super) name: String,
    pub(super) kind: Kind,
    pub(super) extra_decimals: Option<i8>,
    /// The metres in the unit of a grid's coordinate.
    pub(super) grid_unit: Option<f64>,
    /// The grid of a coordinate, unless each row has its own.
    pub(super) grid: Option<Arc<ChosenGrid>>,
}

impl Column {
    /// A coordinate on a grid, or on each row's own if there is none. Solvers see it in the unit of the axes.
    pub fn on_grid(name: impl Into<String>, grid: Option<&Grid>, axes: Axes) -> Self {
        let grid = grid.map(|grid| Arc::new(ChosenGrid::new(grid, axes)));
        Self { grid_unit: Some(axes.unit()), grid, ..Kind::Metres.named(name) }
    }

    /// Whether it is one of the two numbers that place a point.
    pub(super) fn is_coordinate(&self) -> bool {
        self.kind.hemispheres().is_some() || self.grid_unit.is_some()
    }

    /// Whether it and the next column place one point. On a grid, both then have the same number at the end.
    pub(super) fn is_paired_with(&self, next: &Self) -> bool {
        let [end, next_end] = [self, next].map(|column| column.name.trim_start_matches(char::is_alphabetic));
        (self.kind, next.kind) == (Kind::Latitude, Kind::Longitude)
            || (self.grid_unit.is_some() && next.grid_unit.is_some() && end == next_end)
    }

    /// Prints a plain number with so many more decimals than a metre has, or so many fewer; at most 7 more.
    pub fn with_extra_decimals(self, extra: i8) -> Self {
        Self { extra_decimals: Some(extra.min(7)), ..self }
    }
}

/// The indices of `columns` in the order of a bare row. With `longitude_first`, each longitude changes
/// places with the latitude before it.
pub(super) fn order(columns: &[Column], longitude_first: bool) -> Vec<usize> {
    let mut order = Vec::from_iter(0..columns.len());
    for at in 1..columns.len() {
        if longitude_first && (columns[at - 1].kind, columns[at].kind) == (Kind::Latitude, Kind::Longitude) {
            order.swap(at - 1, at);
        }
    }
    order
}

/// The columns' names, for a message.
pub(super) fn names<'a>(columns: impl IntoIterator<Item = &'a Column>) -> String {
    columns.into_iter().map(|column| column.name.as_str()).collect::<Vec<_>>().join(" ")
}
