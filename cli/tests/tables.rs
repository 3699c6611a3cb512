//! `boaga tables`. Expected values come from mpmath, on the closed-form map.

mod common;

use common::{answer, boaga};

fn tables(arguments: &str) -> String {
    answer(&format!("tables {arguments}"), "")
}

#[test]
fn the_default_is_the_papers_four_tables_of_nineteen_rows() {
    let text = tables("");
    let rows = text.lines().filter(|line| line.trim_start().starts_with(|c: char| c.is_ascii_digit()));
    let cells = rows.flat_map(|row| row.split_whitespace().skip(1).filter(|cell| *cell != "n"));
    assert_eq!((text.matches("Table ").count(), cells.count()), (4, 456));
}

#[test]
fn the_audit_compares_all_the_printed_cells() {
    let listing = answer("audit sphere --all", "");
    let columns =
        listing.split("\n\n").filter(|entry| entry.starts_with("Table") && !entry.contains("marks"));
    // Each has a line such as "17 of 19 cells are the derived values".
    let cells = |entry: &str| entry.split_once(" cells are ")?.0.rsplit(' ').next()?.parse::<u32>().ok();
    assert_eq!(columns.map(cells).sum::<Option<u32>>(), Some(456));
}

#[test]
fn a_row_of_the_csv_has_every_coefficient() {
    let csv = tables("--from 25 --to 25 --format csv");
    let [names, values] = [0, 1].map(|row| csv.lines().nth(row).unwrap().split(','));
    let row = Vec::from_iter(names.zip(values.map(|value| value.parse::<f64>().unwrap())));
    for (name, expected) in EXPECTED {
        let (_, value) = row.iter().find(|(other, _)| *other == name).unwrap();
        assert!((value / expected - 1.0).abs() < 1e-11, "{name}: {value}");
    }
}

const EXPECTED: [(&str, f64); 20] = [
    ("A0", 2779969.71162),
    ("A1", 27.9945355263),
    ("A2", 2.867915801445e-5),
    ("A3", 7.049190483893e-11),
    ("A4", 2.206716170298e-16),
    ("A5", 9.854695527137e-23),
    ("A6", 1.438238358754e-27),
    ("T0", -4.54243360318),
    ("T1", 1.447073266257),
    ("C2", 3.341676402787e-12),
    ("C3", 1.093579325924e-12),
    ("C4", 8.923288997635e-24),
    ("C5", 1.519637284324e-25),
    ("C6", 2.794886739825e-12),
    ("C7", 4.192330109738e-12),
    ("C10", 3.566298416062e-15),
    ("log_C5", -24.81826005956),
    ("log_R", 6.80376797103),
    ("R/a", 0.9989535235445),
    ("log_R/a", -0.0004547169168781),
];

#[test]
fn steps_of_a_tenth_or_of_a_minute_land_on_whole_degrees() {
    for (step, rows) in [("0.1", 901), ("0:01", 5401)] {
        let csv = tables(&format!("--step {step} --table 3 --format csv"));
        assert_eq!(csv.lines().count(), 1 + rows);
        assert_eq!(csv.lines().find(|row| row.starts_with("45,")).unwrap().split(',').nth(2), Some("-inf"));
        assert!(csv.lines().last().unwrap().starts_with("90,"));
    }
}

#[test]
fn the_radius_scales_the_lengths_and_the_ratio() {
    assert!(tables("--radius 1 --table I --from 90").contains("90  1.570796327e0   0"));
    assert!(tables("--radius 2 -e 3 0 --table IV --from 90").contains("1.50000000"));
}

#[test]
fn latex_has_subscripts_powers_and_infinities() {
    let latex = tables("--format latex --step 45");
    for part in ["$C_{10}$ = ", r"$\log C_{2}$", r"$3.743798 \cdot 10^{-5}$", r"$-\infty$", r"\, n$"] {
        assert!(latex.contains(part), "{part}\n{latex}");
    }
    assert_eq!([r"\begin{tabular}", r"\end{tabular}"].map(|part| latex.matches(part).count()), [4, 4]);
}

/// pdfTeX fits five such columns across a page of `article`, and 45 lines down it.
#[test]
fn latex_tables_fit_the_page_and_lose_no_row() {
    let latex = tables("--format latex --table I --step 1");
    assert!(latex.lines().all(|line| line.matches('&').count() < 5));
    assert!(latex.split(r"\end{tabular}").all(|page| page.matches(r"\\").count() <= 45));
    assert!((0..=90).all(|latitude| latex.matches(&format!("\n${latitude}$ &")).count() == 2));
}

#[test]
fn a_bad_option_is_named_and_nothing_is_printed() {
    for bad in [
        "--step 0",
        "--step -5",
        "--step 1e-9",
        "--step nan",
        "--radius -1",
        "--from 91",
        "--from 9 --to 8",
        "-e 1 1",
    ] {
        let run = boaga(&format!("tables {bad}"), "");
        assert_eq!((run.status, run.out.len()), (2, 0), "{bad}");
        assert!(run.errors.contains(bad.split(' ').next().unwrap()), "{bad}");
    }
}
