//! Angles and zones that lie in several fields: words between spaces, or columns of minutes and of letters.

use std::borrow::Cow;

use boaga::maps::UtmZone;
use boaga::text::{AngleKind, TextError, angle_length};

use super::column::Kind;
use super::fields::{Fields, Separator};
use super::header;
use super::layout::{Layout, Part, Slot};
use super::shown::Shown;

/// The fields of a row that has too many, with each angle such as `45° 30' N` or `4530.0,N` in one again.
pub fn rejoined(fields: &Fields, layout: &Layout, separator: Separator) -> Option<Fields> {
    let words = Vec::from_iter(fields.iter());
    let kind_at = |at: usize| layout.column_at(at).map(|column| column.kind);
    let (mut joined, mut rest) = (Fields::default(), &words[..]);
    while let Some(first) = rest.first() {
        let at = joined.len();
        let mut length = match kind_at(at) {
            Some(Kind::Zone) => {
                1 + usize::from(rest.get(1).is_some_and(|word| word.starts_with(char::is_alphabetic)))
            }
            Some(kind) if kind.is_degrees() => angle_length(rest, kind == Kind::Azimuth),
            None if separator == Separator::Space && first.starts_with(|c: char| c.is_ascii_digit()) => {
                angle_length(rest, false)
            }
            _ => 1,
        };
        // A letter between two fields goes to the second, if the first has no use for it.
        let is_for_next = match (kind_at(at), kind_at(at + 1)) {
            _ if matches!(layout.slots.get(at + 1), Some(Slot::Part(_, Part::Letter))) => true,
            (None, Some(next)) => next.is_degrees(),
            (Some(Kind::Longitude), Some(Kind::Azimuth)) => {
                matches!(rest[length - 1], "N" | "S")
                    && !joined.get(at.saturating_sub(1)).ends_with(['E', 'W'])
            }
            _ => false,
        };
        length -= usize::from(length > 1 && is_for_next && matches!(rest[length - 1], "N" | "S" | "E" | "W"));
        joined.push(&rest[..length].join(" "));
        rest = &rest[length..];
    }
    // In `45,9,W` the letter may be a surveyor's code.
    let has_letter = |(at, column): (usize, usize)| {
        layout.columns[column].kind.hemispheres().is_none() || AngleKind::shown_by(joined.get(at)).is_some()
    };
    if separator != Separator::Space {
        return layout.filled().all(has_letter).then_some(joined);
    }
    let is_bare = layout.slots.len() == layout.columns.len();
    if !is_bare || joined.len() <= layout.slots.len() {
        return Some(joined);
    }
    (2..=3).find_map(|parts| with_spaced_parts(&words, layout, parts)).or(Some(joined))
}

/// The fields of a row such as `45 30 N 9 15 E`, if each coordinate has its letter and so many parts.
fn with_spaced_parts(mut words: &[&str], layout: &Layout, parts: usize) -> Option<Fields> {
    let is_angle = |words: &[&str]| {
        let text = words.join(" ");
        words.iter().filter(|word| word.contains(|c: char| c.is_ascii_digit())).count() == parts
            && AngleKind::shown_by(&text).is_some()
            && [Kind::Latitude, Kind::Longitude].iter().any(|kind| kind.parse(&text).is_ok())
    };
    let mut joined = Fields::default();
    while !words.is_empty() {
        let length = match layout.column_at(joined.len())?.kind.hemispheres() {
            Some(_) => (parts..=parts + 1).find(|&length| words.get(..length).is_some_and(is_angle))?,
            None => 1,
        };
        joined.push(&words[..length].join(" "));
        words = &words[length..];
    }
    Some(joined)
}

/// The text of the column whose field is at this position.
pub fn text<'a>(
    fields: &'a Fields,
    layout: &Layout,
    at: usize,
    column: usize,
) -> Result<Cow<'a, str>, String> {
    if starts_with_zone(fields, layout) {
        return Ok(fields.get((at + 1) % layout.slots.len()).into());
    }
    match layout.columns[column].kind {
        Kind::Zone => return zone(fields, layout, at, column),
        kind if !kind.is_degrees() => return Ok(fields.get(at).into()),
        _ => {}
    }
    if !layout.is_named {
        return Ok(fields.get(exchanged(fields, layout, column).unwrap_or(at)).into());
    }
    let position = |part| layout.part(column, part);
    let mut text = Cow::from(fields.get(at));
    for at in [Part::Minutes, Part::Seconds].into_iter().filter_map(position) {
        text = format!("{}:{}", text.trim_end_matches(['°', '\'', '′']), fields.get(at)).into();
    }
    let Some(at) = position(Part::Letter).filter(|_| !text.is_empty()) else { return Ok(text) };
    let letter = header::hemisphere(fields.get(at)).ok_or_else(|| bad_letter(fields, layout, at, column))?;
    // The number may repeat what its letter says.
    let unsigned = text.strip_prefix(if matches!(letter, 'S' | 'W') { '-' } else { '+' }).unwrap_or(&text);
    Ok(format!("{letter} {}", unsigned.trim_start_matches(letter).trim_end_matches(letter)).into())
}

/// The text of a zone, with the band or the hemisphere that a column of its own gives.
fn zone<'a>(fields: &'a Fields, layout: &Layout, at: usize, column: usize) -> Result<Cow<'a, str>, String> {
    let given = |part| layout.part(column, part).filter(|&at| !fields.get(at).is_empty());
    let own = fields.get(at);
    let number = own.trim_end_matches(|c: char| c.is_alphabetic() || c == ' ');
    let text = match given(Part::Band) {
        // As a capital, an `s` is refused: it may be the south, or the northern band S.
        Some(band) if number == own => format!("{own}{}", fields.get(band).to_uppercase()).into(),
        _ => Cow::from(own),
    };
    let Some(at) = given(Part::Letter) else { return Ok(text) };
    let letter = header::hemisphere(fields.get(at)).filter(|letter| matches!(letter, 'N' | 'S'));
    let stated = letter.map(|letter| format!("{number}{}", letter.to_ascii_lowercase()));
    let agrees = |stated: &String| text.parse::<UtmZone>().ok().is_none_or(|zone| stated.parse() == Ok(zone));
    stated.filter(agrees).map(Cow::from).ok_or_else(|| bad_letter(fields, layout, at, column))
}

/// Whether a bare row has its zone in front, as GeoConvert writes it.
fn starts_with_zone(fields: &Fields, layout: &Layout) -> bool {
    layout.columns.last().is_some_and(|column| column.kind == Kind::Zone)
        && !layout.is_named
        && layout.options.columns.is_empty()
        && fields.get(0).parse::<UtmZone>() != Err(TextError::NotAZone)
}

fn bad_letter(fields: &Fields, layout: &Layout, at: usize, column: usize) -> String {
    let (name, field, number) = (&layout.columns[column].name, Shown(fields.get(at)), at + 1);
    let [plus, minus] = layout.columns[column].kind.hemispheres().unwrap_or(['N', 'S']);
    format!(
        "{field} in column {number} is not the hemisphere of {name}: make it the right one of {plus} and {minus}, \
         or give --as-text {number}"
    )
}

/// The position of a column's partner, if their letters show that latitude and longitude have changed places.
fn exchanged(fields: &Fields, layout: &Layout, column: usize) -> Option<usize> {
    let first = if layout.columns[column].kind == Kind::Latitude { column } else { column.checked_sub(1)? };
    let kinds = [layout.columns[first].kind, layout.columns.get(first + 1)?.kind];
    let positions = [layout.position(first)?, layout.position(first + 1)?];
    let texts = positions.map(|at| fields.get(at));
    let is_exchanged = match texts.map(AngleKind::shown_by) {
        [Some(AngleKind::Longitude), Some(AngleKind::Latitude)] => true,
        // One letter is enough, unless it stood alone: in `51.5 W 0.25` it may belong to either number.
        [Some(AngleKind::Longitude), None] => !texts[0].contains(' '),
        [None, Some(AngleKind::Latitude)] => !texts[1].contains(' '),
        _ => false,
    };
    (kinds == [Kind::Latitude, Kind::Longitude] && is_exchanged)
        .then(|| positions[usize::from(column == first)])
}
