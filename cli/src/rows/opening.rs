//! Reads the top of a file, past any title and header, and works out its layout.

use std::collections::VecDeque;

use super::column::{self, Column};
use super::decode::LONGEST_LINE;
use super::fields::{self, Fields, Separator, Splitter};
use super::header::{self, Match};
use super::layout::Layout;
use super::number::Notation;
use super::options::Options;
use super::reader::{Line, Reader};
use super::source::{Block, Source};
use crate::failure::Failure;

/// So many lines that are not rows are held back, in case a header follows and makes them a title.
const LONGEST_TITLE: usize = 100;
/// So many lines after the first row are searched for the decimal mark, if they have come already.
const LOOK_AHEAD: usize = 1000;

/// What the top of the file has yielded.
pub enum Found {
    /// The layout; the source is at the first row.
    Layout(Layout),
    /// The number of a line that is neither a row nor a title, and its fault.
    BadRow(u64, String),
}

pub struct Opening<'a> {
    columns: &'a [Column],
    options: &'a Options,
    /// The number of columns that a row must have.
    required: usize,
    /// The positions that `--columns` gives by number.
    positions: Option<Vec<usize>>,
    separator: Option<Separator>,
    splitter: Splitter,
    reader: Reader,
    header: Option<Layout>,
    /// A header behind a `#`, which counts if the first row fits it.
    commented_header: Option<Layout>,
    /// Why the last line that resembled a header cannot be one.
    header_fault: Option<String>,
    held: VecDeque<Block>,
    /// Whether the held lines are known not to be a title.
    releasing: bool,
    /// Whether a bad row has been reported, and no empty row has come since.
    pub follows_bad_row: bool,
}

impl<'a> Opening<'a> {
    pub fn new(columns: &'a [Column], required: usize, options: &'a Options) -> Result<Self, Failure> {
        let chosen = &options.columns;
        let is_repeated = |(at, name)| chosen[..at].contains(name);
        if !chosen.is_empty() && (chosen.len() != columns.len() || chosen.iter().enumerate().any(is_repeated))
        {
            let (count, names) = (columns.len(), column::names(columns));
            return Err(Failure::new(format_args!("--columns needs {count} different columns, for {names}")));
        }
        let position = |name: &String| usize::from(name.trim().parse::<u16>().ok()?).checked_sub(1);
        Ok(Self {
            columns,
            options,
            required,
            positions: chosen.iter().map(position).collect::<Option<_>>().filter(|_| !chosen.is_empty()),
            separator: options.separator,
            splitter: Splitter::new(),
            reader: Reader::new(),
            header: None,
            commented_header: None,
            header_fault: None,
            held: VecDeque::new(),
            releasing: false,
            follows_bad_row: false,
        })
    }

    /// Reads on until the layout is known, or a line has to be reported.
    pub fn advance(&mut self, source: &mut Source) -> Result<Found, Failure> {
        let mut layout = loop {
            self.releasing = !self.held.is_empty() && (self.releasing || source.is_idle());
            if self.releasing
                || self.held.iter().filter(|block| !fields::is_empty_row(&block.text)).count() > LONGEST_TITLE
            {
                self.refuse_faulty_header()?;
                match self.header.take() {
                    Some(header) => break header,
                    None => return Ok(self.release()),
                }
            }
            let Some(block) = source.take(1)? else {
                break self.header.take().unwrap_or_else(|| self.plain(Separator::Space));
            };
            if let Some(layout) = self.consider(block) {
                self.refuse_faulty_header()?;
                break layout;
            }
        };
        self.settle_decimal_mark(&mut layout, source);
        layout.is_recoded = source.is_recoded();
        source.put_back(std::mem::take(&mut self.held));
        Ok(Found::Layout(layout))
    }

    /// Takes the file's decimal mark from the first row that shows it: the rows before may hold whole numbers.
    fn settle_decimal_mark(&mut self, layout: &mut Layout, source: &Source) {
        let first = self.held.back().map(|block| block.text.clone()).unwrap_or_default();
        for line in first.split_terminator('\n').chain(source.at_hand().lines().take(LOOK_AHEAD)) {
            if matches!(self.try_row(line, layout), Line::Row | Line::ShortRow) {
                let Notation { seen_comma, seen_point, .. } = self.reader.notation(layout);
                layout.notation.seen_comma = seen_comma;
                if seen_comma || seen_point {
                    return;
                }
            }
        }
    }

    fn refuse_faulty_header(&mut self) -> Result<(), Failure> {
        self.header_fault.take().map_or(Ok(()), |fault| Err(Failure::new(fault)))
    }

    /// Takes in one line, and returns the layout if it is a good row.
    fn consider(&mut self, block: Block) -> Option<Layout> {
        let line = block.text.trim_end_matches('\n');
        if line.len() > LONGEST_LINE {
            self.held.push_back(block);
            return None;
        }
        if fields::is_empty_row(line) {
            if self.held.is_empty() {
                self.follows_bad_row = false;
            } else if !self.held.back().is_some_and(|last| fields::is_empty_row(&last.text)) {
                self.held.push_back(block);
            }
            return None;
        }
        if self.take_separator_line(line) {
            return None;
        }
        if let Some(text) = fields::comment(line).filter(|_| self.header.is_none()) {
            self.commented_header = self.as_header(text).ok().or(self.commented_header.take());
            return None;
        }
        let layout = self.as_row(line);
        if layout.is_none() {
            if fields::comment(line).is_some() {
                return None;
            }
            match self.as_header(line) {
                Ok(header) => {
                    (self.header, self.header_fault) = (Some(header), None);
                    self.held.clear();
                    return None;
                }
                Err(Some(fault)) if self.header.is_none() => {
                    self.header_fault = Some(format!("line {}: {fault}", block.first_line));
                }
                Err(_) => {}
            }
        }
        self.held.push_back(block);
        layout
    }

    /// Obeys `sep=;`, with which a file names its separator for a spreadsheet.
    fn take_separator_line(&mut self, line: &str) -> bool {
        let symbol = line.trim_matches('"').strip_prefix("sep=").map(str::as_bytes);
        let named = Separator::ALL.into_iter().find(|separator| symbol == Some(&[separator.byte()]));
        self.separator = self.separator.or(named);
        named.is_some()
    }

    fn separators(&self, line: &str) -> Vec<Separator> {
        let occurs = |separator: &Separator| {
            *separator == Separator::Space || line.as_bytes().contains(&separator.byte())
        };
        self.separator.map_or_else(|| Separator::ALL.into_iter().filter(occurs).collect(), |only| vec![only])
    }

    /// The layout under which `line` is a good row.
    fn as_row(&mut self, line: &str) -> Option<Layout> {
        let mut layouts = Vec::from_iter(self.header.clone());
        if layouts.is_empty() {
            for separator in self.separators(line) {
                let commented = self.commented_header.clone().map(|mut layout| {
                    layout.separator = separator;
                    // A comment is echoed as a header only where there are columns to carry.
                    layout.header.take_if(|names| names.len() == self.columns.len());
                    layout
                });
                self.splitter.split(line, separator);
                layouts.extend(commented.filter(|layout| layout.slots.len() == self.splitter.fields.len()));
                layouts.push(self.plain(separator));
            }
        }
        layouts.into_iter().find(|layout| matches!(self.try_row(line, layout), Line::Row | Line::ShortRow))
    }

    fn try_row(&mut self, line: &str, layout: &Layout) -> Line {
        self.reader.read_any(line, layout, &mut vec![0.0; self.columns.len()], &mut Fields::default())
    }

    /// The layout that `line` gives as a header, or the fault of a line that nearly is one.
    fn as_header(&mut self, line: &str) -> Result<Layout, Option<String>> {
        let mut fault = None;
        // Spaces come last, as names may contain them, unless runs of tabs align the names.
        let mut separators = self.separators(line);
        let is_aligned = line.trim().contains("\t\t") && !line.trim().contains(' ');
        separators.sort_by_key(|&separator| !(is_aligned && separator == Separator::Tab));
        for separator in separators.into_iter().rev() {
            self.splitter.split(line, separator);
            let fields = &self.splitter.fields;
            let is_value = |field: &str| column::Kind::Longitude.parse(field).is_ok();
            let found = match &self.positions {
                Some(positions)
                    if fields.iter().any(is_value) || positions.iter().any(|&at| at >= fields.len()) =>
                {
                    Match::None
                }
                Some(positions) => Match::Complete(positions.clone()),
                None => header::find(fields, self.columns, &self.options.columns, self.options.gon),
            };
            match found {
                Match::Complete(positions) => {
                    let mut names: Vec<_> = fields.iter().map(String::from).collect();
                    while names.last().is_some_and(String::is_empty) {
                        names.pop();
                    }
                    let layout = self.layout(separator, &positions, names.len());
                    return Ok(Layout { header: Some(names), ..layout });
                }
                Match::Faulty(cause) if !fields.iter().any(is_value) => fault = fault.or(Some(cause)),
                _ => {}
            }
        }
        Err(fault)
    }

    /// The layout with no header. With `--columns`, it is as wide as the line last split.
    fn plain(&self, separator: Separator) -> Layout {
        match &self.positions {
            Some(positions) => self.layout(separator, positions, self.splitter.fields.len()),
            None => Layout {
                may_change_separator: self.separator.is_none(),
                ..self.layout(separator, &column::order(self.columns, self.options.is_longitude_first()), 0)
            },
        }
    }

    fn layout(&self, separator: Separator, positions: &[usize], width: usize) -> Layout {
        let width = positions.iter().fold(width, |width, at| width.max(at + 1));
        Layout {
            columns: self.columns.to_vec(),
            required: self.required,
            separator,
            slots: (0..width).map(|at| positions.iter().position(|&position| position == at)).collect(),
            may_change_separator: false,
            header: None,
            is_recoded: false,
            notation: Notation { stated: self.options.decimal, gon: self.options.gon, ..Notation::default() },
        }
    }

    /// Reports the oldest held line, split in the way that comes nearest to a row.
    fn release(&mut self) -> Found {
        let block = self.held.pop_front().unwrap_or_default();
        self.follows_bad_row = !self.held.front().is_some_and(|next| fields::is_empty_row(&next.text));
        if !self.follows_bad_row {
            self.held.pop_front();
        }
        let line = block.text.trim_end_matches('\n');
        let separator = self.separators(line).into_iter().rev().min_by_key(|&separator| {
            self.splitter.split(line, separator);
            let count = self.splitter.fields.len();
            (count == 1, count.abs_diff(self.columns.len()))
        });
        let separator = separator.unwrap_or(Separator::Space);
        self.splitter.split(line, separator);
        match self.try_row(line, &self.plain(separator)) {
            Line::Bad(cause) => Found::BadRow(block.first_line, cause),
            _ => Found::BadRow(block.first_line, "this is not a row".into()),
        }
    }
}
