//! The isometric coordinates and the azimuth along a geodesic (Boaga, *Sul trasporto…*, eq. 58 and 64).

use crate::math::algebra::{Poly, Series};
use crate::math::expr::Expr;
use crate::papers::common::revolution::Revolution;

/// The changes in q, λ and θ, in powers of s/r: the length over the radius of the start's parallel.
pub struct Transport {
    pub isometric: Series<Poly>,
    pub longitude: Series<Poly>,
    pub azimuth: Series<Poly>,
}

impl Revolution {
    /// The coordinates to the power `order`, and the azimuth to one less, as in the paper.
    pub fn transport(&self, azimuth: &Expr, order: usize) -> Transport {
        let geodesic = self.geodesic(azimuth);
        let change = |rate: Poly, order: usize| {
            Series::taylor(rate, order - 1, |f| geodesic.derivative(f)).integral().in_units_of(&self.parallel)
        };
        let [north, east] = geodesic.velocity();
        Transport {
            isometric: change(north * self.isometric_rate(), order),
            longitude: change(east.clone(), order),
            azimuth: change(geodesic.derivative(&azimuth.into()), order - 1),
        }
    }
}
