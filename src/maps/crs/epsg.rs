//! From an EPSG code to the keys of its PROJ string.
//!
//! The table is text, which costs nothing to compile. `scripts/epsg.py` writes it, and describes its form.

use super::error::CrsError;
use super::keys::Keys;

const TABLE: &str = include_str!("epsg.txt");

/// What may stand before `EPSG`, in the names that the Open Geospatial Consortium gives to a code.
const PREFIXES: [&str; 4] = [
    "urn:ogc:def:crs:",
    "urn:x-ogc:def:crs:",
    "http://www.opengis.net/def/crs/",
    "https://www.opengis.net/def/crs/",
];

/// `text` is `EPSG:3003` in any letter case, the same as an OGC name, or the bare number. A second code after
/// a `+` is that of the heights, which play no part.
pub fn keys(text: &str) -> Result<Keys<'static>, CrsError> {
    let text = text.to_ascii_lowercase();
    let code = match text.split_once('+') {
        Some((horizontal, vertical)) => code(vertical).and(code(horizontal)),
        None => code(&text),
    };
    let expected =
        "expected an EPSG code such as EPSG:3003, a PROJ string such as \"+proj=utm +zone=32\", or WKT";
    let code = code.ok_or_else(|| CrsError::definition(expected))?;
    let (heading, values) = find(code).ok_or_else(|| CrsError::UnknownCode(code.into()))?;
    match heading.split_once(" : ") {
        Some(("projection", name)) => Err(CrsError::UnsupportedProjection(format!("{name} of EPSG:{code}"))),
        Some(("system", kind)) => Err(CrsError::NotProjected(format!("EPSG:{code}, a {kind} system,"))),
        parts => {
            let (shared, names) = parts.unwrap_or_default();
            Ok(Keys::parse(shared)?.or(names.split(' ').zip(values.split(' ')).collect()))
        }
    }
}

/// The digits of the code.
fn code(text: &str) -> Option<&str> {
    let text = text.trim();
    let name = PREFIXES.iter().find_map(|prefix| text.strip_prefix(prefix));
    let digits = match name.unwrap_or(text).strip_prefix("epsg") {
        // In an OGC name, the registry's version may stand between the two.
        Some(rest) if name.is_some() => rest.rsplit([':', '/']).next()?,
        Some(rest) => rest.trim_start_matches([':', ' ']),
        None => text,
    };
    let digits = digits.trim_start_matches('0');
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some(digits)
}

/// The heading above the code's line, and the values on that line.
fn find(code: &str) -> Option<(&'static str, &'static str)> {
    let mut heading = "";
    for line in TABLE.lines() {
        if line.starts_with(|c: char| c.is_ascii_digit()) {
            let (codes, values) = line.split_once(' ').unwrap_or((line, ""));
            if codes.split(',').any(|known| known == code) {
                return Some((heading, values));
            }
        } else {
            heading = line;
        }
    }
    None
}
