//! The contents of `boaga`'s own `generated/` folder. This is for its build script alone.

use std::path::Path;

use crate::program::Rays;
use crate::targets::file::File;
use crate::targets::rust::{self, Kinds};
use crate::{Builder, Error, Surface, papers};

/// Derives every kernel of `boaga`, those of the surface files in `metrics` among them, and writes
/// them in `folder`.
pub fn write(metrics: &Path, folder: &Path) -> Result<(), Error> {
    let mut files = surfaces(metrics)?;
    files.extend(papers::modules().iter().map(rust::formulas));
    files.sort_by(|a, b| a.path.cmp(&b.path));
    let names = files.iter().map(|file| format!("pub mod {};\n", file.path.trim_end_matches(".rs")));
    let index = File::rust("mod.rs", &names.collect::<String>());
    files.into_iter().chain([index]).try_for_each(|file| file.write(folder))
}

/// A module for each surface that has numbers. Spaces of more dimensions are left to the interpreter.
fn surfaces(metrics: &Path) -> Result<Vec<File>, Error> {
    let mut files = Vec::new();
    for entry in metrics.read_dir().map_err(|cause| Error::io("read", metrics, &cause))? {
        let path = entry.map_err(|cause| Error::io("read", metrics, &cause))?.path();
        if path.extension().is_none_or(|extension| extension != "toml") {
            continue;
        }
        let surface = Surface::read(path)?;
        if let (Ok(rays), Ok(program)) = (Rays::directed(&surface), Builder::new().program(&surface)) {
            let path = format!("surface_{}.rs", surface.name);
            files.push(rust::surface_module(&path, &program, &Kinds(vec![rays]), "boaga_runtime"));
        }
    }
    Ok(files)
}
