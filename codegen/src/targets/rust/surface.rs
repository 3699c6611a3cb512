//! The module of one surface: its parameters, and the equations that the runtime's kernel runs.

use proc_macro2::TokenStream;
use quote::quote;

use super::body::{Arithmetic, Body, Setting, count, element, literal};
use super::file::{File, doc, file_doc};
use super::flow::{binding, flow};
use super::names::Scope;
use super::table::{MAX_INSTRUCTIONS, table};
use crate::Surface;
use crate::geometry::derive::flow::theta;
use crate::math::expr::Expr;
use crate::program::kernel::Kernel;
use crate::program::tape::Tape;

/// The file `path`, which expects the runtime as `super::runtime`.
pub fn surface_module(
    path: &str,
    surface: &Surface,
    kernel: &Kernel,
    coefficients: &Tape,
    runtime: &TokenStream,
) -> File {
    let names = names(surface);
    let (module, kind, ray) = match kernel.level {
        Some(_) => (quote!(implicit), quote!(ImplicitKernel), quote!(SpaceRay)),
        None => (quote!(chart), quote!(ChartKernel), quote!(Ray)),
    };
    let heading = file_doc(&format!("The geodesics of {}.", describe(surface)));
    let (parameters, equations) = (parameters(surface), equations(surface, kernel));
    let geodesic = flow(&kernel.geodesic, "The geodesic equations.", &names);
    let jacobi = flow(&kernel.jacobi, "The geodesic equations with a Jacobi field.", &names);
    let level = kernel.level.as_ref().map(|tape| level(tape, &names));
    let closed_forms = closed_forms(surface, coefficients, &names);
    let items = quote! {
        #heading
        // Which imports are used depends on the formulas, and so do the lints that they trip.
        #![allow(unused_imports, clippy::approx_constant, clippy::disallowed_names, clippy::needless_range_loop)]

        use std::borrow::Cow;
        use #runtime::coefficients::ClosedForms;
        use #runtime::error::{PathError, require_finite};
        use #runtime::flow::{Flow, Model, ORDERS, Series, Site, integrate};
        use #runtime::implicit::Level;
        use #runtime::simd::{Lanes, Width, plain};
        use #runtime::table::{FlowTables, Function, Op::*, Table, Tabled, array};
        pub use #runtime::#module::#ray;

        /// Solves the direct and the inverse problem. `Kernel::default()` has the file's parameters.
        pub type Kernel = #runtime::#module::#kind<Equations>;

        #parameters
        #equations
        #level
        #geodesic
        #jacobi
        #closed_forms
    };
    File::rust(path, items)
}

/// A phrase for docs, in which no name can be taken for markup.
pub fn describe(surface: &Surface) -> String {
    let name = surface.name.replace('`', "'");
    format!("the surface `{name}`, in the coordinates `{}`", surface.coordinates().join("`, `"))
}

/// The file's definitions, and the sines and cosines of the state.
fn names(surface: &Surface) -> Vec<(String, Expr)> {
    let mut names = surface.definitions.clone();
    for angle in surface.coordinates.iter().chain([&theta()]) {
        let name = angle.as_symbol().unwrap_or_default();
        names.extend([(format!("sin_{name}"), angle.sin()), (format!("cos_{name}"), angle.cos())]);
    }
    names
}

fn fields(surface: &Surface) -> Vec<proc_macro2::Ident> {
    let mut scope = Scope::default();
    surface.parameters.iter().map(|parameter| scope.field(&parameter.name)).collect()
}

fn parameters(surface: &Surface) -> TokenStream {
    let fields = fields(surface);
    let docs = surface.parameters.iter().map(|p| doc(&format!("`{}`, by default {:?}.", p.name, p.default)));
    let defaults = surface.parameters.iter().map(|parameter| literal(parameter.default));
    quote! {
        /// The parameters of the surface file.
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[allow(non_snake_case)]
        pub struct Parameters { #(#docs pub #fields: f64),* }

        #[allow(clippy::derivable_impls)]
        impl Default for Parameters {
            fn default() -> Self {
                Self { #(#fields: #defaults),* }
            }
        }
    }
}

fn equations(surface: &Surface, kernel: &Kernel) -> TokenStream {
    let (fields, tape) = (fields(surface), kernel.constants.tape(&surface.parameter_symbols()));
    let inputs: Vec<TokenStream> = fields.iter().map(|field| quote!(given.#field)).collect();
    let argument = binding("given", &tape, 0..fields.len());
    let (length, cost) = (count(tape.outputs.len()), doc(&format!("Operations: {}.", tape.cost())));
    let setting = Setting { arithmetic: Arithmetic::Scalar, inputs: &inputs, names: &[] };
    let Body { statements, outputs } = Body::new(&tape, &setting, &mut Scope::default());
    let names = surface.parameters.iter().map(|parameter| format!("the parameter {}", parameter.name));
    quote! {
        /// The surface's equations, with all that depends on the parameters alone worked out.
        #[derive(Clone, Debug)]
        pub struct Equations { fixed: [f64; #length] }

        impl Equations {
            #cost
            fn with(#argument: Parameters) -> Self {
                #statements
                Self { fixed: [#(#outputs),*] }
            }
        }

        impl Default for Equations {
            fn default() -> Self {
                Self::with(Parameters::default())
            }
        }

        impl Model for Equations {
            type Parameters = Parameters;

            fn new(given: Parameters) -> Result<Self, PathError> {
                #(require_finite(#names, &[given.#fields])?;)*
                Ok(Self::with(given))
            }
        }
    }
}

/// The body of a function of `point` that returns the outputs of `tape`, as code or from a table.
fn at_point(tape: &Tape, dimension: usize, arithmetic: Arithmetic, names: &[(String, Expr)]) -> TokenStream {
    if tape.cost().instructions() > MAX_INSTRUCTIONS {
        let table = table(tape);
        let values = match arithmetic {
            Arithmetic::Lanes => quote!(array(&TABLE.evaluate(&self.fixed, &point), 0)),
            Arithmetic::Scalar => {
                quote!(array(&TABLE.evaluate(&self.fixed, &point.map(plain)), 0).map(Lanes::get))
            }
        };
        return quote!(static TABLE: Table = #table; #values);
    }
    let mut scope = Scope::default();
    let point = scope.local("point");
    let inputs: Vec<TokenStream> = (0..dimension).map(|i| element(&point, i)).collect();
    let Body { statements, outputs } =
        Body::new(tape, &Setting { arithmetic, inputs: &inputs, names }, &mut scope);
    quote!(#statements [#(#outputs),*])
}

fn level(tape: &Tape, names: &[(String, Expr)]) -> TokenStream {
    let (cost, body) =
        (doc(&format!("Operations: {}.", tape.cost())), at_point(tape, 3, Arithmetic::Scalar, names));
    quote! {
        impl Level for Equations {
            #cost
            #[inline]
            fn level(&self, point: [f64; 3]) -> [f64; 4] { #body }
        }
    }
}

fn closed_forms(surface: &Surface, tape: &Tape, names: &[(String, Expr)]) -> TokenStream {
    let dimension = surface.coordinates.len();
    let (point, body) =
        (binding("point", tape, 0..dimension), at_point(tape, dimension, Arithmetic::Lanes, names));
    let (d, c) = (count(dimension), count(tape.outputs.len()));
    let cost = doc(&format!("Operations: {}.", tape.cost()));
    quote! {
        impl ClosedForms<#d, #c> for Equations {
            #cost
            #[inline(always)]
            fn coefficients<W: Width>(&self, #point: [Lanes<W>; #d]) -> [Lanes<W>; #c] { #body }
        }
    }
}
