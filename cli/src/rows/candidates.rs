//! The layouts that a line at the top of a file suggests: as a header, as a comment, or as a bare row.

use super::column::{self, Column, Kind};
use super::fields::{Fields, Separator, Splitter};
use super::header::{self, Match};
use super::layout::{Layout, Slot};
use super::options::Options;
use crate::failure::Failure;

/// Why a line that resembles a header cannot be used as one.
pub struct Refusal {
    pub cause: String,
    /// The number of its names.
    pub width: usize,
}

pub struct Candidates<'a> {
    columns: &'a [Column],
    options: &'a Options,
    /// The number of columns that a row must have.
    required: usize,
    /// The positions that `--columns` gives by number.
    positions: Option<Vec<usize>>,
    /// The separator that an option or the file has named.
    pub separator: Option<Separator>,
}

impl<'a> Candidates<'a> {
    pub fn new(columns: &'a [Column], required: usize, options: &'a Options) -> Result<Self, Failure> {
        let chosen = &options.columns;
        let position = |name: &String| usize::from(name.trim().parse::<u16>().ok()?).checked_sub(1);
        let is_repeated = |(at, name): (usize, &String)| {
            chosen[..at]
                .iter()
                .any(|other| other == name || position(other).is_some_and(|at| position(name) == Some(at)))
        };
        if !chosen.is_empty() && (chosen.len() != columns.len() || chosen.iter().enumerate().any(is_repeated))
        {
            let (count, names) = (columns.len(), column::names(columns));
            return Err(Failure::new(format_args!("--columns needs {count} different columns, for {names}")));
        }
        let positions = chosen.iter().map(position).collect::<Option<_>>().filter(|_| !chosen.is_empty());
        Ok(Self { columns, options, required, positions, separator: options.separator })
    }

    /// The separators that `line` may have.
    pub fn separators(&self, line: &str) -> Vec<Separator> {
        let occurs = |separator: &Separator| {
            *separator == Separator::Space || line.as_bytes().contains(&separator.byte())
        };
        self.separator.map_or_else(|| Separator::ALL.into_iter().filter(occurs).collect(), |only| vec![only])
    }

    /// The layout with no header. With `--columns`, it has at least `width` fields.
    pub fn bare(&self, separator: Separator, width: usize) -> Layout {
        match &self.positions {
            Some(positions) => self.layout(separator, positions, width),
            None => Layout {
                may_change_separator: self.separator.is_none(),
                ..self.layout(separator, &self.order(), 0)
            },
        }
    }

    /// The position of each column in a bare row. Exchanging neighbours is its own inverse.
    fn order(&self) -> Vec<usize> {
        column::order(self.columns, self.options.is_longitude_first())
    }

    fn layout(&self, separator: Separator, positions: &[usize], width: usize) -> Layout {
        Layout {
            required: self.required,
            ..Layout::new(self.columns, self.options, separator, positions, width)
        }
    }

    /// The layout that `line` gives as a header, or the fault of a line that looks like one.
    pub fn header(&self, line: &str) -> Option<Result<Layout, Refusal>> {
        let (mut near, mut far) = (None, None);
        for (separator, names) in self.splits(line) {
            let Match { positions, is_near, fault, note } = self.find(&names);
            let Some(cause) = fault else {
                let positions = Vec::from_iter(positions.into_iter().flatten());
                // `N 5000000 E 500000` is a row with labels.
                if positions.iter().all(|at| is_value(names.get(at + 1))) {
                    return None;
                }
                let note = note.or_else(|| header::crossed(&names, self.columns, &positions));
                return Some(self.named(separator, &names, &positions, note));
            };
            if is_near && !names.iter().any(is_value) {
                near = near.or(Some(Refusal { cause, width: names.len() }));
            } else if header::looks_like_header(&names) {
                let cause = format!(
                    "this looks like a header, but does not name {}: choose the columns with --columns, or put # \
                     before a title",
                    column::names(self.columns)
                );
                far = far.or(Some(Refusal { cause, width: 0 }));
            }
        }
        near.or(far).map(Err)
    }

    /// As [`Self::header`] for the text of a comment, which may as well be prose.
    pub fn comment(&self, text: &str) -> Option<Result<Layout, Refusal>> {
        // As in `columns: lon lat`.
        let names = text
            .split_once(':')
            .filter(|(title, _)| !title.contains(['(', '[']))
            .map_or(text, |(_, names)| names);
        let whole = self.header(names);
        if matches!(whole, Some(Ok(_))) || self.positions.is_some() {
            return whole;
        }
        let Some((separator, names)) =
            self.splits(names).into_iter().find(|(_, names)| names.len() == self.columns.len())
        else {
            return whole;
        };
        // Some of the names are unknown. They are taken in the order of a bare row, if the others agree.
        let (Match { positions, is_near, fault, .. }, order) = (self.find(&names), self.order());
        let is_in_order =
            positions.iter().zip(&order).all(|(found, at)| found.is_none_or(|found| found == *at));
        let has = |name: &str| names.iter().any(|field| field.eq_ignore_ascii_case(name));
        // It names `x y`, whose order is not known, or the columns of another command.
        let is_foreign = self.columns[0].kind != Kind::Exact
            && ((has("x") && has("y")) || (!is_near && header::are_quantities(&names)));
        if fault.is_none() {
            whole
        } else if names.iter().any(is_value) || !(is_near || is_foreign || header::names_unit(&names)) {
            None
        } else if is_in_order && !is_foreign {
            Some(self.named(separator, &names, &order, None))
        } else {
            let wanted = column::names(self.columns);
            let cause = format!(
                "the comment names the columns, but not as {wanted}: give --columns with their numbers"
            );
            Some(Err(Refusal { cause, width: names.len() }))
        }
    }

    /// Takes in the line under a header, if it gives the units of the columns.
    pub fn add_units(&self, layout: &mut Layout, line: &str) -> Option<Result<(), String>> {
        let units = split(line, layout.separator);
        let mut names = layout.header.clone().filter(|_| header::is_unit_row(&units, layout))?;
        // A spreadsheet's last name may span several cells, as `Longitude` does over `deg`, `min` and `sec`.
        let width = (names.len()..units.len())
            .rfind(|&at| !units.get(at).is_empty())
            .map_or(names.len(), |at| at + 1);
        names.resize(width, String::new());
        layout.slots.resize(width, Slot::Carried);
        layout.header = Some(names.clone());
        let names =
            Vec::from_iter(names.iter().enumerate().map(|(at, name)| format!("{name} ({})", units.get(at))));
        Some(header::describe(layout, &names))
    }

    fn find(&self, names: &Fields) -> Match {
        let Some(positions) = &self.positions else {
            return header::find(names, self.columns, &self.options.columns);
        };
        let fits = !names.iter().any(is_value) && positions.iter().all(|&at| at < names.len());
        let fault = (!fits).then(String::new);
        Match { positions: positions.iter().copied().map(Some).collect(), is_near: false, fault, note: None }
    }

    fn named(
        &self,
        separator: Separator,
        names: &Fields,
        positions: &[usize],
        note: Option<String>,
    ) -> Result<Layout, Refusal> {
        let mut names = Vec::from_iter(names.iter().map(String::from));
        while names.last().is_some_and(String::is_empty) && !positions.contains(&(names.len() - 1)) {
            names.pop();
        }
        let mut layout = self.layout(separator, positions, names.len());
        header::describe(&mut layout, &names).map_err(|cause| Refusal { cause, width: names.len() })?;
        Ok(Layout { header: Some(names), is_named: true, notes: Vec::from_iter(note), ..layout })
    }

    /// The ways to split a line of names, the likeliest first.
    fn splits(&self, line: &str) -> Vec<(Separator, Fields)> {
        let mut splits =
            Vec::from_iter(self.separators(line).into_iter().rev().map(|it| (it, split(line, it))));
        if line.trim().contains("\t\t") && !line.trim().contains(' ') {
            // Runs of tabs align the names.
            splits.sort_by_key(|(separator, _)| *separator == Separator::Tab);
        } else if splits.len() > 1
            && splits[..splits.len() - 1].iter().any(|(_, names)| names.len() >= self.columns.len().max(2))
        {
            // Another separator gives enough names, so the spaces are within them.
            splits.pop();
        }
        splits
    }
}

fn is_value(field: &str) -> bool {
    Kind::Longitude.parse(field).is_ok()
}

/// The names in a line. Between spaces, a unit in brackets stays with the name before it.
fn split(line: &str, separator: Separator) -> Fields {
    let mut splitter = Splitter::new();
    splitter.split(line, separator);
    let (mut names, mut is_open) = (Fields::default(), false);
    let are_all_units = line.trim_start().starts_with(['(', '[']);
    for word in splitter.fields.iter() {
        if separator == Separator::Space
            && (is_open || (word.starts_with(['(', '[']) && !are_all_units && names.len() > 0))
        {
            names.extend_last(word);
        } else {
            names.push(word);
        }
        is_open = (is_open || word.contains(['(', '['])) && !word.contains([')', ']']);
    }
    names
}

/// The fault of a commented header that does not fit the rows, if reading them as bare would go against it.
pub fn misfit(named: &Layout, bare: &Layout) -> Option<Refusal> {
    let order = |layout: &Layout| Vec::from_iter(layout.filled().map(|(_, column)| column));
    let (width, fields) = (named.slots.len(), bare.slots.len());
    // With `--columns`, any comment passes for a header, and the user has said which column is which.
    let is_chosen = named.filled().eq(bare.filled()) && !bare.may_change_separator;
    (!is_chosen && (order(named) != order(bare) || named.readings != bare.readings)).then(|| Refusal {
        cause: format!(
            "the comment names the columns, but has {width} names for {fields} fields: give each one name"
        ),
        width,
    })
}
