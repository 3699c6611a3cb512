//! From a program to C99: a header, and a source file that needs `math.h` alone.
//!
//! The formulas and the recurrences are printed. The control of the step is in `templates`, whose files
//! follow those of the runtime's `path`, for one path at a time.

mod formula;
mod header;
mod names;
mod part;
mod recurrences;
mod source;

use super::file::{File, MARK};
use crate::program::{Program, Rays};
use names::Names;

/// The header and the source of a kernel that has these kinds of ray.
pub fn files(program: &Program, kinds: &[Rays]) -> [File; 2] {
    let names = Names::of(&program.surface);
    let (source, stack) = source::text(program, kinds, &names);
    let file = |extension: &str, text: String| File {
        path: format!("{}.{extension}", names.stem),
        text: format!("/* {MARK} */\n\n{text}").replace("\r\n", "\n"),
    };
    [file("h", header::text(program, kinds, &names, stack)), file("c", source)]
}

/// A template of the calls that every kind of ray has. Those of the second kind have longer names.
fn calls(template: &str, kinds: &[Rays], rays: Rays) -> String {
    let space = if rays == Rays::Velocity { "by_velocity" } else { "by_direction" };
    let prefix = if rays == kinds[0] { "kernel_" } else { "kernel_velocity_" };
    template.replace("CALL_", prefix).replace("SPACE", space)
}

/// Each status, and what it means.
const STATUSES: [(&str, &str); 15] = [
    ("OK", "no error"),
    ("NOT_FINITE", "an input or a parameter is not finite"),
    ("OUTSIDE_CHART", "the metric is not finite, degenerate, or of the wrong signature at the given point"),
    ("OFF_SURFACE", "the given point is off the surface"),
    ("NO_DIRECTION", "the direction has no part in the tangent plane"),
    ("SINGULAR", "the chart ends: the path reaches a singular point, an overflow or the edge of the chart"),
    ("TOO_LONG", "the path is too long: it needs over a million steps"),
    ("METRIC_JUMPS", "the metric jumps: the path cannot go on"),
    ("OUTSIDE_DOMAIN", "the given point is outside the domain"),
    ("LEFT_DOMAIN", "the path leaves the domain"),
    ("UNDEFINED_EVENT", "an event has no value on the path"),
    ("UNKNOWN_EVENT", "the file has no such event"),
    ("NO_SUCH_NORM", "no velocity with these other components has that norm"),
    ("NO_SUCH_ORDER", "the order of a step must be from 1 to the kernel's own"),
    ("TERMS_OVERFLOW", "the step is so long that its terms overflow"),
];
