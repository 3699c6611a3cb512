//! Taylor recurrences on the expression graph: O(order²) operations for each product of series.
//!
//! `planner` rewrites expressions into few products, and `term` knows each one's recurrence. `lines`
//! lays those out for the runtime's loop, and `expansion` adds what the stepper must know. `forms`
//! runs the same loop on polynomials in cos θ and sin θ, which gives the closed forms.

mod expansion;
mod forms;
mod frame;
mod guards;
mod lines;
mod monomial;
mod planner;
mod products;
mod term;

pub use expansion::{along_path, cheapest, flow, watch};
pub use forms::closed_forms;
