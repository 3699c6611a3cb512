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
    let lens = metric("max(1, 2 - u^2 - v^2)*(du^2 + dv^2)");
    let own = [(crossed, 3), (graph, 2), (LAYERS.into(), 3), (lens, 2), (terrain(2), 1), (asteroid(1), 1)];
    for (text, order) in named.map(|(name, order)| (shipped(name), order)).into_iter().chain(own) {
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

/// A sum of `count` terms, in which each `#` of the `pattern` is another number.
fn measured_sum(pattern: impl Fn(usize) -> String, count: usize) -> String {
    let mut random = fastrand::Rng::with_seed(count as u64);
    let mut number = |c: char| if c == '#' { format!("0.{}", random.u8(11..100)) } else { c.into() };
    Vec::from_iter((0..count).map(pattern)).join(" + ").chars().map(&mut number).collect()
}

fn terrain(hills: usize) -> String {
    let h = measured_sum(|_| "#*exp(-((x - #)^2 + (y - #)^2)/#)".into(), hills);
    format!("coordinates = ['x', 'y']\nembedding = ['x', 'y', 'h']\ndefinitions.h = '{h}'")
}

/// Its radius has the terms of the spherical harmonics up to `degree`.
fn asteroid(degree: usize) -> String {
    let powers = Vec::from_iter((0..=degree).flat_map(|m| (0..=degree - m).map(move |k| (m, k))));
    let harmonic = |i: usize| {
        let (m, k) = powers[i];
        format!("sin(u)^{k}*cos(u)^{m}*(#*cos({m}*v) + #*sin({m}*v))/100")
    };
    let embedding = "['r*cos(u)*cos(v)', 'r*cos(u)*sin(v)', 'r*sin(u)']";
    let r = measured_sum(harmonic, powers.len());
    format!("coordinates = ['u', 'v']\nembedding = {embedding}\ndefinitions.r = '1 + {r}'")
}

fn network(neurons: usize) -> String {
    let layer = measured_sum(|i| format!("h{i} = 'tanh(#*u - #*v + #)'"), neurons).replace(" + h", "\nh");
    let outputs = measured_sum(|i| format!("#*h{}", i % neurons), 3 * neurons);
    let outputs = Vec::from_iter(outputs.split(" + "));
    let embedding = Vec::from_iter(outputs.chunks(neurons).map(|terms| terms.join(" + ")));
    format!("coordinates = ['u', 'v']\nembedding = {embedding:?}\n[definitions]\n{layer}")
}

const LAYERS: &str = "coordinates = ['x', 'z']\nds2 = '(dx^2 + dz^2)/c^2'
    definitions.c = '6 + tanh(z - 10) + tanh(z - 30)'";

/// The expected values are the textbook's curvatures of a graph and of a conformal metric.
#[test]
fn a_definition_keeps_its_name_and_its_derivatives_are_listed() {
    let page = derive(&terrain(6), 1).unwrap().to_text();
    for line in ["K = (h_xx*h_yy - h_xy^2)/P^2\n", "P = 1 + h_x^2 + h_y^2\n", "h = 0.", "h_xy = "] {
        assert!(page.contains(&format!("\n  {line}")), "{line} is not in {page}");
    }
    assert!(page.contains("\n  k1 = 1/0."), "{page}");
    assert!(derive(LAYERS, 1).unwrap().to_text().contains("\n  K = c*c_zz - c_z^2\n"));
}

#[test]
fn long_definitions_have_short_pages() {
    for text in [terrain(6), asteroid(4), asteroid(8), network(8)] {
        let page = derive(&text, 2).unwrap().to_text();
        assert!(page.len() < 20_000, "{} bytes for {text}", page.len());
    }
    assert!(derive(&terrain(6), 4).unwrap().to_text().contains("\n  h_xxxxx = "));
}

/// The expected value is the product of the principal curvatures of Dupin's cyclide.
#[test]
fn a_definition_that_is_a_factor_cancels() {
    let cyclide = "coordinates = ['u', 'v']
        embedding = ['(d*(c - a*cos(u)*cos(v)) + b^2*cos(u))/D', 'b*sin(u)*(a - d*cos(v))/D', 'b*sin(v)*(c*cos(u) - d)/D']
        parameters = { a = 1, b = 0.98, d = 0.3 }
        definitions = { c = 'sqrt(a^2 - b^2)', D = 'a - c*cos(u)*cos(v)' }";
    let page = derive(cyclide, 1).unwrap().to_text();
    for line in ["K = -cos(v)/(P*Q)", "P = a - d*cos(v)", "Q = d - c*cos(u)", "du/ds = cos(theta) * D/(P*b)"]
    {
        assert!(page.contains(&format!("\n  {line}\n")), "{line} is not in {page}");
    }
}
