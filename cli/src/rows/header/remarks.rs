//! Gives the columns the units that comments and titles state, and holds the layout to what else they say.

use super::name::Name;
use super::statement::{self, Statement, Subject};
use super::units::{self, Unit};
use super::{grids, words};
use crate::rows::column::{self, Column, Kind};
use crate::rows::grid::Claim;
use crate::rows::layout::Layout;
use crate::rows::shown::Shown;

/// The most statements that are kept, so that an endless comment takes no memory.
const MOST: usize = 1000;

/// What some lines state, each statement with the number of its line.
#[derive(Default)]
pub struct Remarks {
    units: Vec<(u64, Statement)>,
    grids: Vec<(u64, Claim)>,
    /// The coordinates, in the order in which they are first mentioned.
    coordinates: Vec<(u64, &'static str)>,
}

impl Remarks {
    pub fn read(&mut self, line: u64, text: &str) {
        let room = MOST - self.units.len();
        self.units.extend(statement::read(text).into_iter().take(room).map(|statement| (line, statement)));
        let room = MOST - self.grids.len();
        self.grids.extend(grids::claims(text).into_iter().take(room).map(|claim| (line, claim)));
        for word in words::split(text).into_iter().flat_map(words::unpaired) {
            let word =
                Some(words::singular(&word)).filter(|word| words::is_among(word, words::MAY_HAVE_LABEL));
            let is_new = |quantity: &&str| self.coordinates.iter().all(|(_, known)| known != quantity);
            let quantity = word.and_then(words::quantity).filter(is_new);
            self.coordinates.extend(quantity.map(|quantity| (line, quantity)));
        }
    }

    /// The complaint, if the lines speak of a point's coordinates in the other order, as `# lon/lat` does, and
    /// nothing else says which column is which.
    pub fn other_order(&self, layout: &Layout) -> Option<String> {
        let (options, [first, second, ..]) = (&layout.options, &layout.columns[..]) else { return None };
        let mention = |column: &Column| {
            let quantity = Name::new(&column.name).quantity;
            self.coordinates.iter().position(|(_, mentioned)| *mentioned == quantity)
        };
        let is_open = !layout.is_named && options.columns.is_empty() && !options.is_longitude_first();
        let (later, earlier) = (mention(first)?, mention(second)?);
        (is_open && first.is_paired_with(second) && earlier < later).then(|| {
            let (line, order) = (self.coordinates[earlier].0, column::names(&layout.columns));
            format!(
                "line {line} names {} before {}: give --columns with the numbers of {order}",
                second.name, first.name
            )
        })
    }

    /// Drops the units on this line whose subjects are unclear.
    pub fn drop_unclear(&mut self, line: u64) {
        self.units.retain(|(own, statement)| *own != line || statement.subject != Subject::Unclear);
    }

    /// Gives their units to the columns that have none in the header, and adds a note for each that changes.
    pub fn apply(&mut self, layout: &mut Layout) -> Result<(), String> {
        if let Some(index) = grids::false_claim(layout.grid(), self.grids.iter().map(|(_, claim)| *claim)) {
            return Err(format!("line {} names {}", self.grids[index].0, grids::REMEDY));
        }
        // An unclear statement counts only where nothing else gives the unit.
        self.units.sort_by_key(|(_, statement)| statement.subject == Subject::Unclear);
        for (index, column) in layout.columns.iter().enumerate() {
            let (is_open, name) = (!layout.has_unit[index], &column.name);
            for (line, statement) in self.units.iter().filter(|(_, statement)| is_about(statement, column)) {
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
                        let unit = match column.kind {
                            Kind::Metres => "m",
                            Kind::ArcSeconds => "arcsec",
                            _ => "deg",
                        };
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
        Subject::Deflections => column.kind == Kind::ArcSeconds,
        Subject::Quantity(quantity) => Name::new(&column.name).quantity == quantity,
    }
}
