//! What the keys of a surface file accept.

use boaga_codegen::{Interpreter, Surface};

use crate::{assert_close, chart, metric};

const ROW: [f64; 4] = [0.3, 0.4, 0.5, 0.2];

fn end(text: &str) -> Vec<f64> {
    Interpreter::new(&chart(text)).unwrap().direct(&ROW).unwrap()
}

/// The file of a dense metric in twelve dimensions, given the entry for the coordinates `x{i}`, `x{j}`.
fn dense(entry: fn(usize, usize) -> String) -> Result<Surface, boaga_codegen::Error> {
    let names: Vec<String> = (0..12).map(|i| format!("x{i}")).collect();
    let rows: Vec<Vec<String>> = (0..12).map(|i| (0..12).map(|j| entry(i, j)).collect()).collect();
    Surface::parse("dense.toml", &format!("coordinates = {names:?}\nmetric = {rows:?}"))
}

#[test]
fn a_matrix_and_an_embedding_in_any_space_give_the_paths_of_their_line_element() {
    let expected = metric("du^2 + u*v*du*dv + (1 + u^2)*dv^2").direct(&ROW).unwrap();
    assert_close(&end("metric = [[1, 'u*v/2'], ['v*u*0.5', '1 + u^2']]"), &expected, 1e-15);
    assert_close(&end("embedding = ['u*cos(v)', 'u*sin(v)']"), &end("ds2 = 'du^2 + u^2*dv^2'"), 1e-14);
    let clifford = "embedding = ['cos(u)', 'sin(u)', 'cos(v)', 'sin(v)']";
    assert_close(&end(clifford), &end("ds2 = 'du^2 + dv^2'"), 1e-14);
}

#[test]
fn a_dense_metric_is_refused_only_if_it_is_degenerate() {
    assert!(dense(|i, j| format!("{} + sin(x{i})*sin(x{j})", u8::from(i == j))).is_ok());
    // A sum of two squares has the rank 2.
    let error = dense(|i, j| format!("cos(x{i} - x{j})")).unwrap_err();
    assert_eq!(error.message(), "the metric's determinant is identically zero");
}

#[test]
fn any_signature_and_null_coordinates_are_read() {
    let text = "coordinates = ['u', 'v', 'x', 'y']\nds2 = '2*du*dv + (x^2 - y^2)*du^2 + dx^2 + dy^2'";
    assert_eq!(Surface::parse("wave.toml", text).unwrap().coordinates().len(), 4);
}

#[test]
fn a_period_is_checked_with_the_present_parameters() {
    let text = "ds2 = 'du^2 + (2 + cos(n*v) + abs(sin(pi*u/L)))*dv^2'\nperiods = { u = 'L', v = '2*pi' }";
    let mut surface = chart(&format!("{text}\nparameters = {{ n = 3, L = 7 }}"));
    surface.set("L", "0.1").unwrap();
    surface.set("n", "40").unwrap();
    assert_eq!(surface.set("n", "2.5").unwrap_err().message(), "the metric does not have this period");
}

#[test]
fn a_crease_takes_the_value_of_its_side() {
    let pairs = [
        ("abs(-2*u)^2.5", "(2*u)^2.5"),
        ("max(u, 2*v, -1)", "2*v"),
        ("min(3, 2*v, u)", "u"),
        ("2 + sign(u - 1)*u", "2 - u"),
    ];
    for (creased, smooth) in pairs {
        let [found, expected] = [creased, smooth].map(|g| end(&format!("ds2 = 'du^2 + ({g})*dv^2'")));
        assert_close(&found, &expected, 1e-14);
    }
}

#[test]
fn a_term_that_is_zero_outside_a_small_region_is_kept() {
    let row = [1000.0, 0.0, 1.0, 0.05];
    let end = |bump: &str| metric(&format!("du^2 + {bump}*du*dv + dv^2")).direct(&row).unwrap();
    assert_close(&end("max(0, 0.5 - (u - 1000)^2)"), &end("(0.5 - (u - 1000)^2)"), 1e-12);
}
