//! Angles as people write them: `45.5`, `45°30'15"N`, `45d30'15"`, `45:30:15`, `S 0°30'`, `50g`.

use super::column::Kind;
use super::fields::Fields;
use super::number::{self, Fault, Mark, Notation};

pub const DEGREES_PER_GON: f64 = 0.9;

/// The symbols of degrees, minutes and seconds. Word processors curl the quotes, and `º` passes for `°`.
const SYMBOLS: [&[&str]; 3] = [
    &["°", "º", "˚", "deg", "d", "D"],
    &["'", "′", "’", "‘", "´", "m", "M"],
    &["\"", "″", "”", "“", "''", "′′", "’’", "´´", "s", "S"],
];

/// The angle in degrees.
pub fn parse(text: &str, kind: Kind, notation: Notation) -> Result<f64, Fault> {
    let (sign, digits) = number::split_sign(text);
    // No angle has thousands marks, so `9,125` is not ambiguous and `45.301.500` is a mistake.
    let degrees = match number::unsigned(digits, notation.stated) {
        Ok(value) => sign.unwrap_or(1.0) * from_bare(value, notation),
        Err(Fault::NotANumber) => with_symbols(text, kind, notation)?,
        Err(fault) => return Err(fault),
    };
    if kind == Kind::Latitude && degrees.abs() > 90.0 { Err(Fault::BeyondPole) } else { Ok(degrees) }
}

/// The fields of a row that was split at spaces, with angles such as `45° 30' 15" N` in one piece again.
pub fn rejoined(words: &Fields) -> Fields {
    let ends_as = |word: &str, place: usize| SYMBOLS[place].iter().any(|symbol| word.ends_with(symbol));
    let (mut fields, mut last) = (Fields::default(), "");
    for word in words.iter() {
        let is_next_part = |place: usize| {
            ends_as(last, place) && ends_as(word.trim_end_matches(['N', 'S', 'E', 'W']), place + 1)
        };
        let is_angle = last.contains(|c: char| c.is_ascii_digit());
        if is_angle && (matches!(word, "N" | "S" | "E" | "W") || (0..2).any(is_next_part)) {
            fields.extend_last(word);
        } else {
            fields.push(word);
        }
        last = word;
    }
    fields
}

fn from_bare(value: f64, notation: Notation) -> f64 {
    if notation.gon { value * DEGREES_PER_GON } else { value }
}

fn with_symbols(text: &str, kind: Kind, notation: Notation) -> Result<f64, Fault> {
    let gon = text.strip_suffix("gon").or_else(|| text.strip_suffix('g').filter(|_| !text.ends_with("deg")));
    let (letter, rest) = gon.map_or_else(|| split_hemisphere(text), |rest| (None, rest));
    let (sign, rest) = number::split_sign(rest.trim());
    let size = match number::unsigned(rest, notation.stated) {
        Ok(value) if gon.is_some() => value * DEGREES_PER_GON,
        Ok(value) => from_bare(value, notation),
        Err(_) if gon.is_some() => return Err(Fault::NotAnAngle),
        Err(_) => sexagesimal(rest, letter.is_some(), notation.stated)?,
    };
    match (letter, kind.hemispheres()) {
        (None, _) => Ok(sign.unwrap_or(1.0) * size),
        (Some(_), Some(_)) if sign.is_some() => Err(Fault::SignAndHemisphere),
        (Some(letter), Some([plus, _])) if letter == plus => Ok(size),
        (Some(letter), Some([_, minus])) if letter == minus => Ok(-size),
        (Some(_), letters) => Err(Fault::Hemisphere(letters)),
    }
}

/// The hemisphere letter at either end, in upper case, and the rest.
fn split_hemisphere(text: &str) -> (Option<char>, &str) {
    let is_letter = |c: char| "NSEWnsew".contains(c);
    let ends_in_seconds = |minutes: char, seconds: char| {
        text.contains(minutes)
            && text.strip_suffix(seconds).is_some_and(|rest| rest.ends_with(|c: char| c.is_ascii_digit()))
    };
    let (letter, rest) = if let Some(rest) = text.strip_prefix(is_letter) {
        (text.chars().next(), rest)
    } else if ends_in_seconds('m', 's') || ends_in_seconds('M', 'S') {
        (None, text)
    } else {
        text.strip_suffix(is_letter).map_or((None, text), |rest| (text.chars().last(), rest))
    };
    (letter.map(|letter| letter.to_ascii_uppercase()), rest)
}

/// Degrees, minutes and seconds with no sign. Only the last part may have a fraction.
fn sexagesimal(mut text: &str, has_hemisphere: bool, mark: Option<Mark>) -> Result<f64, Fault> {
    let mut parts = [0.0; 3];
    let (mut place, mut has_symbol) = (0, false);
    loop {
        let end = text.find(|c: char| !matches!(c, '0'..='9' | '.' | ',')).unwrap_or(text.len());
        let (digits, rest) = (&text[..end], text[end..].trim_start());
        // Seconds come first, as `''` starts with the symbol of minutes.
        let symbol = (place..3).rev().find_map(|place| {
            Some((place, SYMBOLS[place].iter().find_map(|symbol| rest.strip_prefix(symbol))?))
        });
        // A letter alone is no symbol: `30m` is a length in the wrong column, not half a degree.
        if place == 0 && symbol.is_some_and(|(place, _)| place > 0) && rest.starts_with(char::is_alphabetic) {
            return Err(Fault::NotAnAngle);
        }
        let colon = rest.strip_prefix(':').filter(|rest| !rest.is_empty());
        has_symbol |= symbol.is_some() || colon.is_some();
        (place, text) = symbol.unwrap_or((place, colon.unwrap_or(rest)));
        text = text.trim_start();
        if place == 3 || (digits.contains(['.', ',']) && !text.is_empty()) {
            return Err(Fault::NotAnAngle);
        }
        parts[place] = number::unsigned(digits, mark).map_err(|_| Fault::NotAnAngle)?;
        place += 1;
        if text.is_empty() {
            break;
        }
    }
    match parts {
        // `45 30` is more likely two fields than one angle.
        _ if !has_symbol && !has_hemisphere && place < 3 => Err(Fault::NotAnAngle),
        [_, minutes, _] if minutes >= 60.0 => Err(Fault::Sixty("minutes")),
        [_, _, seconds] if seconds >= 60.0 => Err(Fault::Sixty("seconds")),
        [degrees, minutes, seconds] => Ok(degrees + (minutes * 60.0 + seconds) / 3600.0),
    }
}
