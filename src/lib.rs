//! Boaga.

pub mod surfaces;
