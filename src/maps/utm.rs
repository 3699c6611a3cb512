//! The zones of the Universal Transverse Mercator grid.

use std::fmt;
use std::str::FromStr;

use super::Hemisphere;
use super::reduction::wrapped;
use crate::text::TextError;
use crate::{Error, Position};

/// The zones that are wider than 6°, in Norway and Svalbard: the zone, then from south to north, then from
/// west to east.
const EXCEPTIONS: [(u8, [f64; 2], [f64; 2]); 5] = [
    (32, [56.0, 64.0], [3.0, 12.0]),
    (31, [72.0, 90.0], [0.0, 9.0]),
    (33, [72.0, 90.0], [9.0, 21.0]),
    (35, [72.0, 90.0], [21.0, 33.0]),
    (37, [72.0, 90.0], [33.0, 42.0]),
];

/// A zone and its half, as [`Grid::utm`](super::Grid::utm) takes them.
///
/// It is written `32n` or `56s`. It is also read from `56 south`, or with the letter of a band of latitude,
/// as `32T`. A capital S is refused, since that band lies in the north.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct UtmZone {
    /// From 1 to 60.
    pub number: u8,
    /// The half of the zone.
    pub hemisphere: Hemisphere,
}

impl UtmZone {
    /// The standard zone of a position, with the exceptions for Norway and Svalbard.
    ///
    /// # Errors
    /// If the position is not valid, or is in a polar cap, which UTM does not cover.
    pub fn containing(position: Position) -> Result<Self, Error> {
        position.check()?;
        let (latitude, longitude) = (position.latitude, wrapped(position.longitude));
        Error::require(
            (-80.0..=84.0).contains(&latitude),
            "latitude",
            latitude,
            "within UTM's 80°S to 84°N",
        )?;
        let exception = EXCEPTIONS.iter().find(|&&(_, [south, north], [west, east])| {
            (south..north).contains(&latitude) && (west..east).contains(&longitude)
        });
        let regular = ((longitude.floor() + 180.0) / 6.0) as u8 % 60 + 1;
        let hemisphere = if latitude < 0.0 { Hemisphere::South } else { Hemisphere::North };
        Ok(Self { number: exception.map_or(regular, |exception| exception.0), hemisphere })
    }
}

impl fmt::Display for UtmZone {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", self.number, if self.hemisphere == Hemisphere::North { 'n' } else { 's' })
    }
}

impl FromStr for UtmZone {
    type Err = TextError;

    fn from_str(text: &str) -> Result<Self, TextError> {
        let text = text.trim();
        let (digits, letters) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
        let number =
            digits.parse().ok().filter(|number| (1..=60).contains(number)).ok_or(TextError::NotAZone)?;
        let hemisphere = match letters.trim_start().to_ascii_lowercase().as_bytes() {
            _ if letters.trim_start() == "S" => return Err(TextError::AmbiguousZone),
            b"s" | b"south" | [b'c'..=b'h' | b'j'..=b'm'] => Hemisphere::South,
            b"n" | b"north" | [b'p'..=b'x'] => Hemisphere::North,
            _ => return Err(TextError::NotAZone),
        };
        Ok(Self { number, hemisphere })
    }
}
