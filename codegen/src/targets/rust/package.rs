//! What surrounds a surface's module: its exports, and the rest of a crate of its own.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::file::{File, MARK, file_doc};
use super::names::snake_case;
use super::surface::describe;
use crate::Surface;

/// Names that Cargo refuses for a crate, or that would hide another.
const TAKEN: [&str; 10] =
    ["std", "core", "alloc", "test", "proc_macro", "fearless_simd", "direct", "build", "deps", "examples"];

/// The modules `runtime` and `surface`, and all that a user needs of them.
pub fn root(surface: &Surface) -> TokenStream {
    let (module, kind, ray) = match surface.coordinates.len() {
        3 => (quote!(implicit), quote!(ImplicitKernel), quote!(SpaceRay)),
        _ => (quote!(chart), quote!(ChartKernel), quote!(Ray)),
    };
    quote! {
        #[allow(dead_code, unused_imports)]
        mod runtime;
        #[allow(dead_code)]
        mod surface;

        #[allow(unused_imports)]
        pub use self::{
            runtime::{#module::#kind, coefficients::Coefficients, error::PathError, inverse::Line},
            runtime::simd::instruction_set,
            surface::{Equations, Kernel, Parameters, #ray},
        };
    }
}

/// The manifest, the crate's root and its example.
pub fn files(surface: &Surface) -> [File; 3] {
    let mut name = snake_case(&surface.name).trim_end_matches('_').to_owned();
    if TAKEN.contains(&name.as_str()) || snake_case(&name) != name {
        name.push_str("_geodesics");
    }
    let (heading, root) = (
        file_doc(&format!("The geodesics of {}.\n\nStart from [`Kernel`].", describe(surface))),
        root(surface),
    );
    [manifest(&name), File::rust("src/lib.rs", quote!(#heading #root)), example(surface, &name)]
}

fn manifest(name: &str) -> File {
    let text = format!("# {MARK}\n\n{}", include_str!("templates/manifest.toml").replace("NAME", name));
    File { path: "Cargo.toml".into(), text: text.replace("\r\n", "\n") }
}

/// The filter is ordinary Rust, after two lines that say which crate and which rays it is for.
fn example(surface: &Surface, name: &str) -> File {
    let name = format_ident!("{name}");
    let (ray, width) = if surface.coordinates.len() == 3 { (quote!(SpaceRay), 6) } else { (quote!(Ray), 3) };
    let width = super::body::count(width);
    let heading =
        file_doc("Reads rows of a ray and a length from standard input, and prints each ray's end.");
    let head = quote! {
        #heading
        use ::#name::{Kernel, #ray as Start, instruction_set};

        /// The numbers in a ray.
        const WIDTH: usize = #width;
    };
    let mut file = File::rust("examples/direct.rs", head);
    file.text += &format!("\n{}", include_str!("templates/direct.rs").replace("\r\n", "\n"));
    file
}
