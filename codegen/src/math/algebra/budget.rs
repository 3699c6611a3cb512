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

#[derive(Clone, Copy)]
struct Budget {
    left: usize,
    /// The first fault.
    fault: Option<Fault>,
}

thread_local! {
    static CURRENT: Cell<Option<Budget>> = const { Cell::new(None) };
}

/// Runs `compute`, allowing it `work` operations on terms: each takes under a microsecond.
///
/// A budget inside another draws on it, but keeps its faults to itself.
pub fn within<T>(work: usize, compute: impl FnOnce() -> T) -> Result<T, Fault> {
    let outer = CURRENT.get();
    if let Some(fault) = outer.and_then(|outer| outer.fault) {
        return Err(fault);
    }
    let granted = Budget { left: outer.map_or(work, |outer| outer.left.min(work)), fault: None };
    CURRENT.set(Some(granted));
    let result = compute();
    let Budget { left, fault } = CURRENT.replace(outer).unwrap_or(granted);
    spend(granted.left - left);
    fault.map_or(Ok(result), Err)
}

/// Takes `work` from the budget, and says whether to go on.
pub fn spend(work: usize) -> bool {
    let Some(Budget { left, fault }) = CURRENT.get() else { return true };
    if fault.is_none() {
        let fault = (work > left).then_some(Fault::TooLarge);
        CURRENT.set(Some(Budget { left: left.checked_sub(work).unwrap_or(left), fault }));
    }
    fault.is_none() && work <= left
}

/// Notes a fault. Outside a budget only our own derivations run, so there it is a bug.
pub fn fail(fault: Fault) {
    let budget = CURRENT.get().unwrap_or_else(|| panic!("a derivation failed: {fault}"));
    CURRENT.set(Some(Budget { fault: budget.fault.or(Some(fault)), ..budget }));
}
