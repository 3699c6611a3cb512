//! A line as a row of numbers.

use boaga::text::Notation;

use super::decode::LONGEST_LINE;
use super::fields::{self, Fields, Separator, Splitter};
use super::layout::{Layout, Slot};
use super::{angles, complaint, header, midway, plain};

/// What a line turned out to be.
pub enum Line {
    Row,
    /// A row with the required columns only; the others are NaN.
    ShortRow,
    /// A comment, an empty row, or the header again.
    Skipped,
    Bad(String),
    /// A header or a comment after which the rows mean something else; see [`midway`].
    Change,
}

pub struct Reader {
    splitter: Splitter,
}

impl Reader {
    pub fn new() -> Self {
        Self { splitter: Splitter::new() }
    }

    /// The fields of the last line that [`Self::read_any`] has read.
    pub fn fields(&self) -> &Fields {
        &self.splitter.fields
    }

    /// Fills `values`, and appends the other fields of a good row to `carried`.
    pub fn read(&mut self, line: &str, layout: &Layout, values: &mut [f64], carried: &mut Fields) -> Line {
        let before = carried.len();
        let outcome = if plain::read(line, layout, values, carried).is_some() {
            Line::Row
        } else {
            carried.truncate(before);
            self.read_slowly(line, layout, values, carried)
        };
        if layout.watches.is_empty() || !matches!(outcome, Line::Row | Line::ShortRow) {
            return outcome;
        }
        let field = |at| carried.get(before + layout.carried().take_while(|&other| other < at).count());
        let Err(cause) = header::check_watches(layout, values, field) else { return outcome };
        carried.truncate(before);
        Line::Bad(cause)
    }

    fn read_slowly(&mut self, line: &str, layout: &Layout, values: &mut [f64], carried: &mut Fields) -> Line {
        let outcome = self.read_any(line, layout, values, carried);
        let is_change = match outcome {
            // It is the same header again.
            Line::Skipped if self.fields().len() > 0 => false,
            Line::Skipped | Line::Bad(_) => {
                line.len() <= LONGEST_LINE && midway::changes_layout(line, self.fields(), layout)
            }
            _ => false,
        };
        if matches!(outcome, Line::Bad(_)) && layout.may_change_separator && line.len() <= LONGEST_LINE {
            // `45,5` or `1,234.5` may be one number, in a row that lacks another.
            let has_commas = line.contains(", ") || line.matches('.').count() > 1;
            for separator in Separator::ALL.into_iter().filter(|&it| it != Separator::Comma || has_commas) {
                if self.split(line, separator, layout)
                    && let Ok(shape) = self.read_fields(layout, values)
                {
                    return shape;
                }
            }
        }
        if is_change { Line::Change } else { outcome }
    }

    /// As [`Self::read`], with no short cut for plain numbers, no other separator, no watch and no change.
    pub fn read_any(
        &mut self,
        line: &str,
        layout: &Layout,
        values: &mut [f64],
        carried: &mut Fields,
    ) -> Line {
        self.splitter.fields.truncate(0);
        if line.len() > LONGEST_LINE {
            return Line::Bad(format!("the line is longer than {LONGEST_LINE} bytes"));
        }
        // Where the first column holds names, `#12` is one.
        let is_name =
            |text: &str| layout.slots[0] == Slot::Carried && text.starts_with(|c: char| c.is_ascii_digit());
        if fields::is_empty_row(line) || fields::comment(line).is_some_and(|text| !is_name(text)) {
            return Line::Skipped;
        }
        let lacks_tabs = layout.separator == Separator::Tab && !line.contains('\t');
        if !self.split(line, if lacks_tabs { Separator::Space } else { layout.separator }, layout) {
            return Line::Bad("a quote is not closed".into());
        }
        let fields = &self.splitter.fields;
        let is_header = |names: &Vec<String>| {
            fields
                .iter()
                .flat_map(str::split_whitespace)
                .eq(names.iter().flat_map(|name| name.split_whitespace()))
        };
        if layout.header.as_ref().is_some_and(is_header) {
            return Line::Skipped;
        }
        let outcome = self.read_fields(layout, values).unwrap_or_else(Line::Bad);
        if !matches!(outcome, Line::Bad(_)) {
            layout.carried().for_each(|at| carried.push(fields.get(at)));
        }
        outcome
    }

    /// Splits a line into the fields of a row, and returns whether every quote was closed.
    fn split(&mut self, line: &str, separator: Separator, layout: &Layout) -> bool {
        let is_closed = self.splitter.split(line, separator);
        let (fields, width) = (&mut self.splitter.fields, layout.slots.len());
        // A comment and empty fields after the last column are dropped.
        let is_comment = |&at: &usize| {
            (at >= width && fields.get(at).starts_with('#'))
                || (fields.get(at) == "#" && layout.column_at(at).is_some())
        };
        let mut length = (0..fields.len()).find(is_comment).unwrap_or(fields.len());
        while length > width && fields.get(length - 1).is_empty() {
            length -= 1;
        }
        fields.truncate(length);
        if length > width
            && let Some(joined) = angles::rejoined(fields, layout, separator)
        {
            *fields = joined;
        }
        is_closed
    }

    /// The file's notation, with what the last row read by [`Self::read_any`] shows of it.
    pub fn notation(&self, layout: &Layout) -> Notation {
        let mut notation = layout.notation;
        for (field, slot) in self.fields().iter().zip(&layout.slots) {
            if let Slot::Value(column) | Slot::Part(column, _) = *slot
                && field.contains(|c: char| c.is_ascii_digit())
            {
                notation.observe(field, layout.columns[column].kind.is_degrees());
            }
        }
        notation
    }

    fn read_fields(&self, layout: &Layout, values: &mut [f64]) -> Result<Line, String> {
        let fields = self.fields();
        let is_short = layout.required < values.len()
            && layout.filled().all(|(at, column)| fields.get(at).is_empty() == (column >= layout.required));
        // Between spaces an empty field cannot be seen, so the fields after it would be misread.
        let may_be_missing = |at: usize| {
            is_short || (layout.slots[at] == Slot::Carried && layout.separator != Separator::Space)
        };
        if fields.len() > layout.slots.len() || !(fields.len()..layout.slots.len()).all(may_be_missing) {
            return Err(complaint::miscount(layout, fields));
        }
        let notation = self.notation(layout);
        if layout.assumes_point && notation.seen_comma {
            let advice = "give --decimal comma or --decimal point";
            return Err(format!(
                "this row has a decimal comma, so the points above may have marked thousands: {advice}"
            ));
        }
        values.fill(f64::NAN);
        for (at, column) in layout.filled().filter(|&(_, column)| !is_short || column < layout.required) {
            let text = angles::text(fields, layout, at, column)?;
            let value = layout.columns[column].kind.read(&text, notation, layout.readings[column]);
            values[column] = value.map_err(|error| complaint::bad_field(layout, column, &text, error))?;
        }
        Ok(if is_short { Line::ShortRow } else { Line::Row })
    }
}
