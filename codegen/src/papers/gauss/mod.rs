//! The classical series of a surface of revolution: Gauss's projection in powers of the longitude
//! (Boaga, *Sulla rappresentazione della sfera sul piano…*), and the transport of the isometric
//! coordinates (Boaga, *Sul trasporto…*, eq. 64).
//!
//! As in the papers, x points north and y east.

pub mod chord;
mod kernels;
pub mod projection;
pub mod tabulated;
#[cfg(test)]
mod tests;
pub mod transport;

pub use kernels::modules;
