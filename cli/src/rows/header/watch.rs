//! Refuses a row in which a carried column says that a number means something else than was read.

use super::name;
use super::units::Unit;
use super::words;
use crate::rows::column::{Kind, Reading};
use crate::rows::layout::{Layout, Watch};
use crate::rows::shown::Shown;

/// Whether a field may be a hemisphere. `O` is one, though it is not known which.
pub fn is_hemisphere(field: &str) -> bool {
    words::hemisphere(field).is_some() || field.eq_ignore_ascii_case("o")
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
            Watch::Unit => is_other_unit(layout, text).then_some("a unit: put it in the header, as in `distance (km)`"),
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
    let kind = match words::hemisphere(text) {
        Some('S') => Kind::Latitude,
        Some('W') => Kind::Longitude,
        None if is_hemisphere(text) => Kind::Longitude,
        _ => return None,
    };
    let of_kind = layout.columns.iter().zip(values).filter(|(column, _)| column.kind == kind);
    // Where the numbers have their signs, the letter only repeats them.
    if of_kind.clone().any(|(_, &value)| value > 0.0) && of_kind.into_iter().all(|(_, &value)| value >= 0.0) {
        return Some("a hemisphere: name such columns N/S and E/W in a header");
    }
    let is_bearing = |(other, column): (usize, usize)| {
        layout.columns[column].kind == Kind::Azimuth
            && other.abs_diff(at) == 1
            && (0.0..=90.0).contains(&values[column])
    };
    layout.filled().any(is_bearing).then_some("a quadrant: write the bearing in one field, as in S45W")
}

/// Whether `text` is a unit of length or of angle in which no column is read.
fn is_other_unit(layout: &Layout, text: &str) -> bool {
    let (size, is_length) = match name::in_remark(text) {
        Some((Unit::Length(metres) | Unit::ExactLength(metres), _)) => (metres, true),
        Some((Unit::Angle(degrees), _)) => (degrees, false),
        Some((Unit::Grad, _)) => (0.9, false),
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
