//! The audit of the five papers. To judge one alone, name it: `cargo test --test audit geoid`.

#[path = "../../tests/common/mod.rs"]
mod common;

use std::path::Path;
use std::sync::OnceLock;

use boaga_codegen::audit::{PAPERS, Report, Verdict, errata};
use toml::de::DeTable;

/// Each paper is audited once, whichever tests ask for it.
fn report(paper: &str) -> &'static Report {
    static REPORTS: [OnceLock<Report>; PAPERS.len()] = [const { OnceLock::new() }; PAPERS.len()];
    let index = PAPERS.iter().position(|(name, _)| *name == paper).unwrap();
    REPORTS[index].get_or_init(|| Report::of_paper(paper).unwrap_or_else(|error| panic!("{error}")))
}

fn text_of(paper: &str) -> &'static str {
    PAPERS.iter().find(|(name, _)| *name == paper).unwrap().1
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
            fn every_formula_that_agrees_differs_once_it_is_perturbed() {
                super::check_perturbations(stringify!($paper));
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

/// Each printed formula that agrees is made a thousandth larger. Only a formula for zero has a thousandth
/// added instead, so a comparison that has lost all its terms to its `order` is found out too.
fn check_perturbations(paper: &str) {
    let (file, findings) = (text_of(paper), &report(paper).findings);
    let table = DeTable::parse(file).unwrap();
    let statements = table.get_ref()["statements"].get_ref().as_array().unwrap();
    let (mut changes, mut expected) = (Vec::new(), Vec::new());
    for (i, (statement, finding)) in statements.iter().zip(findings).enumerate() {
        let Some(printed) = statement.get_ref().get("printed") else { continue };
        let list: Vec<_> = printed.get_ref().as_array().map_or(vec![printed], |list| list.iter().collect());
        let cases = finding.formulas.len() / list.len();
        for (k, (entry, formulas)) in list.iter().zip(finding.formulas.chunks(cases)).enumerate() {
            if formulas.iter().all(|formula| formula.agrees) {
                let is_zero = formulas.iter().all(|formula| formula.derived == "0");
                let change = if is_zero { " + 1/1000" } else { "*1001/1000" };
                changes.push((entry.span(), format!("'({}){change}'", formulas[0].printed)));
                expected.push((i, k * cases..(k + 1) * cases));
            }
        }
    }
    let mut text = file.to_string();
    changes.into_iter().rev().for_each(|(span, formula)| text.replace_range(span, &formula));
    let perturbed = Report::of_text(paper, &text, &[]).unwrap().findings;
    assert!(expected.len() > 10);
    expected.retain(|(i, cases)| perturbed[*i].formulas[cases.clone()].iter().all(|formula| formula.agrees));
    let unmoved: Vec<&str> = expected.iter().map(|(i, _)| findings[*i].id.as_str()).collect();
    assert!(unmoved.is_empty(), "these agree even when they are wrong: {unmoved:?}");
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

/// The audit of a paper, with one change to its file.
fn perturbed(paper: &str, old: &str, new: &str) -> Report {
    assert!(text_of(paper).contains(old));
    Report::of_text(paper, &text_of(paper).replacen(old, new, 1), &[]).unwrap()
}

/// The ids whose verdicts are not those of the paper's own audit.
fn moved(perturbed: &Report) -> Vec<&str> {
    let pairs = perturbed.findings.iter().zip(&report(&perturbed.name).findings);
    pairs.filter(|(new, old)| new.verdict != old.verdict).map(|(new, _)| new.id.as_str()).collect()
}

#[test]
fn the_northing_of_the_central_meridian_is_not_compared_with_itself() {
    let perturbed = perturbed("sphere", "integral(sqrt(metric(1, 1)), phi, 0, phi)", "42 + phi^7");
    let moved = moved(&perturbed);
    assert!(moved.contains(&"sphere/6/x0") && moved.contains(&"sphere/7/x"), "{moved:?}");
}

#[test]
fn a_change_to_one_printed_formula_moves_its_verdict_alone() {
    for (old, new, id) in [
        ("m*m_uu - 2*m_v^2", "m*m_uu + 2*m_v^2", "transport/50/a1"),
        ("(5*sin(phi)^2 + 1)", "(5.000000000000000000001*sin(phi)^2 + 1)", "transport/64/q3"),
        ("2*a12*sqrt(a11)/a", "2*a12/a", "transport/17/x1"),
        ("((1 - 2*sin(phi))/(1 + 2*sin(phi)))", "((1 - e*sin(phi))/(1 + e*sin(phi)))", "transport/60/q"),
    ] {
        assert_eq!(moved(&perturbed("transport", old, new)), [id]);
    }
}

#[test]
fn a_perturbed_derivation_changes_the_snapshot() {
    let perturbed = perturbed("transport", "m^2*(du^2 + dv^2)", "m^2*(du^2 + 1.001*dv^2)");
    assert_ne!(in_full(&perturbed), in_full(report("transport")));
    assert!(moved(&perturbed).contains(&"transport/50/c1"));
}
