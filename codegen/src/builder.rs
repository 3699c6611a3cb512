//! The ways to get a surface's kernel as Rust: from a build script, or as a crate.

use std::fs;
use std::io::{ErrorKind, Read};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::program::{COEFFICIENT_ORDER, Program, STEP_ORDER};
use crate::targets::rust::{self, File, Kinds, MARK, package, snake_case};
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
        let mut files =
            inner.map(|file| file.inside(&folder)).chain([File::rust(format!("{stem}.rs"), &entry)]);
        files.try_for_each(|file| file.write(&out))
    }

    /// Writes a crate for `surface` in `folder`, with the filter `examples/direct.rs`.
    ///
    /// It replaces only files whose first line says that it wrote them. If another is in the way,
    /// it writes nothing.
    pub fn write_crate(&self, surface: &Surface, folder: impl AsRef<Path>) -> Result<(), Error> {
        let folder = folder.as_ref();
        let kinds = Kinds::of(surface);
        let sources = self.sources(surface, &kinds)?.map(|file| file.inside("src"));
        let files: Vec<File> =
            sources.chain(package::files(surface, &kinds, is_among_build_products(folder))).collect();
        files.iter().try_for_each(|file| require_ours(&folder.join(&file.path)))?;
        files.iter().try_for_each(|file| file.write(folder))
    }

    fn sources(&self, surface: &Surface, kinds: &Kinds) -> Result<impl Iterator<Item = File> + use<>, Error> {
        let module = rust::surface_module("surface.rs", &self.program(surface)?, kinds, "super::runtime");
        Ok(rust::runtime(kinds).into_iter().chain([module]))
    }

    pub(crate) fn program(&self, surface: &Surface) -> Result<Program, Error> {
        require_order("a step", self.step_order, limits::STEP_ORDERS)?;
        require_order("the coefficients", self.coefficient_order, limits::COEFFICIENT_ORDERS)?;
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

/// Whether `folder` is inside a `target` folder, which Cargo marks as a cache.
fn is_among_build_products(folder: &Path) -> bool {
    let folder = std::path::absolute(folder).unwrap_or_else(|_| folder.into());
    folder
        .ancestors()
        .any(|above| above.join("CACHEDIR.TAG").exists() && above.with_file_name("Cargo.toml").exists())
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

/// Refuses a path at which there is anything but a generated file.
fn require_ours(path: &Path) -> Result<(), Error> {
    let mut head = Vec::new();
    match fs::symlink_metadata(path) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => return Ok(()),
        Err(cause) => return Err(Error::io("write", path, &cause)),
        Ok(entry) if entry.is_file() => {
            let read =
                fs::File::open(path).and_then(|file| file.take(MARK.len() as u64 + 3).read_to_end(&mut head));
            read.map_err(|cause| Error::io("read", path, &cause))?;
        }
        Ok(_) => {}
    }
    if String::from_utf8_lossy(&head).contains(MARK) {
        return Ok(());
    }
    let path = path.display();
    Err(Error::new(format!(
        "{path} was not generated, so nothing is written; move it, or choose another folder"
    )))
}
