//! The papers' reductions: the first order in the Gauss curvature K (Boaga 1957, eq. 10 to 14).
//!
//! To this order, a conformal map whose scale is least, and 1, along a straight axis is Gauss's map of
//! the sphere of curvature K. So the formulas are those of [`crate::papers::gauss::chord`], which the audit
//! judges. x runs along the axis, y to the right of it, and bearings turn from x toward y.

use crate::math::algebra::Poly;
use crate::math::expr::Expr;
use crate::papers::common::ellipsoid::{AXIS, Ellipsoid};
use crate::program::{Module, Routine};

pub fn module() -> Module {
    let inputs = ["gauss", "dx", "y1", "y2"].map(Expr::symbol);
    let [_, dx, y1, y2] = inputs.each_ref().map(Poly::from);
    let line = Ellipsoid::derive().sphere().inverse_projection(3).line(&dx, &[y1, y2]);
    let radius = [(Expr::symbol(AXIS), inputs[0].sqrt().recip())];
    let in_curvature = |f: &Poly| f.replace(&radius).to_expr();
    let doc = "The chord over the geodesic, and the geodesic's bearing minus the chord's at each end.";
    let routine = (inputs.iter().fold(Routine::new("side", doc), Routine::input))
        .output("line_scale", 1 + in_curvature(&line.elongation))
        .output("start_correction", in_curvature(&line.reductions[0]))
        .output("end_correction", in_curvature(&line.reductions[1]));
    Module::new("first_order", "Reductions to a conformal map, to first order in the curvature.", [])
        .routine(routine)
}
