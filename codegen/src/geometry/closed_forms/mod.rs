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
mod listing;
pub(crate) mod named;
pub(crate) mod notation;
pub(crate) mod page;
pub(crate) mod point;

use crate::math::algebra::{size, within};
use crate::math::expr::Expr;
use crate::{Error, Surface};
use derivation::{Problem, Stop};
use named::Named;
use notation::Glossary;

/// The highest order of a derivative.
pub const MAX_ORDER: usize = 20;

/// The order at which two notations are compared, so that the choice is the same for every order.
const TRIAL_ORDER: usize = 2;

/// Operations on terms for each notation in that trial. No short result needs more.
const TRIAL_WORK: usize = 200_000;

/// Names and numbers in a page of that order that is short as it is.
const SHORT: usize = 150;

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
        surface.require_directions()?;
        let whole = Problem::new(surface);
        let forms = match Named::of(surface) {
            None => whole.solve(order),
            Some(named) => {
                let mut ways: [&dyn Fn() -> Result<Self, Stop>; 2] =
                    [&|| whole.solve(order), &|| named.solve(order)];
                if named::has_crease(surface) || is_better_named(&whole, &named) {
                    ways.reverse();
                }
                ways[0]().or_else(|stop| ways[1]().map_err(|other| stop.or_further(other)))
            }
        };
        forms.map_err(|stop| stop.error(surface))
    }

    /// The names and numbers on the page.
    fn length(&self) -> usize {
        let meanings = self.glossary.entries().iter().map(|(_, meaning)| meaning);
        self.formulas().chain(meanings).map(size).fold(0, usize::saturating_add)
    }

    fn formulas(&self) -> impl Iterator<Item = &Expr> {
        let coefficients = self.derivatives.iter().flat_map(|derivative| &derivative.coefficients);
        let symbols = self.christoffel.iter().map(|(_, symbol)| symbol);
        symbols.chain([&self.gauss_curvature]).chain(coefficients).chain(&self.positive)
    }
}

/// Whether to keep the definitions as functions. Written out, their parts can cancel, which is
/// worth a somewhat longer page.
fn is_better_named(whole: &Problem, named: &Named) -> bool {
    let Ok(Ok(written_out)) = within(TRIAL_WORK, || whole.solve(TRIAL_ORDER)) else { return true };
    let length = written_out.length();
    let is_shorter = || named.solve(TRIAL_ORDER).is_ok_and(|forms| forms.length() < length / 3 * 2);
    length > SHORT && within(TRIAL_WORK, is_shorter) == Ok(true)
}
