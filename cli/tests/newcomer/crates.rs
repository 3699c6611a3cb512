//! Crates outside the workspace, built as a user builds them.

use std::fs;

use crate::{repository, shell};

#[test]
fn a_generated_crate_builds_alone_with_no_warning_and_answers_as_the_interpreter() {
    let folder = tempfile::tempdir().unwrap();
    let surface = "coordinates = ['x', 'y', 'z']\nimplicit = 'x^4 + y^4 + z^2 - k'\nparameters = { k = 2 }";
    fs::write(folder.path().join("pillow.toml"), surface).unwrap();
    let rows: String = (1..40).map(|i| format!("1 0 0 0 {i} 7 {i}e-1\n")).collect();
    fs::write(folder.path().join("rows"), rows + "9 9 9 1 0 0 1\n0 0 1 1 0 0 -2\n").unwrap();

    let build =
        "boaga generate pillow.toml --set k=1 --out crate && cd crate && cargo build -q --example direct";
    assert_eq!(shell(folder.path(), build), (0, "wrote the kernel of `pillow` in crate\n".into()));
    let compiled = shell(folder.path(), "cd crate && cargo run -q --example direct < ../rows");
    let interpreted = shell(folder.path(), "boaga direct --surface pillow.toml --set k=1 rows");
    let fields = |text: &str| -> Vec<_> { text.split_whitespace().map(|x| x.parse::<f64>().ok()).collect() };
    assert_eq!((compiled.0, interpreted.0), (1, 1));
    assert!(compiled.1.contains("\nERROR: line 40: the point is about") && compiled.1.lines().count() == 41);
    assert_eq!(fields(&compiled.1), fields(&interpreted.1));
}

/// A release build interleaves vectors, which the other tests' builds do not.
const CONSUMER: &str = r#"
use boaga::surfaces::{Ray, torus};
use boaga::{Position, Spheroid};

fn main() {
    let place = |i: usize, spread: f64| Position::new(spread * (i as f64).sin(), 2.0 * spread * (0.7 * i as f64).cos());
    let pair = |i: usize| [0.5, 89.0].map(|spread| (place(i, spread), place(3 * i + 1, spread)));
    let (starts, ends): (Vec<_>, Vec<_>) = (0..200).flat_map(pair).unzip();
    let mut lines = Vec::new();
    Spheroid::WGS84.inverse_batch(&starts, &ends, &mut lines);
    assert!(starts.iter().zip(ends).map(|(&start, end)| Spheroid::WGS84.inverse(start, end)).eq(lines));

    let rays: Vec<Ray> = (0..200).map(|i| [0.1 * i as f64, 0.0, i as f64].into()).collect();
    let (kernel, mut ends) = (torus::Kernel::default(), Vec::new());
    kernel.direct_batch(&rays, &[10.0; 200], &mut ends);
    assert!(rays.iter().map(|&ray| kernel.direct(ray, 10.0)).eq(ends));

    println!("{:.6}", Spheroid::WGS84.distance(Position::new(0.0, 0.0), Position::new(0.0, 1.0)).unwrap());
}
"#;

#[test]
fn a_crate_that_depends_on_boaga_compiles_no_algebra_and_has_the_same_bits_in_a_batch() {
    let folder = tempfile::tempdir().unwrap();
    let manifest = format!(
        "package = {{ name = 'consumer', edition = '2024' }}\nbin = [{{ name = 'consumer', path = 'main.rs' }}]\n\
         dependencies.boaga.path = {:?}",
        repository()
    );
    fs::write(folder.path().join("Cargo.toml"), manifest).unwrap();
    fs::write(folder.path().join("main.rs"), CONSUMER).unwrap();
    // A degree of the equator is 6378137 m · π/180.
    for limit in ["", "avx2", "portable"] {
        let run = format!("BOAGA_SIMD={limit} cargo run -q --release");
        assert_eq!(shell(folder.path(), &run), (0, "111319.490793\n".into()));
    }
    let (_, tree) = shell(folder.path(), "cargo tree");
    assert!(tree.contains("fearless_simd") && !tree.contains("boaga-codegen"), "{tree}");
}
