//! Where the bytes of the rows come from: a file, standard input, or the command line.

use std::fs::File;
use std::io::{self, Cursor, IsTerminal, Read};
use std::mem;

use super::options::Options;
use crate::failure::Failure;

pub struct Input {
    pub bytes: Box<dyn Read + Send>,
    /// What a message calls it.
    pub name: String,
    /// `None` for a pipe or a terminal.
    pub(super) length: Option<u64>,
    pub(super) is_typed: bool,
}

impl Input {
    /// Opens what the options name, or else standard input.
    pub fn open(options: &Options) -> Result<Self, Failure> {
        if let Some(text) = &options.input_string {
            let text = text.replace(options.line_separator.unwrap_or(';'), "\n");
            return Ok(Self::new("--input-string", Some(text.len() as u64), Cursor::new(text)));
        }
        let length = |file: &File| file.metadata().ok().filter(|data| data.is_file()).map(|data| data.len());
        let Some(path) = options.input_path() else {
            let length = same_file::Handle::stdin().ok().and_then(|handle| length(handle.as_file()));
            let is_typed = io::stdin().is_terminal();
            return Ok(Self { is_typed, ..Self::new("standard input", length, io::stdin()) });
        };
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
        Ok(Self::new(&name, length(&file), file))
    }

    pub(super) fn new(name: &str, length: Option<u64>, bytes: impl Read + Send + 'static) -> Self {
        Self { bytes: Box::new(bytes), name: name.into(), length, is_typed: false }
    }

    /// The first byte that is neither white space nor a byte-order mark of UTF-8. It is still to be read.
    pub fn first_symbol(&mut self) -> Result<Option<u8>, Failure> {
        const FURTHEST: usize = 1 << 16;
        let (mut start, mut buffer) = (Vec::new(), [0; 4096]);
        let symbol = loop {
            let count = self.bytes.read(&mut buffer).map_err(|error| unreadable(&self.name, &error))?;
            start.extend_from_slice(&buffer[..count]);
            let is_symbol = |byte: &u8| !byte.is_ascii_whitespace() && !"\u{feff}".as_bytes().contains(byte);
            let symbol = buffer[..count].iter().copied().find(is_symbol);
            if symbol.is_some() || count == 0 || start.len() > FURTHEST {
                break symbol;
            }
        };
        let rest = mem::replace(&mut self.bytes, Box::new(io::empty()));
        self.bytes = Box::new(Replay { start: Cursor::new(start), rest, is_file: self.length.is_some() });
        Ok(symbol)
    }
}

/// Bytes that were looked at, and then the rest.
struct Replay {
    start: Cursor<Vec<u8>>,
    rest: Box<dyn Read + Send>,
    is_file: bool,
}

impl Read for Replay {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.start.read(buffer)? {
            0 => self.rest.read(buffer),
            // The layout is judged from the first read, so that is filled, unless it could mean waiting.
            count if self.is_file => Ok(count + self.rest.read(&mut buffer[count..])?),
            count => Ok(count),
        }
    }
}

pub(super) fn unreadable(name: &str, error: &io::Error) -> Failure {
    Failure::new(format_args!("cannot read {name}: {error}"))
}
