//! Closed forms of the derivatives along a geodesic.
//!
//! ```
//! use boaga_codegen::Surface;
//! use boaga_codegen::closed_forms::ClosedForms;
//!
//! let text = r#"
//!     coordinates = ["x", "y"]
//!     ds2 = "(dx^2 + dy^2)/y^2"
//! "#;
//! let forms = ClosedForms::derive(&Surface::parse("half_plane.toml", text)?, 2)?;
//! assert!(forms.to_text().contains("K = -1"));
//! # Ok::<(), boaga_codegen::Error>(())
//! ```

mod derivation;
pub(crate) mod flow;
mod generic;
mod json;
pub(crate) mod notation;
pub(crate) mod page;
pub(crate) mod point;

use crate::math::expr::Expr;
use crate::{Error, Surface};
use notation::Glossary;

/// The highest order of a derivative.
pub const MAX_ORDER: usize = 20;

/// Terms beyond which it is worth trying to leave the metric unsubstituted.
const MANY_TERMS: usize = 200;

/// The derivatives of the coordinates and of the direction along a geodesic, as formulas.
#[derive(Clone, Debug)]
pub struct ClosedForms {
    surface: Surface,
    order: usize,
    /// The symbol of the direction.
    direction: Expr,
    /// Γⁱ(rs) by its indices, for r ≤ s.
    christoffel: Vec<([usize; 3], Expr)>,
    gauss_curvature: Expr,
    /// By order, and within one order the coordinates before the direction.
    derivatives: Vec<Derivative>,
    /// The names that the formulas use beside those of the coordinates and the parameters.
    glossary: Glossary,
    /// What was taken to be positive, so that √(w²) could be written w.
    positive: Vec<Expr>,
    /// Whether E = G and F = 0, for which Boaga has named some coefficients.
    is_isothermal: bool,
}

/// dⁿx/dsⁿ, as the coefficients of cosⁿθ, cosⁿ⁻¹θ·sin θ, …, sinⁿθ.
#[derive(Clone, Debug)]
struct Derivative {
    of: Expr,
    coefficients: Vec<Expr>,
}

impl Derivative {
    fn order(&self) -> usize {
        self.coefficients.len() - 1
    }
}

impl ClosedForms {
    /// Derives the derivatives up to `order`, the Christoffel symbols and the Gauss curvature.
    pub fn derive(surface: &Surface, order: usize) -> Result<Self, Error> {
        if !(1..=MAX_ORDER).contains(&order) {
            return Err(Error::new(format!(
                "the order is a whole number from 1 to {MAX_ORDER}, not {order}"
            )));
        }
        let problem = derivation::Problem::new(surface, order)?;
        let direct = problem.direct();
        let terms = direct.as_ref().map_or(usize::MAX, |draft| draft.terms());
        // The glossary of the generic forms has its length too.
        let generic = (terms > MANY_TERMS && problem.has_formula()).then(|| problem.generic(terms / 2));
        let forms = match (direct, generic) {
            (_, Some(Ok(forms))) => Ok(forms),
            (Ok(draft), _) => problem.write(draft),
            (Err(stop), Some(Err(other))) if other.reached > stop.reached => Err(other),
            (Err(stop), _) => Err(stop),
        };
        forms.map_err(|stop| stop.error(surface))
    }

    fn formulas(&self) -> impl Iterator<Item = &Expr> {
        let coefficients = self.derivatives.iter().flat_map(|derivative| &derivative.coefficients);
        let symbols = self.christoffel.iter().map(|(_, symbol)| symbol);
        symbols.chain([&self.gauss_curvature]).chain(coefficients).chain(&self.positive)
    }
}
