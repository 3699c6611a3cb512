//! Between the spheroid and the grid, a point or a batch at a time.

use super::solvers::{ALL, FORWARD, REVERSE};
use super::{Grid, GridPoint, MappedPoint};
use crate::batch::{Columns, List};
use crate::{BadRow, Error, Position};

/// Every call has a batch form, which replaces the contents of `results` and gives each row the bits
/// of the single call.
impl Grid {
    /// The easting and northing of a position.
    ///
    /// # Errors
    /// If the position is not valid, or the projection cannot reach it.
    pub fn forward(&self, position: Position) -> Result<GridPoint, Error> {
        self.convert::<FORWARD, 2>(position_row(&position)).map(point)
    }

    /// [`Self::forward`] for many positions.
    pub fn forward_batch(&self, positions: &[Position], results: &mut Vec<Result<GridPoint, Error>>) {
        self.convert_list::<FORWARD, 2, _>(positions.iter().map(position_row), results, point);
    }

    /// [`Self::forward`], with the convergence and the scale.
    pub fn forward_with_factors(&self, position: Position) -> Result<MappedPoint, Error> {
        self.convert::<FORWARD, ALL>(position_row(&position)).map(from_forward)
    }

    /// [`Self::forward_with_factors`] for many positions.
    pub fn forward_with_factors_batch(
        &self,
        positions: &[Position],
        results: &mut Vec<Result<MappedPoint, Error>>,
    ) {
        self.convert_list::<FORWARD, ALL, _>(positions.iter().map(position_row), results, from_forward);
    }

    /// The latitude and longitude of a point.
    ///
    /// # Errors
    /// If the point is not finite, or is off the map.
    pub fn reverse(&self, point: GridPoint) -> Result<Position, Error> {
        self.convert::<REVERSE, 2>(point_row(&point)).map(position)
    }

    /// [`Self::reverse`] for many points.
    pub fn reverse_batch(&self, points: &[GridPoint], results: &mut Vec<Result<Position, Error>>) {
        self.convert_list::<REVERSE, 2, _>(points.iter().map(point_row), results, position);
    }

    /// [`Self::reverse`], with the convergence and the scale.
    pub fn reverse_with_factors(&self, point: GridPoint) -> Result<MappedPoint, Error> {
        self.convert::<REVERSE, ALL>(point_row(&point)).map(from_reverse)
    }

    /// [`Self::reverse_with_factors`] for many points.
    pub fn reverse_with_factors_batch(
        &self,
        points: &[GridPoint],
        results: &mut Vec<Result<MappedPoint, Error>>,
    ) {
        self.convert_list::<REVERSE, ALL, _>(points.iter().map(point_row), results, from_reverse);
    }
}

/// The calls on columns work in the manner of [`Spheroid::direct_columns`](crate::Spheroid::direct_columns).
/// Each fills the outputs, with NaN in a row that has no answer, and returns the first such row as its error.
impl Grid {
    /// [`Self::forward`], from latitudes and longitudes to eastings and northings.
    pub fn forward_columns(&self, inputs: [&[f64]; 2], outputs: [&mut [f64]; 2]) -> Result<(), BadRow> {
        self.convert_columns::<FORWARD, 2, 2>(inputs, outputs)
    }

    /// [`Self::forward_columns`], with the convergence and the scale as two more outputs.
    pub fn forward_with_factors_columns(
        &self,
        inputs: [&[f64]; 2],
        outputs: [&mut [f64]; 4],
    ) -> Result<(), BadRow> {
        self.convert_columns::<FORWARD, ALL, 4>(inputs, outputs)
    }

    /// [`Self::reverse`], from eastings and northings to latitudes and longitudes.
    pub fn reverse_columns(&self, inputs: [&[f64]; 2], outputs: [&mut [f64]; 2]) -> Result<(), BadRow> {
        self.convert_columns::<REVERSE, 2, 2>(inputs, outputs)
    }

    /// [`Self::reverse_columns`], with the convergence and the scale as two more outputs.
    pub fn reverse_with_factors_columns(
        &self,
        inputs: [&[f64]; 2],
        outputs: [&mut [f64]; 4],
    ) -> Result<(), BadRow> {
        self.convert_columns::<REVERSE, ALL, 4>(inputs, outputs)
    }
}

impl Grid {
    fn convert_list<const IS_FORWARD: bool, const O: usize, T>(
        &self,
        rows: impl ExactSizeIterator<Item = [f64; 2]>,
        results: &mut Vec<Result<T, Error>>,
        answer: impl Fn([f64; O]) -> T,
    ) {
        let lengths = [rows.len()];
        self.convert_table::<IS_FORWARD, O>(&mut List::new(rows, &lengths, results, answer));
    }

    fn convert_columns<const IS_FORWARD: bool, const O: usize, const N: usize>(
        &self,
        inputs: [&[f64]; 2],
        outputs: [&mut [f64]; N],
    ) -> Result<(), BadRow> {
        let mut table =
            Columns::new(inputs, outputs, |numbers: [f64; O]| std::array::from_fn(|i| numbers[i]));
        self.convert_table::<IS_FORWARD, O>(&mut table);
        table.finish()
    }
}

fn position([latitude, longitude]: [f64; 2]) -> Position {
    Position::new(latitude, longitude)
}

fn point([easting, northing]: [f64; 2]) -> GridPoint {
    GridPoint::new(easting, northing)
}

fn from_forward([x, y, convergence, scale, latitude, longitude]: [f64; ALL]) -> MappedPoint {
    from_reverse([latitude, longitude, convergence, scale, x, y])
}

fn from_reverse([latitude, longitude, convergence, scale, x, y]: [f64; ALL]) -> MappedPoint {
    MappedPoint { position: position([latitude, longitude]), point: point([x, y]), convergence, scale }
}

fn position_row(position: &Position) -> [f64; 2] {
    [position.latitude, position.longitude]
}

fn point_row(point: &GridPoint) -> [f64; 2] {
    [point.easting, point.northing]
}
