//! `boaga direct`: from a start, a direction and a length to the end.

use crate::failure::Outcome;
use crate::geographic_rows::{Body, Rows};
use crate::line_argument::LineArguments;
use crate::path_argument::PathArguments;
use crate::rows::{Options, Precision};
use crate::shape_argument::{Shape, ShapeArguments};

/// Follow geodesics from a point, a direction and a length
///
/// Reads rows `lat1 lon1 azi1 s12` and writes `lat2 lon2 azi2`, in degrees and metres.
///
/// With --surface it reads `x1 x2 θ s` and writes `x1 x2 θ`, in the surface's units and radians. On
/// an implicit surface it reads `x y z vx vy vz s` and writes `x y z vx vy vz`. With velocities it
/// reads `x… v… s` and writes `x… v…`, and s is the affine parameter.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  echo 45.4642 9.19 145 477000 | boaga direct
  echo 45.4642 9.19 145 477000 | boaga direct --points 5
  echo 10 20 30 4000 | boaga direct --axes 3000 1500 1000
  echo 0.3 0 0.9 10 | boaga direct --surface torus --set R=5
  echo 0.3 0 0.9 10 | boaga direct --surface torus --until u")]
pub struct Arguments {
    #[command(flatten)]
    shape: ShapeArguments,

    #[command(flatten)]
    line: LineArguments,

    #[command(flatten)]
    path: PathArguments,

    #[command(flatten)]
    rows: Options,

    #[command(flatten)]
    precision: Precision,
}

pub fn run(arguments: Arguments) -> Outcome {
    let body = match arguments.shape.shape(&arguments.rows)? {
        Shape::Spheroid(spheroid) => Body::spheroid(spheroid, &arguments.line),
        Shape::Triaxial(body) => Body::Triaxial(body.into()),
        Shape::Surface(rows) => return rows.direct(&arguments.path, arguments.line.points),
    };
    Rows { body, line: &arguments.line, options: &arguments.rows, precision: arguments.precision }.direct()
}
