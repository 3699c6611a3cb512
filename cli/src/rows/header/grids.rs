//! Finds the grids that a name or a comment speaks of: `EPSG:32633`, `easting_utm33`, `UTM zone 33N`.

use super::units;
use super::words::{self, is_among};
use crate::rows::grid::{ChosenGrid, Claim};

/// What stands before an EPSG code, and what before a zone.
pub const BEFORE_CODE: &str = "epsg srid";
pub const BEFORE_ZONE: &str = "utm mga";

/// The end of the sentence with which a claim is refused.
pub const REMEDY: &str = "another grid than --crs: give that grid, or remove those words if they are wrong";

pub fn claims(text: &str) -> Vec<Claim> {
    let mut claims = Vec::new();
    for clause in text.split([',', ';']) {
        let mut words = words::split(clause);
        // With no word for the grid, only its letter tells `zone 33N` from a zone of some other kind.
        for at in (1..words.len()).filter(|&at| words::quantity(&words[at - 1]) == Some("zone")) {
            let claim = zone(&words[at], words.get(at + 1));
            claims.extend(
                claim.filter(|claim| matches!(claim, Claim::Zone(_, Some(_))) || words[at].ends_with('s')),
            );
        }
        words.retain(|word| words::quantity(word) != Some("zone") && word != "code");
        for (at, pair) in words.windows(2).enumerate() {
            if is_among(&pair[0], BEFORE_CODE) {
                claims.extend(pair[1].parse().ok().map(Claim::Code));
            } else if is_among(&pair[0], BEFORE_ZONE) {
                claims.extend(zone(&pair[1], words.get(at + 2)));
            }
        }
    }
    claims
}

fn zone(number: &str, next: Option<&String>) -> Option<Claim> {
    match next {
        Some(half) if is_among(half, "n north south") => Claim::zone(&format!("{number} {half}")),
        // As in `UTM 10 km squares`.
        Some(unit) if unit == "m" || units::unmistakable(std::slice::from_ref(unit)).is_some() => None,
        // The words have lost their case, so an `s` may have been the band S.
        _ => Claim::zone(number.trim_end_matches('s')),
    }
}

/// The index of the first claim that is false, unless another is true, as in `from EPSG:3003 to EPSG:32632`.
pub fn false_claim(grid: Option<&ChosenGrid>, claims: impl Iterator<Item = Claim>) -> Option<usize> {
    let grid = grid?;
    let verdicts = Vec::from_iter(claims.map(|claim| grid.agrees(claim)));
    verdicts.iter().position(|&verdict| verdict == Some(false)).filter(|_| !verdicts.contains(&Some(true)))
}
