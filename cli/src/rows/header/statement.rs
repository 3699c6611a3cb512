//! Finds what the prose of a comment or a title says of the numbers: `distances in km`, `units: feet`.

use super::name;
use super::units::{self, Unit};
use super::words::{self, is_among, singular};

/// What a statement is about.
#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Everything,
    Coordinates,
    Lengths,
    Angles,
    Deflections,
    Quantity(&'static str),
    /// Something that is not understood, and may be a column.
    Unclear,
}

/// Subjects that are no single quantity, in the singular.
const SUBJECTS: [(Subject, &str); 5] = [
    (Subject::Everything, "all everything value number measurement"),
    (Subject::Coordinates, "coordinate coord position koordinaten coordonnée coordenada map grid horizontal"),
    (Subject::Lengths, "linear distanze strecken entfernungen"),
    (Subject::Angles, "angle angular winkel angoli ángulo"),
    (Subject::Deflections, "deflection lotabweichungen deviazioni"),
];

/// What has a unit and is never a column that is read, in the singular.
const ELSEWHERE: &str = "h z height elevation elev altitude alt depth vertical höhe höhen quota quote altura \
    speed velocity accuracy precision error residual tolerance resolution radius area temperature";

/// Units that are not read, in the singular.
const FOREIGN: &str = "decimetre decimeter hectometre hectometer micrometre micrometer vara millidegree \
    microdegree semicircle turn dd.mm";

/// An opening bracket, once it has become a word.
const BRACKET: &str = "inbrackets";
/// What stands directly before a unit.
const INTRODUCERS: &str = "in en is are inbrackets";
/// What else may stand between a subject and its unit.
const LINKS: &str = "given expressed measured the of sind sono";

/// The ways to say `dms` in words, the longest first. A comma has become `and`.
const SEXAGESIMAL: &str = "degrees minutes seconds,degrees minutes,degrees and minutes,degrees decimal minutes,\
    degrees and decimal minutes";

/// Phrases which say that a quantity counts another way, once introducers and links are left out.
const REVERSALS: [(&str, &str); 5] = [
    ("lat", "positive south,positive southward,south positive"),
    ("lon", "positive west,positive westward,positive to west,west positive"),
    ("azi", "azimuth from south,azimuths from south,bearings from south"),
    (
        "azi",
        "magnetic azimuths,magnetic bearings,azimuths magnetic,bearings magnetic,grid azimuths,grid bearings",
    ),
    ("azi", "azimuths counterclockwise,azimuths anticlockwise,azimuths from east,azimuths from grid north"),
];

/// What may stand before a prime meridian, and those that are not Greenwich.
const BEFORE_MERIDIAN: &str = "longitude from,longitudes from,longitude east,longitudes east,prime meridian";
const MERIDIANS: &str =
    "athens,bern,bogota,brussels,ferro,jakarta,lisbon,madrid,monte mario,oslo,paris,pulkovo,rome";

pub struct Statement {
    pub subject: Subject,
    pub unit: Unit,
    /// The words that gave the unit.
    pub words: String,
}

/// All that a line states.
pub fn read(text: &str) -> Vec<Statement> {
    let text = text.replace("U.S.", "US").replace(". ", ",").replace([':', '='], " is ");
    let text = text.replace(['(', '[', '{'], &format!(" {BRACKET} "));
    let text = words::split(&text.replace([',', ';', ')', ']', '}'], " and ")).join(" ");
    let text = SEXAGESIMAL.split(',').fold(text, |text, phrase| text.replace(phrase, "dms"));
    let words = Vec::from_iter(text.split_whitespace().map(String::from));
    // The subjects of the clauses before, as in `easting and northing in feet` or `units: degrees, km`.
    let (mut statements, mut subjects) = (Vec::new(), Vec::new());
    for clause in words.split(|word| word == "and").filter(|clause| !clause.is_empty()) {
        statements.extend(reversal(clause));
        let (head, phrase) = halves(clause);
        add_subjects(&mut subjects, head);
        if let Some((unit, words)) = unit(head, phrase, &subjects) {
            let stated = if subjects.is_empty() { &[Subject::Unclear] } else { &subjects[..] };
            statements.extend(stated.iter().map(|&subject| Statement {
                subject,
                unit,
                words: words.clone(),
            }));
        }
        if !phrase.is_empty() {
            subjects.retain(|&subject| subject == Subject::Everything);
        }
    }
    statements
}

/// A clause as the words that lead up to its unit, and those that may be that unit.
fn halves(clause: &[String]) -> (&[String], &[String]) {
    let after_introducer = clause.iter().rposition(|word| is_among(word, INTRODUCERS)).map(|at| at + 1);
    let is_plain_unit = |&at: &usize| {
        (at == 0 || subject(&clause[at - 1]).is_some() || is_among(&clause[at - 1], words::UNIT))
            && units::unmistakable(&clause[at..]).is_some()
    };
    let start = || (clause.len().saturating_sub(units::LONGEST_NAME)..clause.len()).find(is_plain_unit);
    clause.split_at(after_introducer.or_else(start).unwrap_or(clause.len()))
}

/// Adds the subjects with which `head` ends. Any other word cuts them off from those before.
fn add_subjects(subjects: &mut Vec<Subject>, head: &[String]) {
    let is_link = |word: &str| [INTRODUCERS, LINKS, words::UNIT].iter().any(|list| is_among(word, list));
    let mut is_cut_off = false;
    for word in head.iter().filter(|word| !is_link(word)) {
        // After other words, a single letter is more likely an initial than a column.
        match subject(word).filter(|_| word.len() > 1 || !is_cut_off) {
            // A bracket is about one name, as in `lat lon azi (gon)`.
            Some(subject) if head.last().is_some_and(|last| last == BRACKET) => *subjects = vec![subject],
            Some(subject) => {
                subjects.retain(|&other| other != subject && other != Subject::Everything);
                subjects.push(subject);
            }
            None => (*subjects, is_cut_off) = (Vec::new(), true),
        }
    }
    if subjects.is_empty() && !is_cut_off && head.iter().any(|word| is_among(word, words::UNIT)) {
        subjects.push(Subject::Everything);
    }
}

fn subject(word: &str) -> Option<Subject> {
    [word, singular(word)].into_iter().find_map(|word| {
        let general = SUBJECTS.iter().find(|(_, names)| is_among(word, names)).map(|(subject, _)| *subject);
        general.or(words::quantity(word).map(Subject::Quantity))
    })
}

/// The unit that `phrase` gives to the subjects, if it is about a unit at all.
fn unit(head: &[String], phrase: &[String], subjects: &[Subject]) -> Option<(Unit, String)> {
    let (unit, words) = name::in_remark(&phrase.join(" "))?;
    let has = |list: &str| head.iter().any(|word| is_among(singular(word), list));
    let is_measure = |unit| !matches!(unit, Unit::Unknown | Unit::Reversed | Unit::Part(_));
    let is_unit = if subjects.is_empty() {
        // `Lansing (MI)` names no unit, and `heights in feet` none that matters.
        (units::unmistakable(phrase).is_some() || (words == "m" && !head.is_empty())) && !has(ELSEWHERE)
    } else {
        // Nor do `coordinates in Italy` and `distances are approximate`, but `distances in cubits` does.
        let must_be_unit =
            has(words::UNIT) || (subjects == [Subject::Quantity("s")] && (has("in") || has(BRACKET)));
        let is_one_word = phrase.len() == 1 && words.starts_with(char::is_alphabetic);
        // As in `in Roman miles` or `in units of 100 m`, but not `distance: 477 km`.
        let is_qualified = has("in")
            && (units::unmistakable(&phrase[phrase.len() - 1..]).is_some() || words.starts_with("units of"));
        is_measure(unit)
            || is_foreign(phrase)
            || is_qualified
            || units::unmistakable(&phrase[..1]).is_some()
            || (must_be_unit && is_one_word && unit == Unit::Unknown)
    };
    is_unit.then_some((unit, words))
}

/// Whether `phrase` is surely a unit, though none that is read: `decimetres`, `1000 m` or `DD.MM`.
fn is_foreign(phrase: &[String]) -> bool {
    let text = phrase.concat();
    let multiplied = text.strip_prefix("10").map(|rest| rest.trim_start_matches('0').to_owned());
    multiplied.is_some_and(|name| units::find(&[name]).is_some()) || is_among(singular(&text), FOREIGN)
}

fn reversal(clause: &[String]) -> Option<Statement> {
    let kept = clause.iter().filter(|word| !is_among(word, INTRODUCERS) && !is_among(word, LINKS));
    let text = kept.fold(String::from(" "), |text, word| text + word + " ");
    let found =
        |phrases: &'static str| phrases.split(',').find(|phrase| text.contains(&format!(" {phrase} ")));
    let meridian = || found(BEFORE_MERIDIAN).and(found(MERIDIANS)).map(|name| ("lon", name));
    let listed = REVERSALS.iter().find_map(|&(quantity, phrases)| Some((quantity, found(phrases)?)));
    let (quantity, phrase) = listed.or_else(meridian)?;
    Some(Statement { subject: Subject::Quantity(quantity), unit: Unit::Reversed, words: phrase.into() })
}
