//! From a polynomial to a short expression.

use super::atom::Atom;
use super::monomial::{Monomial, ONE, to_rational};
use super::{Domain, Poly, Ring, budget, within};
use crate::math::expr::{Expr, ExprMap, Function, Node, Rational, post_order};

/// A few milliseconds.
const SIMPLIFY_WORK: usize = 30_000;

/// A short expression that is equal to `expr` wherever that has a value, or `None` if it takes more
/// than a few milliseconds to find. It is `expr` itself unless it needs fewer operations.
pub fn simplify(expr: &Expr) -> Option<Expr> {
    let short = within(SIMPLIFY_WORK, || {
        let mut domain = Domain::everywhere().keeping_angles();
        domain.learn_factors(expr);
        let poly = domain.poly(expr);
        domain.compact(&poly)
    });
    let operations = |expr: &Expr| post_order([expr]).len();
    short.ok().map(|short| if operations(&short) < operations(expr) { short } else { expr.clone() })
}

/// The number of names and numbers in `expr` when it is written out.
pub fn size(expr: &Expr) -> usize {
    let mut sizes = ExprMap::<usize>::default();
    for part in post_order([expr]) {
        let own = match part.node() {
            Node::Sum(..) | Node::Product(..) | Node::Power(..) => 0,
            Node::Number(value) => usize::from(*value != Rational::NEG_ONE),
            _ => 1,
        };
        sizes.insert(part.clone(), part.node().operands().fold(own, |sum, x| sum.saturating_add(sizes[x])));
    }
    sizes[expr]
}

impl Poly {
    /// A short equal expression: the shorter of the factored form and the terms as they stand.
    pub fn to_expr(&self) -> Expr {
        Domain::everywhere().compact(self)
    }

    /// The common factor times the rest, with no relation applied but cos² + sin² = 1.
    pub fn to_collected_expr(&self) -> Expr {
        let (content, rest) = self.split_content();
        let (inner, rest) = rest.shortest().split_content();
        let content = content * inner;
        let Some((monomial, factor)) = content.as_term() else { return 0.into() };
        (with_tangents(monomial) * rest.to_plain_expr()).scaled(factor)
    }

    /// The form with the fewest terms that cos² + sin² = 1 readily gives.
    pub(super) fn shortest(&self) -> Poly {
        let cost = |poly: &Poly| (poly.len(), poly.terms().map(|(m, _)| m.powers().len()).sum::<usize>());
        if self.terms().any(|(m, _)| m.powers().iter().any(|(_, n)| *n < 0)) {
            return self.clone();
        }
        let sines = self.sines();
        let merged = |form: &Poly| {
            let pairs = sines.iter().flat_map(|sine| [Some(sine.clone()), sine.partner()]).flatten();
            pairs.fold(form.clone(), |form, atom| form.merge_into_square_of(&atom))
        };
        let mut best = self.clone();
        for sine in &sines {
            let others = [Some(sine.clone()), sine.partner()].into_iter().flatten();
            let forms: Vec<Poly> = others.map(|atom| best.without_square_of(&atom)).collect();
            best = [best].into_iter().chain(forms).min_by_key(|form| cost(&merged(form))).unwrap_or_default();
        }
        merged(&best)
    }

    /// Joins each pair of terms such as t − t·sin² into one, t·cos².
    fn merge_into_square_of(mut self, atom: &Atom) -> Poly {
        let (Some(square), Some(partner)) = (atom.square(), atom.partner()) else { return self };
        let (one, other) = (Monomial::default(), Monomial::power(&partner, 2 * ONE));
        let (Some(p), Some(q)) = (square.factor_of(&one), square.factor_of(&other)) else { return self };
        budget::spend(self.len());
        for (monomial, factor) in self.clone().terms() {
            let (share, higher) = (factor / p, monomial.times(&other));
            if self.factor_of(monomial) == Some(factor) && self.factor_of(&higher) == Some(&(&share * q)) {
                self.add_term(-factor, monomial.clone());
                self.add_term(-&share * q, higher);
                self.add_term(share, monomial.shifted(atom, 2 * ONE));
            }
        }
        self
    }
}

/// Writes sinⁿ/cosⁿ as tanⁿ, which for the hyperbolic functions also avoids an overflow.
fn with_tangents(monomial: &Monomial) -> Expr {
    let (mut rest, mut tangents) = (monomial.clone(), Expr::from(1));
    for (sine, n) in monomial.powers().iter().filter(|(atom, n)| !atom.is_cosine() && n % ONE == 0) {
        let (Some(cosine), Node::Call(function, angle)) = (sine.partner(), sine.expr().node()) else {
            continue;
        };
        let (m, is_circular) = (monomial.exponent(&cosine), *function == Function::Sin);
        if m == -n || (!is_circular && m < 0 && *n > 0) {
            let tangent = if is_circular { Function::Tan } else { Function::Tanh };
            tangents = tangents * tangent.of(angle).pow(&to_rational(*n));
            rest = rest.shifted(sine, -n).shifted(&cosine, *n);
        }
    }
    rest.to_expr() * tangents
}

impl Domain {
    /// As [`Poly::to_expr`], trying as factors the sums that this domain has met.
    pub fn compact(&self, poly: &Poly) -> Expr {
        self.forms(poly).into_iter().min_by_key(size).unwrap_or(0.into())
    }

    /// The forms that [`Domain::compact`] chooses from.
    pub fn forms(&self, poly: &Poly) -> Vec<Expr> {
        let mut factored = poly.factored(self.known_factors());
        if factored.vanishes() {
            return vec![0.into()];
        }
        // The root of a number may be left with a whole power.
        for atom in factored.atoms() {
            if let Some(value) = atom.as_bracket().filter(|value| value.as_number().is_some()) {
                factored = factored.eliminate(&atom, ONE, value);
            }
        }
        vec![factored.to_collected_expr(), poly.to_collected_expr()]
    }
}
