//! The text of this crate's files, which the generator copies beside a kernel.

/// The kernels that need a file.
#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    All,
    /// Those of a surface, whose rays have a direction.
    Surface,
    Chart,
    Implicit,
    /// Those whose rays have a velocity.
    Manifold,
    /// Those whose formulas call a special function.
    Special,
}

macro_rules! sources {
    ($($need:ident: $($path:literal),*;)*) => { &[$($((Need::$need, $path, include_str!($path)),)*)*] };
}

/// Who needs each file, its path and its text.
pub const SOURCES: &[(Need, &str, &str)] = sources! {
    All: "error.rs", "kernel.rs", "model.rs", "space.rs";
    All: "simd/mod.rs", "simd/block.rs", "simd/dispatch.rs", "simd/elementary.rs", "simd/lanes.rs",
        "simd/polynomial.rs", "simd/width.rs";
    All: "program/mod.rs", "program/compiled.rs", "program/formula.rs", "program/operation.rs",
        "program/series.rs";
    All: "path/mod.rs", "path/crease.rs", "path/maclaurin.rs", "path/pace.rs", "path/piece.rs",
        "path/series.rs", "path/step.rs", "path/stepper.rs", "path/watch.rs", "path/zero.rs";
    All: "shooting/mod.rs", "shooting/chain.rs", "shooting/link.rs", "shooting/sweep.rs";
    Surface: "coefficients.rs", "vector.rs", "inverse/mod.rs", "inverse/geometry.rs";
    Surface: "search/mod.rs", "search/aim.rs", "search/calls.rs", "search/front.rs", "search/medium.rs",
        "search/ray.rs", "search/target.rs", "search/visited.rs";
    Chart: "chart/mod.rs", "chart/geometry.rs", "chart/search.rs";
    Implicit: "level.rs", "implicit/mod.rs", "implicit/geometry.rs", "implicit/search.rs";
    Manifold: "manifold/mod.rs", "manifold/coefficients.rs", "manifold/inverse.rs", "manifold/point.rs";
    Special: "special.rs";
};
