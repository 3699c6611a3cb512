//! A surface close to the ellipsoid (Mineo, *Sulla geometria d'una superficie poco differente da un
//! ellissoide*).
//!
//! The geoid lies at the height h above the ellipsoid, along its own normal, which is deflected by ξ
//! toward the north and η toward the east. All three are of the first order in a small quantity ε.

mod kernels;
pub mod side;
pub mod surface;
#[cfg(test)]
mod tests;

pub use kernels::modules;
