//! What surrounds a surface's module: its exports, and the rest of a crate of its own.

use super::file::{File, MARK};
use super::names::snake_case;
use super::surface::{Kinds, describe};
use super::text::{file_doc, list};
use crate::Surface;
use crate::program::Rays;

/// Names that Cargo refuses for a crate, or that would hide another.
const TAKEN: [&str; 10] =
    ["std", "core", "alloc", "test", "proc_macro", "fearless_simd", "direct", "build", "deps", "examples"];

/// Ends the manifest of a crate that must not look for a workspace above itself.
const ALONE: &str =
    "\n# This folder is among build products, so the crate belongs to no workspace above it.\n[workspace]\n";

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
    surface.extend((kinds.0.len() > 1).then_some("VelocityKernel"));
    let exports =
        [list("pub use self::runtime::{", runtime, "};"), list("pub use self::surface::{", surface, "};")];
    let modules = "#[allow(dead_code, unused_imports)]\nmod runtime;\n#[allow(dead_code)]\nmod surface;\n\n";
    modules.to_owned() + &exports.map(|export| format!("#[allow(unused_imports)]\n{export}\n")).concat()
}

/// The manifest, the crate's root and its example. A crate that `is_alone` can join no workspace.
pub fn files(surface: &Surface, kinds: &Kinds, is_alone: bool) -> [File; 3] {
    let mut name = snake_case(&surface.name).trim_end_matches('_').to_owned();
    if TAKEN.contains(&name.as_str()) || snake_case(&name) != name {
        name.push_str("_geodesics");
    }
    let heading = file_doc(&format!("The geodesics of {}.\n\nStart from [`Kernel`].", describe(surface)));
    let library = File::rust("src/lib.rs", &format!("{heading}\n{}", root(kinds)));
    [manifest(&name, is_alone), library, example(surface, kinds.0[0], &name)]
}

fn manifest(name: &str, is_alone: bool) -> File {
    let text = include_str!("templates/manifest.toml").replace("NAME", name).replace("\r\n", "\n");
    File {
        path: "Cargo.toml".into(),
        text: format!("# {MARK}\n\n{text}{}", if is_alone { ALONE } else { "" }),
    }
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
