//! Reads the metric off a line element.

use super::Metric;
use crate::math::expr::{Expr, probe};

/// The coefficients of `ds2`, or `None` if it is not a quadratic form in `du` and `dv`.
pub fn metric(ds2: &Expr, du: &Expr, dv: &Expr) -> Option<Metric> {
    let at_zero = [(du.clone(), 0.into()), (dv.clone(), 0.into())];
    let coefficient = |a: &Expr, b: &Expr| (ds2.diff(a).diff(b) / 2).replace(&at_zero);
    let Metric { e, f, g } =
        Metric { e: coefficient(du, du), f: coefficient(du, dv), g: coefficient(dv, dv) };
    let rest = ds2 - (&e * du.square() + 2 * &f * du * dv + &g * dv.square());
    // A rest that has no value anywhere, as that of 1/du, does not vanish.
    probe::vanishes(&rest).then(|| Metric { e, f: if probe::vanishes(&f) { 0.into() } else { f }, g })
}
