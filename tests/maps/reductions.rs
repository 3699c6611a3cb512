//! Sides and the direct problem, on both projections.

use boaga::maps::{Formulas, Reduction};
use geographiclib_rs::{DirectGeodesic, Geodesic};

use super::*;

/// A side whose geodesic is known, as `geographiclib-rs` has solved its direct problem.
struct Known {
    start: GridPoint,
    end: GridPoint,
    distance: f64,
    azimuths: [f64; 2],
    /// In arc seconds.
    corrections: [f64; 2],
}

impl Known {
    fn new(grid: &Grid, start: Position, azimuth: f64, distance: f64) -> Self {
        let peer = Geodesic::new(grid.spheroid().semi_major_axis(), grid.spheroid().flattening());
        let (latitude, longitude, end_azimuth) =
            peer.direct(start.latitude, start.longitude, azimuth, distance);
        let ends =
            [start, Position::new(latitude, longitude)].map(|end| grid.forward_with_factors(end).unwrap());
        let ([start, end], azimuths) = (ends.map(|end| end.point), [azimuth, end_azimuth]);
        let bearing = (end.easting - start.easting).atan2(end.northing - start.northing).to_degrees();
        let corrections = [0, 1].map(|i| 3600.0 * turn(azimuths[i] - ends[i].convergence - bearing));
        Self { start, end, distance, azimuths, corrections }
    }

    /// In metres and in arc seconds.
    fn errors(&self, side: &Reduction) -> [f64; 2] {
        let angles = [side.start_correction - self.corrections[0], side.end_correction - self.corrections[1]];
        [(side.distance - self.distance).abs(), angles[0].abs().max(angles[1].abs())]
    }
}

/// Sides that start within 3° of the central meridian, and of `latitude`.
fn sides(grid: &Grid, latitude: f64, distance: f64) -> Vec<Known> {
    let random = &mut Rng::with_seed(4);
    let side = |_| {
        let [north, east] = [(); 2].map(|()| uniform(random, -3.0, 3.0));
        let start = Position::new((latitude + north).min(90.0), grid.central_meridian() + east);
        Known::new(grid, start, uniform(random, -180.0, 180.0), distance)
    };
    (0..1000).map(side).collect()
}

/// The largest errors of a length, of a correction, and of the end of the direct problem.
fn worst(grid: &Grid, sides: &[Known]) -> [f64; 3] {
    sides.iter().fold([0.0; 3], |worst, known| {
        let [length, angle] = known.errors(&grid.reduce(known.start, known.end).unwrap());
        let end =
            apart(grid.direct(known.start, known.azimuths[0], known.distance).unwrap().point, known.end);
        assert!((length + angle + end).is_finite());
        [worst[0].max(length), worst[1].max(angle), worst[2].max(end)]
    })
}

#[test]
fn exact_reductions_are_within_20_nm_and_a_hundred_thousandth_of_a_second() {
    let sphere =
        Grid::transverse_mercator(Spheroid::new(6_371_000.0, 0.0).unwrap(), Position::default(), 1.0);
    let zones = [(gauss_boaga(), 43.0), (utm(60, Hemisphere::South), -40.0), (sphere.unwrap(), 0.0)];
    for (grid, latitude) in zones.into_iter().chain([(lambert_93(), 46.5), (new_zealand(), -41.0)]) {
        for distance in [1e3, 1e4, 1e5] {
            let errors = worst(&grid, &sides(&grid, latitude, distance));
            println!("exact, latitude {latitude}, {distance} m: {errors:?}");
            assert!(errors[0] < 2e-8 && errors[1] < 1e-5 && errors[2] < 2e-8);
        }
    }
}

#[test]
fn the_first_order_formulas_have_the_errors_that_the_docs_give() {
    let cone = [[0.03, 0.024, 0.03], [0.3, 0.24, 0.3], [4.0, 2.7, 4.0]];
    for (grid, latitude, bounds) in [
        (gauss_boaga(), 43.0, [[1e-4, 4e-4, 1e-4], [1.1e-3, 4e-3, 1.1e-3], [0.016, 0.05, 0.03]]),
        (lambert_93(), 46.5, cone),
        (new_zealand(), -41.0, cone),
    ] {
        let grid = grid.with_formulas(Formulas::FirstOrder);
        for (distance, bounds) in [1e3, 1e4, 1e5].into_iter().zip(bounds) {
            let errors = worst(&grid, &sides(&grid, latitude, distance));
            println!("first order, latitude {latitude}, {distance} m: {errors:?}");
            assert!((0..3).all(|i| errors[i] <= bounds[i]));
        }
    }
}

#[test]
fn sides_match_geographiclib_from_end_to_end() {
    // `TransverseMercatorProj -r` or `ConicProj -r`, then `GeodSolve -i`.
    for (grid, [e1, n1, e2, n2], [distance, line_scale, start, end], azimuths) in [
        (
            gauss_boaga(),
            [1_700_000.0, 5_000_000.0, 1_730_000.0, 5_040_000.0],
            [49_991.538_161_609, 1.000_169_265_413_751, 21.305_091_897, -22.319_562_433],
            [38.678_458_150_972, 38.962_445_460_411],
        ),
        (
            lambert_93(),
            [650_000.0, 6_860_000.0, 690_000.0, 6_870_000.0],
            [41_234.648_871_755, 0.999_912_873_865_148, -27.045_048_484, 27.421_982_738],
            [75.461_953_186_189, 75.872_342_355_824],
        ),
    ] {
        let side = grid.reduce(GridPoint::new(e1, n1), GridPoint::new(e2, n2)).unwrap();
        assert_near(side.distance, distance, 2e-8);
        assert_near(side.line_scale, line_scale, 1e-12);
        assert_near(side.start_correction, start, 1e-7);
        assert_near(side.end_correction, end, 1e-7);
        assert_near(side.start_azimuth, azimuths[0], 1e-10);
        assert_near(side.end_azimuth, azimuths[1], 1e-10);
        for (formulas, tolerance) in [(Formulas::Exact, 1e-10), (Formulas::FirstOrder, 1e-3)] {
            let grid = grid.clone().with_formulas(formulas);
            assert_near(
                grid.direct(GridPoint::new(e1, n1), azimuths[0], distance).unwrap().azimuth,
                azimuths[1],
                tolerance,
            );
        }
    }
}

#[test]
fn a_short_side_keeps_its_digits() {
    // On the unit sphere's Gauss map m = cosh y, so along a northward chord δ = ± tanh y · l/2, and the
    // line scale is m; the next terms are of the relative order l².
    let grid = Grid::transverse_mercator(Spheroid::new(1.0, 0.0).unwrap(), Position::default(), 1.0).unwrap();
    for length in [-20, -26, -32, -40].map(|power| 2.0_f64.powi(power)) {
        let side = grid.reduce(GridPoint::new(0.25, 0.75), GridPoint::new(0.25, 0.75 + length)).unwrap();
        let correction = (0.25_f64.tanh() * length / 2.0).to_degrees() * 3600.0;
        assert_near(side.start_correction, correction, 1e-9);
        assert_near(side.end_correction, -correction, 1e-9);
        assert_near(side.line_scale, 0.25_f64.cosh(), 1e-14);
    }
}

#[test]
fn sides_of_a_few_hundred_metres_are_exact_far_from_the_axis_too() {
    let random = &mut Rng::with_seed(5);
    for (grid, latitude, longitude) in
        [(gauss_boaga(), 20.0, 40.0), (lambert_93(), 80.0, 50.0), (new_zealand(), 10.0, 0.0)]
    {
        for distance in [100.0, 400.0, 620.0, 650.0] {
            let known =
                Known::new(&grid, Position::new(latitude, longitude), uniform(random, 0.0, 360.0), distance);
            let [length, angle] = known.errors(&grid.reduce(known.start, known.end).unwrap());
            assert!(
                length < 2e-8 && (angle / 3600.0).to_radians() * distance < 2e-8,
                "{distance} m: {length:e} m, {angle:e}″"
            );
        }
    }
}

#[test]
fn a_side_may_start_at_the_pole_or_pass_over_it() {
    let grid = utm(32, Hemisphere::North);
    for (latitude, azimuth) in [(90.0, 30.0), (89.9, 0.0), (89.9, 1.0)] {
        let known = Known::new(&grid, Position::new(latitude, 70.0), azimuth, 5e4);
        let [length, angle] = known.errors(&grid.reduce(known.start, known.end).unwrap());
        assert!(length < 2e-8 && angle < 1e-5, "{length:e} m, {angle:e}″");
    }
}

#[test]
fn a_side_with_no_chord_is_refused_with_its_cause() {
    for formulas in [Formulas::Exact, Formulas::FirstOrder] {
        let [zone, cone] = [gauss_boaga(), lambert_93()].map(|grid| grid.with_formulas(formulas));
        let point = GridPoint::new(1_600_000.0, 5_000_000.0);
        assert_refused(zone.reduce(point, point), "zero length");
        assert_refused(zone.reduce(point, GridPoint::new(5e7, 0.0)), "too far from the central meridian");
        assert_refused(zone.reduce(point, GridPoint::new(1.6e6, -1.9e7)), "where it is cut");
        assert_refused(zone.direct(point, f64::NAN, 1.0), "azimuth NaN");
        assert_refused(zone.direct(point, 0.0, f64::INFINITY), "distance inf");
        let [west, east, apex] = [(50.0, -176.0), (50.0, -178.0), (90.0, 0.0)]
            .map(|(lat, lon)| cone.forward(Position::new(lat, lon)).unwrap());
        assert_refused(cone.reduce(west, east), "where it is cut");
        assert_refused(cone.reduce(west, apex), "apex");
        assert_refused(cone.direct(apex, 0.0, 1.0), "apex");
    }
}

#[test]
fn a_batch_gives_each_side_the_bits_of_the_single_call() {
    for (grid, formulas) in [
        (gauss_boaga(), Formulas::Exact),
        (lambert_93(), Formulas::Exact),
        (lambert_93(), Formulas::FirstOrder),
    ] {
        let (grid, random) = (grid.with_formulas(formulas), &mut Rng::with_seed(6));
        let point = |position| grid.forward(position).unwrap_or(GridPoint::new(f64::NAN, 0.0));
        let starts: Vec<_> = mixed_positions(&grid).into_iter().map(point).collect();
        let (azimuths, distances): (Vec<_>, Vec<_>) =
            starts.iter().map(|_| (uniform(random, 0.0, 360.0), uniform(random, 0.0, 15.0).exp())).unzip();
        let (mut ends, mut sides) = (Vec::new(), Vec::new());
        grid.direct_batch(&starts, &azimuths, &distances, &mut ends);
        assert_same(&ends, (0..starts.len()).map(|i| grid.direct(starts[i], azimuths[i], distances[i])));
        let points: Vec<_> = ends.iter().map(|end| end.map(|end| end.point).unwrap_or_default()).collect();
        grid.reduce_batch(&starts, &points, &mut sides);
        assert_same(&sides, starts.iter().zip(&points).map(|(&start, &end)| grid.reduce(start, end)));

        grid.reduce_batch(&starts[..300], &points[..2], &mut sides);
        grid.direct_batch(&starts[..2], &azimuths[..300], &distances[..3], &mut ends);
        assert!(
            sides.len() == 300
                && sides[1].is_ok()
                && sides[2..].iter().all(|side| *side == Err(Error::Unpaired))
        );
        assert!(
            ends.len() == 300 && ends[1].is_ok() && ends[2..].iter().all(|end| *end == Err(Error::Unpaired))
        );
    }
}

#[test]
fn sides_in_columns_have_the_bits_of_the_single_calls() {
    let (grid, start) = (gauss_boaga(), GridPoint::new(1.7e6, 5e6));
    // There is more than one block of rows, and the side in row 150 has no length.
    let eastings = Vec::from_iter((-150..150).map(|step| start.easting + 100.0 * f64::from(step)));
    let [mut sides, mut ends] = [(); 2].map(|()| [(); 4].map(|()| vec![0.0; eastings.len()]));
    let (easting, northing) = ([start.easting], [start.northing]);
    let outputs = sides.each_mut().map(Vec::as_mut_slice);
    assert_eq!(
        grid.reduce_columns([&easting, &northing, &eastings, &northing], outputs).unwrap_err().row,
        150
    );
    let [x, y, azimuths, _] = ends.each_mut().map(Vec::as_mut_slice);
    grid.direct_columns([&eastings, &northing, &[60.0], &[25e3]], [x, y, azimuths]).unwrap();
    for (at, &easting) in eastings.iter().enumerate() {
        let point = GridPoint::new(easting, start.northing);
        let side = grid.reduce(start, point).map_or([f64::NAN; 4], |side| {
            [side.distance, side.line_scale, side.start_correction, side.end_correction]
        });
        assert_eq!(sides.each_ref().map(|column| column[at].to_bits()), side.map(f64::to_bits));
        let end = grid.direct(point, 60.0, 25e3).unwrap();
        assert_eq!([0, 1, 2].map(|i| ends[i][at]), [end.point.easting, end.point.northing, end.azimuth]);
    }
}
