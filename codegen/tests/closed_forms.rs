//! Closed forms. The text snapshots agree to 45 digits with SymPy's Christoffel symbols and curvature,
//! and with differences along their geodesics, integrated by mpmath.

use boaga_codegen::Surface;
use boaga_codegen::audit::{Report, Verdict};
use boaga_codegen::closed_forms::{ClosedForms, MAX_ORDER};
use serde_json::Value;

fn shipped(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../metrics/{name}.toml", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn derive(text: &str, order: usize) -> Result<ClosedForms, boaga_codegen::Error> {
    ClosedForms::derive(&Surface::parse("test.toml", text)?, order)
}

fn metric(ds2: &str) -> String {
    format!("coordinates = ['u', 'v']\nds2 = '{ds2}'\n")
}

fn json(text: &str, order: usize) -> Value {
    serde_json::from_str(&derive(text, order).unwrap().to_json().unwrap()).unwrap()
}

/// Audits pairs of a formula and a quantity on the surface `text`.
fn assert_all_agree(text: &str, pairs: impl IntoIterator<Item = (String, String)>) {
    let mut file = String::from("surface = 'this'\nsymbols = ['s']\n");
    for (id, (printed, equals)) in pairs.into_iter().enumerate() {
        file += &format!("[[statements]]\nid = '{id}'\nprinted = '{printed}'\nequals = '{equals}'\n");
    }
    let report = Report::of_text("forms.toml", &file, &[("this", text)]).unwrap();
    assert_eq!(report.listing(|finding| finding.verdict != Verdict::Agrees), "", "on {text}");
}

#[test]
fn the_shipped_surfaces_have_the_forms_of_the_snapshots() {
    let long = ["general", "triaxial", "triaxial_chart"];
    let short = ["orthogonal", "isothermal", "revolution", "sphere", "spheroid", "torus", "hyperbolic"];
    for name in short.into_iter().chain(long) {
        let page = derive(&shipped(name), if long.contains(&name) { 1 } else { 4 }).unwrap().to_text();
        insta::with_settings!({ omit_expression => true }, { insta::assert_snapshot!(name, page) });
    }
    let page = derive(&shipped("spheroid"), 2).unwrap().to_latex();
    insta::with_settings!({ omit_expression => true }, { insta::assert_snapshot!("spheroid_latex", page) });
}

/// The expected values are the derivatives before they were shortened, named and printed.
#[test]
fn json_parses_back_to_the_derivatives() {
    let crossed = metric("(2 + u^2)*du^2 + 2*u*v*du*dv + (3 + u*sin(v))*dv^2");
    let graph = "coordinates = ['x', 'y', 'z']\nimplicit = 'z^3 + z*x - sin(y) - 1'".to_string();
    let named =
        [("spheroid", 4), ("hyperbolic_disk", 4), ("general", 2), ("triaxial", 2), ("triaxial_chart", 2)];
    for (text, order) in
        named.map(|(name, order)| (shipped(name), order)).into_iter().chain([(crossed, 3), (graph, 2)])
    {
        let page = json(&text, order);
        let word = |entry: &Value, key: &str| entry[key].as_str().unwrap().to_string();
        let pair = |entry: &Value| {
            let quantity =
                format!("transport({}, {}, {})", word(entry, "of"), entry["derivative"], entry["sin"]);
            (word(entry, "expression"), quantity)
        };
        let curvature = (word(&page, "gauss_curvature"), "gauss_curvature".into());
        assert_all_agree(&text, page["coefficients"].as_array().unwrap().iter().map(pair).chain([curvature]));
    }
}

/// The expected values are the formulas of spherical trigonometry.
#[test]
fn the_series_on_a_sphere_is_that_of_a_great_circle() {
    let (sin, cos) = ("sin(s/a)", "cos(s/a)");
    let pairs = [
        (format!("sin(phi)*{cos} + cos(phi)*{sin}*cos(theta)"), "sin(phi)"),
        (format!("lambda + atan({sin}*sin(theta)/(cos(phi)*{cos} - sin(phi)*{sin}*cos(theta)))"), "lambda"),
        (format!("sin(theta)/(cos(theta)*{cos} - tan(phi)*{sin})"), "tan(theta)"),
    ];
    let series = |(exact, f)| (format!("series({exact}, s, 6)"), format!("after({f}, s, 6)"));
    assert_all_agree(&shipped("sphere"), pairs.map(series));
}

/// The expected value is the textbook's curvature of an ellipsoid, which holds only on it.
#[test]
fn an_implicit_surface_has_its_known_curvature() {
    let known = "1/(a*b*c*(x^2/a^4 + y^2/b^4 + z^2/c^4))^2";
    assert_all_agree(&shipped("triaxial"), [(known.into(), "gauss_curvature".into())]);
}

#[test]
fn a_long_metric_is_left_unsubstituted_at_the_default_order() {
    let page = derive(&shipped("triaxial_chart"), 4).unwrap().to_text();
    assert!(
        page.contains("\n  F = sin(u)*sin(v)*cos(u)*cos(v)*(a^2 - b^2)\n") && page.contains("\n  E_uuv = ")
    );
    for name in ["general", "triaxial"] {
        assert!(derive(&shipped(name), 4).unwrap().to_text().contains("d^4theta/ds^4"));
    }
}

#[test]
fn a_coordinate_named_theta_is_not_the_direction() {
    let polar = "coordinates = ['r', 'theta']\nds2 = 'dr^2 + r^2*dtheta^2'";
    let page = derive(polar, 1).unwrap().to_text();
    assert!(page.contains("dtheta/ds = sin(alpha) / r\n") && page.contains("dalpha/ds = -sin(alpha) / r\n"));
    let page = json(polar, 1);
    assert_eq!([&page["direction"], &page["coefficients"][2]["of"]], ["alpha", "alpha"]);
}

#[test]
fn the_sign_of_a_root_follows_the_parameters_and_is_stated() {
    for (default, positive) in [("2", "k - u"), ("-2", "u - k")] {
        let text = metric("du^2 + (k - u)^2*dv^2") + "parameters.k = " + default;
        let page = json(&text, 1);
        assert_eq!(page["positive"][0], positive);
        let speed = page["coefficients"][1]["expression"].as_str().unwrap();
        assert_all_agree(&text, [(speed.into(), format!("1/({positive})"))]);
    }
}

#[test]
fn what_has_no_forms_within_the_limits_is_refused_with_its_cause() {
    for (text, order, cause) in [
        (shipped("torus"), 0, "the order is"),
        (shipped("torus"), MAX_ORDER + 1, "the order is"),
        (shipped("general"), MAX_ORDER, "order 5 are too large"),
        (metric("du^2 - dv^2"), 4, "nowhere positive definite"),
        (metric("du^2 + (1 + sin(u) + v)^9999*dv^2"), 4, "no closed forms within the limits"),
    ] {
        let error = derive(&text, order).map(|_| ()).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
    }
}
