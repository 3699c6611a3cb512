//! Runs a filter that answers each group of rows, such as the vertices of a ring.

use std::{iter, mem};

use super::column::Column;
use super::fields::{self, Fields};
use super::filter::{OnError, Stream, WideFilter};
use super::header;
use super::layout::Layout;
use super::reader::{Line, Reader};
use super::row::Place;
use super::sequence::BLOCK_BYTES;
use super::shown::Shown;
use super::sink::Answers;
use super::writer::Writer;
use crate::failure::Outcome;

/// What a command makes of rows that belong together.
pub trait Group {
    /// Takes in the next row.
    fn add(&mut self, values: &[f64], place: &Place) -> Result<(), String>;

    /// Ends the group, and makes ready for the next. It returns any number of output rows, one after another.
    fn finish(&mut self) -> Result<Vec<f64>, String>;
}

/// How far the current group has come.
enum State {
    Empty,
    /// Its last row so far is on this line.
    Open(u64),
    /// One of its rows was bad, and that error stands in the place of its answer.
    Failed,
}

/// Notices where a column such as `shape_id` goes on to another value in the midst of a group.
struct Labels {
    /// Their indices among the carried columns. There are none once the user has been warned.
    indices: Vec<usize>,
    /// The carried fields of the group's last two rows. A label that changes with each row names a vertex.
    before: [Fields; 2],
}

impl Labels {
    fn new(layout: &Layout) -> Self {
        Self { indices: header::group_labels(layout), before: Default::default() }
    }

    fn check(&mut self, place: &Place, starts_group: bool) {
        if self.indices.is_empty() {
            return;
        }
        if starts_group {
            self.before = Default::default();
        }
        let has_changed = |&&index: &&usize| {
            let [older, last, own] =
                [&self.before[0], &self.before[1], place.carried].map(|row| row.get(index));
            older == last && last != own && !last.is_empty() && !own.is_empty()
        };
        if let Some((name, _)) =
            self.indices.iter().find(has_changed).and_then(|&index| place.labels().nth(index))
        {
            place.warn(format_args!(
                "{} changes here, but only an empty row ends a ring or a line",
                Shown(&name)
            ));
            self.indices.clear();
        }
        self.before.swap(0, 1);
        self.before[1].truncate(0);
        place.carried.iter().for_each(|field| self.before[1].push(field));
    }
}

impl WideFilter<'_> {
    /// Gives the rows to `group`, and writes its answer at each empty row and at the end of the input.
    ///
    /// The first bad row of a group is reported in the place of its answer. No column is carried through.
    pub fn in_groups(mut self, output: &[Column], group: &mut dyn Group) -> Outcome {
        let Stream { mut source, mut sink, layout, follows_bad_row } =
            self.open(self.columns.len(), OnError::ShowInPlace)?;
        let Some(layout) = &layout else { return sink.finish() };
        let writer = self.start_table(output, &layout.without_carried(), &mut sink)?;
        let (mut reader, mut carried) = (Reader::new(), Fields::default());
        let mut values = vec![0.0; self.columns.len()];
        let mut labels = Labels::new(layout);
        let mut state = if follows_bad_row { State::Failed } else { State::Empty };
        while let Some(block) = source.take(BLOCK_BYTES)? {
            let mut answers = Answers::to(&block);
            for (line, text) in block.lines() {
                carried.truncate(0);
                let fault = match reader.read(text, layout, &mut values, &mut carried) {
                    Line::Skipped => {
                        if fields::is_empty_row(text) {
                            end(mem::replace(&mut state, State::Empty), group, &writer, &mut answers);
                        }
                        continue;
                    }
                    Line::Change => {
                        answers.change = Some(line);
                        break;
                    }
                    Line::Bad(cause) => Some(cause),
                    Line::Row | Line::ShortRow => None,
                };
                answers.rows += 1;
                if matches!(state, State::Failed) {
                    continue;
                }
                let place = Place::new(line, sink.rows() + answers.rows, layout, &carried);
                labels.check(&place, matches!(state, State::Empty));
                state = State::Open(line);
                if let Some(cause) = fault.or_else(|| group.add(&values, &place).err()) {
                    writer.error(&mut answers.text, line, &cause);
                    answers.errors.push((line, cause));
                    // What the group has gathered is thrown away.
                    let _ = group.finish();
                    state = State::Failed;
                }
                answers.warnings.extend(place.warnings.take());
            }
            sink.accept(answers)?;
        }
        let mut answers = Answers::default();
        end(state, group, &writer, &mut answers);
        sink.accept(answers)?;
        sink.finish()
    }
}

fn end(state: State, group: &mut dyn Group, writer: &Writer, answers: &mut Answers) {
    let State::Open(line) = state else { return };
    if let Err(cause) =
        group.finish().and_then(|values| writer.rows(&mut answers.text, iter::empty(), &values))
    {
        writer.error(&mut answers.text, line, &cause);
        answers.errors.push((line, cause));
    }
}
