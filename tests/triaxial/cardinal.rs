use super::*;

#[test]
fn on_an_east_line_z_is_constant() {
    let mut random = Rng::with_seed(13);
    for body in BODIES.map(body) {
        let start = anywhere(&mut random);
        let line = body.east_line(start, 25).unwrap();
        for (i, &position) in line.iter().enumerate() {
            assert_eq!(position.longitude, 15.0 * i as f64 - 180.0);
            assert!((point(&body, position)[2] / point(&body, start)[2] - 1.0).abs() < 1e-14);
        }
    }
}

#[test]
fn on_a_north_line_x_is_proportional_to_a_power_of_y() {
    let mut random = Rng::with_seed(14);
    for axes @ [a, b, _] in [EARTH_LIKE, UNEQUAL, [1.5, 2.0, 3.0], [1.0; 3]] {
        for _ in 0..20 {
            let (body, start) = (body(axes), anywhere(&mut random));
            let constant = |position| {
                let [x, y, _] = point(&body, position);
                (x / y.abs().powf((b / a).powi(2)), y.signum())
            };
            for &position in &body.north_line(start, 7).unwrap()[1..6] {
                let [(found, side), (expected, start_side)] = [position, start].map(constant);
                assert!((found / expected - 1.0).abs() < 1e-10 && side == start_side, "{axes:?} {start:?}");
            }
        }
    }
}

/// The definition of the lines, by central differences.
#[test]
fn north_lines_head_north_and_east_lines_east() {
    let mut random = Rng::with_seed(15);
    for body in BODIES.map(body) {
        let start = anywhere(&mut random);
        let north = [-1e-4, 1e-4].map(|step| body.along_north(start, start.latitude + step));
        let east = [-1e-4, 1e-4].map(|step| body.along_east(start, start.longitude + step));
        for (ends, azimuth) in [(north, 0.0), (east, 90.0)] {
            let [from, to] = ends.map(|end| point(&body, end.unwrap()));
            let chord = [0, 1, 2].map(|i| (to[i] - from[i]) / gap(from, to));
            assert!(gap(chord, direction(start, azimuth)) < 1e-7, "{body:?} {start:?}");
        }
    }
}

#[test]
fn north_lines_meet_at_a_pole_along_the_longer_axis() {
    let at_pole =
        |axes, longitude| body(axes).along_north(Position::new(10.0, longitude), 90.0).unwrap().longitude;
    assert_eq!(
        [40.0, 100.0, 90.0, -450.0].map(|longitude| at_pole(UNEQUAL, longitude)),
        [0.0, 180.0, 90.0, -90.0]
    );
    assert_eq!([[1.0, 2.0, 3.0], [2.0, 2.0, 1.0]].map(|axes| at_pole(axes, -40.0)), [-90.0, -40.0]);
}

#[test]
fn the_lines_are_finite_from_any_start_on_any_body() {
    let mut random = Rng::with_seed(16);
    for body in BODIES.into_iter().chain([[100.0, 1.0, 1.0], [1.0, 100.0, 100.0]]).map(body) {
        for _ in 0..200 {
            let (start, end) = (awkward(&body, &mut random), awkward(&body, &mut random));
            assert!(body.along_east(start, end.longitude).unwrap().latitude.abs() <= 90.0);
            let is_finite = body.along_north(start, end.latitude).map(|end| end.longitude.is_finite());
            assert!(is_finite.unwrap_or(start.latitude.abs() == 90.0), "{body:?} {start:?} {end:?}");
        }
    }
}

#[test]
fn a_line_that_is_not_defined_is_refused() {
    let (body, start) = (body(UNEQUAL), Position::new(10.0, 20.0));
    for (error, cause) in [
        (body.north_line(Position::new(90.0, 20.0), 5).err(), "all the north lines pass through a pole"),
        (body.along_north(start, 95.0).err(), "latitude 95 "),
        (body.along_east(start, f64::NAN).err(), "longitude NaN "),
        (body.east_line(start, 1).err(), "number of points 1 "),
        (body.east_line(start, usize::MAX).err(), "the memory"),
    ] {
        assert!(error.unwrap().to_string().contains(cause), "{cause}");
    }
}
