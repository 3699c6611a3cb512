//! The functions of one argument: each one's name, derivative and value stand together.

use super::{Expr, Node, Rational, Special};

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
    /// ±1, for writing |x| as x·sign(x).
    Sign,
    Special(Special),
}

use Function::{Acos, Acosh, Asin, Asinh, Atan, Atanh, Cos, Cosh, Exp, Ln, Sign, Sin, Sinh, Tan, Tanh};

impl Function {
    /// The elementary ones.
    pub const ALL: [Function; 14] =
        [Exp, Ln, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh, Acosh, Atanh];

    pub fn name(self) -> &'static str {
        match self {
            Exp => "exp",
            Ln => "ln",
            Sin => "sin",
            Cos => "cos",
            Tan => "tan",
            Asin => "asin",
            Acos => "acos",
            Atan => "atan",
            Sinh => "sinh",
            Cosh => "cosh",
            Tanh => "tanh",
            Asinh => "asinh",
            Acosh => "acosh",
            Atanh => "atanh",
            Sign => "signum",
            Self::Special(Special::Erf) => "erf",
            Self::Special(Special::Cbrt) => "cbrt",
            Self::Special(Special::LogGamma) => "lgamma",
            Self::Special(Special::Polygamma(0)) => "digamma",
            Self::Special(Special::Polygamma(1)) => "trigamma",
            Self::Special(Special::Polygamma(_)) => "polygamma",
        }
    }

    pub fn value(self, x: f64) -> f64 {
        match self {
            Exp => x.exp(),
            Ln => x.ln(),
            Sin => x.sin(),
            Cos => x.cos(),
            Tan => x.tan(),
            Asin => x.asin(),
            Acos => x.acos(),
            Atan => x.atan(),
            Sinh => x.sinh(),
            Cosh => x.cosh(),
            Tanh => x.tanh(),
            Asinh => x.asinh(),
            Acosh => x.acosh(),
            Atanh => x.atanh(),
            Sign => x.signum(),
            Self::Special(function) => function.value(x),
        }
    }

    pub fn polygamma(n: u32) -> Self {
        Self::Special(Special::Polygamma(n))
    }

    /// The order of this as a derivative of ln |Γ|, if it is one.
    pub fn gamma_order(self) -> Option<u32> {
        match self {
            Self::Special(Special::LogGamma) => Some(0),
            Self::Special(Special::Polygamma(n)) => Some(n + 1),
            _ => None,
        }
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
            Self::Special(Special::Erf) => 2 * (-x.square()).exp() / Expr::pi().sqrt(),
            Self::Special(Special::Cbrt) => self.of(x) / x / 3,
            Self::Special(Special::LogGamma) => Self::polygamma(0).of(x),
            Self::Special(Special::Polygamma(n)) => Self::polygamma(n + 1).of(x),
        }
    }

    /// The expression f(x).
    pub fn of(self, x: &Expr) -> Expr {
        match (self, x.as_number()) {
            (Exp | Cos | Cosh, Some(x)) if x.is_zero() => 1.into(),
            (Sin | Tan | Asin | Atan | Sinh | Tanh | Asinh | Atanh, Some(x)) if x.is_zero() => 0.into(),
            (Ln | Acos | Acosh, Some(x)) if x.is_one() => 0.into(),
            (Self::Special(Special::Erf | Special::Cbrt), Some(x)) if x.is_zero() => 0.into(),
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
