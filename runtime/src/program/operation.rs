//! The operations that formulas are made of.

use super::super::simd::{Lanes, Width};

/// One operation. Its operands are places: slots in a table, or earlier operations in a tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Input(u32),
    /// A value that depends on the parameters alone.
    Constant(u32),
    /// An entry of the formula's own numbers.
    Number(u32),
    Add(u32, u32),
    Sub(u32, u32),
    Mul(u32, u32),
    Div(u32, u32),
    Pow(u32, u32),
    /// a·b + c.
    MulAdd(u32, u32, u32),
    /// a·b − c.
    MulSub(u32, u32, u32),
    /// c − a·b.
    NegMulAdd(u32, u32, u32),
    Neg(u32),
    Call(Function, u32),
    Special(Special, u32),
}

impl Op {
    /// The same operation on the operands that `new` gives.
    pub fn map(self, mut new: impl FnMut(u32) -> u32) -> Op {
        match self {
            Op::Input(_) | Op::Constant(_) | Op::Number(_) => self,
            Op::Add(a, b) => Op::Add(new(a), new(b)),
            Op::Sub(a, b) => Op::Sub(new(a), new(b)),
            Op::Mul(a, b) => Op::Mul(new(a), new(b)),
            Op::Div(a, b) => Op::Div(new(a), new(b)),
            Op::Pow(a, b) => Op::Pow(new(a), new(b)),
            Op::MulAdd(a, b, c) => Op::MulAdd(new(a), new(b), new(c)),
            Op::MulSub(a, b, c) => Op::MulSub(new(a), new(b), new(c)),
            Op::NegMulAdd(a, b, c) => Op::NegMulAdd(new(a), new(b), new(c)),
            Op::Neg(a) => Op::Neg(new(a)),
            Op::Call(function, a) => Op::Call(function, new(a)),
            Op::Special(function, a) => Op::Special(function, new(a)),
        }
    }

    pub fn operands(self) -> impl Iterator<Item = u32> {
        let (mut operands, mut count) = ([0; 3], 0);
        self.map(|operand| {
            operands[count] = operand;
            count += 1;
            operand
        });
        IntoIterator::into_iter(operands).take(count)
    }
}

/// A function that is long and seldom used, so that only the kernels that call one compile them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Special {
    Erf,
    Cbrt,
    LogGamma,
    /// Order 0 is the digamma function.
    Polygamma(u32),
}

macro_rules! functions {
    ($($Variant:ident $method:ident),*) => {
        /// A method of [`Lanes`] that takes no argument.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Function { $($Variant),* }

        impl Function {
            pub fn method(self) -> &'static str {
                match self { $(Self::$Variant => stringify!($method)),* }
            }

            #[inline(always)]
            pub fn of<W: Width>(self, x: Lanes<W>) -> Lanes<W> {
                match self { $(Self::$Variant => x.$method()),* }
            }
        }
    };
}

functions!(
    Sqrt sqrt, Abs abs, Sign signum, Exp exp, Ln ln, Sin sin, Cos cos, Tan tan, Asin asin, Acos acos, Atan atan,
    Sinh sinh, Cosh cosh, Tanh tanh, Asinh asinh, Acosh acosh, Atanh atanh
);
