//! `boaga evaluate`: what a surface has at a point, as numbers.

use std::path::Path;

use boaga_codegen::Interpreter;
use boaga_codegen::tensors::Tensors;

use crate::failure::Outcome;
use crate::rows::Options;
use crate::surface_argument::{self, Settings};
use crate::surface_rows::{Quantity, Rows};

/// The options of rows that concern geographic angles, of which a surface has none.
const ANGLES: [&str; 6] = ["gon", "angles", "dms", "dms_letters", "dms_colons", "longitude_first"];

/// Give the metric, the Christoffel symbols or the coefficients of the series at points
///
/// Reads rows `x…`, the coordinates of a point, and writes a row of the numbers of each part. If the
/// input has a header, so has the output, and that names each number.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  echo 0 10 1.2 0 | boaga evaluate --metric kerr --parts metric
  printf 'u v\\n0.3 0\\n' | boaga evaluate --surface torus --parts christoffel,coefficients")]
pub struct Arguments {
    #[arg(long, visible_alias = "metric", help = surface_argument::HELP, conflicts_with_all = ANGLES)]
    surface: String,

    /// What to write, separated by commas
    #[arg(long, value_enum, value_delimiter = ',', required = true)]
    parts: Vec<Quantity>,

    /// Coefficients of the velocity, not of θ; implied above two dimensions and by an indefinite metric
    #[arg(long)]
    velocity: bool,

    #[command(flatten)]
    settings: Settings,

    #[command(flatten)]
    rows: Options,
}

pub fn run(Arguments { surface: name, parts, velocity, settings, rows }: Arguments) -> Outcome {
    let surface = settings.load(&name)?;
    if parts.iter().any(|&part| part != Quantity::Coefficients) {
        // These need a chart, as velocities do. So an implicit surface is refused once, and not in each row.
        Interpreter::with_velocities(&surface)?;
    }
    Rows::new(&surface, velocity || Tensors::are_implied(&surface), Path::new(&name), &rows)?.evaluate(&parts)
}
