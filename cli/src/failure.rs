//! How a command ends.

use std::io::{self, Write};
use std::process::ExitCode;

/// Status 0, or 1 if a row failed or a formula differs.
pub type Outcome = Result<ExitCode, Failure>;

/// What stops a command as a whole.
#[derive(Debug)]
pub enum Failure {
    /// A bad argument or file, as it is printed; the status is 2.
    Refused(String),
    /// The reader of the output has gone, as `head` does; the command ends quietly.
    PipeClosed,
}

impl Failure {
    pub fn new(cause: impl std::fmt::Display) -> Self {
        Self::Refused(format!("error: {cause}"))
    }

    /// Prints the message, and returns the exit status.
    pub fn report(self) -> u8 {
        match self {
            Self::Refused(message) => {
                tell(message);
                2
            }
            Self::PipeClosed => 0,
        }
    }
}

impl From<boaga_codegen::Error> for Failure {
    fn from(error: boaga_codegen::Error) -> Self {
        Self::Refused(error.to_string())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe { Self::PipeClosed } else { Self::new(error) }
    }
}

/// Writes `text` to standard output; unlike `print!`, it does not panic on a closed pipe.
pub fn print(text: &str) -> Outcome {
    let mut out = io::stdout().lock();
    out.write_all(text.as_bytes())?;
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

/// Writes a line to standard error; unlike `eprintln!`, it does not panic if that is closed.
pub fn tell(text: impl std::fmt::Display) {
    // There is nowhere left to report a failure to write to standard error.
    let _ = writeln!(io::stderr(), "{text}");
}
