use std::io::{self, Read};

use boaga::text::DecimalMark as Mark;
use fastrand::Rng;

use super::{jumble, printed};
use crate::rows::column::Reading;
use crate::rows::fields::{Fields, Separator, is_blank};
use crate::rows::layout::Layout;
use crate::rows::opening::{Found, Opening};
use crate::rows::reader::{Line, Reader};
use crate::rows::source::Source;
use crate::rows::writer::Writer;
use crate::rows::{Column, Input, Kind, Options, Precision};

fn columns() -> [Column; 2] {
    [Kind::Latitude.named("lat"), Kind::Exact.named("s")]
}

/// A table with a name before the columns, or bare rows.
fn layout(separator: Separator, has_names: bool) -> Layout {
    let positions = if has_names { [1, 2] } else { [0, 1] };
    let header = has_names.then(|| ["id", "lat", "s"].map(String::from).into());
    Layout { header, ..Layout::new(&columns(), &Options::default(), separator, &positions, 0) }
}

/// Gives its bytes a few at a time, as a slow pipe does.
struct Trickle {
    bytes: io::Cursor<Vec<u8>>,
    most: usize,
}

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(self.most);
        self.bytes.read(&mut buffer[..length])
    }
}

fn source(bytes: &[u8], most: usize) -> Source {
    let (length, bytes) = (Some(bytes.len() as u64), io::Cursor::new(bytes.to_vec()));
    Source::new(Input::new("rows", length, Trickle { bytes, most }), None).unwrap()
}

fn lines(mut source: Source) -> Vec<(u64, String)> {
    let mut lines = Vec::new();
    while let Ok(Some(block)) = source.take(20) {
        lines.extend(block.lines().map(|(number, line)| (number, line.to_owned())));
    }
    lines
}

/// The names and the numbers of a file's rows; `None` for a bad one.
fn rows(bytes: &[u8]) -> Vec<Option<(String, [f64; 2])>> {
    let (columns, options, mut source) = (columns(), Options::default(), source(bytes, usize::MAX));
    let (mut opening, mut rows) = (Opening::new(&columns, 2, &options).unwrap(), Vec::new());
    let layout = loop {
        match opening.advance(&mut source) {
            Ok(Found::Layout(layout)) => break layout,
            Ok(Found::BadRow(..)) => rows.push(None),
            Err(_) => return vec![None],
        }
    };
    let mut reader = Reader::new();
    for (_, line) in lines(source) {
        let (mut values, mut carried) = ([0.0; 2], Fields::default());
        match reader.read(&line, &layout, &mut values, &mut carried) {
            Line::Skipped => {}
            Line::Bad(_) | Line::Change => rows.push(None),
            Line::Row | Line::ShortRow => rows.push(Some((carried.iter().collect(), values))),
        }
    }
    rows
}

fn any_file(random: &mut Rng) -> Vec<u8> {
    let line = |_| match random.u8(..6) {
        0 => ["lat s\n", "id,lat,s\r\n", "S;Lat\r"][random.usize(..3)].into(),
        1 => ["1 2\n", "\"a\nb\",1,2\n", "1,5;2\r\n"][random.usize(..3)].into(),
        _ => jumble(random, 8) + ["\n", "\r", "\r\n"][random.usize(..3)],
    };
    let text: String = (0..8).map(line).collect();
    let mut bytes = match random.u8(..3) {
        0 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ => text.into_bytes(),
    };
    let at = random.usize(..bytes.len());
    bytes[at] = if random.bool() { random.u8(..) } else { bytes[at] };
    bytes
}

#[test]
fn any_file_gives_errors_or_finite_numbers() {
    let random = &mut Rng::with_seed(6);
    let good = Vec::from_iter((0..2000).flat_map(|_| rows(&any_file(random))).flatten());
    assert!(good.len() > 200 && good.iter().all(|(_, [lat, s])| lat.abs() <= 90.0 && s.is_finite()));
}

#[test]
fn the_lines_of_a_file_do_not_depend_on_how_it_arrives() {
    let random = &mut Rng::with_seed(7);
    for _ in 0..500 {
        let bytes = any_file(random);
        assert_eq!(lines(source(&bytes, random.usize(1..9))), lines(source(&bytes, usize::MAX)), "{bytes:?}");
    }
}

#[test]
fn the_short_cut_for_plain_numbers_changes_nothing() {
    let (random, mut reader, mut good) = (&mut Rng::with_seed(8), Reader::new(), 0);
    for _ in 0..100_000 {
        let mut layout = layout(Separator::ALL[random.usize(..5)], random.bool());
        layout.notation.seen_comma = random.bool();
        layout.notation.stated = [None, None, Some(Mark::Point), Some(Mark::Comma)][random.usize(..4)];
        layout.readings[0] = Reading::Times([1.0, 0.9][random.usize(..2)]);
        let field = |_| {
            let number = format!(
                "{:.*}",
                random.usize(..20),
                (random.f64() - 0.5) * 10_f64.powi(random.i32(-1..3) * random.i32(1..6))
            );
            let number = if random.bool() { number.replace('.', ",") } else { number };
            if random.u8(..4) == 0 { jumble(random, 1) + &number + &jumble(random, 1) } else { number }
        };
        let line = Vec::from_iter((0..layout.slots.len()).map(field))
            .join(&char::from(layout.separator.byte()).to_string());
        let [quick, slow] = [Reader::read, Reader::read_any].map(|read| {
            let (mut values, mut carried) = ([0.0; 2], Fields::default());
            let is_row = matches!(read(&mut reader, &line, &layout, &mut values, &mut carried), Line::Row);
            is_row.then(|| (values.map(f64::to_bits), String::from_iter(carried.iter())))
        });
        assert_eq!(quick, slow, "{line}");
        good += usize::from(quick.is_some());
    }
    assert!(good > 20_000, "{good}");
}

#[test]
fn a_written_table_reads_back() {
    let (random, columns) = (&mut Rng::with_seed(9), columns());
    for _ in 0..1000 {
        let mut layout = layout(Separator::ALL[random.usize(..5)], true);
        layout.notation.seen_comma = random.bool();
        let options = Options { dms: random.bool(), ..Options::default() };
        let writer = Writer::new(&columns, &layout, &options, Precision::default());
        // Between spaces a quote that spans lines cannot be told from two symbols of arc seconds.
        let line_break = if layout.separator == Separator::Space { " " } else { "\r" };
        let row = |_| {
            let name = jumble(random, 3) + ["", "", line_break][random.usize(..3)] + &jumble(random, 3);
            (name.trim_matches(is_blank).to_owned(), [180.0 * random.f64() - 90.0, 1e4 * random.f64()])
        };
        let written = Vec::from_iter((0..5).map(row));
        let text = printed(|out| {
            writer.header(out, &layout);
            written
                .iter()
                .for_each(|(name, values)| writer.rows(out, [name.as_str()].into_iter(), values).unwrap());
        });
        let read = Vec::from_iter(rows(text.as_bytes()).into_iter().flatten());
        assert_eq!(read.len(), written.len(), "{text}");
        for ((name, [lat, s]), (old_name, [old_lat, old_s])) in read.into_iter().zip(written) {
            assert!(name == old_name || name == format!("'{old_name}"), "{text}");
            assert!((lat - old_lat).abs() < 2e-8 && s == old_s, "{text}");
        }
    }
}
