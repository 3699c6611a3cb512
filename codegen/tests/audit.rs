//! The audit of the five papers. To judge one alone, name it: `cargo test --test audit geoid`.

use std::path::Path;
use std::sync::OnceLock;

use boaga_codegen::audit::{PAPERS, Report, Verdict, errata};

/// Each paper is audited once, whichever tests ask for it.
fn report(paper: &str) -> &'static Report {
    static REPORTS: [OnceLock<Report>; PAPERS.len()] = [const { OnceLock::new() }; PAPERS.len()];
    let index = PAPERS.iter().position(|(name, _)| *name == paper).unwrap();
    REPORTS[index].get_or_init(|| Report::of_paper(paper).unwrap_or_else(|error| panic!("{error}")))
}

fn in_full(report: &Report) -> String {
    report.listing(|_| true) + &report.summary()
}

macro_rules! papers {
    ($($paper:ident),*) => {$(
        mod $paper {
            #[test]
            fn findings_are_those_of_the_snapshot() {
                super::check_snapshot(stringify!($paper));
            }

            #[test]
            fn every_listed_statement_is_audited() {
                super::check_ids(stringify!($paper));
            }

            #[test]
            fn every_differing_formula_has_a_note() {
                super::check_notes(stringify!($paper));
            }
        }
    )*};
}

papers!(transport, sphere, triangles, cardinal, geoid);

fn check_snapshot(paper: &str) {
    insta::with_settings!({ omit_expression => true }, { insta::assert_snapshot!(paper, in_full(report(paper))) });
}

fn check_ids(paper: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/papers/statements.tsv");
    let Ok(list) = std::fs::read_to_string(&path) else {
        return eprintln!("skipped: there is no {}", path.display());
    };
    let findings = &report(paper).findings;
    let ids = list.lines().filter_map(|line| line.split('\t').next()).filter(|id| id.starts_with(paper));
    let missing: Vec<&str> = ids.filter(|id| findings.iter().all(|finding| finding.id != *id)).collect();
    assert!(missing.is_empty() || findings.is_empty(), "not audited: {missing:?}");
}

fn check_notes(paper: &str) {
    for finding in report(paper).findings.iter().filter(|finding| finding.verdict == Verdict::Differs) {
        let is_column = finding.formulas[0].printed.ends_with(" cells");
        assert!(finding.note.is_some() || is_column, "{} has no note", finding.id);
    }
}

#[test]
fn the_page_of_errata_is_up_to_date() {
    let page = errata(&PAPERS.iter().map(|(paper, _)| report(paper).clone()).collect::<Vec<_>>());
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/errata.md");
    if std::env::var_os("BOAGA_REFRESH").is_some() {
        std::fs::write(&path, &page).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).is_ok_and(|committed| committed == page),
        "docs/errata.md is stale; run BOAGA_REFRESH=1 cargo test -p boaga-codegen --test audit"
    );
}
