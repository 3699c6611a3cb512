//! Settles what the first row cannot tell, from the rows that have come already.

use boaga::text::TextError;

use super::fields::Fields;
use super::header;
use super::layout::{Layout, Watch};
use super::options::Options;
use super::reader::{Line, Reader};

/// So many lines show what a carried column holds.
const LINES: usize = 1000;

/// Takes the file's decimal mark from the first row that shows it: the rows before may hold whole numbers.
pub fn settle_decimal_mark<'a>(layout: &mut Layout, lines: impl Iterator<Item = &'a str>) {
    let (mut reader, mut values) = (Reader::new(), vec![0.0; layout.columns.len()]);
    let (mut with_comma, mut has_doubt) = (layout.notation, false);
    with_comma.seen_comma = true;
    for line in lines {
        let is_counted = match reader.read_any(line, layout, &mut values, &mut Fields::default()) {
            Line::Row | Line::ShortRow => true,
            // `45,5;1.500` is refused for its second number, but its first casts doubt on the rows before.
            Line::Bad(_) => reader.fields().len() == layout.slots.len(),
            Line::Skipped => false,
        };
        if is_counted {
            let shown = reader.notation(layout);
            if shown.seen_comma || shown.seen_point {
                return layout.notation.seen_comma = shown.seen_comma;
            }
            let is_doubtful =
                |(at, _)| with_comma.number(reader.fields().get(at)) == Err(TextError::AmbiguousMark);
            has_doubt |= layout.filled().any(is_doubtful);
        }
    }
    layout.assumes_point = has_doubt;
}

/// Watches each carried column that holds nothing but hemispheres, and stops watching one that the rows
/// clear of suspicion. It returns the index and the fault of the first line that a watch refuses.
pub fn settle_watches<'a>(
    layout: &mut Layout,
    options: &Options,
    lines: impl Iterator<Item = &'a str> + Clone,
) -> Result<(), (usize, String)> {
    let mut watches = layout.watches.clone();
    if layout.columns.iter().any(|column| column.kind.hemispheres().is_some()) {
        let name = |at: usize| layout.header.as_ref().map_or("", |names| &names[at]);
        watches.extend(
            layout.carried().filter(|&at| !options.is_text(at, name(at))).map(|at| (at, Watch::Hemisphere)),
        );
    }
    let (mut reader, mut values) = (Reader::new(), vec![0.0; layout.columns.len()]);
    let mut read = |reader: &mut Reader, line, layout: &Layout| {
        let outcome = reader.read_any(line, layout, &mut values, &mut Fields::default());
        matches!(outcome, Line::Row | Line::ShortRow).then(|| values.clone())
    };
    for line in lines.clone().take(LINES) {
        if watches.is_empty() {
            break;
        }
        let Some(values) = read(&mut reader, line, layout) else { continue };
        watches.retain_mut(|(at, watch)| match (reader.fields().get(*at), watch) {
            ("", _) | (_, Watch::Unit) => true,
            (field, Watch::Hemisphere) => header::is_hemisphere(field),
            (_, Watch::Minutes(column)) => values[*column].fract() == 0.0,
            (field, Watch::Zone(first)) => {
                *first = first.or(Watch::zone(field));
                Watch::zone(field).is_some()
            }
        });
    }
    layout.watches = watches;
    for (index, line) in lines.take(if layout.watches.is_empty() { 0 } else { LINES }).enumerate() {
        let Some(values) = read(&mut reader, line, layout) else { continue };
        header::check_watches(layout, &values, |at| reader.fields().get(at))
            .map_err(|cause| (index, cause))?;
    }
    Ok(())
}
