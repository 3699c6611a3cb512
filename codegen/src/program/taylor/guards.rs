//! The series that may move only so far in one step.

use std::collections::{BTreeMap, HashSet};

use super::term::{Id, Term, Terms};
use crate::math::expr::{Expr, Function};

/// Why a series may move only so far in one step.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Hazard {
    /// It must not reach zero: a divisor, a radicand or a logarithm's argument.
    Zero,
    /// An exponential of it may rise from below rounding.
    Exponential,
    /// tanh of it may leave its plateau.
    Plateau,
    /// A high power of it may rise from below rounding.
    HighPower,
}

/// Each guarded term, and how far it may move. The `live` terms' own divisors are among them.
pub fn guards(terms: &Terms, live: &[Id], hazards: &[(Id, Hazard)]) -> Vec<(Id, Expr)> {
    let singular = live.iter().filter_map(|&term| match terms.terms[term] {
        Term::Quotient(_, x) | Term::Root(x) | Term::Power(x, _) => Some((x, Hazard::Zero)),
        _ => None,
    });
    let mut pending: Vec<(Id, Hazard)> = singular.chain(hazards.iter().copied()).collect();
    let (mut seen, mut margins) = (HashSet::new(), BTreeMap::new());
    while let Some((term, hazard)) = pending.pop() {
        if !seen.insert((term, hazard)) {
            continue;
        }
        // A product vanishes where a factor does, and an exponential never.
        match (hazard, &terms.terms[term]) {
            (Hazard::Zero, &Term::Product(a, b)) => pending.extend([(a, hazard), (b, hazard)]),
            (Hazard::Zero, &(Term::Quotient(a, _) | Term::Root(a) | Term::Power(a, _))) => {
                pending.push((a, hazard))
            }
            (Hazard::Zero, Term::Call(Function::Exp | Function::Cosh, _)) => {}
            _ => drop(margins.insert((term, hazard), margin(hazard, terms.values[term].abs()))),
        }
    }
    let guard = |((term, _), margin): ((Id, Hazard), Expr)| {
        let (scale, series) = terms.unscaled(term);
        (!scale.is_zero()).then(|| (series, margin / scale.abs()))
    };
    margins.into_iter().filter_map(guard).collect()
}

/// How far a series of this `size` may move. Far out on a tail it may close an eighth of the
/// distance, so that the steps shorten in time for the state's own series to show the feature.
fn margin(hazard: Hazard, size: Expr) -> Expr {
    match hazard {
        Hazard::Zero => size * Expr::ratio(3, 4),
        Hazard::Exponential => size / 8 + 3,
        Hazard::Plateau => size / 8 + 1,
        Hazard::HighPower => (size + 1) / 8,
    }
}
