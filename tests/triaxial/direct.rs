use boaga::surfaces::PathError;
use boaga::{Error, Spheroid};
use boaga_codegen::{Reference, Surface};

use super::*;

#[test]
#[ignore = "needs ../shared"]
fn the_published_lines_end_where_they_should() {
    let (body, rows) = published();
    let miss = |row: &Published| {
        gap(point(&body, body.direct(row.start, row.azimuth, row.distance).unwrap().position), row.end)
    };
    let worst = rows.iter().map(miss).fold(0.0, f64::max) / longest(&body);
    println!("{worst:.1e}");
    assert!(worst < 1e-14, "{worst:e}");
}

#[test]
fn ends_and_azimuths_are_those_of_the_256_bit_reference() {
    let mut random = Rng::with_seed(1);
    for axes @ [a, b, c] in [EARTH_LIKE, UNEQUAL] {
        let text =
            format!("coordinates = ['x', 'y', 'z']\nimplicit = '(x/{a})^2 + (y/{b})^2 + (z/{c})^2 - 1'");
        let (body, reference) =
            (body(axes), Reference::new(&Surface::parse("body.toml", &text).unwrap()).unwrap());
        let mut worst: f64 = 0.0;
        for _ in 0..40 {
            let (start, azimuth) = (awkward(&body, &mut random), uniform(&mut random, -180.0, 180.0));
            let distance = a * uniform(&mut random, -3.2, 3.2);
            let row = [&point(&body, start)[..], &direction(start, azimuth), &[distance]].concat();
            let (exact, end) =
                (reference.direct(&row).unwrap(), body.direct(start, azimuth, distance).unwrap());
            worst = worst.max(gap(point(&body, end.position), exact[..3].try_into().unwrap()) / a);
            assert!(gap(direction(end.position, end.azimuth), exact[3..].try_into().unwrap()) < 1e-13);
        }
        println!("{worst:.1e}");
        assert!(worst < 1e-14, "{worst:e}");
    }
}

/// `Spheroid` shares neither the method nor the code.
#[test]
fn with_two_equal_axes_it_is_a_spheroid_poles_included() {
    let mut random = Rng::with_seed(2);
    for c in [0.5, 1.0 - 1.0 / 256.0, 1.0, 2.0] {
        let (body, spheroid) = (body([1.0, 1.0, c]), Spheroid::new(1.0, 1.0 - c).unwrap());
        for _ in 0..100 {
            let (start, azimuth) = (awkward(&body, &mut random), uniform(&mut random, -180.0, 180.0));
            let ends =
                [body.direct(start, azimuth, 5.0), spheroid.direct(start, azimuth, 5.0)].map(Result::unwrap);
            let [ours, theirs] =
                ends.map(|end| (point(&body, end.position), direction(end.position, end.azimuth)));
            assert!(gap(ours.0, theirs.0) + gap(ours.1, theirs.1) < 1e-13, "{c} {start:?} {azimuth}");
        }
    }
}

#[test]
fn a_line_of_no_length_keeps_its_start_even_on_a_pole() {
    for latitude in [90.0, -90.0, 12.0] {
        let end = body(UNEQUAL).direct(Position::new(latitude, 40.0), 25.0, 0.0).unwrap();
        assert!(
            gap([end.position.latitude, end.position.longitude, end.azimuth], [latitude, 40.0, 25.0]) < 1e-13
        );
    }
}

#[test]
fn neither_the_unit_nor_whole_turns_change_a_bit() {
    let expected = body(UNEQUAL).direct(Position::new(20.0, 32.0), 64.0, 4.0);
    let turns = 360.0 * 2f64.powi(44);
    for scale in [2f64.powi(-300), 2f64.powi(300)] {
        let scaled = body(UNEQUAL.map(|axis| axis * scale));
        assert_eq!(scaled.direct(Position::new(20.0, 32.0 + turns), 64.0 - turns, 4.0 * scale), expected);
    }
}

#[test]
fn a_batch_has_the_bits_of_single_calls_and_a_bad_row_fails_alone() {
    let (body, mut random) = (body(UNEQUAL), Rng::with_seed(3));
    let mut starts: Vec<_> = (0..100).map(|_| awkward(&body, &mut random)).collect();
    let [mut azimuths, mut distances] =
        [400.0, 9.0].map(|x| Vec::from_iter((0..99).map(|_| uniform(&mut random, -x, x))));
    (starts[3].latitude, starts[4].longitude, azimuths[5], distances[6]) =
        (100.0, f64::NAN, f64::INFINITY, f64::NAN);
    distances[7] = 1e300;
    let mut results = Vec::new();
    body.direct_batch(&starts, &azimuths, &distances, &mut results);
    for row in 0..99 {
        assert_eq!(
            format!("{:?}", results[row]),
            format!("{:?}", body.direct(starts[row], azimuths[row], distances[row]))
        );
        assert_eq!(results[row].is_err(), (3..8).contains(&row));
    }
    let causes = ["latitude 100 ", "longitude NaN ", "azimuth inf ", "distance NaN "];
    assert!((0..4).all(|i| results[3 + i].unwrap_err().to_string().starts_with(causes[i])));
    assert!(matches!(results[7], Err(Error::Path(PathError::TooLong { .. }))));
    assert_eq!(results[99..], [Err(Error::Unpaired)]);
}

#[test]
fn an_impossible_axis_is_named() {
    for ([a, b, c], cause) in [
        ([0.0, 1.0, 1.0], "semi-axis a 0 is not positive"),
        ([1.0, -2.0, 1.0], "semi-axis b -2 is not positive"),
        ([1.0, 1.0, f64::NAN], "semi-axis c NaN is not finite"),
        ([1e101, 1e101, 1e101], "semi-axis a 1e101 is not from 1e-100 to 1e100"),
        ([101.0, 50.0, 1.0], "semi-axis c 1 is not at least a hundredth of the longest"),
    ] {
        assert_eq!(Triaxial::new(a, b, c).unwrap_err().to_string(), cause);
    }
}
