//! The angle of a point in the plane: atan2, the one function of two arguments.

use super::{Expr, Function, Node};

impl Expr {
    /// The angle of the point (`x`, `self`), from −π to π.
    pub fn atan2(&self, x: &Expr) -> Expr {
        match (self.as_number(), x.as_number()) {
            (Some(_), Some(_)) if self.is_zero() && x.is_zero() => 0.into(),
            _ if x.is_zero() => self.sign() * Expr::pi() / 2,
            (Some(_), Some(_)) => self.atan2_by_atan(x),
            _ => Expr::new(Node::Angle(self.clone(), x.clone())),
        }
    }

    /// The same value by functions of one argument. Its derivatives have no value where x is 0.
    pub fn atan2_by_atan(&self, x: &Expr) -> Expr {
        Function::Atan.of(&(self / x)) + (1 - x.sign()) * self.sign() * Expr::pi() / 2
    }

    /// The partial derivatives of [`Self::atan2`], with respect to `self` and to `x`.
    pub(super) fn atan2_slopes(&self, x: &Expr) -> [Expr; 2] {
        let square = x.square() + self.square();
        [x / &square, -self / square]
    }
}
