//! How much algebra a formula is worth.

use crate::math::algebra::size;
use crate::math::expr::Expr;

/// Names and numbers in the longest formula that gets all the work. A longer one hardly ever collapses
/// when it is multiplied out, and numbers judge it at once.
const LONG: usize = 5000;

/// The part of `work` that the algebra may spend on `formula`.
pub fn allowance(work: usize, formula: &Expr) -> usize {
    if size(formula) > LONG { work / 10 } else { work }
}
