//! A block of lines on its way through a solver.

use std::fmt::Display;

use super::fields::Fields;
use super::reader::{Layout, Line, Reader};
use super::sink::Answers;
use super::source::Block;
use super::writer::Writer;

/// The rows of a block. A thread uses the same one for all its blocks.
pub struct Batch<const I: usize> {
    reader: Reader,
    /// The number of each line that needs an answer, and its fault if it has one.
    pub lines: Vec<(u64, Option<String>)>,
    pub rows: Vec<[f64; I]>,
    pub carried: Fields,
}

impl<const I: usize> Batch<I> {
    pub fn new() -> Self {
        Self { reader: Reader::new(), lines: Vec::new(), rows: Vec::new(), carried: Fields::default() }
    }

    /// Reads the block, and returns its answers, as yet with no text.
    pub fn read(&mut self, block: &Block, layout: &Layout) -> Answers {
        self.rows.clear();
        self.carried.truncate(0);
        for (number, line) in block.lines() {
            let mut values = [0.0; I];
            match self.reader.read(line, layout, &mut values, &mut self.carried) {
                Line::Skipped => {}
                Line::Bad(cause) => self.lines.push((number, Some(cause))),
                Line::Row | Line::ShortRow => {
                    self.lines.push((number, None));
                    self.rows.push(values);
                }
            }
        }
        let mut answers = Answers::to(block);
        answers.rows = self.lines.len() as u64;
        answers
    }

    pub fn write<const O: usize>(
        &mut self,
        mut results: impl Iterator<Item = Result<impl AsRef<[[f64; O]]>, impl Display>>,
        writer: &Writer,
        answers: &mut Answers,
    ) {
        let width = self.carried.len().checked_div(self.rows.len()).unwrap_or(0);
        let mut first_carried = 0;
        for (line, fault) in self.lines.drain(..) {
            let start = answers.text.len();
            let fault = fault.or_else(|| {
                let carried = (first_carried..first_carried + width).map(|at| self.carried.get(at));
                first_carried += width;
                let mut write = |values: &[f64; O]| writer.row(&mut answers.text, carried.clone(), values);
                match results.next() {
                    Some(Ok(group)) => group.as_ref().iter().try_for_each(&mut write).err(),
                    Some(Err(cause)) => Some(cause.to_string()),
                    None => Some("the solver gave no result".into()),
                }
            });
            if let Some(cause) = fault {
                answers.text.truncate(start);
                writer.error(&mut answers.text, line, &cause);
                answers.errors.push((line, cause));
            }
        }
    }
}
