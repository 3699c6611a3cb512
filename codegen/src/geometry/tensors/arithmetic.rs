//! The two kinds of value in which tensors are computed: fractions in lowest terms, and bare expressions.

use std::cell::RefCell;
use std::rc::Rc;

use crate::math::algebra::{Fraction, Fractions, size, spend};
use crate::math::expr::{Expr, Rational, post_order, probe};

/// One term of a formula for a component, beside its numerical factor.
pub enum Term<V> {
    Value(Rc<V>),
    Product(Rc<V>, Rc<V>),
    /// The partial derivative by the coordinate with this index.
    Slope(Rc<V>, usize),
}

/// What the formulas of the tensors ask of their values. Each method runs inside a budget.
pub trait Arithmetic {
    type Value;

    fn one() -> Self::Value;

    /// Whether this is the literal 0, which is quick to tell.
    fn is_zero(value: &Self::Value) -> bool;

    fn sum(&self, terms: Vec<(Rational, Term<Self::Value>)>) -> Self::Value;

    /// The cost of dividing by `value`, or `None` if it vanishes.
    fn cost_as_divisor(&self, value: &Self::Value) -> Option<usize>;

    fn reciprocal(&self, value: &Self::Value) -> Self::Value;

    fn expr(&self, value: &Self::Value) -> Expr;
}

/// Every component is a fraction in lowest terms, so one that vanishes is the literal 0.
pub struct Exact {
    pub fractions: RefCell<Fractions>,
    pub coordinates: Vec<Expr>,
}

impl Arithmetic for Exact {
    type Value = Fraction;

    fn one() -> Fraction {
        Fraction::one()
    }

    fn is_zero(value: &Fraction) -> bool {
        value.is_zero()
    }

    fn sum(&self, terms: Vec<(Rational, Term<Fraction>)>) -> Fraction {
        let (mut fractions, mut all) = (self.fractions.borrow_mut(), Vec::new());
        for (factor, term) in terms {
            let parts = match term {
                Term::Value(value) => vec![Rc::unwrap_or_clone(value)],
                Term::Product(a, b) => vec![a.times(&b)],
                Term::Slope(value, i) => fractions.derivative(&value, &self.coordinates[i]),
            };
            all.extend(parts.into_iter().map(|part| part.scaled(&factor)));
        }
        fractions.sum(all)
    }

    fn cost_as_divisor(&self, value: &Fraction) -> Option<usize> {
        (!value.is_zero()).then(|| self.fractions.borrow().length(value))
    }

    fn reciprocal(&self, value: &Fraction) -> Fraction {
        self.fractions.borrow_mut().reciprocal(value)
    }

    fn expr(&self, value: &Fraction) -> Expr {
        self.fractions.borrow().expr(value)
    }
}

/// Nothing is multiplied out, so nothing swells; the results are for numbers, and not for reading.
pub struct Unsimplified {
    /// For each coordinate, every symbol that moves with it, and at what rate.
    pub motions: Vec<Vec<(Expr, Expr)>>,
}

/// Operations on terms that one node of an expression is worth.
const NODE_WORK: usize = 4;

impl Arithmetic for Unsimplified {
    type Value = Expr;

    fn one() -> Expr {
        1.into()
    }

    fn is_zero(value: &Expr) -> bool {
        value.is_zero()
    }

    fn sum(&self, terms: Vec<(Rational, Term<Expr>)>) -> Expr {
        let value = |term: Term<Expr>| match term {
            Term::Value(value) => Rc::unwrap_or_clone(value),
            Term::Product(a, b) if spend(NODE_WORK) => &*a * &*b,
            Term::Slope(value, i) if spend(NODE_WORK * post_order([&*value]).len()) => {
                value.derivative_along(&self.motions[i])
            }
            _ => 0.into(),
        };
        terms.into_iter().map(|(factor, term)| value(term).scaled(&factor)).sum()
    }

    fn cost_as_divisor(&self, value: &Expr) -> Option<usize> {
        (!probe::vanishes(value)).then(|| size(value))
    }

    fn reciprocal(&self, value: &Expr) -> Expr {
        value.recip()
    }

    fn expr(&self, value: &Expr) -> Expr {
        value.clone()
    }
}
