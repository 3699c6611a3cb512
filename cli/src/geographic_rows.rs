//! `direct` and `inverse` on a spheroid or a triaxial ellipsoid, whose rows are in degrees and metres.

use boaga::{Destination, Error, Line, Measures, Position, Rhumb, Spheroid, Triaxial};

use crate::failure::Outcome;
use crate::line_argument::LineArguments;
use crate::rows::Kind::{Angle, Azimuth, Latitude, Longitude, Metres, Scale};
use crate::rows::{Column, Filter, Options, Precision, WideFilter};

/// What the lines run on. The three types have the same calls.
pub enum Body {
    Spheroid(Spheroid),
    Rhumb(Rhumb),
    Triaxial(Box<Triaxial>),
}

impl Body {
    pub fn spheroid(spheroid: Spheroid, line: &LineArguments) -> Self {
        if line.rhumb { Self::Rhumb(spheroid.rhumb()) } else { Self::Spheroid(spheroid) }
    }
}

/// Calls the method of this name on whichever type the body has.
macro_rules! call {
    ($body:expr, $method:ident($($argument:expr),*)) => {
        match $body {
            Body::Spheroid(body) => body.$method($($argument),*),
            Body::Rhumb(body) => body.$method($($argument),*),
            Body::Triaxial(body) => body.$method($($argument),*),
        }
    };
}

/// A body, where its rows come from, and what is written of each line.
pub struct Rows<'a> {
    pub body: Body,
    pub line: &'a LineArguments,
    pub options: &'a Options,
    pub precision: Precision,
}

type Row = [f64; 4];
type Results<T> = Vec<Result<T, Error>>;

/// The two positions that a row of `inverse` holds.
pub fn pair_columns() -> [Column; 4] {
    [Latitude.named("lat1"), Longitude.named("lon1"), Latitude.named("lat2"), Longitude.named("lon2")]
}

/// The start, the azimuth and the length that a row of `direct` holds.
pub fn departure_columns() -> [Column; 4] {
    [Latitude.named("lat1"), Longitude.named("lon1"), Azimuth.named("azi1"), Metres.named("s12")]
}

impl Rows<'_> {
    pub fn direct(&self) -> Outcome {
        if let Some(count) = self.line.points {
            return self.points(departure_columns(), count as usize, &|row, count| {
                call!(&self.body, direct_points(Position::new(row[0], row[1]), row[2], row[3], count))
            });
        }
        let filter = Filter::new(self.options, departure_columns()).precision(self.precision);
        if let (Body::Spheroid(spheroid), true) = (&self.body, self.line.full) {
            return filter.batches(self.full_columns(), |rows| self.full_direct(spheroid, rows));
        }
        filter.batches([Latitude.named("lat2"), Longitude.named("lon2"), Azimuth.named("azi2")], |rows| {
            let ((starts, azimuths, distances), mut ends) = (departures(rows), Vec::new());
            call!(&self.body, direct_batch(&starts, &azimuths, &distances, &mut ends));
            ends.into_iter().map(|end| end.map(|end| self.end(end))).collect()
        })
    }

    pub fn inverse(&self) -> Outcome {
        if let Some(count) = self.line.points {
            return self.points(pair_columns(), count as usize, &|row, count| {
                call!(
                    &self.body,
                    inverse_points(Position::new(row[0], row[1]), Position::new(row[2], row[3]), count)
                )
            });
        }
        let filter = Filter::new(self.options, pair_columns()).precision(self.precision);
        if let (Body::Spheroid(spheroid), true) = (&self.body, self.line.full) {
            return filter.batches(self.full_columns(), |rows| self.full_inverse(spheroid, rows));
        }
        filter.batches([Azimuth.named("azi1"), Azimuth.named("azi2"), Metres.named("s12")], |rows| {
            let ((starts, ends), mut lines) = (pairs(rows), Vec::new());
            call!(&self.body, inverse_batch(&starts, &ends, &mut lines));
            let row = |line: Line| [line.start_azimuth, self.end_azimuth(line.end_azimuth), line.distance];
            lines.into_iter().map(|line| line.map(row)).collect()
        })
    }

    fn points(&self, input: [Column; 4], count: usize, solve: PointSolver) -> Outcome {
        let output = [Latitude.named("lat"), Longitude.named("lon"), Azimuth.named("azi")];
        let numbers =
            |points: Vec<Destination>| Vec::from_iter(points.into_iter().flat_map(|point| self.end(point)));
        WideFilter::new(self.options, input).precision(self.precision).in_batches(
            &output,
            count,
            &|rows, replies| {
                replies.extend(rows.rows().map(|row| solve(row, count).map(numbers)));
            },
        )
    }

    /// Each has the decimals that GeodSolve gives it.
    fn full_columns(&self) -> [Column; 12] {
        let [lat1, lon1, lat2, lon2] = pair_columns();
        let [azi1, azi2] = ["azi1", "azi2"].map(|name| Azimuth.named(name));
        let [forward, backward] = ["M12", "M21"].map(|name| Scale.named(name).with_extra_decimals(7));
        let [length, reduced] = ["s12", "m12"].map(|name| Metres.named(name));
        let area = Metres.named("S12").with_extra_decimals(-7);
        [lat1, lon1, azi1, lat2, lon2, azi2, length, Angle.named("a12"), reduced, forward, backward, area]
    }

    fn full_direct(&self, spheroid: &Spheroid, rows: &[Row]) -> Results<[f64; 12]> {
        let ((starts, azimuths, distances), mut ends, mut measures) =
            (departures(rows), Vec::new(), Vec::new());
        spheroid.direct_batch(&starts, &azimuths, &distances, &mut ends);
        spheroid.direct_measures_batch(&starts, &azimuths, &distances, &mut measures);
        (0..rows.len()).map(|i| Ok(full(rows[i], self.end(ends[i]?), measures[i]?))).collect()
    }

    fn full_inverse(&self, spheroid: &Spheroid, rows: &[Row]) -> Results<[f64; 12]> {
        let ((starts, ends), mut lines, mut measures) = (pairs(rows), Vec::new(), Vec::new());
        spheroid.inverse_batch(&starts, &ends, &mut lines);
        spheroid.measures_batch(&starts, &ends, &mut measures);
        let row = |i: usize| {
            let ([lat1, lon1, lat2, lon2], line) = (rows[i], lines[i]?);
            let end = [lat2, lon2, self.end_azimuth(line.end_azimuth)];
            Ok(full([lat1, lon1, line.start_azimuth, line.distance], end, measures[i]?))
        };
        (0..rows.len()).map(row).collect()
    }

    fn end(&self, end: Destination) -> [f64; 3] {
        [end.position.latitude, end.position.longitude, self.end_azimuth(end.azimuth)]
    }

    fn end_azimuth(&self, forward: f64) -> f64 {
        if self.line.back { forward - 180f64.copysign(forward) } else { forward }
    }
}

/// Gives so many points of the line of a row.
type PointSolver<'a> = &'a (dyn Fn(&[f64], usize) -> Result<Vec<Destination>, Error> + Sync);

fn departures(rows: &[Row]) -> (Vec<Position>, Vec<f64>, Vec<f64>) {
    rows.iter().map(|row| (Position::new(row[0], row[1]), row[2], row[3])).collect()
}

fn pairs(rows: &[Row]) -> (Vec<Position>, Vec<Position>) {
    rows.iter().map(|row| (Position::new(row[0], row[1]), Position::new(row[2], row[3]))).unzip()
}

fn full([lat1, lon1, azi1, s12]: Row, [lat2, lon2, azi2]: [f64; 3], measures: Measures) -> [f64; 12] {
    let Measures { arc, reduced_length, forward_scale, backward_scale, area, .. } = measures;
    [lat1, lon1, azi1, lat2, lon2, azi2, s12, arc, reduced_length, forward_scale, backward_scale, area]
}
