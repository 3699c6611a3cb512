//! How the rows of a file are written.

use super::column::Column;
use super::fields::Separator;
use super::number::Notation;

#[derive(Clone)]
pub struct Layout {
    pub columns: Vec<Column>,
    /// A row may leave out all the columns after so many.
    pub required: usize,
    pub separator: Separator,
    /// Whether a row may have another separator, as bare rows do that are typed or pasted together.
    pub may_change_separator: bool,
    /// For each field, the column that it fills; `None` if it is carried through.
    pub slots: Vec<Option<usize>>,
    pub header: Option<Vec<String>>,
    pub notation: Notation,
    /// Whether the file had a byte-order mark, or is not UTF-8.
    pub is_recoded: bool,
}

impl Layout {
    /// The positions of the fields that are carried through.
    pub fn carried(&self) -> impl Iterator<Item = usize> {
        (0..self.slots.len()).filter(|&at| self.slots[at].is_none())
    }

    /// The position of each field that fills a column, and that column's.
    pub fn filled(&self) -> impl Iterator<Item = (usize, usize)> {
        self.slots.iter().enumerate().filter_map(|(at, slot)| Some((at, (*slot)?)))
    }

    /// The same style of file, with no column that is carried through.
    pub fn without_carried(&self) -> Self {
        Self { slots: self.slots.iter().copied().filter(Option::is_some).collect(), ..self.clone() }
    }
}
