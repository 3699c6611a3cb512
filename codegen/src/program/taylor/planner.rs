//! Rewrites expressions as terms, with as few products of series as it can find.

use std::collections::BTreeMap;

use super::guards::Hazard;
use super::monomial::{Monomial, Powers};
use super::products::Products;
use super::term::{Id, Term, Terms};
use crate::math::expr::{
    Expr, ExprMap, Function, Node, Rational, as_integer, is_never_negative, post_order, ratio,
    used_only_within,
};

/// A higher power of a product is taken of the whole, whose factors' powers might overflow.
const MAX_SPREAD_POWER: i64 = 8;

/// A product of more series than this is computed, rather than searched for cancellations.
const MAX_FACTORS: usize = 12;

/// What a plan is made for.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    /// The symbols that have series of their own.
    pub state: &'a [Expr],
    /// Symbols that stay fixed within a step, each with its value. They may be among the state,
    /// and a value may use those symbols whose own values use none.
    pub fixed: &'a [(Expr, Expr)],
    /// The expressions whose series are wanted.
    pub roots: &'a [Expr],
    /// The order of those series.
    pub order: usize,
}

pub struct Plan {
    pub roots: Vec<Id>,
    pub hazards: Vec<(Id, Hazard)>,
    /// The arguments at whose zeros a branch changes, each with its expression.
    pub creases: Vec<(Id, Expr)>,
    pub planner: Planner,
}

pub struct Planner {
    pub terms: Terms,
    products: Products,
    monomials: ExprMap<Monomial>,
    hazards: Vec<(Id, Hazard)>,
    creases: Vec<(Id, Expr)>,
    /// Calls whose slopes are still to be planned, each with its expression.
    calls: Vec<(Id, Function, Expr)>,
    /// Whether what the terms of a sum have in common is taken out of it.
    factoring: bool,
}

impl Planner {
    pub fn plan(Problem { state, fixed, roots, order }: Problem, factoring: bool) -> Plan {
        let moving = state.iter().enumerate().map(|(i, symbol)| (symbol.clone(), Monomial::of(i)));
        let fixed =
            fixed.iter().map(|(symbol, value)| (symbol.clone(), Monomial::fixed(value.replace(fixed))));
        let (terms, monomials) = (Terms::of_state(state.iter().cloned()), moving.chain(fixed).collect());
        let (products, hazards, creases, calls) = Default::default();
        let mut planner = Self { terms, products, monomials, hazards, creases, calls, factoring };

        planner.read(roots);
        // Each derivative of ln Γ has the next for its slope, and needs that to one order less.
        let gammas = planner.calls.iter().filter_map(|(_, function, _)| function.gamma_order());
        let last_gamma = gammas.max().map(|highest| highest + order as u32 - 1);
        let roots = roots.iter().map(|root| planner.series(root)).collect();
        while let Some((call, function, x)) = planner.calls.pop() {
            let mut slope = function.derivative(&x);
            if last_gamma.is_some() && function.gamma_order() == last_gamma {
                let start = function.derivative(&planner.value(&x));
                slope = planner.held(start);
            }
            planner.read([&slope]);
            let slope = planner.series(&slope);
            planner.terms.slopes.insert(call, slope);
        }
        let (hazards, creases) = (std::mem::take(&mut planner.hazards), std::mem::take(&mut planner.creases));
        Plan { roots, hazards, creases, planner }
    }

    /// `expr` where the step starts, from values that the series need anyway.
    pub fn value(&mut self, expr: &Expr) -> Expr {
        self.read([expr]);
        let Monomial { fixed, powers } = &self.monomials[expr];
        fixed * powers.iter().map(|(&base, n)| self.terms.values[base].pow(n)).product::<Expr>()
    }

    fn series(&mut self, expr: &Expr) -> Id {
        self.products.series(&mut self.terms, &self.monomials[expr])
    }

    fn computed(&mut self, monomial: &Monomial) -> Id {
        self.products.series(&mut self.terms, monomial)
    }

    /// Finds the monomial of each node under `roots`, except for sums within one other sum.
    fn read<'a>(&mut self, roots: impl IntoIterator<Item = &'a Expr> + Clone) {
        let nodes = post_order(roots.clone());
        let inner = used_only_within(&nodes, roots, |node| matches!(node, Node::Sum(..)));
        for expr in nodes {
            if self.monomials.contains_key(expr) || inner.get(expr) == Some(&true) {
                continue;
            }
            let monomial = match expr.node() {
                Node::Sum(..) => self.sum(expr),
                Node::Product(a, b) => self.product(a, b),
                Node::Power(base, exponent) => self.power(self.monomials[base].clone(), exponent),
                Node::Call(function, x) => self.call(*function, x),
                Node::Angle(y, x) => self.angle(y, x),
                _ => Monomial::fixed(expr.clone()),
            };
            self.monomials.insert(expr.clone(), monomial);
        }
    }

    fn product(&mut self, a: &Expr, b: &Expr) -> Monomial {
        let product = self.monomials[a].times(&self.monomials[b]);
        if product.powers.len() > MAX_FACTORS { Monomial::of(self.computed(&product)) } else { product }
    }

    fn sum(&mut self, expr: &Expr) -> Monomial {
        let mut like = BTreeMap::<Powers, Expr>::new();
        let mut pending: Vec<&Expr> = expr.node().operands().collect();
        while let Some(part) = pending.pop() {
            let Some(Monomial { fixed, powers }) = self.monomials.get(part) else {
                pending.extend(part.node().operands());
                continue;
            };
            like.entry(powers.clone()).and_modify(|sum| *sum = &*sum + fixed).or_insert(fixed.clone());
        }
        let parts = like.into_iter().filter(|(_, fixed)| !fixed.is_zero());
        let parts: Vec<Monomial> = parts.map(|(powers, fixed)| Monomial { fixed, powers }).collect();
        let common = match &parts[..] {
            [] => return Monomial::fixed(0.into()),
            [only] => return only.clone(),
            [first, rest @ ..] if self.factoring => {
                rest.iter().fold(first.clone(), |all, part| all.common(part))
            }
            _ => Monomial::fixed(1.into()),
        };
        let (mut constant, mut multiples) = (Expr::from(0), Vec::new());
        for Monomial { fixed, powers } in parts.iter().map(|part| part.times(&common.pow(&Rational::NEG_ONE)))
        {
            if powers.is_empty() {
                constant = fixed;
            } else {
                multiples.push((fixed, self.products.of_powers(&mut self.terms, &powers)));
            }
        }
        multiples.sort_by_key(|&(_, term)| term);
        common.times(&Monomial::of(self.terms.add(Term::Linear(constant, multiples))))
    }

    fn power(&mut self, base: Monomial, exponent: &Rational) -> Monomial {
        let limit = Rational::from(MAX_SPREAD_POWER);
        let is_high = |n: &Rational| *n > limit || *n < -&limit;
        if base.powers.is_empty() {
            return base.pow(exponent);
        }
        if base.powers.values().any(|own| is_high(&(own * exponent))) && is_high(exponent) {
            let whole = self.computed(&base);
            self.hazards.push((whole, Hazard::HighPower));
            return Monomial::power(whole, exponent.clone());
        }
        // Powers of powers would otherwise grow without bound.
        let is_huge = base.powers.values().any(|own| is_high(&(own / &limit)));
        let base = if is_huge { Monomial::of(self.computed(&base)) } else { base };
        match as_integer(&(exponent * Rational::from(2))) {
            Some(n) if n % 2 == 0 => base.pow(exponent),
            Some(n) => self.root(&base).pow(&n.into()),
            None => Monomial::power(self.computed(&base), exponent.clone()),
        }
    }

    /// Takes the squares out of a root, as √(w²) = ±w. What stays under it is rooted as a whole,
    /// because two negative factors have a root together but not apart.
    fn root(&mut self, radicand: &Monomial) -> Monomial {
        let (mut outside, mut inside) = (Monomial::fixed(1.into()), Monomial::fixed(1.into()));
        if is_never_negative(&radicand.fixed)
            || radicand.powers.values().all(|n| as_integer(n).is_none_or(is_even))
        {
            outside.fixed = radicand.fixed.sqrt();
        } else {
            inside.fixed = radicand.fixed.clone();
        }
        for (&base, exponent) in &radicand.powers {
            let Some(n) = as_integer(exponent) else {
                outside.powers.insert(base, exponent / Rational::from(2));
                continue;
            };
            let squares = n.div_euclid(2);
            if squares != 0 {
                outside.powers.insert(base, squares.into());
                self.hazards.push((base, Hazard::Zero));
            }
            if !is_even(squares) && !is_never_negative(&self.terms.values[base]) {
                outside.fixed = outside.fixed * Function::Sign.of(&self.terms.values[base]);
            }
            if !is_even(n) {
                inside.powers.insert(base, Rational::ONE);
            }
        }
        if inside.powers.is_empty() {
            return outside;
        }
        // Its root may cancel later, and must fail all the same where it is negative.
        let whole = self.computed(&inside);
        self.hazards.push((whole, Hazard::Zero));
        outside.times(&Monomial::power(whole, ratio(1, 2)))
    }

    /// A new symbol that keeps `value` throughout a step.
    fn held(&mut self, value: Expr) -> Expr {
        let symbol = Expr::symbol(&format!("#held{}", self.monomials.len()));
        self.monomials.insert(symbol.clone(), Monomial::fixed(value));
        symbol
    }

    /// atan2(y, x) as its value where the step starts, plus the angle from there. It has a crease where
    /// y is zero, since it may jump by a turn there.
    fn angle(&mut self, y: &Expr, x: &Expr) -> Monomial {
        let start = [y, x].map(|operand| self.value(operand));
        let angle = start[0].atan2(&start[1]);
        if [y, x].iter().all(|operand| self.monomials[*operand].powers.is_empty()) {
            return Monomial::fixed(angle);
        }
        self.call(Function::Sign, y);
        let [y0, x0] = start.map(|value| self.held(value));
        let whole = self.held(angle) + Function::Atan.of(&((&x0 * y - &y0 * x) / (x0 * x + y0 * y)));
        self.read([&whole]);
        self.monomials[&whole].clone()
    }

    fn call(&mut self, function: Function, x: &Expr) -> Monomial {
        if self.monomials[x].powers.is_empty() {
            return Monomial::fixed(function.of(&self.monomials[x].fixed));
        }
        let argument = self.series(x);
        match function {
            Function::Tan => {
                let cosine = self.call(Function::Cos, x).pow(&Rational::NEG_ONE);
                return self.call(Function::Sin, x).times(&cosine);
            }
            Function::Sign => {
                self.creases.push((argument, x.clone()));
                return Monomial::fixed(function.of(&self.terms.values[argument]));
            }
            Function::Exp | Function::Sinh | Function::Cosh => {
                self.hazards.push((argument, Hazard::Exponential))
            }
            Function::Tanh => self.hazards.push((argument, Hazard::Plateau)),
            _ => {}
        }
        let count = self.terms.terms.len();
        let call = self.terms.add(Term::Call(function, argument));
        if call >= count {
            self.calls.push((call, function, x.clone()));
        }
        Monomial::of(call)
    }
}

fn is_even(n: i64) -> bool {
    n % 2 == 0
}
