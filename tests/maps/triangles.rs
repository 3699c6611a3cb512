//! The chord triangle.

use boaga::maps::Formulas;

use super::*;

const VERTICES: [GridPoint; 3] = [
    GridPoint::new(1_700_000.0, 5_000_000.0),
    GridPoint::new(1_730_000.0, 5_040_000.0),
    GridPoint::new(1_760_000.0, 4_990_000.0),
];

#[test]
fn a_triangle_matches_geographiclib_either_way_round() {
    // `TransverseMercatorProj -r`, then `GeodSolve -i` and `Planimeter`.
    let sides = [58_289.760_358_048, 60_812.170_505_242, 49_991.538_161_609];
    let angles = [
        (180.0 - 78.736_582_855_993) - 38.678_458_150_972,
        (180.0 + 38.962_445_460_411) - 151.126_540_574_892,
        (180.0 + 151.380_094_883_566) - (360.0 - 78.200_941_471_860),
    ];
    for order in [[0, 1, 2], [2, 1, 0]] {
        let triangle = gauss_boaga().triangle(order.map(|h| VERTICES[h])).unwrap();
        for (i, h) in order.into_iter().enumerate() {
            assert_near(triangle.geodesic.sides[i], sides[h], 2e-8);
            assert_near(triangle.geodesic.angles[i], angles[h], 1e-10);
        }
        assert_near(triangle.geodesic.area, 1_349_342_926.607_6, 2e-3);
        assert_near(triangle.excess, 3600.0 * (angles.iter().sum::<f64>() - 180.0), 1e-6);
        assert_eq!((triangle.plane.sides[order[2]], triangle.plane.area), (50_000.0, 1.35e9));
        assert_near(triangle.plane.angles.iter().sum(), 180.0, 1e-12);
    }
}

#[test]
fn on_a_sphere_the_excess_is_the_area() {
    let (sphere, random) = (Spheroid::new(1.0, 0.0).unwrap(), &mut Rng::with_seed(7));
    let cone = Grid::lambert(sphere, Position::new(-40.0, 0.0), [-30.0, -50.0], 1.0);
    for grid in [Grid::transverse_mercator(sphere, Position::default(), 1.0).unwrap(), cone.unwrap()] {
        for _ in 0..500 {
            let vertices =
                [(); 3].map(|()| GridPoint::new(uniform(random, -0.3, 0.3), uniform(random, -0.3, 0.3)));
            let triangle = grid.triangle(vertices).unwrap();
            assert_near((triangle.excess / 3600.0).to_radians(), triangle.geodesic.area, 1e-12);
            assert_near(triangle.geodesic.angles.iter().sum(), 180.0 + triangle.excess / 3600.0, 1e-10);
        }
    }
}

#[test]
fn the_first_order_triangle_is_close_to_the_exact_one() {
    let [exact, first] = [Formulas::Exact, Formulas::FirstOrder]
        .map(|formulas| gauss_boaga().with_formulas(formulas).triangle(VERTICES).unwrap());
    assert_near(first.excess, exact.excess, 0.02);
    // The areas differ by m² − 1, which is y²/R².
    assert_near(first.geodesic.area / exact.geodesic.area, 1.0 + (230.0_f64 / 6380.0).powi(2), 1e-4);
    (0..3).for_each(|h| assert_near(first.geodesic.angles[h], exact.geodesic.angles[h], 0.02 / 3600.0));
}

#[test]
fn a_repeated_vertex_is_refused() {
    assert_refused(gauss_boaga().triangle([VERTICES[0], VERTICES[1], VERTICES[0]]), "zero length");
}
