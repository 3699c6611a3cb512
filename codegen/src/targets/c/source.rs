//! The source file: the surface's own parts, and then the templates that run them.

use boaga_runtime::special::BERNOULLI;

use super::formula::literal;
use super::names::Names;
use super::part::{Printer, Slots};
use super::{STATUSES, calls};
use crate::program::{FlowName, FormulaName, Program, Rays};
use crate::targets::text::{block, list};

/// What every kernel has, each after what it uses.
const STEPPER: [&str; 7] = [
    include_str!("templates/series.c"),
    include_str!("templates/zero.c"),
    include_str!("templates/crease.c"),
    include_str!("templates/step.c"),
    include_str!("templates/watch.c"),
    include_str!("templates/path.c"),
    include_str!("templates/rays.c"),
];

/// The text, and about how many bytes of stack a call takes.
pub fn text(program: &Program, kinds: &[Rays], names: &Names) -> (String, usize) {
    let (mut printer, mut templates) = (Printer::new(program, names), Vec::from(STEPPER.map(String::from)));
    for &rays in kinds {
        templates.extend(parts(program, rays, &mut printer).iter().map(ToString::to_string));
        templates.push(calls(include_str!("templates/calls.c"), kinds, rays));
    }
    templates.push(messages());
    let watches = watches(program, &mut printer);

    let (Slots { constants, frame, terms, state }, events) = (printer.slots, names.events.len());
    let sizes = [
        ("DIMENSION", program.surface.coordinates.len()),
        ("ORDER", program.step_order),
        ("KNOWN_EVENTS", events),
        ("EVENT_SLOTS", events.max(1)),
        ("CONSTANT_SLOTS", constants),
        ("FRAME_SLOTS", frame),
        ("TERM_SLOTS", terms),
        ("STATE_SLOTS", state),
    ];
    let mut front =
        vec![format!("#include \"{}.h\"\n", names.stem), names.fill(include_str!("templates/prelude.c"))];
    if printer.items.iter().any(|item| item.contains("log_gamma(")) {
        let head =
            "/* The Bernoulli numbers B_2k/(2k)!, for k from 1. */\nstatic const double bernoulli[] = {";
        front.extend([
            list(head, BERNOULLI.map(literal), "};") + "\n",
            include_str!("templates/gamma.c").into(),
        ]);
    }
    front.extend([
        "/* ---- The equations of this surface ---- */\n".into(),
        list("enum {", sizes.map(|(name, size)| format!("{name} = {size}")), "};") + "\n",
        parameters(program, names),
    ]);
    let text =
        [&front[..], &printer.items, &[watches, names.fill(&templates.join("\n"))]].concat().join("\n");
    // A path and a watch have a series each, and the path a second frame.
    (text, size_of::<f64>() * (2 * (constants + terms) + 3 * frame))
}

/// Prints the parts that `rays` need, and gives the templates that use them.
fn parts(program: &Program, rays: Rays, printer: &mut Printer) -> Vec<&'static str> {
    if rays == Rays::Velocity {
        printer.flow("motion", program.flow(FlowName::Motion));
        printer.flow("transport", program.flow(FlowName::Transport));
        printer.formula("lower", program.formula(FormulaName::Lower));
        printer.formula("raise", program.formula(FormulaName::Raise));
        printer.formula("metric", program.formula(FormulaName::Metric));
        printer.formula("christoffel", program.formula(FormulaName::Christoffel));
        return vec![include_str!("templates/velocity.c")];
    }
    printer.flow("geodesic", program.flow(FlowName::Geodesic));
    printer.formula("closed_forms", program.formula(FormulaName::ClosedForms));
    let entry = if rays == Rays::Tangent {
        printer.formula("level", program.formula(FormulaName::Level));
        include_str!("templates/level.c")
    } else {
        include_str!("templates/chart.c")
    };
    vec![entry, include_str!("templates/coefficients.c")]
}

/// Prints the watches of the events and of the domain, and gives the pointers to them.
fn watches(program: &Program, printer: &mut Printer) -> String {
    let (mut events, mut domain) = (Vec::new(), "0");
    for (i, (_, signal)) in program.surface.events.iter().enumerate() {
        printer.watch(&format!("event{i}"), &program.watch(std::slice::from_ref(signal)));
        events.push(format!("&event{i}"));
    }
    if let Some(part) = program.domain().filter(|_| program.surface.enforces_domain) {
        printer.watch("domain", part);
        domain = "&domain";
    }
    events.resize(events.len().max(1), "0".into());
    let events = list("static const Watch *const event_watches[EVENT_SLOTS] = {", events, "};");
    format!("{events}\nstatic const Watch *const domain_watch = {domain};\n")
}

fn parameters(program: &Program, names: &Names) -> String {
    let mut defaults: Vec<String> = program.surface.parameters.iter().map(|p| literal(p.default)).collect();
    defaults.resize(defaults.len().max(1), "0".into());
    let checks: String =
        names.fields.iter().map(|field| format!("if (!isfinite(p->{field})) return 0;\n")).collect();
    let checks = if checks.is_empty() { "(void)p;\n".into() } else { checks };
    format!(
        "{}\n\n{}",
        list(&names.fill("const kernel_parameters kernel_defaults = {"), defaults, "};"),
        block("static int has_finite_values(const Parameters *p)", &(checks + "return 1;"))
    )
}

fn messages() -> String {
    let cases = STATUSES.map(|(name, text)| format!("case KERNEL_{name}: return {text:?};\n")).concat();
    let body = block("switch (status)", &cases) + "return \"no such status\";";
    block("const char *kernel_message(kernel_status status)", &body)
}
