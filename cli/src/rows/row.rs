//! A row with its place in the file.

use std::cell::RefCell;
use std::fmt::Display;

use super::fields::Fields;
use super::reader::{Layout, Shown};

/// A row, for a solver that needs more than its numbers.
pub struct Row<'a, const I: usize> {
    pub values: [f64; I],
    /// The number of its line in the file.
    pub line: u64,
    pub(super) layout: &'a Layout,
    pub(super) carried: &'a Fields,
    pub(super) warnings: RefCell<Vec<String>>,
}

impl<const I: usize> Row<'_, I> {
    /// The header's name and the text of each column that is carried through, as the file has them.
    pub fn labels(&self) -> impl Iterator<Item = (String, &str)> {
        let name = |at: usize| match &self.layout.header {
            Some(names) if !names[at].is_empty() => names[at].clone(),
            _ => format!("column{}", at + 1),
        };
        self.layout.carried().map(name).zip(self.carried.iter())
    }

    /// Warns on standard error, naming the line and the station. Only `Filter::in_sequence` reports it.
    pub fn warn(&self, message: impl Display) {
        let name = self.carried.iter().find(|field| !field.is_empty());
        let station = name.map(|name| format!(" (station {})", Shown(name))).unwrap_or_default();
        self.warnings.borrow_mut().push(format!("warning: line {}{station}: {message}", self.line));
    }
}
