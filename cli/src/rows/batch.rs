//! A block of lines on its way through a solver.

use std::fmt::Display;

use super::fields::Fields;
use super::layout::Layout;
use super::reader::{Line, Reader};
use super::sink::Answers;
use super::source::Block;
use super::writer::Writer;

/// A solver's replies to the rows of a batch. Extend it with one `Result` for each row: either the numbers
/// of any number of output rows, one row after another, or the cause of a failure.
#[derive(Default)]
pub struct Replies {
    values: Vec<f64>,
    /// How many of `values` each reply has.
    counts: Vec<Result<usize, String>>,
}

impl<Values: AsRef<[f64]>, E: Display> Extend<Result<Values, E>> for Replies {
    fn extend<Results: IntoIterator<Item = Result<Values, E>>>(&mut self, results: Results) {
        self.counts.extend(results.into_iter().map(|result| {
            let values = result.map_err(|cause| cause.to_string())?;
            self.values.extend_from_slice(values.as_ref());
            Ok(values.as_ref().len())
        }));
    }
}

/// The rows of a block. A thread uses the same one for all its blocks.
pub struct Batch {
    reader: Reader,
    /// The number of each line that needs an answer, and its fault if it has one.
    pub lines: Vec<(u64, Option<String>)>,
    /// The numbers of the good rows, one row after another.
    pub values: Vec<f64>,
    pub carried: Fields,
    carried_per_row: usize,
}

impl Batch {
    pub fn new() -> Self {
        let (lines, values) = (Vec::new(), Vec::new());
        Self { reader: Reader::new(), lines, values, carried: Fields::default(), carried_per_row: 0 }
    }

    /// Reads the block, and returns its answers, as yet with no text.
    pub fn read(&mut self, block: &Block, layout: &Layout) -> Answers {
        let mut answers = Answers::to(block);
        self.carried.truncate(0);
        self.carried_per_row = layout.carried().count();
        let (mut start, width) = (0, layout.columns.len());
        for (number, line) in block.lines() {
            if self.values.len() < start + width {
                self.values.resize(2 * start + width, 0.0);
            }
            match self.reader.read(line, layout, &mut self.values[start..start + width], &mut self.carried) {
                Line::Skipped => {}
                Line::Change => {
                    answers.change = Some(number);
                    break;
                }
                Line::Bad(cause) => self.lines.push((number, Some(cause))),
                Line::Row | Line::ShortRow => {
                    self.lines.push((number, None));
                    start += width;
                }
            }
        }
        self.values.truncate(start);
        answers.rows = self.lines.len() as u64;
        answers
    }

    /// Writes each row's reply or fault, and leaves `replies` empty.
    pub fn write(&mut self, replies: &mut Replies, writer: &Writer, answers: &mut Answers) {
        let (mut counts, mut values) = (replies.counts.drain(..), &replies.values[..]);
        let mut first_carried = 0;
        for (line, fault) in self.lines.drain(..) {
            let fault = fault.or_else(|| {
                let carried = first_carried..first_carried + self.carried_per_row;
                first_carried = carried.end;
                let count = counts.next().unwrap_or_else(|| Err("the solver gave no result".into()));
                let written = count.and_then(|count| {
                    let (own, rest) = values.split_at(count);
                    values = rest;
                    writer.rows(&mut answers.text, carried.map(|at| self.carried.get(at)), own)
                });
                written.err()
            });
            if let Some(cause) = fault {
                writer.error(&mut answers.text, line, &cause);
                answers.errors.push((line, cause));
            }
        }
        replies.values.clear();
    }
}
