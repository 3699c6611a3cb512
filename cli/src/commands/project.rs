//! `boaga project`: between latitude and longitude and a grid.

use std::sync::OnceLock;

use boaga::maps::{Axes, Grid, GridPoint, Hemisphere, MappedPoint, UtmZone};
use boaga::{Error, Position, Spheroid};

use crate::crs::{self, Crs};
use crate::failure::Outcome;
use crate::rows::Kind::{Angle, Latitude, Longitude, Scale, Zone};
use crate::rows::{self, Column, Filter, Options, Precision};

/// Convert latitudes and longitudes to a map grid, or back
///
/// Reads rows `lat lon` and writes `easting northing convergence scale`. Coordinates are in the unit
/// and the directions of the grid's axes. Convergence is the bearing of grid north, in degrees
/// clockwise from true north.
///
/// With `--crs utm` each row goes to its own UTM zone on WGS84, which is written last, as in `32n`.
/// The reverse then reads `easting northing zone`.
#[derive(clap::Args)]
#[command(after_help = "\
No datum is shifted: latitudes and longitudes are on the grid's own datum. Longitudes are in degrees
from Greenwich, whatever the grid's prime meridian.

Example:
  $ echo 45.4642 9.19 | boaga project --crs EPSG:3003
  1514854.188 5034631.186 0.13543460 0.999602713")]
pub struct Arguments {
    #[arg(long, help = format!("{}; or utm", crs::HELP), value_parser = target)]
    crs: Target,

    /// Read `easting northing` and write `lat lon convergence scale`
    #[arg(short, long)]
    reverse: bool,

    #[command(flatten)]
    rows: Options,

    #[command(flatten)]
    precision: Precision,
}

#[derive(Clone)]
enum Target {
    Grid(Box<Crs>),
    /// The UTM zone of each row.
    Utm,
}

fn target(text: &str) -> Result<Target, String> {
    Ok(if text.trim().eq_ignore_ascii_case("utm") {
        Target::Utm
    } else {
        Target::Grid(Box::new(text.parse()?))
    })
}

/// The two coordinates, the convergence and the scale.
type Answer = Result<[f64; 4], Error>;

pub fn run(Arguments { crs, reverse, rows, precision }: Arguments) -> Outcome {
    let geographic = [Latitude.named("lat"), Longitude.named("lon")];
    let plane = match &crs {
        Target::Grid(crs) => crs.columns(""),
        Target::Utm => crs::utm_columns(),
    };
    let (input, [first, second]) = if reverse { (plane, geographic) } else { (geographic, plane) };
    let output = [first, second, Angle.named("convergence"), Scale.named("scale")];
    let zones = Zones { grids: std::array::from_fn(|_| OnceLock::new()), reverse };
    match crs {
        Target::Grid(crs) => {
            let filter = Filter::new(&rows, input).precision(precision).protecting(&crs.file);
            filter.batches(output, |rows| convert(&crs.grid, &crs.axes, reverse, rows))
        }
        Target::Utm if reverse => {
            Filter::new(&rows, with_zone(input)).precision(precision).batches(output, |rows| {
                zones.convert(
                    rows.iter().map(|&[easting, northing, zone]| Ok((rows::zone(zone), [easting, northing]))),
                )
            })
        }
        Target::Utm => Filter::new(&rows, input).precision(precision).batches(with_zone(output), |rows| {
            let zone = |&[lat, lon]: &[f64; 2]| UtmZone::containing(Position::new(lat, lon));
            let answers = zones.convert(rows.iter().map(|row| Ok((zone(row)?, *row))));
            let row = |(answer, row): (Answer, _)| {
                let [easting, northing, convergence, scale] = answer?;
                Ok::<_, Error>([easting, northing, convergence, scale, rows::zone_value(zone(row)?)])
            };
            answers.into_iter().zip(rows).map(row).collect()
        }),
    }
}

/// The columns, and then that of the zone.
fn with_zone<const N: usize, const MORE: usize>(columns: [Column; N]) -> [Column; MORE] {
    std::array::from_fn(|at| columns.get(at).cloned().unwrap_or_else(|| Zone.named("zone")))
}

fn convert(grid: &Grid, axes: &Axes, reverse: bool, rows: &[[f64; 2]]) -> Vec<Answer> {
    let mut results = Vec::new();
    if reverse {
        let points: Vec<GridPoint> = rows.iter().map(|&row| axes.point(row)).collect();
        grid.reverse_with_factors_batch(&points, &mut results);
    } else {
        let positions: Vec<_> = rows.iter().map(|&[lat, lon]| Position::new(lat, lon)).collect();
        grid.forward_with_factors_batch(&positions, &mut results);
    }
    let row = |mapped: MappedPoint| {
        let Position { latitude, longitude } = mapped.position;
        let [first, second] = if reverse { [latitude, longitude] } else { axes.values(mapped.point) };
        Ok([first, second, mapped.convergence, printable_scale(grid, &mapped)?])
    };
    results.into_iter().map(|result| result.and_then(row)).collect()
}

/// The grids of both halves of the 60 zones. Each is made when a row first needs it.
struct Zones {
    grids: [OnceLock<Box<Result<Grid, Error>>>; 120],
    reverse: bool,
}

impl Zones {
    /// Converts the rows of each zone together, so that they fill the vectors.
    fn convert(&self, rows: impl Iterator<Item = Result<(UtmZone, [f64; 2]), Error>>) -> Vec<Answer> {
        let (mut answers, mut sorted) = (Vec::new(), Vec::new());
        for (at, row) in rows.enumerate() {
            sorted.extend(row.map(|(zone, values)| (zone, values, at)));
            answers.push(row.map(|_| [f64::NAN; 4]));
        }
        let index = |zone: UtmZone| {
            2 * usize::from(zone.number - 1) + usize::from(zone.hemisphere == Hemisphere::South)
        };
        sorted.sort_unstable_by_key(|&(zone, ..)| index(zone));
        for group in sorted.chunk_by(|one, other| one.0 == other.0) {
            let (zone, values) = (group[0].0, Vec::from_iter(group.iter().map(|row| row.1)));
            let grid = self.grids[index(zone)]
                .get_or_init(|| Grid::utm(Spheroid::WGS84, zone.number, zone.hemisphere).into());
            let converted = match &**grid {
                Ok(grid) => convert(grid, &Axes::default(), self.reverse, &values),
                Err(error) => vec![Err(*error); group.len()],
            };
            group.iter().zip(converted).for_each(|(&(.., at), answer)| answers[at] = answer);
        }
        answers
    }
}

/// A row cannot hold the infinite scale of a cone's apex, so it gets that of the last latitude before it.
fn printable_scale(grid: &Grid, mapped: &MappedPoint) -> Result<f64, Error> {
    if mapped.scale.is_finite() {
        return Ok(mapped.scale);
    }
    let latitude = 90.0_f64.next_down().copysign(mapped.position.latitude);
    Ok(grid.forward_with_factors(Position { latitude, ..mapped.position })?.scale)
}
