//! The vector code of a grid's conversions.
//!
//! Each direction has two solvers. The full one gives a [`MappedPoint`], and holds everywhere on the map. The
//! quick one gives the coordinates alone, where the projection has a short way to them. It calls the full one
//! for its other rows, so that the long way is compiled once.

use std::marker::PhantomData;

use boaga_runtime::simd::{Lanes, Mask, Width};

use super::projection::{Image, Projection, Wanted};
use super::{Grid, GridPoint, MappedPoint};
use crate::angle::Degrees;
use crate::batch::{self, Solver};
use crate::{Error, Position};

pub struct Forward<'a, P, Answer>(pub &'a Grid, pub &'a P, pub PhantomData<Answer>);
pub struct Reverse<'a, P, Answer>(pub &'a Grid, pub &'a P, pub PhantomData<Answer>);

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

impl<P: Projection> Solver<2, 6> for Forward<'_, P, MappedPoint> {
    type Answer = MappedPoint;

    #[inline(always)]
    fn solve<W: Width>(&self, [latitude, longitude]: [Lanes<W>; 2]) -> ([Lanes<W>; 6], Mask<W>) {
        let Image { coordinates: [x, y], convergence, scale, reached } =
            self.image([latitude, longitude], Wanted::All);
        ([latitude, longitude.wrap_degrees(), x, y, convergence, scale], reached)
    }

    #[inline]
    fn answer(values: [f64; 6]) -> MappedPoint {
        mapped_point(values)
    }

    fn explain(&self, row: [f64; 2]) -> Result<MappedPoint, Error> {
        self.refusal(row)
    }
}

impl<P: Projection> Solver<2, 6> for Reverse<'_, P, MappedPoint> {
    type Answer = MappedPoint;

    #[inline(always)]
    fn solve<W: Width>(&self, [x, y]: [Lanes<W>; 2]) -> ([Lanes<W>; 6], Mask<W>) {
        let Image { coordinates: [latitude, longitude], convergence, scale, reached } =
            self.image([x, y], Wanted::All);
        ([latitude, longitude, x, y, convergence, scale], reached)
    }

    #[inline]
    fn answer(values: [f64; 6]) -> MappedPoint {
        mapped_point(values)
    }

    fn explain(&self, row: [f64; 2]) -> Result<MappedPoint, Error> {
        self.refusal(row)
    }
}

/// The quick solver, whose answer is this field of a [`MappedPoint`] and starts at this output of the full one.
macro_rules! quick_solver {
    ($Solver:ident<$Answer:ident>, $field:ident, $first:literal) => {
        impl<P: Projection> Solver<2, 2> for $Solver<'_, P, $Answer> {
            type Answer = $Answer;
            // The coordinates alone are one long chain of dependent steps; the factors would fill its gaps.
            const INTERLEAVE: usize = 4;

            #[inline(always)]
            fn solve<W: Width>(&self, row: [Lanes<W>; 2]) -> ([Lanes<W>; 2], Mask<W>) {
                let Image { coordinates, reached, .. } = self.image(row, Wanted::Quick);
                // A single row goes to the full solver through `explain`.
                if W::LANES == 1 || reached.all() {
                    return (coordinates, reached);
                }
                let full = batch::nested(&$Solver(self.0, self.1, PhantomData::<MappedPoint>), row);
                ([full[$first], full[$first + 1]], full[$first].is_finite())
            }

            #[inline]
            fn answer([first, second]: [f64; 2]) -> $Answer {
                $Answer::new(first, second)
            }

            fn explain(&self, row: [f64; 2]) -> Result<$Answer, Error> {
                batch::one(&$Solver(self.0, self.1, PhantomData::<MappedPoint>), row)
                    .map(|mapped| mapped.$field)
            }
        }
    };
}

quick_solver!(Forward<GridPoint>, point, 2);
quick_solver!(Reverse<Position>, position, 0);

#[inline]
fn mapped_point([latitude, longitude, easting, northing, convergence, scale]: [f64; 6]) -> MappedPoint {
    let (position, point) = (Position::new(latitude, longitude), GridPoint::new(easting, northing));
    MappedPoint { position, point, convergence, scale }
}
