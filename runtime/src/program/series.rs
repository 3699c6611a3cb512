//! The loop over the orders, which finds Taylor series by their recurrences.
//!
//! Coefficient k of a product of series is Σ aⱼ·bₖ₋ⱼ. The terms with 0 < j < k are its *inner sum*,
//! which needs lower orders only. All the rest of any recurrence is linear in the coefficients of
//! order k, and is a *line*. The loop works in any arithmetic: SIMD lanes, 256 bits, or formulas.

use std::marker::PhantomData;

use super::super::simd::{Lanes, Mode, Task, Width};
use super::{Expansion, List, MAX_ORDER};

/// An inner sum. If `a` is `b`, it is half of the sum.
#[derive(Clone, Copy, Debug)]
pub struct Product {
    pub a: u32,
    pub b: u32,
    /// Where the lines find it. The next slot is its own too.
    pub sum: u32,
}

/// A factor times coefficient k of a series.
#[derive(Clone, Copy, Debug)]
pub struct Term(pub u32, pub u32);

/// Sets coefficient k of `target` to `scale` times a sum of terms.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub target: u32,
    /// The number of terms whose factors are constants. They come first.
    pub constants: u32,
    /// The number of terms whose factors are slots of the frame.
    pub values: u32,
    pub scale: Scale,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    One,
    /// k.
    Order,
    /// 1/k.
    PerOrder,
    /// The unit of length over k + 1, which makes a variable's next coefficient from its rate.
    Integral,
    /// A slot of the frame.
    Value(u32),
}

/// What compiled lines work on. Passing it by reference is far quicker than passing its parts.
pub struct Call<'a> {
    pub(super) mode: Mode,
    /// The constants, the frame and the unit.
    pub(super) given: [&'a [f64]; 3],
    /// The series from slot k on.
    pub(super) latest: &'a mut [f64],
    pub(super) k: usize,
}

type Code = fn(&mut Call);

#[derive(Clone, Debug)]
pub enum Lines {
    Compiled(Code),
    Table(List<Line>, List<Term>),
}

/// k and 1/k, so that the recurrences neither convert nor divide.
pub static ORDERS: [[f64; 2]; MAX_ORDER + 2] = {
    let mut orders = [[0.0; 2]; MAX_ORDER + 2];
    let mut k = 1;
    while k < orders.len() {
        orders[k] = [k as f64, 1.0 / k as f64];
        k += 1;
    }
    orders
};

/// What the recurrences compute in.
pub trait Arithmetic {
    /// A number in memory.
    type Slot;
    /// A number in hand.
    type Value: Clone;

    fn load(&self, slot: &Self::Slot) -> Self::Value;
    fn store(&self, value: Self::Value, slot: &mut Self::Slot);
    fn zero(&self) -> Self::Value;
    fn whole(&self, n: usize) -> Self::Value;
    fn reciprocal(&self, n: usize) -> Self::Value;
    fn constant(&self, index: usize) -> Self::Value;
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn mul_add(&self, a: &Self::Value, b: &Self::Value, c: Self::Value) -> Self::Value;

    /// Adds `held` times `slot` to `sum`, and holds that slot's number instead.
    fn relay(&self, held: &mut Self::Value, slot: &Self::Slot, sum: &mut Self::Value) {
        let new = self.load(slot);
        *sum = self.mul_add(&new, held, sum.clone());
        *held = new;
    }

    /// Only lanes can run compiled lines.
    fn call(&self, _: Code, _: [&[Self::Slot]; 2], _: &mut [Self::Slot], _: usize) {
        unreachable!("the generator runs its own programs from tables")
    }
}

/// Runs the recurrences for each k from 1 to `last`, for series in powers of s/`unit`.
///
/// The frame must be filled, and the inputs' series known to order 1. A flow's lines find its
/// variables' coefficient k + 1 at order k; the inputs of a watch must be known throughout.
#[inline(always)]
pub fn expand<A: Arithmetic>(
    arithmetic: &A,
    expansion: &Expansion,
    (frame, unit): (&[A::Slot], &A::Slot),
    series: &mut [A::Slot],
    last: usize,
) {
    for k in 1..last + 1 {
        if k == 1 {
            for product in expansion.products.iter() {
                arithmetic.store(arithmetic.zero(), &mut series[product.sum as usize + 1]);
            }
        } else if k % 2 == 0 {
            for &product in expansion.products.iter() {
                two_inner_sums(arithmetic, product, series, k);
            }
        } else {
            for &product in expansion.products.iter() {
                finish_inner_sum(arithmetic, product, series, k);
            }
        }
        match &expansion.lines {
            Lines::Compiled(code) => {
                arithmetic.call(*code, [frame, std::slice::from_ref(unit)], &mut series[k..], k)
            }
            Lines::Table(lines, terms) => {
                run_lines(arithmetic, (lines, terms), (frame, unit), &mut series[k..], k)
            }
        }
    }
}

/// For an even k, the inner sum of order k, and all of the next one's that is known already.
/// Each coefficient that is loaded serves both, and loads are what limits the speed.
#[inline(always)]
fn two_inner_sums<A: Arithmetic>(n: &A, product: Product, series: &mut [A::Slot], k: usize) {
    let is_square = product.a == product.b;
    // A square's sum stops before its middle term.
    let count = if is_square { k / 2 - 1 } else { k - 1 };
    let (a, b) = (&series[product.a as usize..][..k], &series[product.b as usize..][..k]);
    let (mut this, mut next, mut before) = (n.zero(), n.zero(), n.zero());
    if count > 0 {
        before = n.load(&b[k - 1]);
        this = n.mul(&n.load(&a[1]), &before);
        let (a, b) = (&a[2..][..count - 1], &b[k - count..][..count - 1]);
        for j in 0..a.len() {
            n.relay(&mut before, &a[j], &mut next);
            n.relay(&mut before, &b[b.len() - 1 - j], &mut this);
        }
    }
    if is_square {
        let middle = n.load(&a[k / 2]);
        next = n.mul_add(&middle, &before, next);
        this = n.mul_add(&n.mul(&middle, &n.reciprocal(2)), &middle, this);
    }
    let sums = &mut series[product.sum as usize + k..][..2];
    n.store(this, &mut sums[0]);
    n.store(next, &mut sums[1]);
}

/// For an odd k, adds the terms that have the newest coefficients.
#[inline(always)]
fn finish_inner_sum<A: Arithmetic>(n: &A, product: Product, series: &mut [A::Slot], k: usize) {
    let (a, b, place) = (product.a as usize, product.b as usize, product.sum as usize + k);
    let mut sum = n.mul_add(&n.load(&series[a + 1]), &n.load(&series[b + k - 1]), n.load(&series[place]));
    if a != b {
        sum = n.mul_add(&n.load(&series[a + k - 1]), &n.load(&series[b + 1]), sum);
    }
    n.store(sum, &mut series[place]);
}

/// `latest` is the series from slot k on, so that a series' name is the slot of its coefficient k.
#[inline(always)]
fn run_lines<A: Arithmetic>(
    n: &A,
    (lines, terms): (&[Line], &[Term]),
    (frame, unit): (&[A::Slot], &A::Slot),
    latest: &mut [A::Slot],
    k: usize,
) {
    let mut terms = terms.iter();
    for line in lines {
        let mut sum = n.zero();
        for &Term(factor, series) in terms.by_ref().take(line.constants as usize) {
            sum = n.mul_add(&n.load(&latest[series as usize]), &n.constant(factor as usize), sum);
        }
        for &Term(factor, series) in terms.by_ref().take(line.values as usize) {
            sum = n.mul_add(&n.load(&latest[series as usize]), &n.load(&frame[factor as usize]), sum);
        }
        let value = match line.scale {
            Scale::One => sum,
            Scale::Order => n.mul(&sum, &n.whole(k)),
            Scale::PerOrder => n.mul(&sum, &n.reciprocal(k)),
            Scale::Integral => n.mul(&sum, &n.mul(&n.load(unit), &n.reciprocal(k + 1))),
            Scale::Value(slot) => n.mul(&sum, &n.load(&frame[slot as usize])),
        };
        n.store(value, &mut latest[line.target as usize]);
    }
}

struct InLanes<'a, W, const L: usize> {
    mode: Mode,
    constants: &'a [f64],
    width: PhantomData<W>,
}

macro_rules! always_inlined {
    ($($function:item)*) => { $(#[inline(always)] $function)* };
}

impl<W: Width, const L: usize> Arithmetic for InLanes<'_, W, L> {
    type Slot = [f64; L];
    type Value = Lanes<W>;

    always_inlined! {
        fn load(&self, slot: &[f64; L]) -> Lanes<W> { Lanes::load(slot) }
        fn store(&self, value: Lanes<W>, slot: &mut [f64; L]) { value.store(slot) }
        // Adding −0 changes no bit, so compiled lines can leave it out.
        fn zero(&self) -> Lanes<W> { Lanes::splat(-0.0) }
        fn whole(&self, n: usize) -> Lanes<W> { Lanes::splat(ORDERS[n][0]) }
        fn reciprocal(&self, n: usize) -> Lanes<W> { Lanes::splat(ORDERS[n][1]) }
        fn constant(&self, index: usize) -> Lanes<W> { Lanes::splat(self.constants[index]) }
        fn mul(&self, a: &Lanes<W>, b: &Lanes<W>) -> Lanes<W> { *a * *b }
        fn mul_add(&self, a: &Lanes<W>, b: &Lanes<W>, c: Lanes<W>) -> Lanes<W> { a.mul_add(*b, c) }
        fn relay(&self, held: &mut Lanes<W>, slot: &[f64; L], sum: &mut Lanes<W>) { held.relay(slot, sum) }

        fn call(&self, code: Code, [frame, unit]: [&[[f64; L]]; 2], latest: &mut [[f64; L]], k: usize) {
            let given = [self.constants, frame.as_flattened(), unit.as_flattened()];
            code(&mut Call { mode: self.mode, given, latest: latest.as_flattened_mut(), k })
        }
    }
}

struct Expand<'a> {
    expansion: &'a Expansion,
    mode: Mode,
    given: [&'a [f64]; 3],
    series: &'a mut [f64],
    last: usize,
}

impl Task for Expand<'_> {
    #[inline(always)]
    fn run<V: Width, W: Width, const L: usize>(self) {
        let Self { expansion, mode, given: [constants, frame, unit], series, last } = self;
        let lanes = InLanes::<W, L> { mode, constants, width: PhantomData };
        expand(
            &lanes,
            expansion,
            (frame.as_chunks().0, &unit.as_chunks().0[0]),
            series.as_chunks_mut().0,
            last,
        );
    }
}

impl Expansion {
    /// [`expand`] in lanes. `given` are the constants, the frame and the unit.
    #[inline(never)]
    pub fn run(&self, mode: Mode, given: [&[f64]; 3], series: &mut [f64], last: usize) {
        mode.run(Expand { expansion: self, mode, given, series, last });
    }
}
