//! Geodesics, conformal maps and geoid reductions, from kernels that are derived rather than typed in.
//!
//! ```
//! use boaga::{Position, Spheroid};
//!
//! let (milan, rome) = (Position::new(45.4642, 9.19), Position::new(41.9028, 12.4964));
//! let line = Spheroid::WGS84.inverse(milan, rome)?;
//! assert_eq!(format!("{:.3} m at {:.6}°", line.distance, line.start_azimuth), "477025.461 m at 144.875706°");
//! # Ok::<(), boaga::Error>(())
//! ```
//!
//! Start from [`Spheroid`] for the Earth, [`Triaxial`] for a body with three axes, [`maps`] for grids and
//! [`surfaces`] for the torus and the like. For a surface of your own, see the crate `boaga-codegen`.
//!
//! Angles are in degrees and lengths in metres, except where an item says otherwise. No call panics on its
//! input. A call's twin with `_batch` is vectorised: it replaces the contents of its last argument with one
//! result for each row, which has the same bits as the single call's. Its twin with `_columns` does the
//! same on slices of `f64`: see [`Spheroid::direct_columns`].

mod angle;
mod batch;
pub mod classical;
mod error;
pub mod geoid;
pub mod maps;
mod points;
mod position;
mod spheroid;
pub mod surfaces;
pub mod text;
mod triaxial;

// The generator emits whole formulas; a solver may need only part of one.
#[allow(dead_code, unused_imports)]
#[allow(
    clippy::approx_constant,
    clippy::let_and_return,
    clippy::redundant_field_names,
    clippy::too_many_arguments
)]
mod generated {
    #[cfg(feature = "regenerate")]
    include!(concat!(env!("OUT_DIR"), "/generated/mod.rs"));
    #[cfg(not(feature = "regenerate"))]
    include!("../generated/mod.rs");
}

pub use boaga_runtime::simd::instruction_set;
pub use error::{BadRow, Error};
pub use position::Position;
pub use spheroid::{Destination, Geodesic, Intersection, Line, Measures, Nearest, Polygon, Rhumb, Spheroid};
pub use triaxial::{Ellipsoidal, Elliptic, Triaxial};

/// The manual's Rust runs as doctests.
#[cfg(doctest)]
mod manual {
    macro_rules! pages {
        ($($name:ident: $path:literal),*) => { $(#[doc = include_str!(concat!("../", $path))] mod $name {})* };
    }

    pages!(
        readme: "README.md",
        classical: "docs/classical.md",
        earth: "docs/earth.md",
        geoid: "docs/geoid.md",
        jobs: "docs/jobs.md",
        library: "docs/library.md",
        maps: "docs/maps.md",
        rows: "docs/rows.md",
        shortest: "docs/shortest.md",
        triaxial: "docs/triaxial.md"
    );
}
