//! Runs a filter in which each row depends on the one before.

use super::column::{self, Column};
use super::fields::Fields;
use super::filter::{OnError, Stream, WideFilter};
use super::reader::{Line, Reader};
use super::row::Place;
use super::sink::Answers;
use crate::failure::Outcome;

/// Answers are written after so much input, and whenever the input pauses.
pub const BLOCK_BYTES: usize = 1 << 13;

/// Answers a row with any number of output rows, one after another.
type Step<'a> = &'a mut dyn FnMut(&[f64], &Place) -> Result<Vec<f64>, String>;

impl WideFilter<'_> {
    /// Gives the rows to `step` one by one, and stops at the first that fails.
    ///
    /// The last row, and no other, may have only the first `last_row_columns`; its other values are NaN.
    pub fn in_sequence(mut self, output: &[Column], last_row_columns: usize, step: Step) -> Outcome {
        let Stream { mut source, mut sink, layout, .. } = self.open(last_row_columns, OnError::Stop)?;
        let Some(layout) = &layout else { return sink.finish() };
        let writer = self.start_table(output, layout, &mut sink)?;
        let (mut reader, mut carried) = (Reader::new(), Fields::default());
        let mut values = vec![0.0; self.columns.len()];
        let optional = column::names(&self.columns[last_row_columns..]).replace(' ', " and ");
        let (mut short_line, mut last_line) = (None, None);
        while let Some(block) = source.take(BLOCK_BYTES)? {
            let mut answers = Answers::to(&block);
            for (line, text) in block.lines() {
                carried.truncate(0);
                let outcome = match (reader.read(text, layout, &mut values, &mut carried), short_line) {
                    (Line::Skipped, _) => continue,
                    (Line::Change, _) => {
                        answers.change = Some(line);
                        break;
                    }
                    (_, Some(short)) => Err((short, format!("only the last row may leave out {optional}"))),
                    (Line::Bad(cause), _) => Err((line, cause)),
                    (shape, _) => {
                        short_line = matches!(shape, Line::ShortRow).then_some(line);
                        let place = Place::new(line, sink.rows() + answers.rows + 1, layout, &carried);
                        let result = step(&values, &place);
                        answers.warnings.extend(place.warnings.take());
                        let written =
                            result.and_then(|values| writer.rows(&mut answers.text, carried.iter(), &values));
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
