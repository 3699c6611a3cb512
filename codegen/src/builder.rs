//! The ways to get a surface's kernel: as Rust from a build script, as a crate, or as C.

use std::fs;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::program::{COEFFICIENT_ORDER, Program, STEP_ORDER};
use crate::targets::c;
use crate::targets::file::{File, remove_stale, write_all};
use crate::targets::rust::package::{self, Site};
use crate::targets::rust::{self, Kinds, snake_case};
use crate::{Error, Surface, limits};

/// Derives the kernel of the surface file at `path`; call it from a build script.
///
/// For `torus.toml` it writes `torus.rs` in `OUT_DIR`. The crate includes that file in a module of its
/// own, and depends on `fearless_simd`.
///
/// ```no_run
/// // build.rs
/// fn main() -> Result<(), boaga_codegen::Error> {
///     boaga_codegen::build("torus.toml")
/// }
/// ```
pub fn build(path: impl AsRef<Path>) -> Result<(), Error> {
    Builder::new().build(path)
}

/// Generates kernels with settings of your own.
#[derive(Clone, Debug)]
pub struct Builder {
    step_order: usize,
    coefficient_order: usize,
}

impl Default for Builder {
    fn default() -> Self {
        Self { step_order: STEP_ORDER, coefficient_order: COEFFICIENT_ORDER }
    }
}

impl Builder {
    /// The usual settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// The order of the adaptive steps, and the highest of a single step: 10 to 200, by default 20.
    #[must_use]
    pub fn step_order(self, order: usize) -> Self {
        Self { step_order: order, ..self }
    }

    /// The highest derivative whose closed form the kernel evaluates: 1 to 12, by default 4.
    #[must_use]
    pub fn coefficient_order(self, order: usize) -> Self {
        Self { coefficient_order: order, ..self }
    }

    /// As [`build`].
    pub fn build(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        println!("cargo::rerun-if-changed={}", path.display());
        let out = std::env::var_os("OUT_DIR").map(PathBuf::from);
        let out = out.ok_or_else(|| Error::new("OUT_DIR is not set: call this from a build script"))?;
        let surface = Surface::read(path)?;
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        claim(&out.join(&*stem), path)?;
        let name = format!("{}_kernel", snake_case(&stem).trim_end_matches('_'));
        let (folder, kinds) = (format!("{stem}.kernel"), Kinds::of(&surface));
        let root = format!("{folder}/mod.rs");
        let entry = format!(
            "#[path = {root:?}]\nmod {name};\n\n#[allow(unused_imports)]\npub use self::{name}::*;\n"
        );
        let inner = self.sources(&surface, &kinds)?.chain([File::rust("mod.rs", &package::root(&kinds))]);
        let files: Vec<File> = inner
            .map(|file| file.inside(&folder))
            .chain([File::rust(format!("{stem}.rs"), &entry)])
            .collect();
        files.iter().try_for_each(|file| file.write(&out))?;
        remove_stale(&files, &out, &out.join(folder))
    }

    /// Writes a crate for `surface` in `folder`, with the filter `examples/direct.rs`.
    ///
    /// It replaces only files whose first line says that it wrote them. If another is in the way,
    /// it writes nothing.
    pub fn write_crate(&self, surface: &Surface, folder: impl AsRef<Path>) -> Result<(), Error> {
        let folder = folder.as_ref();
        let kinds = Kinds::of(surface);
        let sources = self.sources(surface, &kinds)?.map(|file| file.inside("src"));
        let files: Vec<File> = sources.chain(package::files(surface, &kinds, Site::of(folder))).collect();
        write_all(&files, folder)?;
        remove_stale(&files, folder, &folder.join("src/runtime"))
    }

    /// Writes the kernel of `surface` in `folder` as C99, and gives the paths of `NAME.h` and `NAME.c`.
    ///
    /// Like [`Self::write_crate`], it replaces only files that it wrote.
    pub fn write_c(&self, surface: &Surface, folder: impl AsRef<Path>) -> Result<[PathBuf; 2], Error> {
        let files = c::files(&self.program(surface)?, &Kinds::of(surface).0);
        write_all(&files, folder.as_ref())?;
        Ok(files.map(|file| folder.as_ref().join(file.path)))
    }

    fn sources(&self, surface: &Surface, kinds: &Kinds) -> Result<impl Iterator<Item = File> + use<>, Error> {
        let module = rust::surface_module("surface.rs", &self.program(surface)?, kinds, "super::runtime");
        Ok(package::runtime(kinds, surface).into_iter().chain([module]))
    }

    pub(crate) fn program(&self, surface: &Surface) -> Result<Program, Error> {
        require_order("a step", self.step_order, limits::STEP_ORDERS)?;
        require_order("the coefficients", self.coefficient_order, limits::COEFFICIENT_ORDERS)?;
        if surface.calls().any(|function| function.gamma_order().is_some()) {
            let orders = *limits::STEP_ORDERS.start()..=limits::GAMMA_STEP_ORDER;
            require_order("a step through a gamma function", self.step_order, orders)?;
        }
        Program::new(surface, self.step_order, self.coefficient_order)
    }
}

/// Refuses to write `output` for a second file in one run of a build script.
fn claim(output: &Path, source: &Path) -> Result<(), Error> {
    static CLAIMED: Mutex<Vec<(String, PathBuf)>> = Mutex::new(Vec::new());
    let mut claimed = CLAIMED.lock().unwrap_or_else(PoisonError::into_inner);
    // Some file systems do not tell capitals from small letters.
    let name = output.to_string_lossy().to_lowercase();
    let is_other = |path: &Path| fs::canonicalize(path).ok() != fs::canonicalize(source).ok();
    if let Some((_, first)) = claimed.iter().find(|(taken, first)| *taken == name && is_other(first)) {
        let (first, second, stem) =
            (first.display(), source.display(), output.file_name().unwrap_or_default().display());
        return Err(Error::new(format!(
            "{first} and {second} would both be written as {stem}.rs; rename one of them"
        )));
    }
    claimed.push((name, source.into()));
    Ok(())
}

fn require_order(of: &str, order: usize, range: RangeInclusive<usize>) -> Result<(), Error> {
    if range.contains(&order) {
        return Ok(());
    }
    Err(Error::new(format!(
        "the order of {of} must be from {} to {}, not {order}",
        range.start(),
        range.end()
    )))
}
