//! The names in which closed forms are written, and what they stand for.

use std::collections::HashSet;

use crate::Surface;
use crate::math::algebra::{Domain, Poly, Shorthand, size, within};
use crate::math::expr::{Expr, ExprMap, post_order, substitute};

/// Operations on terms for the search of one formula's factors.
const FACTORING_WORK: usize = 50_000;

/// A formula of more terms has had no factors on any surface tried, and the search is slow.
const FACTORING_TERMS: usize = 120;

/// Names and numbers in the shortest sum that is given a name.
const WORTH_A_NAME: usize = 3;

/// Names with their meanings, each in terms of those before it.
#[derive(Clone, Debug, Default)]
pub struct Glossary(Vec<(Expr, Expr)>);

impl Glossary {
    pub fn entries(&self) -> &[(Expr, Expr)] {
        &self.0
    }

    pub fn push(&mut self, name: Expr, meaning: Expr) {
        self.0.push((name, meaning));
    }

    /// The entries that `formulas` use, directly or through others.
    pub fn used_by<'a>(&self, formulas: impl Iterator<Item = &'a Expr>) -> Self {
        let mut used: HashSet<Expr> = post_order(formulas).into_iter().cloned().collect();
        let mut entries = Vec::new();
        for (name, meaning) in self.0.iter().rev() {
            if used.contains(name) {
                used.extend(post_order([meaning]).into_iter().cloned());
                entries.push((name.clone(), meaning.clone()));
            }
        }
        Self(entries.into_iter().rev().collect())
    }

    /// What writes a formula in the surface's coordinates and parameters alone.
    pub fn expander(&self) -> impl Fn(&Expr) -> Expr + use<> {
        let expand = |known: &ExprMap<Expr>, x: &Expr| {
            substitute(std::slice::from_ref(x), |part| known.get(part).cloned()).remove(0)
        };
        let mut known = ExprMap::default();
        for (name, meaning) in &self.0 {
            known.insert(name.clone(), expand(&known, meaning));
        }
        move |formula| expand(&known, formula)
    }
}

/// Writes polynomials shortly, with the file's definitions and with names for the metric's sums.
pub struct Notation<'a> {
    surface: &'a Surface,
    pub domain: Domain,
    shorthand: Shorthand,
    pub glossary: Glossary,
    /// On an implicit surface, what vanishes there.
    pub level: Option<Poly>,
}

impl<'a> Notation<'a> {
    pub fn new(surface: &'a Surface, domain: Domain, glossary: Glossary) -> Self {
        Self { surface, domain, shorthand: Shorthand::default(), glossary, level: None }
    }

    pub fn define(&mut self, name: &str, value: &Expr) {
        let poly = self.domain.product(value);
        let meaning = self.shorthand.shortest([vec![value.clone()], self.domain.forms(&poly)].concat());
        self.glossary.push(Expr::symbol(name), meaning);
        self.shorthand.define(name, value, &mut self.domain);
    }

    /// Names the long sums among the factors of `product`, which will recur in every formula.
    pub fn name_sums(&mut self, product: &Poly) {
        for sum in self.shorthand.unnamed_sums(&product.to_plain_expr()) {
            if size(&self.shorthand.write(&sum)) >= WORTH_A_NAME {
                self.define(&self.free_name(&["P", "Q", "S", "T"]), &sum);
            }
        }
    }

    /// The first of `wishes` that has no meaning yet, or else the first of them with a number.
    pub fn free_name(&self, wishes: &[&str]) -> String {
        let is_free = |name: &String| {
            let is_other = |(other, _): &(Expr, Expr)| other.as_symbol() != Some(name);
            self.surface.names.role(name).is_none() && self.glossary.0.iter().all(is_other)
        };
        let numbered = (1..).map(|n| format!("{}{n}", wishes[0]));
        wishes.iter().map(|wish| wish.to_string()).chain(numbered).find(is_free).unwrap_or_default()
    }

    pub fn write(&self, poly: &Poly) -> Expr {
        let search = |forms: &dyn Fn() -> Option<Vec<Expr>>| {
            (poly.len() <= FACTORING_TERMS).then(|| within(FACTORING_WORK, forms).ok()?).flatten()
        };
        let on_surface =
            || Some(self.domain.forms(&poly.modulo(self.level.as_ref()?, self.surface.coordinates.last()?)?));
        let forms =
            search(&|| Some(self.domain.forms(poly))).unwrap_or_else(|| vec![poly.to_collected_expr()]);
        self.shorthand.shortest([forms, search(&on_surface).unwrap_or_default()].concat())
    }

    /// `expr` with a name wherever that makes it shorter.
    pub fn named(&self, expr: &Expr) -> Expr {
        self.shorthand.write(expr)
    }

    /// What the domain has taken to be positive.
    pub fn positive(&self) -> Vec<Expr> {
        self.domain.assumptions().iter().map(|assumed| self.shorthand.write(assumed)).collect()
    }
}
