//! Surfaces that we do not ship: read, interpreted, emitted and compiled.

mod bad_files;
mod c;
#[path = "../../../tests/common/mod.rs"]
mod common;
mod crates;
mod creases;
mod emitted;
mod events;
mod file_keys;
mod fuzz;
mod hamiltonians;
mod hard_cases;
mod manifolds;
mod offered;
mod printed_formulas;
mod random_expressions;
#[cfg(feature = "reference")]
mod reference;
mod relativity;
mod special_functions;

use boaga_codegen::{Interpreter, Surface};

/// The surface in `u` and `v` that has the rest of its file in `text`.
fn chart(text: &str) -> Surface {
    Surface::parse("test.toml", &format!("coordinates = ['u', 'v']\n{text}")).unwrap()
}

/// Luneburg's lens in air. The event `root` has no value to the right of u = −2.
const LENS: &str = "ds2 = 'max(1, 2 - u^2 - v^2)*(du^2 + dv^2)'\ndomain = ['abs(v) < 4', 'u < 9']\n\
    events = { screen = 'u - 2', axis = 'v', rim = 'sqrt(u^2 + v^2) - 1', root = 'sqrt(-2 - u) + 1' }";

fn kerr() -> Surface {
    let text = "coordinates = ['t', 'r', 'h', 'f']\ndomain = ['r > 2']\nevents.disk = 'h - pi/2'\n\
        ds2 = '-D/S*(dt - a*sin(h)^2*df)^2 + sin(h)^2/S*((r^2 + a^2)*df - a*dt)^2 + S/D*dr^2 + S*dh^2'\n\
        parameters.a = 0.9\ndefinitions = { S = 'r^2 + a^2*cos(h)^2', D = 'r^2 - 2*r + a^2' }";
    Surface::parse("kerr", text).unwrap()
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
