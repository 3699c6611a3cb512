//! `boaga traverse` and `boaga level`. Their accuracy is tested in the library.

mod common;

use common::{Run, answer, boaga};

/// On this sphere an arc second is a metre long, so each value follows by mental arithmetic.
const SPHERE: &str = "-e 206264.806247096 0";

#[test]
fn a_vertical_that_leans_forward_means_a_falling_geoid() {
    let Run { status, out, errors } = boaga(&format!("traverse {SPHERE} -p 2"), "0 0 90 3600\n0 1:00:10\n");
    assert_eq!((status, errors.as_str()), (0, ""));
    // h falls by 3600 m × 5″, and the side grows by a third of that over 57 on the sphere.
    assert_eq!(out, "0.0000000 0.0000000 0.0000 0.0000 0.00\n0.0000000 1.0000001 0.0000 9.9995 -0.09\n");
}

#[test]
fn the_options_give_the_origin_its_deflection_and_height() {
    let out = answer("traverse --xi -3.6 --eta 18 --height -40", "60 10\n");
    assert_eq!(out, "60.00100000 9.98999970 -3.60000 18.00000 -40.000\n");
}

#[test]
fn an_impossible_deflection_at_the_origin_is_a_bad_argument() {
    let Run { status, out, errors } = boaga("traverse --xi 1e9", "45 9\n");
    assert!(status == 2 && out.is_empty() && errors.contains("--xi"), "{errors}");
}

#[test]
fn levelling_the_stations_of_a_traverse_gives_its_heights() {
    let laid = answer("traverse -p 6", "45 9 0 50000\n45.451 9 90 40000\n45.4505 9.5125\n");
    let (stations, heights): (Vec<_>, Vec<_>) = laid.lines().map(|row| row.rsplit_once(' ').unwrap()).unzip();
    let levelled = answer("level -p 6", stations.join("\n"));
    assert_eq!([heights.len(), levelled.lines().count()], [3, 3]);
    for (ours, theirs) in levelled.lines().zip(heights) {
        assert!((ours.parse::<f64>().unwrap() - theirs.parse::<f64>().unwrap()).abs() < 2e-6);
    }
}

#[test]
fn a_closed_line_reports_its_misclosure() {
    let Run { status, out, errors } = boaga(&format!("level {SPHERE}"), "0 0 0 0\n1 0 0 0\n0 360 20 0\n");
    assert_eq!((status, out.as_str()), (0, "0.000\n0.000\n0.175\n"));
    assert_eq!(errors, "misclosure: 0.175 m over 7.200 km\n");
}

#[test]
fn a_bad_row_stops_the_command_with_its_line_and_cause() {
    for (command, rows, message) in [
        ("traverse", "45 9 0 1000\n45.009 9 0 -5\n45 9\n", "line 2: side -5"),
        ("traverse", "45 9 0 1000\n45.009 9\n45 9\n", "line 2: only the last row"),
        ("traverse", "45 9 0 1000\n95 9 0 5\n45 9\n", "line 2: lat"),
        ("level", "45 9 0 0\n45.1 9 x 0\n45 9 0 0\n", "line 2: xi"),
        ("level", "45 9 0 0\n90 9 0 5\n45 9 0 0\n", "line 2: eta 5"),
    ] {
        let Run { status, out, errors } = boaga(command, rows);
        assert!(status == 1 && out.lines().last().unwrap().contains(message), "{out}");
        assert!(errors.contains(message) && !errors.contains("misclosure"), "{errors}");
    }
}

#[test]
fn a_large_deflection_gets_a_warning_that_names_the_station() {
    let Run { status, out, errors } =
        boaga("traverse", "name,lat,lon,azimuth,side\nBrera,45,9,0,50\nMonza,45.45,9,,\n");
    assert_eq!((status, out.lines().next()), (0, Some("name,lat,lon,xi,eta,h")));
    assert!(errors.starts_with("warning: line 3 (station `Monza`): a deflection of 1618″"), "{errors}");
    assert!(
        boaga("level", "45 9 0 0\n45.1 9 0 400\n")
            .errors
            .starts_with("warning: line 2: a deflection of 400″")
    );
}
