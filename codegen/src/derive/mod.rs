//! The derivations that kernels are made from.

pub mod frame;
