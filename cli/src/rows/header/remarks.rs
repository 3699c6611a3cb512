//! Units that a comment or a title states in words: `distances in km`, `units: feet`.

use super::name::{self, Name};
use super::units::{self, Unit};
use super::words::{self, is_among};
use crate::rows::column::{Column, Kind};
use crate::rows::layout::Layout;
use crate::rows::options::Options;
use crate::rows::shown::Shown;

/// The most statements that are kept, so that an endless comment takes no memory.
const MOST: usize = 1000;
/// What may stand between the subject and its unit.
const LINKS: &str = "all are is and given expressed measured the";

/// What a statement is about.
#[derive(Clone, Copy, PartialEq)]
enum Subject {
    Everything,
    Coordinates,
    Angles,
    Quantity(&'static str),
}

struct Statement {
    line: u64,
    subject: Subject,
    unit: Unit,
    words: String,
}

/// What the lines above the first row state.
#[derive(Default)]
pub struct Remarks(Vec<Statement>);

impl Remarks {
    pub fn read(&mut self, line: u64, text: &str) {
        let text = text.replace([':', '='], " in ").replace([',', ';'], " and ").replace(". ", " and ");
        let words = words::split(&text);
        let (mut subjects, mut rest, mut starts_clause) = (Vec::new(), &words[..], true);
        while let Some((word, after)) = rest.split_first() {
            rest = after;
            // After `units:`, a list may follow.
            if (word == "in" && !subjects.is_empty()) || (word == "and" && subjects == [Subject::Everything])
            {
                let length = rest.iter().position(|word| word == "and").unwrap_or(rest.len());
                if self.state(line, &subjects, &rest[..length]) {
                    rest = &rest[length..];
                    subjects.retain(|&subject| subject == Subject::Everything);
                    continue;
                }
                subjects.clear();
            } else if is_among(word, words::UNIT) {
                // `height units` is about something else.
                subjects.extend((starts_clause && subjects.is_empty()).then_some(Subject::Everything));
            } else if let Some(subject) = Subject::named(word) {
                subjects.extend((!subjects.contains(&subject)).then_some(subject));
            } else if !is_among(word, LINKS) {
                subjects.clear();
            }
            starts_clause = is_among(word, LINKS);
        }
    }

    /// Keeps what `phrase` says of the subjects, and returns whether it is about a unit.
    fn state(&mut self, line: u64, subjects: &[Subject], phrase: &[String]) -> bool {
        let Some((unit, words)) = name::in_remark(&phrase.join(" ")) else { return !phrase.is_empty() };
        let is_measure = |unit| !matches!(unit, Unit::Unknown | Unit::Reversed | Unit::Part(_));
        // `coordinates in Italy` names no unit, but `distances in cubits` and `lengths in km or so` do.
        let must_be_unit =
            subjects.iter().all(|it| matches!(it, Subject::Everything | Subject::Quantity("s")));
        let is_unit = is_measure(unit)
            || units::find(&phrase[..1]).is_some_and(is_measure)
            || (must_be_unit && phrase.len() == 1 && unit == Unit::Unknown);
        if is_unit && self.0.len() < MOST {
            self.0.extend(subjects.iter().map(|&subject| Statement {
                line,
                subject,
                unit,
                words: words.clone(),
            }));
        }
        is_unit
    }

    /// Gives their units to the columns that have none in the header, and adds a note for each that changes.
    pub fn apply(&self, layout: &mut Layout, options: &Options) -> Result<(), String> {
        for (index, column) in layout.columns.iter().enumerate() {
            let is_open = !layout.has_unit[index];
            for statement in self.0.iter().filter(|statement| is_open && statement.is_about(column)) {
                let Statement { line, subject, unit, words } = statement;
                let refusal =
                    |cause| format!("line {line} says {} of {}, {cause}", Shown(words), column.name);
                let reading = units::reading(*unit, column, options).map_err(refusal)?;
                if reading != layout.readings[index] {
                    if layout.has_unit[index]
                        || (*subject == Subject::Everything && column.kind != Kind::Metres)
                    {
                        return Err(refusal(
                            "or of another column: give each unit in a header, as in `azi (gon)`",
                        ));
                    }
                    layout.notes.push(format!(
                        "{} is read in {}, as line {line} says",
                        column.name,
                        Shown(words)
                    ));
                }
                (layout.readings[index], layout.has_unit[index]) = (reading, true);
            }
        }
        Ok(())
    }
}

impl Subject {
    fn named(word: &str) -> Option<Self> {
        let singular = word.strip_suffix('s').unwrap_or(word);
        match singular {
            "coordinate" | "coord" | "position" => Some(Self::Coordinates),
            "angle" => Some(Self::Angles),
            // A single letter is more likely the end of `Anna's` than a column.
            _ if singular.len() < 2 => None,
            _ => words::quantity(singular).map(Self::Quantity),
        }
    }
}

impl Statement {
    fn is_about(&self, column: &Column) -> bool {
        let suits = match self.unit {
            Unit::Length(_) | Unit::ExactLength(_) => column.kind == Kind::Metres,
            Unit::Angle(degrees) if degrees < 1e-3 => column.kind == Kind::ArcSeconds,
            Unit::Unknown => column.kind == Kind::Metres || column.kind.is_degrees(),
            _ => column.kind.is_degrees(),
        };
        match self.subject {
            _ if column.kind == Kind::Exact => false,
            Subject::Everything => suits,
            Subject::Coordinates => suits && column.is_coordinate(),
            Subject::Angles => suits && column.kind != Kind::Metres,
            Subject::Quantity(quantity) => Name::new(&column.name).quantity == quantity,
        }
    }
}
