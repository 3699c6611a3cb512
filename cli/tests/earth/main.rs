//! The jobs on the Earth: areas, lengths, points, full rows, rhumb lines and nearest points.

#[path = "../common/mod.rs"]
mod common;
mod lines;
mod peers;
mod sizes;
