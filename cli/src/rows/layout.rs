//! How the rows of a file are written.

use boaga::text::Notation;

use super::column::{Column, Reading};
use super::fields::Separator;
use super::grid::ChosenGrid;
use super::options::Options;

/// What becomes of a field.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Slot {
    /// It is copied to the output.
    Carried,
    /// It is the number of this column.
    Value(usize),
    /// It is a part of this column's angle or zone.
    Part(usize, Part),
}

/// A part of an angle or of a zone that may have a field of its own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Minutes,
    Seconds,
    /// The hemisphere.
    Letter,
    /// A zone's band of latitude.
    Band,
}

/// What a carried field may say about the numbers. A row in which it does is refused.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Watch {
    /// That an angle with no sign is south or west.
    Hemisphere,
    /// The same, by one of these words. The column's name says that it holds signs.
    Sign(&'static str),
    /// That the whole degrees of this column go on with minutes.
    Minutes(usize),
    /// That a number is in another unit. The column's name says that it holds units.
    Unit,
    /// The same, of a column that follows a number and has held units.
    Suffix,
    /// That a bearing is not in the north-east. The column's name says that it holds quadrants.
    Quadrant,
    /// That a point is in another zone than the grid's, or than this, which is the first row's.
    Zone(Option<u8>),
    /// That a point is in the other half of the grid's zone.
    Half,
    /// That a point is on another grid. This EPSG code is known to be no other.
    Code(Option<u32>),
}

#[derive(Clone)]
pub struct Layout {
    pub columns: Vec<Column>,
    pub options: Options,
    /// How a plain number in each column is read.
    pub readings: Vec<Reading>,
    /// Whether the file has stated the unit of each column.
    pub has_unit: Vec<bool>,
    /// A row may leave out all the columns after so many.
    pub required: usize,
    pub separator: Separator,
    /// Whether a row may have another separator, as bare rows do that are typed or pasted together.
    pub may_change_separator: bool,
    pub slots: Vec<Slot>,
    /// The carried fields that are watched, by position.
    pub watches: Vec<(usize, Watch)>,
    /// The names of the fields, if the output is to be a table.
    pub header: Option<Vec<String>>,
    /// Whether names gave the columns their places, in a header or in a comment.
    pub is_named: bool,
    pub notation: Notation,
    /// Whether a number such as `1.500` has been read with a decimal point, though no row showed its mark.
    pub assumes_point: bool,
    /// Whether the file had a byte-order mark, or is not UTF-8.
    pub is_recoded: bool,
    /// What the user is told about the way in which the file is read.
    pub notes: Vec<String>,
}

impl Layout {
    /// Rows of at least `width` fields and no header, with each column at its position.
    pub fn new(
        columns: &[Column],
        options: &Options,
        separator: Separator,
        positions: &[usize],
        width: usize,
    ) -> Self {
        let mut slots = vec![Slot::Carried; positions.iter().fold(width, |width, at| width.max(at + 1))];
        positions.iter().enumerate().for_each(|(column, &at)| slots[at] = Slot::Value(column));
        Self {
            columns: columns.to_vec(),
            readings: columns.iter().map(|column| options.reading(column)).collect(),
            options: options.clone(),
            has_unit: vec![false; columns.len()],
            required: columns.len(),
            separator,
            may_change_separator: false,
            slots,
            watches: Vec::new(),
            header: None,
            is_named: false,
            notation: options.notation(),
            assumes_point: false,
            is_recoded: false,
            notes: Vec::new(),
        }
    }

    /// The positions of the fields that are carried through.
    pub fn carried(&self) -> impl Iterator<Item = usize> {
        (0..self.slots.len()).filter(|&at| self.slots[at] == Slot::Carried)
    }

    /// The position of each field that fills a column, and that column's.
    pub fn filled(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        self.slots.iter().enumerate().filter_map(|(at, slot)| match *slot {
            Slot::Value(column) => Some((at, column)),
            _ => None,
        })
    }

    /// The position of the field that fills this column.
    pub fn position(&self, column: usize) -> Option<usize> {
        self.slots.iter().position(|&slot| slot == Slot::Value(column))
    }

    /// The position of the field that holds this part of a column.
    pub fn part(&self, column: usize, part: Part) -> Option<usize> {
        self.slots.iter().position(|&slot| slot == Slot::Part(column, part))
    }

    /// The grid on which all the coordinates that are read lie.
    pub fn grid(&self) -> Option<&ChosenGrid> {
        self.columns.iter().find_map(|column| column.grid.as_deref())
    }

    /// The column that the field at this position fills.
    pub fn column_at(&self, at: usize) -> Option<&Column> {
        if let Some(&Slot::Value(column)) = self.slots.get(at) { Some(&self.columns[column]) } else { None }
    }

    /// The same style of file, with no column that is carried through.
    pub fn without_carried(&self) -> Self {
        Self {
            slots: self.slots.iter().copied().filter(|&slot| slot != Slot::Carried).collect(),
            ..self.clone()
        }
    }
}
