//! Whole files of positions: every accepted form reads back, and no mutation of one panics.

use std::io::Cursor;

use fastrand::Rng;

use super::mutation::{mutated, rounds};
use crate::rows::Kind::{Azimuth, Latitude, Longitude, Metres};
use crate::rows::fields::Fields;
use crate::rows::opening::{Found, Opening};
use crate::rows::options::Packing;
use crate::rows::reader::{Line, Reader};
use crate::rows::source::Source;
use crate::rows::{Column, Input, Options};

/// The good rows of a file, or what is said of the first fault that stops it.
fn read(file: &str, columns: &[Column], options: &Options) -> Result<Vec<Vec<f64>>, String> {
    let input = Input::new("rows", Some(file.len() as u64), Cursor::new(file.to_owned()));
    let (mut source, mut opening) =
        (Source::new(input, None).unwrap(), Opening::new(columns, columns.len(), options).unwrap());
    let layout = loop {
        if let Found::Layout(layout) =
            opening.advance(&mut source).map_err(|failure| format!("{failure:?}"))?
        {
            break layout;
        }
    };
    let (mut reader, mut rows) = (Reader::new(), Vec::new());
    while let Ok(Some(block)) = source.take(1) {
        let mut values = vec![0.0; columns.len()];
        let line =
            reader.read(block.text.trim_end_matches('\n'), &layout, &mut values, &mut Fields::default());
        rows.extend(matches!(line, Line::Row).then_some(values));
    }
    Ok(rows)
}

/// The names of an angle's fields, those fields, and the option that may take the place of the names. `|`
/// separates fields, and `@` is the quantity.
fn spellings(hundredths: u32) -> Vec<(&'static str, String, Option<Packing>)> {
    let (d, m, s) = (hundredths / 360_000, hundredths / 6000 % 60, f64::from(hundredths % 6000) / 100.0);
    let (degrees, minutes) = (f64::from(hundredths) / 360_000.0, f64::from(m) + s / 60.0);
    vec![
        ("@", format!("{degrees:.12}"), None),
        ("@", format!("{d}°{m}'{s}″"), None),
        ("@", format!("{d}° {m}′ {s}″"), None),
        ("@", format!("{d}d{minutes:.10}'"), None),
        ("@", format!("{d}:{m:02}:{s}"), None),
        ("@", format!("{d:03}-{m:02}-{s:05.2}"), None),
        ("@_gon", format!("{:.12}", degrees / 0.9), None),
        ("@(rad)", format!("{:.14}", degrees.to_radians()), None),
        ("@_deg|@_min|@_sec", format!("{d}|{m}|{s}"), None),
        ("@(DD.MMSS)", format!("{d}.{m:02}{:04}", hundredths % 6000), Some(Packing::DdDotMmss)),
        ("@_ddmmss", format!("{d}{m:02}{s:05.2}"), Some(Packing::Ddmmss)),
        ("@_nmea", format!("{d:03}{minutes:013.10}"), Some(Packing::Nmea)),
    ]
}

#[test]
fn any_position_in_any_accepted_form_reads_back_the_same() {
    let (random, columns) = (&mut Rng::with_seed(10), [Latitude.named("lat"), Longitude.named("lon")]);
    for _ in 0..rounds(2000) {
        let (form, sign_form, separator) =
            (random.usize(..12), random.usize(..6), [" ", "\t", ";", ","][random.usize(..4)]);
        let mut angles =
            [("lat", 90, ["N", "S"]), ("lon", 180, ["E", "W"])].map(|(quantity, limit, letters)| {
                // Small angles are where signs and packed forms go wrong.
                let (limit, is_negative) = (if random.bool() { limit } else { 1 }, random.bool());
                let hundredths = random.u32(..=limit * 360_000);
                let (names, size, packing) = spellings(hundredths).swap_remove(form);
                let letter = letters[usize::from(is_negative)];
                let (names, fields) = match sign_form {
                    _ if sign_form > 1 && names.contains('|') || sign_form == 5 => {
                        (format!("{names}|@_ref"), format!("{size}|{letter}"))
                    }
                    0 | 1 => (
                        names.into(),
                        format!("{}{size}", if is_negative { ["-", "−"][sign_form] } else { "" }),
                    ),
                    2 => (names.into(), format!("{size}{letter}")),
                    3 => (names.into(), format!("{size} {letter}")),
                    _ => (names.into(), format!("{letter} {size}")),
                };
                let degrees = f64::from(hundredths) / if is_negative { -360_000.0 } else { 360_000.0 };
                (names.replace('@', quantity), fields, packing, degrees)
            });
        let (expected, packing) = ([angles[0].3, angles[1].3], angles[0].2);
        let is_bare = (form < 6 || packing.is_some()) && random.bool();
        if (!is_bare || sign_form > 1) && random.bool() {
            angles.reverse();
        }
        let header = if is_bare { String::new() } else { format!("{}|{}\n", angles[0].0, angles[1].0) };
        let row = format!("{}|{}", angles[0].1, angles[1].1);
        let row = if separator != "," && random.bool() { row.replace('.', ",") } else { row };
        let file = (header + &row).replace('|', separator);
        let rows =
            read(&file, &columns, &Options { angles: packing.filter(|_| is_bare), ..Options::default() });
        let is_same =
            |row: &Vec<f64>| row.iter().zip(expected).all(|(read, written)| (read - written).abs() < 1e-11);
        assert!(rows.as_ref().is_ok_and(|rows| rows.len() == 1 && is_same(&rows[0])), "{file}\n{rows:?}");
    }
}

#[test]
fn any_file_of_legs_is_refused_or_gives_numbers_in_range() {
    let samples = [
        "id,lat deg,lat min,N/S,Longitude (DD.MMSS),azimuth (g),distance_ftUS,unit\nA,45,30,S,9.15,100,1,ft\n",
        "# Units: degrees, km\n# columns: lon lat azi s (km)\n9 45 90 100\n",
        "Title; distances in km.\nsep=;\nBreite;;Länge;Azimut;Strecke\ndeg;;deg;gon;km\n45,5;W;9;90;1.500,5\n",
        "N 45° 30' W 9° 15' N 45 W 1000\n4530.0,N,00915.0,E,S10E,5\n9W 45-30-00N 0 1\n",
        "# distance [km], azimuths are in gon; linear unit: U.S. survey feet\nlat,lon,quadrant,azi,DISTKM\n1,2,1,3,4\n",
        "1 2 3 4\n# lon lat azi s (km), west is positive\nlatd latm lon azi s\n1 2 3 4\n",
        "pickup lat\tpickup lon\tbearing\t\"s\n(m)\"\tside\n1\t2\t3\t4\tS\n",
    ];
    let columns =
        [Latitude.named("lat1"), Longitude.named("lon1"), Azimuth.named("azi1"), Metres.named("s12")];
    let (random, mut good) = (&mut Rng::with_seed(11), 0);
    for _ in 0..rounds(1500) {
        let mut options = Options { longitude_first: random.u8(..2), ..Options::default() };
        match random.u8(..6) {
            0 => options.angles = Some(Packing::Nmea),
            1 => options.columns = ["2", "1", "3", "4"].map(String::from).into(),
            _ => {}
        }
        let file = mutated(random, &samples);
        for row in read(&file, &columns, &options).unwrap_or_default() {
            assert!(row[0].abs() <= 90.0 && row.iter().all(|value| value.is_finite()), "{file}");
            good += 1;
        }
    }
    assert!(good > 300, "{good}");
}
