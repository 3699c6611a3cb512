//! Geodesics on a spheroid as GeoJSON (RFC 7946), which wants a line cut at the antimeridian.

use boaga::{Error, Geodesic, Position};
use serde_json::{Map, Value, json};

use super::numbers;
use crate::failure::Outcome;
use crate::geographic_rows::{departure_columns, pair_columns};
use crate::rows::{Filter, Frame, Options, Place, Precision};
use crate::spheroid_argument::SpheroidArgument;

const FRAME: Frame =
    Frame { head: "{\"type\":\"FeatureCollection\",\"features\":[\n", between: ",\n", tail: "\n]}\n" };

const GON_PER_DEGREE: f64 = 400.0 / 360.0;

#[derive(clap::Args)]
#[command(mut_args(refuse_sexagesimal))]
#[command(mut_arg("gon", |gon| gon.help("Read the angles in gon, and write the azimuths so; coordinates stay in degrees")))]
pub struct Arguments {
    /// Read rows `lat1 lon1 azi1 s12`
    #[arg(long)]
    direct: bool,

    /// The greatest distance between points [default: 1/64 of the radius, about 100 km]
    #[arg(long, value_name = "METRES", allow_hyphen_values = true, value_parser = numbers::positive)]
    spacing: Option<f64>,

    #[command(flatten)]
    spheroid: SpheroidArgument,

    #[command(flatten)]
    rows: Options,

    #[command(flatten)]
    precision: Precision,
}

fn refuse_sexagesimal(argument: clap::Arg) -> clap::Arg {
    let refuse = |is_given: &str| match is_given {
        "true" => Err("GeoJSON has its angles in decimal degrees"),
        _ => Ok(false),
    };
    if argument.get_id().as_str().starts_with("dms") {
        argument.hide(true).value_parser(refuse)
    } else {
        argument
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let spheroid = arguments.spheroid.spheroid()?;
    let spacing = arguments.spacing.unwrap_or(spheroid.semi_major_axis() / 64.0);
    let columns = if arguments.direct { departure_columns() } else { pair_columns() };
    Filter::new(&arguments.rows, columns).document(FRAME, |row| -> Result<String, Error> {
        let [latitude, longitude, mut azimuth, mut distance] = row.values;
        let start = Position::new(latitude, longitude);
        if !arguments.direct {
            let line = spheroid.inverse(start, Position::new(row.values[2], row.values[3]))?;
            (azimuth, distance) = (line.start_azimuth, line.distance);
        }
        let geodesic = spheroid.geodesic(start, azimuth)?;
        let geometry = arguments.geometry(&geodesic.cut_at_antimeridian(distance, spacing)?);
        let properties = arguments.properties(&geodesic, distance, row)?;
        Ok(json!({ "type": "Feature", "properties": properties, "geometry": geometry }).to_string())
    })
}

impl Arguments {
    fn properties(
        &self,
        geodesic: &Geodesic,
        distance: f64,
        place: &Place,
    ) -> Result<Map<String, Value>, Error> {
        let unit = if self.rows.gon { GON_PER_DEGREE } else { 1.0 };
        let [azi1, azi2] =
            [geodesic.at(0.0)?, geodesic.at(distance)?].map(|end| self.angle(end.azimuth * unit));
        let own =
            [("s12", rounded(distance, self.precision.decimals.into())), ("azi1", azi1), ("azi2", azi2)];
        let mut properties = Map::from_iter(own.map(|(name, value)| (name.into(), value.into())));
        for (mut name, text) in place.labels() {
            while properties.contains_key(&name) {
                name.push('_');
            }
            properties.insert(name, Value::from(text));
        }
        Ok(properties)
    }

    fn geometry(&self, parts: &[Vec<Position>]) -> Value {
        let point = |point: &Position| [point.longitude, point.latitude].map(|angle| self.angle(angle));
        let mut lines: Vec<Vec<_>> = parts.iter().map(|part| part.iter().map(point).collect()).collect();
        // Rounding may shrink a part beside the antimeridian to a point.
        let has_extent = |line: &Vec<[f64; 2]>| line.iter().any(|point| *point != line[0]);
        if lines.iter().any(has_extent) {
            lines.retain(has_extent);
        }
        match &lines[..] {
            [line] => json!({ "type": "LineString", "coordinates": line }),
            lines => json!({ "type": "MultiLineString", "coordinates": lines }),
        }
    }

    /// An angle has five more decimals than a metre.
    fn angle(&self, value: f64) -> f64 {
        rounded(value, usize::from(self.precision.decimals) + 5)
    }
}

fn rounded(value: f64, decimals: usize) -> f64 {
    format!("{value:.*}", decimals).parse().unwrap_or(value) + 0.0
}
