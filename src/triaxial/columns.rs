//! The direct and inverse problems on columns of numbers.

use super::Triaxial;
use crate::{BadRow, Destination, Line, Position, batch};

impl Triaxial {
    /// [`Self::direct`] on columns, in the manner of [`Spheroid::direct_columns`](crate::Spheroid::direct_columns).
    ///
    /// # Errors
    /// The first row that has no answer.
    pub fn direct_columns(&self, inputs: [&[f64]; 4], outputs: [&mut [f64]; 3]) -> Result<(), BadRow> {
        let solve = |rows: &[[f64; 4]], results: &mut _| {
            let [azimuths, distances] = [2, 3].map(|i| Vec::from_iter(rows.iter().map(|row| row[i])));
            self.direct_batch(&positions(rows, 0), &azimuths, &distances, results);
        };
        batch::columns_by_batch(inputs, outputs, solve, Destination::numbers)
    }

    /// [`Self::inverse`] on columns, in the manner of [`Spheroid::inverse_columns`](crate::Spheroid::inverse_columns).
    ///
    /// # Errors
    /// The first row that has no answer.
    pub fn inverse_columns(&self, inputs: [&[f64]; 4], outputs: [&mut [f64]; 3]) -> Result<(), BadRow> {
        let solve = |rows: &[[f64; 4]], results: &mut _| {
            self.inverse_batch(&positions(rows, 0), &positions(rows, 2), results);
        };
        batch::columns_by_batch(inputs, outputs, solve, Line::numbers)
    }
}

fn positions(rows: &[[f64; 4]], first: usize) -> Vec<Position> {
    rows.iter().map(|row| Position::new(row[first], row[first + 1])).collect()
}
