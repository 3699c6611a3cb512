//! What generated code implements, and the calls that run it on the CPU's vectors.
//!
//! The code is compiled for one vector, and run once for each vector of a slot. That is as fast as
//! compiling it for the whole slot, and takes a quarter of the time to build.

use std::marker::PhantomData;

use super::super::simd::{Lanes, Mode, Task, Width};
use super::series::{Call, ORDERS};

/// A formula as Rust.
pub trait FormulaCode {
    /// The numbers of constants, and of slots in the frame. They spare the checks of bounds.
    const SIZES: [usize; 2];

    fn run<W: Width, const L: usize>(fixed: &[f64], frame: Frame<W, L>);
}

/// The lines of an expansion as Rust.
pub trait LinesCode {
    /// The numbers of constants, of slots in the frame, and of slots that the lines name.
    const SIZES: [usize; 3];

    fn run<W: Width, const L: usize>(fixed: &[f64], series: Frame<W, L>, order: Order<W, L>);
}

/// One vector of each of some slots.
pub struct Frame<'a, W, const L: usize> {
    slots: &'a mut [[f64; L]],
    lane: usize,
    width: PhantomData<W>,
}

impl<W: Width, const L: usize> Frame<'_, W, L> {
    #[inline(always)]
    pub fn get(&self, slot: usize) -> Lanes<W> {
        Lanes::load(&self.slots[slot][self.lane..])
    }

    #[inline(always)]
    pub fn set(&mut self, slot: usize, value: Lanes<W>) {
        value.store(&mut self.slots[slot][self.lane..]);
    }
}

/// What the lines of order k may use besides the series.
pub struct Order<'a, W: Width, const L: usize> {
    pub k: f64,
    pub per_k: f64,
    /// The unit of length over k + 1.
    pub integral: Lanes<W>,
    frame: &'a [[f64; L]],
    lane: usize,
}

impl<W: Width, const L: usize> Order<'_, W, L> {
    /// A value where the step starts.
    #[inline(always)]
    pub fn start(&self, slot: usize) -> Lanes<W> {
        Lanes::load(&self.frame[slot][self.lane..])
    }
}

struct RunFormula<'a, C>(&'a [f64], &'a mut [f64], PhantomData<C>);

impl<C: FormulaCode> Task for RunFormula<'_, C> {
    #[inline(always)]
    fn run<V: Width, W: Width, const L: usize>(self) {
        let (fixed, slots) = (&self.0[..C::SIZES[0]], &mut self.1.as_chunks_mut::<L>().0[..C::SIZES[1]]);
        for part in 0..L / V::LANES {
            C::run::<V, L>(fixed, Frame { slots, lane: part * V::LANES, width: PhantomData });
        }
    }
}

pub fn compiled_formula<C: FormulaCode>(mode: Mode, constants: &[f64], frame: &mut [f64]) {
    mode.run(RunFormula::<C>(constants, frame, PhantomData));
}

struct RunLines<'a, 'b, C>(&'a mut Call<'b>, PhantomData<C>);

impl<C: LinesCode> Task for RunLines<'_, '_, C> {
    #[inline(always)]
    fn run<V: Width, W: Width, const L: usize>(self) {
        let Call { given: [fixed, frame, unit], latest, k, .. } = self.0;
        let (fixed, frame, unit) =
            (&fixed[..C::SIZES[0]], &frame.as_chunks::<L>().0[..C::SIZES[1]], &unit[..L]);
        let slots = &mut latest.as_chunks_mut::<L>().0[..C::SIZES[2]];
        let ([k, per_k], per_next) = (ORDERS[*k], ORDERS[*k + 1][1]);
        for part in 0..L / V::LANES {
            let lane = part * V::LANES;
            let order = Order { k, per_k, integral: Lanes::load(&unit[lane..]) * per_next, frame, lane };
            C::run::<V, L>(fixed, Frame { slots, lane, width: PhantomData }, order);
        }
    }
}

pub fn compiled_lines<C: LinesCode>(call: &mut Call) {
    call.mode.run(RunLines::<C>(call, PhantomData));
}
