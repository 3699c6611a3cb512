//! The contents of `boaga`'s own `generated/` folder. This is for its build script alone.

use std::path::Path;

use quote::{format_ident, quote};

use crate::emit::{self, File, Module};
use crate::{Error, earth, gauss, geoid, maps};

fn files() -> Vec<File> {
    let derivations: [fn() -> Vec<Module>; 4] =
        [earth::modules, maps::modules, gauss::modules, geoid::modules];
    let mut files: Vec<File> =
        derivations.iter().flat_map(|derive| derive()).map(|module| module.emit()).collect();
    files.sort_by(|a, b| a.path.cmp(&b.path));
    let names = files.iter().map(|file| format_ident!("{}", file.path.trim_end_matches(".rs")));
    let index = File::rust("mod.rs", quote!(pub mod runtime; #(pub mod #names;)*));
    files.into_iter().chain([index]).chain(emit::runtime()).collect()
}

/// Derives every kernel of `boaga`, and writes it under `folder`.
pub fn write(folder: &Path) -> Result<(), Error> {
    files().iter().try_for_each(|file| file.write(folder))
}
