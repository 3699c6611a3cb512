//! The series of one step in every lane, and how far they can be trusted.
//!
//! They are in powers of t = s/unit, where the unit is a guess at the step. So they neither overflow
//! nor underflow, whatever the size of the surface.

use super::super::program::{Expansion, Flow, ORDERS, Signal};
use super::super::simd::{Lanes, Mask, Mode, Width};

/// The first term that a step leaves out is about this, relative to the variable: half a rounding.
const TOLERANCE: f64 = f64::EPSILON / 4.0;

/// A step is at most 2¹⁰ times its unit, so that no coefficient that matters has underflowed.
const MAX_GROWTH_LOG2: f64 = 10.0;

/// An expansion with its slots.
pub struct Series<'a, const L: usize> {
    pub expansion: &'a Expansion,
    pub constants: &'a [f64],
    pub mode: Mode,
    pub frame: &'a mut [[f64; L]],
    pub coefficients: &'a mut [[f64; L]],
}

/// Splits `count` slots off the front of `room`.
pub fn take<'a, T>(room: &mut &'a mut [T], count: usize) -> &'a mut [T] {
    let (taken, rest) = std::mem::take(room).split_at_mut(count);
    *room = rest;
    taken
}

/// The slots that the [`Series`] of `expansion` take.
pub fn slots(expansion: &Expansion) -> usize {
    expansion.start.slots + expansion.slots
}

impl<'a, const L: usize> Series<'a, L> {
    pub fn new(
        expansion: &'a Expansion,
        constants: &'a [f64],
        mode: Mode,
        room: &mut &'a mut [[f64; L]],
    ) -> Self {
        let (frame, coefficients) = (take(room, expansion.start.slots), take(room, expansion.slots));
        Self { expansion, constants, mode, frame, coefficients }
    }

    #[inline(always)]
    pub fn value<W: Width>(&self, slot: u32) -> Lanes<W> {
        Lanes::load(&self.frame[slot as usize])
    }

    #[inline(always)]
    pub fn coefficient<W: Width>(&self, series: usize, k: usize) -> Lanes<W> {
        Lanes::load(&self.coefficients[series + k])
    }

    /// Fills the frame from its inputs.
    pub fn start(&mut self) {
        self.expansion.start.run(self.mode, self.constants, self.frame.as_flattened_mut());
    }

    pub fn run(&mut self, unit: &[f64; L], last: usize) {
        let given = [self.constants, self.frame.as_flattened(), &unit[..]];
        self.expansion.run(self.mode, given, self.coefficients.as_flattened_mut(), last);
    }

    /// Finds the series of `flow` up to `order` from the state in the frame, and gives the lanes in
    /// which its equations hold.
    #[inline(always)]
    pub fn expand<W: Width>(&mut self, flow: &Flow, unit: &[f64; L], order: usize) -> Mask<W> {
        self.start();
        let mut total = Lanes::<W>::splat(0.0);
        for (i, variable) in flow.variables.iter().enumerate() {
            let (series, rate) = (self.expansion.input(i), self.value::<W>(variable.rate));
            self.coefficients[series] = self.frame[i];
            (rate * Lanes::load(unit)).store(&mut self.coefficients[series + 1]);
            total = total + rate.abs();
        }
        self.run(unit, order - 1);
        let mut regular = total.is_finite();
        for &slot in flow.regular.iter() {
            regular = regular & self.value::<W>(slot).gt(0.0) & self.value::<W>(slot).is_finite();
        }
        regular
    }

    /// A series at `t`, and its derivative in `t`.
    #[inline(always)]
    pub fn sum<W: Width>(&self, series: usize, order: usize, t: Lanes<W>) -> (Lanes<W>, Lanes<W>) {
        let (mut value, mut slope) = (Lanes::splat(0.0), Lanes::splat(0.0));
        for coefficient in self.coefficients[series..][..order + 1].iter().rev() {
            slope = slope.mul_add(t, value);
            value = value.mul_add(t, Lanes::load(coefficient));
        }
        (value, slope)
    }

    /// How far a series can move, anywhere in the complex disc of radius `t`.
    #[inline(always)]
    pub fn range<W: Width>(&self, series: usize, order: usize, t: Lanes<W>) -> Lanes<W> {
        let mut range = Lanes::splat(0.0);
        for coefficient in self.coefficients[series + 1..][..order].iter().rev() {
            range = range.mul_add(t, Lanes::load(coefficient).abs());
        }
        range * t
    }

    /// Where no guard can move past its margin within `t`.
    #[inline(always)]
    pub fn keeps_margins<W: Width>(&self, order: usize, t: Lanes<W>) -> Mask<W> {
        let mut within = t.ge(0.0);
        for guard in self.expansion.guards.iter() {
            within = within & self.range(guard.series as usize, order, t).le(self.value::<W>(guard.margin));
        }
        within
    }

    /// `t`, or as much of it as the series of `signal` holds for; 0 where that has overflowed.
    #[inline(always)]
    pub fn trusted<W: Width>(&self, signal: &Signal, order: usize, mut t: Lanes<W>) -> Lanes<W> {
        let series = signal.series as usize;
        let size = self.value::<W>(signal.value).abs() + self.value::<W>(signal.scale);
        // The signal's size depends on the step, so a step that has shrunk is judged again.
        for _ in 0..2 {
            let weight = 1.0 / (size + self.range(series, 3, t)).max(f64::MIN_POSITIVE);
            let last = [self.coefficient::<W>(series, order - 1), self.coefficient::<W>(series, order)];
            // An eighth more than the flow's own rule spares a signal that is one of its variables.
            t = (longest_step([last[0].abs() * weight, last[1].abs() * weight], order) * 1.125).min(t);
        }
        t
    }
}

/// The step that the last two terms of a series allow, given relative to its size (after Jorba and
/// Zou, 2005); 0 where they have overflowed.
#[inline(always)]
pub fn longest_step<W: Width>(terms: [Lanes<W>; 2], order: usize) -> Lanes<W> {
    // Each term gives a radius of convergence, and from that follows the first term left out.
    let shrinkage =
        (terms[0].log2_rough() * ORDERS[order - 1][1]).max(terms[1].log2_rough() * ORDERS[order][1]);
    let step = (TOLERANCE.log2() * ORDERS[order + 1][1] - shrinkage).min(MAX_GROWTH_LOG2).exp2_rough();
    (terms[0] + terms[1]).is_finite().select(step, 0.0)
}
