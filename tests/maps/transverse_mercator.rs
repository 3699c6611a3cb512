//! Unless said otherwise, the expected values are those of GeographicLib 2.1.2's `TransverseMercatorProj`.

use super::*;

fn on_greenwich(spheroid: Spheroid, scale: f64) -> Grid {
    Grid::transverse_mercator(spheroid, Position::default(), scale).unwrap()
}

#[test]
#[ignore = "needs ../shared"]
fn karneys_points_are_within_10_nm_to_3900_km_and_beyond_are_within_1_mm_or_refused() {
    let text = common::shared("data/TMcoords-first258.dat");
    let (grid, mut worst, mut counts) = (on_greenwich(Spheroid::WGS84, 0.9996), [[0.0_f64; 2]; 2], [0; 3]);
    for row in text.lines().map(|line| <[f64; 6]>::try_from(common::numbers(line)).unwrap()) {
        let (position, point) = (Position::new(row[0], row[1]), GridPoint::new(row[2], row[3]));
        let band = usize::from(point.easting > 3.9e6) + usize::from(point.easting > grid.reach());
        counts[band] += 1;
        if band == 2 {
            assert_refused(grid.forward(position), "too far from the central meridian");
            assert_refused(grid.reverse(point), "too far from the central meridian");
            continue;
        }
        assert_maps(&grid, row, [1e-8, 1e-3][band]);
        worst[band][0] = worst[band][0].max(apart(grid.forward(position).unwrap(), point));
        worst[band][1] = worst[band][1].max(apart_on_earth(grid.reverse(point).unwrap(), position));
    }
    println!("rows {counts:?}, forward and reverse errors {worst:?}, reach {}", grid.reach());
    assert_eq!(counts[0], 142);
}

#[test]
fn the_reach_is_where_the_error_nears_1_mm() {
    let grid = on_greenwich(Spheroid::WGS84, 0.9996);
    let error =
        apart(grid.forward(Position::new(0.0, 72.0)).unwrap(), GridPoint::new(11_839_117.910_177, 0.0));
    assert!((2e-4..1e-3).contains(&error), "{error}");
    assert_refused(grid.forward(Position::new(0.0, 72.5)), "too far");
}

#[test]
fn whatever_is_projected_comes_back() {
    let (grid, random) = (on_greenwich(Spheroid::WGS84, 0.9996), &mut Rng::with_seed(2));
    let mut refused = 0;
    for _ in 0..20_000 {
        let position = Position::new(uniform(random, -90.0, 90.0), uniform(random, -180.0, 180.0));
        let Ok(point) = grid.forward(position) else {
            refused += 1;
            assert!(position.latitude.abs() < 25.0 && (position.longitude.abs() - 90.0).abs() < 25.0);
            continue;
        };
        let tolerance = if point.easting.abs() < 3.9e6 { 1.5e-8 } else { 1e-3 };
        assert_near(apart_on_earth(grid.reverse(point).unwrap(), position), 0.0, tolerance);
    }
    assert!(refused > 0);
}

#[test]
fn the_series_of_a_zone_meet_krugers_at_its_edge() {
    // The two are derived apart, and the zone's is at its worst there: a tenth of a radian out.
    let edge = 0.1_f64.to_degrees();
    for f in [1.0 / 275.1, 1.0 / 298.0, 0.0, -1.0 / 275.1] {
        let grid = on_greenwich(Spheroid::new(6.4e6, f).unwrap(), 1.0);
        for latitude in (-899..900).map(|tenths| f64::from(tenths) / 10.0) {
            let positions = [edge - 1e-15, edge + 1e-15].map(|longitude| Position::new(latitude, longitude));
            let [within, beyond] = positions.map(|position| grid.forward_with_factors(position).unwrap());
            assert_near(apart(within.point, beyond.point), 0.0, 6e-9);
            assert_near(within.convergence, beyond.convergence, 2e-14);
            assert_near(within.scale, beyond.scale, 2e-15);
            let there = grid.forward_with_factors(Position::new(latitude, 0.99 * edge)).unwrap();
            let back = grid.reverse_with_factors(there.point).unwrap();
            assert_near(apart_on_earth(back.position, there.position), 0.0, 6e-9);
            assert_near((back.convergence - there.convergence) * latitude.to_radians().cos(), 0.0, 2e-14);
            assert_near(back.scale, there.scale, 2e-15);
        }
    }
}

#[test]
fn the_origin_may_lie_off_the_equator() {
    let grid = Grid::transverse_mercator(Spheroid::AIRY_1830, Position::new(49.0, -2.0), 0.999_601_271_7);
    let grid = grid.unwrap().with_false_origin(GridPoint::new(400_000.0, -100_000.0)).unwrap();
    let point = grid.forward(Position::new(52.0, 0.118)).unwrap();
    assert_near(apart(point, GridPoint::new(545_379.896_3, 235_671.590_7)), 0.0, 1e-4);
}

#[test]
fn a_point_27_degrees_from_its_zone_is_exact() {
    let point = utm(35, Hemisphere::North).forward(Position::new(83.0, 0.0)).unwrap();
    assert_near(apart(point, GridPoint::new(145_723.870_553, 9_300_924.845_226)), 0.0, 1e-6);
}

#[test]
fn a_southern_zone_crosses_the_antimeridian() {
    let row = [
        -17.5,
        -179.0,
        924_912.515_153_428,
        8_060_665.774_151_494,
        -1.204_636_588_972_068,
        1.001_833_106_887_868,
    ];
    let grid = utm(60, Hemisphere::South);
    assert_maps(&grid, row, 1e-8);
    assert_near(grid.reverse(GridPoint::new(row[2], row[3])).unwrap().longitude, -179.0, 1e-12);
}

#[test]
fn the_poles_and_the_far_side_are_on_the_map() {
    let grid = utm(60, Hemisphere::North);
    for (latitude, longitude, convergence) in [(90.0, 30.0, -147.0), (-90.0, 40.0, 137.0)] {
        let pole = grid.forward_with_factors(Position::new(latitude, longitude)).unwrap();
        assert_near(
            apart(pole.point, GridPoint::new(5e5, 9_997_964.943_021_f64.copysign(latitude))),
            0.0,
            1e-8,
        );
        assert_near(pole.convergence, convergence, 1e-12);
        assert_near(pole.scale, 0.9996, 1e-15);
        assert_near(grid.reverse(pole.point).unwrap().latitude, latitude, 1e-13);
    }
    let far = grid.forward(Position::new(0.0, -3.5)).unwrap();
    assert_near(
        apart(
            GridPoint::new(far.easting, far.northing.abs()),
            GridPoint::new(555_638.192_444_18, 19_995_929.886_042),
        ),
        0.0,
        2e-8,
    );
}

#[test]
fn a_sphere_and_a_prolate_spheroid_are_mapped() {
    let sphere = on_greenwich(Spheroid::new(6_371_000.0, 0.0).unwrap(), 1.0);
    assert_maps(
        &sphere,
        [
            40.0,
            60.0,
            5_089_707.555_122_073,
            6_583_881.292_463_749,
            48.069_894_810_059_15,
            1.336_447_100_737_585,
        ],
        1e-8,
    );
    let prolate = on_greenwich(Spheroid::new(6_378_137.0, -1.0 / 150.0).unwrap(), 1.0);
    assert_maps(
        &prolate,
        [
            40.0,
            10.0,
            851_123.881_213_184,
            4_547_067.108_489_386,
            6.465_464_262_499_664,
            1.008_897_999_462_506,
        ],
        1e-8,
    );
}

#[test]
fn a_spheroid_too_flat_for_the_series_is_refused() {
    assert_refused(
        Grid::transverse_mercator(Spheroid::new(1.0, 0.2).unwrap(), Position::default(), 1.0),
        "flattening 0.2",
    );
}
