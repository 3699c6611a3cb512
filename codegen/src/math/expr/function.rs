//! The elementary functions: each one's name, derivative and value stand together.

use super::{Expr, Node, Rational};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Function {
    Exp,
    Ln,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    /// ±1, for writing |x| as x·sign(x). No file can name it.
    Sign,
}

use Function::*;

impl Function {
    /// Those that a file can name.
    pub const ALL: [Function; 14] =
        [Exp, Ln, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh, Acosh, Atanh];

    fn entry(self) -> (&'static str, fn(f64) -> f64) {
        match self {
            Exp => ("exp", f64::exp),
            Ln => ("ln", f64::ln),
            Sin => ("sin", f64::sin),
            Cos => ("cos", f64::cos),
            Tan => ("tan", f64::tan),
            Asin => ("asin", f64::asin),
            Acos => ("acos", f64::acos),
            Atan => ("atan", f64::atan),
            Sinh => ("sinh", f64::sinh),
            Cosh => ("cosh", f64::cosh),
            Tanh => ("tanh", f64::tanh),
            Asinh => ("asinh", f64::asinh),
            Acosh => ("acosh", f64::acosh),
            Atanh => ("atanh", f64::atanh),
            Sign => ("signum", f64::signum),
        }
    }

    pub fn name(self) -> &'static str {
        self.entry().0
    }

    pub fn value(self, x: f64) -> f64 {
        self.entry().1(x)
    }

    /// f′(x). The Taylor recurrence of f follows from it.
    pub fn derivative(self, x: &Expr) -> Expr {
        match self {
            Exp => x.exp(),
            Ln => x.recip(),
            Sin => x.cos(),
            Cos => -x.sin(),
            Tan => 1 + x.tan().square(),
            Asin => ((1 - x) * (1 + x)).sqrt().recip(),
            Acos => -Asin.derivative(x),
            Atan => (1 + x.square()).recip(),
            Sinh => Cosh.of(x),
            Cosh => Sinh.of(x),
            // Not 1/cosh², whose series overflows far from zero.
            Tanh => 1 - Tanh.of(x).square(),
            Asinh => (1 + x.square()).sqrt().recip(),
            Acosh => ((x - 1) * (x + 1)).sqrt().recip(),
            Atanh => ((1 - x) * (1 + x)).recip(),
            Sign => 0.into(),
        }
    }

    /// The expression f(x).
    pub fn of(self, x: &Expr) -> Expr {
        match (self, x.as_number()) {
            (Exp | Cos | Cosh, Some(x)) if x.is_zero() => 1.into(),
            (Sin | Tan | Asin | Atan | Sinh | Tanh | Asinh | Atanh, Some(x)) if x.is_zero() => 0.into(),
            (Ln | Acos | Acosh, Some(x)) if x.is_one() => 0.into(),
            (Sign, Some(x)) => (if *x < Rational::ZERO { -1 } else { 1 }).into(),
            _ => Expr::new(Node::Call(self, x.clone())),
        }
    }
}

impl Expr {
    pub fn exp(&self) -> Expr {
        Exp.of(self)
    }

    pub fn ln(&self) -> Expr {
        Ln.of(self)
    }

    pub fn sin(&self) -> Expr {
        Sin.of(self)
    }

    pub fn cos(&self) -> Expr {
        Cos.of(self)
    }

    pub fn tan(&self) -> Expr {
        Tan.of(self)
    }
}
