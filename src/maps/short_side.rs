//! The reduction of a short side, from the map's scale around it.
//!
//! Latitudes and longitudes hold a point to a nanometre or so, which would turn a side of 1 m by 0.0002″.
//! But on any conformal map a geodesic's image curves toward the lower scale m, by the derivative of ln m
//! across it, and Levi-Civita's series turn that curvature into the corrections.

use super::grid::Map;
use super::reduction::{Corrections, Side};
use super::{CurvedSide, Grid, GridPoint};

/// A side is short below this fraction of the length over which the scale changes: 630 m on the Earth.
/// What is left out here is of the order of its cube, and there equals the rounding of the other way.
const SHORT: f64 = 1e-4;

impl Grid {
    /// `None` if the side is not short, or is too close to the edge of the map.
    pub(super) fn of_short_side(&self, side: &Side) -> Option<Corrections> {
        let [start, end] = side.ends;
        if side.length > SHORT * start.scale * self.smooth_length(start.position.latitude) {
            return None;
        }
        // Lengths are in units of the side.
        let [east, north] = start.point.to(end.point);
        let scale = |along: f64, left: f64| {
            let (easting, northing) = (along * east - left * north, along * north + left * east);
            let point = GridPoint::new(start.point.easting + easting, start.point.northing + northing);
            self.reverse_with_factors(point).ok().map(|mapped| mapped.scale)
        };
        // The image is askew to the chord by its curvature times the way from the middle, so the scale's
        // growth along the chord has a part across it.
        let growth = (end.scale / start.scale).ln();
        let curvature = |along: f64| {
            Some((scale(along, -0.5)? / scale(along, 0.5)?).ln() * (1.0 + (along - 0.5) * growth))
        };
        let (first, second) = (curvature(1.0 / 3.0)?, curvature(2.0 / 3.0)?);
        let chord = CurvedSide::plane_from_third(1.0, &[first, 3.0 * (second - first)]).chord().ok()?;
        // Simpson's rule gives the length on the spheroid of the chord, which is curved there as the
        // geodesic is on the map, and so is longer than the geodesic in the same ratio.
        let curved = (1.0 / start.scale + 4.0 / scale(0.5, 0.0)? + 1.0 / end.scale) / 6.0;
        Some(Corrections {
            line_scale: 1.0 / (curved * chord.length),
            angles: [chord.start_angle.to_degrees(), -chord.end_angle.to_degrees()],
        })
    }

    /// The spheroid's least radius of curvature, or less toward the poles, where a cone's scale is infinite.
    fn smooth_length(&self, latitude: f64) -> f64 {
        let axis = 1.0 - self.spheroid.flattening();
        let radius = self.spheroid.semi_major_axis() * (axis * axis).min(1.0 / axis);
        match self.map {
            Map::TransverseMercator(_) => radius,
            Map::Lambert(_) => radius * latitude.to_radians().cos(),
        }
    }
}
