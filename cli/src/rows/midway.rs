//! Notices a header or a comment among the rows that gives the columns other places or units, as where two
//! files have been joined. The rows after it would be misread, so the command stops there.

use super::candidates::Candidates;
use super::fields::{self, Fields};
use super::header::{self, Remarks};
use super::layout::{Layout, Slot};

/// Whether a line that is not a row changes the meaning of those after it. `fields` are its own.
pub fn changes_layout(line: &str, fields: &Fields, layout: &Layout) -> bool {
    match fields::comment(line) {
        Some(text) => {
            header::may_describe(text, &layout.columns)
                && (states_other_unit(text, layout) || names_otherwise(text, layout))
        }
        None => {
            (header::looks_like_header(fields) && is_other_header(line, layout))
                || (fields::is_prose(line)
                    && header::may_describe(line, &layout.columns)
                    && states_other_unit(line, layout))
        }
    }
}

fn candidates(layout: &Layout) -> Option<Candidates<'_>> {
    Candidates::new(&layout.columns, layout.required, &layout.options).ok()
}

fn is_other_header(line: &str, layout: &Layout) -> bool {
    match candidates(layout).and_then(|candidates| candidates.header(line)) {
        Some(Ok(new)) => !has_same_places(&new, layout) || new.readings != layout.readings,
        // A line that names none of the columns is only a bad row.
        Some(Err(refusal)) => refusal.width > 0,
        None => false,
    }
}

fn names_otherwise(comment: &str, layout: &Layout) -> bool {
    let Some(Ok(new)) = candidates(layout).and_then(|candidates| candidates.comment(comment)) else {
        return false;
    };
    let has_other_unit =
        |column: usize| new.has_unit[column] && new.readings[column] != layout.readings[column];
    new.slots.len() == layout.slots.len()
        && (!has_same_places(&new, layout) || (0..layout.columns.len()).any(has_other_unit))
}

fn states_other_unit(comment: &str, layout: &Layout) -> bool {
    let mut remarks = Remarks::default();
    remarks.read(0, comment);
    remarks.drop_unclear(0);
    let mut new = Layout { has_unit: vec![false; layout.columns.len()], ..layout.clone() };
    remarks.apply(&mut new).is_err() || new.readings != layout.readings
}

fn has_same_places(one: &Layout, other: &Layout) -> bool {
    let [one, other] = [one, other]
        .map(|layout| layout.slots.iter().enumerate().filter(|(_, slot)| **slot != Slot::Carried));
    one.eq(other)
}
