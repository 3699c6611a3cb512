//! The formulas of one step: what is computed at its start, and what at each order.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::planner::{Hazard, Plan};
use super::term::{Id, Order, Term, Terms, recurrence};
use crate::geometry::derive::flow::System;
use crate::math::expr::{Expr, ExprMap, Function, post_order};

/// The layout is that of [`boaga_runtime::table::FlowTables`].
pub struct Recurrences {
    pub state: Vec<Expr>,
    /// Where the step starts, in terms of the state.
    pub rates: Vec<Expr>,
    pub sizes: Vec<Expr>,
    pub reaches: Vec<Expr>,
    pub margins: Vec<Expr>,
    pub kept: Vec<Expr>,
    /// Symbols for the kept values, coefficient k of the state, the inner sums, k and 1/k.
    pub order_inputs: Vec<Expr>,
    /// Coefficient k of the rates, and of each stored series, in terms of those symbols.
    pub next_rates: Vec<Expr>,
    pub next_row: Vec<Expr>,
    pub products: Vec<[usize; 2]>,
    pub guards: Vec<usize>,
}

fn symbols(name: &str, count: usize) -> impl Iterator<Item = Expr> {
    (0..count).map(move |i| symbol(name, i))
}

fn symbol(name: &str, i: usize) -> Expr {
    Expr::symbol(&format!("#{name}{i}"))
}

fn k() -> Expr {
    Expr::symbol("#k")
}

struct Builder<'a> {
    terms: &'a Terms,
    state: &'a [Expr],
    latest: HashMap<Id, Expr>,
    kept: Vec<Expr>,
    kept_symbols: ExprMap<Expr>,
    stored: Vec<Id>,
    columns: HashMap<Id, usize>,
    products: Vec<[usize; 2]>,
    sums: HashMap<[usize; 2], Expr>,
}

impl Recurrences {
    pub(super) fn new(system: &System, plan: Plan) -> Self {
        let state: Vec<Expr> = system.variables.iter().map(|variable| variable.symbol.clone()).collect();
        let terms = &plan.terms;
        let mut builder = Builder::new(terms, &state);
        let watched = plan.hazards.iter().map(|&(term, _)| term);
        let live = live_terms(terms, plan.rates.iter().copied().chain(watched));
        for &term in &live {
            let latest = recurrence(terms, term, &mut builder);
            builder.latest.insert(term, latest);
        }
        let (guards, margins) = guards(&plan, &live, &mut builder);
        let next_rates = plan.rates.iter().map(|&rate| builder.latest(rate)).collect();
        let next_row = builder.stored.clone().into_iter().map(|series| builder.latest(series)).collect();

        let counts = [("kept", builder.kept.len()), ("x", state.len()), ("sum", builder.products.len())];
        let inputs = counts.into_iter().flat_map(|(name, count)| symbols(name, count));
        let order_inputs = inputs.chain([k(), builder.one_over_k()]).collect();
        let rates = plan.rates.iter().map(|&rate| terms.values[rate].clone()).collect();
        let (Builder { kept, products, .. }, Plan { sizes, reaches, .. }) = (builder, &plan);
        let (sizes, reaches) = (sizes.clone(), reaches.clone());
        Self {
            state,
            rates,
            sizes,
            reaches,
            margins,
            kept,
            order_inputs,
            next_rates,
            next_row,
            products,
            guards,
        }
    }

    /// The cost of the inner sums, where a square counts 1 and any other product 2.
    pub fn convolutions(&self) -> usize {
        self.products.iter().map(|[a, b]| if a == b { 1 } else { 2 }).sum()
    }
}

/// The terms that `roots` need, in order.
fn live_terms(terms: &Terms, roots: impl Iterator<Item = Id>) -> Vec<Id> {
    let (mut live, mut pending) = (HashSet::new(), Vec::from_iter(roots));
    while let Some(term) = pending.pop() {
        if live.insert(term) {
            pending.extend(terms.terms[term].operands());
            pending.extend(terms.slopes.get(&term));
        }
    }
    (0..terms.terms.len()).filter(|term| live.contains(term)).collect()
}

/// The stored series that may move only so far in a step, and how far.
fn guards(plan: &Plan, live: &[Id], builder: &mut Builder) -> (Vec<usize>, Vec<Expr>) {
    let terms = &plan.terms;
    let singular = live.iter().filter_map(|&term| match terms.terms[term] {
        Term::Quotient(_, x) | Term::Root(x) | Term::Power(x, _) => Some((x, Hazard::Zero)),
        _ => None,
    });
    let mut pending: Vec<(Id, Hazard)> = singular.chain(plan.hazards.iter().copied()).collect();
    let (mut seen, mut margins) = (HashSet::new(), BTreeMap::new());
    while let Some((term, hazard)) = pending.pop() {
        if !seen.insert((term, hazard)) {
            continue;
        }
        // A product vanishes where a factor does, and an exponential never.
        match (hazard, &terms.terms[term]) {
            (Hazard::Zero, &Term::Product(a, b)) => pending.extend([(a, hazard), (b, hazard)]),
            (Hazard::Zero, &(Term::Quotient(a, _) | Term::Root(a) | Term::Power(a, _))) => {
                pending.push((a, hazard))
            }
            (Hazard::Zero, Term::Call(Function::Exp | Function::Cosh, _)) => {}
            _ => drop(margins.insert((term, hazard), margin(hazard, terms.values[term].abs()))),
        }
    }
    let guard = |((term, _), margin): ((Id, Hazard), Expr)| {
        let (scale, series) = terms.unscaled(term);
        (!scale.is_zero()).then(|| (builder.column(series), margin / scale.abs()))
    };
    margins.into_iter().filter_map(guard).unzip()
}

/// How far a series of this `size` may move. Far out on a tail it may close an eighth of the
/// distance, so that the steps shorten in time for the state's own series to show the feature.
fn margin(hazard: Hazard, size: Expr) -> Expr {
    match hazard {
        Hazard::Zero => size * Expr::ratio(3, 4),
        Hazard::Exponential => size / 8 + 3,
        Hazard::Plateau => size / 8 + 1,
        Hazard::HighPower => (size + 1) / 8,
    }
}

impl<'a> Builder<'a> {
    fn new(terms: &'a Terms, state: &'a [Expr]) -> Self {
        let count = state.len();
        Self {
            terms,
            state,
            latest: symbols("x", count).enumerate().collect(),
            kept: Vec::new(),
            kept_symbols: ExprMap::default(),
            stored: (0..count).collect(),
            columns: (0..count).zip(0..).collect(),
            products: Vec::new(),
            sums: HashMap::new(),
        }
    }

    /// Where `series` is stored.
    fn column(&mut self, series: Id) -> usize {
        *self.columns.entry(series).or_insert_with(|| {
            self.stored.push(series);
            self.stored.len() - 1
        })
    }

    /// As [`Terms::unscaled`], for weighted series too.
    fn unscaled(&self, series: Id) -> (Expr, Id) {
        let count = self.terms.terms.len();
        let (scale, plain) = self.terms.unscaled(series % count);
        (scale, plain + series / count * count)
    }
}

impl Order for Builder<'_> {
    fn latest(&mut self, series: Id) -> Expr {
        match series.checked_sub(self.terms.terms.len()) {
            Some(term) => k() * &self.latest[&term],
            None => self.latest[&series].clone(),
        }
    }

    fn inner(&mut self, a: Id, b: Id) -> Expr {
        let ((p, a), (q, b)) = (self.unscaled(a), self.unscaled(b));
        if p.is_zero() || q.is_zero() {
            return 0.into();
        }
        let (a, b) = (self.column(a), self.column(b));
        let sum = self.sums.entry([a.min(b), a.max(b)]).or_insert_with_key(|&pair| {
            self.products.push(pair);
            symbol("sum", self.products.len() - 1)
        });
        // Only half of a square's sum is taken.
        sum.clone() * self.kept(p * q * if a == b { 2 } else { 1 })
    }

    fn kept(&mut self, value: Expr) -> Expr {
        let (factor, rest) = value.split_factor();
        let (sign, value) = if factor == (-1).into() { (-1, rest) } else { (1, value) };
        if let Some(symbol) = self.kept_symbols.get(&value) {
            return symbol * sign;
        }
        if !post_order([&value]).iter().any(|part| self.state.contains(part)) {
            return value * sign;
        }
        let symbol = symbol("kept", self.kept.len());
        self.kept.push(value.clone());
        self.kept_symbols.insert(value, symbol.clone());
        symbol * sign
    }

    /// Weighted series are numbered after the terms.
    fn weighted(&self, term: Id) -> Id {
        self.terms.terms.len() + term
    }

    fn one_over_k(&self) -> Expr {
        Expr::symbol("#1/k")
    }
}
