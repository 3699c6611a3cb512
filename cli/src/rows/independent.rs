//! Runs a filter whose rows are independent, on all cores.

use std::slice::ChunksExact;
use std::thread;

use super::batch::{Batch, Replies};
use super::column::Column;
use super::fields::Fields;
use super::filter::{OnError, Stream, WideFilter};
use super::layout::Layout;
use super::parallel;
use super::reader::{Line, Reader};
use super::row::Place;
use super::sink::Sink;
use super::source::{Block, Source};
use crate::failure::{Failure, Outcome};

/// Several hundred rows of four numbers: enough to fill a vectorised solver, and few enough to stay in the
/// cache.
const BATCH_BYTES: usize = 1 << 15;
/// A row that may be slow goes alone, so that no other waits for it.
const ONE_ROW: usize = 1;

/// The text around and between the pieces of a document.
#[derive(Clone, Copy, Default)]
pub struct Frame {
    pub head: &'static str,
    pub between: &'static str,
    pub tail: &'static str,
}

/// The numbers of several rows.
#[derive(Clone, Copy)]
pub struct Numbers<'a> {
    /// One row after another.
    pub values: &'a [f64],
    width: usize,
}

impl<'a> Numbers<'a> {
    pub fn rows(self) -> ChunksExact<'a, f64> {
        self.values.chunks_exact(self.width)
    }
}

/// Makes something of a row's numbers, or gives the cause of its failure.
type Solver<'a, T> = &'a (dyn Fn(&[f64], &Place) -> Result<T, String> + Sync);

impl WideFilter<'_> {
    /// Runs a quick solver. It gets hundreds of rows at a time, and adds one reply for each, in their order.
    ///
    /// A reply may hold any number of output rows. If it usually holds many, `rows_per_reply` makes the
    /// batches smaller, so that the memory stays bounded.
    pub fn in_batches(
        mut self,
        output: &[Column],
        rows_per_reply: usize,
        solve: &(dyn Fn(Numbers, &mut Replies) + Sync),
    ) -> Outcome {
        let width = self.columns.len();
        let Stream { source, mut sink, layout, .. } = self.open(width, OnError::ShowInPlace)?;
        let Some(layout) = &layout else { return sink.finish() };
        let writer = &self.start_table(output, layout, &mut sink)?;
        let block_size = BATCH_BYTES * width.div_ceil(8) / rows_per_reply.div_ceil(8).max(1);
        parallel::run(source, &mut sink, self.threads(), block_size, &mut |_| {}, &|| {
            let (mut batch, mut replies) = (Batch::new(), Replies::default());
            Box::new(move |block| {
                let mut answers = batch.read(block, layout);
                if !batch.values.is_empty() {
                    solve(Numbers { values: &batch.values, width }, &mut replies);
                }
                batch.write(&mut replies, writer, &mut answers);
                answers
            })
        })?;
        sink.finish()
    }

    /// Runs a solver that may be slow. Each answer is written as soon as its turn comes.
    ///
    /// `solve` returns any number of output rows, one after another, or none.
    pub fn one_by_one(mut self, output: &[Column], solve: Solver<Vec<f64>>) -> Outcome {
        let Stream { source, mut sink, layout, .. } = self.open(self.columns.len(), OnError::ShowInPlace)?;
        let Some(layout) = &layout else { return sink.finish() };
        let writer = &self.start_table(output, layout, &mut sink)?;
        let describe = |values: &[f64], place: &Place| {
            let mut text = Vec::new();
            writer.rows(&mut text, place.carried.iter(), &solve(values, place)?).map(|()| text)
        };
        self.each_alone(source, &mut sink, layout, &describe, &|text, line, cause| {
            writer.error(text, line, cause)
        })?;
        sink.finish()
    }

    /// As [`Self::one_by_one`], where a row yields a piece of a document. Bad rows are reported on standard
    /// error, so that the document stays well formed.
    pub fn document(mut self, frame: Frame, describe: Solver<String>) -> Outcome {
        let Stream { source, mut sink, layout, .. } = self.open(self.columns.len(), OnError::ShowAside)?;
        let Some(layout) = &layout else { return sink.finish() };
        sink.write(frame.head.as_bytes())?;
        sink.between = frame.between;
        let describe = |values: &[f64], place: &Place| describe(values, place).map(String::into_bytes);
        self.each_alone(source, &mut sink, layout, &describe, &|_, _, _| {})?;
        sink.write(frame.tail.as_bytes())?;
        sink.finish()
    }

    fn each_alone(
        &self,
        source: Source,
        sink: &mut Sink,
        layout: &Layout,
        describe: Solver<Vec<u8>>,
        show_error: &(dyn Fn(&mut Vec<u8>, u64, &str) + Sync),
    ) -> Result<(), Failure> {
        // Only reading a line tells whether it is a row, so each is read once more, in order, to count it.
        let (mut reader, mut values, mut count) = (Reader::new(), vec![0.0; self.columns.len()], sink.rows());
        let mut number = |block: &mut Block| {
            let line =
                reader.read(block.text.trim_end_matches('\n'), layout, &mut values, &mut Fields::default());
            count += u64::from(!matches!(line, Line::Skipped));
            block.first_row = count;
        };
        parallel::run(source, sink, self.threads(), ONE_ROW, &mut number, &|| {
            let mut batch = Batch::new();
            Box::new(move |block| {
                let mut answers = batch.read(block, layout);
                let Some((line, fault)) = batch.lines.pop() else { return answers };
                let place = Place::new(line, block.first_row, layout, &batch.carried);
                match fault.map_or_else(|| describe(&batch.values, &place), Err) {
                    Ok(text) => answers.text = text,
                    Err(cause) => {
                        show_error(&mut answers.text, line, &cause);
                        answers.errors.push((line, cause));
                    }
                }
                answers.warnings = place.warnings.take();
                answers
            })
        })
    }

    pub(super) fn threads(&self) -> usize {
        let cores = || thread::available_parallelism().map_or(1, usize::from);
        self.options.threads.map_or_else(cores, usize::from)
    }
}
