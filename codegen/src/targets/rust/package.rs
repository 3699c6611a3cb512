//! What surrounds a surface's module: its exports, its copy of the runtime, and the rest of a crate of its own.

use std::fs;
use std::path::Path;

use super::names::snake_case;
use super::surface::{Kinds, describe};
use super::text::{file_doc, list};
use crate::Surface;
use crate::program::Rays;
use crate::targets::file::{File, MARK};

/// Names that Cargo refuses for a crate, or that would hide another.
const TAKEN: [&str; 10] =
    ["std", "core", "alloc", "test", "proc_macro", "fearless_simd", "direct", "build", "deps", "examples"];

/// Where a crate lies, on which the end of its manifest depends.
///
/// No one manifest serves everywhere. Cargo refuses a member that has a `[workspace]` of its own, and
/// a crate without one that lies in a workspace's folder but is not a member.
#[derive(Clone, Copy)]
pub enum Site {
    /// No workspace claims it so far, and it can join one later.
    Alone,
    InWorkspace,
    /// In a `target` folder, where no member belongs.
    AmongBuildProducts,
}

impl Site {
    pub fn of(folder: &Path) -> Self {
        let folder = std::path::absolute(folder).unwrap_or_else(|_| folder.into());
        // Links and `..` are resolved in as much of the path as exists.
        let resolved = |above: &Path| Some(above.canonicalize().ok()?.join(folder.strip_prefix(above).ok()?));
        let folder = folder.ancestors().find_map(resolved).unwrap_or_else(|| folder.clone());
        // Cargo marks its folder as a cache, but only once it has built there.
        let is_target = |above: &Path| {
            (above.ends_with("target") || above.join("CACHEDIR.TAG").exists())
                && above.with_file_name("Cargo.toml").exists()
        };
        if folder.ancestors().any(is_target) {
            Self::AmongBuildProducts
        } else if folder.ancestors().skip(1).any(|above| claims(above, &folder).unwrap_or(false)) {
            Self::InWorkspace
        } else {
            Self::Alone
        }
    }

    fn ending(self) -> String {
        match self {
            Self::Alone => PROFILE.into(),
            Self::InWorkspace => MEMBER.into(),
            Self::AmongBuildProducts => format!("{PROFILE}{APART}"),
        }
    }
}

const PROFILE: &str = "
# Unoptimised, the kernel is a hundred times slower.
[profile.dev]
opt-level = 2
debug = false
debug-assertions = false
";

/// Cargo ignores a member's profiles, with a warning at every build.
const MEMBER: &str = "
# This folder is inside a workspace. Depend on the crate by its path, or list it under `members`.
# To build it apart instead, list it under the workspace's `exclude`, and generate it again.
#
# Unoptimised, the kernel is a hundred times slower: use `--release`, or the workspace's `[profile.dev]`.
";

const APART: &str =
    "\n# This folder is among build products, so the crate belongs to no workspace above it.\n[workspace]\n";

/// Whether `root` is that of a workspace that does not exclude `folder`.
fn claims(root: &Path, folder: &Path) -> Option<bool> {
    let manifest: toml::Table = fs::read_to_string(root.join("Cargo.toml")).ok()?.parse().ok()?;
    let excluded = manifest.get("workspace")?.get("exclude").and_then(toml::Value::as_array);
    Some(
        !excluded
            .into_iter()
            .flatten()
            .filter_map(toml::Value::as_str)
            .any(|path| folder.starts_with(root.join(path))),
    )
}

/// A copy of what the `kinds` of `surface` need of the runtime, in the folder `runtime`.
pub fn runtime(kinds: &Kinds, surface: &Surface) -> Vec<File> {
    let sources = boaga_runtime::sources::SOURCES.iter().filter(|(need, ..)| kinds.needs(*need, surface));
    let roots =
        sources.clone().filter_map(|(_, path, _)| path.strip_suffix("/mod.rs").or(path.strip_suffix(".rs")));
    let index: String =
        roots.filter(|name| !name.contains('/')).map(|name| format!("pub mod {name};\n")).collect();
    let files = sources.map(|(_, path, text)| File::rust(*path, text)).chain([File::rust("mod.rs", &index)]);
    files.map(|file| file.inside("runtime")).collect()
}

/// The modules `runtime` and `surface`, and all that a user needs of them.
pub fn root(kinds: &Kinds) -> String {
    let common = ["error::PathError", "kernel::Stopped", "shooting::Line", "simd::instruction_set"];
    let mut runtime = Vec::from(common.map(String::from));
    let mut surface = vec!["Equations", "Event", "Kernel", "Parameters"];
    for &rays in &kinds.0 {
        let [module, kernel, ray] = Kinds::names(rays);
        runtime.push(format!("{module}::{kernel}"));
        surface.push(ray);
    }
    if kinds.0[0] != Rays::Velocity {
        runtime.push("coefficients::Coefficients".into());
    }
    runtime.extend(kinds.0.contains(&Rays::Velocity).then(|| "manifold::VelocityCoefficients".into()));
    surface.extend((kinds.0.len() > 1).then_some("VelocityKernel"));
    let exports =
        [list("pub use self::runtime::{", runtime, "};"), list("pub use self::surface::{", surface, "};")];
    let modules = "#[allow(dead_code, unused_imports)]\nmod runtime;\n#[allow(dead_code)]\nmod surface;\n\n";
    modules.to_owned() + &exports.map(|export| format!("#[allow(unused_imports)]\n{export}\n")).concat()
}

/// The manifest, the crate's root and its example.
pub fn files(surface: &Surface, kinds: &Kinds, site: Site) -> [File; 3] {
    let mut name = snake_case(&surface.name).trim_end_matches('_').to_owned();
    if TAKEN.contains(&name.as_str()) || snake_case(&name) != name {
        name.push_str("_geodesics");
    }
    let heading = file_doc(&format!("The geodesics of {}.\n\nStart from [`Kernel`].", describe(surface)));
    let library = File::rust("src/lib.rs", &format!("{heading}\n{}", root(kinds)));
    [manifest(&name, site), library, example(surface, kinds.0[0], &name)]
}

fn manifest(name: &str, site: Site) -> File {
    let text = include_str!("templates/manifest.toml").replace("NAME", name).replace("\r\n", "\n");
    File { path: "Cargo.toml".into(), text: format!("# {MARK}\n\n{text}{}", site.ending()) }
}

/// The filter is ordinary Rust, after some lines that say which crate and which rays it is for.
fn example(surface: &Surface, rays: Rays, name: &str) -> File {
    let ([.., ray], n) = (Kinds::names(rays), surface.coordinates.len());
    let (size, width, read, write) = match rays {
        Rays::Velocity => (
            format!("<{n}>"),
            2 * n,
            "Start { point: std::array::from_fn(|i| x[i]), velocity: std::array::from_fn(|i| x[WIDTH / 2 + i]) }",
            "[ray.point, ray.velocity].concat()",
        ),
        _ => (
            String::new(),
            if rays == Rays::Angle { 3 } else { 6 },
            "std::array::from_fn::<_, WIDTH, _>(|i| x[i]).into()",
            "<[f64; WIDTH]>::from(ray).to_vec()",
        ),
    };
    let head = format!(
        "//! Reads rows of a ray and a length from standard input, and prints each ray's end.\n\n\
         use ::{name}::{{Kernel, instruction_set}};\n\n\
         type Start = ::{name}::{ray}{size};\n\n\
         /// The numbers in a ray.\nconst WIDTH: usize = {width};\n\n\
         fn from_numbers(x: &[f64]) -> Start {{\n    {read}\n}}\n\n\
         fn to_numbers(ray: Start) -> Vec<f64> {{\n    {write}\n}}\n\n"
    );
    File::rust("examples/direct.rs", &(head + include_str!("templates/direct.rs")))
}
