//! `boaga project`: between latitude and longitude and a grid.

use boaga::maps::{Grid, MappedPoint};
use boaga::{Error, Position};

use crate::crs::{self, Crs};
use crate::failure::Outcome;
use crate::rows::Kind::{Angle, Latitude, Longitude, Scale};
use crate::rows::{Filter, Options, Precision};

/// Convert latitudes and longitudes to a map grid, or back
///
/// Reads rows `lat lon` and writes `easting northing convergence scale`. Coordinates are in the unit
/// and the directions of the grid's axes. Convergence is the bearing of grid north, in degrees
/// clockwise from true north.
#[derive(clap::Args)]
#[command(after_help = "\
No datum is shifted: latitudes and longitudes are on the grid's own datum. Longitudes are in degrees
from Greenwich, whatever the grid's prime meridian.

Example:
  $ echo 45.4642 9.19 | boaga project --crs EPSG:3003
  1514854.188 5034631.186 0.13543460 0.999602713")]
pub struct Arguments {
    #[arg(long, help = crs::HELP)]
    crs: Crs,

    /// Read `easting northing` and write `lat lon convergence scale`
    #[arg(short, long)]
    reverse: bool,

    #[command(flatten)]
    rows: Options,

    #[command(flatten)]
    precision: Precision,
}

pub fn run(Arguments { crs: Crs { grid, axes }, reverse, rows, precision }: Arguments) -> Outcome {
    let geographic = [Latitude.named("lat"), Longitude.named("lon")];
    let (input, [first, second]) =
        if reverse { (axes.input(""), geographic) } else { (geographic, axes.output("")) };
    let output = [first, second, Angle.named("convergence"), Scale.named("scale")];
    Filter::new(&rows, input).precision(precision).batches(output, |rows| {
        let mut results = Vec::new();
        if reverse {
            let points: Vec<_> = rows.iter().map(|&row| axes.point(row)).collect();
            grid.reverse_with_factors_batch(&points, &mut results);
        } else {
            let positions: Vec<_> = rows.iter().map(|&[lat, lon]| Position::new(lat, lon)).collect();
            grid.forward_with_factors_batch(&positions, &mut results);
        }
        let row = |mapped: MappedPoint| {
            let Position { latitude, longitude } = mapped.position;
            let [first, second] = if reverse { [latitude, longitude] } else { axes.values(mapped.point) };
            Ok([first, second, mapped.convergence, printable_scale(&grid, &mapped)?])
        };
        results.into_iter().map(|result| result.and_then(row)).collect()
    })
}

/// A row cannot hold the infinite scale of a cone's apex, so it gets that of the last latitude before it.
fn printable_scale(grid: &Grid, mapped: &MappedPoint) -> Result<f64, Error> {
    if mapped.scale.is_finite() {
        return Ok(mapped.scale);
    }
    let latitude = 90.0_f64.next_down().copysign(mapped.position.latitude);
    Ok(grid.forward_with_factors(Position { latitude, ..mapped.position })?.scale)
}
