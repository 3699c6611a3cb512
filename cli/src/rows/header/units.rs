//! The units that a header may name, and what each does to a column.

use boaga::text::AngleFormat;

use super::words;
use crate::rows::column::{Column, Kind, Reading};
use crate::rows::layout::Part;
use crate::rows::options::Options;

/// What the end of a column's name says of its numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    /// So many metres. It also stands for a grid's own unit that is nearly the same, as "feet" does for
    /// survey feet.
    Length(f64),
    /// So many metres on any grid.
    ExactLength(f64),
    /// So many degrees.
    Angle(f64),
    Packed(AngleFormat),
    /// A gon in English, and a degree in German.
    Grad,
    /// The column holds a part of an angle.
    Part(Part),
    /// South is positive, or an angle counts neither east from Greenwich nor clockwise from true north.
    Reversed,
    Unknown,
}

impl Unit {
    /// Whether a column of this kind is likely to be meant by the unit.
    pub fn suits(self, kind: Kind) -> bool {
        match self {
            Self::Length(_) | Self::ExactLength(_) => kind == Kind::Metres,
            Self::Angle(degrees) if degrees < 1e-3 => kind == Kind::ArcSeconds,
            Self::Unknown => kind == Kind::Metres || kind.is_degrees(),
            _ => kind.is_degrees(),
        }
    }
}

/// The most words in the name of a unit, as in `U.S. survey feet`.
pub const LONGEST_NAME: usize = 4;

const FOOT: f64 = 0.3048;
const SURVEY_FOOT: f64 = 1200.0 / 3937.0;
const ARC_SECOND: f64 = 1.0 / 3600.0;
const RADIAN: f64 = 180.0 / std::f64::consts::PI;
pub const DEGREE: Unit = Unit::Angle(1.0);

/// A name of several words is listed without its spaces. A name of three letters or more may add an `s`.
const UNITS: &[(Unit, &str)] = &[
    (Unit::Length(1.0), "m metre meter metri metro mètre"),
    (Unit::Length(1e3), "km kms kilometre kilometer chilometri kilómetro kilomètre"),
    (Unit::Length(1e-2), "cm centimetre centimeter"),
    (Unit::Length(1e-3), "mm millimetre millimeter"),
    (Unit::Length(FOOT / 12.0), "inch inches"),
    (Unit::Length(0.66 * FOOT), "link lk"),
    (Unit::Length(FOOT), "ft foot feet"),
    (Unit::Length(3.0 * FOOT), "yd yds yard"),
    (Unit::Length(6.0 * FOOT), "fathom"),
    (Unit::Length(16.5 * FOOT), "rod"),
    (Unit::Length(66.0 * FOOT), "ch chain"),
    (Unit::Length(660.0 * FOOT), "furlong"),
    (Unit::Length(5280.0 * FOOT), "mi mile statutemile"),
    (Unit::Length(1852.0), "nm nmi nmile nauticalmile"),
    (Unit::ExactLength(FOOT), "ift intft intlft ftintl internationalfoot internationalfeet"),
    (
        Unit::ExactLength(SURVEY_FOOT),
        "sft usft ftus usfoot usfeet footus feetus surveyft surveyfoot surveyfeet",
    ),
    (Unit::ExactLength(SURVEY_FOOT), "ussft ussurveyft ussurveyfoot ussurveyfeet"),
    (DEGREE, "° º d d.d deg degree degré gradi grado grau decdeg"),
    (Unit::Angle(0.9), "g gon grads grade gradian"),
    (Unit::Grad, "grad"),
    (Unit::Angle(0.9e-3), "mgon"),
    (Unit::Angle(0.9e-4), "cc"),
    (Unit::Angle(RADIAN), "rad radian radianti"),
    (Unit::Angle(1e-3 * RADIAN), "mrad milliradian"),
    (Unit::Angle(1e-6 * RADIAN), "µrad μrad urad microradian"),
    (Unit::Angle(360.0 / 6400.0), "mil"),
    (Unit::Angle(1.0 / 60.0), "arcmin arcminute"),
    (Unit::Angle(ARC_SECOND), "arcsec arcsecond"),
    (Unit::Angle(1e-3 * ARC_SECOND), "mas milliarcsecond"),
    (Unit::Packed(AngleFormat::DdDotMmss), "d.ms"),
    (Unit::Packed(AngleFormat::Ddmmss), "dmmss dmmss.s"),
    (Unit::Packed(AngleFormat::Nmea), "nmea dmm.m"),
    (Unit::Packed(AngleFormat::Sexagesimal), "dms dm dmm degmin degminsec degreesminutesseconds sexagesimal"),
    (Unit::Part(Part::Minutes), "' ′ mn min decmin minute minuten minuti minuto primi"),
    (Unit::Part(Part::Seconds), "\" ″ '' ss sec second sekunden secondi segundo"),
    (Unit::Part(Part::Letter), "ns ew ref dir direction hem hemi hemisphere sign"),
    (Unit::Reversed, "s w south west"),
];

/// Names that are as often something else: initials, states, countries or plain words.
const MISTAKABLE: &str = "m d g nm mi ch cc cm mm lk mas mil rad rod link links chain foot yard mile inch grade grad \
    grado grau metro degree nmea";

/// Every name of a unit.
pub fn names() -> impl Iterator<Item = &'static str> {
    UNITS.iter().flat_map(|(_, names)| names.split(' '))
}

/// The unit of length or of angle that these words name, if they can hardly mean anything else.
pub fn unmistakable(words: &[String]) -> Option<Unit> {
    find(words).filter(|unit| {
        matches!(unit, Unit::Length(_) | Unit::ExactLength(_) | Unit::Angle(_) | Unit::Packed(_))
            && *unit != Unit::Packed(AngleFormat::Sexagesimal)
            && !words::is_among(&words.concat(), MISTAKABLE)
    })
}

/// The unit that these words name together.
pub fn find(words: &[String]) -> Option<Unit> {
    let mut name = words.concat();
    if name.contains(char::is_alphabetic) && words.len() > 1 {
        name.retain(|c| !"°'\"′″".contains(c));
    }
    let name = shortened_pattern(&name).unwrap_or(name);
    let named =
        |name: &str| UNITS.iter().find(|(_, names)| words::is_among(name, names)).map(|(unit, _)| *unit);
    let singular = name.strip_suffix('s').filter(|singular| singular.len() >= 3);
    match named(&name).or_else(|| named(singular?))? {
        // `m/m` is no millimetre.
        Unit::Length(_) if words.len() > 1 && name.len() <= 2 => None,
        // `dd mm ss` does not say that the parts are packed into one number.
        Unit::Packed(_) if words.len() > 1 => Some(Unit::Packed(AngleFormat::Sexagesimal)),
        unit => Some(unit),
    }
}

/// A pattern such as `dddmm.mmmm` without the repeats that only show its width: `dmm.m`.
fn shortened_pattern(name: &str) -> Option<String> {
    let (whole, decimals) = name.split_at(name.find('.').unwrap_or(name.len()));
    let mut decimals = Vec::from_iter(decimals.chars());
    decimals.dedup();
    (name.starts_with('d') && name.bytes().all(|byte| b"dms.".contains(&byte)))
        .then(|| format!("d{}{}", whole.trim_start_matches('d'), String::from_iter(decimals)))
}

/// How `column` is read if it is in `unit`. The error is the end of a sentence that has named the unit.
pub fn reading(unit: Unit, column: &Column, options: &Options) -> Result<Reading, &'static str> {
    let own_length = column.grid_unit.unwrap_or(1.0);
    let in_own_length = |metres: f64, tolerance: f64| {
        Reading::Times(if (metres / own_length - 1.0).abs() < tolerance { 1.0 } else { metres / own_length })
    };
    let (is_angle, by_option) = (column.kind.is_degrees(), options.reading(column));
    match (column.kind, unit) {
        (Kind::Exact, Unit::Angle(degrees)) if degrees == RADIAN => Ok(Reading::PLAIN),
        (Kind::Exact, Unit::Angle(_) | Unit::Grad | Unit::Packed(_)) => {
            Err("but angles on a surface are in radians: convert it")
        }
        // A surface's lengths are in whatever unit its file uses.
        (Kind::Exact | Kind::Scale | Kind::Zone, _) => Ok(Reading::PLAIN),
        (Kind::Metres, Unit::Length(metres)) => Ok(in_own_length(metres, 1e-4)),
        (Kind::Metres, Unit::ExactLength(metres)) => Ok(in_own_length(metres, 1e-12)),
        (Kind::ArcSeconds, Unit::Angle(degrees)) => Ok(Reading::Times(degrees / ARC_SECOND)),
        (Kind::ArcSeconds, Unit::Part(Part::Minutes)) => Ok(Reading::Times(60.0)),
        (Kind::ArcSeconds, Unit::Part(Part::Seconds)) => Ok(Reading::PLAIN),
        (Kind::Azimuth, Unit::Reversed) => {
            Err("so it does not count clockwise from true north: convert it, and then remove those words")
        }
        (Kind::Longitude, Unit::Reversed) => {
            Err("so it does not count east from Greenwich: convert it, and then remove those words")
        }
        (_, Unit::Reversed) => Err(
            "so it counts the other way: north and east are positive, so change its signs, and then remove those words",
        ),
        (_, Unit::Unknown) => {
            Err("which is not a known unit: convert the numbers, or remove it if it is no unit")
        }
        (Kind::Metres, _) => Err("which is no unit of length: correct the name"),
        (_, Unit::Packed(AngleFormat::Sexagesimal)) if is_angle => Ok(match by_option {
            Reading::Times(_) => Reading::Packed(AngleFormat::Sexagesimal),
            packed => packed,
        }),
        (_, Unit::Packed(format)) if by_option == Reading::Packed(format) => Ok(by_option),
        _ if matches!(by_option, Reading::Packed(_)) => {
            Err("but --angles says otherwise: remove one of the two")
        }
        (_, Unit::Packed(format)) if is_angle => Ok(Reading::Packed(format)),
        (_, Unit::Angle(degrees)) => Ok(Reading::Times(degrees)),
        (_, Unit::Grad) if is_angle && options.gon => Ok(by_option),
        (_, Unit::Grad) => Err("which may mean gon or degrees: write gon or deg, or give --gon"),
        (_, Unit::Part(_)) => Err("which is only a part of an angle: choose the degrees with --columns"),
        _ => Err("which is no unit of this angle: correct the name"),
    }
}
