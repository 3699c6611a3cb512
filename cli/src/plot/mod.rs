//! The pictures of `boaga plot`. Each public module is one of them, with its arguments.
//!
//! Geodesics are `trace`d from a `start`, and drawn on a `stage`, which is `flat` or `shaded`.
//!
//! A flat picture is drawn in a `frame`. One in space is a `scene`: a `mesh` is painted into a raster of
//! depths, which hides lines, and of shades, whose `contour`s are filled.

pub mod error;
pub mod fan;
pub mod fronts;
pub mod geojson;
pub mod graticule;
pub mod lines;
pub mod net;

mod aim;
mod boundary;
mod colour;
mod contour;
mod extent;
mod flat;
mod frame;
mod level_set;
mod mesh;
mod numbers;
mod scene;
mod seams;
mod shaded;
mod stage;
mod start;
mod svg;
mod trace;
mod typical;
mod vector;
