//! `boaga cardinal`: Trombetti's north and east lines.

use boaga::{Error, Position};

use crate::axes_argument::AxesArgument;
use crate::failure::{Failure, Outcome};
use crate::rows::Kind::{Latitude, Longitude, Metres};
use crate::rows::{Filter, Options, Precision};

/// Trace the north or the east line through a point of a triaxial ellipsoid
///
/// Reads rows `lat lon` and writes, for each, the points `lat lon x y z` of its line. A north line
/// always heads north, and runs from pole to pole. An east line crosses the north lines at right
/// angles, and runs from longitude -180 to 180.
#[derive(clap::Args)]
#[command(mut_arg("axes", |axes| axes.required(true)))]
#[command(after_help = "\
Example:
  echo 30 40 | boaga cardinal --axes 3000 2000 1000 --line east --points 5")]
pub struct Arguments {
    #[command(flatten)]
    axes: AxesArgument,

    /// Which line to trace
    #[arg(long, value_enum, default_value_t = Line::North)]
    line: Line,

    /// The number of points on a line, at equal steps of latitude or of longitude
    #[arg(long, value_name = "N", default_value_t = 37, allow_negative_numbers = true)]
    #[arg(value_parser = clap::value_parser!(u32).range(2..=1_000_000))]
    points: u32,

    #[command(flatten)]
    rows: Options,

    #[command(flatten)]
    precision: Precision,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Line {
    North,
    East,
}

pub fn run(Arguments { axes, line, points, rows, precision }: Arguments) -> Outcome {
    let body = axes.triaxial()?.ok_or_else(|| Failure::new("--axes is missing"))?;
    let [lat, lon] = [Latitude.named("lat"), Longitude.named("lon")];
    let [x, y, z] = ["x", "y", "z"].map(|name| Metres.named(name));
    let output = [Latitude.named("line_lat"), Longitude.named("line_lon"), x, y, z];
    Filter::new(&rows, [lat, lon]).precision(precision).many(output, |[lat, lon]| {
        let positions = match line {
            Line::North => body.north_line(Position::new(lat, lon), points as usize),
            Line::East => body.east_line(Position::new(lat, lon), points as usize),
        };
        let row = |position: Position| {
            let [x, y, z] = body.geographic_to_cartesian(position)?;
            Ok::<_, Error>([position.latitude, position.longitude, x, y, z])
        };
        positions?.into_iter().map(row).collect()
    })
}
