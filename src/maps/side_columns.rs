//! The reductions of sides, on columns of numbers.

use super::{Grid, GridDestination, GridPoint, Reduction};
use crate::{BadRow, batch};

/// These fill their outputs and report a bad row as [`Grid::forward_columns`] does.
impl Grid {
    /// [`Self::reduce`], from the eastings and northings of the starts and of the ends to the distance, the line
    /// scale, and the corrections at the start and at the end.
    pub fn reduce_columns(&self, inputs: [&[f64]; 4], outputs: [&mut [f64]; 4]) -> Result<(), BadRow> {
        let numbers =
            |side: Reduction| [side.distance, side.line_scale, side.start_correction, side.end_correction];
        let solve = |rows: &[[f64; 4]], results: &mut _| {
            self.reduce_batch(&points(rows, 0), &points(rows, 2), results);
        };
        batch::columns_by_batch(inputs, outputs, solve, numbers)
    }

    /// [`Self::direct`], from eastings, northings, azimuths and distances to eastings, northings and azimuths.
    pub fn direct_columns(&self, inputs: [&[f64]; 4], outputs: [&mut [f64]; 3]) -> Result<(), BadRow> {
        let numbers = |end: GridDestination| [end.point.easting, end.point.northing, end.azimuth];
        let solve = |rows: &[[f64; 4]], results: &mut _| {
            let [azimuths, distances] = [2, 3].map(|at| Vec::from_iter(rows.iter().map(|row| row[at])));
            self.direct_batch(&points(rows, 0), &azimuths, &distances, results);
        };
        batch::columns_by_batch(inputs, outputs, solve, numbers)
    }
}

/// The point of each row whose easting has this index.
fn points(rows: &[[f64; 4]], at: usize) -> Vec<GridPoint> {
    rows.iter().map(|row| GridPoint::new(row[at], row[at + 1])).collect()
}
