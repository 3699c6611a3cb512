//! `boaga inverse`: from two points to the geodesic between them.

use crate::failure::Outcome;
use crate::geographic_rows::{Body, Rows};
use crate::line_argument::LineArguments;
use crate::rows::{Options, Precision};
use crate::shape_argument::{GEOGRAPHIC, Shape, ShapeArguments};

/// Find the geodesic between two points
///
/// Reads rows `lat1 lon1 lat2 lon2` and writes `azi1 azi2 s12` of the shortest line, in degrees and
/// metres.
///
/// With --surface it reads `x1 x2 x1 x2` and writes `θ1 θ2 s`, in the surface's units and radians.
/// On an implicit surface it reads `x y z x y z` and writes both unit directions and `s`. Where
/// the curvature is positive, such a line need not be the shortest.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  echo 45.4642 9.19 41.9028 12.4964 | boaga inverse
  echo 45.4642 9.19 41.9028 12.4964 | boaga inverse --rhumb
  echo 10 20 -30 140 | boaga inverse --axes 3000 1500 1000
  echo 0 0 0.9 0.3 | boaga inverse --surface hyperbolic_disk")]
pub struct Arguments {
    #[command(flatten)]
    shape: ShapeArguments,

    #[command(flatten)]
    line: LineArguments,

    /// With --surface, add a column that is 1 if the line passes a conjugate point
    #[arg(long, requires = "surface", conflicts_with_all = GEOGRAPHIC)]
    conjugate: bool,

    #[command(flatten)]
    rows: Options,

    #[command(flatten)]
    precision: Precision,
}

pub fn run(arguments: Arguments) -> Outcome {
    let body = match arguments.shape.shape(&arguments.rows)? {
        Shape::Spheroid(spheroid) => Body::spheroid(spheroid, &arguments.line),
        Shape::Triaxial(body) => Body::Triaxial(body.into()),
        Shape::Surface(rows) => return rows.inverse(arguments.conjugate, arguments.line.points),
    };
    Rows { body, line: &arguments.line, options: &arguments.rows, precision: arguments.precision }.inverse()
}
