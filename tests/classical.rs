//! The references are the closed-form map of the sphere at 256 bits, and `geographiclib-rs`.

use boaga::classical::{Eccentricity, GaussSphere, local_radius, transport};
use boaga::maps::GridPoint;
use boaga::{Position, Spheroid};
use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};
use rug::Float;

/// The paper's.
const RADIUS: f64 = 6_371_221.266;

fn earth() -> GaussSphere {
    GaussSphere::new(RADIUS).unwrap()
}

fn exact(value: f64) -> Float {
    Float::with_val(256, value)
}

fn radians(degrees: f64) -> Float {
    exact(degrees) * exact(-1.0).acos() / 180
}

/// The easting, the northing, the convergence in radians, and the scale.
fn closed_form(Position { latitude, longitude }: Position) -> [Float; 4] {
    let (phi, lambda) = (radians(latitude), radians(longitude));
    let y = (phi.clone().cos() * lambda.clone().sin()).atanh();
    let x = phi.clone().sin().atan2(&(phi.clone().cos() * lambda.clone().cos()));
    [y.clone() * RADIUS, x * RADIUS, (phi.sin() * lambda.tan()).atan(), y.cosh()]
}

fn miss(found: f64, exact: &Float) -> f64 {
    (exact.clone() - found).to_f64().abs()
}

/// Halves the size, and checks by which power of two each error falls.
#[track_caller]
fn assert_orders<const N: usize>(errors: impl Fn(f64) -> [f64; N], size: f64, orders: [u8; N]) {
    let (large, small) = (errors(size), errors(size / 2.0));
    let found: [f64; N] = std::array::from_fn(|i| (large[i] / small[i]).log2());
    assert!(
        found.iter().zip(orders).all(|(found, order)| (found - f64::from(order)).abs() < 0.2),
        "{found:?}"
    );
}

fn forward_errors(position: Position) -> [f64; 4] {
    let (mapped, exact) = (earth().forward(position).unwrap(), closed_form(position));
    let found = [mapped.point.easting, mapped.point.northing, mapped.convergence.to_radians(), mapped.scale];
    std::array::from_fn(|i| miss(found[i], &exact[i]))
}

/// Northward and eastward, in metres.
fn reverse_errors(position: Position) -> [f64; 2] {
    let [easting, northing, ..] = closed_form(position).map(|value| value.to_f64());
    let found = earth().reverse(GridPoint::new(easting, northing)).unwrap().position;
    let eastward = (found.longitude - position.longitude) * position.latitude.to_radians().cos();
    [found.latitude - position.latitude, eastward].map(|degrees| degrees.abs().to_radians() * RADIUS)
}

/// Of the scale and of the two reductions, in arc seconds.
fn line_errors(start: Position, azimuth: f64, length: f64) -> [f64; 3] {
    let (latitude, longitude, end_azimuth): (f64, f64, f64) =
        Geodesic::new(RADIUS, 0.0).direct(start.latitude, start.longitude, azimuth, length);
    let [p, q] = [start, Position::new(latitude, longitude)].map(|end| closed_form(end).map(|x| x.to_f64()));
    let line = earth().line(GridPoint::new(p[0], p[1]), GridPoint::new(q[0], q[1])).unwrap();
    let (chord, bearing) = ((q[0] - p[0]).hypot(q[1] - p[1]), (q[0] - p[0]).atan2(q[1] - p[1]));
    let reduction =
        |azimuth: f64, convergence: f64| (azimuth - (convergence + bearing).to_degrees()) * 3600.0;
    let reductions =
        [line.start_reduction - reduction(azimuth, p[2]), line.end_reduction - reduction(end_azimuth, q[2])];
    assert!((line.area_scale - line.scale.powi(2)).abs() <= 1.01 * (line.scale - 1.0).powi(2) + 1e-15);
    [line.scale - chord / length, reductions[0], reductions[1]].map(f64::abs)
}

#[test]
fn the_error_of_the_map_falls_at_the_first_order_left_out() {
    for latitude in [-20.0, 15.0, 52.0, 75.0] {
        assert_orders(|longitude| forward_errors(Position::new(latitude, longitude)), 5.0, [7, 8, 7, 6]);
        assert_orders(|longitude| reverse_errors(Position::new(latitude, longitude)), -5.0, [8, 7]);
    }
}

#[test]
fn the_error_of_a_line_falls_at_the_fourth_order() {
    assert_orders(|size| line_errors(Position::new(40.0, size), 25.0, size * 1e5), 2.0, [4, 4, 4]);
}

#[test]
fn the_tabulated_coefficients_give_the_map_to_their_order() {
    let row = earth().coefficients(25.0).unwrap();
    let errors = |degrees: f64| {
        let [y, x, convergence, scale] = closed_form(Position::new(25.0, degrees));
        let (l, l2, easting) = (degrees * 3600.0, (degrees * 3600.0).powi(2), y.to_f64());
        let sum = |first: usize| (first..7).step_by(2).map(|n| row.a[n] * l.powi(n as i32)).sum::<f64>();
        let ordinate = x.clone() - radians(25.0) * RADIUS;
        let convergence = convergence / radians(1.0 / 3600.0) / radians(25.0).sin();
        [
            miss(sum(0), &x),
            miss(sum(1), &y),
            miss(2.0 * l.log10() + row.t0 + row.c2 * l2 + row.c4 * l2 * l2, &ordinate.log10()),
            miss(l.log10() + row.t1 + row.c3 * l2 + row.c5 * l2 * l2, &y.log10()),
            miss(l.log10() + row.c6 * l2, &convergence.log10()),
            miss(row.c7 * l2, &scale.clone().log10()),
            miss(row.c8 * easting.powi(2), &scale.clone().log10()),
            miss(row.c9 * 3.0 * easting.powi(2), &scale.clone().log10()),
            miss(row.c10 * 3.0 * easting.powi(2), &scale.square().log10()),
        ]
    };
    assert_orders(errors, 4.0, [8, 7, 6, 6, 4, 4, 4, 4, 4]);
}

/// A figure of docs/classical.md is a bound, and no more than twice what is measured.
#[track_caller]
fn assert_documented<const N: usize>(errors: impl Iterator<Item = [f64; N]>, figures: [f64; N]) {
    let worst = errors.fold([0.0_f64; N], |worst, errors| {
        assert!(errors.iter().all(|error| error.is_finite()));
        std::array::from_fn(|i| worst[i].max(errors[i]))
    });
    assert!(
        worst.iter().zip(figures).all(|(worst, figure)| (figure / 2.0..=figure).contains(worst)),
        "{worst:?}"
    );
}

#[test]
fn the_errors_of_the_map_are_as_documented() {
    for (longitude, figures) in
        [(3.0, [1e-4, 4e-4, 3e-6, 2e-9]), (6.0, [0.011, 0.05, 3e-4, 2e-7]), (10.0, [0.4, 1.8, 0.011, 3e-6])]
    {
        let errors = (-89..=89).map(|latitude| {
            let position = Position::new(latitude.into(), longitude);
            let ([east, north, convergence, scale], back) =
                (forward_errors(position), reverse_errors(position));
            [east.hypot(north), back[0].hypot(back[1]), convergence.to_degrees() * 3600.0, scale]
        });
        assert_documented(errors, figures);
    }
}

#[test]
fn the_errors_of_a_line_are_as_documented() {
    let starts = (0..=10).map(|tenths| Position::new(0.0, f64::from(tenths) * 0.1));
    let errors =
        starts.flat_map(|start| (-17..18).map(move |tens| line_errors(start, f64::from(tens) * 10.0, 50e3)));
    assert_documented(errors.map(|[scale, start, end]| [scale, start.max(end)]), [7e-9, 0.002]);
}

/// In metres and in arc seconds.
fn transport_errors(
    spheroid: &Spheroid,
    latitude: f64,
    azimuth: f64,
    distance: f64,
    terms: Eccentricity,
) -> [f64; 2] {
    let reference = Geodesic::new(spheroid.semi_major_axis(), spheroid.flattening());
    let end = transport(spheroid, Position::new(latitude, 179.9), azimuth, distance, terms).unwrap();
    let (lat, lon, end_azimuth): (f64, f64, f64) = reference.direct(latitude, 179.9, azimuth, distance);
    let turn = (end.azimuth - end_azimuth + 540.0).rem_euclid(360.0) - 180.0;
    [reference.inverse(lat, lon, end.position.latitude, end.position.longitude), turn.abs() * 3600.0]
}

#[test]
fn transport_has_the_order_claimed_only_if_the_eccentricity_is_kept() {
    for flattening in [1.0 / 297.0, -0.01] {
        let spheroid = Spheroid::new(6_378_388.0, flattening).unwrap();
        assert_orders(|s| transport_errors(&spheroid, 40.0, 20.0, s, Eccentricity::Kept), 40e3, [4, 3]);
        assert_orders(|s| transport_errors(&spheroid, 1e-3, 50.0, s, Eccentricity::Dropped), 10e3, [3, 2]);
    }
}

#[test]
fn the_errors_of_transport_are_as_documented() {
    for (latitude, distance, figures) in TRANSPORT_ERRORS {
        let errors = (0..360).map(|azimuth| {
            let [dropped, kept] = [Eccentricity::Dropped, Eccentricity::Kept]
                .map(|terms| transport_errors(&Spheroid::WGS84, latitude, azimuth.into(), distance, terms));
            [dropped[0], dropped[1], kept[0], kept[1]]
        });
        assert_documented(errors, figures);
    }
}

/// The latitude, the length, and the errors with the eccentricity dropped and kept.
const TRANSPORT_ERRORS: [(f64, f64, [f64; 4]); 7] = [
    (45.0, 10e3, [4e-5, 9e-4, 2e-5, 5e-4]),
    (45.0, 50e3, [0.013, 0.072, 0.011, 0.063]),
    (45.0, 100e3, [0.19, 0.54, 0.18, 0.51]),
    (45.0, 200e3, [3.0, 4.3, 2.9, 4.1]),
    (0.0, 200e3, [0.23, 0.36, 0.009, 0.013]),
    (60.0, 200e3, [11.0, 15.0, 11.0, 15.0]),
    (80.0, 200e3, [300.0, 450.0, 300.0, 450.0]),
];

#[test]
fn the_local_sphere_has_the_minor_axis_on_the_equator_and_a_squared_over_b_at_the_pole() {
    let (a, b) = (6_378_388.0, 6_378_388.0 * 296.0 / 297.0);
    for (latitude, radius) in [(0.0, b), (-90.0, a * a / b)] {
        assert!((local_radius(&Spheroid::INTERNATIONAL_1924, latitude).unwrap() - radius).abs() < 1e-8);
    }
}

#[test]
fn what_vanishes_by_symmetry_is_exactly_zero() {
    let [equator, middle, pole] = [0.0, 45.0, 90.0].map(|latitude| earth().coefficients(latitude).unwrap());
    assert_eq!([equator.a[2], middle.a[3], middle.c3, pole.a[1], pole.c6, pole.c7], [0.0; 6]);
    assert_eq!([equator.t0, pole.t0, pole.t1], [f64::NEG_INFINITY; 3]);
}

#[test]
fn the_poles_come_back_from_the_map() {
    for latitude in [90.0, -90.0] {
        let pole = earth().forward(Position::new(latitude, 363.0)).unwrap();
        assert!((earth().reverse(pole.point).unwrap().position.latitude - latitude).abs() < 1e-13);
    }
}

#[test]
fn what_is_beyond_the_reach_of_a_series_is_refused_by_name() {
    let step =
        |latitude, s| transport(&Spheroid::WGS84, Position::new(latitude, 0.0), 0.0, s, Eccentricity::Kept);
    for (error, name) in [
        (GaussSphere::new(0.0).unwrap_err(), "radius 0"),
        (earth().forward(Position::new(0.0, 11.0)).unwrap_err(), "longitude 11"),
        (earth().forward(Position::new(f64::NAN, 1.0)).unwrap_err(), "latitude NaN"),
        (earth().reverse(GridPoint::new(1e5, 1e7)).unwrap_err(), "easting 100000"),
        (earth().reverse(GridPoint::new(1e300, 0.0)).unwrap_err(), "easting 1e300"),
        (earth().reverse(GridPoint::new(0.0, 2e7)).unwrap_err(), "northing 20000000"),
        (
            earth().line(GridPoint::default(), GridPoint::new(0.0, f64::NAN)).unwrap_err(),
            "difference of northing NaN",
        ),
        (earth().coefficients(95.0).unwrap_err(), "latitude 95"),
        (step(85.0, 200e3).unwrap_err(), "distance 200000"),
        (step(90.0, 0.0).unwrap_err(), "distance 0"),
    ] {
        assert!(error.to_string().starts_with(name), "{error}");
    }
}
