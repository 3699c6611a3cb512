//! Writing results with the names of an author's definitions: W³/(a(1 − e²)) as 1/ρ.

use std::collections::BTreeMap;

use dashu_base::Abs;

use super::{Domain, size, spend};
use crate::math::expr::{Expr, ExprMap, Function, Node, Rational, as_integer, bits};

/// The highest power of a name that is tried.
const HIGHEST_POWER: i64 = 200;

/// The search keeps this many candidates, and tries at most this many names in one product.
const BREADTH: usize = 4;
const DEPTH: usize = 4;

/// Names, each for a product of powers.
#[derive(Default)]
pub struct Shorthand {
    names: Vec<(Expr, Product)>,
}

#[derive(Clone, PartialEq)]
struct Product {
    number: Rational,
    powers: BTreeMap<Expr, Rational>,
}

impl Product {
    fn of(expr: &Expr) -> Self {
        let mut product = Self { number: Rational::ONE, powers: BTreeMap::new() };
        for part in factors(expr) {
            let (base, n) = part.split_power();
            match base.node() {
                Node::Number(value) if n.is_one() => product.number *= value,
                Node::Call(Function::Tan, x) if n.is_int() => {
                    product.multiply(&x.cos(), -&n);
                    product.multiply(&x.sin(), n);
                }
                _ => product.multiply(&base, n),
            }
        }
        product
    }

    fn multiply(&mut self, base: &Expr, n: Rational) {
        *self.powers.entry(base.clone()).or_default() += n;
        self.powers.retain(|_, n| !n.is_zero());
    }

    fn with_tangents(mut self) -> Self {
        for (sine, n) in self.powers.clone() {
            if let Node::Call(Function::Sin, x) = sine.node()
                && n.is_int()
                && self.powers.get(&x.cos()) == Some(&-&n)
            {
                self.powers.retain(|base, _| *base != sine && *base != x.cos());
                self.multiply(&x.tan(), n);
            }
        }
        self
    }

    /// Its length when written. A high power counts, because it is a sign of the wrong name.
    fn cost(&self, size: &mut impl FnMut(&Expr) -> usize) -> Rational {
        let length = self.powers.keys().map(size).fold(bits(&self.number) / 12, usize::saturating_add);
        self.powers.values().fold(Rational::from(length) * Rational::from(4), |sum, n| sum + n.clone().abs())
    }

    /// Each way to write this with a power of `name` so that a factor of its `value` disappears.
    fn using<'a>(&'a self, name: &'a Expr, value: &'a Product) -> impl Iterator<Item = Product> + 'a {
        value.powers.iter().filter_map(move |(base, n)| {
            let power = self.powers.get(base)? / n;
            let is_plain = value.number.is_one() && value.powers.len() == 1 && n.is_one();
            let whole = if is_plain { 0 } else { as_integer(&power).filter(|k| k.abs() <= HIGHEST_POWER)? };
            let mut product = self.clone();
            product.number /= value.number.pow(whole as isize);
            value.powers.iter().for_each(|(base, n)| product.multiply(base, -n * &power));
            product.multiply(name, power);
            Some(product)
        })
    }
}

/// The operands of nested products.
fn factors(expr: &Expr) -> Vec<&Expr> {
    match expr.node() {
        Node::Product(a, b) => [factors(a), factors(b)].concat(),
        _ => vec![expr],
    }
}

impl Shorthand {
    /// Lets `name` stand for `value`, unless that is too plain to need a name.
    ///
    /// `domain` learns the factors of the value, so that its later results show them.
    pub fn define(&mut self, name: &str, value: &Expr, domain: &mut Domain) {
        let value = domain.product(value).to_plain_expr();
        if size(&value) > 1 {
            self.names.push((Expr::symbol(name), Product::of(&value)));
        }
    }

    /// The shortest of `forms`, once each is written with the names.
    pub fn shortest(&self, forms: Vec<Expr>) -> Expr {
        forms.iter().map(|form| self.write(form)).min_by_key(size).unwrap_or(0.into())
    }

    /// `expr` with a name wherever that makes it shorter.
    pub fn write(&self, expr: &Expr) -> Expr {
        if self.names.is_empty() { expr.clone() } else { self.writer().write(expr) }
    }

    /// The sums among the factors of `expr` that have no name.
    pub fn unnamed_sums(&self, expr: &Expr) -> Vec<Expr> {
        let product = self.writer().shortened(expr).unwrap_or_else(|| Product::of(expr));
        product.powers.into_keys().filter(|base| matches!(base.node(), Node::Sum(..))).collect()
    }

    fn writer(&self) -> Writer<'_> {
        Writer { names: &self.names, written: ExprMap::default(), sizes: ExprMap::default() }
    }
}

struct Writer<'a> {
    names: &'a [(Expr, Product)],
    written: ExprMap<Expr>,
    sizes: ExprMap<usize>,
}

impl Writer<'_> {
    fn write(&mut self, expr: &Expr) -> Expr {
        if let Some(known) = self.written.get(expr) {
            return known.clone();
        }
        let written = match self.shortened(expr).map(Product::with_tangents) {
            Some(Product { number, powers }) => {
                powers.iter().map(|(base, n)| self.inside(base).pow(n)).product::<Expr>().scaled(&number)
            }
            None => self.inside(expr),
        };
        self.written.insert(expr.clone(), written.clone());
        written
    }

    /// Writes the parts of `expr`, but does not look for a name for the whole.
    fn inside(&mut self, expr: &Expr) -> Expr {
        match expr.node() {
            Node::Product(..) | Node::Power(..) => expr.with_operands(|x| self.inside(x)),
            _ => expr.with_operands(|x| self.write(x)),
        }
    }

    /// A beam search, since a name may pay only once a second has joined it.
    fn shortened(&mut self, expr: &Expr) -> Option<Product> {
        let mut size = |x: &Expr| *self.sizes.entry(x.clone()).or_insert_with(|| size(x));
        let (plain, mut found) = (Product::of(expr), Vec::new());
        let mut beam = vec![plain.clone()];
        for _ in 0..DEPTH {
            let ways =
                beam.iter().flat_map(|x| self.names.iter().flat_map(|(name, value)| x.using(name, value)));
            let mut ways: Vec<_> =
                ways.take_while(|_| spend(4)).map(|way| (way.cost(&mut size), way)).collect();
            ways.sort_by(|a, b| a.0.cmp(&b.0));
            ways.dedup();
            beam = ways.iter().take(BREADTH).map(|(_, way)| way.clone()).collect();
            found.extend(ways.into_iter().next());
        }
        let (cost, best) = found.into_iter().min_by(|a, b| a.0.cmp(&b.0))?;
        (cost < plain.cost(&mut size)).then_some(best)
    }
}
