//! Angles, positions and zones from text.

use boaga::Position;
use boaga::maps::UtmZone;
use boaga::text::{AngleFormat, AngleKind, Notation, TextError};
use fastrand::Rng;

use crate::mutation::{mutated, rounds};

const FORMATS: [AngleFormat; 6] = [
    AngleFormat::DEGREES,
    AngleFormat::GON,
    AngleFormat::DdDotMmss,
    AngleFormat::Ddmmss,
    AngleFormat::Nmea,
    AngleFormat::Sexagesimal,
];

#[test]
fn a_position_may_be_written_in_many_ways() {
    for text in
        ["51.5 -0.25", "51.5,-0.25", "51,5; -0,25", "51,5 -0,25", "N 51° 30', W 0° 15'", "0° 15' W 51° 30' N"]
    {
        assert_eq!(text.parse(), Ok(Position::new(51.5, -0.25)), "{text}");
    }
    for (text, error) in [
        ("45,5", TextError::NotAPosition),
        ("45 9 100", TextError::NotAPosition),
        ("95 9", TextError::BeyondPole),
        ("45 2024-01-15", TextError::NotAnAngle),
        ("4530.0N 00915.0E", TextError::MayBePacked),
        ("45°60' 9", TextError::Minutes),
    ] {
        assert_eq!(text.parse::<Position>(), Err(error), "{text}");
    }
}

#[test]
fn any_text_is_refused_or_is_a_finite_angle_in_range() {
    let samples = [
        "45.5",
        "-0°30'15,5\"",
        "S 45d30m15s",
        "000-15-00W",
        "N45:30E",
        "50gon",
        "4530.25N",
        "1 234,5",
        "32n",
        "N 1 W 2",
    ];
    let (random, mut accepted) = (&mut Rng::with_seed(1), 0);
    for _ in 0..rounds(20_000) {
        let (text, notation) =
            (mutated(random, &samples), Notation::default().with_angles(FORMATS[random.usize(..6)]));
        for (kind, limit) in
            [(AngleKind::Latitude, 90.0), (AngleKind::Longitude, f64::MAX), (AngleKind::Azimuth, f64::MAX)]
        {
            let Ok(degrees) = notation.angle(&text, kind) else { continue };
            assert!(degrees.abs() <= limit && text.contains(|c: char| c.is_ascii_digit()), "{text}");
            accepted += 1;
        }
        assert!(notation.number(&text).ok().is_none_or(f64::is_finite), "{text}");
        assert!(
            notation.position(&text).ok().is_none_or(|position| position.latitude.abs() <= 90.0),
            "{text}"
        );
        assert!(
            text.parse::<UtmZone>().ok().is_none_or(|zone| zone.to_string().parse() == Ok(zone)),
            "{text}"
        );
    }
    assert!(accepted > 5000, "{accepted}");
}

/// By `GeoConvert -u` 2.1.2.
#[test]
fn a_position_is_in_its_standard_zone() {
    for (latitude, longitude, zone) in [
        (45.0, 9.0, "32n"),
        (-33.9, 151.2, "56s"),
        (0.0, 180.0, "1n"),
        (1.0, -1e-300, "30n"),
        (60.0, 4.0, "32n"),
        (78.0, 8.0, "31n"),
        (78.0, 380.0, "33n"),
    ] {
        assert_eq!(UtmZone::containing(Position::new(latitude, longitude)).unwrap().to_string(), zone);
    }
    crate::assert_refused(UtmZone::containing(Position::new(85.0, 0.0)), "latitude 85");
    assert_eq!(["56 south", "56H"].map(str::parse::<UtmZone>), ["56s".parse(); 2]);
    assert_eq!("33S".parse::<UtmZone>(), Err(TextError::AmbiguousZone));
}
