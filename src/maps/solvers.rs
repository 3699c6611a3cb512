//! The vector code of a grid's conversions.
//!
//! A conversion gives six numbers: the two coordinates that it finds, the convergence, the scale, and the two
//! coordinates that it was given. A zone's series have a second solver that gives the first two alone. Each
//! other method is compiled once, with all six.

use boaga_runtime::simd::{Lanes, Mask, Width};

use super::grid::Map;
use super::projection::{Image, Projection, Wanted};
use super::transverse_mercator::TransverseMercator;
use super::{Grid, GridPoint};
use crate::angle::Degrees;
use crate::batch::{self, Solver, Table};
use crate::{Error, Position};

pub const FORWARD: bool = true;
pub const REVERSE: bool = false;

/// How many numbers a conversion has.
pub const ALL: usize = 6;

impl Grid {
    /// The first `O` numbers of a conversion.
    #[inline]
    pub(super) fn convert<const IS_FORWARD: bool, const O: usize>(
        &self,
        row: [f64; 2],
    ) -> Result<[f64; O], Error> {
        match &self.map {
            Map::TransverseMercator(TransverseMercator { zone: Some(zone), .. }) => {
                batch::one(&self.by::<_, IS_FORWARD>(zone), row)
            }
            _ => self.convert_anywhere::<IS_FORWARD>(row).map(first),
        }
    }

    /// The same for each row of a table.
    pub(super) fn convert_table<const IS_FORWARD: bool, const O: usize>(
        &self,
        table: &mut impl Table<[f64; O], 2>,
    ) {
        match &self.map {
            Map::TransverseMercator(map) => {
                let anywhere = self.by::<_, IS_FORWARD>(map);
                match &map.zone {
                    Some(zone) => {
                        batch::solve_in_stages(&self.by::<_, IS_FORWARD>(zone), &anywhere, table, first)
                    }
                    None => batch::solve(&anywhere, table, first),
                }
            }
            Map::Lambert(map) => batch::solve(&self.by::<_, IS_FORWARD>(map), table, first),
        }
    }

    fn convert_anywhere<const IS_FORWARD: bool>(&self, row: [f64; 2]) -> Result<[f64; ALL], Error> {
        match &self.map {
            Map::TransverseMercator(map) => batch::one(&self.by::<_, IS_FORWARD>(map), row),
            Map::Lambert(map) => batch::one(&self.by::<_, IS_FORWARD>(map), row),
        }
    }

    fn by<'a, P, const IS_FORWARD: bool>(&'a self, map: &'a P) -> Conversion<'a, P, IS_FORWARD> {
        Conversion { grid: self, map }
    }

    /// Why a row has no image.
    fn refusal(&self, is_forward: bool, [first, second]: [f64; 2]) -> Error {
        let checked = if is_forward {
            Position::new(first, second).check()
        } else {
            GridPoint::new(first, second).check()
        };
        let [easting, northing] = self.offset.to(GridPoint::new(first, second));
        let cause = match (&self.map, is_forward) {
            (Map::TransverseMercator(map), true) => map.beyond_forward(),
            (Map::TransverseMercator(map), false) => map.beyond_reverse(easting),
            (Map::Lambert(map), true) => map.beyond_forward(),
            (Map::Lambert(map), false) => map.beyond_reverse(easting, northing),
        };
        checked.err().unwrap_or(Error::NoSolution { cause })
    }
}

#[inline(always)]
fn first<T: Copy, const O: usize>(numbers: [T; ALL]) -> [T; O] {
    let mut first = [numbers[0]; O];
    first.copy_from_slice(&numbers[..O]);
    first
}

struct Conversion<'a, P, const IS_FORWARD: bool> {
    grid: &'a Grid,
    map: &'a P,
}

impl<P: Projection, const IS_FORWARD: bool, const O: usize> Solver<2, O> for Conversion<'_, P, IS_FORWARD> {
    type Answer = [f64; O];
    // The coordinates alone are one long chain of dependent steps; the factors fill its gaps.
    const INTERLEAVE: usize = if O < ALL { 4 } else { 2 };

    #[inline(always)]
    fn solve<W: Width>(&self, mut row: [Lanes<W>; 2]) -> ([Lanes<W>; O], Mask<W>) {
        let wanted = if O < ALL { Wanted::Coordinates } else { Wanted::All };
        let Image { coordinates, convergence, scale, reached } =
            if const { IS_FORWARD } { self.forward(row, wanted) } else { self.reverse(row, wanted) };
        if const { IS_FORWARD && O == ALL } {
            row[1] = row[1].wrap_degrees();
        }
        (first([coordinates[0], coordinates[1], convergence, scale, row[0], row[1]]), reached)
    }

    #[inline]
    fn answer(values: [f64; O]) -> [f64; O] {
        values
    }

    fn explain(&self, row: [f64; 2]) -> Result<[f64; O], Error> {
        if P::IS_PARTIAL {
            return self.grid.convert_anywhere::<IS_FORWARD>(row).map(first);
        }
        Err(self.grid.refusal(IS_FORWARD, row))
    }
}

impl<P: Projection, const IS_FORWARD: bool> Conversion<'_, P, IS_FORWARD> {
    #[inline(always)]
    fn forward<W: Width>(&self, [latitude, longitude]: [Lanes<W>; 2], wanted: Wanted) -> Image<W> {
        let Self { grid, map } = self;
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

    #[inline(always)]
    fn reverse<W: Width>(&self, [easting, northing]: [Lanes<W>; 2], wanted: Wanted) -> Image<W> {
        let Self { grid, map } = self;
        let image = map.reverse(easting - grid.offset.easting, northing - grid.offset.northing, wanted);
        let mut longitude = image.coordinates[1] + grid.central_meridian;
        let is_plain = longitude.abs().le(180.0);
        if !is_plain.all() {
            longitude = is_plain.select(longitude, longitude.wrap_degrees());
        }
        Image { coordinates: [image.coordinates[0], longitude], ..image }
    }
}
