//! The audit of the five papers. To judge one alone, name it: `cargo test --test audit geoid`.

#[path = "../../tests/common/mod.rs"]
mod common;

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
            #[ignore = "needs ../shared"]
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
    let list = common::shared("papers/statements.tsv");
    let findings = &report(paper).findings;
    let ids = list.lines().filter_map(|line| line.split('\t').next()).filter(|id| id.starts_with(paper));
    let missing: Vec<&str> = ids.filter(|id| findings.iter().all(|finding| finding.id != *id)).collect();
    assert!(missing.is_empty(), "not audited: {missing:?}");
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

/// The transport audit with one change to its file.
fn perturbed(old: &str, new: &str) -> Report {
    let (name, text) = PAPERS[0];
    assert!(text.contains(old));
    Report::of_text(name, &text.replacen(old, new, 1), &[]).unwrap()
}

/// The ids whose verdicts are not those of the transport audit.
fn moved(perturbed: &Report) -> Vec<&str> {
    let pairs = perturbed.findings.iter().zip(&report("transport").findings);
    pairs.filter(|(new, old)| new.verdict != old.verdict).map(|(new, _)| new.id.as_str()).collect()
}

#[test]
fn a_change_to_one_printed_formula_moves_its_verdict_alone() {
    for (old, new, id) in [
        ("m*m_uu - 2*m_v^2", "m*m_uu + 2*m_v^2", "transport/50/a1"),
        ("(5*sin(phi)^2 + 1)", "(5.000000000000000000001*sin(phi)^2 + 1)", "transport/64/q3"),
        ("2*a12*sqrt(a11)/a", "2*a12/a", "transport/17/x1"),
        ("((1 - 2*sin(phi))/(1 + 2*sin(phi)))", "((1 - e*sin(phi))/(1 + e*sin(phi)))", "transport/60/q"),
    ] {
        assert_eq!(moved(&perturbed(old, new)), [id]);
    }
}

#[test]
fn a_perturbed_derivation_changes_the_snapshot() {
    let perturbed = perturbed("m^2*(du^2 + dv^2)", "m^2*(du^2 + 1.001*dv^2)");
    assert_ne!(in_full(&perturbed), in_full(report("transport")));
    assert!(moved(&perturbed).contains(&"transport/50/c1"));
}
