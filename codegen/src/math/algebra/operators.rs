//! `+ - * /` for polynomials and series, owned or borrowed, and with integers on either side.

use std::borrow::Borrow;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Poly, Ring, Series};
use crate::math::expr::Rational;

macro_rules! operators {
    ([$($generics:tt)*] $T:ty) => {
        operators!(@each [$($generics)*] $T, Add, add, plus);
        operators!(@each [$($generics)*] $T, Sub, sub, minus);
        operators!(@each [$($generics)*] $T, Mul, mul, times);
        operators!(@each [$($generics)*] $T, Div, div, over);
        operators!(@negative [$($generics)*] $T, $T);
        operators!(@negative [$($generics)*] $T, &$T);

        impl<$($generics)*> From<i64> for $T {
            fn from(value: i64) -> Self {
                Self::number(value.into())
            }
        }

        impl<$($generics)*> From<Rational> for $T {
            fn from(value: Rational) -> Self {
                Self::number(value)
            }
        }
    };
    (@each $generics:tt $T:ty, $Trait:ident, $method:ident, $apply:ident) => {
        operators!(@left $generics $T, $T, $Trait, $method, $apply);
        operators!(@left $generics $T, &$T, $Trait, $method, $apply);
    };
    (@left [$($generics:tt)*] $T:ty, $Own:ty, $Trait:ident, $method:ident, $apply:ident) => {
        impl<$($generics)*> $Trait<$T> for $Own {
            type Output = $T;
            fn $method(self, other: $T) -> $T {
                <$T>::$apply(self.borrow(), &other)
            }
        }

        impl<$($generics)*> $Trait<&$T> for $Own {
            type Output = $T;
            fn $method(self, other: &$T) -> $T {
                <$T>::$apply(self.borrow(), other)
            }
        }

        impl<$($generics)*> $Trait<i64> for $Own {
            type Output = $T;
            fn $method(self, other: i64) -> $T {
                <$T>::$apply(self.borrow(), &other.into())
            }
        }

        impl<$($generics)*> $Trait<$Own> for i64 {
            type Output = $T;
            fn $method(self, other: $Own) -> $T {
                <$T>::$apply(&self.into(), other.borrow())
            }
        }
    };
    (@negative [$($generics:tt)*] $T:ty, $Own:ty) => {
        impl<$($generics)*> Neg for $Own {
            type Output = $T;
            fn neg(self) -> $T {
                self.scaled(&Rational::NEG_ONE)
            }
        }
    };
}

operators!([] Poly);
operators!([R: Ring] Series<R>);
