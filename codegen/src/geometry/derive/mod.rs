//! The differential equations that kernels are made from.

mod curvature;
pub mod direction;
pub mod frame;
mod hamiltonian;
mod linear;
pub mod system;
pub mod tame;
pub mod velocity;
