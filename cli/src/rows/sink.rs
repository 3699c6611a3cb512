//! Takes the answers in order: writes them, reports on standard error, and gives the exit status.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use super::output_file::OutputFile;
use super::progress::Progress;
use super::source::Block;
use super::writer::error_line;
use crate::failure::{Failure, Outcome, tell};

/// So many bad rows are listed on standard error when the output that shows them is discarded.
const LISTED_ERRORS: u64 = 20;

/// The answers to a block.
#[derive(Default)]
pub struct Answers {
    pub text: Vec<u8>,
    pub rows: u64,
    /// The line and the cause of each row that failed.
    pub errors: Vec<(u64, String)>,
    pub warnings: Vec<String>,
    /// The line at which the columns change, so that the command stops after these answers.
    pub change: Option<u64>,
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
    /// `None` unless somebody watches standard error and not the output.
    progress: Option<Progress>,
    /// Whether bad rows are reported on standard error even if the output is not discarded.
    pub lists_errors: bool,
    /// What is written between the answers to two blocks.
    pub between: &'static str,
    has_answers: bool,
    rows: u64,
    failed: u64,
    has_warned_of_encoding: bool,
}

impl Sink {
    pub fn new(output: OutputFile, shows_progress: bool) -> Self {
        Self {
            output,
            progress: shows_progress.then(Progress::new),
            lists_errors: false,
            between: "",
            has_answers: false,
            rows: 0,
            failed: 0,
            has_warned_of_encoding: false,
        }
    }

    /// Whether the output is a file that `-o` names.
    pub fn makes_file(&self) -> bool {
        self.output.replaces().is_some()
    }

    /// The number of rows so far, good or bad.
    pub fn rows(&self) -> u64 {
        self.rows
    }

    /// Writes text that answers no row, such as a header.
    pub fn write(&mut self, text: &[u8]) -> io::Result<()> {
        self.output.write_all(text)?;
        self.output.flush()
    }

    pub fn accept(&mut self, answers: Answers) -> Result<(), Failure> {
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
        answers.warnings.iter().for_each(|warning| self.say(warning));
        for (line, cause) in answers.errors {
            self.failed += 1;
            if self.lists_errors || (self.makes_file() && self.failed <= LISTED_ERRORS) {
                self.say(error_line(line, cause));
            }
        }
        self.rows += answers.rows;
        if let Some(progress) = &mut self.progress {
            progress.update(self.rows, answers.progress);
        }
        let Some(line) = answers.change else { return Ok(()) };
        Err(Failure::new(format_args!(
            "line {line}: the columns change their order, their units or their grid here: split the file at this line"
        )))
    }

    /// Writes a line on standard error.
    pub fn say(&mut self, message: impl Display) {
        self.progress.iter_mut().for_each(Progress::wipe);
        tell(message);
    }

    /// Keeps the output if no row failed, and gives the status.
    pub fn finish(mut self) -> Outcome {
        if self.failed == 0 {
            self.output.commit()?;
            return Ok(ExitCode::SUCCESS);
        }
        let count = format!("error: {} of {} rows failed", self.failed, self.rows);
        match self.output.replaces() {
            Some(path) => self.say(format!("{count}, so {} was not written", path.display())),
            None if self.progress.is_some() && !self.lists_errors => {
                self.say(format!("{count}; look for ERROR in the output"));
            }
            None => {}
        }
        Ok(ExitCode::FAILURE)
    }
}
