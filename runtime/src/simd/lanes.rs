//! Several `f64` that read as one: operators, comparisons and selection.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use super::width::{Plain, Width, inlined};

/// The most lanes that any width has.
pub const MAX_LANES: usize = 32;

/// One `f64` for each lane.
#[derive(Clone, Copy)]
pub struct Lanes<W: Width>(W::Reals);

/// One truth value for each lane.
#[derive(Clone, Copy)]
pub struct Mask<W: Width>(W::Flags);

/// Lanes, or a number that stands for itself in every lane.
pub trait Operand<W: Width>: Copy {
    fn lanes(self) -> Lanes<W>;
}

impl<W: Width> Operand<W> for Lanes<W> {
    inlined! { fn lanes(self) -> Self { self } }
}

impl<W: Width> Operand<W> for f64 {
    inlined! { fn lanes(self) -> Lanes<W> { Lanes::splat(self) } }
}

/// A number as a single lane, for calling a kernel outside a job.
#[inline(always)]
pub fn plain(value: f64) -> Lanes<Plain> {
    Lanes::splat(value)
}

/// Makes each function a [`Width::piece`]. A single lane has nothing to gain from that.
macro_rules! pieces {
    ($($(#[$doc:meta])* $public:vis fn $name:ident($($argument:tt)*) $(-> $Output:ty)? $body:block)*) => {
        inlined! {$(
            $(#[$doc])*
            $public fn $name($($argument)*) $(-> $Output)? {
                if const { W::LANES == 1 } $body else { W::piece(#[inline(always)] move || $body) }
            }
        )*}
    };
}

impl<W: Width> Lanes<W> {
    inlined! {
        pub fn splat(value: f64) -> Self { Self(W::splat(value)) }

        /// The first `W::LANES` of `values`.
        pub fn load(values: &[f64]) -> Self { Self(W::load(values)) }

        /// Overwrites the first `W::LANES` of `values`.
        pub fn store(self, values: &mut [f64]) { W::store(self.0, values) }

        /// The first lane.
        pub fn get(self) -> f64 {
            let mut values = [0.0; MAX_LANES];
            self.store(&mut values);
            values[0]
        }

        /// Adds `self` times `values` to `sum`, and takes those values on. It goes a vector at a time,
        /// and so needs one spare register, however wide the lanes are.
        pub fn relay(&mut self, values: &[f64], sum: &mut Self) { W::relay(&mut self.0, values, &mut sum.0) }
    }

    pieces! {
        /// `self·b + c`, with one rounding where the CPU has the instruction.
        pub fn mul_add(self, b: impl Operand<W>, c: impl Operand<W>) -> Self {
            Self(W::mul_add(self.0, b.lanes().0, c.lanes().0))
        }

        /// `self·b − c`.
        pub fn mul_sub(self, b: impl Operand<W>, c: impl Operand<W>) -> Self { self.mul_add(b, -c.lanes()) }

        /// `c − self·b`.
        pub fn neg_mul_add(self, b: impl Operand<W>, c: impl Operand<W>) -> Self { (-self).mul_add(b, c) }

        pub fn abs(self) -> Self { Self(W::abs(self.0)) }
        pub fn sqrt(self) -> Self { Self(W::sqrt(self.0)) }

        /// The nearest integer, and the even one at a tie.
        pub fn round(self) -> Self { Self(W::round(self.0)) }

        pub fn copysign(self, sign: impl Operand<W>) -> Self { Self(W::copysign(self.0, sign.lanes().0)) }

        /// Negated where the sign bit of `sign` is set.
        pub fn times_sign(self, sign: Self) -> Self { self.bit_xor(sign.bit_and(-0.0)) }

        /// The greater; `other` if either is NaN.
        pub fn max(self, other: impl Operand<W>) -> Self { Self(W::max(self.0, other.lanes().0)) }

        /// The lesser; `other` if either is NaN.
        pub fn min(self, other: impl Operand<W>) -> Self { Self(W::min(self.0, other.lanes().0)) }

        pub fn lt(self, other: impl Operand<W>) -> Mask<W> { Mask(W::lt(self.0, other.lanes().0)) }
        pub fn le(self, other: impl Operand<W>) -> Mask<W> { Mask(W::le(self.0, other.lanes().0)) }
        pub fn gt(self, other: impl Operand<W>) -> Mask<W> { other.lanes().lt(self) }
        pub fn ge(self, other: impl Operand<W>) -> Mask<W> { other.lanes().le(self) }
        pub fn equals(self, other: impl Operand<W>) -> Mask<W> { Mask(W::eq(self.0, other.lanes().0)) }
        pub fn is_finite(self) -> Mask<W> { self.abs().lt(f64::INFINITY) }

        pub fn bit_and(self, other: impl Operand<W>) -> Self { Self(W::bit_and(self.0, other.lanes().0)) }
        pub fn bit_xor(self, other: impl Operand<W>) -> Self { Self(W::bit_xor(self.0, other.lanes().0)) }
        pub fn shift_left(self, bits: u32) -> Self { Self(W::shift_left(self.0, bits)) }
        pub fn shift_right(self, bits: u32) -> Self { Self(W::shift_right(self.0, bits)) }
    }
}

impl<W: Width> Mask<W> {
    pieces! {
        /// `yes` in the lanes that are set, and `no` in the others.
        pub fn select(self, yes: impl Operand<W>, no: impl Operand<W>) -> Lanes<W> {
            Lanes(W::select(self.0, yes.lanes().0, no.lanes().0))
        }

        /// Lane i as bit i.
        pub fn bits(self) -> u64 { W::bitmask(self.0) }

        pub fn any(self) -> bool { self.bits() != 0 }
        pub fn all(self) -> bool { !(!self).any() }
    }

    /// [`Self::select`] for each of several values.
    #[inline(always)]
    pub fn select_each<const N: usize>(self, yes: [Lanes<W>; N], mut no: [Lanes<W>; N]) -> [Lanes<W>; N] {
        for i in 0..N {
            no[i] = self.select(yes[i], no[i]);
        }
        no
    }

    /// The indices of the lanes that are set.
    #[inline(always)]
    pub fn lanes(self) -> impl Iterator<Item = usize> {
        let mut bits = self.bits();
        std::iter::from_fn(move || {
            let lane = (bits != 0).then(|| bits.trailing_zeros() as usize);
            bits &= bits.wrapping_sub(1);
            lane
        })
    }
}

macro_rules! arithmetic {
    ($($Trait:ident::$method:ident),*) => {$(
        impl<W: Width, Other: Operand<W>> $Trait<Other> for Lanes<W> {
            type Output = Self;
            pieces! { fn $method(self, other: Other) -> Self { Self(W::$method(self.0, other.lanes().0)) } }
        }

        impl<W: Width> $Trait<Lanes<W>> for f64 {
            type Output = Lanes<W>;
            pieces! { fn $method(self, other: Lanes<W>) -> Lanes<W> { Lanes(W::$method(W::splat(self), other.0)) } }
        }
    )*};
}

arithmetic!(Add::add, Sub::sub, Mul::mul, Div::div);

impl<W: Width> Neg for Lanes<W> {
    type Output = Self;
    pieces! { fn neg(self) -> Self { Self(W::neg(self.0)) } }
}

impl<W: Width> BitAnd for Mask<W> {
    type Output = Self;
    pieces! { fn bitand(self, other: Self) -> Self { Self(W::and(self.0, other.0)) } }
}

impl<W: Width> BitOr for Mask<W> {
    type Output = Self;
    pieces! { fn bitor(self, other: Self) -> Self { Self(W::or(self.0, other.0)) } }
}

impl<W: Width> Not for Mask<W> {
    type Output = Self;
    pieces! { fn not(self) -> Self { Self(W::not(self.0)) } }
}

/// Lanes from columns of rows.
#[inline(always)]
pub fn load<W: Width, const N: usize>(columns: &[[f64; MAX_LANES]; N]) -> [Lanes<W>; N] {
    let mut values = [Lanes::splat(0.0); N];
    for i in 0..N {
        values[i] = Lanes::load(&columns[i]);
    }
    values
}

/// Lanes into columns of rows.
#[inline(always)]
pub fn store<W: Width, const N: usize>(values: [Lanes<W>; N], columns: &mut [[f64; MAX_LANES]; N]) {
    for i in 0..N {
        values[i].store(&mut columns[i]);
    }
}
