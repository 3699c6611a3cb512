//! Differentiation on the graph.

use super::{Expr, ExprMap, Node, Partial, Rational, post_order};

impl Partial {
    /// The variables of differentiation, each as often as its order.
    pub fn variables(&self) -> Vec<Expr> {
        self.orders.iter().flat_map(|(x, n)| vec![Expr::symbol(x); *n as usize]).collect()
    }

    /// The same derivative of `formula`.
    pub fn of(&self, formula: &Expr) -> Expr {
        self.variables().iter().fold(formula.clone(), |f, x| f.diff(x))
    }
}

impl Expr {
    /// The partial derivative with respect to the symbol `variable`.
    pub fn diff(&self, variable: &Expr) -> Expr {
        self.derivative_along(&[(variable.clone(), 1.into())])
    }

    /// The total derivative, given each moving symbol with its rate.
    pub fn derivative_along(&self, rates: &[(Expr, Expr)]) -> Expr {
        let rate_of = |name: &str| {
            let moving = rates.iter().find(|(symbol, _)| symbol.as_symbol() == Some(name));
            moving.map_or_else(|| 0.into(), |(_, rate)| rate.clone())
        };
        let mut d = ExprMap::<Expr>::default();
        for expr in post_order([self]) {
            let derivative = match expr.node() {
                Node::Symbol(name) => rate_of(name),
                Node::Partial(partial) => (0..partial.orders.len())
                    .map(|i| {
                        let mut higher = partial.clone();
                        higher.orders[i].1 += 1;
                        Expr::from(higher) * rate_of(&partial.orders[i].0)
                    })
                    .sum(),
                node if node.operands().all(|x| d[x].is_zero()) => 0.into(),
                Node::Number(_) | Node::Pi => 0.into(),
                Node::Sum(a, b) => &d[a] + &d[b],
                Node::Product(a, b) => &d[a] * b + a * &d[b],
                Node::Power(base, n) => base.pow(&(n - Rational::ONE)).scaled(n) * &d[base],
                Node::Call(function, x) => function.derivative(x) * &d[x],
                Node::Angle(y, x) => {
                    let [by_y, by_x] = y.atan2_slopes(x);
                    by_y * &d[y] + by_x * &d[x]
                }
            };
            d.insert(expr.clone(), derivative);
        }
        d[self].clone()
    }
}
