//! From a formula in angles and e² to one in what a kernel is given: sines, cosines and the flattening.

use super::ellipsoid::{AXIS, ECCENTRICITY_SQUARED};
use crate::math::algebra::Poly;
use crate::math::expr::Expr;
use crate::program::Routine;

/// An angle that a kernel is given as its sine and cosine.
pub struct Angle {
    pub symbol: Expr,
    sin: Expr,
    cos: Expr,
}

impl Angle {
    pub fn new(symbol: &Expr) -> Self {
        let name = symbol.as_symbol().unwrap_or_default();
        let [sin, cos] = ["sin", "cos"].map(|function| Expr::symbol(&format!("{function}_{name}")));
        Self { symbol: symbol.clone(), sin, cos }
    }

    /// `routine` with the sine and the cosine as its next arguments.
    pub fn given_to(&self, routine: Routine) -> Routine {
        routine.input(&self.sin).input(&self.cos)
    }

    fn replacements(&self) -> [(Expr, Expr); 3] {
        let Self { symbol, sin, cos } = self;
        [(symbol.sin(), sin.clone()), (symbol.cos(), cos.clone()), (symbol.tan(), sin / cos)]
    }
}

/// The semi-major axis and the flattening.
pub fn spheroid_parameters() -> [Expr; 2] {
    [AXIS, "f"].map(Expr::symbol)
}

/// A short form of `poly`, in the sines and cosines of `angles` and in the [`spheroid_parameters`].
pub fn with_inputs(poly: &Poly, angles: &[&Angle]) -> Expr {
    let [_, f] = spheroid_parameters();
    in_sines(&poly.to_expr(), angles).replace(&[(Expr::symbol(ECCENTRICITY_SQUARED), &f * (2 - &f))])
}

/// `expr` in the sines and cosines of `angles`.
pub fn in_sines(expr: &Expr, angles: &[&Angle]) -> Expr {
    expr.replace(&Vec::from_iter(angles.iter().flat_map(|angle| angle.replacements())))
}
