//! The shortest line between two points, or all the lines up to a length.

use boaga_codegen::Events;

use super::numbers::{finite, label};
use super::stage::{self, Drawing, Stage};
use super::start::{self, cause};
use super::trace::{BUDGET, trace};
use super::{aim, colour};
use crate::failure::Failure;
use crate::search_argument::resolution;

#[derive(clap::Args)]
#[command(mut_args(aim::hidden), mut_arg("length", |length| {
    length.alias("all").help("Draw every geodesic up to this length [default: the shortest alone]")
}))]
pub struct Arguments {
    #[command(flatten)]
    pub start: start::Arguments,

    /// The end's coordinates
    #[arg(long, value_name = "X1,X2", value_delimiter = ',', allow_hyphen_values = true, value_parser = finite)]
    #[arg(action = clap::ArgAction::Set, required = true)]
    to: Vec<f64>,

    /// Search with rays N times as dense, up to 64
    #[arg(long, value_name = "N", default_value_t = 1, allow_negative_numbers = true, value_parser = resolution())]
    resolution: u32,

    #[command(flatten)]
    stage: stage::Arguments,
}

pub fn draw(arguments: &Arguments) -> Result<String, Failure> {
    let start = arguments.start.start()?;
    start::require_point("--to", &arguments.to, &start.surface)?;
    let (stage, events) = (Stage::new(&start, &arguments.stage)?, &Events::default());
    let (kernel, ends) = (
        start.kernel.clone().with_resolution(arguments.resolution),
        [start.point.clone(), arguments.to.clone()],
    );
    let found = match arguments.start.length {
        Some(length) => kernel.all_lines(&ends.concat(), length),
        None => kernel.shortest(&ends.concat()).map(|line| vec![line]),
    };
    let found = found.map_err(|error| Failure::new(cause(&error)))?;
    let (Some(shortest), Some(longest)) = (found.first(), found.last()) else {
        return Err(Failure::new("no geodesic is so short: give a larger --length, or none"));
    };
    if longest.distance == 0.0 {
        return Err(Failure::new("the points coincide: give a --length to draw the loops from there"));
    }

    // The shortest is drawn last, so that it lies on top.
    let (mut lines, budget) = (Vec::new(), &mut { BUDGET });
    for (i, line) in found.iter().enumerate().rev().filter(|(_, line)| line.distance > 0.0) {
        let row = [&line.start[..], &[line.distance]].concat();
        let points = trace(&start, (&row, events), |point| stage.place(point), budget)?;
        lines.push((points, colour::line(0.7 * (1.0 - i as f64 / found.len() as f64))));
    }
    let [least, most] = [shortest, longest].map(|line| label(line.distance, 6));
    let count = match found.len() {
        1 => format!("The shortest geodesic, of length {least},"),
        count => format!("{count} geodesics of lengths {least} to {most}"),
    };
    let (title, caption) = (
        format!("Lines on {}", start.name()),
        format!("{count} from {} to {}", start.place(), start.describe(&arguments.to)),
    );
    stage.draw(Drawing { title, caption, lines, dots: ends.into(), events })
}
