//! The primitive operations at each width: one number, one vector, and two of any side by side.

use std::marker::PhantomData;

use fearless_simd::prelude::*;

/// Declares the primitives that act lane by lane, each with its scalar and its vector form.
macro_rules! primitives {
    ($($name:ident($($x:ident: $Kind:ident),*) -> $Output:ident = $scalar:expr, $vector:expr;)*) => {
        /// A number of lanes, and the instructions that work on them.
        pub trait Width: Copy + 'static {
            type Reals: Copy;
            type Flags: Copy;
            const LANES: usize;

            /// Runs `work`, which must be `#[inline(always)]`, as a function that has this width's instructions.
            ///
            /// This only saves time in building. Until it is inlined into such a function, a vector instruction
            /// is a call that passes its arguments in memory. A piece that is simplified by itself, and once
            /// for all its uses, costs the compiler far less than the same calls in the midst of a long job.
            fn piece<T>(work: impl FnOnce() -> T) -> T;

            fn splat(value: f64) -> Self::Reals;
            fn load(values: &[f64]) -> Self::Reals;
            fn store(a: Self::Reals, values: &mut [f64]);
            fn bitmask(m: Self::Flags) -> u64;
            fn mul_add(a: Self::Reals, b: Self::Reals, c: Self::Reals) -> Self::Reals;
            fn shift_left(a: Self::Reals, by: u32) -> Self::Reals;
            fn shift_right(a: Self::Reals, by: u32) -> Self::Reals;
            $(fn $name($($x: Self::$Kind),*) -> Self::$Output;)*
            inlined! {
                fn relay(held: &mut Self::Reals, values: &[f64], sum: &mut Self::Reals) {
                    let new = Self::load(values);
                    (*held, *sum) = (new, Self::mul_add(*held, new, *sum));
                }
            }
        }

        impl<const FUSED: bool> Width for Scalar<FUSED> {
            type Reals = f64;
            type Flags = bool;
            const LANES: usize = 1;
            #[inline(always)]
            fn piece<T>(work: impl FnOnce() -> T) -> T { work() }
            inlined! {
                fn splat(value: f64) -> f64 { value }
                fn load(values: &[f64]) -> f64 { values[0] }
                fn store(a: f64, values: &mut [f64]) { values[0] = a }
                fn bitmask(m: bool) -> u64 { m.into() }
                fn mul_add(a: f64, b: f64, c: f64) -> f64 { if FUSED { a.mul_add(b, c) } else { a * b + c } }
                fn shift_left(a: f64, by: u32) -> f64 { f64::from_bits(a.to_bits() << by) }
                fn shift_right(a: f64, by: u32) -> f64 { f64::from_bits(a.to_bits() >> by) }
                $(fn $name($($x: Self::$Kind),*) -> Self::$Output { $scalar })*
            }
        }

        impl<S: Supported> Width for Vector<S> {
            type Reals = S::f64s;
            type Flags = S::mask64s;
            const LANES: usize = S::f64s::LEN;
            #[inline(always)]
            fn piece<T>(work: impl FnOnce() -> T) -> T { S::proof().vectorize(work) }
            inlined! {
                fn splat(value: f64) -> S::f64s { S::f64s::splat(S::proof(), value) }
                fn load(values: &[f64]) -> S::f64s { S::f64s::from_slice(S::proof(), &values[..Self::LANES]) }
                fn store(a: S::f64s, values: &mut [f64]) { a.store_slice(&mut values[..Self::LANES]) }
                fn bitmask(m: S::mask64s) -> u64 { m.to_bitmask() }
                fn mul_add(a: S::f64s, b: S::f64s, c: S::f64s) -> S::f64s { a.mul_add(b, c) }
                fn shift_left(a: S::f64s, by: u32) -> S::f64s { S::f64s::from_bits(a.to_bits() << by) }
                fn shift_right(a: S::f64s, by: u32) -> S::f64s { S::f64s::from_bits(a.to_bits() >> by) }
                $(fn $name($($x: Self::$Kind),*) -> Self::$Output { $vector })*
            }
        }

        impl<W: Width> Width for Pair<W> {
            type Reals = [W::Reals; 2];
            type Flags = [W::Flags; 2];
            const LANES: usize = 2 * W::LANES;
            #[inline(always)]
            fn piece<T>(work: impl FnOnce() -> T) -> T { W::piece(work) }
            inlined! {
                fn splat(value: f64) -> Self::Reals { [W::splat(value); 2] }
                fn load(values: &[f64]) -> Self::Reals { [W::load(values), W::load(&values[W::LANES..])] }
                fn store(a: Self::Reals, values: &mut [f64]) {
                    W::store(a[0], values);
                    W::store(a[1], &mut values[W::LANES..]);
                }
                fn relay(held: &mut Self::Reals, values: &[f64], sum: &mut Self::Reals) {
                    W::relay(&mut held[0], values, &mut sum[0]);
                    W::relay(&mut held[1], &values[W::LANES..], &mut sum[1]);
                }
                fn bitmask(m: Self::Flags) -> u64 { W::bitmask(m[0]) | W::bitmask(m[1]) << W::LANES }
                fn mul_add(a: Self::Reals, b: Self::Reals, c: Self::Reals) -> Self::Reals {
                    [W::mul_add(a[0], b[0], c[0]), W::mul_add(a[1], b[1], c[1])]
                }
                fn shift_left(a: Self::Reals, by: u32) -> Self::Reals {
                    [W::shift_left(a[0], by), W::shift_left(a[1], by)]
                }
                fn shift_right(a: Self::Reals, by: u32) -> Self::Reals {
                    [W::shift_right(a[0], by), W::shift_right(a[1], by)]
                }
                $(fn $name($($x: Self::$Kind),*) -> Self::$Output { [W::$name($($x[0]),*), W::$name($($x[1]),*)] })*
            }
        }
    };
}

/// Forces inlining, except in a debug build, whose stack frames it would swell to megabytes.
macro_rules! inlined {
    ($($function:item)*) => { $(#[cfg_attr(not(debug_assertions), inline(always))] $function)* };
}
pub(super) use inlined;

primitives! {
    add(a: Reals, b: Reals) -> Reals = a + b, a + b;
    sub(a: Reals, b: Reals) -> Reals = a - b, a - b;
    mul(a: Reals, b: Reals) -> Reals = a * b, a * b;
    div(a: Reals, b: Reals) -> Reals = a / b, a / b;
    neg(a: Reals) -> Reals = -a, -a;
    abs(a: Reals) -> Reals = a.abs(), a.abs();
    sqrt(a: Reals) -> Reals = a.sqrt(), a.sqrt();
    round(a: Reals) -> Reals = a.round_ties_even(), a.round_ties_even();
    copysign(a: Reals, b: Reals) -> Reals = a.copysign(b), a.copysign(b);
    // Only on x86 is the instruction the same as the comparison, NaN and signed zeros included.
    max(a: Reals, b: Reals) -> Reals = if a > b { a } else { b },
        if cfg!(target_arch = "x86_64") { a.max(b) } else { a.simd_gt(b).select(a, b) };
    min(a: Reals, b: Reals) -> Reals = if a < b { a } else { b },
        if cfg!(target_arch = "x86_64") { a.min(b) } else { a.simd_lt(b).select(a, b) };
    bit_and(a: Reals, b: Reals) -> Reals =
        f64::from_bits(a.to_bits() & b.to_bits()), S::f64s::from_bits(a.to_bits() & b.to_bits());
    bit_xor(a: Reals, b: Reals) -> Reals =
        f64::from_bits(a.to_bits() ^ b.to_bits()), S::f64s::from_bits(a.to_bits() ^ b.to_bits());
    lt(a: Reals, b: Reals) -> Flags = a < b, a.simd_lt(b);
    le(a: Reals, b: Reals) -> Flags = a <= b, a.simd_le(b);
    eq(a: Reals, b: Reals) -> Flags = a == b, a.simd_eq(b);
    and(m: Flags, n: Flags) -> Flags = m & n, m & n;
    or(m: Flags, n: Flags) -> Flags = m | n, m | n;
    not(m: Flags) -> Flags = !m, !m;
    select(m: Flags, a: Reals, b: Reals) -> Reals = if m { a } else { b }, m.select(a, b);
}

/// One lane, with or without a fused multiply-add.
#[derive(Clone, Copy)]
pub struct Scalar<const FUSED: bool>;

/// One lane that needs no dispatch: it runs, with the same result, on any CPU.
pub type Plain = Scalar<false>;

/// One register of the instruction set `S`.
#[derive(Clone, Copy)]
pub(super) struct Vector<S>(PhantomData<S>);

/// Two independent halves, so that one computes while the other waits for a result.
#[derive(Clone, Copy)]
pub(super) struct Pair<W>(PhantomData<W>);

/// An instruction set whose proof of support can be made again without asking the CPU.
pub(super) trait Supported: Simd {
    fn proof() -> Self;
}

macro_rules! supported {
    ($($architecture:literal: $Set:ident),*) => {$(
        #[cfg(target_arch = $architecture)]
        impl Supported for fearless_simd::$Set {
            #[inline(always)]
            #[allow(unsafe_code, reason = "under `forbid`, put the kernel in a crate of its own, or use `deny`")]
            fn proof() -> Self {
                // SAFETY: only `Vector` calls this, and only `dispatch` can name a `Vector`. It does
                // so while it holds the token of this instruction set, which proves the support.
                unsafe { Self::assume_supported() }
            }
        }
    )*};
}

supported!("x86_64": Avx512, "x86_64": Avx2, "x86_64": Sse2, "aarch64": Neon);
