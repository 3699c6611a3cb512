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
    margins.into_iter().filter_map(|((term, _), margin)| unscaled(terms, term, margin)).collect()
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

/// Guards for those of `signals` that are polynomials with a constant term, such as x² + y² − 1.
///
/// Their series are exact for a step of any length. But from far away, the constant is lost in the
/// rounding of the other terms, and the zeros with it. So such a signal is neared by stages.
pub fn approaches(terms: &Terms, signals: &[Id]) -> Vec<(Id, Expr)> {
    // For each polynomial: whether it is curved, the size of its constant terms, and that of its others.
    let mut sizes: Vec<Option<(bool, Expr, Expr)>> = Vec::new();
    for (term, value) in
        terms.terms.iter().zip(&terms.values).take(signals.iter().max().map_or(0, |id| id + 1))
    {
        let size = match term {
            Term::State(_) => Some((false, 0.into(), value.abs())),
            Term::Product(a, b) if sizes[*a].is_some() && sizes[*b].is_some() => {
                Some((true, 0.into(), value.abs()))
            }
            Term::Linear(fixed, parts) => {
                parts.iter().try_fold((false, fixed.abs(), Expr::from(0)), |all, (factor, part)| {
                    let (is_curved, constant, rest) = sizes[*part].as_ref()?;
                    Some((all.0 || *is_curved, all.1 + factor.abs() * constant, all.2 + factor.abs() * rest))
                })
            }
            _ => None,
        };
        sizes.push(size);
    }
    let guard = |&term: &Id| {
        let (_, constant, rest) = sizes[term].as_ref().filter(|size| size.0 && !size.1.is_zero())?;
        // The last part lifts the guard where a parameter makes the constant 0.
        let near = 64 * constant + rest / 1024 + Expr::from(2).powi(-400) / constant;
        unscaled(terms, term, margin(Hazard::Zero, terms.values[term].abs()) + near)
    };
    signals.iter().filter_map(guard).collect()
}

/// The guard of `term`, put on the plainest series of which it is a multiple.
fn unscaled(terms: &Terms, term: Id, margin: Expr) -> Option<(Id, Expr)> {
    let (scale, series) = terms.unscaled(term);
    (!scale.is_zero()).then(|| (series, margin / scale.abs()))
}
