//! Unless said otherwise, the expected values are those of GeographicLib 2.1.2's `ConicProj`. Its northings
//! count from the parallel of least scale, so that of the origin is taken away.

use super::*;

#[test]
fn a_northern_cone_is_exact_near_and_far() {
    let north = |y: f64| y + 2_157.838_810_204;
    let grid = Grid::lambert(Spheroid::WGS84, Position::new(46.5, 3.0), [44.0, 49.0], 1.0).unwrap();
    assert_maps(&grid, [46.5, 3.0, 0.0, 0.0, 0.0, 0.999_051_085_894_898], 1e-8);
    assert_maps(
        &grid,
        [
            51.0,
            -4.0,
            -491_817.451_823_985,
            north(520_120.772_271_135),
            -5.079_254_355_372_774,
            1.002_194_780_388_967,
        ],
        1e-8,
    );
    assert_maps(
        &grid,
        [
            -20.0,
            100.0,
            14_315_684.668_374_255,
            north(951_349.990_968_146),
            70.383_953_210_165_59,
            1.839_205_313_664_237,
        ],
        2e-8,
    );
}

#[test]
fn a_southern_cone_crosses_the_antimeridian() {
    let grid = Grid::lambert(Spheroid::WGS84, Position::new(-41.0, 173.0), [-37.5, -44.5], 1.0).unwrap();
    let northing = -716_013.800_282_744 - 3_494.393_995_081;
    assert_maps(
        &grid,
        [-47.0, -176.0, 837_523.792_194_284, northing, -7.221_215_895_955_316, 1.003_740_319_078_916],
        1e-8,
    );
}

#[test]
fn very_flat_and_prolate_spheroids_are_mapped() {
    for (f, easting, northing, convergence, scale) in [
        (
            -0.2,
            1_216_496.170_073_541,
            683_635.429_859_82 + 26_113.410_558_398,
            14.198_562_021_366_671,
            0.963_322_080_365_631,
        ),
        (
            0.5,
            1_866_018.988_964_464,
            412_397.929_612_825 + 129_607.410_322_093,
            14.686_674_780_078_887,
            0.986_420_216_674_634,
        ),
    ] {
        let grid = Grid::lambert(
            Spheroid::new(6_378_137.0, f).unwrap(),
            Position::new(45.0, 0.0),
            [30.0, 60.0],
            1.0,
        );
        assert_maps(&grid.unwrap(), [50.0, 20.0, easting, northing, convergence, scale], 2e-8);
    }
}

#[test]
fn a_cone_on_the_sphere_has_its_closed_form() {
    // Tangent at 30°, so that n = 1/2, ρ₁ = cot 30° and ρ ∝ √tan(45° − φ/2).
    let grid =
        Grid::lambert(Spheroid::new(1.0, 0.0).unwrap(), Position::new(30.0, 0.0), [30.0; 2], 1.0).unwrap();
    let [first, radius] =
        [30.0_f64, 15.0].map(|half| (3.0 * 3.0_f64.sqrt() * half.to_radians().tan()).sqrt());
    let point = grid.forward(Position::new(60.0, 120.0)).unwrap();
    assert_near(apart(point, GridPoint::new(radius * 0.75_f64.sqrt(), first - radius / 2.0)), 0.0, 2e-15);
}

#[test]
fn close_parallels_give_the_tangent_cone() {
    let point = |gap: f64| {
        let grid = Grid::lambert(Spheroid::WGS84, Position::new(45.0, 0.0), [45.0 - gap, 45.0 + gap], 1.0);
        grid.unwrap().forward(Position::new(50.0, 10.0)).unwrap()
    };
    assert_near(apart(point(1e-9), point(0.0)), 0.0, 1e-8);
}

#[test]
fn whatever_is_projected_comes_back() {
    let random = &mut Rng::with_seed(3);
    let narrow = Grid::lambert(Spheroid::WGS84, Position::default(), [1e-7; 2], 1.0).unwrap();
    for grid in [lambert_93(), new_zealand(), narrow] {
        for _ in 0..3000 {
            let position = Position::new(uniform(random, -90.0, 90.0), uniform(random, -180.0, 180.0));
            let back = grid.reverse(grid.forward(position).unwrap()).unwrap();
            assert_near(apart_on_earth(back, position), 0.0, 2e-8);
        }
    }
}

#[test]
fn one_pole_is_the_apex_and_the_other_is_refused() {
    for (grid, pole) in [(lambert_93(), 90.0), (new_zealand(), -90.0)] {
        let [one, other] =
            [0.0, 77.0].map(|longitude| grid.forward_with_factors(Position::new(pole, longitude)).unwrap());
        assert_eq!((one.point, one.scale), (other.point, f64::INFINITY));
        assert_near(grid.reverse(one.point).unwrap().latitude, pole, 1e-12);
        assert_refused(grid.forward(Position::new(-pole, 0.0)), "the pole opposite");
        let behind = GridPoint::new(one.point.easting, one.point.northing + 1e4 * pole);
        assert_refused(grid.reverse(behind), "gap of the unrolled cone");
    }
}

#[test]
fn parallels_that_make_no_cone_are_refused() {
    let cone = |parallels| Grid::lambert(Spheroid::WGS84, Position::default(), parallels, 1.0);
    assert_refused(cone([-30.0, 30.0]), "symmetric about the equator");
    assert_refused(cone([45.0, 90.0]), "standard parallel 90");
}
