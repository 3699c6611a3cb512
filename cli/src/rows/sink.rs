//! Takes the answers in order: writes them, reports on standard error, and gives the exit status.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use super::output_file::OutputFile;
use super::source::Block;
use super::writer::error_line;
use crate::failure::Outcome;

/// So many bad rows are listed on standard error when the output that shows them is discarded.
const LISTED_ERRORS: u64 = 20;
const FIRST_PROGRESS: Duration = Duration::from_secs(1);
const NEXT_PROGRESS: Duration = Duration::from_millis(200);

/// The answers to a block.
#[derive(Default)]
pub struct Answers {
    pub text: Vec<u8>,
    pub rows: u64,
    /// The line and the cause of each row that failed.
    pub errors: Vec<(u64, String)>,
    progress: Option<f64>,
    guessed: bool,
}

impl Answers {
    pub fn to(block: &Block) -> Self {
        let text = Vec::with_capacity(block.text.len() + 64);
        Self { text, progress: block.progress, guessed: block.guessed, ..Self::default() }
    }
}

pub struct Sink {
    output: OutputFile,
    messages: Box<dyn Write + Send>,
    /// Whether bad rows are reported on standard error even if the output is not discarded.
    pub lists_errors: bool,
    /// What is written between the answers to two blocks.
    pub between: &'static str,
    has_answers: bool,
    rows: u64,
    failed: u64,
    has_warned_of_encoding: bool,
    /// When progress is next shown, if at all.
    progress_due: Option<Instant>,
    progress_width: usize,
}

impl Sink {
    pub fn new(output: OutputFile, messages: Box<dyn Write + Send>, shows_progress: bool) -> Self {
        Self {
            output,
            messages,
            lists_errors: false,
            between: "",
            has_answers: false,
            rows: 0,
            failed: 0,
            has_warned_of_encoding: false,
            progress_due: shows_progress.then(|| Instant::now() + FIRST_PROGRESS),
            progress_width: 0,
        }
    }

    /// Writes text that answers no row, such as a header.
    pub fn write(&mut self, text: &[u8]) -> io::Result<()> {
        self.output.write_all(text)?;
        self.output.flush()
    }

    pub fn accept(&mut self, answers: Answers) -> io::Result<()> {
        if !answers.text.is_empty() {
            if self.has_answers {
                self.output.write_all(self.between.as_bytes())?;
            }
            self.has_answers = true;
            self.write(&answers.text)?;
        }
        if answers.guessed && !self.has_warned_of_encoding {
            self.has_warned_of_encoding = true;
            self.say("warning: the input is not UTF-8 and is read as Windows-1252; if names look wrong, give --encoding");
        }
        for (line, cause) in answers.errors {
            self.failed += 1;
            if self.lists_errors || (self.output.replaces().is_some() && self.failed <= LISTED_ERRORS) {
                self.say(error_line(line, cause));
            }
        }
        self.rows += answers.rows;
        self.show_progress(answers.progress);
        Ok(())
    }

    /// Writes a line on standard error.
    pub fn say(&mut self, message: impl Display) {
        self.set_progress_line("");
        // There is nowhere left to report a failure to write to standard error.
        let _ = writeln!(self.messages, "{message}");
    }

    /// Keeps the output if no row failed, and gives the status.
    pub fn finish(mut self) -> Outcome {
        self.set_progress_line("");
        if self.failed == 0 {
            self.output.commit()?;
            return Ok(ExitCode::SUCCESS);
        }
        if let Some(path) = self.output.replaces() {
            let (failed, rows, path) = (self.failed, self.rows, path.display());
            let message = format!("error: {failed} of {rows} rows failed, so {path} was not written");
            self.say(message);
        }
        Ok(ExitCode::FAILURE)
    }

    fn show_progress(&mut self, share: Option<f64>) {
        if self.progress_due.is_some_and(|due| Instant::now() >= due) {
            self.progress_due = Some(Instant::now() + NEXT_PROGRESS);
            let percent = share.map(|share| format!(", {:.0}%", 100.0 * share.min(1.0)));
            self.set_progress_line(&format!("{} rows{}", self.rows, percent.unwrap_or_default()));
        }
    }

    pub fn set_progress_line(&mut self, text: &str) {
        let width = std::mem::replace(&mut self.progress_width, text.len());
        if width + text.len() > 0 {
            let _ = write!(self.messages, "{text:width$}\r");
        }
    }
}
