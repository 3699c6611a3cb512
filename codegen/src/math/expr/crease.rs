//! Functions with a crease. Each is written with [`Function::Sign`], which is constant on either side.

use super::{Expr, Function, Node, post_order};

impl Expr {
    /// ±1. A numerical factor is taken out, so that all multiples of x share one crease.
    pub fn sign(&self) -> Expr {
        let (factor, rest) = self.split_factor();
        Function::Sign.of(&factor.into()) * Function::Sign.of(&rest)
    }

    /// |x| as x·sign(x), which a path can follow through zero. [`Expr::abs`] is √(x²), where it stops.
    pub fn modulus(&self) -> Expr {
        self * self.sign()
    }

    pub fn larger(&self, other: &Expr) -> Expr {
        choose(&(self - other).sign(), self, other)
    }

    pub fn smaller(&self, other: &Expr) -> Expr {
        choose(&(self - other).sign(), other, self)
    }
}

/// One of two values, by a `sign` of ±1. The weights are exactly 1 and 0, so no digit is lost.
fn choose(sign: &Expr, if_positive: &Expr, if_negative: &Expr) -> Expr {
    (1 + sign) / 2 * if_positive + (1 - sign) / 2 * if_negative
}

/// How far below a `min` or a `max` its sign stands: a sum, a number, a product, a sum and a minus.
const SIGN_DEPTH: usize = 5;

impl Expr {
    /// x, if this is sign(x).
    pub fn as_sign(&self) -> Option<&Expr> {
        if let Node::Call(Function::Sign, x) = self.node() { Some(x) } else { None }
    }

    /// Whether a sign occurs anywhere in this.
    pub fn has_crease(&self) -> bool {
        post_order([self]).iter().any(|part| part.as_sign().is_some())
    }

    /// Whether this is a multiple of a value of `abs`, `min` or `max`.
    pub fn is_crease(&self) -> bool {
        let rest = self.split_factor().1;
        rest.as_crease().is_some() || (rest / 2).as_crease().is_some()
    }

    /// The name and the arguments, if this is a value of `abs`, `min` or `max`.
    ///
    /// max(0, x) is half of a product, and is not recognised without that half.
    pub fn as_crease(&self) -> Option<(&'static str, Vec<Expr>)> {
        let mut level = vec![self];
        for _ in 0..SIGN_DEPTH {
            level.retain(|part| matches!(part.node(), Node::Sum(..) | Node::Product(..)));
            level = level.into_iter().flat_map(|part| part.node().operands()).collect();
            if let Some(found) = level.iter().find_map(|part| self.as_crease_at(part)) {
                return Some(found);
            }
        }
        None
    }

    fn as_crease_at(&self, sign: &Expr) -> Option<(&'static str, Vec<Expr>)> {
        let x = sign.as_sign()?;
        if x.modulus() == *self {
            return Some(("abs", vec![x.clone()]));
        }
        let [a, b] = [1, -1].map(|side| self.replace(&[(sign.clone(), side.into())]));
        [(&a, &b), (&b, &a)].into_iter().find_map(|(a, b)| {
            let (name, _) =
                [("max", a.larger(b)), ("min", a.smaller(b))].into_iter().find(|x| x.1 == *self)?;
            Some((name, vec![a.clone(), b.clone()]))
        })
    }
}
