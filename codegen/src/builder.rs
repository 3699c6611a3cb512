//! The ways to get a surface's kernel as Rust: from a build script, or as a crate.

use std::fs;
use std::io::{ErrorKind, Read};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use quote::{format_ident, quote};

use crate::program::kernel;
use crate::targets::rust::{self, File, MARK, package, snake_case};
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
        Self { step_order: kernel::STEP_ORDER, coefficient_order: kernel::COEFFICIENT_ORDER }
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
        let name = format_ident!("{}_kernel", snake_case(&stem).trim_end_matches('_'));
        let folder = format!("{stem}.kernel");
        let root = format!("{folder}/mod.rs");
        let entry = quote!(#[path = #root] mod #name; #[allow(unused_imports)] pub use self::#name::*;);
        let inner = self.sources(&surface)?.chain([File::rust("mod.rs", package::root(&surface))]);
        let mut files =
            inner.map(|file| file.inside(&folder)).chain([File::rust(format!("{stem}.rs"), entry)]);
        files.try_for_each(|file| file.write(&out))
    }

    /// Writes a crate for `surface` in `folder`, with the filter `examples/direct.rs`.
    ///
    /// It replaces only files whose first line says that it wrote them. If another is in the way,
    /// it writes nothing.
    pub fn write_crate(&self, surface: &Surface, folder: impl AsRef<Path>) -> Result<(), Error> {
        let folder = folder.as_ref();
        let sources = self.sources(surface)?.map(|file| file.inside("src"));
        let files: Vec<File> = sources.chain(package::files(surface)).collect();
        files.iter().try_for_each(|file| require_ours(&folder.join(&file.path)))?;
        files.iter().try_for_each(|file| file.write(folder))
    }

    fn sources(&self, surface: &Surface) -> Result<impl Iterator<Item = File> + use<>, Error> {
        Ok(rust::runtime().chain([self.module("surface.rs", surface, &quote!(super::runtime))?]))
    }

    pub(crate) fn module(
        &self,
        path: &str,
        surface: &Surface,
        runtime: &proc_macro2::TokenStream,
    ) -> Result<File, Error> {
        require_order("a step", self.step_order, limits::STEP_ORDERS)?;
        require_order("the coefficients", self.coefficient_order, limits::COEFFICIENT_ORDERS)?;
        let mut kernel = kernel::compile(surface, self.step_order)?;
        let coefficients = kernel::coefficients(surface, self.coefficient_order, &mut kernel.constants);
        Ok(rust::surface_module(path, surface, &kernel, &coefficients, runtime))
    }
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
