//! Between the spheroid and the grid, a point or a batch at a time.

use std::marker::PhantomData;

use super::grid::Map;
use super::solvers::{Forward, Reverse};
use super::{Grid, GridPoint, MappedPoint};
use crate::{BadRow, Error, Position, batch};

/// Calls `$drive` with the solver `$Solver` of the grid's own projection, so that each is compiled apart.
macro_rules! solve {
    ($grid:expr, $drive:path, $Solver:ident<$Answer:ty>, $($argument:expr),*) => {
        match &$grid.map {
            Map::TransverseMercator(map) => $drive(&$Solver($grid, map, PhantomData::<$Answer>), $($argument),*),
            Map::Lambert(map) => $drive(&$Solver($grid, map, PhantomData::<$Answer>), $($argument),*),
        }
    };
}

/// Every call has a batch form, which replaces the contents of `results` and gives each row the bits
/// of the single call.
impl Grid {
    /// The easting and northing of a position.
    ///
    /// # Errors
    /// If the position is not valid, or the projection cannot reach it.
    pub fn forward(&self, position: Position) -> Result<GridPoint, Error> {
        solve!(self, batch::one, Forward<GridPoint>, position_row(&position))
    }

    /// [`Self::forward`] for many positions.
    pub fn forward_batch(&self, positions: &[Position], results: &mut Vec<Result<GridPoint, Error>>) {
        let rows = positions.iter().map(position_row);
        solve!(self, batch::many, Forward<GridPoint>, rows, &[positions.len()], results)
    }

    /// [`Self::forward`], with the convergence and the scale.
    pub fn forward_with_factors(&self, position: Position) -> Result<MappedPoint, Error> {
        solve!(self, batch::one, Forward<MappedPoint>, position_row(&position))
    }

    /// [`Self::forward_with_factors`] for many positions.
    pub fn forward_with_factors_batch(
        &self,
        positions: &[Position],
        results: &mut Vec<Result<MappedPoint, Error>>,
    ) {
        let rows = positions.iter().map(position_row);
        solve!(self, batch::many, Forward<MappedPoint>, rows, &[positions.len()], results)
    }

    /// The latitude and longitude of a point.
    ///
    /// # Errors
    /// If the point is not finite, or is off the map.
    pub fn reverse(&self, point: GridPoint) -> Result<Position, Error> {
        solve!(self, batch::one, Reverse<Position>, point_row(&point))
    }

    /// [`Self::reverse`] for many points.
    pub fn reverse_batch(&self, points: &[GridPoint], results: &mut Vec<Result<Position, Error>>) {
        solve!(self, batch::many, Reverse<Position>, points.iter().map(point_row), &[points.len()], results)
    }

    /// [`Self::reverse`], with the convergence and the scale.
    pub fn reverse_with_factors(&self, point: GridPoint) -> Result<MappedPoint, Error> {
        solve!(self, batch::one, Reverse<MappedPoint>, point_row(&point))
    }

    /// [`Self::reverse_with_factors`] for many points.
    pub fn reverse_with_factors_batch(
        &self,
        points: &[GridPoint],
        results: &mut Vec<Result<MappedPoint, Error>>,
    ) {
        solve!(
            self,
            batch::many,
            Reverse<MappedPoint>,
            points.iter().map(point_row),
            &[points.len()],
            results
        )
    }
}

/// The calls on columns work in the manner of [`Spheroid::direct_columns`](crate::Spheroid::direct_columns).
/// Each fills the outputs, with NaN in a row that has no answer, and returns the first such row as its error.
impl Grid {
    /// [`Self::forward`], from latitudes and longitudes to eastings and northings.
    pub fn forward_columns(&self, inputs: [&[f64]; 2], outputs: [&mut [f64]; 2]) -> Result<(), BadRow> {
        solve!(self, batch::columns, Forward<GridPoint>, inputs, outputs, |point| point_row(&point))
    }

    /// [`Self::forward_columns`], with the convergence and the scale as two more outputs.
    pub fn forward_with_factors_columns(
        &self,
        inputs: [&[f64]; 2],
        outputs: [&mut [f64]; 4],
    ) -> Result<(), BadRow> {
        let numbers = |to: MappedPoint| [to.point.easting, to.point.northing, to.convergence, to.scale];
        solve!(self, batch::columns, Forward<MappedPoint>, inputs, outputs, numbers)
    }

    /// [`Self::reverse`], from eastings and northings to latitudes and longitudes.
    pub fn reverse_columns(&self, inputs: [&[f64]; 2], outputs: [&mut [f64]; 2]) -> Result<(), BadRow> {
        solve!(self, batch::columns, Reverse<Position>, inputs, outputs, |position| position_row(&position))
    }

    /// [`Self::reverse_columns`], with the convergence and the scale as two more outputs.
    pub fn reverse_with_factors_columns(
        &self,
        inputs: [&[f64]; 2],
        outputs: [&mut [f64]; 4],
    ) -> Result<(), BadRow> {
        let numbers =
            |to: MappedPoint| [to.position.latitude, to.position.longitude, to.convergence, to.scale];
        solve!(self, batch::columns, Reverse<MappedPoint>, inputs, outputs, numbers)
    }
}

fn position_row(position: &Position) -> [f64; 2] {
    [position.latitude, position.longitude]
}

fn point_row(point: &GridPoint) -> [f64; 2] {
    [point.easting, point.northing]
}
