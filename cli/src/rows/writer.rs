//! A row of results as a line.

use std::fmt::Display;

use boaga::text::Notation;

use super::column::{self, Column, Kind};
use super::fields::{Separator, is_blank};
use super::layout::Layout;
use super::options::{DEGREES_PER_GON, Options, Precision};
use super::print::{self, Sexagesimal};

pub struct Writer<'a> {
    columns: &'a [Column],
    /// The indices of the columns, as they are written.
    order: Vec<usize>,
    precision: usize,
    gon: bool,
    sexagesimal: Option<Sexagesimal>,
    separator: Separator,
    decimal_comma: bool,
}

impl<'a> Writer<'a> {
    /// A table is answered in its own style, so that the program that saved it can open the answer. Bare
    /// rows are answered with spaces and decimal points.
    pub fn new(columns: &'a [Column], layout: &Layout, options: &Options, precision: Precision) -> Self {
        let is_table = layout.header.is_some();
        let separator = if is_table { layout.separator } else { Separator::Space };
        Self {
            columns,
            order: column::order(columns, options.is_longitude_first()),
            precision: precision.decimals.into(),
            gon: options.gon,
            sexagesimal: options.sexagesimal(),
            separator,
            decimal_comma: is_table && separator != Separator::Comma && layout.notation.has_decimal_comma(),
        }
    }

    /// Appends the header, if the input has one.
    pub fn header(&self, out: &mut Vec<u8>, layout: &Layout) {
        let Some(names) = &layout.header else { return };
        for name in layout.carried().map(|at| &names[at]) {
            let clashes = self.columns.iter().any(|column| column.name.eq_ignore_ascii_case(name));
            self.text(out, &if clashes { format!("{name}_in") } else { name.clone() });
        }
        self.order.iter().for_each(|&at| self.text(out, &self.columns[at].name));
        end_line(out);
    }

    /// Appends the rows that `values` hold one after another, or nothing if a value is not finite.
    pub fn rows<'b>(
        &self,
        out: &mut Vec<u8>,
        carried: impl Iterator<Item = &'b str> + Clone,
        mut values: &[f64],
    ) -> Result<(), String> {
        if let Some(at) = values.iter().position(|value| !value.is_finite()) {
            return Err(format!("the result {} is not finite", self.columns[at % self.columns.len()].name));
        }
        while let Some((row, rest)) = values.split_at_checked(self.columns.len()) {
            carried.clone().for_each(|field| self.text(out, field));
            self.numbers(out, row);
            values = rest;
        }
        debug_assert!(values.is_empty(), "a solver gave part of a row");
        Ok(())
    }

    /// Appends the numbers of a row, and ends its line.
    fn numbers(&self, out: &mut Vec<u8>, values: &[f64]) {
        for &at in &self.order {
            let start = out.len();
            self.number(out, values[at], &self.columns[at]);
            if self.decimal_comma
                && let Some(point) = out[start..].iter_mut().rfind(|byte| **byte == b'.')
            {
                *point = b',';
            }
            if self.sexagesimal.is_some()
                && self.separator != Separator::Space
                && out[start..].contains(&b'"')
            {
                quote(out, start);
            }
            out.push(self.separator.byte());
        }
        end_line(out);
    }

    /// Appends the line that stands in the place of a bad row; in a table it is one field.
    pub fn error(&self, out: &mut Vec<u8>, line: u64, cause: impl Display) {
        let start = out.len();
        out.extend_from_slice(error_line(line, cause).as_bytes());
        if self.separator != Separator::Space && out[start..].contains(&self.separator.byte()) {
            quote(out, start);
        }
        out.push(b'\n');
    }

    fn number(&self, out: &mut Vec<u8>, mut value: f64, &Column { kind, extra_decimals, .. }: &Column) {
        if let Some(extra) = extra_decimals {
            return print::fixed(out, value, self.precision.saturating_add_signed(extra.into()));
        }
        if value.abs() > 180.0 && matches!(kind, Kind::Longitude | Kind::Azimuth) {
            value %= 360.0;
            value -= 360.0 * (value / 360.0).round();
        }
        match kind {
            Kind::Exact => print::exact(out, value),
            Kind::Zone => out.extend_from_slice(column::zone(value).to_string().as_bytes()),
            Kind::Metres => print::fixed(out, value, self.precision),
            Kind::ArcSeconds => print::fixed(out, value, self.precision + 2),
            Kind::Scale => print::fixed(out, value, self.precision + 6),
            _ => match self.sexagesimal {
                Some(form) => print::sexagesimal(out, value, kind, form, self.precision + 1),
                None if self.gon => print::fixed(out, value / DEGREES_PER_GON, self.precision + 5),
                None => print::fixed(out, value, self.precision + 5),
            },
        }
    }

    /// Appends a field of text and a separator.
    fn text(&self, out: &mut Vec<u8>, field: &str) {
        if !field.is_empty() && field.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            out.extend_from_slice(field.as_bytes());
            return out.push(self.separator.byte());
        }
        let start = out.len();
        // A spreadsheet would run it as a formula; the apostrophe makes it text.
        let mut any_mark = Notation::default();
        any_mark.seen_comma = field.contains(',');
        if field.starts_with(['=', '+', '-', '@']) && field != "-" && any_mark.number(field).is_err() {
            out.push(b'\'');
        }
        out.extend(field.bytes().map(|byte| if byte == b'\r' { b'\n' } else { byte }));
        let by_spaces = self.separator == Separator::Space;
        // Other separators are quoted too, as the spreadsheet may split at them and find a formula there.
        let is_special = |c: char| {
            matches!(c, '"' | '\r' | '\t' | ';')
                || c == char::from(self.separator.byte())
                || (c == ',' && (!self.decimal_comma || field.contains(['=', '+', '@'])))
                || (by_spaces && is_blank(c))
        };
        if field.contains(is_special) || field.starts_with('#') || (by_spaces && field.is_empty()) {
            quote(out, start);
        }
        out.push(self.separator.byte());
    }
}

pub fn error_line(line: u64, cause: impl Display) -> String {
    format!("ERROR: line {line}: {cause}").replace('\n', " ")
}

/// Turns the last separator into a line end.
fn end_line(out: &mut Vec<u8>) {
    out.pop();
    out.push(b'\n');
}

/// Quotes all from `start` on as one field.
fn quote(out: &mut Vec<u8>, start: usize) {
    let end = out.len();
    out.resize(end + 2 * (end - start) + 2, b'"');
    let (field, quoted) = out[start..].split_at_mut(end - start);
    let (_, _, written) = csv_core::quote(field, &mut quoted[1..], b'"', b'\\', true);
    out.truncate(end + written + 2);
    out.drain(start..end);
}
