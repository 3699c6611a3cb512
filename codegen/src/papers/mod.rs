//! The derivations behind `boaga`'s geodesy: the Earth, maps, the geoid, and north and east lines.

pub mod cardinal;
pub mod common;
pub mod earth;
pub mod gauss;
pub mod geoid;
pub mod maps;

use crate::program::Module;

/// The formulas of every derivation.
pub fn modules() -> Vec<Module> {
    [earth::modules, maps::modules, gauss::modules, geoid::modules, cardinal::modules]
        .iter()
        .flat_map(|derive| derive())
        .collect()
}
