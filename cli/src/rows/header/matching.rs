//! Finds a filter's columns among the names of a header.

use std::collections::HashSet;
use std::sync::LazyLock;

use super::describe::part_of_sibling;
use super::name::Name;
use super::{grids, units, words};
use crate::rows::column::{self, Column, Kind};
use crate::rows::fields::Fields;
use crate::rows::shown::Shown;

/// What a line is, taken as a header.
pub struct Match {
    /// The position of each column that was found.
    pub positions: Vec<Option<usize>>,
    /// Whether it names half of the columns or more.
    pub is_near: bool,
    /// Why it cannot be used.
    pub fault: Option<String>,
    /// A choice that was made, of which the user should know.
    pub note: Option<String>,
}

/// Whether the fields are all names, whether or not they are known ones.
pub fn looks_like_header(fields: &Fields) -> bool {
    let is_name = |field: &str| {
        // `E1` could be an angle, but not `E12.5`.
        let is_short_name = field.len() <= 2 && field.starts_with(char::is_alphabetic);
        let is_number = field.starts_with(|c: char| c.is_ascii_digit() || "+-−.".contains(c));
        is_short_name
            || !(is_number || [Kind::Latitude, Kind::Longitude].iter().any(|kind| kind.parse(field).is_ok()))
    };
    let given = fields
        .iter()
        .filter(|field| !field.is_empty() && !words::is_among(&field.to_lowercase(), words::MISSING));
    given.clone().count() >= 2 && given.into_iter().all(is_name)
}

/// Whether some word of `text` names a quantity, a unit or a grid. It is quick, so that other comments cost little.
pub fn may_describe(text: &str, columns: &[Column]) -> bool {
    static KNOWN: LazyLock<HashSet<&str>> = LazyLock::new(|| {
        let grids = [grids::BEFORE_CODE, grids::BEFORE_ZONE].into_iter().flat_map(|list| list.split(' '));
        words::quantities().chain(units::names()).chain(grids).collect()
    });
    words::split(text).iter().any(|word| {
        KNOWN.contains(word.as_str())
            || KNOWN.contains(word.trim_end_matches('s'))
            || columns.iter().any(|column| column.name.eq_ignore_ascii_case(word))
    })
}

/// Looks for `columns` among `fields`, or for the `chosen` names in their place.
pub fn find(fields: &Fields, columns: &[Column], chosen: &[String]) -> Match {
    let names = Vec::from_iter(fields.iter().map(Name::new));
    let wanted = Vec::from_iter(columns.iter().map(|column| Name::new(&column.name)));
    let search = Search { fields, columns, chosen, names, wanted };
    let (positions, doubt) = search.positions();
    let missing = Vec::from_iter((0..columns.len()).filter(|&column| positions[column].is_none()));
    let suffixed = Vec::from_iter(missing.iter().filter_map(|&column| search.unknown_suffix(column)));
    let is_near = 2 * (missing.len() - suffixed.len()) <= columns.len();
    let lack = (!missing.is_empty()).then(|| {
        let names = Vec::from_iter(missing.iter().map(|&column| search.spelling(column))).join(", ");
        format!("the header has no column for {names}: rename the columns or choose them with --columns")
    });
    let fault = suffixed.into_iter().next().or(lack).or(doubt).or_else(|| search.mixed_pair(&positions));
    Match { note: search.note(&positions), positions, is_near, fault }
}

/// Whether each of the fields is the name of some quantity.
pub fn are_quantities(fields: &Fields) -> bool {
    fields.iter().all(|field| words::quantity(&Name::new(field).quantity).is_some())
}

/// What the user should know, if `--columns` takes a coordinate from a field that has the name of another.
pub fn crossed(fields: &Fields, columns: &[Column], positions: &[usize]) -> Option<String> {
    let is_crossed = |&(column, &at): &(&Column, &usize)| {
        let named = Name::new(fields.get(at)).quantity;
        column.is_coordinate()
            && words::is_among(&named, "lat lon e n")
            && named != Name::new(&column.name).quantity
    };
    let (column, &at) = columns.iter().zip(positions).find(is_crossed)?;
    let (field, order) = (Shown(fields.get(at)), column::names(columns));
    Some(format!("{field} is read as {}, since --columns lists them in the order {order}", column.name))
}

struct Search<'a> {
    fields: &'a Fields,
    columns: &'a [Column],
    chosen: &'a [String],
    /// The name of each field.
    names: Vec<Name>,
    /// The name of each column.
    wanted: Vec<Name>,
}

impl Search<'_> {
    fn spelling(&self, column: usize) -> &str {
        self.chosen.get(column).unwrap_or(&self.columns[column].name).trim()
    }

    fn shown(&self, at: usize) -> String {
        format!("{} (column {})", Shown(self.fields.get(at)), at + 1)
    }

    /// The position of each column, and the complaint if one could be in two places.
    fn positions(&self) -> (Vec<Option<usize>>, Option<String>) {
        let Self { fields, names, wanted, .. } = self;
        let same_quantity = |column: usize, at: usize| {
            self.chosen.is_empty()
                && wanted[column].quantity == names[at].quantity
                && !(self.columns[column].kind.is_degrees() && part_of_sibling(names, at))
        };
        let same_end =
            |column: usize, at: usize| same_quantity(column, at) && wanted[column].end == names[at].end;
        // Beside `lat.1`, which is how some programs name a second `lat`, a plain one may be either end.
        let any_end = |column: usize, at: usize| {
            let is_first = |other: usize| same_quantity(column, other) && names[other].end == Some(0);
            same_quantity(column, at) && names[at].end.is_none() && !(0..fields.len()).any(is_first)
        };
        let no_end = |column: usize, at: usize| same_quantity(column, at) && wanted[column].end.is_none();
        let is_plain = |at: usize| names[at].label.is_empty();
        // From the closest likeness to the loosest, so that `s12` is preferred to `length`, and `R` to `r`.
        let likenesses: [&dyn Fn(usize, usize) -> bool; 7] = [
            &|column, at| fields.get(at) == self.spelling(column),
            &|column, at| fields.get(at).to_lowercase() == self.spelling(column).to_lowercase(),
            &|column, at| is_plain(at) && same_end(column, at),
            &|column, at| is_plain(at) && any_end(column, at),
            &|column, at| is_plain(at) && no_end(column, at),
            &|column, at| wanted[column].end.is_some() && same_end(column, at),
            &|column, at| any_end(column, at) || no_end(column, at),
        ];
        let (mut positions, mut doubt) = (vec![None; wanted.len()], None);
        for is_like in likenesses {
            for column in 0..wanted.len() {
                if positions[column].is_some() {
                    continue;
                }
                let is_free = |at: &usize| is_like(column, *at) && !positions.contains(&Some(*at));
                let found = Vec::from_iter((0..fields.len()).filter(is_free));
                let Some(&first) = found.first() else { continue };
                // `lat lon lat lon` has two fields for two columns, and they are taken in order.
                let takers =
                    (0..wanted.len()).filter(|&other| positions[other].is_none() && is_like(other, first));
                if found.len() > takers.count() {
                    let (one, other, name) = (self.shown(first), self.shown(found[1]), self.spelling(column));
                    doubt = Some(format!("{one} and {other} could both be {name}: choose with --columns"));
                }
                positions[column] = Some(first);
            }
        }
        (positions, doubt)
    }

    /// The complaint about a field that would be this column, but for the end of its name.
    fn unknown_suffix(&self, column: usize) -> Option<String> {
        self.names.iter().enumerate().find_map(|(at, name)| {
            let (quantity, suffix) = name.unknown_suffix.as_ref()?;
            (self.chosen.is_empty() && *quantity == self.wanted[column].quantity).then(|| {
                let advice = "convert the numbers, or choose the columns with --columns if it is no unit";
                format!("{} ends in {}, which is not a known unit: {advice}", self.shown(at), Shown(suffix))
            })
        })
    }

    /// The complaint, if the two coordinates of a point have different labels.
    fn mixed_pair(&self, positions: &[Option<usize>]) -> Option<String> {
        let mut pairs = self.columns.windows(2).zip(positions.windows(2));
        pairs.find_map(|(columns, positions)| {
            let (first, second) = (positions[0]?, positions[1]?);
            let is_mixed = self.chosen.is_empty()
                && columns[0].is_paired_with(&columns[1])
                && self.names[first].label != self.names[second].label;
            is_mixed.then(|| {
                let (first, second) = (self.shown(first), self.shown(second));
                format!("{first} and {second} may not be of the same point: choose with --columns")
            })
        })
    }

    /// Says which point was taken for the start, if only its place in the header tells.
    fn note(&self, positions: &[Option<usize>]) -> Option<String> {
        let is_by_order = |(wanted, at): (&Name, &Option<usize>)| {
            wanted.end.is_some()
                && at.is_some_and(|at| self.names[at].end.is_none() && !self.names[at].label.is_empty())
        };
        let (first, second) = (self.shown((*positions.first()?)?), self.shown((*positions.get(1)?)?));
        (self.chosen.is_empty() && self.wanted.iter().zip(positions).any(is_by_order))
            .then(|| format!("{first} and {second} are taken as the start; --columns can choose otherwise"))
    }
}
