//! `boaga reduce`: between straight sides on a grid and geodesics.

use boaga::maps::{ChordTriangle, Formulas, GridDestination, Reduction, Triangle};

use crate::crs::{self, Crs};
use crate::failure::Outcome;
use crate::rows::Kind::{Angle, ArcSeconds, Azimuth, Metres, Scale};
use crate::rows::{Column, Filter, Options, Precision};

/// Reduce sides and triangles on a map grid to the ellipsoid
///
/// Reads rows `e1 n1 e2 n2` and writes `s12 line_scale delta1 delta2`: the geodesic's length, the chord
/// over the geodesic, and at each end the geodesic's forward grid bearing minus the chord's, in arc seconds.
#[derive(clap::Args)]
#[command(after_help = "\
Coordinates are in the unit and the directions of the grid's axes. Lengths and areas are always in metres,
and azimuths run clockwise from true north.

Example:
  $ echo 1700000 5000000 1730000 5040000 | boaga reduce --crs EPSG:3003
  49991.538 1.000169265 21.30509 -22.31956")]
pub struct Arguments {
    #[arg(long, help = crs::HELP)]
    crs: Crs,

    /// Solve the direct problem: read `e1 n1 azi1 s12` and write `e2 n2 azi2`
    #[arg(long)]
    direct: bool,

    /// Read `e1 n1 e2 n2 e3 n3`; write three sides, three angles and the area of the triangle of the
    /// chords, then the same of the geodesic triangle, then its excess in arc seconds
    #[arg(long, conflicts_with = "direct")]
    triangle: bool,

    /// Use the first-order formulas of Boaga's papers instead of the exact ones
    #[arg(long)]
    first_order: bool,

    #[command(flatten)]
    rows: Options,

    #[command(flatten)]
    precision: Precision,
}

pub fn run(Arguments { mut crs, direct, triangle, first_order, rows, precision }: Arguments) -> Outcome {
    crs.grid = crs.grid.with_formulas(if first_order { Formulas::FirstOrder } else { Formulas::Exact });
    let command = Command { crs, rows, precision };
    match (direct, triangle) {
        (true, _) => command.direct(),
        (_, true) => command.triangles(),
        _ => command.sides(),
    }
}

struct Command {
    crs: Crs,
    rows: Options,
    precision: Precision,
}

impl Command {
    fn filter<const I: usize>(&self, input: [Column; I]) -> Filter<'_, I> {
        Filter::new(&self.rows, input).precision(self.precision).protecting(&self.crs.file)
    }

    fn sides(&self) -> Outcome {
        let [[e1, n1], [e2, n2]] = ["1", "2"].map(|end| self.crs.columns(end));
        let output = [
            Metres.named("s12"),
            Scale.named("line_scale"),
            ArcSeconds.named("delta1"),
            ArcSeconds.named("delta2"),
        ];
        self.filter([e1, n1, e2, n2]).batches(output, |rows| {
            let points =
                |&[e1, n1, e2, n2]: &[f64; 4]| (self.crs.axes.point([e1, n1]), self.crs.axes.point([e2, n2]));
            let ((starts, ends), mut results): ((Vec<_>, Vec<_>), _) =
                (rows.iter().map(points).unzip(), Vec::new());
            self.crs.grid.reduce_batch(&starts, &ends, &mut results);
            let row = |side: Reduction| {
                [side.distance, side.line_scale, side.start_correction, side.end_correction]
            };
            results.into_iter().map(|result| result.map(row)).collect()
        })
    }

    fn direct(&self) -> Outcome {
        let ([e1, n1], [e2, n2]) = (self.crs.columns("1"), self.crs.columns("2"));
        let filter = self.filter([e1, n1, Azimuth.named("azi1"), Metres.named("s12")]);
        filter.batches([e2, n2, Azimuth.named("azi2")], |rows| {
            let starts: Vec<_> = rows.iter().map(|row| self.crs.axes.point([row[0], row[1]])).collect();
            let (azimuths, distances): (Vec<_>, Vec<_>) = rows.iter().map(|row| (row[2], row[3])).unzip();
            let mut results = Vec::new();
            self.crs.grid.direct_batch(&starts, &azimuths, &distances, &mut results);
            let row = |end: GridDestination| {
                let [first, second] = self.crs.axes.values(end.point);
                [first, second, end.azimuth]
            };
            results.into_iter().map(|result| result.map(row)).collect()
        })
    }

    fn triangles(&self) -> Outcome {
        let [[e1, n1], [e2, n2], [e3, n3]] = ["1", "2", "3"].map(|vertex| self.crs.columns(vertex));
        let columns = |side: &str, prefix: &str| {
            let sides = ["23", "31", "12"].map(|ends| Metres.named(format!("{side}{ends}")));
            let angles = [1, 2, 3].map(|vertex| Angle.named(format!("{prefix}angle{vertex}")));
            [&sides[..], &angles, &[Metres.named(format!("{prefix}area"))]].concat()
        };
        let output =
            [columns("chord", "chord_"), columns("s", ""), vec![ArcSeconds.named("excess")]].concat();
        let row = |ChordTriangle { plane, geodesic, excess, .. }| {
            let values = |Triangle { sides, angles, area, .. }| sides.into_iter().chain(angles).chain([area]);
            let mut values = values(plane).chain(values(geodesic));
            std::array::from_fn(|_| values.next().unwrap_or(excess))
        };
        let filter = self.filter([e1, n1, e2, n2, e3, n3]);
        filter.batches::<15, _>(std::array::from_fn(|i| output[i].clone()), |rows| {
            let vertices = |row: &[f64; 6]| [0, 2, 4].map(|at| self.crs.axes.point([row[at], row[at + 1]]));
            rows.iter().map(|values| self.crs.grid.triangle(vertices(values)).map(row)).collect()
        })
    }
}
