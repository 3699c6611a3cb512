//! Taylor recurrences on the expression graph: O(order²) operations for each product of series.
//!
//! `planner` rewrites a system into few products, `term` knows each one's recurrence, and
//! `recurrences` gathers those into the formulas of one order. `forms` runs the same formulas on
//! polynomials in cos θ and sin θ, which gives the closed forms.

mod forms;
mod monomial;
mod planner;
mod products;
mod recurrences;
mod term;

pub use forms::closed_forms;
pub use recurrences::Recurrences;

use crate::geometry::derive::flow::System;
use planner::Planner;

/// The recurrences of `system`, by whichever plan has the fewer products.
pub fn expand(system: &System) -> Recurrences {
    let [plain, factored] =
        [false, true].map(|factoring| Recurrences::new(system, Planner::plan(system, factoring)));
    if factored.convolutions() < plain.convolutions() { factored } else { plain }
}
