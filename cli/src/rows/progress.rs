//! The count of rows that a long run shows on a terminal.

use std::io::{self, Write};
use std::time::{Duration, Instant};

/// A run that is over sooner shows nothing.
const FIRST: Duration = Duration::from_millis(500);
const NEXT: Duration = Duration::from_millis(200);

/// A line on standard error that overwrites itself, and is wiped however the command ends.
pub struct Progress {
    due: Instant,
    width: usize,
}

impl Progress {
    pub fn new() -> Self {
        Self { due: Instant::now() + FIRST, width: 0 }
    }

    /// `share` is the part of the input that has been read, if that is known.
    pub fn update(&mut self, rows: u64, share: Option<f64>) {
        if Instant::now() >= self.due {
            self.due = Instant::now() + NEXT;
            let percent = share.map(|share| format!(", {:.0}%", 100.0 * share.min(1.0)));
            self.show(&format!("{rows} rows{}", percent.unwrap_or_default()));
        }
    }

    pub fn wipe(&mut self) {
        self.show("");
    }

    fn show(&mut self, text: &str) {
        let width = std::mem::replace(&mut self.width, text.len());
        if width + text.len() > 0 {
            // There is nowhere left to report a failure to write to standard error.
            let _ = io::stderr().write_all(format!("{text:width$}\r").as_bytes());
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.wipe();
    }
}
