//! `boaga direct`: from a start, a direction and a length to the end.

use boaga::{Destination, Error, Position};

use crate::failure::Outcome;
use crate::rows::Kind::{Azimuth, Latitude, Longitude, Metres};
use crate::rows::{Filter, Options, Precision};
use crate::shape_argument::{Shape, ShapeArguments};

/// Follow geodesics from a point, a direction and a length
///
/// Reads rows `lat1 lon1 azi1 s12` and writes `lat2 lon2 azi2`, in degrees and metres.
///
/// With --surface it reads `x1 x2 θ s` and writes `x1 x2 θ`, in the surface's units and radians. On
/// an implicit surface it reads `x y z vx vy vz s` and writes `x y z vx vy vz`.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  echo 45.4642 9.19 145 477000 | boaga direct
  echo 10 20 30 4000 | boaga direct --axes 3000 1500 1000
  echo 0.3 0 0.9 10 | boaga direct --surface torus --set R=5")]
pub struct Arguments {
    #[command(flatten)]
    shape: ShapeArguments,

    #[command(flatten)]
    rows: Options,

    #[command(flatten)]
    precision: Precision,
}

pub fn run(arguments: Arguments) -> Outcome {
    match arguments.shape.shape(&arguments.rows)? {
        Shape::Spheroid(spheroid) => arguments.geographic(|starts, azimuths, distances, ends| {
            spheroid.direct_batch(starts, azimuths, distances, ends);
        }),
        Shape::Triaxial(body) => arguments.geographic(|starts, azimuths, distances, ends| {
            body.direct_batch(starts, azimuths, distances, ends);
        }),
        Shape::Surface(rows) => rows.direct(),
    }
}

impl Arguments {
    fn geographic(
        &self,
        solve: impl Fn(&[Position], &[f64], &[f64], &mut Vec<Result<Destination, Error>>) + Sync,
    ) -> Outcome {
        let input =
            [Latitude.named("lat1"), Longitude.named("lon1"), Azimuth.named("azi1"), Metres.named("s12")];
        let output = [Latitude.named("lat2"), Longitude.named("lon2"), Azimuth.named("azi2")];
        Filter::new(&self.rows, input).precision(self.precision).batches(output, |rows| {
            let starts: Vec<_> = rows.iter().map(|row| Position::new(row[0], row[1])).collect();
            let (azimuths, distances): (Vec<_>, Vec<_>) = rows.iter().map(|row| (row[2], row[3])).unzip();
            let mut ends = Vec::new();
            solve(&starts, &azimuths, &distances, &mut ends);
            let row = |end: Destination| [end.position.latitude, end.position.longitude, end.azimuth];
            ends.into_iter().map(|end| end.map(row)).collect()
        })
    }
}
