//! What `direct`, `inverse` and `nearest` write. The expected rows are those of GeodSolve and RhumbSolve 2.1.2.

use crate::common::{answer, boaga};

const FLIGHT: &str = "40.6 -73.8 51.6 -0.5";

#[test]
fn a_full_row_has_geodsolves_twelve_columns() {
    let row = "40.60000000 -73.80000000 51.19888285 51.60000000 -0.50000000 107.82177674 5551759.400 49.94131022 \
               4877684.603 0.6447296921 0.6450456785 40041368848743\n";
    assert_eq!(answer("inverse --full", FLIGHT), row);
    assert_eq!(answer("direct -f", "40.6 286.2 51.19888284557983 5551759.400318678"), row);
    assert_eq!(answer("inverse -f -b", FLIGHT), row.replace("107.82177674", "-72.17822326"));
}

#[test]
fn the_back_azimuth_is_opposite_to_the_forward_one() {
    assert_eq!(answer("inverse -b", "0 0 10 0"), "0.00000000 -180.00000000 1105854.833\n");
    assert_eq!(answer("direct --back -p 0", "0 0 90 0"), "0.00000 0.00000 -90.00000\n");
}

#[test]
fn rhumb_lines_have_the_rows_of_geodesics() {
    assert_eq!(answer("inverse --rhumb", FLIGHT), "77.76838971 77.76838971 5771083.383\n");
    assert_eq!(
        answer("direct --rhumb -p 0", "40.6 -73.8 77.76838971 5771083.383"),
        "51.60000 -0.50000 77.76839\n"
    );
    assert_eq!(boaga("direct --rhumb", "80 0 45 2e6").status, 1);
}

/// Each point must be the end of the plain direct problem for its share of the length.
#[test]
fn points_are_at_equal_steps_on_every_body() {
    for body in ["", "--rhumb", "-e 6378137 0.2", "--axes 3e6 2e6 1e6"] {
        let points = answer(&format!("direct --points 3 -p 0 {body}"), "10 380 30 1e6\n1 2 3 0");
        let steps = "10 20 30 0\n10 20 30 5e5\n10 20 30 1e6\n1 2 3 0\n1 2 3 0\n1 2 3 0";
        assert_eq!(points, answer(&format!("direct -p 0 {body}"), steps));
        let end = answer(&format!("direct -p 9 {body}"), "10 20 30 1e6");
        let between = answer(
            &format!("inverse --points 3 -p 0 {body}"),
            format!("10 20 {}", end.rsplit_once(' ').unwrap().0),
        );
        assert!(between.lines().eq(points.lines().take(3)), "{body}: {between}");
    }
    let run = boaga("direct --points 2", "0 0 0 nan\n0 0 0 0");
    assert_eq!((run.status, run.out.lines().count()), (1, 3));
}

/// The foot is on the point's meridian, by symmetry.
#[test]
fn the_nearest_point_carries_the_other_columns() {
    assert_eq!(
        answer("nearest", "name,lat1,lon1,lat2,lon2,lat,lon\nA,0,0,0,10,1,5"),
        "name,lat,lon,along,distance\nA,0.00000000,5.00000000,556597.454,110574.389\n"
    );
}

#[test]
fn options_that_cannot_go_together_are_refused() {
    for options in [
        "-f --rhumb",
        "-f --points 2",
        "-f --axes 3 2 1",
        "--rhumb --axes 3 2 1",
        "-b --surface torus",
        "--points 1",
    ] {
        assert_eq!(boaga(&format!("direct {options}"), "").status, 2, "{options}");
    }
}
