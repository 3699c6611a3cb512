//! Reads what the names in a header say of the numbers: their units, and the columns that belong to them.

use boaga::text::AngleFormat;

use super::name::{self, Name};
use super::units::{self, DEGREE, Unit};
use super::{grids, watch, words};
use crate::rows::column::{Column, Kind, Reading};
use crate::rows::fields::Fields;
use crate::rows::layout::{Layout, Part, Slot, Watch};
use crate::rows::shown::Shown;

/// Units that stand for a part of an angle, if its degrees are in another column.
const PARTS: [(Part, &str); 2] = [(Part::Minutes, "m mm arcmin"), (Part::Seconds, "s arcsec")];

/// The names of the columns that complete a zone.
const ZONE_PARTS: [(Part, &str); 2] = [(Part::Letter, words::HALF), (Part::Band, words::BAND)];

/// Gives `layout`, whose columns have their places, all that these names of its fields say.
pub fn describe(layout: &mut Layout, texts: &[String]) -> Result<(), String> {
    let names = Vec::from_iter(texts.iter().map(|text| Name::new(text)));
    let mut surface_unit = None;
    for (at, column) in Vec::from_iter(layout.filled()) {
        if grids::false_claim(layout.columns[column].grid.as_deref(), grids::claims(&texts[at]).into_iter())
            .is_some()
        {
            return Err(format!("the column {} names {}", Shown(&texts[at]), grids::REMEDY));
        }
        // A surface may have a coordinate with a name such as `x_m`.
        let is_own_name = texts[at].eq_ignore_ascii_case(&layout.columns[column].name);
        let Some((unit, words)) = &names[at].unit_as(layout.columns[column].kind).filter(|_| !is_own_name)
        else {
            continue;
        };
        let refusal = |cause| format!("the column {} says {}, {cause}", Shown(&texts[at]), Shown(words));
        if let (Kind::Exact, Unit::Length(metres) | Unit::ExactLength(metres)) =
            (layout.columns[column].kind, unit)
            && surface_unit.get_or_insert(*metres) != metres
        {
            return Err(refusal("and another has another unit: convert them to that of the surface"));
        }
        layout.readings[column] =
            units::reading(*unit, &layout.columns[column], &layout.options).map_err(refusal)?;
        layout.has_unit[column] = true;
    }
    layout.watches.clear();
    for (at, text) in texts.iter().enumerate() {
        if layout.slots[at] == Slot::Carried && !layout.options.is_text(at, text) {
            attach(layout, &names, at);
        }
    }
    Ok(())
}

/// Whether the fields are names and no sentence, and one has a known unit in brackets.
pub fn names_unit(fields: &Fields) -> bool {
    let is_known = |remark| name::in_remark(remark).is_some_and(|(unit, _)| unit != Unit::Unknown);
    fields.iter().any(|field| field.split_once(['(', '[']).is_some_and(|(_, remark)| is_known(remark)))
        && !fields.iter().any(|field| words::is_among(&field.to_lowercase(), words::PROSE))
}

/// Whether `fields`, which stand under a header, give the units of its columns.
pub fn is_unit_row(fields: &Fields, layout: &Layout) -> bool {
    let mut used = layout.filled().map(|(at, _)| fields.get(at));
    let is_unit = |field| {
        name::in_remark(field).is_some_and(|(unit, _)| !matches!(unit, Unit::Unknown | Unit::Reversed))
    };
    fields.iter().skip(layout.slots.len()).all(|field| field.is_empty() || is_unit(field))
        && used.clone().any(is_unit)
        && used.all(|field| is_unit(field) || !field.contains(|c: char| c.is_ascii_digit()))
}

/// The part of an angle that a column may hold, by its name.
fn part(name: &Name) -> Option<Part> {
    match name.unit.as_ref()? {
        (Unit::Part(part), _) => Some(*part),
        (_, word) => PARTS.iter().find(|(_, names)| words::is_among(word, names)).map(|(part, _)| *part),
    }
}

/// Whether the name at this place is that of a part of an angle, whose degrees are in another column.
pub fn part_of_sibling(names: &[Name], at: usize) -> bool {
    part(&names[at]).is_some()
        && names.iter().any(|other| other.is_sibling(&names[at]) && part(other).is_none())
}

/// Makes the field at this place a part of an angle or of a zone if its name says so, or has it watched if it may say
/// something about a number.
fn attach(layout: &mut Layout, names: &[Name], at: usize) {
    let name = &names[at];
    let is_in_degrees =
        |column| layout.position(column).is_some_and(|at| matches!(names[at].unit, Some((DEGREE, _))));
    let has = |column, part| layout.part(column, part).is_some();
    if let Some(zone) = layout.columns.iter().position(|column| column.kind == Kind::Zone)
        && let Some(&(part, _)) =
            ZONE_PARTS.iter().find(|&&(part, list)| name.is_among(list) && !has(zone, part))
    {
        return layout.slots[at] = Slot::Part(zone, part);
    }
    let watch = match (part(name), angle_of(layout, names, at)) {
        (Some(part), Some(column)) if has(column, part) => None,
        (Some(Part::Letter), Some(column)) if layout.columns[column].kind.hemispheres().is_some() => {
            return layout.slots[at] = Slot::Part(column, Part::Letter);
        }
        (Some(Part::Letter), _) => watch::by_name(name, layout),
        (Some(part), Some(column))
            if is_in_degrees(column) && (part == Part::Minutes || has(column, Part::Minutes)) =>
        {
            return layout.slots[at] = Slot::Part(column, part);
        }
        // `lat_min` may be a minimum, and a column with no name may be anything.
        (_, Some(column)) => Some(Watch::Minutes(column)),
        _ => watch::by_name(name, layout),
    };
    layout.watches.extend(watch.map(|watch| (at, watch)));
}

/// The column of angles of which the field at this place may be a part.
fn angle_of(layout: &Layout, names: &[Name], at: usize) -> Option<usize> {
    let name = &names[at];
    let mut angles = layout.filled().filter(|&(_, column)| layout.columns[column].kind.is_degrees());
    let letters = name.unit.as_ref().map_or(String::new(), |(_, words)| words.replace(' ', ""));
    let kind =
        [("ns", Kind::Latitude), ("ew", Kind::Longitude)].into_iter().find(|(word, _)| *word == letters);
    if let Some((_, kind)) = kind.filter(|_| name.is_unit_alone) {
        // The second `N/S` goes with the second latitude, if there are as many of each.
        let is_twin = |other: &&Name| other.is_unit_alone && other.quantity == name.quantity;
        let angles = Vec::from_iter(angles.filter(|&(_, column)| layout.columns[column].kind == kind));
        let by_end = angles.iter().find(|&&(at, _)| name.end.is_some() && names[at].end == name.end);
        let are_paired = names.iter().filter(is_twin).count() == angles.len();
        let by_order = angles.get(names[..at].iter().filter(is_twin).count()).filter(|_| are_paired);
        // Away from its coordinate, the letter may as well be a part of a quadrant bearing.
        let has_azimuth = layout.columns.iter().any(|column| column.kind == Kind::Azimuth);
        let is_sure = |&column: &usize| {
            let is_own = |slot| matches!(slot, Slot::Value(own) | Slot::Part(own, _) if own == column);
            !has_azimuth || layout.slots[at.saturating_sub(1)..].iter().copied().take(3).any(is_own)
        };
        by_end.or(by_order).map(|&(_, column)| column).filter(is_sure)
    } else if name.quantity.is_empty() || (name.is_unit_alone && part(name).is_some()) {
        let column = match *layout.slots.get(at.checked_sub(1)?)? {
            Slot::Value(column) | Slot::Part(column, _) => column,
            Slot::Carried => return None,
        };
        // A plain `ref` or `direction` after an angle is more likely something else.
        (layout.columns[column].kind.is_degrees() && part(name) != Some(Part::Letter)).then_some(column)
    } else {
        // Of two latitudes with one name, a part belongs to the last before it.
        let is_whole = |&(other, _): &(usize, usize)| part(name).is_some() && names[other].is_sibling(name);
        let before = angles.clone().filter(is_whole).take_while(|&(other, _)| other < at).last();
        before.or_else(|| angles.find(is_whole)).map(|(_, column)| column)
    }
}

/// The complaint, if only one coordinate of a point has a unit, and that is not the usual one.
pub fn lone_unit(layout: &Layout) -> Option<String> {
    let coordinates = layout.columns.iter().enumerate().filter(|(_, column)| column.is_coordinate());
    let (_, lacking) = coordinates.clone().find(|&(index, _)| !layout.has_unit[index])?;
    let is_unusual = |&(index, column): &(usize, &Column)| {
        ![layout.options.reading(column), Reading::Packed(AngleFormat::Sexagesimal)]
            .contains(&layout.readings[index])
    };
    let (_, stated) = coordinates.into_iter().find(is_unusual)?;
    Some(format!(
        "{} has a unit of its own, and {} has none: give the unit of each",
        stated.name, lacking.name
    ))
}
