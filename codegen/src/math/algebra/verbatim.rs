//! Derivatives that keep an author's brackets and functions as they were written.
//!
//! Here every bracket and every value of a function is an atom of its own, with no relations. So
//! like terms are collected, but (x − 3)⁵ is not multiplied out, and tanh stays tanh.

use super::atom::Atom;
use super::monomial::{Monomial, ONE, scaled};
use super::{Poly, Ring, budget};
use crate::math::expr::{Expr, Node, Rational};

impl Poly {
    /// The terms of `expr`. Only a number is multiplied into a bracket.
    pub fn verbatim(expr: &Expr) -> Poly {
        let (number, rest) = expr.split_factor();
        match rest.node() {
            Node::Sum(a, b) if budget::spend(1) && !rest.is_crease() => {
                (Self::verbatim(a) + Self::verbatim(b)).scaled(&number)
            }
            _ => term(expr),
        }
    }

    /// The derivative of a [`Poly::verbatim`] with respect to the symbol `variable`.
    pub fn verbatim_diff(&self, variable: &Expr) -> Poly {
        let through = |atom: &Atom| self.by_atom(atom) * Self::verbatim(&atom.expr().diff(variable));
        self.atoms().iter().take_while(|atom| budget::spend(atom.expr().depth() as usize)).map(through).sum()
    }
}

/// `expr` as a number times powers of atoms.
fn term(expr: &Expr) -> Poly {
    match expr.node() {
        _ if !budget::spend(1) => Poly::default(),
        Node::Number(value) => value.clone().into(),
        Node::Product(a, b) if a.as_number().is_some() || !expr.is_crease() => term(a) * term(b),
        Node::Power(base, n) if n.is_int() && base.split_factor().0 == Rational::ONE => term(base).power(n),
        Node::Power(base, n) => match scaled(ONE, n) {
            Some(exponent) => Monomial::power(&Atom::leaf(base), exponent).into(),
            None => Atom::leaf(expr).into(),
        },
        _ => Atom::leaf(expr).into(),
    }
}
