//! Boaga.

mod angle;
mod batch;
pub mod classical;
mod error;
pub mod geoid;
pub mod maps;
mod position;
mod spheroid;
pub mod surfaces;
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

pub use error::Error;
pub use generated::runtime::simd::instruction_set;
pub use position::Position;
pub use spheroid::*;
pub use triaxial::{Ellipsoidal, Elliptic, Triaxial};
