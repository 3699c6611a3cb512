//! A surface of revolution, and the directions in which its functions are differentiated.

use crate::geometry::derive::frame::Chart;
use crate::geometry::surface::{Metric, Surface};
use crate::math::algebra::{Domain, Poly, Ring};
use crate::math::expr::Expr;

/// The surface ds² = (meridian·dφ)² + (parallel·dλ)², where neither factor depends on λ.
///
/// The "latitude" φ is any coordinate along the meridians.
pub struct Revolution {
    pub latitude: Expr,
    pub longitude: Expr,
    pub meridian: Poly,
    /// The radius of the parallel.
    pub parallel: Poly,
}

/// A geodesic of a surface of revolution: its latitude, longitude and azimuth, each with its rate.
pub struct Geodesic(pub [(Expr, Poly); 3]);

impl Revolution {
    /// `surface`, if its coordinates run along meridians and along parallels, in that order.
    ///
    /// The roots take their signs from `domain`.
    pub fn of(surface: &Surface, domain: &mut Domain) -> Option<Self> {
        let [latitude, longitude] = <[Expr; 2]>::try_from(surface.coordinates.clone()).ok()?;
        let Metric { e, f, g } = Chart::of(surface).metric;
        let [meridian, parallel] = [e, g].map(|square| domain.poly(&square.sqrt()));
        let must_vanish = [domain.poly(&f), meridian.diff(&longitude), parallel.diff(&longitude)];
        must_vanish.iter().all(Poly::vanishes).then_some(Self { latitude, longitude, meridian, parallel })
    }

    /// dq/dφ, for the isometric latitude q, which makes ds² = parallel²·(dq² + dλ²)
    /// (Boaga, *Sulla rappresentazione…*, eq. 2 and 3).
    pub fn isometric_rate(&self) -> Poly {
        &self.meridian / &self.parallel
    }

    /// The derivative of `f` with respect to the isometric latitude.
    pub fn by_isometric(&self, f: &Poly) -> Poly {
        f.diff(&self.latitude) / self.isometric_rate()
    }

    /// The derivative of `f` with respect to the length of the meridian.
    pub fn by_arc(&self, f: &Poly) -> Poly {
        f.diff(&self.latitude) / &self.meridian
    }

    pub fn gaussian_curvature(&self) -> Poly {
        -self.by_arc(&self.by_arc(&self.parallel)) / &self.parallel
    }

    /// The geodesic in the direction of the symbol `azimuth`, with rates by its length.
    pub fn geodesic(&self, azimuth: &Expr) -> Geodesic {
        let [meridian, parallel] = [&self.meridian, &self.parallel].map(Poly::to_plain_expr);
        let [north, east, turn] =
            self.geodesic_rates(&meridian, &parallel, azimuth).map(|rate| (&rate).into());
        Geodesic([(self.latitude.clone(), north), (self.longitude.clone(), east), (azimuth.clone(), turn)])
    }

    /// dφ/ds, dλ/ds and dθ/ds on a geodesic of any metric that is orthogonal in these coordinates.
    pub fn geodesic_rates(&self, root_e: &Expr, root_g: &Expr, direction: &Expr) -> [Expr; 3] {
        let metric = Metric { e: root_e.square(), f: 0.into(), g: root_g.square() };
        let frame = Chart::plain(metric, &self.latitude, &self.longitude).frame(root_e, &(root_e * root_g));
        let [north, east] =
            [0, 1].map(|i| &frame.along[i] * direction.cos() + &frame.across[i] * direction.sin());
        let turn = &frame.turning[0] * &north + &frame.turning[1] * &east;
        [north, east, turn]
    }
}

impl Geodesic {
    /// The derivative of `f` with respect to the length.
    pub fn derivative(&self, f: &Poly) -> Poly {
        f.derivative_along(&self.0)
    }

    /// dφ/ds and dλ/ds.
    pub fn velocity(&self) -> [&Poly; 2] {
        [&self.0[0].1, &self.0[1].1]
    }
}
