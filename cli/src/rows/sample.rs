//! Settles what the first row cannot tell, from the rows that have come already.

use boaga::text::TextError;

use super::fields::Fields;
use super::header;
use super::layout::{Layout, Slot, Watch};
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
            Line::Skipped | Line::Change => false,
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

/// Watches each carried column that holds nothing but hemispheres or units, and stops watching one that the rows
/// clear of suspicion. It returns the index and the fault of the first line that a watch refuses.
pub fn settle_watches<'a>(
    layout: &mut Layout,
    lines: impl Iterator<Item = &'a str> + Clone,
) -> Result<(), (usize, String)> {
    let mut watches = [layout.watches.clone(), suspicions(layout)].concat();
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
            ("", _) | (_, Watch::Unit | Watch::Quadrant) => true,
            (field, Watch::Suffix) => header::is_unit(field),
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

/// What each carried column may hold, whatever its name.
fn suspicions(layout: &Layout) -> Vec<(usize, Watch)> {
    let name = |at: usize| layout.header.as_ref().map_or("", |names| &names[at]);
    let is_open =
        |at: usize| layout.slots.get(at) == Some(&Slot::Carried) && !layout.options.is_text(at, name(at));
    let mut watches = Vec::new();
    if layout.columns.iter().any(|column| column.kind.is_degrees()) {
        watches.extend(layout.carried().map(|at| (at, Watch::Hemisphere)));
    }
    watches.extend(layout.filled().map(|(at, _)| (at + 1, Watch::Suffix)));
    // As in `45,30,9,15`, where the first and the third column have been chosen.
    let coordinates =
        layout.filled().filter(|&(_, column)| layout.columns[column].kind.hemispheres().is_some());
    if !layout.is_named && coordinates.clone().all(|(at, _)| is_open(at + 1)) {
        watches.extend(coordinates.map(|(at, column)| (at + 1, Watch::Minutes(column))));
    }
    watches.retain(|&(at, _)| is_open(at));
    watches
}
