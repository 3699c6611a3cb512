//! A batch is its single calls: the same bits, alone in failure, and with no allocation.

use std::fmt::Debug;

use boaga::{Error, Position, Spheroid, Triaxial};
use fastrand::Rng;

use crate::support::{anywhere, awkward_azimuth, awkward_pair, nudge, spheroid};

#[derive(Default)]
struct Rows {
    starts: Vec<Position>,
    ends: Vec<Position>,
    azimuths: Vec<f64>,
    distances: Vec<f64>,
}

/// Every method and every kind of bad row, mixed at first and then in runs.
fn rows(flattening: f64, count: usize) -> Rows {
    let (random, mut rows) = (&mut Rng::with_seed(10), Rows::default());
    for i in 0..count {
        let kind = if i < count / 2 { random.usize(..4) } else { i / 40 % 3 };
        let (mut start, mut end) = awkward_pair(random, flattening);
        let (mut azimuth, mut distance) = (awkward_azimuth(random), 1e4 * nudge(random));
        match kind {
            0 => (end, distance) = (anywhere(random), 4e7 * random.f64()),
            1 => {
                (start, end) = (Position::new(random.f64(), 180.0), Position::new(1.0, 179.5 + random.f64()))
            }
            2 => {}
            _ => {
                let fields = [
                    &mut start.latitude,
                    &mut start.longitude,
                    &mut end.latitude,
                    &mut azimuth,
                    &mut distance,
                ];
                *fields[random.usize(..5)] = [f64::NAN, f64::INFINITY, -1e300, 400.0][random.usize(..4)];
            }
        }
        rows.starts.push(start);
        rows.ends.push(end);
        rows.azimuths.push(azimuth);
        rows.distances.push(distance);
    }
    rows
}

/// `Debug` tells apart all numbers whose bits differ, signed zeros included.
fn assert_same<T: Debug>(batch: &[T], rows: std::ops::Range<usize>, single: impl Fn(usize) -> T) {
    assert_eq!(batch.len(), rows.len());
    for (result, row) in batch.iter().zip(rows) {
        assert_eq!(format!("{result:?}"), format!("{:?}", single(row)), "row {row}");
    }
}

#[test]
fn a_row_has_the_same_bits_alone_and_anywhere_in_a_batch() {
    for (flattening, count) in [(1.0 / 298.257223563, 4000), (-1.0 / 150.0, 1000), (0.0, 400), (0.2, 400)] {
        let (spheroid, Rows { starts, ends, azimuths, distances }) =
            (spheroid(flattening), rows(flattening, count));
        let (mut destinations, mut lines, mut lengths) = (Vec::new(), Vec::new(), Vec::new());
        for part in [0..count, 1..129, 3..260, 7..8, 5..5] {
            let (from, to) = (&starts[part.clone()], &ends[part.clone()]);
            spheroid.direct_batch(from, &azimuths[part.clone()], &distances[part.clone()], &mut destinations);
            assert_same(&destinations, part.clone(), |i| {
                spheroid.direct(starts[i], azimuths[i], distances[i])
            });
            spheroid.inverse_batch(from, to, &mut lines);
            assert_same(&lines, part.clone(), |i| spheroid.inverse(starts[i], ends[i]));
            spheroid.distance_batch(from, to, &mut lengths);
            assert_same(&lengths, part.clone(), |i| spheroid.distance(starts[i], ends[i]));
            assert_same(&lengths, part, |i| spheroid.inverse(starts[i], ends[i]).map(|line| line.distance));
        }
        let geodesic = spheroid.geodesic(Position::new(10.0, 20.0), 30.0).unwrap();
        geodesic.at_batch(&distances, &mut destinations);
        assert_same(&destinations, 0..count, |i| {
            spheroid.direct(Position::new(10.0, 20.0), 30.0, distances[i])
        });
    }
}

#[test]
fn a_batch_allocates_nothing_if_its_result_has_room() {
    for spheroid in [Spheroid::WGS84, spheroid(0.2)] {
        let Rows { starts, ends, azimuths, distances } = rows(spheroid.flattening(), 300);
        let (mut destinations, mut lines) = (Vec::with_capacity(300), Vec::with_capacity(300));
        // The first call of a process reads the environment.
        spheroid.direct_batch(&starts, &azimuths, &distances, &mut destinations);
        let allocations = allocation_counter::measure(|| {
            spheroid.direct_batch(&starts, &azimuths, &distances, &mut destinations);
            spheroid.inverse_batch(&starts, &ends, &mut lines);
        });
        assert_eq!(allocations.count_total, 0);
    }
}

#[test]
fn a_row_that_one_slice_lacks_fails_alone() {
    let (points, mut destinations, mut lines) = ([Position::new(1.0, 2.0); 3], Vec::new(), Vec::new());
    Spheroid::WGS84.direct_batch(&points, &[0.0; 2], &[1.0; 3], &mut destinations);
    Spheroid::WGS84.inverse_batch(&points[..2], &points, &mut lines);
    assert!(matches!(destinations[..], [Ok(_), Ok(_), Err(Error::Unpaired)]));
    assert!(matches!(lines[..], [Ok(_), Ok(_), Err(Error::Unpaired)]));
}

impl Rows {
    /// The starts' latitudes and longitudes, the ends', the azimuths and the distances.
    fn columns(&self) -> [Vec<f64>; 6] {
        let [(lat1, lon1), (lat2, lon2)] =
            [&self.starts, &self.ends].map(|points| points.iter().map(|p| (p.latitude, p.longitude)).unzip());
        [lat1, lon1, lat2, lon2, self.azimuths.clone(), self.distances.clone()]
    }
}

/// `solve` must write what `single` gives for each row, or NaN, and name the first row that fails.
pub fn assert_columns<const N: usize>(
    count: usize,
    solve: impl Fn([&mut [f64]; N]) -> Result<(), boaga::BadRow>,
    single: impl Fn(usize) -> Result<[f64; N], Error>,
) {
    let mut outputs = [(); N].map(|()| vec![0.0; count]);
    let found = solve(outputs.each_mut().map(|column| &mut column[..])).err().map(|bad| (bad.row, bad.error));
    let expected = (0..count).find_map(|i| Some((i, single(i).err()?)));
    assert_eq!(format!("{found:?}"), format!("{expected:?}"));
    let rows: Vec<[f64; N]> = (0..count).map(|i| outputs.each_ref().map(|column| column[i])).collect();
    assert_same(&rows, 0..count, |i| single(i).unwrap_or([f64::NAN; N]));
}

fn end_row(end: boaga::Destination) -> [f64; 3] {
    [end.position.latitude, end.position.longitude, end.azimuth]
}

fn line_row(line: boaga::Line) -> [f64; 3] {
    [line.distance, line.start_azimuth, line.end_azimuth]
}

/// The direct and inverse columns of a body against its single calls.
macro_rules! assert_problems {
    ($body:expr, $rows:expr) => {{
        let (body, rows) = (&$body, &$rows);
        let ([lat1, lon1, lat2, lon2, azimuths, distances], count) = (rows.columns(), rows.starts.len());
        assert_columns(
            count,
            |outputs| body.direct_columns([&lat1, &lon1, &azimuths, &distances], outputs),
            |i| body.direct(rows.starts[i], azimuths[i], distances[i]).map(end_row),
        );
        assert_columns(
            count,
            |outputs| body.inverse_columns([&lat1, &lon1, &lat2, &lon2], outputs),
            |i| body.inverse(rows.starts[i], rows.ends[i]).map(line_row),
        );
    }};
}

#[test]
fn columns_have_the_bits_of_single_calls_and_name_the_first_bad_row() {
    for (spheroid, count) in [(Spheroid::WGS84, 300), (Spheroid::WGS84, 128), (spheroid(0.2), 130)] {
        let rows = rows(spheroid.flattening(), count);
        assert_problems!(spheroid, rows);
        assert_problems!(spheroid.rhumb(), rows);
        let [_, _, lat2, lon2, ..] = rows.columns();
        assert_columns(
            count,
            |[distances]| spheroid.distance_columns([&[10.0], &[20.0], &lat2, &lon2], distances),
            |i| spheroid.distance(Position::new(10.0, 20.0), rows.ends[i]).map(|distance| [distance]),
        );
    }
    let mut rows = rows(0.0, 6);
    (rows.distances, rows.starts[4].latitude) = (vec![1e6; 6], 91.0);
    assert_problems!(Triaxial::new(6.4e6, 6.3e6, 6.2e6).unwrap(), rows);
}

#[test]
fn a_row_that_one_column_lacks_is_nan() {
    let (mut distances, zero) = ([0.0; 3], &[0.0][..]);
    let bad = Spheroid::WGS84.distance_columns([zero, zero, zero, &[0.0; 2]], &mut distances).unwrap_err();
    assert_eq!(format!("{distances:?} {} {:?}", bad.row, bad.error), "[0.0, 0.0, NaN] 2 Unpaired");
    assert_eq!(
        Spheroid::WGS84.distance_columns([zero, zero, zero, &[0.0; 4]], &mut distances).unwrap_err().row,
        3
    );
    assert_eq!(Spheroid::WGS84.distance_columns([zero, zero, &[], &[]], &mut []), Ok(()));
}

#[test]
fn measures_and_rhumb_lines_have_the_same_bits_alone_and_in_a_batch() {
    for (spheroid, count) in [(Spheroid::WGS84, 300), (spheroid(0.2), 60)] {
        let (Rows { starts, ends, azimuths, distances }, rhumb) =
            (rows(spheroid.flattening(), count), spheroid.rhumb());
        let (mut measures, mut destinations, mut lines) = (Vec::new(), Vec::new(), Vec::new());
        spheroid.measures_batch(&starts, &ends, &mut measures);
        assert_same(&measures, 0..count, |i| spheroid.measures(starts[i], ends[i]));
        spheroid.direct_measures_batch(&starts, &azimuths, &distances, &mut measures);
        assert_same(&measures, 0..count, |i| spheroid.direct_measures(starts[i], azimuths[i], distances[i]));
        rhumb.direct_batch(&starts, &azimuths, &distances, &mut destinations);
        assert_same(&destinations, 0..count, |i| rhumb.direct(starts[i], azimuths[i], distances[i]));
        rhumb.inverse_batch(&starts, &ends, &mut lines);
        assert_same(&lines, 0..count, |i| rhumb.inverse(starts[i], ends[i]));
    }
}

#[test]
fn a_ring_has_the_same_bits_alone_and_among_others() {
    for spheroid in [Spheroid::WGS84, spheroid(0.2)] {
        let rows = rows(spheroid.flattening(), 400);
        let ([latitudes, longitudes, ..], vertices) = (rows.columns(), &rows.starts);
        let offsets: Vec<usize> =
            [0, 0, 1].into_iter().chain((3..210).step_by(5)).chain([390, 400]).collect();
        let (ring, count) = (|i: usize| &vertices[offsets[i]..offsets[i + 1]], offsets.len() - 1);
        let (mut polygons, mut lengths) = (Vec::new(), Vec::new());
        spheroid.polygon_batch(vertices, &offsets, &mut polygons);
        assert_same(&polygons, 0..count, |i| spheroid.polygon(ring(i)));
        assert!(polygons.iter().any(Result::is_err) && polygons[count - 2].is_ok());
        spheroid.polyline_length_batch(vertices, &offsets, &mut lengths);
        assert_same(&lengths, 0..count, |i| spheroid.polyline_length(ring(i)));
        assert_columns(
            count,
            |outputs| spheroid.polygon_columns([&latitudes, &longitudes], &offsets, outputs),
            |i| polygons[i].map(|polygon| [polygon.perimeter, polygon.area]),
        );
        assert_columns(
            count,
            |[output]| spheroid.polyline_length_columns([&latitudes, &longitudes], &offsets, output),
            |i| lengths[i].map(|length| [length]),
        );
    }
}

#[test]
fn offsets_out_of_order_or_of_range_fail_their_own_rings() {
    let mut lengths = Vec::new();
    Spheroid::WGS84.polyline_length_batch(&[Position::default(); 3], &[0, 2, 1, 3, 4], &mut lengths);
    let faults: Vec<_> = lengths
        .iter()
        .map(|length| length.err().map(|error| error.to_string()).unwrap_or_default())
        .collect();
    assert_eq!(
        faults,
        ["", "offset 1 is not at least the one before it", "", "offset 4 is not within the vertices"]
    );
    for room in [1, 3] {
        let bad = Spheroid::WGS84
            .polyline_length_columns([&[0.0; 3]; 2], &[0, 1, 3], &mut vec![0.0; room])
            .unwrap_err();
        assert_eq!((bad.row, bad.error), (room.min(2), Error::Unpaired));
    }
}
