//! `direct`, `inverse`, `generate` and `verify` on good and bad input.

use crate::run;

#[test]
fn a_bad_row_fails_alone_with_its_line_and_cause() {
    let rows = "0 0 1.5 0\\n0 0 north 1\\n0 0 0 nan\\n0 0 0 2\\n0 0\\n0 0 1 1e300\\n0.5 1 2 0\\n";
    let (status, printed) = run(&format!("printf '{rows}' | boaga direct --surface sphere"));
    let starts = ["0 0 1.5", "ERROR: line 2: ", "ERROR: line 3: ", "ERROR: line 4: at phi = 1.570796,"];
    let starts =
        starts.into_iter().chain(["ERROR: line 5: ", "ERROR: line 6: the path is too long", "0.5 1 2"]);
    assert!(status == 1 && printed.lines().count() == 7, "{printed}");
    assert!(printed.lines().zip(starts).all(|(line, start)| line.starts_with(start)), "{printed}");
}

#[test]
fn a_bad_argument_or_file_exits_with_2() {
    let cases = [
        ("direct --surface tours", "neither a file nor a shipped surface"),
        ("direct --surface torus --set q=1", "no parameter `q`"),
        ("direct --surface torus --set R=1/0", "division by zero"),
        ("direct --surface torus -e 1 0", "cannot be used with"),
        ("direct --set R=1", "--surface"),
        ("inverse -e 6378137 1", "flattening"),
        ("inverse --surface isothermal", "unspecified function"),
        ("inverse --shortest", "--surface"),
        ("inverse --surface torus --all -1", "not negative"),
        ("inverse --surface torus --shortest --velocity", "cannot be used with"),
        ("inverse --surface torus --resolution 2", "--shortest"),
        ("generate bad.toml --out crate", "--> bad.toml:2:15"),
        ("generate torus --out bad.toml", "cannot write"),
        ("generate torus --language c --out bad.toml", "cannot write"),
        ("generate isothermal --language c --out c", "unspecified function"),
        ("generate torus --language cobol --out c", "rust, c"),
        ("generate torus --out crate --order 99", "from 1 to 12"),
    ];
    let file = r#"printf 'coordinates = ["u", "v"]\nds2 = "du^2 + radius*dv^2"' > bad.toml"#;
    for (arguments, cause) in cases {
        let (status, printed) = run(&format!("{file}; boaga {arguments} < /dev/null"));
        assert!(status == 2 && printed.contains(cause), "{arguments}: {printed}");
    }
}

#[test]
fn geographic_rows_are_those_of_geodsolve() {
    // GeodSolve 2.1.2.
    let (status, printed) = run("printf '20 30 90 50\\n20 30 100 0\\n' | boaga inverse -p 6");
    let (good, bad) = printed.split_once('\n').unwrap();
    assert_eq!((status, good), (1, "0.00000000000 20.00000000000 7789599.475141"));
    assert!(bad.starts_with("ERROR: line 2: ") && bad.contains("lat"), "{bad}");
    let (_, printed) = run("echo 40 10 30 1e7 | boaga direct -e 6378388 -1/297");
    assert_eq!(printed, "41.62048478 148.06180511 149.17544541\n");
}

#[test]
fn a_line_past_a_conjugate_point_is_marked_or_warned_of() {
    let (_, marked) = run("printf '0 0 0 3\\n0 0 0 4\\n' | boaga inverse --surface sphere --conjugate 2>log");
    assert!(marked.lines().map(|line| line.rsplit(' ').next().unwrap()).eq(["0", "1"]), "{marked}");
    let (status, warned) = run("echo 0 0 0 4 | boaga inverse --surface sphere");
    assert!(status == 0 && warned.contains("warning: 1 of the lines"), "{warned}");
}

/// Runs `boaga inverse` on a flat cylinder whose girth is 8, and rounds what it prints.
fn on_a_cylinder(rows: &str, options: &str) -> (i32, Vec<String>) {
    let file = r#"printf 'coordinates = ["u", "v"]\nds2 = "du^2 + dv^2"\nperiods = { v = 8 }' > tube.toml"#;
    let (status, printed) =
        run(&format!("{file}; printf '{rows}' | boaga inverse --surface tube.toml {options}"));
    let rounded =
        |word: &str| word.parse().map_or(word.into(), |x: f64| ((x * 1e3).round() / 1e3 + 0.0).to_string());
    (status, printed.lines().map(|line| line.split(' ').map(rounded).collect::<Vec<_>>().join(" ")).collect())
}

#[test]
fn the_local_search_ignores_periods_and_points_once_to_the_one_that_does_not() {
    let (_, lines) = on_a_cylinder("0 0 0 6\\n0 0 3 4\\n", "");
    assert_eq!(lines[..2], ["1.571 1.571 6", "0.927 0.927 5"]);
    assert!(lines.len() == 3 && lines[2].contains("--shortest"), "{lines:?}");
    assert_eq!(on_a_cylinder("0 0 0 6\\n", "--shortest"), (0, vec!["-1.571 -1.571 2".into()]));
}

#[test]
fn all_lines_come_after_the_number_of_their_row() {
    // The third row has no line so short, and the last shares its search with the first.
    let (status, lines) = on_a_cylinder("0 0 0 6\\n0 0 nan 0\\n0 0 9 0\\n1 1 2 1\\n0 0 6 0\\n", "--all 7");
    assert!(status == 1 && lines[2].starts_with("ERROR: line 2: "), "{lines:?}");
    assert_eq!(
        [&lines[..2], &lines[3..]],
        [["1 -1.571 -1.571 2", "1 1.571 1.571 6"], ["4 0 0 1", "5 0 0 6"]]
    );
}

#[test]
fn the_points_of_a_line_are_rows_of_direct() {
    let lines = |options| on_a_cylinder("0 0 0 6\\n", options).1;
    assert_eq!(lines("--shortest --points 3"), ["0 0 -1.571", "0 -1 -1.571", "0 -2 -1.571"]);
    assert_eq!(lines("--velocity --points 3"), ["0 0 0 6", "0 3 0 6", "0 6 0 6"]);
    assert_eq!(lines("--velocity"), ["0 6 0 6 6"]);
}

#[test]
fn verify_measures_the_kernel_or_says_how_to_get_the_reference() {
    let [usual, strict] =
        ["", "--tolerance 1e-20"].map(|option| run(&format!("boaga verify torus --paths 5 {option}")));
    if cfg!(feature = "reference") {
        assert_eq!((usual.0, strict.0), (0, 1), "{}", usual.1);
    } else {
        assert!(usual.0 == 2 && usual.1.contains("--features reference"));
    }
}

#[test]
#[cfg(feature = "reference")]
fn verify_takes_the_options_of_direct() {
    for (options, status, text) in [
        ("--until 'sin(3*u)' --points 3", 0, "met an event"),
        ("--velocity --norm 9 --carry 2", 0, "4 paths against 256 bits"),
        ("--carry 1", 2, "need rays with a velocity"),
        ("--velocity --norm -1", 2, "no velocity"),
        ("--until screen", 2, "unknown"),
    ] {
        let (found, printed) = run(&format!("boaga verify torus --paths 4 {options}"));
        assert!(found == status && printed.contains(text), "{options}: {printed}");
    }
}
