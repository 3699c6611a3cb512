//! Angles as people write them: `45.5`, `45°30'15"N`, `45-30-15N`, `S 0°30'`, `50g`, `N45°30'W`.

use super::error::TextError;
use super::notation::{AngleFormat, DEGREES_PER_GON, Notation};
use super::{number, sexagesimal};

/// What an angle measures, which decides its range and the letters that it may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AngleKind {
    /// Within ±90°; it may have N or S.
    Latitude,
    /// It may have E or W.
    Longitude,
    /// Clockwise from north; it may be a quadrant bearing such as `S30E`.
    Azimuth,
    /// Any other angle; it has no letter.
    Other,
}

impl AngleKind {
    /// The letters of the positive and of the negative hemisphere.
    pub fn hemispheres(self) -> Option<[char; 2]> {
        match self {
            Self::Latitude => Some(['N', 'S']),
            Self::Longitude => Some(['E', 'W']),
            _ => None,
        }
    }

    /// The kind of angle that the hemisphere letter in `text` stands for, if it has one.
    pub fn shown_by(text: &str) -> Option<Self> {
        let text = text.trim();
        // `NaN` and `50gon` only seem to have one.
        let is_angle = text.contains(|c: char| c.is_ascii_digit()) && !text.ends_with("gon");
        let letter = split_hemisphere(text).0.filter(|_| is_angle)?;
        Some(if matches!(letter, 'N' | 'S') { Self::Latitude } else { Self::Longitude })
    }
}

impl Notation {
    /// Reads an angle, and returns it in degrees.
    ///
    /// # Errors
    /// If `text` is no angle of this kind, or could mean two.
    pub fn angle(self, text: &str, kind: AngleKind) -> Result<f64, TextError> {
        let text = text.trim();
        let gon =
            text.strip_suffix("gon").or_else(|| text.strip_suffix('g').filter(|_| !text.ends_with("deg")));
        let degrees = match (gon, split_hemisphere(text)) {
            (Some(rest), _) => {
                let (sign, digits) = number::split_sign(rest.trim_end());
                let size = number::unsigned(digits, self.stated).map_err(|_| TextError::NotAnAngle)?;
                sign.unwrap_or(1.0) * size * DEGREES_PER_GON
            }
            // `nan` starts with the letter of a hemisphere.
            _ if text.eq_ignore_ascii_case("nan") => return Err(TextError::NotFinite),
            (_, (Some(letter), rest)) => self.with_letter(letter, rest.trim(), kind)?,
            (_, (None, _)) => {
                let (sign, digits) = number::split_sign(text);
                sign.unwrap_or(1.0) * self.size(digits, false)?
            }
        };
        match kind {
            _ if !degrees.is_finite() => Err(TextError::NotFinite),
            AngleKind::Latitude if degrees.abs() > 90.0 => Err(TextError::BeyondPole),
            _ => Ok(degrees),
        }
    }

    fn with_letter(self, letter: char, rest: &str, kind: AngleKind) -> Result<f64, TextError> {
        if let (AngleKind::Azimuth, 'N' | 'S', Some(between)) =
            (kind, letter, rest.strip_suffix(['E', 'W', 'e', 'w']))
        {
            let size = self.size(between.trim_end(), true)?;
            let eastward = if letter == 'N' { size } else { 180.0 - size };
            let azimuth = if rest.ends_with(['E', 'e']) { eastward } else { -eastward };
            return if size <= 90.0 { Ok(azimuth) } else { Err(TextError::BeyondQuadrant) };
        }
        let (sign, digits) = number::split_sign(rest);
        let size = self.size(digits, true)?;
        let whole_digits = digits.bytes().take_while(u8::is_ascii_digit).count();
        let is_plain =
            matches!(self.angles, AngleFormat::DEGREES | AngleFormat::GON | AngleFormat::DdDotMmss);
        match kind.hemispheres() {
            Some(_) if sign.is_some() => Err(TextError::SignAndHemisphere),
            // Nobody writes degrees as `0030.0S` or `915.0E`, but a satellite receiver writes minutes so.
            Some(_) if size > 360.0 || (is_plain && whole_digits > 3) => Err(TextError::MayBePacked),
            Some([plus, _]) if letter == plus => Ok(size),
            Some([_, minus]) if letter == minus => Ok(-size),
            letters => Err(TextError::Hemisphere(letters)),
        }
    }

    /// An angle without its sign or letter.
    fn size(self, text: &str, has_letter: bool) -> Result<f64, TextError> {
        // No angle has thousands marks, so `9,125` is not ambiguous and `45.301.500` is a mistake.
        match (number::unsigned(text, self.stated), self.angles) {
            (Err(TextError::NotANumber), _) => sexagesimal::in_parts(text, has_letter, self.stated),
            (Err(error), _) => Err(error),
            (Ok(value), AngleFormat::Unit(degrees)) => Ok(value * degrees),
            (Ok(value), AngleFormat::Sexagesimal) if value.fract() == 0.0 && value <= 360.0 => Ok(value),
            (Ok(_), AngleFormat::Sexagesimal) => Err(TextError::MayBePacked),
            (Ok(_), format) => sexagesimal::packed(text, format),
        }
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
