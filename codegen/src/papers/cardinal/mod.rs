//! North and east on an ellipsoid with three axes (Trombetti, *Sull'integrazione delle equazioni
//! differenziali delle linee nord ed est per l'ellissoide a tre assi*), and its coordinates.
//!
//! North is the tangent in the plane of the normal and the third axis, and east is across it.

mod confocal;
pub mod geographic;
mod lines;

use crate::math::algebra::{Domain, Ring};
use crate::math::expr::Expr;
use crate::program::Module;

pub fn modules() -> Vec<Module> {
    vec![lines::module(), confocal::module()]
}

/// Whether `f` is identically zero in the first octant; the others are its mirror images.
fn vanishes(f: &Expr) -> bool {
    Domain::around(|_| 0.5).poly(f).vanishes()
}
