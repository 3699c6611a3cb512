//! `boaga length`: the lengths of chains of points.

use crate::failure::Outcome;
use crate::sizes::{Size, SizeArguments};

/// Measure lines and tracks, from rows, GeoJSON or GPX
///
/// Reads rows `lat lon`, of which an empty one ends a line, and writes `count length` for each line, in
/// metres.
///
/// For GeoJSON or GPX it writes the same for each feature or track, and then its properties as JSON.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  boaga length --input-string '45 9;45 9.1;45.1 9.1'
  boaga length walk.gpx")]
pub struct Arguments {
    #[command(flatten)]
    shapes: SizeArguments,
}

pub fn run(arguments: Arguments) -> Outcome {
    arguments.shapes.measure(Size::Length)
}
