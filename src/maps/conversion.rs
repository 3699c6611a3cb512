//! Between the spheroid and the grid, a point or a batch at a time.

use std::marker::PhantomData;

use boaga_runtime::simd::{Lanes, Mask, Width};

use super::grid::Map;
use super::projection::{Image, Projection, Wanted};
use super::{Grid, GridPoint, MappedPoint};
use crate::angle::Degrees;
use crate::batch::{self, Solver};
use crate::{Error, Position};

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

fn position_row(position: &Position) -> [f64; 2] {
    [position.latitude, position.longitude]
}

fn point_row(point: &GridPoint) -> [f64; 2] {
    [point.easting, point.northing]
}

struct Forward<'a, P, Answer>(&'a Grid, &'a P, PhantomData<Answer>);
struct Reverse<'a, P, Answer>(&'a Grid, &'a P, PhantomData<Answer>);

impl<P: Projection, Answer> Forward<'_, P, Answer> {
    #[inline(always)]
    fn image<W: Width>(&self, [latitude, longitude]: [Lanes<W>; 2], wanted: Wanted) -> Image<W> {
        let Self(grid, map, _) = self;
        let mut from_meridian = longitude - grid.central_meridian;
        let is_plain = from_meridian.abs().le(180.0);
        if !is_plain.all() {
            let wrapped = longitude.degrees_from(Lanes::splat(grid.central_meridian)).0;
            from_meridian = is_plain.select(from_meridian, wrapped);
        }
        let image = map.forward(latitude, from_meridian, wanted);
        let [x, y] = image.coordinates;
        Image {
            coordinates: [x + grid.offset.easting, y + grid.offset.northing],
            reached: image.reached & Position::is_valid(latitude, longitude),
            ..image
        }
    }

    fn refusal(&self, [latitude, longitude]: [f64; 2]) -> Result<Answer, Error> {
        Position::new(latitude, longitude).check()?;
        Err(Error::NoSolution { cause: self.1.beyond_forward() })
    }
}

impl<P: Projection, Answer> Reverse<'_, P, Answer> {
    #[inline(always)]
    fn image<W: Width>(&self, [easting, northing]: [Lanes<W>; 2], wanted: Wanted) -> Image<W> {
        let Self(grid, map, _) = self;
        let image = map.reverse(easting - grid.offset.easting, northing - grid.offset.northing, wanted);
        let mut longitude = image.coordinates[1] + grid.central_meridian;
        let is_plain = longitude.abs().le(180.0);
        if !is_plain.all() {
            longitude = is_plain.select(longitude, longitude.wrap_degrees());
        }
        Image { coordinates: [image.coordinates[0], longitude], ..image }
    }

    fn refusal(&self, [easting, northing]: [f64; 2]) -> Result<Answer, Error> {
        let Self(Grid { offset, .. }, map, _) = self;
        GridPoint::new(easting, northing).check()?;
        Err(Error::NoSolution {
            cause: map.beyond_reverse(easting - offset.easting, northing - offset.northing),
        })
    }
}

/// A solver that makes `$Answer` from the `$count` values that it picks from a row and its image.
macro_rules! solver {
    ($Solver:ident<$Answer:ty>, $count:literal, |$row:pat_param, $image:ident| $values:expr, |$parts:pat_param| $answer:expr) => {
        impl<P: Projection> Solver<2, $count> for $Solver<'_, P, $Answer> {
            type Answer = $Answer;
            // The coordinates alone are one long chain of dependent steps; the factors fill its gaps.
            const INTERLEAVE: usize = if $count == 2 { 4 } else { 2 };

            #[inline(always)]
            fn solve<W: Width>(&self, row: [Lanes<W>; 2]) -> ([Lanes<W>; $count], Mask<W>) {
                let wanted = if $count == 2 { Wanted::Coordinates } else { Wanted::All };
                let ($row, $image) = (row, self.image(row, wanted));
                ($values, $image.reached)
            }

            #[inline]
            fn answer($parts: [f64; $count]) -> $Answer {
                $answer
            }

            fn explain(&self, row: [f64; 2]) -> Result<$Answer, Error> {
                self.refusal(row)
            }
        }
    };
}

solver!(Forward<GridPoint>, 2, |_, image| image.coordinates, |[x, y]| GridPoint::new(x, y));
solver!(Reverse<Position>, 2, |_, image| image.coordinates, |[phi, lambda]| Position::new(phi, lambda));
solver!(
    Forward<MappedPoint>,
    6,
    |[phi, lambda], image| {
        let [x, y] = image.coordinates;
        [phi, lambda.wrap_degrees(), x, y, image.convergence, image.scale]
    },
    |values| mapped_point(values)
);
solver!(
    Reverse<MappedPoint>,
    6,
    |[x, y], image| [image.coordinates[0], image.coordinates[1], x, y, image.convergence, image.scale],
    |values| mapped_point(values)
);

fn mapped_point([latitude, longitude, easting, northing, convergence, scale]: [f64; 6]) -> MappedPoint {
    let (position, point) = (Position::new(latitude, longitude), GridPoint::new(easting, northing));
    MappedPoint { position, point, convergence, scale }
}
