//! Derives the series of a surface's geodesics exactly, and emits them as vectorised Rust, or as C.

// Parts of the algebra serve the papers alone.
#![cfg_attr(not(feature = "papers"), allow(dead_code, unused_imports))]

#[cfg(feature = "papers")]
pub mod audit;
mod builder;
mod error;
mod geometry;
#[cfg(feature = "papers")]
#[doc(hidden)]
pub mod library;
mod limits;
mod math;
#[cfg(feature = "papers")]
mod papers;
mod program;
mod targets;

pub use boaga_runtime::inverse::Line;
pub use boaga_runtime::kernel::Stopped;
pub use boaga_runtime::path::Piece;
pub use builder::{Builder, build};
pub use error::Error;
pub use geometry::closed_forms;
pub use geometry::surface::{Surface, Surface as Manifold};
pub use geometry::tensors;
pub use targets::interpreter::{Events, Interpreter};
#[cfg(feature = "reference")]
pub use targets::reference::{Reference, Trial, Verification, verify};
