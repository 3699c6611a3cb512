//! Traversal and rewriting. Nothing here recurses, so a deep graph cannot overflow the stack.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasherDefault, Hasher};

use super::{Expr, Node};

/// Passes on the hash that a node already has.
#[derive(Default)]
pub struct NodeHasher(u64);

impl Hasher for NodeHasher {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u64(&mut self, id: u64) {
        self.0 = self.0.rotate_left(8) ^ id;
    }
}

/// A value for each of some nodes.
pub type ExprMap<T> = HashMap<Expr, T, BuildHasherDefault<NodeHasher>>;

/// Every node under `roots`, once, operands first.
pub fn post_order<'a>(roots: impl IntoIterator<Item = &'a Expr>) -> Vec<&'a Expr> {
    let mut order = Vec::new();
    let mut seen = HashSet::<_, BuildHasherDefault<NodeHasher>>::default();
    let mut stack = Vec::new();
    for root in roots {
        stack.push((root, false));
        while let Some((expr, expanded)) = stack.pop() {
            if expanded {
                order.push(expr);
            } else if seen.insert(expr) {
                stack.push((expr, true));
                stack.extend(expr.node().operands().rev().map(|operand| (operand, false)));
            }
        }
    }
    order
}

/// Marks those of `nodes` that are of one `kind` and have one use, in another node of that kind.
pub fn used_only_within<'a>(
    nodes: &[&Expr],
    roots: impl IntoIterator<Item = &'a Expr>,
    kind: fn(&Node) -> bool,
) -> ExprMap<bool> {
    let mut inner: ExprMap<bool> = roots.into_iter().map(|root| (root.clone(), false)).collect();
    for user in nodes {
        for operand in user.node().operands().filter(|operand| kind(operand.node())) {
            inner.entry(operand.clone()).and_modify(|once| *once = false).or_insert(kind(user.node()));
        }
    }
    inner
}

/// `roots` with each node for which `replacement` has an answer replaced by it.
pub fn substitute(roots: &[Expr], mut replacement: impl FnMut(&Expr) -> Option<Expr>) -> Vec<Expr> {
    let mut done = ExprMap::<Expr>::default();
    for expr in post_order(roots) {
        let new = replacement(expr).unwrap_or_else(|| expr.with_operands(|x| done[x].clone()));
        done.insert(expr.clone(), new);
    }
    roots.iter().map(|root| done[root].clone()).collect()
}

impl Expr {
    /// The same operation on other operands.
    pub fn with_operands(&self, mut new: impl FnMut(&Expr) -> Expr) -> Expr {
        match self.node() {
            Node::Sum(a, b) => new(a) + new(b),
            Node::Product(a, b) => new(a) * new(b),
            Node::Power(base, exponent) => new(base).pow(exponent),
            Node::Call(function, x) => function.of(&new(x)),
            Node::Angle(y, x) => new(y).atan2(&new(x)),
            Node::Number(_) | Node::Pi | Node::Symbol(_) | Node::Partial(_) => self.clone(),
        }
    }

    /// This expression with the first of each pair replaced by the second, all at once.
    pub fn replace(&self, pairs: &[(Expr, Expr)]) -> Expr {
        let find = |expr: &Expr| pairs.iter().find(|(old, _)| old == expr).map(|(_, new)| new.clone());
        substitute(std::slice::from_ref(self), find).remove(0)
    }

    /// Whether `part` occurs in this expression.
    pub fn contains(&self, part: &Expr) -> bool {
        post_order([self]).contains(&part)
    }
}
