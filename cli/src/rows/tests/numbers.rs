use boaga::text::{DecimalMark as Mark, Notation};
use fastrand::Rng;

use super::{jumble, printed};
use crate::rows::column::Reading;
use crate::rows::print::Sexagesimal;
use crate::rows::{Kind, print};

const ANGLES: [Kind; 4] = [Kind::Latitude, Kind::Longitude, Kind::Azimuth, Kind::Angle];

/// Of any size from 10⁻²⁵ to 10²⁵, and often with few bits, so that rounding meets ties.
fn any_size(random: &mut Rng) -> f64 {
    match random.u8(..3) {
        0 => f64::from(random.i32(..)) / f64::from(1 << random.u8(..24)),
        _ => (random.f64() - 0.5) * 10_f64.powi(random.i32(-25..25)),
    }
}

#[test]
fn any_field_is_refused_or_is_a_finite_number_in_range() {
    let (random, mut accepted) = (&mut Rng::with_seed(1), 0);
    for _ in 0..100_000 {
        let (field, stated) =
            (jumble(random, 7), [None, Some(Mark::Point), Some(Mark::Comma)][random.usize(..3)]);
        let mut notation = Notation::default();
        (notation.stated, notation.seen_comma, notation.seen_point) = (stated, random.bool(), random.bool());
        let reading = Reading::Times([1.0, 0.9, 1e3][random.usize(..3)]);
        for kind in [Kind::Latitude, Kind::Azimuth, Kind::ArcSeconds, Kind::Metres] {
            let Ok(value) = kind.read(&field, notation, reading) else { continue };
            assert!(value.is_finite() && (kind != Kind::Latitude || value.abs() <= 90.0), "{field}");
            assert!(field.contains(|c: char| c.is_ascii_digit()), "{field}");
            accepted += 1;
        }
    }
    assert!(accepted > 5000, "{accepted}");
}

#[test]
fn every_spelling_of_an_angle_is_the_sum_of_its_parts() {
    let random = &mut Rng::with_seed(2);
    let symbols = [
        ["°", "'", "\""],
        ["d", "'", "''"],
        ["d", "m", "s"],
        [":", ":", ""],
        ["° ", "′ ", "″"],
        [" ", " ", ""],
    ];
    let signs =
        [("", "", 1.0), ("-", "", -1.0), ("−", "", -1.0), ("", "N", 1.0), ("", " S", -1.0), ("S", "", -1.0)];
    for _ in 0..20_000 {
        let (degrees, minutes, hundredths) =
            (random.u32(..3) * random.u32(..45), random.u32(..60), random.u32(..6000));
        let ([d, m, s], (before, after, sign)) = (symbols[random.usize(..6)], signs[random.usize(..6)]);
        let (seconds, mark) = (f64::from(hundredths) / 100.0, [".", ","][random.usize(..2)]);
        let field = format!("{before}{degrees}{d}{minutes:02}{m}{seconds}{s}{after}").replace('.', mark);
        let expected = sign * (f64::from(degrees) + f64::from(minutes) / 60.0 + seconds / 3600.0);
        assert!((Kind::Latitude.parse(&field).expect(&field) - expected).abs() < 3e-14, "{field}");
    }
}

#[test]
fn a_printed_angle_reads_back_to_its_last_place() {
    let random = &mut Rng::with_seed(3);
    for _ in 0..50_000 {
        let (kind, decimals) = (ANGLES[random.usize(..4)], random.usize(1..=13));
        let anywhere = (2.0 * random.f64() - 1.0) * if kind == Kind::Latitude { 90.0 } else { 180.0 };
        // Just short of a whole degree, the seconds round up to 60 and must carry.
        let angle = if random.bool() { anywhere } else { anywhere.round() * (1.0 - 1e-12) };
        let form = [Sexagesimal::Symbols, Sexagesimal::Letters, Sexagesimal::Colons][random.usize(..3)];
        let field = printed(|out| print::sexagesimal(out, angle, kind, form, decimals));
        let miss = kind.parse(&field).expect(&field) - angle;
        let miss = if kind == Kind::Azimuth && miss > 180.0 { miss - 360.0 } else { miss };
        assert!(miss.abs() <= 0.5 * 0.1_f64.powi(decimals as i32) / 3600.0 + 1e-13, "{angle}: {field}");
    }
}

#[test]
fn fixed_decimals_are_those_of_the_standard_library() {
    let random = &mut Rng::with_seed(4);
    for _ in 0..100_000 {
        let (value, decimals) = (any_size(random), random.usize(..=18));
        let expected = format!("{value:.decimals$}");
        let is_zero = !expected.contains(|c| matches!(c, '1'..='9'));
        let expected = if is_zero { expected.trim_start_matches('-') } else { &expected };
        assert_eq!(printed(|out| print::fixed(out, value, decimals)), expected);
    }
}

#[test]
fn an_exact_number_reads_back_exactly() {
    let random = &mut Rng::with_seed(5);
    for _ in 0..50_000 {
        let value = if random.bool() { any_size(random) } else { f64::from_bits(random.u64(..)) };
        if value.is_finite() {
            assert_eq!(Kind::Exact.parse(&printed(|out| print::exact(out, value))), Ok(value));
        }
    }
}
