//! A user's own audit files. Expected verdicts follow from textbook identities and series.

use boaga_codegen::Error;
use boaga_codegen::audit::{Finding, Report, Verdict};

/// The finding on one statement, given its keys but for the id.
fn judge(keys: &str) -> Result<Finding, Error> {
    let text = format!("symbols = ['x', 'y']\n[[statements]]\nid = '1'\n{keys}");
    let plane = "coordinates = ['u', 'v']\nds2 = 'du^2 + dv^2'";
    Ok(Report::of_text("notes.toml", &text, &[("plane", plane)])?.findings.remove(0))
}

fn compare(printed: &str, equals: &str, more: &str) -> Finding {
    judge(&format!("printed = '{printed}'\nequals = '{equals}'\n{more}")).unwrap()
}

#[test]
fn each_word_has_its_textbook_value_and_no_other() {
    let sphere = "surface = { coordinates = ['u', 'v'], embedding = ['2*sin(u)*cos(v)', '2*sin(u)*sin(v)', '2*cos(u)'] }";
    for (printed, equals, more) in [
        ("24*x*y", "diff(x^4*y^2/2, x, 3, y)", ""),
        ("y - 2*x", "at(x - 2*y, x, y, y, x)", ""),
        ("2*x + x^2", "at(h_x + h, h, x^2)", "functions = ['h(x)']"),
        ("1/x - x/3", "series(cot(x), x, 2)", ""),
        ("-1/8", "term(sqrt(1 + x), x, 2)", ""),
        ("ln(y) + 2*(y^(3/2) - 1)/3", "integral(1/x + sqrt(x), x, 1, y)", ""),
        ("-1/y", "solve(x*y + 1, x)", ""),
        ("x + 2*y", "sum(i*pick(i, x, y), i, 1, 2)", ""),
        ("1 - x", "abs(x - 1)", ""),
        ("x - 1", "abs(x - 1)", "near = { x = 2 }"),
        ("2", "log10(100)", ""),
        ("1/4", "gauss_curvature", sphere),
        ("-cot(u)/2", "geodesic_curvature(1)", sphere),
        ("position(2)/2", "normal(2)", sphere),
        ("-2*sin(u)^2", "second_form(2, 2)", sphere),
        ("0", "d_ds(sin(u)*sin(theta), 1)", sphere),
        ("du^2 + dv^2 + v", "ds2 + coordinate(2)", "surface = 'plane'"),
    ] {
        let finding = compare(printed, equals, more);
        assert!(finding.verdict == Verdict::Agrees && finding.method.is_empty(), "{finding}");
        assert_eq!(
            compare(&format!("{printed} + x*1e-200"), equals, more).verdict,
            Verdict::Differs,
            "{equals}"
        );
    }
}

#[test]
fn an_approximation_is_compared_to_its_order_and_no_further() {
    for (printed, equals, small, order) in [
        ("x", "sin(x)", "x", 2),
        ("1/2", "(1 - cos(x))/x^2", "x", 1),
        ("log(x) - x^2/6", "log(sin(x))", "x", 3),
        ("sqrt(x)*(1 + x/2)", "sqrt(x + x^2)", "x", 2),
        ("1 + x + y", "exp(x + y)", "x, y", 1),
        ("1 + x + x^2/2 + y", "exp(x + y)", "x, y:2", 2),
        ("1 + h_x", "exp(h_x)", "h", 1),
    ] {
        let verdict = |n| {
            compare(printed, equals, &format!("functions = ['h(x)']\norder = {{ '{small}' = {n} }}")).verdict
        };
        assert_eq!([verdict(order), verdict(order + 1)], [Verdict::Agrees, Verdict::Differs], "{equals}");
    }
    for wrong in ["1 + 1/x", "exp(1/x)"] {
        assert_eq!(compare(wrong, "1", "order = { x = 1 }").verdict, Verdict::Differs);
    }
}

#[test]
fn numbers_decide_what_the_algebra_cannot_and_the_report_says_so() {
    let finding = compare("atan(x) + atan(1/x)", "pi/2", "");
    assert_eq!(finding.verdict, Verdict::Agrees);
    assert_eq!(finding.method, ["by numbers, to 50 digits at 5 points"]);
    assert_eq!(compare("atan(x) + atan(1/x) + 1e-45", "pi/2", "").verdict, Verdict::Differs);
    assert_eq!(compare("sqrt(-1 - x)", "x", "").verdict, Verdict::Differs);
}

#[test]
fn a_rounded_number_is_judged_by_its_tolerance() {
    let finding = compare("57.2957795", "180/pi", "tolerance = 5e-8");
    assert_eq!((finding.verdict, finding.formulas[0].derived.as_str()), (Verdict::Agrees, "57.295779513"));
    assert_eq!(compare("57.2957795*x", "180*x/pi", "tolerance = '1e-10*derived'").verdict, Verdict::Differs);
}

#[test]
fn a_table_tells_single_slips_from_a_wrong_column() {
    let column = |equals: &str, cells: &str| {
        let rows = "for = { d = [0, 15, 30, 45, 60, 90] }\ntolerance = 0.5";
        judge(&format!("{rows}\nequals = '{equals}'\ncells = [{cells}]")).unwrap()
    };
    let slips = |finding: &Finding| finding.formulas[1..].iter().map(|x| x.case.clone()).collect::<Vec<_>>();
    let tangents = "1e4*tan(d*pi/180)";
    assert_eq!(column(tangents, "'', 2679, 5774, 10000, 17321, 'inf'").verdict, Verdict::Agrees);
    assert_eq!(slips(&column(tangents, "0, 2697, 5774, 10000, 17321, 0")), ["d = 15", "d = 90"]);
    let scaled = column(tangents, "0, 26795, 57735, 100000, 137205, 'inf'");
    assert_eq!(scaled.method[1], "the whole column is off: 5 of 6 cells are 10 times the derived values");
    assert_eq!(slips(&scaled), ["d = 60"]);
    let shifted = column("1e3*log10(cos(d*pi/180))", "10000, 9985, 9938, 9849, 9699, '-inf'");
    assert!(shifted.method[1].ends_with("6 of 6 cells are the derived values plus 10000"), "{shifted}");
}

#[test]
fn one_wrong_formula_makes_its_statement_differ() {
    let finding = judge("printed = ['x^i', 'x*i']\nequals = 'x^i'\nfor = { i = [1, 2] }").unwrap();
    assert_eq!(finding.verdict, Verdict::Differs);
    assert_eq!(finding.formulas.iter().map(|x| x.agrees).collect::<Vec<_>>(), [true, true, true, false]);
}

#[test]
fn a_malformed_file_is_refused_at_the_place_of_its_fault() {
    let doubling: String = (0..40).map(|n| format!("'g{n}(t)' = 'g{0}(t + 1)*g{0}(t*x)', ", n + 1)).collect();
    let doubling = format!("equals = 'g0(y)'\ndefinitions = {{ {doubling}'g40(t)' = 't' }}");
    for (keys, cause, line) in [
        ("", "the key `equals` is missing", 2),
        ("equal = 'x'", "unknown key `equal`", 5),
        ("equals = 'z'", "unknown name `z`", 5),
        ("equals = 'x 2'", "an operator is missing", 5),
        ("equals = 'x/(y - y)'", "division by zero", 5),
        ("equals = 'gauss_curvature'", "needs a `surface`", 5),
        ("equals = 'metric(1, 3)'\nsurface = 'plane'", "a whole number from 1 to 2", 5),
        ("equals = 'metric'\nsurface = 'plane'", "the wrong number of arguments", 5),
        ("equals = 'diff(x, 2*y)'", "expected a coordinate", 5),
        ("equals = 'integral(sin(x), x, 0, 1)'", "not a sum of powers", 5),
        ("equals = 'solve(x^2 - 1, x)'", "not linear", 5),
        ("equals = 'sqrt(-1 - x)'", "no real value", 5),
        ("equals = 'exp(1/x)'\norder = { x = 1 }", "this has no series", 5),
        ("equals = ['x', 'y']", "there are 2 quantities", 5),
        ("equals = 'x'\nsurface = 'moon'", "unknown surface", 6),
        ("equals = 'x'\ncontext = 'c'", "unknown context", 6),
        ("equals = 'x'\ncontext = 'c'\n[contexts.c]\ncontext = 'c'", "a cycle of contexts", 8),
        ("equals = 'p'\ndefinitions = { p = 'q', q = 'p' }", "a cycle of definitions", 6),
        ("equals = 'x'\ndefinitions = { x = '1' }", "already has a meaning", 6),
        ("equals = 'x'\norder = { z = 1 }", "not a symbol", 6),
        ("equals = 'x'\nerratum = 'yes'", "true or false", 6),
        ("equals = 'x'\n[[statements]]\nid = '1'\nprinted = 1\nequals = 1", "used twice", 7),
        (&doubling, "cannot be derived", 5),
    ] {
        let error = judge(&format!("printed = '1'\n{keys}")).unwrap_err();
        let is_placed = error.to_string().contains(&format!("notes.toml:{line}:"));
        assert!(error.message().contains(cause) && is_placed, "{keys}\n{error}");
    }
}
