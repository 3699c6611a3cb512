//! A file's text, and places in it.

use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use crate::error::{Error, Place};
use crate::limits;

/// Byte offsets in a [`Source`].
pub type Span = std::ops::Range<usize>;

/// A file's name and text, with line ends as `\n`.
#[derive(Clone, Debug)]
pub struct Source {
    name: Arc<str>,
    text: Arc<str>,
}

impl Source {
    pub fn new(name: &str, text: &str) -> Result<Self, Error> {
        check_size(name, text.len())?;
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        Ok(Self { name: name.into(), text: text.into() })
    }

    /// Reads UTF-8 or UTF-16, with or without a byte-order mark.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let name = path.display().to_string();
        let mut bytes = Vec::new();
        std::fs::File::open(path)
            .and_then(|file| file.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(|cause| Error::io("read", path, &cause))?;
        check_size(&name, bytes.len())?;
        let utf16 = |unit: fn([u8; 2]) -> u16| {
            let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
            String::from_utf16_lossy(&units)
        };
        let text = match bytes[..] {
            [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(u16::from_be_bytes),
            // A byte of another encoding is harmless in a comment, and is reported anywhere else.
            _ => String::from_utf8_lossy(&bytes).into_owned(),
        };
        Self::new(&name, &text)
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// All of the text, as one string of the file.
    pub fn whole(&self) -> Text {
        Text::new(&self.text, 0..self.text.len(), self)
    }

    /// An error that underlines `span`, with `hint` beside it.
    pub fn error(&self, span: Span, message: impl Into<String>, hint: impl Into<String>) -> Error {
        let inside = |at: usize| (0..=at.min(self.text.len())).rfind(|&i| self.text.is_char_boundary(i));
        let span = inside(span.start).unwrap_or(0)..inside(span.end).unwrap_or(0);
        let hint = if self.text[span.start..].starts_with('\u{fffd}') {
            "this is not UTF-8; save the file as UTF-8".into()
        } else {
            hint.into()
        };
        Error::at(message, Place { file: self.name.to_string(), text: self.text.clone(), span, hint })
    }
}

fn check_size(name: &str, bytes: usize) -> Result<(), Error> {
    if bytes > limits::FILE_BYTES {
        return Err(Error::new(format!("{name} is over the limit of {} KiB", limits::FILE_BYTES / 1024)));
    }
    Ok(())
}

/// A string from a file, which knows where it stands.
#[derive(Clone, Debug)]
pub struct Text {
    pub value: String,
    pub span: Span,
    /// Where `value` begins in the file; unknown if it was written with escapes.
    start: Option<usize>,
}

impl Text {
    pub(super) fn new(value: &str, span: Span, source: &Source) -> Self {
        let start = source.text[span.clone()].find(value).map(|offset| span.start + offset);
        Self { value: value.into(), span, start }
    }

    /// The parts between any of the `marks`, and the marks found. Of two that match, the first counts.
    pub fn split(&self, marks: &[&'static str]) -> (Vec<Text>, Vec<&'static str>) {
        let (mut parts, mut found, mut start) = (Vec::new(), Vec::new(), 0);
        for (at, _) in self.value.char_indices() {
            if let Some(mark) = marks.iter().find(|mark| at >= start && self.value[at..].starts_with(**mark))
            {
                parts.push(self.part(start..at));
                found.push(*mark);
                start = at + mark.len();
            }
        }
        parts.push(self.part(start..self.value.len()));
        (parts, found)
    }

    fn part(&self, range: Span) -> Text {
        let start = self.start.map(|start| start + range.start);
        Self { value: self.value[range.clone()].into(), span: self.place_of(range), start }
    }

    /// The place in the file of a part of `value`.
    pub fn place_of(&self, part: Span) -> Span {
        self.start.map_or(self.span.clone(), |start| start + part.start..start + part.end)
    }
}
