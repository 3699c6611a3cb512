//! Bytes in any encoding, with any line ending, become whole lines of UTF-8 that end in `\n`.

use std::io::{self, Read};
use std::mem;

use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The longest line that is read, in bytes.
pub const LONGEST_LINE: usize = 1 << 16;
const CHUNK: usize = 1 << 18;

/// What Windows-1252 has for numbers and angles. Any other of its characters may be a wrong guess.
const IN_NUMBERS: &str = "°º´‘’“”–\u{a0}";

/// The signatures of files that are given by mistake.
const NOT_TEXT: [(&[u8], &str); 5] = [
    (b"PK\x03\x04", "this is a workbook or a zip archive; save the sheet as CSV"),
    (b"\xd0\xcf\x11\xe0", "this is a workbook; save the sheet as CSV"),
    (b"\x1f\x8b", "this is compressed with gzip; unpack it first"),
    (b"\xff\xfe\0\0", "this is UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "this is UTF-32; save it as UTF-8"),
];

/// Whole lines.
#[derive(Default)]
pub struct Chunk {
    pub text: String,
    /// The number of bytes of input read so far.
    pub position: u64,
    /// Whether characters were read as Windows-1252 for want of better knowledge.
    pub guessed: bool,
    /// Whether the input had a byte-order mark, or is not UTF-8.
    pub is_recoded: bool,
}

pub struct Lines {
    input: Box<dyn Read + Send>,
    stated: Option<&'static Encoding>,
    /// `None` for UTF-8, in which a line that is not valid falls back on Windows-1252.
    decoder: Option<Decoder>,
    buffer: Vec<u8>,
    unfinished: Vec<u8>,
    position: u64,
    is_marked: bool,
    after_return: bool,
    in_overlong_line: bool,
    ended: bool,
}

impl Lines {
    pub fn new(input: Box<dyn Read + Send>, stated: Option<&'static Encoding>) -> Self {
        Self {
            input,
            stated,
            decoder: None,
            buffer: vec![0; CHUNK],
            unfinished: Vec::new(),
            position: 0,
            is_marked: false,
            after_return: false,
            in_overlong_line: false,
            ended: false,
        }
    }

    /// The next lines, as soon as there is one.
    pub fn next_chunk(&mut self) -> io::Result<Option<Chunk>> {
        while !self.ended {
            let mut bytes = mem::take(&mut self.unfinished);
            let old = bytes.len();
            self.append_input(&mut bytes)?;
            self.unify_line_ends(&mut bytes, old);
            self.hold_unfinished_line(&mut bytes, old);
            if !bytes.is_empty() {
                let chunk = into_text(bytes);
                let is_recoded = chunk.is_recoded || self.is_marked || self.decoder.is_some();
                return Ok(Some(Chunk { position: self.position, is_recoded, ..chunk }));
            }
        }
        Ok(None)
    }

    fn append_input(&mut self, bytes: &mut Vec<u8>) -> io::Result<()> {
        let mut end = self.read(0)?;
        let start = if self.position == 0 { self.choose_decoder(&mut end)? } else { 0 };
        self.position += end as u64;
        let fresh = &self.buffer[start..end];
        match &mut self.decoder {
            None => bytes.extend_from_slice(fresh),
            Some(decoder) => {
                let old = bytes.len();
                bytes.resize(old + decoder.max_utf8_buffer_length(fresh.len()).unwrap_or(4 * CHUNK), 0);
                let (_, _, written, _) = decoder.decode_to_utf8(fresh, &mut bytes[old..], self.ended);
                bytes.truncate(old + written);
            }
        }
        Ok(())
    }

    fn read(&mut self, start: usize) -> io::Result<usize> {
        loop {
            match self.input.read(&mut self.buffer[start..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => return result.inspect(|&count| self.ended = count == 0),
            }
        }
    }

    /// Looks at the first bytes, and returns the length of their byte-order mark.
    fn choose_decoder(&mut self, end: &mut usize) -> io::Result<usize> {
        while *end < 4 && !self.ended && !self.buffer[..*end].ends_with(b"\n") {
            *end += self.read(*end)?;
        }
        let first = &self.buffer[..*end];
        if let Some((_, advice)) = NOT_TEXT.iter().find(|(signature, _)| first.starts_with(signature)) {
            return Err(io::Error::other(*advice));
        }
        let unmarked = match first {
            [1..=255, 0, _, 0, ..] => Some(UTF_16LE),
            [0, 1..=255, 0, ..] => Some(UTF_16BE),
            _ => None,
        };
        let (encoding, mark) = match Encoding::for_bom(first) {
            Some((encoding, mark)) => (Some(encoding), mark),
            None => (self.stated.or(unmarked), 0),
        };
        let encoding = encoding.filter(|&encoding| encoding != UTF_8 || self.stated == Some(UTF_8));
        self.decoder = encoding.map(Encoding::new_decoder_without_bom_handling);
        self.is_marked = mark > 0;
        Ok(mark)
    }

    /// Turns `\r\n` and `\r` into `\n`, from `start` on.
    fn unify_line_ends(&mut self, bytes: &mut Vec<u8>, start: usize) {
        if !self.after_return && memchr::memchr(b'\r', &bytes[start..]).is_none() {
            return;
        }
        let (mut from, mut to) = (start, start);
        while from < bytes.len() {
            from += usize::from(self.after_return && bytes[from] == b'\n');
            let found = memchr::memchr(b'\r', &bytes[from..]);
            let length = found.map_or(bytes.len() - from, |at| at + 1);
            bytes.copy_within(from..from + length, to);
            (from, to) = (from + length, to + length);
            self.after_return = found.is_some();
            if self.after_return {
                bytes[to - 1] = b'\n';
            }
        }
        bytes.truncate(to);
    }

    /// Leaves only whole lines in `bytes`, which have no line end before `old`.
    fn hold_unfinished_line(&mut self, bytes: &mut Vec<u8>, old: usize) {
        if self.in_overlong_line {
            let end = memchr::memchr(b'\n', bytes);
            self.in_overlong_line = end.is_none();
            bytes.drain(..end.map_or(bytes.len(), |end| end + 1));
        }
        let whole = memchr::memrchr(b'\n', &bytes[old..]).map_or(0, |end| old + end + 1);
        if bytes.len() - whole > LONGEST_LINE {
            // A stand-in that is just too long gets the line refused now, and the rest is dropped unread.
            bytes.truncate(whole);
            bytes.resize(whole + LONGEST_LINE + 1, b'?');
            bytes.push(b'\n');
            self.in_overlong_line = true;
        } else if self.ended && whole < bytes.len() {
            bytes.push(b'\n');
        } else if whole == 0 {
            self.unfinished = mem::take(bytes);
        } else {
            self.unfinished = bytes.split_off(whole);
        }
    }
}

/// Each line is judged alone, so that the result does not depend on how the input was cut into chunks.
fn into_text(bytes: Vec<u8>) -> Chunk {
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => return Chunk { text, ..Chunk::default() },
        Err(error) => error.into_bytes(),
    };
    let (mut text, mut guessed) = (String::with_capacity(bytes.len()), false);
    for line in bytes.split_inclusive(|&byte| byte == b'\n') {
        match str::from_utf8(line) {
            Ok(line) => text.push_str(line),
            Err(_) => {
                let line = WINDOWS_1252.decode_without_bom_handling(line).0;
                guessed |= line.chars().any(|c| !c.is_ascii() && !IN_NUMBERS.contains(c));
                text.push_str(&line);
            }
        }
    }
    Chunk { text, guessed, is_recoded: true, position: 0 }
}
