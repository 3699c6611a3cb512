//! `boaga inverse`: from two points to the geodesic between them.

use crate::failure::Outcome;
use crate::geographic_rows::{Body, Rows};
use crate::line_argument::LineArguments;
use crate::rows::{Options, Precision};
use crate::search_argument::SearchArguments;
use crate::shape_argument::{Shape, ShapeArguments};

/// Find the geodesic between two points
///
/// Reads rows `lat1 lon1 lat2 lon2` and writes `azi1 azi2 s12` of the shortest line, in degrees and
/// metres.
///
/// With --surface it reads `x1 x2 x1 x2` and writes `θ1 θ2 s`, in the surface's units and radians.
/// On an implicit surface it reads `x y z x y z` and writes both unit directions and `s`. That
/// search is quick and local: --shortest finds the shortest line, and --all every one.
///
/// With velocities it reads `x… y…` and writes `v1… v2… s` of the geodesic near the chord: the
/// velocities at its ends for a parameter from 0 to 1, and √|g(v, v)|.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  echo 45.4642 9.19 41.9028 12.4964 | boaga inverse
  echo 45.4642 9.19 41.9028 12.4964 | boaga inverse --rhumb
  echo 10 20 -30 140 | boaga inverse --axes 3000 1500 1000
  echo 0 0 0.9 0.3 | boaga inverse --surface hyperbolic_disk
  echo 0 0 1 3 | boaga inverse --surface torus --shortest
  echo 0 0 1 3 | boaga inverse --surface torus --all 12")]
pub struct Arguments {
    #[command(flatten)]
    shape: ShapeArguments,

    #[command(flatten)]
    line: LineArguments,

    #[command(flatten)]
    search: SearchArguments,

    #[command(flatten)]
    rows: Options,

    #[command(flatten)]
    precision: Precision,
}

pub fn run(arguments: Arguments) -> Outcome {
    let body = match arguments.shape.shape(&arguments.rows)? {
        Shape::Spheroid(spheroid) => Body::spheroid(spheroid, &arguments.line),
        Shape::Triaxial(body) => Body::Triaxial(body.into()),
        Shape::Surface(rows) => return rows.inverse(&arguments.search, arguments.line.points),
    };
    Rows { body, line: &arguments.line, options: &arguments.rows, precision: arguments.precision }.inverse()
}
