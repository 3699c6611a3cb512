//! The Gauss curvature, by the cheapest formula for each form of surface.

use super::frame::{Chart, Frame};
use crate::math::expr::Expr;
use crate::math::vector::{cross, dot};

/// From the metric alone: the curl of the frame's turning, for each unit of area.
pub fn of_metric(chart: &Chart, frame: &Frame, area: &Expr) -> Expr {
    (chart.partial(&frame.turning[1], 0) - chart.partial(&frame.turning[0], 1)) / area
}

/// The determinant of the second fundamental form over that of the first.
pub fn of_embedding(position: &[Expr; 3], [u, v]: [&Expr; 2], determinant: &Expr) -> Expr {
    let diff = |vector: &[Expr; 3], x: &Expr| vector.each_ref().map(|y| y.diff(x));
    let (along_u, along_v) = (diff(position, u), diff(position, v));
    // Its length is the root of the determinant.
    let normal = cross(&along_u, &along_v);
    let [l, m, n] = [(&along_u, u), (&along_u, v), (&along_v, v)].map(|(t, x)| dot(&diff(t, x), &normal));
    (l * n - m.square()) / determinant.square()
}

/// ∇F·adj(H)·∇F/|∇F|⁴, for the Hessian H of an implicit surface's equation.
pub fn of_level(gradient: &[Expr; 3], hessian: &[[Expr; 3]; 3]) -> Expr {
    let cofactors = [0, 1, 2].map(|i| cross(&hessian[(i + 1) % 3], &hessian[(i + 2) % 3]));
    quadratic_form(&cofactors, gradient) / dot(gradient, gradient).square()
}

/// x·Mx for a symmetric M.
pub fn quadratic_form(matrix: &[[Expr; 3]; 3], x: &[Expr; 3]) -> Expr {
    let pairs = (0..3).flat_map(|i| (i..3).map(move |j| (i, j)));
    pairs.map(|(i, j)| &matrix[i][j] * (&x[i] * &x[j]) * if i == j { 1 } else { 2 }).sum()
}
