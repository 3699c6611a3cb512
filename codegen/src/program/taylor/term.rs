//! The series that a step computes: each kind with its value and its recurrence.

use std::collections::HashMap;

use crate::math::expr::{Expr, Function, Rational};

/// The position of a term among [`Terms`].
pub type Id = usize;

/// A series, made from earlier ones. A *fixed* expression is one that does not move within a step.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    State(usize),
    /// A fixed expression plus fixed multiples of series.
    Linear(Expr, Vec<(Expr, Id)>),
    Product(Id, Id),
    Quotient(Id, Id),
    Root(Id),
    Power(Id, Rational),
    Call(Function, Id),
}

#[derive(Default)]
pub struct Terms {
    pub terms: Vec<Term>,
    /// Each term's value where the step starts.
    pub values: Vec<Expr>,
    /// For each call f(x), the series of f′(x), which may come later.
    pub slopes: HashMap<Id, Id>,
    known: HashMap<Term, Id>,
}

/// A term's series, or its *weighted* series s·x′(s), whose coefficient k is k·xₖ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Series {
    Plain(Id),
    Weighted(Id),
}

/// What the recurrence of coefficient k may use.
#[derive(Clone, Copy)]
pub enum Source {
    /// Coefficient k of an earlier series.
    Latest(Series),
    /// Σ aⱼ·bₖ₋ⱼ over 0 < j < k.
    Inner(Series, Series),
}

/// What a recurrence's sum is multiplied by.
#[derive(Clone, PartialEq)]
pub enum Scale {
    One,
    /// 1/k.
    PerOrder,
    Fixed(Expr),
}

/// Coefficient k of a term: a sum of fixed multiples of sources, and its scale.
pub type Recurrence = (Vec<(Expr, Source)>, Scale);

impl Terms {
    pub fn of_state(state: impl Iterator<Item = Expr>) -> Self {
        let values: Vec<Expr> = state.collect();
        Self { terms: (0..values.len()).map(Term::State).collect(), values, ..Self::default() }
    }

    pub fn add(&mut self, term: Term) -> Id {
        if let Some(&id) = self.known.get(&term) {
            return id;
        }
        let value = |id: &Id| &self.values[*id];
        self.values.push(match &term {
            Term::State(i) => value(i).clone(),
            Term::Linear(fixed, parts) => parts.iter().map(|(c, x)| c * value(x)).sum::<Expr>() + fixed,
            Term::Product(a, b) => value(a) * value(b),
            Term::Quotient(a, b) => value(a) / value(b),
            Term::Root(a) => value(a).sqrt(),
            Term::Power(a, exponent) => value(a).pow(exponent),
            Term::Call(function, x) => function.of(value(x)),
        });
        self.terms.push(term.clone());
        self.known.insert(term, self.terms.len() - 1);
        self.terms.len() - 1
    }

    /// `term` as a fixed multiple of a plainer series, but for the constant coefficient.
    pub fn unscaled(&self, mut term: Id) -> (Expr, Id) {
        let mut scale = Expr::from(1);
        while let Term::Linear(_, parts) = &self.terms[term] {
            match &parts[..] {
                [] => return (0.into(), term),
                [(factor, inner)] => (scale, term) = (scale * factor, *inner),
                _ => break,
            }
        }
        (scale, term)
    }
}

impl Term {
    /// The terms whose coefficient k this one's needs.
    pub fn operands(&self) -> Vec<Id> {
        match *self {
            Term::State(_) => Vec::new(),
            Term::Linear(_, ref parts) => parts.iter().map(|&(_, x)| x).collect(),
            Term::Product(a, b) | Term::Quotient(a, b) => vec![a, b],
            Term::Root(a) | Term::Power(a, _) | Term::Call(_, a) => vec![a],
        }
    }
}

/// Coefficient k ≥ 1 of the term `c`, unless it is one of the state.
///
/// The inner sums come first in each formula: they are ready before the latest coefficients are.
pub fn recurrence(terms: &Terms, c: Id) -> Recurrence {
    use Series::{Plain, Weighted};
    use Source::{Inner, Latest};
    let value = |id: Id| terms.values[id].clone();
    let (latest, inner) = (|x: Id| Latest(Plain(x)), |a: Id, b: Id| Inner(Plain(a), Plain(b)));
    let (plus, minus) = (|source| (Expr::from(1), source), |source| (Expr::from(-1), source));
    match terms.terms[c] {
        Term::State(_) => (Vec::new(), Scale::One),
        Term::Linear(_, ref parts) => {
            (parts.iter().map(|(f, x)| (f.clone(), latest(*x))).collect(), Scale::One)
        }
        Term::Product(a, b) if a == b => (vec![plus(inner(a, a)), (2 * value(a), latest(a))], Scale::One),
        Term::Product(a, b) => {
            (vec![plus(inner(a, b)), (value(b), latest(a)), (value(a), latest(b))], Scale::One)
        }
        // From b·c = a.
        Term::Quotient(a, b) => (
            vec![minus(inner(b, c)), (-value(c), latest(b)), plus(latest(a))],
            Scale::Fixed(value(b).recip()),
        ),
        // From c² = a.
        Term::Root(a) => (vec![minus(inner(c, c)), plus(latest(a))], Scale::Fixed(value(c).recip() / 2)),
        // From a·c′ = p·c·a′.
        Term::Power(a, ref p) => {
            let per_base = value(a).recip();
            let parts = vec![
                (per_base.scaled(p), Inner(Weighted(a), Plain(c))),
                (-&per_base, Inner(Plain(a), Weighted(c))),
                (per_base.scaled(p) * value(c), Latest(Weighted(a))),
            ];
            (parts, Scale::PerOrder)
        }
        // From c′ = f′(x)·x′.
        Term::Call(_, x) => {
            let slope = terms.slopes[&c];
            (
                vec![plus(Inner(Weighted(x), Plain(slope))), (value(slope), Latest(Weighted(x)))],
                Scale::PerOrder,
            )
        }
    }
}
