//! The papers' reductions: the first order in the Gauss curvature K (Boaga 1957, eq. 10 to 14).
//!
//! They hold on a conformal map whose scale m is least, and 1, along a straight axis. x runs along
//! that axis, y to the right of it, and bearings turn from x toward y.

use super::levi_civita::{Chord, gamma};
use super::{at_one, integral};
use crate::math::algebra::Poly;
use crate::math::expr::Expr;
use crate::program::{Module, Routine};

/// A straight side from (x, `y1`) to (x + `dx`, `y2`).
pub struct Side {
    pub gauss: Poly,
    pub dx: Poly,
    pub y1: Poly,
    pub y2: Poly,
}

impl Side {
    /// ln m, which to this order is m − 1. The metric (dx² + dy²)/m² has K = m²·∇² ln m.
    pub fn log_scale(&self, y: &Poly) -> Poly {
        Self::at(&integral(&integral(&self.gauss, &ordinate()), &ordinate()), y)
    }

    /// The rate at which the image of a geodesic turns, times the side's length. On any conformal map
    /// it turns toward the lower scale, by the derivative of ln m across it.
    pub fn turning(&self, y: &Poly) -> Poly {
        -Self::at(&self.log_scale(&(&ordinate()).into()).diff(&ordinate()), y) * &self.dx
    }

    /// y at this fraction of the side.
    pub fn ordinate_at(&self, fraction: &Poly) -> Poly {
        &self.y1 + (&self.y2 - &self.y1) * fraction
    }

    /// β: the chord's bearing minus the curve's, at the start.
    pub fn start_angle(&self) -> Poly {
        let share = Chord::from_third(1).start_angle.coefficient(1).coefficient(&gamma(0), 1);
        share * self.turning(&self.ordinate_at(&Poly::ratio(1, 3)))
    }

    /// The chord over the geodesic: the mean of the scale along the side.
    pub fn line_scale(&self) -> Poly {
        let t = Expr::symbol("#t");
        1 + at_one(&integral(&self.log_scale(&self.ordinate_at(&(&t).into())), &t), &t)
    }

    fn reversed(&self) -> Self {
        Self { gauss: self.gauss.clone(), dx: -&self.dx, y1: self.y2.clone(), y2: self.y1.clone() }
    }

    fn at(function: &Poly, y: &Poly) -> Poly {
        function.replace(&[(ordinate(), y.to_plain_expr())])
    }
}

fn ordinate() -> Expr {
    Expr::symbol("#y")
}

pub fn module() -> Module {
    let inputs = ["gauss", "dx", "y1", "y2"].map(Expr::symbol);
    let [gauss, dx, y1, y2] = inputs.each_ref().map(Poly::from);
    let side = Side { gauss, dx, y1, y2 };
    let doc = "The chord over the geodesic, and the geodesic's bearing minus the chord's at each end.";
    let routine = (inputs.iter().fold(Routine::new("side", doc), Routine::input))
        .output("line_scale", side.line_scale().to_expr())
        .output("start_correction", (-side.start_angle()).to_expr())
        .output("end_correction", (-side.reversed().start_angle()).to_expr());
    Module::new("first_order", "Reductions to a conformal map, to first order in the curvature.", [])
        .routine(routine)
}
