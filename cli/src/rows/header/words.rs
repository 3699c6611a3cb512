//! The words of column names. Each entry is a list in lower case, which spaces separate.

/// Words for the same quantity; the first stands for them all. `x` and `y` are not here, as x is east in
/// some countries and north in others.
const SYNONYMS: &[&str] = &[
    "lat latitude latitudine latitud breite breitengrad breedtegraad широта 纬度 緯度 phi φ ϕ",
    "lon long lng longitude longitudine longitud länge laenge längengrad laengengrad lengtegraad долгота 经度 経度 lambda λ",
    "azi az azimuth azimut acimut azimute bearing heading alpha α",
    "s s12 distance dist length side distanza lato distancia distância distanz entfernung strecke afstand",
    "e east easting est este ost rechtswert ostwert",
    "n north northing nord norte hochwert nordwert",
    "zone zonenumber zoneno zona fuso huso fuseau",
    "theta θ",
    "xi ξ",
    "eta η",
];

/// Words for the first and the second end of a line, and for the third vertex of a triangle.
const ENDS: [&str; 3] = [
    "1 a from start origin source von origine origen partenza départ",
    "2 b to end dest destination target nach ziel destinazione destino arrivo arrivée",
    "3 c",
];

/// Words that say nothing of which column it is, or of its unit, as in `decimalLatitude`.
pub const FILLERS: &str = "decimal decimali gps 84 point indicator geodetic geographic geografische geographische geodesic ellipsoidal true";

/// Datums and grids. The number after one is part of its name, as in `Lat NAD83`.
pub const SYSTEMS: &str = "wgs etrs etrf itrf nad ed gda agd nzgd osgb rgf sirgas grs epsg utm mga bng spcs";

/// What may stand in brackets beside a unit, as in `lat (deg N)` or `Easting (X)`.
pub const ASIDES: &str = "in n e north east x y from of clockwise cw t signed si metric";

/// The coordinates that keep their meaning behind other words, as in `pickup_latitude`.
pub const MAY_HAVE_LABEL: &str = "lat latitude lon long lng longitude easting northing";

/// Words in front that make a coordinate something else, as in `delta_lat`.
pub const QUALIFIERS: &str = "d delta diff difference sigma sd std stddev var err error rms acc accuracy offset \
    abs sin cos tan max co false geocentric planetocentric reduced parametric conformal authalic isometric \
    magnetic geomagnetic mag galactic ecliptic rotated scaled normalized norm s w south west";

/// The words for each hemisphere. `O` is none of them: it is east in German, and west in French.
const HEMISPHERES: [(char, &str); 4] = [
    ('N', "n north northern nord norte"),
    ('S', "s south southern sud süd sued sur sul"),
    ('E', "e east eastern est este ost leste"),
    ('W', "w west western ouest ovest oeste"),
];

/// Words that a sentence has, and a list of names does not.
pub const PROSE: &str = "in of the and is are at by for with";

/// Words for a unit of measure.
pub const UNIT: &str = "unit units uom einheit unità unité unidad";

/// Names of a column that holds the half of a UTM zone, and of one that holds its band of latitude.
pub const HALF: &str = "hemisphere hemi hem ns utmhemisphere zonehemisphere";
pub const BAND: &str = "band latband latitudeband utmband zoneband zoneletter utmzoneletter utmletter";

/// Words in the name of a column that may tell one ring or line from the next.
pub const GROUP: &str =
    "id fid name ring part polygon poly parcel shape feature group line track trip route segment";

/// What stands for a missing value, so that a row of them is no header.
pub const MISSING: &str = "na n/a #n/a nan null none nil inf - ?";

pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// Every name of a quantity.
pub fn quantities() -> impl Iterator<Item = &'static str> {
    SYNONYMS.iter().flat_map(|list| list.split(' '))
}

/// The word that stands for all synonyms of `word`.
pub fn quantity(word: &str) -> Option<&'static str> {
    SYNONYMS.iter().find(|list| is_among(word, list))?.split(' ').next()
}

/// Both names in a word such as `lonlat`, or else the word itself.
pub fn unpaired(word: String) -> Vec<String> {
    let mut cuts = MAY_HAVE_LABEL.split(' ').filter_map(|first| Some([first, word.strip_prefix(first)?]));
    let pair = cuts.find(|[_, second]| is_among(second, MAY_HAVE_LABEL));
    pair.map_or_else(|| vec![word.clone()], |pair| pair.map(String::from).into())
}

pub fn singular(word: &str) -> &str {
    word.strip_suffix('s').filter(|rest| rest.len() > 1).unwrap_or(word)
}

/// The end of a line that `word` names, from 0.
pub fn end(word: &str) -> Option<usize> {
    ENDS.iter().position(|list| is_among(word, list))
}

/// The letter of the hemisphere that a field names.
pub fn hemisphere(field: &str) -> Option<char> {
    let word = field.trim_matches(['°', 'º', '.', ' ']).to_lowercase();
    HEMISPHERES.iter().find(|(_, list)| is_among(&word, list)).map(|(letter, _)| *letter)
}

/// The words of `text` in lower case. It is also cut before a number, and at each hump of `startLat`.
pub fn split(text: &str) -> Vec<String> {
    let (mut words, mut word, mut last) = (Vec::new(), String::new(), ' ');
    for c in text.chars() {
        // The point in `DD.MMSS` is what tells it from `DDMMSS`.
        let is_pattern = word.starts_with('d') && word.bytes().all(|byte| b"dms".contains(&byte));
        let is_kept = c.is_alphanumeric() || "°″′'\"".contains(c) || (c == '.' && is_pattern);
        let is_hump = (last.is_lowercase() && c.is_uppercase()) || (last.is_alphabetic() && c.is_numeric());
        // The capital that ends `GPSL` starts `Latitude`.
        if let Some(acronym) =
            word.strip_suffix(last.to_ascii_lowercase()).filter(|_| last.is_uppercase() && c.is_lowercase())
            && (is_among(acronym, FILLERS) || is_among(acronym, SYSTEMS))
        {
            word = word.split_off(acronym.len());
        }
        if !is_kept || is_hump || c == '°' || last == '°' {
            words.push(std::mem::take(&mut word));
        }
        word.extend(c.to_lowercase().filter(|_| is_kept));
        last = c;
    }
    words.push(word);
    words
        .iter()
        .map(|word| word.trim_end_matches('.'))
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}
