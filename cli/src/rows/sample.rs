//! Settles what the first row cannot tell, from the rows that have come already.

use boaga::text::TextError;

use super::fields::Fields;
use super::header;
use super::layout::{Layout, Slot, Watch};
use super::reader::{Line, Reader};

/// So many lines show what a carried column holds.
const LINES: usize = 1000;
/// A column stays watched if so many of its fields suit the watch for each that does not, as a slip may not.
const MAJORITY: usize = 3;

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

/// Watches each carried column that holds hemispheres or units, and stops watching one that the rows
/// clear of suspicion. It returns the index and the fault of the first line that a watch refuses.
pub fn settle_watches<'a>(
    layout: &mut Layout,
    lines: impl Iterator<Item = &'a str> + Clone,
) -> Result<(), (usize, String)> {
    // Each watch, with the number of rows that speak for it and against it.
    let mut tallies = Vec::from_iter(
        [layout.watches.clone(), suspicions(layout)].concat().into_iter().map(|it| (it, 0, 0)),
    );
    let (mut reader, mut values) = (Reader::new(), vec![0.0; layout.columns.len()]);
    let mut read = |reader: &mut Reader, line, layout: &Layout| {
        let outcome = reader.read_any(line, layout, &mut values, &mut Fields::default());
        matches!(outcome, Line::Row | Line::ShortRow).then(|| values.clone())
    };
    for line in lines.clone().take(if tallies.is_empty() { 0 } else { LINES }) {
        let Some(values) = read(&mut reader, line, layout) else { continue };
        // Degrees that have a fraction do not go on with minutes.
        tallies.retain(
            |&((_, watch), ..)| !matches!(watch, Watch::Minutes(column) if values[column].fract() != 0.0),
        );
        for ((at, watch), suited, unsuited) in &mut tallies {
            match header::suits(watch, reader.fields().get(*at), layout) {
                Some(true) => *suited += 1,
                Some(false) => *unsuited += 1,
                None => {}
            }
        }
    }
    tallies.retain(|&(_, suited, unsuited)| suited >= MAJORITY * unsuited);
    layout.watches = tallies.into_iter().map(|(watch, ..)| watch).collect();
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
    if coordinates.clone().all(|(at, _)| is_open(at + 1)) {
        watches.extend(coordinates.map(|(at, column)| (at + 1, Watch::Minutes(column))));
    }
    watches.retain(|&(at, _)| is_open(at));
    watches
}
