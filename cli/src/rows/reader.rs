//! A line as a row of numbers.

use super::angle;
use super::column::{self, Column};
use super::decode::LONGEST_LINE;
use super::fields::{self, Fields, Separator, Splitter};
use super::layout::Layout;
use super::number::Notation;
use super::plain;
use super::shown::Shown;

/// What a line turned out to be.
pub enum Line {
    Row,
    /// A row with the required columns only; the others are NaN.
    ShortRow,
    /// A comment, an empty row, or the header again.
    Skipped,
    Bad(String),
}

pub struct Reader {
    splitter: Splitter,
}

impl Reader {
    pub fn new() -> Self {
        Self { splitter: Splitter::new() }
    }

    /// Fills `values`, and appends the other fields of a good row to `carried`.
    pub fn read(&mut self, line: &str, layout: &Layout, values: &mut [f64], carried: &mut Fields) -> Line {
        let before = carried.len();
        if plain::read(line, layout, values, carried).is_some() {
            return Line::Row;
        }
        carried.truncate(before);
        let outcome = self.read_any(line, layout, values, carried);
        if matches!(outcome, Line::Bad(_)) && layout.may_change_separator && line.len() <= LONGEST_LINE {
            // `45,5` or `1,234.5` may be one number, in a row that lacks another.
            let has_commas = line.contains(", ") || line.matches('.').count() > 1;
            for separator in Separator::ALL.into_iter().filter(|&it| it != Separator::Comma || has_commas) {
                if self.splitter.split(line, separator) {
                    self.drop_trailing_fields(layout);
                    if let Ok(shape) = self.read_fields(layout, values) {
                        return shape;
                    }
                }
            }
        }
        outcome
    }

    /// As [`Self::read`], with no short cut for plain numbers, and with the layout's separator alone.
    pub fn read_any(
        &mut self,
        line: &str,
        layout: &Layout,
        values: &mut [f64],
        carried: &mut Fields,
    ) -> Line {
        if line.len() > LONGEST_LINE {
            return Line::Bad(format!("the line is longer than {LONGEST_LINE} bytes"));
        }
        // Where the first column holds names, `#12` is one.
        let is_name =
            |text: &str| layout.slots[0].is_none() && text.starts_with(|c: char| c.is_ascii_digit());
        if fields::is_empty_row(line) || fields::comment(line).is_some_and(|text| !is_name(text)) {
            return Line::Skipped;
        }
        let lacks_tabs = layout.separator == Separator::Tab && !line.contains('\t');
        if !self.splitter.split(line, if lacks_tabs { Separator::Space } else { layout.separator }) {
            return Line::Bad("a quote is not closed".into());
        }
        self.drop_trailing_fields(layout);
        if layout.separator == Separator::Space && self.splitter.fields.len() > layout.slots.len() {
            self.splitter.fields = angle::rejoined(&self.splitter.fields);
        }
        let fields = &self.splitter.fields;
        if layout.header.as_ref().is_some_and(|names| fields.iter().eq(names)) {
            return Line::Skipped;
        }
        let outcome = self.read_fields(layout, values).unwrap_or_else(Line::Bad);
        if !matches!(outcome, Line::Bad(_)) {
            layout.carried().for_each(|at| carried.push(fields.get(at)));
        }
        outcome
    }

    /// Drops a comment and empty fields after the last column.
    fn drop_trailing_fields(&mut self, layout: &Layout) {
        let fields = &mut self.splitter.fields;
        let is_comment = |&at: &usize| {
            (at >= layout.slots.len() && fields.get(at).starts_with('#'))
                || (fields.get(at) == "#" && layout.slots[at].is_some())
        };
        let mut length = (0..fields.len()).find(is_comment).unwrap_or(fields.len());
        while length > layout.slots.len() && fields.get(length - 1).is_empty() {
            length -= 1;
        }
        fields.truncate(length);
    }

    /// The file's notation, with what the last row read by [`Self::read_any`] shows of it.
    pub fn notation(&self, layout: &Layout) -> Notation {
        let mut notation = layout.notation;
        for (at, column) in layout.filled() {
            notation.observe(self.splitter.fields.get(at), layout.columns[column].kind.is_degrees());
        }
        notation
    }

    fn read_fields(&self, layout: &Layout, values: &mut [f64]) -> Result<Line, String> {
        let fields = &self.splitter.fields;
        let is_short = layout.required < values.len()
            && layout.filled().all(|(at, column)| fields.get(at).is_empty() == (column >= layout.required));
        // Between spaces an empty field cannot be seen, so the fields after it would be misread.
        let may_be_missing = |at: usize| match layout.slots[at] {
            Some(_) => is_short,
            None => layout.separator != Separator::Space || is_short,
        };
        if fields.len() > layout.slots.len() || !(fields.len()..layout.slots.len()).all(may_be_missing) {
            return Err(self.miscount(layout));
        }
        let notation = self.notation(layout);
        values.fill(f64::NAN);
        for (at, column) in layout.filled().filter(|&(_, column)| !is_short || column < layout.required) {
            let (Column { name, kind, .. }, field) = (&layout.columns[column], fields.get(at));
            values[column] = kind.read(field, notation).map_err(|fault| match field {
                "" => format!("{name} is empty"),
                _ => format!("{name} {} {fault}{}", Shown(field), self.header_hint(layout)),
            })?;
        }
        Ok(if is_short { Line::ShortRow } else { Line::Row })
    }

    fn miscount(&self, layout: &Layout) -> String {
        let (found, expected) = (self.splitter.fields.len(), layout.slots.len());
        let what = match layout.header {
            Some(_) => "as in the header".into(),
            None if expected > layout.columns.len() => "as in the first row".into(),
            None => {
                format!("({})", column::names(layout.filled().map(|(_, column)| &layout.columns[column])))
            }
        };
        let advice = match layout.separator {
            _ if found < expected || !self.header_hint(layout).is_empty() => self.header_hint(layout),
            Separator::Comma if layout.header.is_some() || found > expected + 1 => {
                ": quote a field that has a comma, decimal or not, or give --separator"
            }
            Separator::Space if layout.header.is_some() => {
                ": quote a field that has a space, or give --separator"
            }
            _ if layout.header.is_none() => ": add a header or give --columns to carry the others through",
            _ => "",
        };
        format!("expected {expected} fields {what} but found {found}{advice}")
    }

    fn header_hint(&self, layout: &Layout) -> &'static str {
        let fields = &self.splitter.fields;
        let is_word = |field: &str| field.starts_with(char::is_alphabetic) && field.parse::<f64>().is_err();
        let may_be_header = layout.header.is_none() && fields.len() >= layout.columns.len();
        if may_be_header && fields.iter().all(is_word) {
            ": if this is a header then give --columns"
        } else {
            ""
        }
    }
}
