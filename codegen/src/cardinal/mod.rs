//! Derivations for `boaga`.

use crate::emit::Module;

/// The generated modules.
pub fn modules() -> Vec<Module> {
    Vec::new()
}
