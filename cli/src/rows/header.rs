//! Finds a filter's columns among the names of a header.

use super::column::{Column, Kind};
use super::fields::Fields;
use super::shown::Shown;

/// Words for the same quantity; the first stands for them all. `x` and `y` are not here, as x is east in
/// some countries and north in others.
const SYNONYMS: [&[&str]; 9] = [
    &["lat", "latitude", "latitudine", "latitud", "breite", "phi", "φ", "ϕ"],
    &["lon", "long", "lng", "longitude", "longitudine", "longitud", "lambda", "λ"],
    &["azi", "az", "azimuth", "azimut", "bearing", "heading", "alpha", "α"],
    &["s", "s12", "distance", "dist", "length", "side", "distanza", "lato"],
    &["e", "east", "easting", "est", "rechtswert"],
    &["n", "north", "northing", "nord", "hochwert"],
    &["theta", "θ"],
    &["xi", "ξ"],
    &["eta", "η"],
];

/// Words for the first and the second end of a line, and for the third vertex of a triangle.
const ENDS: [&[&str]; 3] = [
    &["1", "a", "from", "start", "origin", "source"],
    &["2", "b", "to", "end", "dest", "destination", "target"],
    &["3", "c"],
];

const DEGREES: &[&str] = &["°", "deg", "degree", "degrees", "dd", "dms", "gradi"];
const GON: &[&str] = &["gon", "grad", "grads"];
const METRES: &[&str] = &["m", "metre", "metres", "meter", "meters", "metri"];
const ARC_SECONDS: &[&str] = &["arcsec", "arcseconds", "sec", "seconds", "″"];
const OTHER_LENGTHS: &[&str] =
    &["km", "kilometres", "kilometers", "cm", "mm", "ft", "feet", "ftus", "yd", "mi", "miles", "nm", "nmi"];
const OTHER_ANGLES: &[&str] =
    &["rad", "radian", "radians", "mil", "mrad", "mgon", "cc", "arcmin", "mas", "'", "′"];
const UNITS: [&[&str]; 6] = [DEGREES, GON, METRES, ARC_SECONDS, OTHER_LENGTHS, OTHER_ANGLES];

/// Words that say nothing of which column it is, as in `decimalLatitude` or `Lat WGS84`.
const FILLERS: &[&str] = &["decimal", "gps", "wgs", "84", "point"];

/// A column's name, taken apart: `Start latitude (deg)` is the quantity `lat` at end 0, in `deg`.
#[derive(Default)]
struct Name {
    quantity: String,
    end: Option<usize>,
    unit: Option<String>,
    /// Whether a remark such as `(°W)` makes south or west positive.
    is_reversed: bool,
}

impl Name {
    fn new(text: &str) -> Self {
        let text = spaced(text);
        let (text, remark) = text.split_once(['(', '[']).unwrap_or((&text, ""));
        let is_unit = |word: &&str| UNITS.iter().any(|units| units.contains(word));
        let mut name = Self { unit: words(remark).find(is_unit).map(String::from), ..Self::default() };
        name.is_reversed = matches!(
            Vec::from_iter(words(remark).filter(|word| !DEGREES.contains(word)))[..],
            ["s" | "w" | "°s" | "°w" | "south" | "west"]
        );
        let mut words: Vec<_> = words(text).collect();
        if words.len() > 1 {
            words.retain(|word| !FILLERS.contains(word));
        }
        let end_of = |word: &str| ENDS.iter().position(|ends| ends.contains(&word));
        if let Some(at) = words.iter().rposition(|word| end_of(word).is_some()).filter(|_| words.len() > 1) {
            name.end = end_of(words.remove(at));
        }
        if words.len() > 1 && words.last().is_some_and(is_unit) {
            name.unit = words.pop().map(String::from);
        }
        let quantity = words.concat();
        let group = SYNONYMS.iter().find(|group| group.contains(&quantity.as_str()));
        name.quantity = group.map_or(quantity, |group| group[0].into());
        name
    }
}

/// In lower case, with a space before a number and at each hump of `startLat`.
fn spaced(text: &str) -> String {
    let (mut spaced, mut last) = (String::new(), ' ');
    for c in text.chars() {
        if (last.is_lowercase() && c.is_uppercase()) || (last.is_alphabetic() && c.is_numeric()) || c == '°'
        {
            spaced.push(' ');
        }
        spaced.extend(c.to_lowercase());
        last = c;
    }
    spaced
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && !matches!(c, '°' | '″' | '\'' | '′'))
        .filter(|word| !word.is_empty())
}

/// What a line is, taken as a header.
pub enum Match {
    /// The position of each column.
    Complete(Vec<usize>),
    /// It has half of the columns or more, but cannot be used for this reason.
    Faulty(String),
    None,
}

/// Looks for `columns` among `fields`, or for the `chosen` names in their place.
pub fn find(fields: &Fields, columns: &[Column], chosen: &[String], gon: bool) -> Match {
    let names: Vec<_> = fields.iter().map(Name::new).collect();
    let wanted: Vec<_> = columns.iter().map(|column| Name::new(&column.name)).collect();
    let spelling = |column: usize| chosen.get(column).unwrap_or(&columns[column].name).trim();
    let same_quantity =
        |column: usize, at: usize| chosen.is_empty() && wanted[column].quantity == names[at].quantity;
    // From the closest likeness to the loosest, so that `s12` is preferred to `length`, and `R` to `r`.
    let likenesses: [&dyn Fn(usize, usize) -> bool; 5] = [
        &|column, at| fields.get(at) == spelling(column),
        &|column, at| fields.get(at).to_lowercase() == spelling(column).to_lowercase(),
        &|column, at| same_quantity(column, at) && wanted[column].end == names[at].end,
        &|column, at| {
            // Beside `lat.1`, which is how some programs name a second `lat`, a plain one may be either end.
            let is_first = |other: usize| same_quantity(column, other) && names[other].end == Some(0);
            same_quantity(column, at) && names[at].end.is_none() && !(0..fields.len()).any(is_first)
        },
        &|column, at| same_quantity(column, at) && wanted[column].end.is_none(),
    ];
    let mut positions = vec![None; columns.len()];
    let mut fault = None;
    for is_like in likenesses {
        for column in 0..columns.len() {
            let free = |at: &usize| is_like(column, *at) && !positions.contains(&Some(*at));
            let found: Vec<_> = (0..fields.len()).filter(free).collect();
            let (None, Some(&first)) = (positions[column], found.first()) else { continue };
            // `lat lon lat lon` has two fields for two columns, and they are taken in order.
            let takers =
                (0..columns.len()).filter(|&other| positions[other].is_none() && is_like(other, first));
            if found.len() > takers.count() {
                let [one, other] =
                    [first, found[1]].map(|at| format!("{} (column {})", Shown(fields.get(at)), at + 1));
                fault = Some(format!(
                    "{one} and {other} could both be {}: choose with --columns",
                    spelling(column)
                ));
            }
            fault = fault.or_else(|| unit_fault(fields.get(first), &names[first], columns[column].kind, gon));
            positions[column] = Some(first);
        }
    }
    let missing: Vec<_> =
        (0..columns.len()).filter(|&column| positions[column].is_none()).map(spelling).collect();
    match fault {
        _ if 2 * missing.len() > columns.len() => Match::None,
        _ if !missing.is_empty() => Match::Faulty(format!(
            "the header has no column for {}: rename the columns or choose them with --columns",
            missing.join(", ")
        )),
        Some(fault) => Match::Faulty(fault),
        None => Match::Complete(positions.into_iter().flatten().collect()),
    }
}

/// The complaint, if a header gives a unit in which the column is not read.
fn unit_fault(field: &str, name: &Name, kind: Kind, gon: bool) -> Option<String> {
    if name.is_reversed && kind.hemispheres().is_some() {
        let advice = "north and east are positive, so change its signs, and then its name";
        return Some(format!("the column {} counts the other way: {advice}", Shown(field)));
    }
    let unit = name.unit.as_deref()?;
    let (fits, advice) = match kind {
        Kind::Exact if DEGREES.contains(&unit) || GON.contains(&unit) => {
            (false, "angles on a surface are in radians")
        }
        Kind::Exact | Kind::Scale => return None,
        Kind::Metres => (METRES.contains(&unit), "convert it to metres"),
        Kind::ArcSeconds => (ARC_SECONDS.contains(&unit), "convert it to arc seconds"),
        _ if gon => (GON.contains(&unit) || unit == "dms", "with --gon every plain angle is in gon"),
        _ if GON.contains(&unit) => (false, "give --gon"),
        _ => (DEGREES.contains(&unit), "convert it to degrees"),
    };
    (!fits).then(|| format!("the column {} is in {unit}: {advice}", Shown(field)))
}
