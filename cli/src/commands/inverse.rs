//! `boaga inverse`: from two points to the geodesic between them.

use boaga::{Error, Line, Position};

use crate::failure::Outcome;
use crate::rows::Kind::{Azimuth, Latitude, Longitude, Metres};
use crate::rows::{Filter, Options, Precision};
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
  echo 10 20 -30 140 | boaga inverse --axes 3000 1500 1000
  echo 0 0 0.9 0.3 | boaga inverse --surface hyperbolic_disk")]
pub struct Arguments {
    #[command(flatten)]
    shape: ShapeArguments,

    /// With --surface, add a column that is 1 if the line passes a conjugate point
    #[arg(long, requires = "surface", conflicts_with_all = GEOGRAPHIC)]
    conjugate: bool,

    #[command(flatten)]
    rows: Options,

    #[command(flatten)]
    precision: Precision,
}

pub fn run(arguments: Arguments) -> Outcome {
    match arguments.shape.shape(&arguments.rows)? {
        Shape::Spheroid(spheroid) => {
            arguments.geographic(|starts, ends, lines| spheroid.inverse_batch(starts, ends, lines))
        }
        Shape::Triaxial(body) => {
            arguments.geographic(|starts, ends, lines| body.inverse_batch(starts, ends, lines))
        }
        Shape::Surface(rows) => rows.inverse(arguments.conjugate),
    }
}

impl Arguments {
    fn geographic(
        &self,
        solve: impl Fn(&[Position], &[Position], &mut Vec<Result<Line, Error>>) + Sync,
    ) -> Outcome {
        let input = [
            Latitude.named("lat1"),
            Longitude.named("lon1"),
            Latitude.named("lat2"),
            Longitude.named("lon2"),
        ];
        let output = [Azimuth.named("azi1"), Azimuth.named("azi2"), Metres.named("s12")];
        Filter::new(&self.rows, input).precision(self.precision).batches(output, |rows| {
            let pair = |row: &[f64; 4]| (Position::new(row[0], row[1]), Position::new(row[2], row[3]));
            let (starts, ends): (Vec<_>, Vec<_>) = rows.iter().map(pair).unzip();
            let mut lines = Vec::new();
            solve(&starts, &ends, &mut lines);
            let row = |line: Line| [line.start_azimuth, line.end_azimuth, line.distance];
            lines.into_iter().map(|line| line.map(row)).collect()
        })
    }
}
