//! A bound on the work of a computation.
//!
//! Operators cannot return errors, so a fault is noted on the side. From then on every product is
//! zero, which ends the computation quickly, and [`within`] discards its result.

use std::cell::Cell;
use std::fmt;

/// Why a computation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    TooLarge,
    DivisionByZero,
    /// A series was asked for at a pole or a branch point.
    NoSeries,
    /// A function of a rational number was asked for as a rational number.
    Irrational,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TooLarge => "the algebra grows too large",
            Self::DivisionByZero => "a divisor is identically zero",
            Self::NoSeries => "there is no power series at this point",
            Self::Irrational => "a value is not rational",
        })
    }
}

thread_local! {
    /// The work that is left, or the first fault; `None` outside any budget.
    static LEFT: Cell<Option<Result<usize, Fault>>> = const { Cell::new(None) };
}

/// Runs `compute`, allowing it `work` operations on terms: each takes well under a microsecond.
///
/// A budget inside another draws on it, but keeps its faults to itself.
pub fn within<T>(work: usize, compute: impl FnOnce() -> T) -> Result<T, Fault> {
    let outer = LEFT.get();
    let granted = outer.unwrap_or(Ok(work))?.min(work);
    LEFT.set(Some(Ok(granted)));
    let result = compute();
    let left = LEFT.replace(outer).unwrap_or(Ok(granted));
    spend(granted - left.unwrap_or(0));
    left.map(|_| result)
}

/// Takes `work` from the budget, and says whether to go on.
pub fn spend(work: usize) -> bool {
    let Some(left) = LEFT.get() else { return true };
    let left = left.and_then(|left| left.checked_sub(work).ok_or(Fault::TooLarge));
    LEFT.set(Some(left));
    left.is_ok()
}

/// Notes a fault. Outside a budget only our own derivations run, so there it is a bug.
pub fn fail(fault: Fault) {
    let left = LEFT.get().unwrap_or_else(|| panic!("a derivation failed: {fault}"));
    LEFT.set(Some(left.and(Err(fault))));
}
