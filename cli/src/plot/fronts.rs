//! The wavefronts from one point: where its geodesics of one length end.

use boaga_codegen::Events;

use super::numbers::label;
use super::stage::{self, Drawing, Stage};
use super::start::{self, cause};
use super::trace::{BUDGET, too_long};
use super::{aim, colour};
use crate::failure::Failure;

/// At this resolution of the search a front is a smooth curve to the eye.
const RESOLUTION: u32 = 8;

#[derive(clap::Args)]
#[command(mut_args(aim::hidden))]
pub struct Arguments {
    #[command(flatten)]
    pub start: start::Arguments,

    /// The number of wavefronts, at equal steps up to the length
    #[arg(long, value_name = "N", default_value_t = 16, value_parser = clap::value_parser!(u16).range(1..=360))]
    count: u16,

    #[command(flatten)]
    stage: stage::Arguments,
}

pub fn draw(arguments: &Arguments) -> Result<String, Failure> {
    let start = arguments.start.start()?;
    let (stage, count) = (Stage::new(&start, &arguments.stage)?, f64::from(arguments.count));
    let lengths = Vec::from_iter((1..=arguments.count).map(|i| start.length * (f64::from(i) / count)));
    let fronts = start.kernel.clone().with_resolution(RESOLUTION).wavefronts(&start.point, &lengths);
    let mut lines = Vec::new();
    for (runs, length) in fronts.map_err(|error| Failure::new(cause(&error)))?.into_iter().zip(&lengths) {
        lines.extend(runs.into_iter().map(|run| (run, colour::line(length / start.length))));
    }
    if lines.is_empty() {
        return Err(Failure::new("every geodesic ends before the first wavefront: give a smaller --length"));
    } else if lines.iter().map(|(run, _)| run.len()).sum::<usize>() > 2 * BUDGET {
        return Err(too_long());
    }
    let (title, caption) = (
        format!("Wavefronts on {}", start.name()),
        format!("Every {} up to {} from {}", label(lengths[0], 4), label(start.length, 6), start.place()),
    );
    stage.draw(Drawing { title, caption, lines, dots: vec![start.point.clone()], events: &Events::default() })
}
