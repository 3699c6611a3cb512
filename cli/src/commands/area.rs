//! `boaga area`: the perimeters and areas of polygons.

use crate::failure::Outcome;
use crate::sizes::{Size, SizeArguments};

/// Measure polygons, from rows, GeoJSON or GPX
///
/// Reads rows `lat lon`, of which an empty one ends a ring, and writes `count perimeter area` for each
/// ring, in metres and square metres. The area is positive if the ring runs anticlockwise.
///
/// For GeoJSON or GPX it writes the same for each feature or track, and then its properties as JSON.
/// That area is never negative, and holes are taken from it.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  boaga area --input-string '45 9;45 9.1;45.1 9.1'
  boaga area parcels.geojson")]
pub struct Arguments {
    #[command(flatten)]
    shapes: SizeArguments,
}

pub fn run(arguments: Arguments) -> Outcome {
    arguments.shapes.measure(Size::Area)
}
