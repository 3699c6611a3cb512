//! Conformal maps and small triangles: the series behind `boaga::maps`.

mod first_order;
mod kruger;
mod kruger_kernels;
pub mod levi_civita;
mod levi_civita_kernels;
#[cfg(test)]
mod tests;
mod zone;
mod zone_kernels;

use crate::math::algebra::{Poly, Ring};
use crate::math::expr::{Expr, Rational};
use crate::program::Module;

/// The generated modules.
pub fn modules() -> Vec<Module> {
    vec![
        kruger_kernels::module(),
        zone_kernels::module(),
        levi_civita_kernels::module(),
        first_order::module(),
    ]
}

/// The integral from 0 of a polynomial in the symbol `x`.
fn integral(integrand: &Poly, x: &Expr) -> Poly {
    let term = |(power, factor): (Rational, Poly)| {
        let raised = power + Rational::ONE;
        (factor * Poly::from(x).power(&raised)).scaled(&(Rational::ONE / raised))
    };
    integrand.coefficients(x).into_iter().map(term).sum()
}

/// The value at `x` = 1 of a polynomial in that symbol.
fn at_one(polynomial: &Poly, x: &Expr) -> Poly {
    polynomial.coefficients(x).into_values().sum()
}
