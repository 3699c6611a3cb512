//! A row with its place in the file.

use std::cell::RefCell;
use std::fmt::Display;
use std::ops::Deref;

use super::fields::Fields;
use super::layout::Layout;
use super::shown::Shown;

/// All that is known of a row besides its numbers.
pub struct Place<'a> {
    /// The number of its line in the file.
    pub line: u64,
    /// Its number among the rows, from 1. Bad rows count; headers, comments and empty lines do not.
    pub number: u64,
    layout: &'a Layout,
    pub(super) carried: &'a Fields,
    pub(super) warnings: RefCell<Vec<String>>,
}

impl<'a> Place<'a> {
    pub(super) fn new(line: u64, number: u64, layout: &'a Layout, carried: &'a Fields) -> Self {
        Self { line, number, layout, carried, warnings: RefCell::default() }
    }

    /// The header's name and the text of each column that is carried through, as the file has them.
    pub fn labels(&self) -> impl Iterator<Item = (String, &str)> {
        let name = |at: usize| match &self.layout.header {
            Some(names) if !names[at].is_empty() => names[at].clone(),
            _ => format!("column{}", at + 1),
        };
        self.layout.carried().map(name).zip(self.carried.iter())
    }

    /// Warns on standard error, naming the line and the station.
    pub fn warn(&self, message: impl Display) {
        let name = self.carried.iter().find(|field| !field.is_empty());
        let station = name.map(|name| format!(" (station {})", Shown(name))).unwrap_or_default();
        self.warnings.borrow_mut().push(format!("warning: line {}{station}: {message}", self.line));
    }
}

/// The `I` numbers of a row, and its [`Place`].
pub struct Row<'a, const I: usize> {
    pub values: [f64; I],
    place: &'a Place<'a>,
}

impl<'a, const I: usize> Row<'a, I> {
    pub(super) fn new(values: &[f64], place: &'a Place<'a>) -> Self {
        Self { values: std::array::from_fn(|at| values[at]), place }
    }
}

impl<'a, const I: usize> Deref for Row<'a, I> {
    type Target = Place<'a>;

    fn deref(&self) -> &Place<'a> {
        self.place
    }
}
