//! Long sums, written with the factors that their terms share.

use std::collections::BTreeMap;

use super::atom::Atom;
use super::monomial::{Exponent, Monomial};
use super::{Poly, budget, size};
use crate::math::expr::Expr;

impl Poly {
    /// The terms in groups, each with a common factor in front of its bracket. Numbers stay inside.
    pub fn to_grouped_expr(&self) -> Expr {
        let (mut rest, mut groups) = (self.clone(), Vec::new());
        while let Some((atom, exponent)) = rest.most_shared_power() {
            let group = rest.collect(&atom).remove(&exponent).unwrap_or_default();
            let power = Monomial::power(&atom, exponent);
            rest = rest - &group * Poly::from(power.clone());
            let (common, inner) = group.split_common_powers();
            groups.push(power.times(&common).to_expr() * inner.to_grouped_expr());
        }
        groups.into_iter().chain([rest.to_plain_expr()]).filter(|group| !group.is_zero()).sum()
    }

    /// The same with the fewest terms that cos² + sin² = 1 readily gives, if there are few angles.
    pub fn with_fewest_terms(&self) -> Poly {
        let (common, rest) = self.split_common_powers();
        if rest.sines().len() > 2 { self.clone() } else { rest.shortest() * Poly::from(common) }
    }

    /// The sum as pairs of a product of the atoms that `is_outer` chooses and its coefficient.
    pub fn separated(&self, is_outer: impl Fn(&Expr) -> bool) -> Vec<(Expr, Poly)> {
        let outer_atoms: Vec<Atom> = self.atoms().into_iter().filter(|atom| is_outer(atom.expr())).collect();
        let mut pairs = BTreeMap::<Monomial, Poly>::new();
        for (monomial, factor) in self.terms() {
            let outer = |all: Monomial, atom: &Atom| all.shifted(atom, monomial.exponent(atom));
            let outer = outer_atoms.iter().fold(Monomial::default(), outer);
            pairs.entry(outer.clone()).or_default().add_term(factor.clone(), monomial.over(&outer));
        }
        pairs.into_iter().map(|(outer, coefficient)| (outer.to_expr(), coefficient)).collect()
    }

    fn split_common_powers(&self) -> (Monomial, Poly) {
        let monomials = self.terms().map(|(monomial, _)| monomial.clone());
        let common = monomials.reduce(|a, b| a.common(&b)).unwrap_or_default();
        (common.clone(), self * Poly::from(Monomial::default().over(&common)))
    }

    /// The power whose taking out of a bracket saves the most names and numbers, if any does.
    fn most_shared_power(&self) -> Option<(Atom, Exponent)> {
        let mut counts = BTreeMap::<&(Atom, Exponent), usize>::new();
        for (monomial, _) in self.terms().take_while(|_| budget::spend(1)) {
            monomial.powers().iter().for_each(|power| *counts.entry(power).or_default() += 1);
        }
        let shared = counts.into_iter().filter(|(_, count)| *count > 1);
        let saving =
            |((atom, _), count): &(&(Atom, Exponent), usize)| size(atom.expr()).saturating_mul(count - 1);
        shared.max_by_key(saving).map(|(power, _)| power.clone())
    }
}
