//! Writes the tables as text, CSV and LaTeX.

use std::io::{self, Write};
use std::iter::once;

use super::columns::{Column, Entry, Style, Table};

impl Column {
    /// The number that the column shows.
    fn number(&self, entry: &Entry) -> f64 {
        let value = (self.value)(entry);
        if matches!(self.style, Style::Logarithm) { value.abs().log10() } else { value }
    }

    fn cell(&self, entry: &Entry) -> String {
        let number = self.number(entry);
        match self.style {
            Style::Fixed(decimals) => format!("{number:.decimals$}"),
            Style::Scientific(_) if number == 0.0 => "0".into(),
            Style::Scientific(decimals) => format!("{number:.decimals$e}"),
            Style::Logarithm => format!("{number:.7} {}", if (self.value)(entry) < 0.0 { 'n' } else { ' ' }),
        }
    }
}

/// The header and the rows, each after its latitude.
fn cells<'a>(table: &'a Table, entries: &'a [Entry]) -> impl Iterator<Item = Vec<String>> + 'a {
    let header = once("lat".into()).chain(table.columns.iter().map(|column| column.name.clone()));
    let row = |entry: &Entry| {
        let latitude = format!("{:.8}", entry.latitude).trim_end_matches('0').trim_end_matches('.').into();
        once(latitude).chain(table.columns.iter().map(|column| column.cell(entry))).collect()
    };
    once(header.collect()).chain(entries.iter().map(row))
}

/// Such as `C8 = 5.349441e-15, C9 = …`, with each name and number as `dress` writes it.
fn constants(table: &Table, entries: &[Entry], dress: fn(&str) -> String) -> Option<String> {
    let entry = entries.first().filter(|_| !table.constants.is_empty())?;
    let equation = |column: &Column| format!("{} = {}", dress(&column.name), dress(&column.cell(entry)));
    Some(Vec::from_iter(table.constants.iter().map(equation)).join(", "))
}

pub fn text(out: &mut impl Write, tables: &[Table], entries: &[Entry]) -> io::Result<()> {
    for (index, table) in tables.iter().enumerate() {
        writeln!(out, "{}{}", if index == 0 { "" } else { "\n" }, table.title)?;
        let widths = cells(table, entries).fold(vec![0; table.columns.len() + 1], |widths, row| {
            row.iter().zip(widths).map(|(cell, width)| cell.len().max(width)).collect()
        });
        for row in cells(table, entries) {
            let padded = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:>width$}"));
            writeln!(out, "{}", Vec::from_iter(padded).join("  ").trim_end())?;
        }
        if let Some(constants) = constants(table, entries, str::to_owned) {
            writeln!(out, "{constants}")?;
        }
    }
    Ok(())
}

/// One table with the columns of all, so that any program can read it.
pub fn csv(out: &mut impl Write, tables: &[Table], entries: &[Entry]) -> io::Result<()> {
    let columns =
        Vec::from_iter(tables.iter().flat_map(|table| table.columns.iter().chain(&table.constants)));
    let names = columns.iter().map(|column| column.name.replace(' ', "_"));
    writeln!(out, "lat,{}", Vec::from_iter(names).join(","))?;
    for entry in entries {
        let numbers = columns.iter().map(|column| format!("{:?}", column.number(entry)));
        writeln!(out, "{},{}", entry.latitude, Vec::from_iter(numbers).join(","))?;
    }
    Ok(())
}

/// The lines that fit on a page of LaTeX's `article`, beside a title and the constants.
const PAGE_LINES: usize = 42;

/// A `tabular` for each page of each table, which needs no package.
///
/// The columns that do not fit across the page continue below, with the latitudes repeated.
pub fn latex(out: &mut impl Write, tables: &[Table], entries: &[Entry]) -> io::Result<()> {
    let is_short = |entry: &Entry| entry.latitude.fract() == 0.0 && entry.latitude >= 0.0;
    let across = if entries.iter().all(is_short) { 4 } else { 3 };
    for table in tables {
        let count = table.columns.len().min(across) + 1;
        let line = |text: &str| format!("\\multicolumn{{{count}}}{{@{{}}l@{{}}}}{{{text}}} \\\\");
        for page in entries.chunks(PAGE_LINES / table.columns.len().div_ceil(across) - 1) {
            writeln!(out, "\\noindent\\begin{{tabular}}{{@{{}}{}@{{}}}}", vec!["r"; count].join("@{\\ }"))?;
            writeln!(out, "{}", line(&table.title))?;
            for first in (1..=table.columns.len()).step_by(across) {
                for (index, row) in cells(table, page).enumerate() {
                    let shown = once(&row[0]).chain(row[first..].iter().take(across)).map(|cell| math(cell));
                    let rule = if index < 2 { "\\hline\n" } else { "" };
                    writeln!(out, "{rule}{} \\\\", Vec::from_iter(shown).join(" & "))?;
                }
            }
            writeln!(out, "\\hline")?;
            if let Some(constants) = constants(table, page, math) {
                writeln!(out, "{}", line(&constants))?;
            }
            writeln!(out, "\\end{{tabular}}\n")?;
        }
    }
    Ok(())
}

/// A name or a cell of the text layout, as LaTeX.
fn math(plain: &str) -> String {
    let word = |word: &str| match (word, word.split_once('e')) {
        ("lat", _) => "\\varphi".into(),
        ("log", _) => "\\log".into(),
        ("-inf", _) => "-\\infty".into(),
        ("n", _) => "\\, n".into(),
        (_, Some((digits, exponent))) => format!("{digits} \\cdot 10^{{{exponent}}}"),
        _ if word.starts_with(['A', 'C', 'T']) => format!("{}_{{{}}}", &word[..1], &word[1..]),
        _ => word.into(),
    };
    format!("${}$", Vec::from_iter(plain.split_whitespace().map(word)).join(" "))
}
