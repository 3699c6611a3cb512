//! The variables of a polynomial, each with the relation that it obeys.

use std::cmp::Ordering;
use std::rc::Rc;

use super::{Domain, Poly};
use crate::math::expr::{Expr, Function, Node};

/// A variable of a polynomial. Two are the same if their expressions are.
#[derive(Clone)]
pub struct Atom(Rc<Content>);

struct Content {
    expr: Expr,
    /// Higher than that of every atom in `meaning`.
    rank: u32,
    meaning: Meaning,
}

enum Meaning {
    Leaf,
    Call(Function, Poly),
    /// A polynomial taken as a whole, so that it can have any exponent.
    Bracket(Poly),
}

impl Atom {
    /// A symbol, π, a partial derivative of an unspecified function, or anything else with no relation.
    pub fn leaf(expr: &Expr) -> Self {
        Self(Rc::new(Content { expr: expr.clone(), rank: 0, meaning: Meaning::Leaf }))
    }

    pub fn call(function: Function, argument: &Poly) -> Self {
        let expr = function.of(&argument.to_plain_expr());
        Self::above(argument, expr, Meaning::Call(function, argument.clone()))
    }

    pub fn bracket(value: &Poly) -> Self {
        Self::above(value, value.shortest().to_plain_expr(), Meaning::Bracket(value.clone()))
    }

    fn above(inner: &Poly, expr: Expr, meaning: Meaning) -> Self {
        let rank = 1 + inner.atoms().iter().map(Atom::rank).max().unwrap_or(0);
        Self(Rc::new(Content { expr, rank, meaning }))
    }

    pub fn expr(&self) -> &Expr {
        &self.0.expr
    }

    pub fn rank(&self) -> u32 {
        self.0.rank
    }

    pub fn as_call(&self) -> Option<(Function, &Poly)> {
        match &self.0.meaning {
            Meaning::Call(function, argument) => Some((*function, argument)),
            _ => None,
        }
    }

    pub fn as_bracket(&self) -> Option<&Poly> {
        match &self.0.meaning {
            Meaning::Bracket(value) => Some(value),
            _ => None,
        }
    }

    pub fn is_cosine(&self) -> bool {
        matches!(self.as_call(), Some((Function::Cos | Function::Cosh, _)))
    }

    pub fn is_sign(&self) -> bool {
        matches!(self.as_call(), Some((Function::Sign, _)))
    }

    /// The cosine of a sine and the sine of a cosine, circular or hyperbolic.
    pub fn partner(&self) -> Option<Atom> {
        let ((function, argument), Node::Call(_, written)) = (self.as_call()?, self.expr().node()) else {
            return None;
        };
        let other = match function {
            Function::Sin => Function::Cos,
            Function::Cos => Function::Sin,
            Function::Sinh => Function::Cosh,
            Function::Cosh => Function::Sinh,
            _ => return None,
        };
        Some(Self::above(argument, other.of(written), Meaning::Call(other, argument.clone())))
    }

    /// The square of a sine or a cosine, in terms of its partner.
    pub fn square(&self) -> Option<Poly> {
        let other = Poly::from(self.partner()?).powi(2);
        Some(match self.as_call()?.0 {
            Function::Cosh => other + 1,
            Function::Sinh => other - 1,
            _ => 1 - other,
        })
    }

    /// Whether it is positive wherever it has a value.
    pub fn is_positive(&self) -> bool {
        match &self.0.meaning {
            Meaning::Leaf => matches!(self.expr().node(), Node::Pi),
            Meaning::Call(function, _) => matches!(function, Function::Exp | Function::Cosh),
            Meaning::Bracket(value) => value.shortest().is_plainly_positive(),
        }
    }

    /// The derivative, given each moving symbol with its rate.
    pub fn derivative_along(&self, rates: &[(Expr, Poly)]) -> Poly {
        match &self.0.meaning {
            Meaning::Leaf => {
                let through = |(x, rate): &(Expr, Poly)| Poly::from(&self.expr().diff(x)) * rate;
                rates.iter().map(through).sum()
            }
            Meaning::Bracket(value) => value.derivative_along(rates),
            Meaning::Call(function, argument) => {
                let inner = argument.derivative_along(rates);
                if inner.is_zero() {
                    return inner;
                }
                inner
                    * match (function, self.partner()) {
                        (Function::Exp, _) => self.clone().into(),
                        (Function::Cos, Some(sine)) => -Poly::from(sine),
                        (_, Some(partner)) => partner.into(),
                        _ => {
                            let outer = function.derivative(&argument.to_plain_expr());
                            Domain::everywhere().keeping_angles().poly(&outer)
                        }
                    }
            }
        }
    }
}

impl PartialEq for Atom {
    fn eq(&self, other: &Self) -> bool {
        self.expr() == other.expr()
    }
}

impl Eq for Atom {}

impl Ord for Atom {
    fn cmp(&self, other: &Self) -> Ordering {
        self.expr().cmp(other.expr())
    }
}

impl PartialOrd for Atom {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
