//! What the tests share.

#![allow(dead_code, reason = "each test file uses a part")]

use std::io::Write;
use std::path::Path;

/// The text of a file of public test data under `../shared`, or `None` with a notice that the test is skipped.
pub fn shared(path: &str) -> Option<String> {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let workspace = package.ancestors().find(|folder| folder.join("metrics").is_dir()).unwrap_or(package);
    let text = std::fs::read_to_string(workspace.join("../shared").join(path)).ok();
    if text.is_none() {
        // Not `eprintln!`, which the test harness hides when a test passes.
        std::io::stderr().write_all(format!("skipped: ../shared/{path} is not there\n").as_bytes()).unwrap();
    }
    text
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
