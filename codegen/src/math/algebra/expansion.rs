//! The expansion of an expression in small quantities, through poles, roots and logarithms.
//!
//! Each small quantity is multiplied by a power of a marker t, the expression is expanded in t,
//! and t is then set to 1.

use super::{Domain, Poly, Ring, Series};
use crate::math::expr::{Expr, ExprMap, Function, Node, Rational, as_integer, post_order};

/// Orders that may be lost where leading terms cancel.
const SPARE_ORDERS: usize = 12;

/// Symbols and unspecified functions that are small, each with the order that it counts for.
///
/// The derivatives of a small function are as small as it is.
#[derive(Clone)]
pub struct Small(pub Vec<(Expr, usize)>);

impl Small {
    /// The order that `leaf` counts for, if it is small.
    pub fn weight(&self, leaf: &Expr) -> Option<usize> {
        let is_meant = |small: &Expr| match (small.node(), leaf.node()) {
            (Node::Partial(small), Node::Partial(leaf)) => small.function == leaf.function,
            _ => small == leaf,
        };
        self.0.iter().find(|(small, _)| is_meant(small)).map(|(_, weight)| *weight)
    }
}

/// t^low · series.
#[derive(Clone)]
struct Expansion {
    low: Rational,
    series: Series<Poly>,
}

impl Domain {
    /// The terms of `expr` up to `order`, each with its own order, or `None` if it has no such series.
    ///
    /// The logarithm of a small quantity counts as being of order zero.
    pub fn expand(&mut self, expr: &Expr, small: &Small, order: usize) -> Option<Vec<(Rational, Poly)>> {
        let wanted = Rational::from(order);
        (order..=order + SPARE_ORDERS).find_map(|depth| {
            let Expansion { low, series } = self.expansion(expr, small, depth)?;
            let terms = series.terms().iter().enumerate().map(|(n, x)| (&low + Rational::from(n), x.clone()));
            let is_enough = &low + Rational::from(series.order()) + Rational::ONE > wanted;
            is_enough.then(|| terms.filter(|(n, term)| *n <= wanted && !term.is_zero()).collect())
        })
    }

    /// Carries `depth` terms after the first, as floating point carries digits.
    fn expansion(&mut self, expr: &Expr, small: &Small, depth: usize) -> Option<Expansion> {
        let mut moving = ExprMap::<Expansion>::default();
        for part in post_order([expr]) {
            if let Some(weight) = small.weight(part) {
                let series = Series::new([Poly::from(part)], depth);
                moving.insert(part.clone(), Expansion { low: weight.into(), series });
            } else if part.node().operands().any(|x| moving.contains_key(x)) {
                let mut operand = |x: &Expr| moving.get(x).cloned().unwrap_or_else(|| self.constant(x));
                let value = match part.node() {
                    Node::Sum(a, b) => operand(a).plus(operand(b))?,
                    Node::Product(a, b) => operand(a).times(&operand(b)),
                    Node::Power(base, n) => operand(base).power(n, self)?,
                    Node::Call(function, x) => operand(x).apply(*function, self)?,
                    Node::Angle(y, x) => self.expansion(&y.atan2_by_atan(x), small, depth)?,
                    _ => continue,
                };
                moving.insert(part.clone(), value);
            }
        }
        Some(moving.remove(expr).unwrap_or_else(|| self.constant(expr)))
    }

    fn constant(&mut self, expr: &Expr) -> Expansion {
        Expansion { low: Rational::ZERO, series: Series::constant(self.poly(expr)) }
    }
}

fn natural(n: &Rational) -> Option<usize> {
    usize::try_from(as_integer(n)?).ok().filter(|&n| n <= crate::limits::EXPONENT)
}

impl Expansion {
    fn plus(self, other: Self) -> Option<Self> {
        let (first, second) = if self.low <= other.low { (self, other) } else { (other, self) };
        let gap = natural(&(second.low - &first.low))?;
        Some(Self { low: first.low, series: first.series + second.series.shifted_up(gap) })
    }

    fn times(&self, other: &Self) -> Self {
        Self { low: &self.low + &other.low, series: &self.series * &other.series }
    }

    /// The order and the value of the leading term, and the series divided by that term.
    fn split_leading(&self, domain: &mut Domain) -> Option<(Rational, Poly, Series<Poly>)> {
        let zeros = self.series.valuation()?;
        let leading = self.series.coefficient(zeros);
        let reciprocal = domain.power(&leading, &Rational::NEG_ONE);
        let rest = self.series.terms()[zeros + 1..].iter().map(|term| term * &reciprocal);
        let unit = Series::new([1.into()].into_iter().chain(rest), self.series.order() - zeros);
        Some((&self.low + Rational::from(zeros), leading, unit))
    }

    fn power(&self, n: &Rational, domain: &mut Domain) -> Option<Self> {
        if natural(n).is_some() {
            return Some(Self { low: &self.low * n, series: self.series.power(n) });
        }
        let (low, leading, unit) = self.split_leading(domain)?;
        Some(Self { low: low * n, series: unit.power(n) * Series::constant(domain.power(&leading, n)) })
    }

    fn apply(&self, function: Function, domain: &mut Domain) -> Option<Self> {
        let series = if function == Function::Ln {
            let (_, leading, unit) = self.split_leading(domain)?;
            unit.ln() + Series::constant(domain.call(function, &leading))
        } else if let Some(low) = natural(&self.low) {
            self.series.shifted_up(low).apply(function)
        } else {
            let poles = natural(&-&self.low)?;
            let is_finite = self.series.valuation().unwrap_or(self.series.order()) >= poles;
            is_finite.then(|| self.series.shifted_down(poles).apply(function))?
        };
        Some(Self { low: Rational::ZERO, series })
    }
}
