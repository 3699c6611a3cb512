//! Degrees, minutes and seconds with no sign: as separate parts, or packed into one number.

use super::error::TextError;
use super::notation::{AngleFormat, DecimalMark};
use super::number;

/// The symbols of degrees, minutes and seconds. Word processors curl the quotes, and `º` passes for `°`.
pub const SYMBOLS: [&[&str]; 3] = [
    &["°", "º", "˚", "deg", "d", "D"],
    &["'", "′", "’", "‘", "´", "m", "M"],
    &["\"", "″", "”", "“", "''", "′′", "’’", "´´", "s", "S"],
];

/// An angle whose parts are set off by symbols, colons, hyphens or spaces. Only the last may have a fraction.
pub fn in_parts(whole: &str, has_letter: bool, mark: Option<DecimalMark>) -> Result<f64, TextError> {
    let mut parts = [0.0; 3];
    let (mut text, mut place, mut has_symbol) = (whole, 0, false);
    // A hyphen is taken only between digits, and not after a year: `45°-30'` and `2024-01-15` are no angles.
    let has_hyphens = whole.find(number::MINUS_SIGNS).is_some_and(|at| at <= 3);
    loop {
        let end = text.find(|c: char| !matches!(c, '0'..='9' | '.' | ',')).unwrap_or(text.len());
        let (digits, rest) = (&text[..end], text[end..].trim_start());
        // Seconds come first, as `''` starts with the symbol of minutes.
        let symbol = (place..3).rev().find_map(|place| {
            Some((place, SYMBOLS[place].iter().find_map(|symbol| rest.strip_prefix(symbol))?))
        });
        // A letter alone is no symbol: `30m` is a length in the wrong column, not half a degree.
        if place == 0 && symbol.is_some_and(|(place, _)| place > 0) && rest.starts_with(char::is_alphabetic) {
            return Err(TextError::NotAnAngle);
        }
        let colon = rest.strip_prefix(':').filter(|rest| !rest.is_empty());
        let hyphen =
            text[end..].strip_prefix(number::MINUS_SIGNS).filter(|rest| has_hyphens && !rest.is_empty());
        has_symbol |= symbol.is_some() || colon.is_some();
        (place, text) = symbol.unwrap_or((place, colon.or(hyphen).unwrap_or(rest)));
        text = text.trim_start();
        if place == 3 || (digits.contains(['.', ',']) && !text.is_empty()) {
            return Err(TextError::NotAnAngle);
        }
        parts[place] = number::unsigned(digits, mark).map_err(|_| TextError::NotAnAngle)?;
        place += 1;
        if text.is_empty() {
            break;
        }
    }
    // `45 30` is more likely two fields than one angle, and `45-30` may be a range.
    if has_symbol || has_letter || place == 3 { sum(parts) } else { Err(TextError::NotAnAngle) }
}

/// An angle whose parts are told by their places. It is cut as text, since 45.3 has no exact `f64`.
pub fn packed(text: &str, format: AngleFormat) -> Result<f64, TextError> {
    let (whole, fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    if !whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit()) {
        return Err(TextError::NotAnAngle);
    }
    // With zeros at both ends, each format is the same row of digits, whose minutes start at another place.
    let digits = format!("00000{whole}{fraction}00000");
    let point = 5 + whole.len();
    let number = |whole: &str, fraction: &str| number::unsigned(&format!("{whole}.{fraction}0"), None);
    let start = match format {
        AngleFormat::Nmea => {
            return sum([
                number(&digits[..point - 2], "")?,
                number(&digits[point - 2..point], fraction)?,
                0.0,
            ]);
        }
        AngleFormat::Ddmmss => point - 4,
        _ => point,
    };
    let (degrees, rest) = digits.split_at(start);
    sum([number(degrees, "")?, number(&rest[..2], "")?, number(&rest[2..4], &rest[4..])?])
}

fn sum([degrees, minutes, seconds]: [f64; 3]) -> Result<f64, TextError> {
    if minutes >= 60.0 {
        Err(TextError::Minutes)
    } else if seconds >= 60.0 {
        Err(TextError::Seconds)
    } else {
        Ok(degrees + (minutes * 60.0 + seconds) / 3600.0)
    }
}
