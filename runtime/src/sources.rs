//! The text of this crate's files, which the generator copies beside a kernel.

macro_rules! sources {
    ($($path:literal),*) => { &[$(($path, include_str!($path))),*] };
}

/// Each file's path and text.
pub const SOURCES: &[(&str, &str)] = sources![
    "chart.rs",
    "coefficients.rs",
    "error.rs",
    "flow.rs",
    "implicit.rs",
    "step.rs",
    "stepper.rs",
    "table.rs",
    "inverse/mod.rs",
    "inverse/chain.rs",
    "inverse/charted.rs",
    "inverse/spatial.rs",
    "simd/mod.rs",
    "simd/dispatch.rs",
    "simd/elementary.rs",
    "simd/lanes.rs",
    "simd/polynomial.rs",
    "simd/width.rs"
];
