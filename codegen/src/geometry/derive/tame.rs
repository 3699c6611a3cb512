//! Rewrites a surface's formulas so that their parts stay finite wherever the whole is.
//!
//! In 1/(1 + eˣ) the exponential overflows far from the edge. So eˣ is written N/D, where one of N and
//! D is 1 and the other is e^−|x|, and the powers of those are cancelled before anything is derived.

use std::collections::{BTreeMap, BTreeSet};

use crate::geometry::surface::Surface;
use crate::math::expr::{Expr, ExprMap, Function, Node, Rational, is_never_negative, post_order};

/// A fractional power of |x|, max(0, x) or the like is taken of 2⁻⁴⁰⁰ more. That changes no digit of a
/// path, but gives the power a series on a path that stays where its base is zero.
const FLOOR_LOG2: i64 = -400;

/// A surface with its formulas rewritten.
pub struct Tame {
    pub surface: Surface,
    /// Symbols that are ±1 and fixed within a step, each with its formula. Either value is right.
    pub sides: Vec<(Expr, Expr)>,
}

/// `core` times powers of some factors, which are positive but may underflow.
#[derive(Clone)]
struct Scaled {
    core: Expr,
    powers: BTreeMap<Expr, Rational>,
}

impl Scaled {
    fn plain(core: Expr) -> Self {
        Self { core, powers: BTreeMap::new() }
    }

    fn power(&self, factor: &Expr) -> Rational {
        self.powers.get(factor).cloned().unwrap_or_default()
    }

    /// The expression that is this over `other`'s factors.
    fn over(&self, other: &Self) -> Expr {
        let factors: BTreeSet<&Expr> = self.powers.keys().chain(other.powers.keys()).collect();
        factors.into_iter().fold(self.core.clone(), |all, f| all * f.pow(&(self.power(f) - other.power(f))))
    }

    fn whole(&self) -> Expr {
        self.over(&Self::plain(1.into()))
    }

    fn joined(&self, other: &Self, core: Expr, join: fn(Rational, Rational) -> Rational) -> Self {
        let factors = self.powers.keys().chain(other.powers.keys());
        let powers = factors.map(|factor| (factor.clone(), join(self.power(factor), other.power(factor))));
        Self { core, powers: powers.filter(|(_, n)| !n.is_zero()).collect() }
    }
}

/// The operands of nested sums, or of nested products.
fn flattened(expr: &Expr, is_nested: fn(&Node) -> bool) -> Vec<&Expr> {
    let (mut parts, mut pending, mut seen) = (Vec::new(), vec![expr], BTreeSet::new());
    while let Some(part) = pending.pop() {
        match is_nested(part.node()) {
            true => pending.extend(part.node().operands().filter(|&x| seen.insert(x))),
            false => parts.push(part),
        }
    }
    parts
}

fn factors(expr: &Expr) -> Vec<&Expr> {
    flattened(expr, |node| matches!(node, Node::Product(..)))
}

/// The calls of exp and cosh that may overflow inside a divisor or a logarithm.
fn steep_calls(nodes: &[&Expr], coordinates: &[Expr]) -> BTreeSet<Expr> {
    let mut steep = BTreeSet::new();
    for node in nodes {
        let inner = match node.node() {
            Node::Power(base, n) if *n < Rational::ZERO => base,
            Node::Call(Function::Ln, x) => x,
            _ => continue,
        };
        let terms = flattened(inner, |node| matches!(node, Node::Sum(..)));
        let is_steep = |call: &&Expr| match call.node() {
            Node::Call(Function::Exp, x) => terms.len() > 1 && !is_never_negative(&-x),
            node => matches!(node, Node::Call(Function::Cosh, _)) && terms.len() == 1,
        };
        let calls = terms.iter().flat_map(|term| factors(term)).filter(is_steep);
        steep.extend(calls.filter(|call| coordinates.iter().any(|x| call.contains(x))).cloned());
    }
    steep
}

#[derive(Default)]
struct Rewriter {
    done: ExprMap<Scaled>,
    /// The logarithm of each factor.
    logarithms: ExprMap<Expr>,
    sides: Vec<(Expr, Expr)>,
}

impl Rewriter {
    fn steep(&mut self, function: Function, x: &Expr) -> Scaled {
        let (side, sign) =
            (Expr::symbol(&format!("#side{}", self.sides.len())), x.replace(&self.sides).sign());
        self.sides.push((side.clone(), sign));
        let (small, above, below) = ((-&side * x).exp(), (1 + &side) / 2, (1 - &side) / 2);
        let (core, factors) = match function {
            Function::Cosh => ((1 + small.square()) / 2, vec![(small, -1, -side * x)]),
            _ => {
                let (numerator, denominator) = (&above + &below * &small, &above * small + &below);
                (1.into(), vec![(numerator, 1, below * x), (denominator, -1, -above * x)])
            }
        };
        self.logarithms
            .extend(factors.iter().map(|(factor, _, logarithm)| (factor.clone(), logarithm.clone())));
        Scaled { core, powers: factors.into_iter().map(|(factor, n, _)| (factor, n.into())).collect() }
    }

    fn node(&mut self, expr: &Expr, is_steep: bool) -> Scaled {
        let done = &self.done;
        match expr.node() {
            Node::Call(function, x) if is_steep => self.steep(*function, &done[x].whole()),
            Node::Call(Function::Ln, x) => {
                let rest = done[x].powers.iter().map(|(factor, n)| self.logarithms[factor].scaled(n));
                Scaled::plain(done[x].core.ln() + rest.sum::<Expr>())
            }
            Node::Sum(a, b) => {
                let common = done[a].joined(&done[b], 1.into(), Rational::min);
                Scaled { core: done[a].over(&common) + done[b].over(&common), ..common }
            }
            Node::Product(a, b) => done[a].joined(&done[b], &done[a].core * &done[b].core, |m, n| m + n),
            Node::Power(base, n) => {
                let floor =
                    if !n.is_int() && base.has_crease() { Expr::from(2).powi(FLOOR_LOG2) } else { 0.into() };
                let powers =
                    done[base].powers.iter().map(|(factor, own)| (factor.clone(), own * n)).collect();
                Scaled { core: (&done[base].core + floor).pow(n), powers }
            }
            _ => Scaled::plain(expr.with_operands(|x| done[x].whole())),
        }
    }
}

impl Tame {
    pub fn new(surface: &Surface) -> Self {
        let nodes = post_order(surface.form.parts().into_iter().chain(&surface.line_element));
        let (steep, mut rewriter) = (steep_calls(&nodes, &surface.coordinates), Rewriter::default());
        for expr in nodes {
            let scaled = rewriter.node(expr, steep.contains(expr));
            rewriter.done.insert(expr.clone(), scaled);
        }
        let (rewritten, mut tame) = (|expr: &Expr| rewriter.done[expr].whole(), surface.clone());
        (tame.form, tame.line_element) =
            (surface.form.map(rewritten), surface.line_element.as_ref().map(rewritten));
        Self { surface: tame, sides: rewriter.sides }
    }
}
