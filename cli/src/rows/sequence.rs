//! Runs a filter in which each row depends on the one before.

use std::cell::RefCell;
use std::fmt::Display;

use super::column::{self, Column};
use super::fields::Fields;
use super::filter::{Filter, OnError, Stream};
use super::reader::{Line, Reader};
use super::row::Row;
use super::sink::Answers;
use crate::failure::Outcome;

/// Answers are written after so much input, and whenever the input pauses.
const BLOCK_BYTES: usize = 1 << 13;

impl<const I: usize> Filter<'_, I> {
    /// Gives the rows to `step` one by one, and stops at the first that fails.
    ///
    /// The last row, and no other, may have only the first `last_row_columns`; its other values are NaN.
    pub fn in_sequence<const O: usize, E: Display>(
        self,
        output: [Column; O],
        last_row_columns: usize,
        mut step: impl FnMut(&Row<I>) -> Result<[f64; O], E>,
    ) -> Outcome {
        let Stream { mut source, mut sink, layout } = self.open(last_row_columns, OnError::Stop)?;
        let Some(layout) = &layout else { return sink.finish() };
        let writer = self.start_table(&output, layout, &mut sink)?;
        let (mut reader, mut carried) = (Reader::new(), Fields::default());
        let optional = column::names(&self.columns[last_row_columns..]).replace(' ', " and ");
        let (mut short_line, mut last_line) = (None, None);
        while let Some(block) = source.take(BLOCK_BYTES)? {
            let mut answers = Answers::to(&block);
            for (line, text) in block.lines() {
                let mut values = [0.0; I];
                carried.truncate(0);
                let outcome = match (reader.read(text, layout, &mut values, &mut carried), short_line) {
                    (Line::Skipped, _) => continue,
                    (_, Some(short)) => Err((short, format!("only the last row may leave out {optional}"))),
                    (Line::Bad(cause), _) => Err((line, cause)),
                    (shape, _) => {
                        short_line = matches!(shape, Line::ShortRow).then_some(line);
                        let row =
                            Row { values, line, layout, carried: &carried, warnings: RefCell::default() };
                        let result = step(&row).map_err(|cause| cause.to_string());
                        row.warnings.take().into_iter().for_each(|warning| sink.say(warning));
                        let written =
                            result.and_then(|values| writer.row(&mut answers.text, carried.iter(), &values));
                        written.map_err(|cause| (line, cause))
                    }
                };
                answers.rows += 1;
                last_line = Some(line);
                if let Err((line, cause)) = outcome {
                    writer.error(&mut answers.text, line, &cause);
                    answers.errors.push((line, cause));
                    sink.accept(answers)?;
                    return sink.finish();
                }
            }
            sink.accept(answers)?;
        }
        if let (Some(line), None, false) = (last_line, short_line, optional.is_empty()) {
            sink.say(format_args!("warning: line {line}: no row follows, so its {optional} are not used"));
        }
        sink.finish()
    }
}
