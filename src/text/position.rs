//! A latitude and a longitude in one text.

use std::str::FromStr;

use super::angle::AngleKind::{self, Latitude, Longitude};
use super::error::TextError;
use super::notation::Notation;
use super::words::angle_length;
use crate::Position;

/// Reads a latitude and a longitude, as [`Notation::position`] does with the default notation.
impl FromStr for Position {
    type Err = TextError;

    fn from_str(text: &str) -> Result<Self, TextError> {
        Notation::default().position(text)
    }
}

impl Notation {
    /// Reads two angles, which a semicolon, a comma or spaces separate. The latitude is the first, unless
    /// both have hemisphere letters that say otherwise.
    ///
    /// # Errors
    /// If `text` is not two such angles.
    pub fn position(self, text: &str) -> Result<Position, TextError> {
        let [mut first, mut second] = halves(text.trim()).ok_or(TextError::NotAPosition)?;
        if [&first, &second].map(|half| AngleKind::shown_by(half)) == [Some(Longitude), Some(Latitude)] {
            std::mem::swap(&mut first, &mut second);
        }
        Ok(Position::new(self.angle(&first, Latitude)?, self.angle(&second, Longitude)?))
    }
}

fn halves(text: &str) -> Option<[String; 2]> {
    let words = Vec::from_iter(text.split_whitespace());
    // `45,5` may be one number, so a comma with no space separates only what cannot be.
    let is_one_number = text.bytes().all(|byte| byte.is_ascii_digit() || b"+-,".contains(&byte));
    let at_comma = || text.split_once(',').filter(|_| words.len() == 1 && !is_one_number);
    match text.split_once(';').or_else(|| text.split_once(", ")).or_else(at_comma) {
        Some((first, second)) => Some([first, second].map(String::from)),
        None => {
            let (first, second) = words.split_at(angle_length(&words, false));
            (!second.is_empty() && angle_length(second, false) == second.len())
                .then(|| [first, second].map(|words| words.join(" ")))
        }
    }
}
