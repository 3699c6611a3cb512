//! Gives the columns the units that comments and titles state.

use super::name::Name;
use super::statement::{self, Statement, Subject};
use super::units::{self, Unit};
use crate::rows::column::{Column, Kind};
use crate::rows::layout::Layout;
use crate::rows::shown::Shown;

/// The most statements that are kept, so that an endless comment takes no memory.
const MOST: usize = 1000;

/// What some lines state, each statement with the number of its line.
#[derive(Default)]
pub struct Remarks(Vec<(u64, Statement)>);

impl Remarks {
    pub fn read(&mut self, line: u64, text: &str) {
        let room = MOST - self.0.len();
        self.0.extend(statement::read(text).into_iter().take(room).map(|statement| (line, statement)));
    }

    /// Drops the units on this line whose subjects are unclear.
    pub fn drop_unclear(&mut self, line: u64) {
        self.0.retain(|(own, statement)| *own != line || statement.subject != Subject::Unclear);
    }

    /// Gives their units to the columns that have none in the header, and adds a note for each that changes.
    pub fn apply(&mut self, layout: &mut Layout) -> Result<(), String> {
        // An unclear statement counts only where nothing else gives the unit.
        self.0.sort_by_key(|(_, statement)| statement.subject == Subject::Unclear);
        for (index, column) in layout.columns.iter().enumerate() {
            let (is_open, name) = (!layout.has_unit[index], &column.name);
            for (line, statement) in self.0.iter().filter(|(_, statement)| is_about(statement, column)) {
                let (subject, words) = (statement.subject, Shown(&statement.words));
                let is_settled = if subject == Subject::Unclear { layout.has_unit[index] } else { !is_open };
                if is_settled && statement.unit != Unit::Reversed {
                    continue;
                }
                let refusal = |cause| format!("line {line} says {words} of {name}, {cause}");
                let reading = units::reading(statement.unit, column, &layout.options).map_err(refusal)?;
                if reading != layout.readings[index] {
                    let is_vague = subject == Subject::Unclear
                        || (subject == Subject::Everything && column.kind != Kind::Metres);
                    if is_vague || layout.has_unit[index] {
                        let unit = if column.kind == Kind::Metres { "m" } else { "deg" };
                        return Err(format!(
                            "line {line} says {words} of {name}, or of something else: give each unit in a \
                             header, as in `{name} ({unit})`"
                        ));
                    }
                    layout.notes.push(format!("{name} is read in {words}, as line {line} says"));
                }
                layout.readings[index] = reading;
                layout.has_unit[index] |= subject != Subject::Unclear;
            }
        }
        Ok(())
    }
}

fn is_about(statement: &Statement, column: &Column) -> bool {
    let suits = statement.unit.suits(column.kind);
    match statement.subject {
        _ if column.kind == Kind::Exact => false,
        Subject::Everything | Subject::Unclear => suits,
        Subject::Coordinates => suits && column.is_coordinate(),
        Subject::Lengths => suits && column.kind == Kind::Metres,
        Subject::Angles => suits && column.kind != Kind::Metres,
        Subject::Quantity(quantity) => Name::new(&column.name).quantity == quantity,
    }
}
