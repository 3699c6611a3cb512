//! Refuses a row in which a carried column says that a number means something else than was read.

use boaga::maps::Hemisphere;

use super::name::{self, Name};
use super::units::{self, Unit};
use super::words::{self, is_among};
use crate::rows::column::{Column, Kind, Reading};
use crate::rows::grid::{self, Claim};
use crate::rows::layout::{Layout, Watch};
use crate::rows::shown::Shown;

/// Whether a column that is read gives a watch something to guard.
type Guarded = fn(&Column) -> bool;
const POSITION: Guarded = |column| column.kind.hemispheres().is_some();
const GRID: Guarded = |column| column.grid.is_some();

/// The columns that are watched for their names.
const NAMED: &[(Watch, Guarded, &str)] = &[
    (Watch::Sign("- -1 nw se sw"), POSITION, "hemisphere hemispheres hemi hem sign quadrant"),
    (Watch::Sign("1 true t yes y"), POSITION, "south southern issouth west western iswest"),
    (Watch::Zone(None), GRID, "zone"),
    (Watch::Half, GRID, words::HALF),
    (Watch::Code(None), GRID, "epsg epsgcode srid crs srs"),
    (Watch::Unit, |_| true, words::UNIT),
];
/// A column of one of these names is about the azimuth, if one is read.
const QUADRANTS: &str = "quadrant quad quadrante cuadrante";

const QUADRANT: &str = "a quadrant: write the bearing in one field, as in S45W";
const HEMISPHERE: &str = "a hemisphere: put the letters in columns named `lat N/S` and `lon E/W`";
const HEMISPHERE_OR_QUADRANT: &str = "a hemisphere or a quadrant: put a hemisphere in a column named `lat N/S` \
    or `lon E/W`, and a bearing in one field, as in S45W";
const MINUTES: &str = "the minutes of an angle: name the columns as in `lat deg`, `lat min` and `lat sec`";
const UNIT: &str = "a unit: put it in the header, as in `distance (km)`";
const OTHER_ZONE: &str = "another zone than that of --crs or of the first row: split the file, or use `project \
    --reverse --crs utm`";
const OTHER_GRID: &str = "another grid than --crs: give that grid, and split the file if it has several";

/// The watch that a carried column gets for its name.
pub fn by_name(name: &Name, layout: &Layout) -> Option<Watch> {
    if let Some((quantity, suffix)) = &name.unknown_suffix
        && let Some(column) = layout.columns.iter().position(|it| Name::new(&it.name).quantity == *quantity)
    {
        // As in `distance_unit`, and in `lat_x`, which may be any word for minutes.
        let may_be_part = layout.columns[column].kind.is_degrees() && !is_among(suffix, words::QUALIFIERS);
        return if is_among(suffix, words::UNIT) {
            Some(Watch::Unit)
        } else {
            may_be_part.then_some(Watch::Minutes(column))
        };
    }
    if is_among(&name.quantity, QUADRANTS) && layout.columns.iter().any(|column| column.kind == Kind::Azimuth)
    {
        return Some(Watch::Quadrant);
    }
    let applies = |(_, is_guarded, names): &&(Watch, Guarded, &str)| {
        (name.is_among(names) || is_among(&name.quantity, names)) && layout.columns.iter().any(is_guarded)
    };
    NAMED.iter().find(applies).map(|(watch, ..)| *watch)
}

/// Whether a field holds what the watch suspects its column of. It has no answer if the field tells nothing.
///
/// The first zone or code that a column shows is kept in the watch.
pub fn suits(watch: &mut Watch, field: &str, layout: &Layout) -> Option<bool> {
    let lower = field.to_lowercase();
    match watch {
        _ if field.is_empty() || is_among(&lower, words::MISSING) => None,
        // `O` is a hemisphere, though it is not known which.
        Watch::Hemisphere => Some(words::hemisphere(field).is_some() || is_among(&lower, "o ne nw se sw")),
        Watch::Suffix => Some(is_unit(field)),
        Watch::Zone(first) => {
            *first = first.or(grid::zone_number(field));
            Some(grid::zone_number(field).is_some())
        }
        Watch::Code(known @ None) => {
            *known = code(field).filter(|&code| !is_false(layout, Claim::Code(code)));
            None
        }
        _ => None,
    }
}

/// The indices, among the carried columns, of those whose names say that they may tell groups of rows apart.
pub fn group_labels(layout: &Layout) -> Vec<usize> {
    let Some(names) = &layout.header else { return Vec::new() };
    let is_label = |at: usize| {
        words::split(&names[at]).iter().any(|word| is_among(word, words::GROUP))
            && !layout.options.is_text(at, &names[at])
    };
    layout.carried().enumerate().filter(|&(_, at)| is_label(at)).map(|(index, _)| index).collect()
}

/// Checks a row that has these numbers. `field` gives the text of a carried column by its position.
pub fn check_watches<'a>(
    layout: &Layout,
    values: &[f64],
    field: impl Fn(usize) -> &'a str,
) -> Result<(), String> {
    for &(at, watch) in &layout.watches {
        let text = field(at);
        if let Some(doubt) = (!text.is_empty()).then(|| doubt(layout, values, at, watch, text)).flatten() {
            let (text, number) = (Shown(text), at + 1);
            return Err(format!(
                "{text} in column {number} may be {doubt}; if it is not, give --as-text {number}"
            ));
        }
    }
    Ok(())
}

/// What the field at this position may be, with the remedy.
fn doubt(layout: &Layout, values: &[f64], at: usize, watch: Watch, text: &str) -> Option<&'static str> {
    match watch {
        Watch::Hemisphere => hemisphere(layout, values, at, text),
        Watch::Sign(negatives) => (is_among(&text.to_lowercase(), negatives)
            && lack_signs(layout, values, POSITION))
        .then_some(HEMISPHERE),
        Watch::Minutes(column) => {
            let is_minutes = Kind::Angle.parse(text).is_ok_and(|minutes| minutes > 0.0 && minutes < 60.0);
            (is_minutes && values[column].fract() == 0.0).then_some(MINUTES)
        }
        Watch::Suffix if !is_unit(text) => None,
        Watch::Unit | Watch::Suffix => is_other_unit(layout, at, text).then_some(UNIT),
        Watch::Quadrant => {
            (has_bearing(layout, values) && !is_among(&text.to_lowercase(), "1 i ne")).then_some(QUADRANT)
        }
        Watch::Zone(first) => {
            let has_changed = first.zip(grid::zone_number(text)).is_some_and(|(first, own)| first != own);
            (has_changed || is_false(layout, Claim::zone(text)?)).then_some(OTHER_ZONE)
        }
        Watch::Half => {
            let half = match words::hemisphere(text)? {
                'N' => Hemisphere::North,
                'S' => Hemisphere::South,
                _ => return None,
            };
            is_false(layout, Claim::Half(half)).then_some(OTHER_ZONE)
        }
        Watch::Code(known) => {
            let code = code(text).filter(|&code| Some(code) != known)?;
            is_false(layout, Claim::Code(code)).then_some(OTHER_GRID)
        }
    }
}

/// The number in `32632` or `EPSG:32632`.
fn code(field: &str) -> Option<u32> {
    let (authority, digits) = field.split_at(field.find(|c: char| c.is_ascii_digit())?);
    digits.parse().ok().filter(|_| authority.is_empty() || authority.to_lowercase().contains("epsg"))
}

fn is_false(layout: &Layout, claim: Claim) -> bool {
    layout.grid().and_then(|grid| grid.agrees(claim)) == Some(false)
}

/// Whether a field is a unit, and can hardly be anything else: `mi` is one, and `MI` may be a state.
fn is_unit(field: &str) -> bool {
    is_among(field, "m mi nm cm mm mil rad") || units::unmistakable(&words::split(field)).is_some()
}

fn hemisphere(layout: &Layout, values: &[f64], at: usize, text: &str) -> Option<&'static str> {
    let kind = match (words::hemisphere(text), text.to_lowercase().as_str()) {
        (Some('S'), _) => Some(Kind::Latitude),
        (Some('W'), _) | (_, "o") => Some(Kind::Longitude),
        (_, "nw" | "se" | "sw") => None,
        _ => return None,
    };
    // Where the numbers have their signs, the letter only repeats them.
    if lack_signs(layout, values, |column| Some(column.kind) == kind) {
        return Some(if has_bearing(layout, values) { HEMISPHERE_OR_QUADRANT } else { HEMISPHERE });
    }
    layout
        .filled()
        .any(|(other, column)| other.abs_diff(at) == 1 && is_bearing(layout, values, column))
        .then_some(QUADRANT)
}

/// Whether some of these columns' numbers are positive, and none is negative.
fn lack_signs(layout: &Layout, values: &[f64], is_meant: impl Fn(&Column) -> bool) -> bool {
    let meant = || layout.columns.iter().zip(values).filter(|(column, _)| is_meant(column));
    meant().any(|(_, &value)| value > 0.0) && meant().all(|(_, &value)| value >= 0.0)
}

fn has_bearing(layout: &Layout, values: &[f64]) -> bool {
    (0..values.len()).any(|column| is_bearing(layout, values, column))
}

/// Whether the number in this column may count within a quadrant.
fn is_bearing(layout: &Layout, values: &[f64], column: usize) -> bool {
    layout.columns[column].kind == Kind::Azimuth && (0.0..=90.0).contains(&values[column])
}

/// Whether `text`, at this position, is a unit of length or of angle in which no column is read.
fn is_other_unit(layout: &Layout, at: usize, text: &str) -> bool {
    let (size, is_length) = match name::in_remark(text) {
        Some((Unit::Length(metres) | Unit::ExactLength(metres), _)) => (metres, true),
        Some((Unit::Angle(degrees), _)) => (degrees, false),
        Some((Unit::Grad, _)) => (0.9, false),
        // After a point, a `unit` may as well be a flat or a layer of rock.
        Some((Unit::Unknown, _)) => {
            let before = at.checked_sub(1).and_then(|before| layout.column_at(before));
            return before.is_some_and(|column| !column.is_coordinate());
        }
        _ => return false,
    };
    let own_sizes = layout.columns.iter().zip(&layout.readings).filter_map(|(column, reading)| {
        let Reading::Times(factor) = reading else { return None };
        match column.kind {
            Kind::Metres if is_length => Some(factor * column.grid_unit.unwrap_or(1.0)),
            Kind::ArcSeconds if !is_length => Some(factor / 3600.0),
            kind => (kind.is_degrees() && !is_length).then_some(*factor),
        }
    });
    own_sizes.clone().next().is_some() && own_sizes.into_iter().all(|own| (own / size - 1.0).abs() > 1e-4)
}
