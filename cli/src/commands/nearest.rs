//! `boaga nearest`: the point of a segment that is nearest to a third point.

use boaga::{Nearest, Position};

use crate::failure::Outcome;
use crate::geographic_rows::pair_columns;
use crate::rows::Kind::{Latitude, Longitude, Metres};
use crate::rows::{Filter, Options, Precision};
use crate::spheroid_argument::SpheroidArgument;

/// Find the point of a segment that is nearest to a third point
///
/// Reads rows `lat1 lon1 lat2 lon2 lat lon`: the ends of a shortest line, and a point. Writes
/// `lat lon along distance`: the line's nearest point, which may be an end, and its distances in metres
/// from the line's start and from the given point.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  echo 45.4642 9.19 41.9028 12.4964 43.7696 11.2558 | boaga nearest")]
pub struct Arguments {
    #[command(flatten)]
    spheroid: SpheroidArgument,

    #[command(flatten)]
    rows: Options,

    #[command(flatten)]
    precision: Precision,
}

pub fn run(Arguments { spheroid, rows, precision }: Arguments) -> Outcome {
    let (spheroid, [lat1, lon1, lat2, lon2]) = (spheroid.spheroid()?, pair_columns());
    let input = [lat1, lon1, lat2, lon2, Latitude.named("lat"), Longitude.named("lon")];
    let output =
        [Latitude.named("lat"), Longitude.named("lon"), Metres.named("along"), Metres.named("distance")];
    Filter::new(&rows, input).precision(precision).batches(output, |rows| {
        let positions = rows.iter().map(|row| [0, 2, 4].map(|i| Position::new(row[i], row[i + 1])));
        let (segments, points): (Vec<_>, Vec<_>) =
            positions.map(|[start, end, point]| ([start, end], point)).unzip();
        let mut results = Vec::new();
        spheroid.nearest_batch(&segments, &points, &mut results);
        let row =
            |found: Nearest| [found.position.latitude, found.position.longitude, found.along, found.distance];
        results.into_iter().map(|result| result.map(row)).collect()
    })
}
