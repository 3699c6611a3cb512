//! What the tests share.

#![allow(dead_code, reason = "each test file uses a part")]

use std::path::Path;

/// The text of a file of public test data. A test that calls this is `#[ignore = "needs ../shared"]`.
pub fn shared(path: &str) -> String {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let workspace = package.ancestors().find(|folder| folder.join("metrics").is_dir()).unwrap_or(package);
    std::fs::read_to_string(workspace.join("../shared").join(path))
        .unwrap_or_else(|error| panic!("this test needs ../shared/{path}: {error}"))
}

/// A number from `low` to `high`.
pub fn uniform(random: &mut fastrand::Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * random.f64()
}

/// The numbers in a row of text.
pub fn numbers(row: &str) -> Vec<f64> {
    row.split([' ', ',', '\t'])
        .filter(|field| !field.is_empty())
        .map(|field| field.parse().unwrap())
        .collect()
}
