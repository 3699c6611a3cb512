//! A line as fields.

/// What separates the fields of a row.
#[derive(clap::ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    /// Any run of spaces and tabs
    #[value(alias = " ")]
    Space,
    #[value(alias = "\t", alias = "\\t")]
    Tab,
    #[value(alias = ";")]
    Semicolon,
    #[value(alias = ",")]
    Comma,
    #[value(alias = "|")]
    Bar,
}

impl Separator {
    pub const ALL: [Self; 5] = [Self::Space, Self::Tab, Self::Semicolon, Self::Comma, Self::Bar];

    pub fn byte(self) -> u8 {
        b" \t;,|"[self as usize]
    }
}

const DELIMITERS: &[u8] = b"\t;,|";

/// White space, and the invisible characters that come with pasted text and joined files.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{1a}')
}

/// Whether a line has no field with anything in it, as a spreadsheet saves an empty row.
pub fn is_empty_row(line: &str) -> bool {
    line.chars().all(|c| is_blank(c) || matches!(c, ';' | ',' | '|' | '"'))
}

/// The text of a comment line. A spreadsheet's `#N/A` or `#REF!` is a value, and so is a column named `#`.
pub fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start_matches(is_blank);
    // A spreadsheet quotes a comment that contains its separator.
    let is_alone = |rest: &&str| closing_quote(rest.as_bytes()).is_none_or(|end| is_empty_row(&rest[end..]));
    let text = line.strip_prefix('#').or_else(|| line.strip_prefix("\"# ").filter(is_alone))?;
    let word = text.split(|c: char| is_blank(c) || matches!(c, ';' | ',' | '|')).next().unwrap_or(text);
    let is_error = ["N/A", "N/D", "NV", "NA"].contains(&word)
        || (word.ends_with(['!', '?']) && word.len() > 1 && !word.contains(char::is_lowercase));
    (!is_error && !text.starts_with([';', ',', '|'])).then_some(text)
}

/// Whether a line that is not a row is more likely a remark than a bad row: it has one number at most.
pub fn is_prose(line: &str) -> bool {
    let words = line.split([' ', '\t', ';', ',', '|']);
    line.starts_with(char::is_alphabetic)
        && words.filter(|word| word.contains(|c: char| c.is_ascii_digit())).count() <= 1
}

/// A list of strings in one allocation, which is used again for each row.
#[derive(Default)]
pub struct Fields {
    text: String,
    ends: Vec<usize>,
}

impl Fields {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The field at `index`; those past the end are empty.
    pub fn get(&self, index: usize) -> &str {
        let Some(&end) = self.ends.get(index) else { return "" };
        &self.text[index.checked_sub(1).map_or(0, |before| self.ends[before])..end]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    pub fn push(&mut self, field: &str) {
        self.text.push_str(field);
        self.ends.push(self.text.len());
    }

    /// Adds a word to the last field, after a space.
    pub fn extend_last(&mut self, word: &str) {
        self.ends.pop();
        self.text.push(' ');
        self.push(word);
    }

    pub fn truncate(&mut self, length: usize) {
        self.ends.truncate(length);
        self.text.truncate(self.ends.last().copied().unwrap_or(0));
    }
}

/// Splits lines into trimmed fields.
pub struct Splitter {
    pub fields: Fields,
    /// Reads one quoted field at a time: runs of spaces, and spaces before a quote, are no part of CSV.
    csv: csv_core::Reader,
    unquoted: Vec<u8>,
}

impl Splitter {
    pub fn new() -> Self {
        Self { fields: Fields::default(), csv: csv_core::Reader::new(), unquoted: Vec::new() }
    }

    /// Fills `fields`, and returns whether every quote was closed.
    pub fn split(&mut self, mut line: &str, separator: Separator) -> bool {
        self.fields.truncate(0);
        let delimiter = char::from(separator.byte());
        let by_spaces = separator == Separator::Space;
        loop {
            line = line.trim_start_matches(|c| is_blank(c) && (by_spaces || c != delimiter));
            if by_spaces && line.is_empty() {
                return true;
            }
            let quoted = match line.strip_prefix('"').map(|rest| closing_quote(rest.as_bytes())) {
                None => 0,
                Some(None) => return false,
                Some(Some(length)) => length + 2,
            };
            let end = if by_spaces { line[quoted..].find(is_blank) } else { line[quoted..].find(delimiter) };
            let (field, rest) = line.split_at(end.map_or(line.len(), |end| quoted + end));
            if quoted == 0 {
                self.fields.push(field.trim_end_matches(is_blank));
            } else {
                self.push_quoted(field);
            }
            if rest.is_empty() {
                return true;
            }
            line = &rest[usize::from(!by_spaces)..];
        }
    }

    fn push_quoted(&mut self, field: &str) {
        self.csv.reset();
        self.unquoted.resize(field.len(), 0);
        let (_, read, written) = self.csv.read_field(field.as_bytes(), &mut self.unquoted);
        // The parser stops early at a comma after the closing quote; such a field is kept as it is.
        let text = str::from_utf8(&self.unquoted[..written]).ok().filter(|_| read == field.len());
        self.fields.push(text.unwrap_or(field).trim_matches(is_blank));
    }
}

/// The position of the first quote that is not doubled.
fn closing_quote(text: &[u8]) -> Option<usize> {
    let mut at = 0;
    loop {
        at += memchr::memchr(b'"', &text[at..])?;
        if text.get(at + 1) != Some(&b'"') {
            return Some(at);
        }
        at += 2;
    }
}

/// How the quotes of a record end.
pub enum Quotes {
    /// The record has this length, with its last `\n`.
    Closed(usize),
    /// More lines may close a quote.
    Open,
    /// A quote is a slip of the hand.
    Stray,
}

/// Finds the end of the record that starts `text`, whatever its separator. A quote opens a field only at
/// the field's start: elsewhere it stands for arc seconds.
pub fn record_length(text: &str, limit: usize) -> Quotes {
    let bytes = &text.as_bytes()[..text.len().min(limit)];
    let unfinished = if text.len() < limit { Quotes::Open } else { Quotes::Stray };
    let ends_field = |byte: &u8| *byte == b'\n' || DELIMITERS.contains(byte);
    let mut at = 0;
    while let Some(found) = memchr::memchr2(b'"', b'\n', &bytes[at..]) {
        at += found + 1;
        if bytes[at - 1] == b'\n' {
            return Quotes::Closed(at);
        }
        if bytes[0] != b'#' && bytes[..at - 1].iter().rfind(|&&byte| byte != b' ').is_none_or(ends_field) {
            let Some(length) = closing_quote(&bytes[at..]) else { return unfinished };
            if bytes[at..at + length].contains(&b'\n') && !bytes.get(at + length + 1).is_some_and(ends_field)
            {
                return Quotes::Stray;
            }
            at += length + 1;
        }
    }
    unfinished
}
