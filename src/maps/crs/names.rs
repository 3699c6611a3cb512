//! The names that a PROJ string may use for spheroids, datums, prime meridians and units.

use crate::text::{AngleKind, Notation};

/// The second number that defines a spheroid.
#[derive(Clone, Copy)]
enum Shape {
    InverseFlattening(f64),
    MinorAxis(f64),
}

use Shape::{InverseFlattening, MinorAxis};

const ELLIPSOIDS: &[(&str, (f64, Shape))] = &[
    ("airy", (6_377_563.396, InverseFlattening(299.3249646))),
    ("andrae", (6_377_104.43, InverseFlattening(300.0))),
    ("APL4.9", (6_378_137.0, InverseFlattening(298.25))),
    ("aust_SA", (6_378_160.0, InverseFlattening(298.25))),
    ("bess_nam", (6_377_483.865, InverseFlattening(299.1528128))),
    ("bessel", (6_377_397.155, InverseFlattening(299.1528128))),
    ("clrk66", (6_378_206.4, MinorAxis(6_356_583.8))),
    ("clrk80", (6_378_249.145, InverseFlattening(293.4663))),
    ("clrk80ign", (6_378_249.2, InverseFlattening(293.4660212936269))),
    ("CPM", (6_375_738.7, InverseFlattening(334.29))),
    ("danish", (6_377_019.256_3, InverseFlattening(300.0))),
    ("delmbr", (6_376_428.0, InverseFlattening(311.5))),
    ("engelis", (6_378_136.05, InverseFlattening(298.2566))),
    ("evrst30", (6_377_276.345, InverseFlattening(300.8017))),
    ("evrst48", (6_377_304.063, InverseFlattening(300.8017))),
    ("evrst56", (6_377_301.243, InverseFlattening(300.8017))),
    ("evrst69", (6_377_295.664, InverseFlattening(300.8017))),
    ("evrstSS", (6_377_298.556, InverseFlattening(300.8017))),
    ("fschr60", (6_378_166.0, InverseFlattening(298.3))),
    ("fschr60m", (6_378_155.0, InverseFlattening(298.3))),
    ("fschr68", (6_378_150.0, InverseFlattening(298.3))),
    ("GRS67", (6_378_160.0, InverseFlattening(298.247167427))),
    ("GRS80", (6_378_137.0, InverseFlattening(298.257222101))),
    ("GSK2011", (6_378_136.5, InverseFlattening(298.2564151))),
    ("helmert", (6_378_200.0, InverseFlattening(298.3))),
    ("hough", (6_378_270.0, InverseFlattening(297.0))),
    ("IAU76", (6_378_140.0, InverseFlattening(298.257))),
    ("intl", (6_378_388.0, InverseFlattening(297.0))),
    ("kaula", (6_378_163.0, InverseFlattening(298.24))),
    ("krass", (6_378_245.0, InverseFlattening(298.3))),
    ("lerch", (6_378_139.0, InverseFlattening(298.257))),
    ("MERIT", (6_378_137.0, InverseFlattening(298.257))),
    ("mod_airy", (6_377_340.189, MinorAxis(6_356_034.446))),
    ("mprts", (6_397_300.0, InverseFlattening(191.0))),
    ("new_intl", (6_378_157.5, MinorAxis(6_356_772.2))),
    ("NWL9D", (6_378_145.0, InverseFlattening(298.25))),
    ("plessis", (6_376_523.0, MinorAxis(6_355_863.0))),
    ("PZ90", (6_378_136.0, InverseFlattening(298.25784))),
    ("SEasia", (6_378_155.0, MinorAxis(6_356_773.320_5))),
    ("SGS85", (6_378_136.0, InverseFlattening(298.257))),
    ("sphere", (6_370_997.0, MinorAxis(6_370_997.0))),
    ("walbeck", (6_376_896.0, MinorAxis(6_355_834.846_7))),
    ("WGS60", (6_378_165.0, InverseFlattening(298.3))),
    ("WGS66", (6_378_145.0, InverseFlattening(298.25))),
    ("WGS72", (6_378_135.0, InverseFlattening(298.26))),
    ("WGS84", (6_378_137.0, InverseFlattening(298.257223563))),
];

/// Each datum's spheroid. Its place in the Earth is not needed, as no datum is shifted.
const DATUMS: &[(&str, &str)] = &[
    ("carthage", "clrk80ign"),
    ("GGRS87", "GRS80"),
    ("hermannskogel", "bessel"),
    ("ire65", "mod_airy"),
    ("NAD27", "clrk66"),
    ("NAD83", "GRS80"),
    ("nzgd49", "intl"),
    ("OSGB36", "airy"),
    ("potsdam", "bessel"),
    ("WGS84", "WGS84"),
];

const PRIME_MERIDIANS: &[(&str, &str)] = &[
    ("athens", "23:42:58.815E"),
    ("bern", "7:26:22.5E"),
    ("bogota", "74:04:51.3W"),
    ("brussels", "4:22:4.71E"),
    ("copenhagen", "12:34:40.35E"),
    ("ferro", "17:40W"),
    ("greenwich", "0E"),
    ("jakarta", "106:48:27.79E"),
    ("lisbon", "9:07:54.862W"),
    ("madrid", "3:41:16.58W"),
    ("oslo", "10:43:22.5E"),
    ("paris", "2:20:14.025E"),
    ("rome", "12:27:8.4E"),
    ("stockholm", "18:3:29.8E"),
];

const FOOT: f64 = 0.3048;
const SURVEY_FOOT: f64 = 1200.0 / 3937.0;
const INDIAN_FOOT: f64 = 0.304_798_41;

/// In metres.
const UNITS: &[(&str, f64)] = &[
    ("mm", 0.001),
    ("cm", 0.01),
    ("dm", 0.1),
    ("m", 1.0),
    ("km", 1000.0),
    ("kmi", 1852.0),
    ("in", FOOT / 12.0),
    ("link", 0.66 * FOOT),
    ("ft", FOOT),
    ("yd", 3.0 * FOOT),
    ("fath", 6.0 * FOOT),
    ("ch", 66.0 * FOOT),
    ("mi", 5280.0 * FOOT),
    ("us-in", SURVEY_FOOT / 12.0),
    ("us-ft", SURVEY_FOOT),
    ("us-yd", 3.0 * SURVEY_FOOT),
    ("us-ch", 66.0 * SURVEY_FOOT),
    ("us-mi", 5280.0 * SURVEY_FOOT),
    ("ind-ft", INDIAN_FOOT),
    ("ind-yd", 3.0 * INDIAN_FOOT),
    ("ind-ch", 66.0 * INDIAN_FOOT),
];

/// The equatorial radius and the flattening.
pub fn ellipsoid(name: &str) -> Result<(f64, f64), String> {
    Ok(match find(ELLIPSOIDS, "ellipsoid", name)? {
        (a, InverseFlattening(inverse)) => (a, 1.0 / inverse),
        (a, MinorAxis(b)) => (a, (a - b) / a),
    })
}

pub fn datum(name: &str) -> Result<(f64, f64), String> {
    ellipsoid(find(DATUMS, "datum", name)?)
}

/// Degrees east of Greenwich, from a name or an angle.
pub fn prime_meridian(text: &str) -> Result<f64, String> {
    let angle =
        |text| Notation::default().angle(text, AngleKind::Longitude).map_err(|error| error.to_string());
    angle(text).or_else(|_| angle(find(PRIME_MERIDIANS, "prime meridian", text)?))
}

pub fn unit(name: &str) -> Result<f64, String> {
    find(UNITS, "unit", name)
}

fn find<T: Copy>(table: &[(&str, T)], what: &str, name: &str) -> Result<T, String> {
    let found = table.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
    found.map(|(_, value)| *value).ok_or_else(|| {
        let known: Vec<&str> = table.iter().map(|(known, _)| *known).collect();
        format!("unknown {what}; the known ones are {}", known.join(", "))
    })
}
