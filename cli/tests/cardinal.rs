//! The triaxial ellipsoid on the command line: `cardinal`, and `--axes` of `direct` and `inverse`.

mod common;

use common::{answer, boaga};

fn table(text: &str) -> Vec<Vec<f64>> {
    let numbers = |row: &str| row.split_whitespace().map(|number| number.parse().unwrap()).collect();
    text.lines().filter(|row| !row.is_empty()).map(numbers).collect()
}

/// Here b²/a² = 1/4, so y is proportional to x⁴.
#[test]
fn a_north_line_runs_from_pole_to_pole_through_its_point() {
    let rows = table(&answer("cardinal --axes 2 1 0.5 --points 7 -p 12", "30 40\n"));
    assert_eq!(Vec::from_iter(rows.iter().map(|row| row[0])), [-90.0, -60.0, -30.0, 0.0, 30.0, 60.0, 90.0]);
    assert!((rows[4][1] - 40.0).abs() < 1e-13 && rows[6][2..] == [0.0, 0.0, 0.5]);
    let constant = |row: &[f64]| row[3] / row[2].powi(4);
    assert!(rows[1..6].iter().all(|row| (constant(row) / constant(&rows[4]) - 1.0).abs() < 1e-10));
}

#[test]
fn an_east_line_is_level_and_each_row_gets_its_own() {
    let text = answer("cardinal --axes 3000 2000 1000 --line east", "30 40\n-10 0\n");
    let lines = Vec::from_iter(text.trim_end().split("\n\n").map(table));
    assert_eq!(Vec::from_iter(lines.iter().map(Vec::len)), [37, 37]);
    assert!(lines.iter().all(|line| line.iter().all(|row| row[4] == line[0][4])));
    assert_eq!([&lines[0][22][..2], &lines[1][18][..2]], [[30.0, 40.0], [-10.0, 0.0]]);
}

/// The expected rows are those of GeodSolve 2.1.2 with `-e 6400000 1/16`.
#[test]
fn with_two_equal_axes_direct_and_inverse_are_those_of_a_spheroid() {
    assert_eq!(
        answer("direct --axes 6.4e6 6.4e6 6e6", "40 -75 35 9e6\n"),
        "48.01548274 47.57898021 139.38390253\n"
    );
    assert_eq!(
        answer("inverse --axes 6.4e6 6.4e6 6e6", "40 -75 -39 104\n"),
        "5.79831093 174.27853783 19372647.123\n"
    );
}

#[test]
fn direct_follows_what_inverse_finds() {
    let line = &table(&answer("inverse --axes 3 1.5 1 -p 12", "10 20 -11 -161\n"))[0];
    let end = &table(&answer("direct --axes 3 1.5 1 -p 12", format!("10 20 {} {}\n", line[0], line[2])))[0];
    assert!(
        end.iter().zip([-11.0, -161.0, line[1]]).all(|(found, expected)| (found - expected).abs() < 1e-9)
    );
}

#[test]
fn a_bad_row_fails_alone() {
    for (command, rows, cause) in [
        ("cardinal --points 2", "90 40\n10 0\n", "all the north lines pass through a pole"),
        ("direct", "0 0 10 1e300\n0 0 0 1\n", "too long"),
        ("inverse", "0 0 91 0\n0 0 0 1\n", "91"),
    ] {
        let run = boaga(&format!("{command} --axes 3 2 1"), rows);
        let (first, rest) = run.out.split_once('\n').unwrap();
        assert!(run.status == 1 && first.starts_with("ERROR: line 1: ") && first.contains(cause), "{run:?}");
        assert!(!table(rest).is_empty());
    }
}

#[test]
fn a_bad_argument_is_refused_with_its_cause() {
    for (arguments, cause) in [
        ("cardinal", "--axes <A> <B> <C>"),
        ("cardinal --axes 3 2", "3 values required"),
        ("cardinal --axes 3 2 1 --points 1", "--points"),
        ("direct --axes 3 -2 1", "--axes: semi-axis b -2 is not positive"),
        ("inverse --axes 3 2 nan", "--axes: semi-axis c NaN is not finite"),
        ("direct --axes 3 2 1 -e 3 0", "cannot be used with"),
        ("inverse --axes 3 2 1 --surface torus", "cannot be used with"),
        ("inverse --axes 3 2 1 --conjugate", "--conjugate"),
        ("direct --axes 3 2 1 --set a=2", "--set"),
    ] {
        let run = boaga(arguments, "");
        assert!(run.status == 2 && run.errors.contains(cause), "{arguments}: {run:?}");
    }
}
