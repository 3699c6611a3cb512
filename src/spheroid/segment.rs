//! Searches along segments of geodesics: what the nearest point and the intersection share.
//!
//! The rows of a batch search in step, so that each round is one batch of direct problems and one of inverse
//! problems. No row's probes depend on another's, and so its answer has the bits of a single call.

use boaga_runtime::simd::plain;

use super::direct::Destination;
use super::inverse::Line;
use super::shape::Spheroid;
use crate::angle::Degrees;
use crate::batch::BLOCK;
use crate::{Error, Position};

/// A segment is cut into at most so many pieces, which only the most unequal axes ask for.
const MOST_PIECES: f64 = 512.0;

/// A smooth root takes under ten. A bracket that closes on a jump in place of a root may take them all.
const MOST_ROUNDS: usize = 100;

/// The shortest line between two points.
pub struct Segment {
    /// Each with the line's azimuth there.
    pub ends: [Destination; 2],
    pub length: f64,
}

/// Where a point lies for one who stands on a geodesic and looks along it.
#[derive(Clone, Copy)]
pub struct Sight {
    pub distance: f64,
    /// The distance times the cosine and the sine of the angle to the point.
    pub ahead: f64,
    pub aside: f64,
}

/// A point of the segment of a row, and the sight that the search has taken with it.
#[derive(Clone, Copy)]
pub struct Probe {
    pub row: usize,
    pub along: f64,
    pub position: Position,
    pub sight: Sight,
}

/// A search along one segment for each row.
pub struct Scan<'a> {
    pub spheroid: &'a Spheroid,
    pub segments: &'a [Segment],
    /// For a row and a point of its segment: where the sight is taken from, and what it aims at.
    pub aim: &'a dyn Fn(usize, Destination) -> (Destination, Position),
}

impl Spheroid {
    pub(super) fn segments(&self, ends: impl Iterator<Item = [Position; 2]>) -> Result<Vec<Segment>, Error> {
        let (starts, ends): (Vec<_>, Vec<_>) = ends.map(|[start, end]| (start, end)).unzip();
        let segment = |(i, line): (usize, Line)| {
            let ends = [(starts[i], line.start_azimuth), (ends[i], line.end_azimuth)];
            let ends = ends.map(|(position, azimuth)| Destination { position: position.wrapped(), azimuth });
            Segment { ends, length: line.distance }
        };
        Ok(self.lines(&starts, &ends)?.into_iter().enumerate().map(segment).collect())
    }

    /// The points at these distances along the segments with these indices. The far end is exact.
    pub(super) fn stations(
        &self,
        segments: &[Segment],
        places: &[(usize, f64)],
    ) -> Result<Vec<Destination>, Error> {
        let rows = places.iter().map(|&(row, along)| {
            let Destination { position, azimuth } = segments[row].ends[0];
            [position.latitude, position.longitude, azimuth, along]
        });
        let mut results = Vec::new();
        self.direct_rows(rows, &[places.len()], &mut results);
        let exact = |(result, &(row, along)): (_, &(usize, f64))| {
            if along == segments[row].length { Ok(segments[row].ends[1]) } else { result }
        };
        results.into_iter().zip(places).map(exact).collect()
    }

    pub(super) fn sights(&self, aims: &[(Destination, Position)]) -> Result<Vec<Sight>, Error> {
        let (starts, ends): (Vec<_>, Vec<_>) = aims.iter().map(|(from, to)| (from.position, *to)).unzip();
        let sight = |(Line { distance, start_azimuth, .. }, (from, _)): (Line, &(Destination, Position))| {
            let (sine, cosine) = plain(start_azimuth).degrees_from(plain(from.azimuth)).0.sin_cos_wrapped();
            Sight { distance, ahead: distance * cosine.get(), aside: distance * sine.get() }
        };
        Ok(self.lines(&starts, &ends)?.into_iter().zip(aims).map(sight).collect())
    }

    fn lines(&self, starts: &[Position], ends: &[Position]) -> Result<Vec<Line>, Error> {
        let mut lines = Vec::new();
        self.inverse_batch(starts, ends, &mut lines);
        lines.into_iter().collect()
    }
}

impl Scan<'_> {
    /// Probes from the start to the end of each row's segment, at equal steps of at most `spacing(row)`.
    pub fn sample(&self, spacing: impl Fn(usize) -> f64) -> Result<Vec<Probe>, Error> {
        let places = self.segments.iter().enumerate().flat_map(|(row, segment)| {
            let pieces = (segment.length / spacing(row)).ceil().clamp(1.0, MOST_PIECES);
            (0..=pieces as u32).map(move |i| (row, f64::from(i) / pieces * segment.length))
        });
        self.probe(&places.collect::<Vec<_>>())
    }

    fn probe(&self, places: &[(usize, f64)]) -> Result<Vec<Probe>, Error> {
        let stations = self.spheroid.stations(self.segments, places)?;
        let aims: Vec<_> = places.iter().zip(&stations).map(|(&(row, _), &at)| (self.aim)(row, at)).collect();
        let probe = |(i, sight): (usize, Sight)| {
            let (row, along) = places[i];
            Probe { row, along, position: stations[i].position, sight }
        };
        Ok(self.spheroid.sights(&aims)?.into_iter().enumerate().map(probe).collect())
    }

    /// The zero of `value` in each pair of neighbouring `samples` that `holds_root`, which must have values of
    /// opposite signs. The method is false position, as modified by Anderson and Björck.
    pub fn roots(
        &self,
        samples: &[Probe],
        holds_root: impl Fn(&Probe, &Probe) -> bool,
        value: fn(Sight) -> f64,
    ) -> Result<Vec<Probe>, Error> {
        let pairs =
            samples.windows(2).filter(|pair| pair[0].row == pair[1].row && holds_root(&pair[0], &pair[1]));
        // A bracket is its latest probe, and the place and the value of the other end.
        let (mut latest, mut others): (Vec<_>, Vec<_>) = pairs
            .map(|pair| {
                let better = usize::from(value(pair[1].sight).abs() < value(pair[0].sight).abs());
                (pair[better], (pair[1 - better].along, value(pair[1 - better].sight)))
            })
            .unzip();
        let (resolution, mut open) = (self.spheroid.resolution(), Vec::from_iter(0..latest.len()));
        for _ in 0..MOST_ROUNDS {
            let mut places = Vec::new();
            open.retain(|&i| {
                let (Probe { row, along, sight, .. }, (other_along, other_value)) = (latest[i], others[i]);
                let step = (other_along - along) * (value(sight) / (value(sight) - other_value));
                let is_open =
                    value(sight).abs() > resolution && step.abs() > resolution.max(along * f64::EPSILON);
                places.extend(is_open.then_some((row, along + step)));
                is_open
            });
            if open.is_empty() {
                break;
            }
            for (&i, probe) in open.iter().zip(self.probe(&places)?) {
                let ratio = value(probe.sight) / value(latest[i].sight);
                if ratio < 0.0 {
                    others[i] = (latest[i].along, value(latest[i].sight));
                } else {
                    others[i].1 *= if ratio < 1.0 { 1.0 - ratio } else { 0.5 };
                }
                latest[i] = probe;
            }
        }
        Ok(latest)
    }
}

/// Replaces the contents of `results` with those of `solve`, which fails as a whole if any of its rows is bad.
/// `total` counts the rows that some input lacks too.
pub fn solve_each<Row, T>(
    rows: &[Row],
    total: usize,
    solve: impl Fn(&[Row]) -> Result<Vec<T>, Error>,
    results: &mut Vec<Result<T, Error>>,
) {
    results.clear();
    let mut waiting: Vec<&[Row]> = rows.chunks(BLOCK).rev().collect();
    while let Some(rows) = waiting.pop() {
        match solve(rows) {
            Ok(answers) => results.extend(answers.into_iter().map(Ok)),
            Err(error) if rows.len() == 1 => results.push(Err(error)),
            // Halving finds the bad rows, so that they fail alone.
            Err(_) => waiting.extend([&rows[rows.len() / 2..], &rows[..rows.len() / 2]]),
        }
    }
    results.resize_with(total, || Err(Error::Unpaired));
}
