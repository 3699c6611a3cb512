//! Numbers as people write them: either decimal mark, grouped thousands, a typographic minus.

use super::error::TextError;
use super::notation::{DecimalMark, Notation};

pub const MINUS_SIGNS: [char; 7] = ['-', '−', '–', '‒', '‐', '‑', '－'];
const GROUP_SPACES: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

impl Notation {
    /// Reads a finite number.
    ///
    /// # Errors
    /// If `text` is no number, or its one mark could be that of the decimals or that of the thousands.
    pub fn number(self, text: &str) -> Result<f64, TextError> {
        let (sign, digits) = split_sign(text.trim());
        let mark = self.mark_of(digits)?;
        let whole = digits.split(mark.symbol()).next().unwrap_or(digits);
        let grouping = whole.chars().find(|&c| c == mark.other().symbol() || GROUP_SPACES.contains(&c));
        let value = match grouping {
            None => unsigned(digits, Some(mark)),
            Some(group) if is_grouped(whole, group) => {
                unsigned(&(whole.replace(group, "") + &digits[whole.len()..]), Some(mark))
            }
            Some(_) => Err(TextError::NotANumber),
        };
        Ok(sign.unwrap_or(1.0) * value?)
    }

    /// Notes the decimal mark of a neighbouring number, unless that could be a thousands mark. An angle has
    /// no thousands, so it always shows its mark.
    pub fn observe(&mut self, text: &str, is_angle: bool) {
        let digits = split_sign(text).1;
        let mark = if is_angle { last_mark(digits) } else { shown_mark(digits) };
        self.seen_comma |= mark == Some(DecimalMark::Comma);
        self.seen_point |= mark == Some(DecimalMark::Point);
    }

    /// The decimal mark of `digits`, which have no sign.
    fn mark_of(self, digits: &str) -> Result<DecimalMark, TextError> {
        let (None, Some(last)) = (self.stated, last_mark(digits)) else {
            return Ok(self.stated.unwrap_or(DecimalMark::Point));
        };
        let settled = match last {
            DecimalMark::Point => !self.seen_comma,
            DecimalMark::Comma => self.seen_comma && !self.seen_point,
        };
        shown_mark(digits).or(settled.then_some(last)).ok_or(TextError::AmbiguousMark)
    }
}

/// The sign, as ±1 if there is one, and the rest.
pub fn split_sign(text: &str) -> (Option<f64>, &str) {
    match (text.strip_prefix(MINUS_SIGNS), text.strip_prefix('+')) {
        (Some(rest), _) => (Some(-1.0), rest),
        (_, Some(rest)) => (Some(1.0), rest),
        _ => (None, text),
    }
}

/// A finite number with no sign and no thousands marks, whose decimal mark is `mark`, or either.
pub fn unsigned(digits: &str, mark: Option<DecimalMark>) -> Result<f64, TextError> {
    // "45," and ",9" are a number and a separator, in a row that has been split at the wrong places.
    let stray = digits.ends_with(',')
        || digits.starts_with(',')
        || mark.is_some_and(|mark| digits.contains(mark.other().symbol()));
    if stray || split_sign(digits).0.is_some() {
        return Err(TextError::NotANumber);
    }
    let value: Result<f64, _> = if digits.is_ascii() && !digits.contains(',') {
        digits.parse()
    } else {
        digits.replace(',', ".").replace(MINUS_SIGNS, "-").parse()
    };
    match value {
        Ok(value) if value.is_finite() => Ok(value),
        Ok(_) => Err(TextError::NotFinite),
        Err(_) => Err(TextError::NotANumber),
    }
}

/// The decimal mark that `digits` show by themselves: `1,234,567` shows a point, and `1,234` nothing.
fn shown_mark(digits: &str) -> Option<DecimalMark> {
    let last = last_mark(digits)?;
    if is_grouped(digits, last.symbol()) {
        (digits.len() > "123,456".len()).then(|| last.other())
    } else {
        Some(last)
    }
}

fn last_mark(digits: &str) -> Option<DecimalMark> {
    digits.bytes().rev().find_map(|byte| match byte {
        b'.' => Some(DecimalMark::Point),
        b',' => Some(DecimalMark::Comma),
        _ => None,
    })
}

/// Whether `digits` could be a whole number whose thousands are marked by `group`.
fn is_grouped(digits: &str, group: char) -> bool {
    let is_group = |text: &str, shortest| {
        (shortest..=3).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit())
    };
    digits.split_once(group).is_some_and(|(first, rest)| {
        is_group(first, 1) && !first.starts_with('0') && rest.split(group).all(|text| is_group(text, 3))
    })
}
