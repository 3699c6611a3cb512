//! The papers' reductions, of the first order in the Earth's curvature (Boaga 1957, eq. 10 to 14).
//!
//! The paper measures y from the central meridian, which is right for Gauss's map alone. On any map
//! y must count from the line of least scale.

use boaga_runtime::simd::plain;

use super::reduction::{Corrections, Side, wrapped};
use super::{Grid, GridDestination, GridPoint, MappedPoint};
use crate::Error;
use crate::generated::first_order::Constants;

/// The far end is placed with no correction, then twice with those of the last placing. Each time its
/// error shrinks by about as much as the formulas leave out.
const PLACINGS: usize = 3;

impl Grid {
    pub(super) fn first_order(&self, side: &Side) -> Result<Corrections, Error> {
        let (axis, [start, end]) = (self.against_axis(&side.ends), side.ends);
        let latitude = (start.position.latitude + end.position.latitude) / 2.0;
        let gauss = self.gauss_curvature(latitude) / (axis.scale * axis.scale);
        let [y1, y2] = axis.ordinates.map(plain);
        let reduced = Constants::new().side(plain(gauss), plain(axis.advance), y1, y2);
        let line_scale = axis.scale * reduced.line_scale.get();
        let angles = [reduced.start_correction, reduced.end_correction].map(|angle| angle.get().to_degrees());
        if !line_scale.is_finite() || !angles.iter().all(|angle| angle.abs() < 90.0) {
            return Err(Error::NoSolution {
                cause: "the side is far beyond the reach of the first-order formulas",
            });
        }
        Ok(Corrections { line_scale, angles })
    }

    /// The direct problem, as the paper's conclusion solves it.
    pub(super) fn first_order_direct(
        &self,
        start: MappedPoint,
        azimuth: f64,
        distance: f64,
    ) -> Result<GridDestination, Error> {
        Error::require_finite("azimuth", azimuth)?;
        Error::require_finite("distance", distance)?;
        let mut corrections = Corrections { line_scale: start.scale, angles: [0.0; 2] };
        let mut destination = GridDestination { point: start.point, azimuth };
        for _ in 0..PLACINGS {
            let bearing = wrapped(azimuth) - start.convergence - corrections.angles[0];
            let ((sine, cosine), chord) = (bearing.to_radians().sin_cos(), distance * corrections.line_scale);
            let point =
                GridPoint::new(start.point.easting + chord * sine, start.point.northing + chord * cosine);
            let end = self.reverse_with_factors(point)?;
            corrections = self.first_order(&self.side([start, end])?)?;
            let azimuth = wrapped(bearing + corrections.angles[1] + end.convergence);
            destination = GridDestination { point, azimuth };
        }
        Ok(destination)
    }

    /// 1/(ρN).
    fn gauss_curvature(&self, latitude: f64) -> f64 {
        let (a, f) = (self.spheroid.semi_major_axis(), self.spheroid.flattening());
        let w_squared = 1.0 - f * (2.0 - f) * latitude.to_radians().sin().powi(2);
        (w_squared / (a * (1.0 - f))).powi(2)
    }
}
