//! `boaga derive` and `boaga audit`. The generator's own tests check the formulas.

mod common;

use common::{Run, answer, command, run};
use serde_json::{Value, json};

/// Runs the command in a folder that holds `files`.
fn beside(files: &[(&str, &str)], arguments: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    run(command(arguments).current_dir(folder.path()), "")
}

const CONE: (&str, &str) = ("cone.toml", "coordinates = ['r', 'w']\nds2 = 'dr^2 + r^2*dw^2/4'");

/// B₁ is that of Boaga, *Sul trasporto…*, eq. 50, with its misprint mended.
#[test]
fn the_isothermal_text_has_the_papers_names_and_goes_on_to_the_fourth_order() {
    let text = answer("derive isothermal", "");
    assert!(text.contains("\n  B₁ = 3*(5*m_u*m_v - m*m_uv)/m^5\n") && text.contains("d^4theta/ds^4"));
    assert!(!text.contains("Order 5") && answer("derive isothermal --order 6", "").contains("d^6u/ds^6"));
}

/// A cone unrolls to the plane, where r″ = sin²θ/r.
#[test]
fn a_users_surface_is_derived_in_each_format() {
    let derive = |format: &str| beside(&[CONE], &format!("derive cone.toml --order 2 --format {format}")).out;
    assert!(derive("text").contains("\n  d^2r/ds^2 = sin(theta)^2 / r\n"));
    assert!(derive("latex").contains(r"\frac{d^{2} r}{ds^{2}} = \frac{1}{r} \, \sin^{2} \theta"));
    let page: Value = serde_json::from_str(&derive("json")).unwrap();
    let entry = json!({"of": "r", "derivative": 2, "cos": 0, "sin": 2, "expression": "1/r"});
    assert!(page["coefficients"].as_array().unwrap().contains(&entry), "{page}");
}

#[test]
fn a_space_of_more_dimensions_has_tensors_in_each_format() {
    let summary = answer("derive schwarzschild", "");
    assert!(summary.contains("\n  K = 48*M^2/r^6\n") && !summary.contains("Riemann"), "{summary}");
    let chosen = answer("derive three_sphere --parts scalar --format latex", "");
    assert!(chosen.contains(r"R = \frac{6}{a^{2}}") && !chosen.contains("Gamma"), "{chosen}");
    let page: Value = serde_json::from_str(&answer("derive schwarzschild --format json", "")).unwrap();
    let entry = json!({"of": "phi", "derivative": 2, "powers": [0, 1, 0, 1], "expression": "-2/r"});
    assert!(page["coefficients"].as_array().unwrap().contains(&entry), "{page}");
    let entry = json!({"upper": "t", "lower": ["theta", "t", "theta"], "expression": "-M/r"});
    assert!(page["riemann"].as_array().unwrap().contains(&entry), "{page}");
    assert_eq!(
        [&page["ricci"], &page["einstein"], &page["scalar_curvature"]],
        [&json!([]), &json!([]), &json!("0")]
    );
    assert!(answer("derive sphere --velocity", "").contains("\n  R = 2/a^2\n"));
}

#[test]
fn a_paper_lists_its_differences_and_exits_with_0() {
    let text = answer("audit cardinal", "");
    assert!(text.contains("(8) −dK/K") && !text.contains("(7) K"));
    assert!(text.ends_with("\ncardinal: 14 agree, 3 differ, 0 unclear\n"), "{text}");
    assert!(answer("audit cardinal --all", "").contains("(7) K"));
}

#[test]
fn json_has_every_statement_with_its_verdict() {
    let page: Value = serde_json::from_str(&answer("audit cardinal --format json", "")).unwrap();
    let statements = page["statements"].as_array().unwrap();
    assert!(statements.iter().all(|entry| entry["printed"].is_string() && entry["derived"].is_string()));
    let differing = statements.iter().filter(|entry| entry["verdict"] == "differs").map(|entry| &entry["id"]);
    assert_eq!(Vec::from_iter(differing), ["cardinal/8/dk", "cardinal/11c/north", "cardinal/12/north"]);
    assert_eq!(statements.len(), 17);
}

#[test]
fn a_users_file_fails_only_on_a_difference_that_is_not_known() {
    for (keys, status) in [("printed = '0'", 0), ("printed = '1'", 1), ("printed = '1'\nerratum = true", 0)] {
        let notes =
            format!("surface = 'cone.toml'\n[[statements]]\nid = 'K'\nequals = 'gauss_curvature'\n{keys}");
        assert_eq!(beside(&[CONE, ("notes.toml", &notes)], "audit notes.toml").status, status, "{keys}");
    }
}

#[test]
fn bad_input_exits_with_2_and_names_its_place() {
    let notes = ("notes.toml", "[[statements]]\nid = '1'\nprinted = '1 +'\nequals = '1'");
    for (arguments, cause) in [
        ("audit notes.toml", "notes.toml:3:"),
        ("audit moon", "`moon` is neither a file nor a paper"),
        ("derive notes.toml", "notes.toml:1:"),
        ("derive kerr --parts weyl", "there is no part `weyl`"),
        ("derive torus --order 21", "from 1 to 20"),
        ("derive general --order 9", "order 4 is the highest for this surface"),
    ] {
        let run = beside(&[notes], arguments);
        assert!(run.status == 2 && run.out.is_empty() && run.errors.contains(cause), "{arguments}: {run:?}");
    }
}

/// The values are the textbook's, at r = 4M on the equator.
#[test]
fn evaluate_names_the_numbers_at_a_point() {
    let command = "evaluate --metric schwarzschild --parts metric,christoffel,coefficients";
    let table = answer(command, "t,r,theta,phi\n0,4,1.5707963267948966,0\n");
    let (names, values) = table.trim_end().split_once('\n').unwrap();
    let row = Vec::from_iter(names.split(',').zip(values.split(',')));
    assert_eq!(row.len(), 16 + 64 + 4 * (4 + 10 + 20 + 35));
    for known in
        [("g_t_t", "-0.5"), ("Gamma_r_phi_phi", "-2"), ("d2phi_0_1_0_1", "-0.5"), ("d4t_0_0_0_4", "0")]
    {
        assert!(row.contains(&known), "{known:?}\n{table}");
    }
    let on_axis = common::boaga("evaluate --metric kerr --parts christoffel", "0 4 0 0");
    assert!(on_axis.status == 1 && on_axis.out.starts_with("ERROR: line 1: the metric is degenerate"));
    assert_eq!(common::boaga("evaluate --surface triaxial --parts metric", "0 0 1").status, 2);
    let on_pole = answer("evaluate --surface triaxial --set c=1 --parts coefficients", "0 0 1");
    assert!(on_pole.starts_with("1 0 0 0 0 ") && on_pole.split(' ').count() == 4 * 14, "{on_pole}");
}
