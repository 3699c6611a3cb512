//! Numbers as people write them: either decimal mark, grouped thousands, a typographic minus.

use std::fmt;

/// A decimal mark.
#[derive(clap::ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    #[value(alias = ".", alias = "dot")]
    Point,
    #[value(alias = ",")]
    Comma,
}

impl Mark {
    fn symbol(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }

    fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

/// What is known of the way in which a row's numbers are written.
#[derive(Clone, Copy, Debug, Default)]
pub struct Notation {
    /// The mark that `--decimal` states.
    pub stated: Option<Mark>,
    /// Whether some number can only have a decimal comma.
    pub seen_comma: bool,
    /// Whether some number can only have a decimal point.
    pub seen_point: bool,
    pub gon: bool,
}

impl Notation {
    /// Notes the decimal mark of `field`, unless it could be a thousands mark. A `small` value has no thousands.
    pub fn observe(&mut self, field: &str, small: bool) {
        let digits = split_sign(field).1;
        let mark = if small { last_mark(digits) } else { shown_mark(digits) };
        self.seen_comma |= mark == Some(Mark::Comma);
        self.seen_point |= mark == Some(Mark::Point);
    }

    pub fn has_decimal_comma(self) -> bool {
        self.stated.map_or(self.seen_comma, |mark| mark == Mark::Comma)
    }

    /// The decimal mark of `digits`, which have no sign.
    fn mark_of(self, digits: &str) -> Result<Mark, Fault> {
        let (None, Some(last)) = (self.stated, last_mark(digits)) else {
            return Ok(self.stated.unwrap_or(Mark::Point));
        };
        let settled = match last {
            Mark::Point => !self.seen_comma,
            Mark::Comma => self.seen_comma && !self.seen_point,
        };
        shown_mark(digits).or(settled.then_some(last)).ok_or(Fault::Ambiguous)
    }
}

/// Why a field cannot be read; it is displayed as the end of a sentence about the field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    NotANumber,
    NotAnAngle,
    NotFinite,
    Ambiguous,
    BeyondPole,
    Sixty(&'static str),
    Hemisphere(Option<[char; 2]>),
    SignAndHemisphere,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NotANumber => f.write_str("is not a number"),
            Self::NotAnAngle => f.write_str("is not a number or an angle"),
            Self::NotFinite => f.write_str("is not finite"),
            Self::Ambiguous => f.write_str(
                "may have a decimal mark or a thousands mark: give --decimal comma or --decimal point",
            ),
            Self::BeyondPole => f.write_str("is a latitude beyond ±90°"),
            Self::Sixty(part) => write!(f, "has 60 {part} or more"),
            Self::Hemisphere(Some([plus, minus])) => write!(f, "has a letter other than {plus} or {minus}"),
            Self::Hemisphere(None) => f.write_str("cannot have a hemisphere letter"),
            Self::SignAndHemisphere => f.write_str("has both a sign and a hemisphere letter"),
        }
    }
}

const MINUS_SIGNS: [char; 7] = ['-', '−', '–', '‒', '‐', '‑', '－'];
const GROUP_SPACES: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// The sign, as ±1 if there is one, and the rest.
pub fn split_sign(text: &str) -> (Option<f64>, &str) {
    match (text.strip_prefix(MINUS_SIGNS), text.strip_prefix('+')) {
        (Some(rest), _) => (Some(-1.0), rest),
        (_, Some(rest)) => (Some(1.0), rest),
        _ => (None, text),
    }
}

/// A finite number.
pub fn parse(text: &str, notation: Notation) -> Result<f64, Fault> {
    let (sign, digits) = split_sign(text);
    let mark = notation.mark_of(digits)?;
    let whole = digits.split(mark.symbol()).next().unwrap_or(digits);
    let grouping = whole.chars().find(|&c| c == mark.other().symbol() || GROUP_SPACES.contains(&c));
    let value = match grouping {
        None => unsigned(digits, Some(mark)),
        Some(group) if is_grouped(whole, group) => {
            unsigned(&(whole.replace(group, "") + &digits[whole.len()..]), Some(mark))
        }
        Some(_) => Err(Fault::NotANumber),
    };
    Ok(sign.unwrap_or(1.0) * value?)
}

/// A finite number with no sign and no thousands marks, whose decimal mark is `mark`, or either.
pub fn unsigned(digits: &str, mark: Option<Mark>) -> Result<f64, Fault> {
    // "45," and ",9" are a number and a separator, in a row that has been split at the wrong places.
    let stray = digits.ends_with(',')
        || digits.starts_with(',')
        || mark.is_some_and(|mark| digits.contains(mark.other().symbol()));
    if stray || split_sign(digits).0.is_some() {
        return Err(Fault::NotANumber);
    }
    let mut buffer = [0; 48];
    let value: Result<f64, _> = match buffer.get_mut(..digits.len()) {
        Some(plain) if digits.is_ascii() => {
            for (to, from) in plain.iter_mut().zip(digits.bytes()) {
                *to = if from == b',' { b'.' } else { from };
            }
            fast_float2::parse(plain)
        }
        _ => fast_float2::parse(digits.replace(',', ".").replace(MINUS_SIGNS, "-")),
    };
    match value {
        Ok(value) if value.is_finite() => Ok(value),
        Ok(_) => Err(Fault::NotFinite),
        Err(_) => Err(Fault::NotANumber),
    }
}

/// The decimal mark that `digits` show by themselves: `1,234,567` shows a point, and `1,234` nothing.
fn shown_mark(digits: &str) -> Option<Mark> {
    let last = last_mark(digits)?;
    if is_grouped(digits, last.symbol()) {
        (digits.len() > "123,456".len()).then(|| last.other())
    } else {
        Some(last)
    }
}

fn last_mark(digits: &str) -> Option<Mark> {
    digits.bytes().rev().find_map(|byte| match byte {
        b'.' => Some(Mark::Point),
        b',' => Some(Mark::Comma),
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
