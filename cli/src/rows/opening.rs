//! Reads the top of a file, past any title and header, and works out its layout.

use std::collections::VecDeque;

use super::candidates::{Candidates, Refusal, misfit};
use super::column::Column;
use super::decode::LONGEST_LINE;
use super::fields::{self, Fields, Separator, Splitter};
use super::header::{Remarks, lone_unit};
use super::layout::Layout;
use super::options::Options;
use super::reader::{Line, Reader};
use super::sample;
use super::source::{Block, Source};
use crate::failure::Failure;

/// So many lines that are not rows are held back, in case a header follows and makes them a title.
const LONGEST_TITLE: usize = 100;

/// What the top of the file has yielded.
pub enum Found {
    /// The layout; the source is at the first row.
    Layout(Box<Layout>),
    /// The number of a line that is neither a row nor a title, and its fault.
    BadRow(u64, String),
}

pub struct Opening<'a> {
    width: usize,
    candidates: Candidates<'a>,
    reader: Reader,
    header: Option<Layout>,
    /// Why a line that resembles a header cannot be one. No row is answered unless a better one follows.
    header_fault: Option<(u64, Refusal)>,
    /// A header behind a `#`, and its line. It counts if it is as wide as the first row.
    commented_header: Option<(u64, Layout)>,
    comment_fault: Option<(u64, Refusal)>,
    remarks: Remarks,
    held: VecDeque<Block>,
    /// Whether the held lines are known not to be a title.
    releasing: bool,
    /// Whether a bad row has been reported, and no empty row has come since.
    pub follows_bad_row: bool,
}

impl<'a> Opening<'a> {
    pub fn new(columns: &'a [Column], required: usize, options: &'a Options) -> Result<Self, Failure> {
        Ok(Self {
            width: columns.len(),
            candidates: Candidates::new(columns, required, options)?,
            reader: Reader::new(),
            header: None,
            header_fault: None,
            commented_header: None,
            comment_fault: None,
            remarks: Remarks::default(),
            held: VecDeque::new(),
            releasing: false,
            follows_bad_row: false,
        })
    }

    /// Reads on until the layout is known, or a line has to be reported.
    pub fn advance(&mut self, source: &mut Source) -> Result<Found, Failure> {
        let layout = loop {
            self.releasing = !self.held.is_empty() && (self.releasing || source.is_idle());
            let held = self.held.iter().filter(|block| !fields::is_empty_row(&block.text));
            if self.releasing || held.count() > LONGEST_TITLE {
                refuse(self.header_fault.take())?;
                match self.header.take() {
                    Some(header) => break header,
                    None => return Ok(self.release()),
                }
            }
            let Some(block) = source.take(1)? else {
                let layout = self.header.take().unwrap_or_else(|| self.candidates.bare(Separator::Space, 0));
                return Ok(Found::Layout(Box::new(Layout { is_recoded: source.is_recoded(), ..layout })));
            };
            if let Some(layout) = self.consider(block)? {
                refuse(self.header_fault.take())?;
                break layout;
            }
        };
        source.look_ahead();
        let layout = self.settle(layout, source)?;
        source.put_back(std::mem::take(&mut self.held));
        Ok(Found::Layout(Box::new(layout)))
    }

    /// Completes the layout with what the comments and the rows at hand say.
    fn settle(&mut self, mut layout: Layout, source: &Source) -> Result<Layout, Failure> {
        if !layout.is_named {
            refuse(self.comment_fault.take().filter(|(_, refusal)| refusal.width == layout.slots.len()))?;
            refuse(
                self.commented_header.take().and_then(|(line, named)| Some((line, misfit(&named, &layout)?))),
            )?;
        } else if let Some((line, _)) = self.commented_header {
            // Its other units are those of carried columns.
            self.remarks.drop_unclear(line);
        }
        self.remarks.apply(&mut layout).map_err(Failure::new)?;
        if let Some(cause) = lone_unit(&layout).or_else(|| self.remarks.other_order(&layout)) {
            return Err(Failure::new(cause));
        }
        let held = self.held.iter().map(|block| block.text.trim_end_matches('\n'));
        let lines = held.chain(source.at_hand().lines());
        sample::settle_decimal_mark(&mut layout, lines.clone());
        sample::settle_watches(&mut layout, lines).map_err(|(index, cause)| {
            let after_held = || source.next_line() + (index - self.held.len()) as u64;
            at_line(self.held.get(index).map_or_else(after_held, |block| block.first_line), &cause)
        })?;
        Ok(Layout { is_recoded: source.is_recoded(), ..layout })
    }

    /// Takes in one line, and returns the layout if it is a good row.
    fn consider(&mut self, block: Block) -> Result<Option<Layout>, Failure> {
        let (line, number) = (block.text.trim_end_matches('\n'), block.first_line);
        if line.len() > LONGEST_LINE {
            self.held.push_back(block);
            return Ok(None);
        }
        if fields::is_empty_row(line) {
            // It is kept among the held lines, as it may end a group of rows.
            match self.held.back() {
                None => self.follows_bad_row = false,
                Some(last) if !fields::is_empty_row(&last.text) => self.held.push_back(block),
                Some(_) => {}
            }
            return Ok(None);
        }
        let comment = fields::comment(line);
        let layout = if comment.is_none() || self.header.is_some() { self.as_row(line) } else { None };
        if layout.is_none()
            && (self.take_separator_line(line) || self.take_units(number, comment.unwrap_or(line))?)
        {
            return Ok(None);
        }
        if let (None, Some(text)) = (&layout, comment) {
            self.remarks.read(number, text);
            match self.candidates.comment(text) {
                Some(Ok(header)) => self.commented_header = Some((number, header)),
                Some(Err(refusal)) => self.comment_fault = Some((number, refusal)),
                None => {}
            }
        } else if layout.is_some() || !self.take_header(number, line) {
            if layout.is_none() && fields::is_prose(line) {
                self.remarks.read(number, line);
            }
            self.held.push_back(block);
        }
        Ok(layout)
    }

    /// Obeys `sep=;`, with which a file names its separator for a spreadsheet.
    fn take_separator_line(&mut self, line: &str) -> bool {
        let symbol = line.trim_matches('"').strip_prefix("sep=").map(str::as_bytes);
        let named = Separator::ALL.into_iter().find(|separator| symbol == Some(&[separator.byte()]));
        self.candidates.separator = self.candidates.separator.or(named);
        named.is_some()
    }

    /// Returns whether the line gives the units of the header above it.
    fn take_units(&mut self, number: u64, line: &str) -> Result<bool, Failure> {
        let header = self.header.as_mut().or(self.commented_header.as_mut().map(|(_, header)| header));
        let outcome = header.and_then(|header| self.candidates.add_units(header, line));
        Ok(outcome.transpose().map_err(|cause| at_line(number, &cause))?.is_some())
    }

    /// Returns whether the line is a header, which makes the held lines a title.
    fn take_header(&mut self, number: u64, line: &str) -> bool {
        match self.candidates.header(line) {
            Some(Ok(header)) => {
                (self.header, self.header_fault) = (Some(header), None);
                // Prose has been read already.
                for title in self.held.drain(..).filter(|title| !fields::is_prose(&title.text)) {
                    self.remarks.read(title.first_line, &title.text);
                }
                return true;
            }
            // A line that names some of the columns tells more than a title does.
            Some(Err(refusal)) if self.header.is_none() => {
                let is_better = |(_, old): &(u64, Refusal)| refusal.width > 0 || old.width == 0;
                if self.header_fault.as_ref().is_none_or(is_better) {
                    self.header_fault = Some((number, refusal));
                }
            }
            _ => {}
        }
        false
    }

    /// The layout under which `line` is a good row.
    fn as_row(&mut self, line: &str) -> Option<Layout> {
        let layouts = match &self.header {
            Some(header) => vec![header.clone()],
            None => self
                .candidates
                .separators(line)
                .into_iter()
                .map(|it| self.without_header(line, it).0)
                .collect(),
        };
        layouts.into_iter().find(|layout| matches!(self.try_row(line, layout), Line::Row | Line::ShortRow))
    }

    /// The layout of a row that has this separator and no header above it, and the number of its fields.
    fn without_header(&self, line: &str, separator: Separator) -> (Layout, usize) {
        let mut splitter = Splitter::new();
        splitter.split(line, separator);
        let width = splitter.fields.len();
        let commented = self.commented_header.as_ref().filter(|(_, header)| header.slots.len() == width);
        let Some((_, header)) = commented else { return (self.candidates.bare(separator, width), width) };
        // A comment is echoed as a header only where there are columns to carry.
        let names = header.header.clone().filter(|_| header.carried().next().is_some());
        (Layout { separator, header: names, ..header.clone() }, width)
    }

    fn try_row(&mut self, line: &str, layout: &Layout) -> Line {
        self.reader.read_any(line, layout, &mut vec![0.0; self.width], &mut Fields::default())
    }

    /// Reports the oldest held line, split in the way that comes nearest to a row.
    fn release(&mut self) -> Found {
        let block = self.held.pop_front().unwrap_or_default();
        self.follows_bad_row = !self.held.front().is_some_and(|next| fields::is_empty_row(&next.text));
        if !self.follows_bad_row {
            self.held.pop_front();
        }
        let line = block.text.trim_end_matches('\n');
        // A word with two such marks is no number, so the spaces are within names, as in `2,45.5,9.5,OLD FENCE`.
        let has_joined_fields = line
            .split(' ')
            .any(|word| word.contains([';', '|']) || word.matches('.').count() > 1 && word.contains(','));
        let layouts =
            self.candidates.separators(line).into_iter().rev().map(|it| self.without_header(line, it));
        let nearest = layouts.min_by_key(|(layout, count)| {
            (
                *count == 1,
                layout.separator == Separator::Space && has_joined_fields,
                count.abs_diff(self.width),
            )
        });
        match nearest.map(|(layout, _)| self.try_row(line, &layout)) {
            Some(Line::Bad(cause)) => Found::BadRow(block.first_line, cause),
            _ => Found::BadRow(block.first_line, "this is not a row".into()),
        }
    }
}

fn at_line(line: u64, cause: &str) -> Failure {
    Failure::new(format_args!("line {line}: {cause}"))
}

fn refuse(fault: Option<(u64, Refusal)>) -> Result<(), Failure> {
    fault.map_or(Ok(()), |(line, refusal)| Err(at_line(line, &refusal.cause)))
}
