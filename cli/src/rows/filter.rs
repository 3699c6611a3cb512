//! A line filter: its columns, and how its two ends are opened.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::column::Column;
use super::input::Input;
use super::layout::Layout;
use super::opening::{Found, Opening};
use super::options::{Options, Precision};
use super::output_file::OutputFile;
use super::sink::{Answers, Sink};
use super::source::Source;
use super::writer::{Writer, error_line};
use crate::failure::Failure;

/// A command that reads rows of any number of columns. [`Filter`](super::Filter) is the same with arrays.
pub struct WideFilter<'a> {
    pub(super) options: &'a Options,
    pub(super) columns: Vec<Column>,
    precision: Precision,
    also_read: Option<&'a Path>,
    input: Option<Input>,
    /// What stands between the answers to two rows, where the output is not a table.
    pub(super) between: &'static str,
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
    /// Whether a bad row has been reported, and no empty row has come since.
    pub follows_bad_row: bool,
}

impl<'a> WideFilter<'a> {
    pub fn new(options: &'a Options, columns: impl Into<Vec<Column>>) -> Self {
        let (columns, precision) = (columns.into(), Precision::default());
        Self { options, columns, precision, also_read: None, input: None, between: "" }
    }

    pub fn precision(self, precision: Precision) -> Self {
        Self { precision, ..self }
    }

    /// Names another file that the command reads, such as a surface, so that `-o` never replaces it.
    pub fn protecting(self, path: &'a Path) -> Self {
        Self { also_read: Some(path), ..self }
    }

    /// Reads an input that the command has opened already, to look at its first bytes.
    pub fn reading(self, input: Input) -> Self {
        Self { input: Some(input), ..self }
    }

    /// Opens both ends, and reads up to the first good row, which must have `required` columns.
    pub(super) fn open(&mut self, required: usize, on_error: OnError) -> Result<Stream, Failure> {
        let mut opening = Opening::new(&self.columns, required, self.options)?;
        let input = self.input.take().map_or_else(|| Input::open(self.options), Ok)?;
        let mut sink = self.sink(&input, on_error)?;
        let mut source = Source::new(input, self.options.encoding)?;
        let layout = loop {
            let (line, cause) = match opening.advance(&mut source)? {
                Found::Layout(layout) => break Some(*layout),
                Found::BadRow(line, cause) => (line, cause),
            };
            let mut answers = Answers::default();
            if on_error != OnError::ShowAside {
                answers.text = (error_line(line, &cause) + "\n").into_bytes();
            }
            (answers.rows, answers.errors) = (1, vec![(line, cause)]);
            sink.accept(answers)?;
            if on_error == OnError::Stop {
                break None;
            }
        };
        layout
            .iter()
            .flat_map(|layout| &layout.notes)
            .for_each(|note| sink.say(format_args!("note: {note}")));
        Ok(Stream { source, sink, layout, follows_bad_row: opening.follows_bad_row })
    }

    fn sink(&self, input: &Input, on_error: OnError) -> Result<Sink, Failure> {
        let inputs = Vec::from_iter(self.options.input_path().into_iter().chain(self.also_read));
        let output = OutputFile::create(self.options.output.as_deref(), &inputs)?;
        let is_watched = output.replaces().is_none() && io::stdout().is_terminal();
        let shows_progress = io::stderr().is_terminal() && !is_watched && !input.is_typed;
        let mut sink = Sink::new(output, shows_progress);
        sink.lists_errors = on_error == OnError::ShowAside || (on_error == OnError::Stop && !is_watched);
        Ok(sink)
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
        sink.between = if layout.header.is_none() { self.between } else { "" };
        Ok(writer)
    }
}
