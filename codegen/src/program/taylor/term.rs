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

/// What the recurrence of coefficient k may use.
pub trait Order {
    /// Coefficient k of an earlier term.
    fn latest(&mut self, term: Id) -> Expr;
    /// Σ aⱼ·bₖ₋ⱼ over 0 < j < k.
    fn inner(&mut self, a: Id, b: Id) -> Expr;
    /// A value that is the same for every k.
    fn kept(&mut self, value: Expr) -> Expr;
    /// The series s·x′(s), whose coefficient k is k·xₖ.
    fn weighted(&self, term: Id) -> Id;
    fn one_over_k(&self) -> Expr;
}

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
pub fn recurrence(terms: &Terms, c: Id, order: &mut impl Order) -> Expr {
    let value = |id: Id| terms.values[id].clone();
    match terms.terms[c] {
        Term::State(_) => order.latest(c),
        Term::Linear(_, ref parts) => {
            parts.iter().map(|(f, x)| order.kept(f.clone()) * order.latest(*x)).sum()
        }
        Term::Product(a, b) if a == b => order.inner(a, a) + order.kept(2 * value(a)) * order.latest(a),
        Term::Product(a, b) => {
            order.inner(a, b)
                + order.kept(value(b)) * order.latest(a)
                + order.kept(value(a)) * order.latest(b)
        }
        // From b·c = a.
        Term::Quotient(a, b) => {
            let rest = order.latest(a) - (order.inner(b, c) + order.kept(value(c)) * order.latest(b));
            rest * order.kept(value(b).recip())
        }
        // From c² = a.
        Term::Root(a) => (order.latest(a) - order.inner(c, c)) * order.kept(value(c).recip() / 2),
        // From a·c′ = p·c·a′.
        Term::Power(a, ref p) => {
            let (a_weighted, c_weighted) = (order.weighted(a), order.weighted(c));
            let inner = order.inner(a_weighted, c).scaled(p) - order.inner(a, c_weighted);
            let rest = inner * order.one_over_k() + order.kept(value(c).scaled(p)) * order.latest(a);
            rest * order.kept(value(a).recip())
        }
        // From c′ = f′(x)·x′.
        Term::Call(_, x) => {
            let (slope, x_weighted) = (terms.slopes[&c], order.weighted(x));
            order.inner(x_weighted, slope) * order.one_over_k() + order.kept(value(slope)) * order.latest(x)
        }
    }
}
