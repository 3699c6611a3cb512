//! WGS84 against Karney's published test set, and the cases that have broken other software.

use boaga::{Position, Spheroid};

use crate::common;
use crate::support::{Worst, angle_between, apart, heading_error};

const EARTH: Spheroid = Spheroid::WGS84;

/// A row of GeodTest-short.dat.
struct Row {
    start: Position,
    start_azimuth: f64,
    end: Position,
    end_azimuth: f64,
    distance: f64,
    reduced_length: f64,
    area: f64,
}

fn rows() -> Vec<Row> {
    let text = common::shared("data/GeodTest-short.dat");
    let row = |x: Vec<f64>| Row {
        start: Position::new(x[0], x[1]),
        start_azimuth: x[2],
        end: Position::new(x[3], x[4]),
        end_azimuth: x[5],
        distance: x[6],
        reduced_length: x[8],
        area: x[9],
    };
    let rows: Vec<Row> = text.lines().map(common::numbers).map(row).collect();
    assert_eq!(rows.len(), 10_000);
    rows
}

/// The area that a change of azimuth accounts for. Near a pole or the antipode, a nanometre in an
/// end turns the azimuths, and so the area, by far more than any error of method.
fn turned_area(start_turn: f64, end_turn: f64) -> f64 {
    (end_turn - start_turn).to_radians() * EARTH.surface_area() / (4.0 * std::f64::consts::PI)
}

#[test]
#[ignore = "needs ../shared"]
fn the_direct_problem_is_within_15_nm_on_every_row() {
    let [mut position, mut heading, mut reduced, mut area] =
        ["position", "heading", "reduced length", "area"].map(Worst::new);
    for (i, row) in rows().iter().enumerate() {
        let geodesic = EARTH.geodesic(row.start, row.start_azimuth).unwrap();
        let (end, measures) = (geodesic.at(row.distance).unwrap(), geodesic.measures(row.distance).unwrap());
        position.note(apart(&EARTH, end.position, row.end), i);
        heading.note(heading_error(end, row.end, row.end_azimuth) * EARTH.semi_major_axis(), i);
        reduced.note(measures.reduced_length - row.reduced_length, i);
        if row.end.latitude.abs() < 80.0 {
            area.note(measures.area - row.area, i);
        }
    }
    [position, heading, reduced].iter().for_each(|worst| worst.is_below(15e-9));
    area.is_below(0.25);
}

#[test]
#[ignore = "needs ../shared"]
fn the_inverse_problem_is_within_15_nm_on_every_row() {
    let [mut distance, mut aim, mut reduced, mut area] =
        ["distance", "azimuths times m12", "reduced length", "area"].map(Worst::new);
    for (i, row) in rows().iter().enumerate() {
        let (line, measures) =
            (EARTH.inverse(row.start, row.end).unwrap(), EARTH.measures(row.start, row.end).unwrap());
        let turns = [
            angle_between(row.start_azimuth, line.start_azimuth),
            angle_between(row.end_azimuth, line.end_azimuth),
        ];
        distance.note(line.distance - row.distance, i);
        turns.iter().for_each(|turn| aim.note(turn.to_radians() * row.reduced_length, i));
        // Near the antipode the rounding of the listed end changes the line itself.
        if row.distance < 19e6 {
            reduced.note(measures.reduced_length - row.reduced_length, i);
            area.note(measures.area - row.area - turned_area(turns[0], turns[1]), i);
        }
    }
    [distance, aim, reduced].iter().for_each(|worst| worst.is_below(15e-9));
    area.is_below(0.25);
}

/// The expected values are those of GeodSolve 2.1.2.
#[test]
fn the_hard_cases_have_their_known_answers() {
    let inverse = |[a, b, c, d]: [f64; 4]| EARTH.inverse(Position::new(a, b), Position::new(c, d)).unwrap();
    for (row, distance) in [
        ([45.0, 0.0, -45.0, 179.572719], 19_987_083.006564),
        ([-22.6559, -58.9053, 23.0917, 121.348], 19_952_484.407047),
        ([0.0, 0.0, 0.0, 1.0], 111_319.490793),
        ([20.0, 30.0, 90.0, 50.0], 7_789_599.475141),
    ] {
        assert!((inverse(row).distance - distance).abs() < 0.51e-6, "{row:?}");
    }
    assert!((inverse([-22.6559, -58.9053, 23.0917, 121.348]).start_azimuth + 14.06312408).abs() < 0.51e-8);
    let (to_pole, equator) = (inverse([20.0, 30.0, 90.0, 50.0]), inverse([0.0, 0.0, 0.0, 1.0]));
    assert_eq!([to_pole.start_azimuth, equator.start_azimuth, equator.end_azimuth], [0.0, 90.0, 90.0]);
    assert!((to_pole.end_azimuth - 20.0).abs() < 1e-14);
}
