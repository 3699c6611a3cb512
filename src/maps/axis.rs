//! A map's axis: the line along which its scale is least.
//!
//! It is the central meridian of a transverse Mercator grid and the central parallel of a cone. It runs
//! once round the spheroid, and the map is cut across it.

use super::grid::Map;
use super::{Grid, MappedPoint};

/// A side in the papers' coordinates: x along the axis, and y to the right of it.
pub(super) struct AgainstAxis {
    /// The scale on the axis.
    pub scale: f64,
    /// x₂ − x₁.
    pub advance: f64,
    /// y₁ and y₂.
    pub ordinates: [f64; 2],
}

impl Grid {
    pub(super) fn least_scale(&self) -> f64 {
        match &self.map {
            Map::TransverseMercator(map) => map.scale,
            Map::Lambert(map) => map.least_scale,
        }
    }

    pub(super) fn against_axis(&self, ends: &[MappedPoint; 2]) -> AgainstAxis {
        let [start, end] = ends.map(|end| self.offset.to(end.point));
        let (advance, ordinates) = match &self.map {
            Map::TransverseMercator(_) => (end[1] - start[1], [start[0], end[0]]),
            Map::Lambert(map) => {
                let ordinates = [start, end].map(|point| map.south_of_axis(point));
                let radius = map.axis_radius() + (ordinates[0] + ordinates[1]) / 2.0;
                (radius * (ends[1].convergence - ends[0].convergence).to_radians(), ordinates)
            }
        };
        AgainstAxis { scale: self.least_scale(), advance, ordinates }
    }

    /// Whether the ends are more than a half turn apart along the axis, so that the shortest way
    /// between them is round the back.
    pub(super) fn crosses_cut(&self, [start, end]: &[MappedPoint; 2]) -> bool {
        match &self.map {
            Map::TransverseMercator(map) => start.point.to(end.point)[1].abs() > map.half_meridian(),
            Map::Lambert(map) => (end.convergence - start.convergence).abs() > 180.0 * map.cone.abs(),
        }
    }
}
