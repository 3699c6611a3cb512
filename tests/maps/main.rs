//! `boaga::maps`. With `--nocapture`, the tests print the figures of docs/maps.md.

#[path = "../common/mod.rs"]
mod common;
mod crs;
mod curved;
mod lambert;
#[path = "../common/mutation.rs"]
mod mutation;
mod reductions;
mod text;
mod transverse_mercator;
mod triangles;

use boaga::maps::{Grid, GridPoint, Hemisphere};
use boaga::{Error, Position, Spheroid};
use common::uniform;
use fastrand::Rng;

/// EPSG:3003.
fn gauss_boaga() -> Grid {
    let grid = Grid::transverse_mercator(Spheroid::INTERNATIONAL_1924, Position::new(0.0, 9.0), 0.9996);
    grid.unwrap().with_false_origin(GridPoint::new(1_500_000.0, 0.0)).unwrap()
}

/// EPSG:2154.
fn lambert_93() -> Grid {
    let grid = Grid::lambert(Spheroid::GRS80, Position::new(46.5, 3.0), [49.0, 44.0], 1.0);
    grid.unwrap().with_false_origin(GridPoint::new(700_000.0, 6_600_000.0)).unwrap()
}

/// EPSG:3851 without its false origin: a southern cone that crosses the antimeridian.
fn new_zealand() -> Grid {
    Grid::lambert(Spheroid::GRS80, Position::new(-41.0, 173.0), [-37.5, -44.5], 1.0).unwrap()
}

fn utm(zone: u8, hemisphere: Hemisphere) -> Grid {
    Grid::utm(Spheroid::WGS84, zone, hemisphere).unwrap()
}

fn apart(one: GridPoint, other: GridPoint) -> f64 {
    (one.easting - other.easting).hypot(one.northing - other.northing)
}

/// In metres on the Earth, for close positions.
fn apart_on_earth(one: Position, other: Position) -> f64 {
    let east = turn(one.longitude - other.longitude) * one.latitude.to_radians().cos();
    (one.latitude - other.latitude).hypot(east).to_radians() * 6.4e6
}

/// The same angle within ±180°.
fn turn(degrees: f64) -> f64 {
    degrees - 360.0 * (degrees / 360.0).round()
}

#[track_caller]
fn assert_near(value: f64, expected: f64, tolerance: f64) {
    assert!((value - expected).abs() <= tolerance, "{value} is not within {tolerance:e} of {expected}");
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, Error>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

/// Checks both ways a row `lat lon easting northing convergence scale`, to `tolerance` metres.
#[track_caller]
fn assert_maps(
    grid: &Grid,
    [latitude, longitude, easting, northing, convergence, scale]: [f64; 6],
    tolerance: f64,
) {
    let (position, point) = (Position::new(latitude, longitude), GridPoint::new(easting, northing));
    let (forward, reverse) =
        (grid.forward_with_factors(position).unwrap(), grid.reverse_with_factors(point).unwrap());
    assert_near(apart(forward.point, point), 0.0, tolerance);
    assert_near(apart_on_earth(reverse.position, position), 0.0, tolerance);
    for mapped in [forward, reverse] {
        assert_near(turn(mapped.convergence - convergence), 0.0, 1e-3 * tolerance);
        assert_near(mapped.scale, scale, 1e-5 * tolerance);
    }
}

/// Mostly within a zone, but also far from it and not valid, so that neighbours take different branches.
fn mixed_positions(grid: &Grid) -> Vec<Position> {
    let random = &mut Rng::with_seed(1);
    let position = |i: usize| {
        let spread = [3.0, 3.0, 3.0, 20.0, 400.0][if i < 300 { 0 } else { i % 5 }];
        let longitude = grid.central_meridian() + uniform(random, -spread, spread);
        Position::new(uniform(random, -91.0, 91.0), if i.is_multiple_of(97) { f64::NAN } else { longitude })
    };
    (0..701).map(position).collect()
}

/// Through `Debug`, which writes every bit and holds a NaN equal to itself.
#[track_caller]
fn assert_same<T: std::fmt::Debug>(batch: &[T], singles: impl Iterator<Item = T>) {
    let text = |row: &T| format!("{row:?}");
    assert_eq!(batch.iter().map(text).collect::<Vec<_>>(), singles.map(|row| text(&row)).collect::<Vec<_>>());
}

#[test]
fn a_batch_gives_each_row_the_bits_of_the_single_call() {
    let prolate = Grid::lambert(Spheroid::new(6e6, -0.1).unwrap(), Position::default(), [30.0, 50.0], 1.0);
    for grid in [gauss_boaga(), lambert_93(), prolate.unwrap()] {
        let positions = mixed_positions(&grid);
        let (mut points, mut mapped, mut back) = (Vec::new(), Vec::new(), Vec::new());
        grid.forward_batch(&positions, &mut points);
        assert_same(&points, positions.iter().map(|&position| grid.forward(position)));
        grid.forward_with_factors_batch(&positions, &mut mapped);
        assert_same(&mapped, positions.iter().map(|&position| grid.forward_with_factors(position)));
        let points: Vec<_> =
            points.iter().map(|point| point.unwrap_or(GridPoint::new(f64::NAN, 0.0))).collect();
        grid.reverse_batch(&points, &mut back);
        assert_same(&back, points.iter().map(|&point| grid.reverse(point)));
        grid.reverse_with_factors_batch(&points, &mut mapped);
        assert_same(&mapped, points.iter().map(|&point| grid.reverse_with_factors(point)));
    }
}

#[test]
fn columns_hold_the_bits_of_the_single_calls_and_nan_for_a_bad_row() {
    for grid in [gauss_boaga(), lambert_93()] {
        let positions = mixed_positions(&grid);
        let (latitudes, longitudes): (Vec<_>, Vec<_>) =
            positions.iter().map(|it| (it.latitude, it.longitude)).unzip();
        let [mut there, mut back] = [(); 2].map(|()| [(); 6].map(|()| vec![0.0; positions.len()]));
        let [x, y, with_factors @ ..] = there.each_mut().map(Vec::as_mut_slice);
        assert_eq!(grid.forward_columns([&latitudes, &longitudes], [x, y]).unwrap_err().row, 0);
        assert!(grid.forward_with_factors_columns([&latitudes, &longitudes], with_factors).is_err());
        let [lat, lon, with_factors @ ..] = back.each_mut().map(Vec::as_mut_slice);
        assert!(grid.reverse_columns([&there[0], &there[1]], [lat, lon]).is_err());
        assert!(grid.reverse_with_factors_columns([&there[0], &there[1]], with_factors).is_err());
        for (at, &position) in positions.iter().enumerate() {
            let forward = grid.forward_with_factors(position);
            let reverse = forward.and_then(|mapped| grid.reverse_with_factors(mapped.point));
            let singles = [
                forward.map(|to| [to.point.easting, to.point.northing, to.convergence, to.scale]),
                reverse.map(|to| [to.position.latitude, to.position.longitude, to.convergence, to.scale]),
            ];
            let singles =
                singles.map(|row| row.unwrap_or([f64::NAN; 4])).map(|row| [0, 1, 0, 1, 2, 3].map(|i| row[i]));
            assert_same(
                &[&there, &back].map(|columns| columns.each_ref().map(|column| column[at])),
                singles.into_iter(),
            );
        }
    }
}

#[test]
#[cfg(feature = "serde")]
fn a_mapped_point_reads_back_from_json() {
    let mapped = gauss_boaga().forward_with_factors(Position::new(0.0, 9.0)).unwrap();
    let text = serde_json::to_string(&mapped).unwrap();
    assert!(text.contains(r#""easting":1500000.0"#), "{text}");
    assert_eq!(serde_json::from_str::<boaga::maps::MappedPoint>(&text).unwrap().point, mapped.point);
}

#[test]
fn a_bad_value_is_refused_by_name() {
    for grid in [gauss_boaga(), lambert_93()] {
        assert_refused(grid.forward(Position::new(100.0, 9.0)), "latitude 100");
        assert_refused(grid.forward(Position::new(45.0, f64::INFINITY)), "longitude inf");
        assert_refused(grid.reverse(GridPoint::new(f64::NAN, 0.0)), "easting NaN");
        assert_refused(grid.reverse(GridPoint::new(1e6, -1e300)), "off the map");
        assert_refused(grid.with_false_origin(GridPoint::new(0.0, f64::NAN)), "false northing");
    }
    assert_refused(Grid::utm(Spheroid::WGS84, 61, Hemisphere::North), "UTM zone 61");
    assert_refused(Grid::transverse_mercator(Spheroid::WGS84, Position::default(), 0.0), "scale 0");
}
