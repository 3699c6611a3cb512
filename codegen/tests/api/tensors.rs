//! Tensors, as they are printed and as the audit names them.

use boaga_codegen::Surface;
use boaga_codegen::audit::{Report, Verdict};
use boaga_codegen::tensors::{Part, Tensors};
use serde_json::Value;

const SCHWARZSCHILD: &str = include_str!("../../../metrics/schwarzschild.toml");
const KERR: &str = include_str!("../../../metrics/kerr.toml");
const FLRW: &str = include_str!("../../../metrics/flrw.toml");
const THREE_SPHERE: &str = include_str!("../../../metrics/three_sphere.toml");
const COSMOS: &str = "coordinates = ['t', 'r', 'theta', 'phi']\nfunctions = ['a(t)']\nparameters.k = 1
    ds2 = '-dt^2 + a^2*(dr^2/(1 - k*r^2) + r^2*(dtheta^2 + sin(theta)^2*dphi^2))'";

fn derive(text: &str, parts: &[Part], order: usize) -> Result<Tensors, boaga_codegen::Error> {
    Tensors::derive(&Surface::parse("test.toml", text)?, parts, order)
}

fn json(text: &str, parts: &[Part]) -> Value {
    serde_json::from_str(&derive(text, parts, 4).unwrap().to_json()).unwrap()
}

/// The audit of pairs of formulas in the space `text`. Each statement has the `keys` too.
fn audit(text: &str, keys: &str, pairs: &[(impl AsRef<str>, impl AsRef<str>)]) -> Report {
    let mut file = String::from("surface = 'this'\n");
    for (id, (printed, equals)) in pairs.iter().enumerate() {
        let (printed, equals) = (printed.as_ref(), equals.as_ref());
        file += &format!("[[statements]]\nid = '{id}'\nprinted = '{printed}'\nequals = '{equals}'\n{keys}\n");
    }
    Report::of_text("notes.toml", &file, &[("this", text)]).unwrap_or_else(|error| panic!("{error}"))
}

fn assert_all_agree(text: &str, keys: &str, pairs: &[(impl AsRef<str>, impl AsRef<str>)]) {
    let report = audit(text, keys, pairs);
    assert!(!report.findings.is_empty());
    assert_eq!(report.listing(|finding| finding.verdict != Verdict::Agrees), "", "in {text}");
}

#[test]
fn the_textbooks_formulas_agree_and_others_do_not() {
    let goedel =
        "coordinates = ['t', 'x', 'y', 'z']\nds2 = '-(dt + exp(x)*dy)^2 + dx^2 + exp(2*x)*dy^2/2 + dz^2'";
    let vaidya = "coordinates = ['v', 'r', 'theta', 'phi']\nfunctions = ['m(v)']
        ds2 = '-(1 - 2*m/r)*dv^2 + 2*dv*dr + r^2*(dtheta^2 + sin(theta)^2*dphi^2)'";
    let wave = "coordinates = ['u', 'v', 'x', 'y']\nfunctions = ['H(u, x, y)']
        ds2 = 'H*du^2 + 2*du*dv + dx^2 + dy^2'";
    let de_sitter = "coordinates = ['t', 'x']\nds2 = '-dt^2 + cosh(t)^2*dx^2'";
    for (text, printed, equals) in [
        (SCHWARZSCHILD, "M*(r - 2*M)/r^3", "christoffel(r, t, t)"),
        (SCHWARZSCHILD, "-r", "christoffel_first(theta, theta, r)"),
        (SCHWARZSCHILD, "2*M/(r^2*(r - 2*M))", "riemann(t, r, t, r)"),
        (SCHWARZSCHILD, "2*M*r*sin(theta)^2", "riemann_lower(3, 4, 3, 4)"),
        (SCHWARZSCHILD, "48*M^2/r^6", "kretschmann"),
        (SCHWARZSCHILD, "-2/r", "coefficient(phi, phi, r)"),
        (KERR, "-2*M*a*r/(Sigma*Delta)", "inverse_metric(t, phi)"),
        (COSMOS, "3*(a_t^2 + k)/a^2", "einstein(t, t)"),
        (COSMOS, "6*(a*a_tt + a_t^2 + k)/a^2", "scalar_curvature"),
        (FLRW, "-3*n*(n - 1)/t^2", "ricci(t, t)"),
        (THREE_SPHERE, "6/a^2", "scalar_curvature"),
        (THREE_SPHERE, "a^2*(dchi^2 + cos(chi)^2*du^2 + sin(chi)^2*dv^2)", "ds2"),
        (goedel, "exp(x)", "ricci(t, y)"),
        (vaidya, "2*m_v/r^2", "ricci(v, v)"),
        (wave, "-(H_xx + H_yy)/2", "ricci(u, u)"),
        (de_sitter, "2", "scalar_curvature"),
    ] {
        let findings =
            audit(text, "", &[(printed, equals), (&format!("1.001*({printed})"), equals)]).findings;
        assert!(findings[0].verdict == Verdict::Agrees && findings[0].method.is_empty(), "{}", findings[0]);
        assert_eq!(findings[1].verdict, Verdict::Differs, "{equals}");
    }
}

/// The scalar is the textbook's.
#[test]
fn kerr_is_a_vacuum_and_its_kretschmann_scalar_is_in_factors() {
    let page = derive(KERR, &[Part::Ricci, Part::Kretschmann], 4).unwrap().to_text();
    assert!(page.contains("\n  Ricci(i, j) = 0\n"), "{page}");
    let scalar = page.lines().find_map(|line| line.strip_prefix("  K = ")).unwrap();
    assert!(
        scalar.starts_with("48*M^2*(r^2 - a^2*cos(theta)^2)*(") && scalar.ends_with(")/Sigma^6"),
        "{scalar}"
    );
    let known = "48*M^2*(r^2 - a^2*cos(theta)^2)*(Sigma^2 - 16*r^2*a^2*cos(theta)^2)/Sigma^6";
    assert_all_agree(KERR, "", &[(scalar, known)]);
}

#[test]
fn a_factor_has_the_sign_of_the_textbooks() {
    let page = derive(SCHWARZSCHILD, &[Part::Christoffel], 4).unwrap().to_text();
    assert!(page.contains("Γ(r; t, t) = M*(r - 2*M)/r^3\n"), "{page}");
}

/// Each entry of a part, as the names of its indices and its expression.
fn entries(page: &Value, part: Part) -> Vec<(Vec<&str>, &str)> {
    let Some(list) = page[part.name()].as_array() else {
        return vec![(Vec::new(), page[part.name()].as_str().unwrap())];
    };
    let names = list.iter().map(|entry| {
        let lower = entry["lower"].as_array().unwrap();
        entry.get("upper").into_iter().chain(lower).map(|name| name.as_str().unwrap()).collect()
    });
    names.zip(list.iter().map(|entry| entry["expression"].as_str().unwrap())).collect()
}

/// On the sphere of radius 1, the position X along a geodesic has X″ = −g(v, v)·X, and so X⁗ = g(v, v)²·X.
#[test]
fn the_coefficients_on_a_three_sphere_are_those_of_a_great_circle() {
    let page = json(THREE_SPHERE, &[Part::Coefficients]);
    let series = |x: &str| {
        let term = |entry: &Value| {
            let (n, powers) = (entry["derivative"].as_u64().unwrap(), &entry["powers"]);
            let (value, factorial) = (entry["expression"].as_str().unwrap(), (1..=n).product::<u64>());
            format!(" + ({value})*dchi^{}*du^{}*dv^{}*s^{n}/{factorial}", powers[0], powers[1], powers[2])
        };
        let own = page["coefficients"].as_array().unwrap().iter().filter(|entry| entry["of"] == x);
        own.map(term).fold(x.to_string(), |sum, term| sum + &term)
    };
    let keys = "symbols = ['s']\norder = { s = 4 }\ndefinitions.w = 'ds2/a^2*s^2'";
    let pairs = [("cos", "u"), ("sin", "v")].map(|(f, x)| {
        let start = format!("{f}(chi)*cos({x})");
        let slope = format!("(diff({start}, chi)*dchi + diff({start}, {x})*d{x})");
        let circle = format!("{start}*(1 - w/2 + w^2/24) + {slope}*s*(1 - w/6)");
        (format!("{f}({})*cos({})", series("chi"), series(x)), circle)
    });
    assert_all_agree(THREE_SPHERE, keys, &pairs);
}

/// Roots, exponentials and related angles in a full matrix. The expected values are the closed forms',
/// which come from a moving frame and another algebra.
#[test]
fn a_surface_has_the_same_curvature_by_tensors_as_by_directions() {
    for ds2 in [
        "(2 + u^2)*du^2 + 2*u*v*du*dv + (3 + u*sin(v))*dv^2",
        "sqrt(1 + u^2)*du^2 + u^(1/3)*(1 + sqrt(v))*dv^2",
        "(1 + sin(u))*du^2 + cos(2*u)*cos(u)^2*dv^2",
        "exp(2*v)*du^2 + du*dv + (cosh(u) + tanh(v))*dv^2",
        "(u^2 - v^2)^2*du^2 + (u + v)*log(2 + u)*dv^2",
    ] {
        let text = format!("coordinates = ['u', 'v']\nds2 = '{ds2}'");
        let page = json(&text, &[Part::Christoffel, Part::Scalar]);
        let symbols = entries(&page, Part::Christoffel).into_iter();
        let mut pairs = Vec::from_iter(symbols.map(|(at, x)| (x, format!("christoffel({})", at.join(", ")))));
        pairs.push((entries(&page, Part::Scalar)[0].1, "2*gauss_curvature".into()));
        assert_all_agree(&text, "", &pairs);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_tensors_are_those_of_the_shared_cases() {
    let cases: Vec<Value> = serde_json::from_str(&crate::common::shared("cases/manifolds.json")).unwrap();
    let cases = Vec::from_iter(cases.iter().filter(|case| case.get("curvature").is_some()));
    assert!(cases.len() >= 2);
    for case in cases {
        let (text, known) = (case["toml"].as_str().unwrap(), &case["curvature"]);
        let parts = [Part::Christoffel, Part::Riemann, Part::Ricci, Part::Scalar, Part::Kretschmann];
        let page = json(text, &parts);
        let names = Vec::from_iter(page["coordinates"].as_array().unwrap().iter().filter_map(Value::as_str));
        let mut point =
            String::from_iter(names.iter().enumerate().map(|(i, x)| format!(", {x}, {}", known["point"][i])));
        point += if case["name"] == "kerr" { ", M, 1, a, 0.9" } else { "" };
        for (part, rank) in parts.into_iter().zip([3, 4, 2, 0, 0]) {
            let (derived, n) = (entries(&page, part), names.len());
            let all = (0..n.pow(rank)).map(|k| Vec::from_iter((0..rank).map(|i| k / n.pow(i) % n)));
            let listed = all.filter(|at| at.last_chunk().is_none_or(|[c, d]| c <= d));
            let pairs = Vec::from_iter(listed.map(|at| {
                let entry = derived.iter().find(|(indices, _)| at.iter().map(|&i| &names[i]).eq(indices));
                let value = at.iter().fold(&known[part.name()], |list, &i| &list[i]);
                (format!("at({}{point})", entry.map_or("0", |(_, x)| x)), value.to_string())
            }));
            assert_all_agree(text, "tolerance = '1e-14 + 1e-13*abs(derived)'", &pairs);
        }
    }
}

/// Every entry of its metric is a sum of many different terms.
fn dense(n: usize) -> String {
    let x = Vec::from_iter((1..=n).map(|i| format!("x{i}")));
    let height = |f: &str, k: usize| format!("{f}({} + {k}*x1*x2)", x.join(" + 2*"));
    let heights = [height("sin", 1), height("tanh", 2), height("exp", 3), x.join("*")];
    format!("coordinates = {x:?}\nembedding = {:?}", [&x[..], &heights].concat())
}

/// The expected value is the curvature of a conformally flat space, R = 4c·Δc − 6|∇c|².
#[test]
fn a_layered_medium_keeps_the_name_of_its_speed() {
    let text = "coordinates = ['x', 'y', 'z']\nds2 = '(dx^2 + dy^2 + dz^2)/c^2'
        definitions.c = '6 + tanh(z/0.73 - 1) + 0.3*tanh(z - 3)'";
    let page = derive(text, &[Part::Christoffel, Part::Scalar], 1).unwrap().to_text();
    assert!(page.contains("\n  Γ(z; x, x) = c_z/c\n") && page.contains("\n  c_zz = "), "{page}");
    let written_out = json(text, &[Part::Scalar])["scalar_curvature"].as_str().unwrap().to_string();
    assert_all_agree(text, "", &[(written_out, "4*c*diff(c, z, 2) - 6*diff(c, z)^2")]);
}

#[test]
fn what_has_no_tensors_within_the_limits_is_refused_with_its_cause() {
    for (text, order, cause) in [
        ("coordinates = ['x', 'y', 'z']\nimplicit = 'x^2 + y^2 - z'", 4, "no chart"),
        ("coordinates = ['x', 'y', 'z']\nds2 = '(dx + y*dy)^2 + dz^2'", 4, "determinant"),
        (KERR, 0, "the order is"),
        (&dense(6), 4, "too large"),
    ] {
        let error = derive(text, Part::ALL, order).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
    }
}

/// The expected value is Gauss's equation, K = det II / det I.
#[test]
fn numbers_judge_a_surface_that_is_too_long_for_the_algebra() {
    let neuron = |i: i32| format!("{}*tanh({}*u/7 + {}*v/5 + {i}/9)/10", 9 - 2 * i, i + 1, 4 - i);
    let sum = |range: std::ops::Range<i32>| Vec::from_iter(range.map(neuron)).join(" + ");
    let text = format!(
        "coordinates = ['u', 'v']\nembedding = ['u + {}', 'v + {}', '{}']",
        sum(0..3),
        sum(3..6),
        sum(0..8)
    );
    let gauss = "(second_form(1, 1)*second_form(2, 2) - second_form(1, 2)^2)/(metric(1, 1)*metric(2, 2) - metric(1, 2)^2)";
    let wrong = format!("{gauss} + 1e-30");
    let pairs = [(gauss, "gauss_curvature"), (gauss, "scalar_curvature/2"), (&wrong, "gauss_curvature")];
    let findings = audit(&text, "", &pairs).findings;
    let verdicts = Vec::from_iter(findings.iter().map(|finding| finding.verdict));
    assert_eq!(verdicts, [Verdict::Agrees, Verdict::Agrees, Verdict::Differs]);
    assert_eq!(findings[0].method, ["by numbers, to 50 digits at 5 points"]);
    // A geodesic accelerates along the normal alone.
    let along = "sum(d_ds(position(i), 2)*diff(position(i), u), i, 1, 3)";
    let by_powers = "sum(transport(u, 2, k)*cos(theta)^(2 - k)*sin(theta)^k, k, 0, 2)";
    assert_all_agree(&text, "", &[("0", along), (by_powers, "d_ds(u, 2)")]);
}
