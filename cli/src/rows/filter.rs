//! A line filter, and the ways to run one whose rows are independent.

use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, IsTerminal};
use std::path::Path;
use std::thread;

use super::batch::Batch;
use super::column::Column;
use super::opening::{Found, Opening};
use super::options::{Options, Precision};
use super::output_file::OutputFile;
use super::parallel;
use super::reader::Layout;
use super::row::Row;
use super::sink::{Answers, Sink};
use super::source::{Block, Input, Source};
use super::writer::{Writer, error_line};
use crate::failure::{Failure, Outcome};

/// Several hundred rows: enough to fill a vectorised solver, and few enough to stay in the cache.
const BATCH_BYTES: usize = 1 << 15;
/// A row that may be slow goes alone, so that no other waits for it.
const ONE_ROW: usize = 1;

/// A command that reads rows of `I` numbers.
pub struct Filter<'a, const I: usize> {
    pub(super) options: &'a Options,
    pub(super) columns: [Column; I],
    pub(super) precision: Precision,
    also_read: Option<&'a Path>,
}

/// The text around and between the pieces of a document.
#[derive(Clone, Copy, Default)]
pub struct Frame {
    pub head: &'static str,
    pub between: &'static str,
    pub tail: &'static str,
}

/// What becomes of a row that fails.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum OnError {
    ShowInPlace,
    ShowAside,
    Stop,
}

/// A filter that has read up to its first row.
pub(super) struct Stream {
    pub source: Source,
    pub sink: Sink,
    /// `None` if a bad row has stopped the filter already.
    pub layout: Option<Layout>,
}

impl<'a, const I: usize> Filter<'a, I> {
    pub fn new(options: &'a Options, columns: [Column; I]) -> Self {
        Self { options, columns, precision: Precision::default(), also_read: None }
    }

    pub fn precision(self, precision: Precision) -> Self {
        Self { precision, ..self }
    }

    /// Names another file that the command reads, such as a surface, so that `-o` never replaces it.
    pub fn protecting(self, path: &'a Path) -> Self {
        Self { also_read: Some(path), ..self }
    }

    /// Runs a quick solver on all cores. It gets hundreds of rows at a time, and returns a result for each.
    pub fn batches<const O: usize, E: Display>(
        self,
        output: [Column; O],
        solve: impl Fn(&[[f64; I]]) -> Vec<Result<[f64; O], E>> + Sync,
    ) -> Outcome {
        self.tabulate(&output, BATCH_BYTES, "", |rows| {
            solve(rows).into_iter().map(|result| result.map(|values| [values]))
        })
    }

    /// Runs a solver that may be slow on all cores. Each answer is written as soon as its turn comes.
    pub fn each<const O: usize, E: Display>(
        self,
        output: [Column; O],
        solve: impl Fn([f64; I]) -> Result<[f64; O], E> + Sync,
    ) -> Outcome {
        self.tabulate(&output, ONE_ROW, "", |rows| rows.first().map(|&row| solve(row).map(|values| [values])))
    }

    /// As [`Self::each`], where a row yields many. An empty line separates the groups, except in a table.
    pub fn many<const O: usize, E: Display>(
        self,
        output: [Column; O],
        solve: impl Fn([f64; I]) -> Result<Vec<[f64; O]>, E> + Sync,
    ) -> Outcome {
        self.tabulate(&output, ONE_ROW, "\n", |rows| rows.first().map(|&row| solve(row)))
    }

    /// As [`Self::each`], where a row yields a piece of a document. Bad rows are reported on standard
    /// error, so that the document stays well formed.
    pub fn document<E: Display>(
        self,
        frame: Frame,
        describe: impl Fn(&Row<I>) -> Result<String, E> + Sync,
    ) -> Outcome {
        let Stream { source, mut sink, layout } = self.open(I, OnError::ShowAside)?;
        let Some(layout) = &layout else { return sink.finish() };
        sink.write(frame.head.as_bytes())?;
        sink.between = frame.between;
        parallel::run(source, &mut sink, self.threads(), ONE_ROW, || {
            let (mut batch, describe) = (Batch::new(), &describe);
            move |block: &Block| {
                let mut answers = batch.read(block, layout);
                for (line, fault) in batch.lines.drain(..) {
                    let piece = fault.map_or_else(
                        || {
                            let (values, carried) = (batch.rows[0], &batch.carried);
                            let row = Row { values, line, layout, carried, warnings: RefCell::default() };
                            describe(&row).map_err(|cause| cause.to_string())
                        },
                        Err,
                    );
                    match piece {
                        Ok(piece) => answers.text = piece.into_bytes(),
                        Err(cause) => answers.errors.push((line, cause)),
                    }
                }
                answers
            }
        })?;
        sink.write(frame.tail.as_bytes())?;
        sink.finish()
    }

    /// `solve` gives, for each row of a batch, its rows of output.
    fn tabulate<const O: usize, E: Display, Group: AsRef<[[f64; O]]>, Results>(
        self,
        output: &[Column; O],
        block_size: usize,
        between: &'static str,
        solve: impl Fn(&[[f64; I]]) -> Results + Sync,
    ) -> Outcome
    where
        Results: IntoIterator<Item = Result<Group, E>>,
    {
        let Stream { source, mut sink, layout } = self.open(I, OnError::ShowInPlace)?;
        let Some(layout) = &layout else { return sink.finish() };
        let writer = &self.start_table(output, layout, &mut sink)?;
        sink.between = if layout.header.is_none() { between } else { "" };
        parallel::run(source, &mut sink, self.threads(), block_size, || {
            let (mut batch, solve) = (Batch::new(), &solve);
            move |block: &Block| {
                let mut answers = batch.read(block, layout);
                let results = (!batch.rows.is_empty()).then(|| solve(&batch.rows).into_iter());
                batch.write(results.into_iter().flatten(), writer, &mut answers);
                answers
            }
        })?;
        sink.finish()
    }

    /// Opens both ends, and reads up to the first good row, which must have `required` columns.
    pub(super) fn open(&self, required: usize, on_error: OnError) -> Result<Stream, Failure> {
        let mut opening = Opening::new(&self.columns, required, self.options)?;
        let (input, mut sink) = self.open_ends(on_error)?;
        let mut source = Source::new(input, self.options.encoding)?;
        loop {
            let (line, cause) = match opening.advance(&mut source)? {
                Found::Layout(layout) => return Ok(Stream { source, sink, layout: Some(layout) }),
                Found::BadRow(line, cause) => (line, cause),
            };
            let mut answers = Answers::default();
            if on_error != OnError::ShowAside {
                answers.text = (error_line(line, &cause) + "\n").into_bytes();
            }
            (answers.rows, answers.errors) = (1, vec![(line, cause)]);
            sink.accept(answers)?;
            if on_error == OnError::Stop {
                return Ok(Stream { source, sink, layout: None });
            }
        }
    }

    fn open_ends(&self, on_error: OnError) -> Result<(Input, Sink), Failure> {
        let file = self.options.file.as_deref().filter(|path| *path != Path::new("-"));
        let input = Input::open(file)?;
        let inputs = Vec::from_iter(file.into_iter().chain(self.also_read));
        let output = OutputFile::create(self.options.output.as_deref(), &inputs)?;
        let is_watched = output.replaces().is_none() && io::stdout().is_terminal();
        let is_typed = file.is_none() && io::stdin().is_terminal();
        let shows_progress = io::stderr().is_terminal() && !is_watched && !is_typed;
        let mut sink = Sink::new(output, shows_progress);
        sink.lists_errors = on_error == OnError::ShowAside || (on_error == OnError::Stop && !is_watched);
        Ok((input, sink))
    }

    /// Writes the header, if there is one, and returns the writer of the rows.
    pub(super) fn start_table<'b>(
        &self,
        output: &'b [Column],
        layout: &Layout,
        sink: &mut Sink,
    ) -> io::Result<Writer<'b>> {
        let (writer, mut header) = (Writer::new(output, layout, self.options, self.precision), Vec::new());
        if layout.header.is_some() && layout.is_recoded && sink.makes_file() {
            // Without the mark, the spreadsheet that saved the input would take UTF-8 for its own code page.
            header.extend_from_slice("\u{feff}".as_bytes());
        }
        writer.header(&mut header, layout);
        sink.write(&header)?;
        Ok(writer)
    }

    fn threads(&self) -> usize {
        self.options
            .threads
            .map_or_else(|| thread::available_parallelism().map_or(1, usize::from), usize::from)
    }
}
