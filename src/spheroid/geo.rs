//! Conversions from and to `geo-types`, whose x is the longitude and y the latitude.

use geo_types::{Coord, LineString, Point};

use super::chains::Polygon;
use super::shape::Spheroid;
use crate::{Error, Position};

impl From<Coord> for Position {
    fn from(coord: Coord) -> Self {
        Self::new(coord.y, coord.x)
    }
}

impl From<Point> for Position {
    fn from(point: Point) -> Self {
        point.0.into()
    }
}

impl From<Position> for Coord {
    fn from(position: Position) -> Self {
        Self { x: position.longitude, y: position.latitude }
    }
}

impl From<Position> for Point {
    fn from(position: Position) -> Self {
        Self(position.into())
    }
}

fn vertices(line: &LineString) -> Vec<Position> {
    line.coords().copied().map(Position::from).collect()
}

impl Spheroid {
    /// [`Self::polyline_length`] of a line string of `geo-types`.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn geo_length(&self, line: &LineString) -> Result<f64, Error> {
        self.polyline_length(&vertices(line))
    }

    /// [`Self::polygon`] of a polygon of `geo-types`. The holes, whichever way they run, add to the
    /// perimeter and take from the area, whose sign is that of the exterior.
    ///
    /// # Errors
    /// A latitude beyond ±90°, or a value that is not finite.
    pub fn geo_polygon(&self, polygon: &geo_types::Polygon) -> Result<Polygon, Error> {
        let exterior = self.polygon(&vertices(polygon.exterior()))?;
        polygon.interiors().iter().try_fold(exterior, |rest, ring| {
            let hole = self.polygon(&vertices(ring))?;
            let area = rest.area - hole.area.copysign(exterior.area);
            Ok(Polygon { perimeter: rest.perimeter + hole.perimeter, area })
        })
    }
}
