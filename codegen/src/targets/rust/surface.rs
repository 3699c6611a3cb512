//! The module of one surface: its parameters, and the parts that the runtime's kernels run.

use boaga_runtime::sources::Need;

use super::body::{Arithmetic, Body, Setting};
use super::names::{Scope, camel_case, clean};
use super::part::Printer;
use super::part::Use::{Cold, Hot};
use super::text::{block, doc, file_doc, list, literal, literal_of};
use crate::Surface;
use crate::geometry::derive::direction::theta;
use crate::math::expr::{Expr, Function};
use crate::program::tape::Constants;
use crate::program::{FlowName, FormulaName, Program, Rays};
use crate::targets::file::File;

const HEAD: &str = "\
// Which imports and arguments are used depends on the formulas, and so do the lints that they trip.
#![allow(unused_imports, unused_mut, unused_variables, non_camel_case_types, non_snake_case)]
#![allow(clippy::approx_constant, clippy::derivable_impls, clippy::disallowed_names, clippy::enum_variant_names)]

use std::borrow::Cow::Borrowed;
use std::result::Result;

use RUNTIME::error::{PathError, require_finite};
use RUNTIME::model::*;
use RUNTIME::program::{Instruction::*, Op::*, Special, *};
use RUNTIME::simd::{Lanes, Width, plain};
";

/// The kinds of ray that a surface's module has kernels for. The first is that of `Kernel`.
pub struct Kinds(pub Vec<Rays>);

impl Kinds {
    /// All that `surface` has.
    pub fn of(surface: &Surface) -> Self {
        Self([Rays::directed(surface), Rays::velocities(surface)].into_iter().flatten().collect())
    }

    /// The runtime's module, and the names there of the kernel and of the ray.
    pub fn names(rays: Rays) -> [&'static str; 3] {
        match rays {
            Rays::Angle => ["chart", "ChartKernel", "Ray"],
            Rays::Tangent => ["implicit", "ImplicitKernel", "SpaceRay"],
            Rays::Velocity => ["manifold", "ManifoldKernel", "Tangent"],
        }
    }

    pub fn needs(&self, need: Need, surface: &Surface) -> bool {
        match need {
            Need::All => true,
            Need::Surface => self.0[0] != Rays::Velocity,
            Need::Chart => self.0.contains(&Rays::Angle),
            Need::Implicit => self.0.contains(&Rays::Tangent),
            Need::Manifold => self.0.contains(&Rays::Velocity),
            Need::Special => surface.calls().any(|function| matches!(function, Function::Special(_))),
        }
    }
}

/// The file `path`, which finds the runtime under the path `runtime`.
pub fn surface_module(path: &str, program: &Program, kinds: &Kinds, runtime: &str) -> File {
    let (surface, names) = (&program.surface, names(&program.surface));
    let mut printer = Printer { names: &names, items: Vec::new(), constants: Vec::new() };
    let mut head = format!("{}\n{HEAD}", file_doc(&format!("The geodesics of {}.", describe(surface))));
    let mut parts = vec![extent(program, &mut printer)];
    let titles = [
        (
            "Kernel",
            "Solves the direct and the inverse problem. `Kernel::default()` has the file's parameters.",
        ),
        ("VelocityKernel", "The same geodesics, on rays that have a velocity in place of θ."),
    ];
    for (&rays, (name, text)) in kinds.0.iter().zip(titles) {
        let [module, kernel, ray] = Kinds::names(rays);
        let size =
            if rays == Rays::Velocity { format!(", {}", surface.coordinates.len()) } else { String::new() };
        head += &format!("\npub use RUNTIME::{module}::{ray};\n\n{}", doc(text));
        head += &format!("pub type {name} = RUNTIME::{module}::{kernel}<Equations{size}>;\n");
        parts.push(match rays {
            Rays::Velocity => velocities(program, &mut printer),
            _ => directions(program, rays, &mut printer).replace("RUNTIME", runtime),
        });
    }
    let (events, model) = model(program, &mut printer);
    let front = [head.replace("RUNTIME::", &format!("{runtime}::")), parameters(surface), events];
    let items =
        [&front[..], &[equations(program, &printer.constants), model], &parts, &printer.items].concat();
    File::rust(path, &items.join("\n"))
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

fn fields(surface: &Surface) -> Vec<String> {
    let mut scope = Scope::default();
    surface.parameters.iter().map(|parameter| scope.field(&parameter.name)).collect()
}

fn parameters(surface: &Surface) -> String {
    let fields = fields(surface).into_iter().zip(&surface.parameters);
    let declared = fields.clone().map(|(field, p)| {
        format!("{}pub {field}: f64,\n", doc(&format!("`{}`, by default {:?}.", p.name, p.default)))
    });
    let defaults = literal_of("Self", fields.map(|(field, parameter)| (field, literal(parameter.default))));
    let head = "/// The parameters of the surface file.\n#[derive(Clone, Copy, Debug, PartialEq)]\npub struct Parameters";
    let default = block("impl Default for Parameters", &block("fn default() -> Self", &defaults));
    [block(head, &declared.collect::<String>()), default].join("\n")
}

fn equations(program: &Program, constants: &[(String, Constants)]) -> String {
    let inputs: Vec<String> = fields(&program.surface).iter().map(|field| format!("given.{field}")).collect();
    let mut all = Constants::default();
    let places: Vec<Vec<u32>> =
        constants.iter().map(|(_, own)| own.values().iter().map(|x| all.index(x)).collect()).collect();
    let (tape, setting) =
        (program.constants(&all), Setting { arithmetic: Arithmetic::Scalar, inputs: &inputs, names: &[] });
    let Body { statements, outputs } = Body::new(&tape, &setting, &mut Scope::default());
    let values = places.iter().map(|own| list("[", own.iter().map(|&i| &outputs[i as usize]), "]"));
    let value = literal_of("Self", constants.iter().map(|(name, _)| name).zip(values));

    let declared = constants.iter().map(|(name, own)| format!("{name}: [f64; {}],\n", own.values().len()));
    let head = "/// The surface's equations, with all that depends on the parameters alone worked out.\n\
                #[derive(Clone, Debug)]\npub struct Equations";
    let with = block(
        &format!("/// Operations: {}.\nfn with(given: Parameters) -> Self", tape.cost()),
        &(statements + &value),
    );
    let default = block("fn default() -> Self", "Self::with(Parameters::default())");
    [
        block(head, &declared.collect::<String>()),
        block("impl Equations", &with),
        block("impl Default for Equations", &default),
    ]
    .join("\n")
}

fn method(name: &str, kind: &str, part: &str) -> String {
    block(&format!("#[inline]\nfn {name}(&self) -> Part<'_, {kind}>"), part)
}

fn implementation(name: &str, items: &[String]) -> String {
    block(&format!("impl {name} for Equations"), &items.join("\n"))
}

/// The events' type, and the implementation of `Model`.
fn model(program: &Program, printer: &mut Printer) -> (String, String) {
    let (surface, mut scope) = (&program.surface, Scope::default());
    let (mut variants, mut arms) = (String::new(), String::new());
    for (i, (name, signal)) in surface.events.iter().enumerate() {
        let variant = scope.field(&camel_case(&clean(name)));
        variants += &format!("{}{variant},\n", doc(&format!("`{name}`.")));
        let part = printer.watch(Hot(&format!("event{i}")), &program.watch(std::slice::from_ref(signal)));
        arms += &block(&format!("Event::{variant} =>"), &part);
    }
    let checks = fields(surface).into_iter().zip(&surface.parameters).map(|(field, parameter)| {
        format!("require_finite({:?}, &[given.{field}])?;\n", format!("the parameter {}", parameter.name))
    });
    let items = [
        "type Parameters = Parameters;\ntype Event = Event;\n".into(),
        block(
            "fn new(given: Parameters) -> Result<Self, PathError>",
            &(checks.collect::<String>() + "Ok(Self::with(given))"),
        ),
        block("#[inline]\nfn event(&self, event: Event) -> Part<'_, Watch>", &block("match event", &arms)),
    ];
    let head = "/// The file's events, at whose zeros a path can be stopped.\n\
                #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]\npub enum Event";
    (block(head, &variants), implementation("Model", &items))
}

fn extent(program: &Program, printer: &mut Printer) -> String {
    let domain = program.domain().map_or("None".into(), |domain| {
        block("Some(", &printer.watch(Hot("domain"), domain)).replacen("( {", "({", 1).trim_end().to_owned()
            + ")"
    });
    let items = [
        block("fn enforces_domain(&self) -> bool", &program.surface.enforces_domain.to_string()),
        block("#[inline]\nfn domain(&self) -> Option<Part<'_, Watch>>", &domain),
        method(
            "periods",
            "Formula",
            &printer.formula(Cold("periods"), program.formula(FormulaName::Periods)),
        ),
    ];
    implementation("Extent", &items)
}

fn directions(program: &Program, rays: Rays, printer: &mut Printer) -> String {
    let closed_forms = program.formula(FormulaName::ClosedForms);
    let items = [
        method("geodesic", "Flow", &printer.flow(Hot("geodesic"), program.flow(FlowName::Geodesic))),
        method("jacobi", "Flow", &printer.flow(Hot("jacobi"), program.flow(FlowName::Jacobi))),
        method("closed_forms", "Formula", &printer.formula(Hot("closed_forms"), closed_forms)),
    ];
    let sizes = format!(
        "RUNTIME::coefficients::ClosedForms<{}, {}>",
        closed_forms.tables.inputs, closed_forms.tables.outputs
    );
    let mut all = vec![implementation("Directions", &items), implementation(&sizes, &[])];
    if rays == Rays::Tangent {
        let level = printer.formula(Hot("level"), program.formula(FormulaName::Level));
        all.push(implementation("Implicit", &[method("level", "Formula", &level)]));
    }
    all.join("\n")
}

fn velocities(program: &Program, printer: &mut Printer) -> String {
    let flows = [
        (Hot("motion"), FlowName::Motion),
        (Cold("transport"), FlowName::Transport),
        (Cold("variation"), FlowName::Variation),
    ];
    let formulas = [
        (Hot("lower"), FormulaName::Lower),
        (Hot("raise"), FormulaName::Raise),
        (Hot("metric"), FormulaName::Metric),
        (Hot("christoffel"), FormulaName::Christoffel),
    ];
    let mut items = Vec::new();
    for (part @ (Hot(name) | Cold(name)), flow) in flows {
        items.push(method(name, "Flow", &printer.flow(part, program.flow(flow))));
    }
    for (part @ (Hot(name) | Cold(name)), formula) in formulas {
        items.push(method(name, "Formula", &printer.formula(part, program.formula(formula))));
    }
    items.push(method("connection", "Watch", &printer.watch(Cold("connection"), program.connection())));
    implementation("Velocities", &items)
}
