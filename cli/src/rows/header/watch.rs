//! Refuses a row in which a carried column says that a number means something else than was read.

use super::name;
use super::units::{self, Unit};
use super::words;
use crate::rows::column::{Kind, Reading};
use crate::rows::layout::{Layout, Watch};
use crate::rows::shown::Shown;

const QUADRANT: &str = "a quadrant: write the bearing in one field, as in S45W";

/// Whether a field may be a hemisphere or a quadrant. `O` is one, though it is not known which.
pub fn is_hemisphere(field: &str) -> bool {
    words::hemisphere(field).is_some() || words::is_among(&field.to_lowercase(), "o ne nw se sw")
}

/// Whether a field is a unit, and can hardly be anything else.
pub fn is_unit(field: &str) -> bool {
    field == "m" || units::unmistakable(&words::split(field)).is_some()
}

/// Checks a row that has these numbers. `field` gives the text of a carried column by its position.
pub fn check_watches<'a>(
    layout: &Layout,
    values: &[f64],
    field: impl Fn(usize) -> &'a str,
) -> Result<(), String> {
    for &(at, watch) in &layout.watches {
        let text = field(at);
        let doubt = match watch {
            _ if text.is_empty() => None,
            Watch::Hemisphere => hemisphere(layout, values, at, text),
            Watch::Minutes(column) => {
                let is_minutes = Kind::Angle.parse(text).is_ok_and(|minutes| minutes > 0.0 && minutes < 60.0);
                (is_minutes && values[column].fract() == 0.0)
                    .then_some("the minutes of an angle: name the columns as in `lat deg`, `lat min` and `lat sec`")
            }
            Watch::Suffix if !is_unit(text) => None,
            Watch::Unit | Watch::Suffix => {
                is_other_unit(layout, at, text).then_some("a unit: put it in the header, as in `distance (km)`")
            }
            Watch::Quadrant => {
                let has_bearing = (0..values.len()).any(|column| is_bearing(layout, values, column));
                (has_bearing && !words::is_among(&text.to_lowercase(), "1 i ne")).then_some(QUADRANT)
            }
            Watch::Zone(first) => first.zip(Watch::zone(text)).filter(|(first, own)| first != own).map(|_| {
                "another zone than that of the first row: split the file, or use `project --reverse --crs utm`"
            }),
        };
        if let Some(doubt) = doubt {
            let (text, number) = (Shown(text), at + 1);
            return Err(format!(
                "{text} in column {number} may be {doubt}; if it is not, give --as-text {number}"
            ));
        }
    }
    Ok(())
}

fn hemisphere(layout: &Layout, values: &[f64], at: usize, text: &str) -> Option<&'static str> {
    let kind = match (words::hemisphere(text), text.to_lowercase().as_str()) {
        (Some('S'), _) => Some(Kind::Latitude),
        (Some('W'), _) | (_, "o") => Some(Kind::Longitude),
        (_, "nw" | "se" | "sw") => None,
        _ => return None,
    };
    let of_kind = layout.columns.iter().zip(values).filter(|(column, _)| Some(column.kind) == kind);
    // Where the numbers have their signs, the letter only repeats them.
    if of_kind.clone().any(|(_, &value)| value > 0.0) && of_kind.into_iter().all(|(_, &value)| value >= 0.0) {
        return Some("a hemisphere: name such columns N/S and E/W in a header");
    }
    layout
        .filled()
        .any(|(other, column)| other.abs_diff(at) == 1 && is_bearing(layout, values, column))
        .then_some(QUADRANT)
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
