//! What a filter's columns are called and what they hold.

use super::angle;
use super::number::{self, Fault, Notation};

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
}

impl Kind {
    /// A column of this kind. A header may also use the usual synonyms of `name`: `lat1` is found as
    /// `Latitude 1` or `from_lat`.
    pub fn named(self, name: impl Into<String>) -> Column {
        Column { name: name.into(), kind: self, extra_decimals: None }
    }

    /// Reads the value of an option as a field of this kind:
    /// `#[arg(value_parser = |text: &str| Kind::Latitude.parse(text), allow_hyphen_values = true)]`.
    pub fn parse(self, text: &str) -> Result<f64, String> {
        self.read(text.trim(), Notation::default()).map_err(|fault| match fault {
            Fault::Ambiguous => "the comma may mark decimals or thousands; write a point".into(),
            _ => format!("it {fault}"),
        })
    }

    pub(super) fn read(self, text: &str, notation: Notation) -> Result<f64, Fault> {
        match self {
            Self::ArcSeconds => {
                number::parse(text.trim_end_matches(['"', '″', '”']).trim_end_matches("''"), notation)
            }
            _ if self.is_degrees() => angle::parse(text, self, notation),
            _ => number::parse(text, notation),
        }
    }

    pub(super) fn is_degrees(self) -> bool {
        matches!(self, Self::Latitude | Self::Longitude | Self::Azimuth | Self::Angle)
    }

    /// The letters of the positive and the negative hemisphere.
    pub(super) fn hemispheres(self) -> Option<[char; 2]> {
        match self {
            Self::Latitude => Some(['N', 'S']),
            Self::Longitude => Some(['E', 'W']),
            _ => None,
        }
    }
}

/// A column of input or output.
#[derive(Clone, Debug)]
pub struct Column {
    pub(super) name: String,
    pub(super) kind: Kind,
    pub(super) extra_decimals: Option<i8>,
}

impl Column {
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
