//! The header: the parameters, the statuses, the events and the calls.

use super::names::{Names, harmless};
use super::{STATUSES, calls};
use crate::program::{FormulaName, Program, Rays};
use crate::targets::text::indented;

const STOP: &str = "\
/* How far a path got, also one that failed, and the event that stopped it. */
typedef struct kernel_stop {
    double length;
    kernel_event event;
} kernel_stop;
";

/// `stack` is the bytes of stack that a call takes.
pub fn text(program: &Program, kinds: &[Rays], names: &Names, stack: usize) -> String {
    let (surface, guard) = (&program.surface, names.fill("BOAGA_KERNEL_H"));
    let introduction = format!(
        "/* The geodesics of \"{}\", in the coordinates {}.\n\n   \
         The calls allocate nothing and keep no state, so any number of threads may make them. Each takes\n   \
         about {} kB of stack. A result may be written over an argument, and is NaN after a failure. */\n",
        harmless(&surface.name),
        harmless(&surface.coordinates().join(", ")),
        stack / 1000 + 2
    );
    let statuses = STATUSES.map(|(name, text)| (format!("KERNEL_{name}"), text.to_owned()));
    let events = names.events.iter().cloned().zip(surface.events.iter().map(|(name, _)| harmless(name)));
    let events = [(names.fill("KERNEL_NO_EVENT = -1"), "none".into())].into_iter().chain(events);
    let mut items = vec![
        introduction,
        format!("#ifndef {guard}\n#define {guard}\n\n#ifdef __cplusplus\nextern \"C\" {{\n#endif\n"),
        names.fill(&format!("enum {{\n{}}};\n", members(sizes(program, kinds)))),
        parameters(program, names),
        names.fill(&format!("typedef enum kernel_status {{\n{}}} kernel_status;\n", members(statuses))),
        names.fill("/* What a status means. */\nconst char *kernel_message(kernel_status status);\n"),
        format!(
            "/* The file's events. */\ntypedef enum {0}_event {{\n{1}}} {0}_event;\n",
            names.stem,
            members(events)
        ),
        names.fill(STOP),
    ];
    for &rays in kinds {
        let (ray, own) = match rays {
            Rays::Angle => {
                ("the two coordinates and the angle theta", include_str!("templates/coefficients.h"))
            }
            Rays::Tangent => ("a point and a direction in space", include_str!("templates/coefficients.h")),
            Rays::Velocity => (
                "the coordinates and then a velocity; a length is the affine parameter",
                include_str!("templates/velocity.h"),
            ),
        };
        items.push(format!("/* ---- For these calls a ray is {ray}. ---- */\n"));
        items.extend(
            [&calls(include_str!("templates/calls.h"), kinds, rays), own].map(|text| names.fill(text)),
        );
    }
    items.push("#ifdef __cplusplus\n}\n#endif\n\n#endif\n".into());
    items.join("\n")
}

/// The members of an enumeration, each with a comment.
fn members(members: impl IntoIterator<Item = (String, String)>) -> String {
    indented(
        &members.into_iter().map(|(member, text)| format!("{member}, /* {text} */\n")).collect::<String>(),
    )
}

fn sizes(program: &Program, kinds: &[Rays]) -> Vec<(String, String)> {
    let n = program.surface.coordinates.len();
    let mut sizes = vec![
        ("DIMENSION", n, "the numbers in a point"),
        (
            "RAY_SIZE",
            if kinds[0] == Rays::Angle { n + 1 } else { 2 * n },
            "the numbers in a ray of kernel_direct",
        ),
        ("STEP_ORDER", program.step_order, "the order of the Taylor steps"),
    ];
    if kinds[0] != Rays::Velocity {
        let count = program.formula(FormulaName::ClosedForms).tables.outputs;
        sizes.extend([
            ("COEFFICIENT_ORDER", program.coefficient_order, "the highest derivative in kernel_coefficients"),
            ("COEFFICIENT_COUNT", count, "the numbers that it gives"),
        ]);
    }
    sizes.into_iter().map(|(name, size, text)| (format!("KERNEL_{name} = {size}"), text.into())).collect()
}

fn parameters(program: &Program, names: &Names) -> String {
    let fields = names.fields.iter().zip(&program.surface.parameters);
    let mut fields: String = fields
        .map(|(field, p)| {
            format!("double {field}; /* {}, by default {:?} */\n", harmless(&p.name), p.default)
        })
        .collect();
    if fields.is_empty() {
        fields = "char unused; /* The file has no parameter, and C no empty structure. */".into();
    }
    format!(
        "typedef struct {0}_parameters {{\n{1}}} {0}_parameters;\n\n\
         /* The values in the file. Copy them to change some. */\nextern const {0}_parameters {0}_defaults;\n",
        names.stem,
        indented(&fields)
    )
}
