//! A geodesic as a map in longitude and latitude needs it: straight steps, cut at the antimeridian.

use std::mem;

use super::geodesic::Geodesic;
use crate::{Error, Position};

/// The most degrees of longitude in a step. Near a pole the points must be closer than elsewhere.
const WIDEST: f64 = 2.0;

/// A step is halved at most this often; one that passes over a pole never narrows.
const HALVINGS: u32 = 20;

/// Longitudes that differ by fewer degrees differ by rounding alone.
const ROUNDING: f64 = 1e-11;

const MOST_POINTS: f64 = 1e6;

/// A distance along the line, and the point there.
type Station = (f64, Position);

impl Geodesic {
    /// The stretch from the start to `distance` as chains of points, none of which crosses the antimeridian,
    /// as GeoJSON wants them (RFC 7946, section 3.1.9). A chain ends on the antimeridian with the longitude of
    /// its own side, and the next starts there with the other.
    ///
    /// Points are at most `spacing` apart, and at most 2° of longitude except over a pole.
    ///
    /// # Errors
    /// A distance that is not finite, a spacing that is not positive, or a line of over a million points.
    pub fn cut_at_antimeridian(&self, distance: f64, spacing: f64) -> Result<Vec<Vec<Position>>, Error> {
        Error::require_finite("distance", distance)?;
        Error::require(spacing > 0.0, "spacing", spacing, "positive")?;
        let radius = self.spheroid.a;
        // Whatever the spacing, the limit on longitude gives a point about every 1/64 of the radius.
        if distance.abs() / spacing.min(radius / 64.0) > MOST_POINTS {
            let cause = "the line would have over a million points: shorten it, or give a greater spacing";
            return Err(Error::NoSolution { cause });
        }
        let steps = (distance.abs() / spacing.min(radius)).ceil().max(1.0);
        self.parts(&self.stations(distance, steps)?)
    }

    fn station(&self, distance: f64) -> Result<Station, Error> {
        let Position { latitude, longitude } = self.at(distance)?.position;
        let is_on_edge = 180.0 - longitude.abs() < ROUNDING;
        Ok((
            distance,
            Position::new(latitude, if is_on_edge { 180f64.copysign(longitude) } else { longitude }),
        ))
    }

    fn stations(&self, distance: f64, steps: f64) -> Result<Vec<Station>, Error> {
        let mut stations = vec![self.station(0.0)?];
        for step in 1..=steps as u32 {
            let mut ahead = vec![(self.station(f64::from(step) / steps * distance)?, HALVINGS)];
            while let Some((next, halvings)) = ahead.pop() {
                let last = stations[stations.len() - 1];
                let apart = (next.1.longitude - last.1.longitude).abs();
                if apart.min(360.0 - apart) <= WIDEST + ROUNDING || halvings == 0 {
                    stations.push(next);
                } else {
                    let middle = self.station((last.0 + next.0) / 2.0)?;
                    ahead.extend([next, middle].map(|station| (station, halvings - 1)));
                }
            }
        }
        Ok(stations)
    }

    fn parts(&self, stations: &[Station]) -> Result<Vec<Vec<Position>>, Error> {
        let (mut parts, mut part) = (Vec::new(), vec![stations[0].1]);
        for pair in stations.windows(2) {
            let (last, next) = (part[part.len() - 1], pair[1].1);
            let edge = 180f64.copysign(last.longitude);
            if (next.longitude - last.longitude).abs() <= 180.0 + ROUNDING {
                part.push(next);
            } else if next.longitude == -edge {
                part.push(Position::new(next.latitude, edge));
            } else {
                let is_on_edge = last.longitude == edge;
                let latitude = if is_on_edge { last.latitude } else { self.crossing(pair[0], pair[1])? };
                part.extend((!is_on_edge).then_some(Position::new(latitude, edge)));
                parts.push(mem::replace(&mut part, vec![Position::new(latitude, -edge), next]));
            }
        }
        parts.push(part);
        // A line that starts on the antimeridian may leave its first point behind.
        parts.retain(|part| part.len() > 1);
        Ok(parts)
    }

    /// The latitude at which the longitude changes its sign, by bisection.
    fn crossing(&self, before: Station, after: Station) -> Result<f64, Error> {
        let mut ends = [before.0, after.0];
        for _ in 0..f64::MANTISSA_DIGITS {
            let middle = (ends[0] + ends[1]) / 2.0;
            let has_crossed = self.at(middle)?.position.longitude * before.1.longitude < 0.0;
            ends[usize::from(has_crossed)] = middle;
        }
        Ok(self.at(ends[0])?.position.latitude)
    }
}
