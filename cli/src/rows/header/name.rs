//! A column's name, taken apart.

use super::units::{self, Unit};
use super::words::{self, is_among};
use crate::rows::column::Kind;
use crate::rows::layout::Part;

/// The kinds of angle, and the direction that a remark on each cannot end with: `lat (E)`, `azi (from east)`.
const CROSSWISE: [(Kind, char); 3] = [(Kind::Latitude, 'E'), (Kind::Longitude, 'N'), (Kind::Azimuth, 'E')];

/// The coordinates, and the direction after each that says nothing new: `lat_n`.
const POSITIVE: [(&str, char); 2] = [("lat", 'N'), ("lon", 'E')];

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
    /// Whether its unit is an `s` that may only make a plural, as in `lats`.
    is_plural: bool,
    /// The words before any bracket, and those after it.
    words: [Vec<String>; 2],
}

impl Name {
    pub fn new(text: &str) -> Self {
        let (text, remark) = text.split_once(['(', '[', '{']).unwrap_or((text, ""));
        let mut words = words::split(text);
        let mut name = Self { words: [words.clone(), words::split(remark)], ..Self::default() };
        if words.len() > 1 {
            words = without_fillers(words);
        }
        if let Some(at) =
            words.iter().rposition(|word| words::end(word).is_some()).filter(|_| words.len() > 1)
        {
            name.end = words::end(&words.remove(at));
        }
        if let Some(parts) = words.last().and_then(|word| unglued(word)) {
            name.is_plural = parts[1] == "s" && remark.is_empty();
            words.pop();
            words.extend(parts);
        }
        if let [.., quantity, direction] = &words[..]
            && let Some(pair) = words::quantity(quantity).zip(words::hemisphere(direction))
            && POSITIVE.contains(&pair)
        {
            words.pop();
        }
        let suffix = name.take_suffix(&mut words);
        // The suffix and each bracket may give a unit, and all must agree.
        let units = suffix.into_iter().chain(remark.split(['(', '[', '{']).filter_map(in_remark));
        name.unit = units.reduce(|(one, first), (other, second)| {
            if one == other { (one, first) } else { (Unit::Unknown, format!("{first} {second}")) }
        });
        name.read_quantity(&words);
        name
    }

    /// The unit that the name gives to a column of this kind, and the words that gave it.
    pub fn unit_as(&self, kind: Kind) -> Option<(Unit, String)> {
        let [words, remark] = &self.words;
        let direction = remark.iter().rev().find_map(|word| words::hemisphere(word));
        if direction.is_some_and(|direction| CROSSWISE.contains(&(kind, direction))) {
            return Some((Unit::Unknown, remark.join(" ")));
        }
        // A column that `--columns` has chosen may be called `miles` or `km_travelled`.
        let anywhere = || {
            let suits = |word: &[String]| units::unmistakable(word).filter(|unit| unit.suits(kind));
            [&words[..]].into_iter().chain(words.chunks(1)).find_map(|run| Some((suits(run)?, run.join(" "))))
        };
        let is_stated = !self.is_plural && (!self.is_unit_alone || !remark.is_empty());
        self.unit.clone().filter(|_| is_stated).or_else(anywhere)
    }

    /// Removes the unit from the end of `words`, unless it is all of them.
    fn take_suffix(&mut self, words: &mut Vec<String>) -> Option<(Unit, String)> {
        if words::quantity(&words.concat()).is_some() {
            return None;
        }
        let mut starts = words.len().saturating_sub(units::LONGEST_NAME)..words.len();
        // In `n_mi`, the `n` is a northing and no part of a nautical mile.
        let may_start = |start: usize| start > 0 || words.len() == 1 || words::quantity(&words[0]).is_none();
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

    /// Whether the words before any bracket, run together, are in the list.
    pub fn is_among(&self, list: &str) -> bool {
        is_among(&self.words[0].concat(), list)
    }

    /// Whether both name the same quantity of the same point.
    pub fn is_sibling(&self, other: &Self) -> bool {
        (&self.quantity, self.end, &self.label) == (&other.quantity, other.end, &other.label)
    }
}

/// The quantity and the unit that are joined in a word such as `distkm` or `latmin`.
fn unglued(word: &str) -> Option<[String; 2]> {
    let quantities =
        words::quantities().filter(|quantity| quantity.len() >= 3 && words::quantity(word).is_none());
    let splits =
        quantities.filter_map(|quantity| Some([quantity, word.strip_prefix(quantity)?].map(String::from)));
    // `longs` is not `lon` and `gs`.
    splits.filter(|parts| units::find(&parts[1..]).is_some()).max_by_key(|[quantity, _]| quantity.len())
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
        // A megametre is no millimetre.
        _ if text == "Mm" => None,
        [unit, letter] if units::find(&words[..1]) == Some(units::DEGREE) && unit != "d" => {
            units::find(&words)
                .or(units::find(std::slice::from_ref(letter)).filter(|&unit| unit == Unit::Reversed))
        }
        _ => units::find(&words),
    };
    Some((unit.unwrap_or(Unit::Unknown), text.into()))
}
