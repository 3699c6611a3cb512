//! Functions with a crease. Each is written with [`Function::Sign`], which is constant on either side.

use super::{Expr, Function};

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
