//! Geodesics on a spheroid as GeoJSON (RFC 7946), which wants a line cut at the antimeridian.

use boaga::{Geodesic, Position};
use serde_json::{Map, Value, json};

use super::numbers;
use super::vector::spaced;
use crate::failure::Outcome;
use crate::rows::Kind::{Azimuth, Latitude, Longitude, Metres};
use crate::rows::{Filter, Frame, Options, Precision, Row};
use crate::spheroid_argument::SpheroidArgument;

const FRAME: Frame =
    Frame { head: "{\"type\":\"FeatureCollection\",\"features\":[\n", between: ",\n", tail: "\n]}\n" };

/// GeoJSON joins points by lines that are straight in longitude, so near a pole they must be closer.
const WIDEST: f64 = 2.0;

/// A step is halved at most this often; one that passes over a pole never narrows.
const HALVINGS: u32 = 20;

const MOST_POINTS: f64 = 1e6;

#[derive(clap::Args)]
#[command(mut_arg("dms", |dms| dms.hide(true).value_parser(refuse_dms)))]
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

fn refuse_dms(is_given: &str) -> Result<bool, &'static str> {
    if is_given == "true" { Err("GeoJSON has its angles in decimal degrees") } else { Ok(false) }
}

type Fault = Box<dyn std::error::Error>;

pub fn run(arguments: &Arguments) -> Outcome {
    let spheroid = arguments.spheroid.spheroid()?;
    let spacing = arguments.spacing.unwrap_or(spheroid.semi_major_axis() / 64.0);
    let [third, fourth] = match arguments.direct {
        true => [Azimuth.named("azi1"), Metres.named("s12")],
        false => [Latitude.named("lat2"), Longitude.named("lon2")],
    };
    let filter =
        Filter::new(&arguments.rows, [Latitude.named("lat1"), Longitude.named("lon1"), third, fourth]);
    filter.document(FRAME, |row| -> Result<String, Fault> {
        let [latitude, longitude, mut azimuth, mut distance] = row.values;
        let start = Position::new(latitude, longitude);
        if !arguments.direct {
            let line = spheroid.inverse(start, Position::new(row.values[2], row.values[3]))?;
            (azimuth, distance) = (line.start_azimuth, line.distance);
        }
        let route = Route {
            geodesic: spheroid.geodesic(start, azimuth)?,
            decimals: arguments.precision.decimals.into(),
        };
        // Near a pole the points are closer than any spacing, so the turns count too.
        if distance.abs() / spacing.min(spheroid.semi_major_axis() / 64.0) > MOST_POINTS {
            return Err(
                "the line would have over a million points: shorten it, or give a greater --spacing".into()
            );
        }
        let steps = (distance.abs() / spacing.min(spheroid.semi_major_axis())).ceil().max(1.0);
        route.feature(row, distance, steps as usize)
    })
}

struct Route {
    geodesic: Geodesic,
    /// Of a metre; a degree has five more.
    decimals: usize,
}

/// A distance along the line, and the longitude and latitude there as they are written.
type Station = (f64, [f64; 2]);

impl Route {
    fn feature(&self, row: &Row<4>, distance: f64, steps: usize) -> Result<String, Fault> {
        let [azi1, azi2] = [self.geodesic.at(0.0)?, self.geodesic.at(distance)?]
            .map(|end| rounded(end.azimuth, self.decimals + 5));
        let own = [("s12", rounded(distance, self.decimals)), ("azi1", azi1), ("azi2", azi2)];
        let mut properties = Map::from_iter(own.map(|(name, value)| (name.into(), value.into())));
        for (mut name, text) in row.labels() {
            while properties.contains_key(&name) {
                name.push('_');
            }
            properties.insert(name, Value::from(text));
        }
        let geometry = match &self.parts(&self.stations(distance, steps)?)?[..] {
            [line] => json!({ "type": "LineString", "coordinates": line }),
            lines => json!({ "type": "MultiLineString", "coordinates": lines }),
        };
        Ok(json!({ "type": "Feature", "properties": properties, "geometry": geometry }).to_string())
    }

    fn station(&self, distance: f64) -> Result<Station, Fault> {
        let Position { latitude, longitude } = self.geodesic.at(distance)?.position;
        Ok((distance, [longitude, latitude].map(|angle| rounded(angle, self.decimals + 5))))
    }

    fn stations(&self, distance: f64, steps: usize) -> Result<Vec<Station>, Fault> {
        let mut stations = vec![self.station(0.0)?];
        for distance in spaced([0.0, distance], steps).skip(1) {
            let mut ahead = vec![(self.station(distance)?, HALVINGS)];
            while let Some((next, halvings)) = ahead.pop() {
                let last = stations[stations.len() - 1];
                let apart = (next.1[0] - last.1[0]).abs();
                if apart.min(360.0 - apart) <= WIDEST || halvings == 0 {
                    stations.push(next);
                } else {
                    ahead.extend(
                        [next, self.station((last.0 + next.0) / 2.0)?].map(|station| (station, halvings - 1)),
                    );
                }
            }
        }
        Ok(stations)
    }

    /// The line in parts that end on the antimeridian, each on its own side.
    fn parts(&self, stations: &[Station]) -> Result<Vec<Vec<[f64; 2]>>, Fault> {
        let (mut parts, mut part) = (Vec::new(), vec![stations[0].1]);
        for pair in stations.windows(2) {
            let (last, [longitude, latitude]) = (part[part.len() - 1], pair[1].1);
            let edge = 180f64.copysign(last[0]);
            if (longitude - last[0]).abs() <= 180.0 {
                part.push([longitude, latitude]);
            } else if longitude == -edge {
                part.push([edge, latitude]);
            } else {
                let crossing = if last[0] == edge { last[1] } else { self.crossing(pair[0], pair[1])? };
                part.extend((last[0] != edge).then_some([edge, crossing]));
                parts.push(std::mem::replace(&mut part, vec![[-edge, crossing], [longitude, latitude]]));
            }
        }
        parts.push(part);
        // A line that starts on the antimeridian may leave its first point behind.
        parts.retain(|part| part.len() > 1);
        Ok(parts)
    }

    /// The latitude at which the longitude changes its sign, by bisection.
    fn crossing(&self, before: Station, after: Station) -> Result<f64, Fault> {
        let mut ends = [before.0, after.0];
        for _ in 0..f64::MANTISSA_DIGITS {
            let middle = (ends[0] + ends[1]) / 2.0;
            let has_crossed = self.geodesic.at(middle)?.position.longitude * before.1[0] < 0.0;
            ends[usize::from(has_crossed)] = middle;
        }
        Ok(self.station(ends[0])?.1[1])
    }
}

fn rounded(value: f64, decimals: usize) -> f64 {
    format!("{value:.*}", decimals).parse().unwrap_or(value) + 0.0
}
