//! A column's name, taken apart.

use super::units::{self, Unit};
use super::words::{self, is_among};
use crate::rows::layout::Part;

/// The most words in the name of a unit, as in `U.S. survey feet`.
const LONGEST_UNIT: usize = 4;

/// `Start station latitude (deg)` is the quantity `lat` at end 0, with the label `station`, in `deg`.
#[derive(Default)]
pub struct Name {
    /// Empty if the name is.
    pub quantity: String,
    pub end: Option<usize>,
    pub label: String,
    /// The unit, and the words that gave it.
    pub unit: Option<(Unit, String)>,
    /// Whether the name is a unit and nothing else, as `min` and `N/S` are.
    pub is_unit_alone: bool,
    /// A known quantity that starts the name, and the unknown words after it, which may be a unit.
    pub unknown_suffix: Option<(&'static str, String)>,
}

impl Name {
    pub fn new(text: &str) -> Self {
        let (text, remark) = text.split_once(['(', '[', '{']).unwrap_or((text, ""));
        let mut words = words::split(text);
        if words.len() > 1 {
            words = without_fillers(words);
        }
        let mut name = Self::default();
        if let Some(at) =
            words.iter().rposition(|word| words::end(word).is_some()).filter(|_| words.len() > 1)
        {
            name.end = words::end(&words.remove(at));
        }
        let suffix = name.take_suffix(&mut words);
        name.unit = match (suffix, in_remark(remark)) {
            (Some((one, first)), Some((other, second))) if one != other => {
                Some((Unit::Unknown, format!("{first} {second}")))
            }
            (suffix, remark) => suffix.or(remark),
        };
        name.read_quantity(&words);
        name
    }

    /// Removes the unit from the end of `words`, unless it is all of them.
    fn take_suffix(&mut self, words: &mut Vec<String>) -> Option<(Unit, String)> {
        if words::quantity(&words.concat()).is_some() {
            return None;
        }
        let mut starts = words.len().saturating_sub(LONGEST_UNIT)..words.len();
        // In `n_mi`, the `n` is a northing and no part of a nautical mile.
        let may_start =
            |start: usize| start > 0 || !words::quantity(&words[0]).is_some_and(|_| words.len() > 1);
        let is_letter = |unit| unit == Unit::Part(Part::Letter);
        let (start, unit) = starts.find_map(|start| {
            Some((start, units::find(&words[start..]).filter(|&unit| may_start(start) || is_letter(unit))?))
        })?;
        let text = words[start..].join(" ");
        self.is_unit_alone = start == 0;
        if start > 0 {
            words.truncate(if start > 1 && words[start - 1] == "in" { start - 1 } else { start });
        }
        Some((unit, text))
    }

    fn read_quantity(&mut self, words: &[String]) {
        self.quantity = words.concat();
        let Some((last, label)) = words.split_last() else { return };
        let changes_meaning = |word: &String| {
            is_among(word, words::QUALIFIERS) || units::find(std::slice::from_ref(word)).is_some()
        };
        if let Some(quantity) = words::quantity(&self.quantity) {
            self.quantity = quantity.into();
        } else if is_among(last, words::MAY_HAVE_LABEL) && !label.iter().any(changes_meaning) {
            (self.quantity, self.label) = (words::quantity(last).unwrap_or(last).into(), label.join(" "));
        } else {
            self.unknown_suffix = words::quantity(&words[0]).map(|quantity| (quantity, words[1..].join(" ")));
        }
    }

    /// Whether both name the same quantity of the same point.
    pub fn is_sibling(&self, other: &Self) -> bool {
        (&self.quantity, self.end, &self.label) == (&other.quantity, other.end, &other.label)
    }
}

/// Without the words that say nothing of a column: fillers, and datums with their numbers.
fn without_fillers(words: Vec<String>) -> Vec<String> {
    let mut follows_system = false;
    let is_telling = |word: &String| {
        let is_number = follows_system && word.len() > 1 && word.starts_with(|c: char| c.is_ascii_digit());
        follows_system = is_among(word, words::SYSTEMS);
        !is_number && !follows_system && !is_among(word, words::FILLERS)
    };
    words.into_iter().filter(is_telling).collect()
}

/// The unit that a remark gives. Whatever in it is not understood makes the unit unknown.
pub fn in_remark(remark: &str) -> Option<(Unit, String)> {
    let text = remark.trim_matches(|c: char| c.is_whitespace() || "()[]{}".contains(c));
    let mut words = without_fillers(words::split(text));
    // `(in)` is inches, and `(n mi)` is not miles.
    if words != ["in"] && !matches!(units::find(&words), Some(Unit::Length(_))) {
        let has = |letter: &str| words.iter().any(|word| word == letter);
        // `(N/S)` and `(E/W)` name both signs, and do not turn them round.
        let both_signs = [("s", has("n")), ("w", has("e"))];
        words.retain(|word| !is_among(word, words::ASIDES) && !both_signs.contains(&(word, true)));
    }
    let unit = match &words[..] {
        [] => return None,
        [unit, letter] if units::find(&words[..1]) == Some(units::DEGREE) && unit != "d" => {
            units::find(&words)
                .or(units::find(std::slice::from_ref(letter)).filter(|&unit| unit == Unit::Reversed))
        }
        _ => units::find(&words),
    };
    Some((unit.unwrap_or(Unit::Unknown), text.into()))
}
