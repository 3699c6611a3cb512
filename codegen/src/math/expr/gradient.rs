//! All the partial derivatives of one expression, in one backward pass.

use super::{Expr, ExprMap, Node, Rational, post_order};

impl Expr {
    /// The derivative with respect to each of the symbols `variables`.
    ///
    /// Together they are a few times the size of the expression, however many there are. Those of
    /// [`Expr::diff`] are each that size.
    pub fn gradient(&self, variables: &[Expr]) -> Vec<Expr> {
        let nodes = post_order([self]);
        let mut moves = ExprMap::<bool>::default();
        for &expr in &nodes {
            let moving = variables.contains(expr) || expr.node().operands().any(|x| moves[x]);
            moves.insert(expr.clone(), moving);
        }
        // For each node, the terms of the derivative of the whole with respect to it.
        let mut weights: ExprMap<Vec<Expr>> = [(self.clone(), vec![1.into()])].into_iter().collect();
        for &expr in nodes.iter().rev().filter(|expr| moves[*expr] && !variables.contains(expr)) {
            let weight: Expr = weights.remove(expr).into_iter().flatten().sum();
            let slopes = match expr.node() {
                Node::Sum(a, b) => vec![(a, 1.into()), (b, 1.into())],
                Node::Product(a, b) => vec![(a, b.clone()), (b, a.clone())],
                Node::Power(base, n) => vec![(base, base.pow(&(n - Rational::ONE)).scaled(n))],
                Node::Call(function, x) => vec![(x, function.derivative(x))],
                Node::Angle(y, x) => [y, x].into_iter().zip(y.atan2_slopes(x)).collect(),
                Node::Number(_) | Node::Pi | Node::Symbol(_) | Node::Partial(_) => Vec::new(),
            };
            for (operand, slope) in slopes.into_iter().filter(|(operand, _)| moves[*operand]) {
                weights.entry(operand.clone()).or_default().push(&weight * slope);
            }
        }
        variables.iter().map(|x| weights.remove(x).into_iter().flatten().sum()).collect()
    }
}
