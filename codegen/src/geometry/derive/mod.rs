//! The derivations that kernels are made from.

mod curvature;
pub mod flow;
pub mod frame;
