//! Surfaces that we do not ship: read, interpreted, emitted and compiled.

mod bad_files;
mod creases;
mod emitted;
mod events;
mod file_keys;
mod hard_cases;
mod printed_formulas;
mod random_expressions;

use boaga_codegen::{Interpreter, Surface};

/// The surface in `u` and `v` that has the rest of its file in `text`.
fn chart(text: &str) -> Surface {
    Surface::parse("test.toml", &format!("coordinates = ['u', 'v']\n{text}")).unwrap()
}

fn metric(ds2: &str) -> Interpreter {
    Interpreter::new(&chart(&format!("ds2 = '{ds2}'"))).unwrap()
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64], tolerance: f64) {
    let is_close = found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance);
    assert!(
        is_close && found.len() == expected.len(),
        "{found:?} is not within {tolerance:e} of {expected:?}"
    );
}
