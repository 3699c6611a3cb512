//! The coefficients that the paper tabulates, in its units: arc seconds and decimal logarithms.

use crate::math::algebra::{Poly, Series};
use crate::math::expr::Expr;
use crate::papers::common::revolution::Revolution;

/// The highest power of the longitude in the paper.
pub const ORDER: usize = 6;

/// The paper's A₁…A₆ and C₂…C₁₀. Its T₀ and T₁ are the logarithms of A₂ and A₁.
pub struct Tabulated {
    /// Aₙ, the coefficient of λⁿ in x or in y (eq. 9).
    pub a: Vec<(usize, Poly)>,
    /// Cₙ (eq. 10, 17, 26, 29, 35 and 38).
    pub c: Vec<(usize, Poly)>,
}

/// R″, the arc seconds in a radian.
pub fn seconds_per_radian() -> Expr {
    180 * 60 * 60 / Expr::pi()
}

/// μ, the decimal logarithm of e.
pub fn modulus() -> Expr {
    Expr::from(10).ln().recip()
}

/// The natural logarithm of `f` ÷ its leading term.
pub fn logarithmic(f: &Series<Poly>) -> Series<Poly> {
    let rest = f.shifted_down(f.valuation().unwrap_or(0));
    let leading = rest.coefficient(0);
    rest.map(|term| term / &leading).ln()
}

impl Revolution {
    /// The coefficients, given what stands for R″ and for μ.
    pub fn tabulated(&self, radian: &Poly, modulus: &Poly) -> Tabulated {
        let map = self.projection(ORDER);
        let in_seconds = |f: &Series<Poly>, n: usize| f.coefficient(n) / radian.powi(n as i64);
        let coordinates = &map.northing + &map.easting;
        let a = (1..=ORDER).map(|n| (n, in_seconds(&coordinates, n))).collect();

        let [x, y, convergence, scale] =
            [&map.northing, &map.easting, &map.convergence, &map.scale].map(logarithmic);
        let inverse = self.inverse_projection(3);
        // y₁² + y₁y₂ + y₂² is 1 on this line.
        let line = inverse.line(&0.into(), &[0.into(), 1.into()]);
        let natural = [
            in_seconds(&x, 2),
            in_seconds(&y, 2),
            in_seconds(&x, 4),
            in_seconds(&y, 4),
            in_seconds(&convergence, 2),
            in_seconds(&scale, 2),
            inverse.scale.ln().coefficient(2),
            line.elongation,
            line.enlargement,
        ];
        Tabulated { a, c: (2..).zip(natural.map(|c| c * modulus)).collect() }
    }
}
