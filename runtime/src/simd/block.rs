//! Work on numbers that are kept in memory, so that their count can be chosen at run time.
//!
//! The memory is a list of *slots*. A slot holds one number for each lane, and the lanes of a batch
//! fill several vectors, so that one computes while another waits for a result.

use fearless_simd::{Level, Simd};

use super::dispatch::{Aligned, InstructionSet, chosen};
use super::width::{Pair, Scalar, Supported, Vector, Width};

/// Work on slots of `L` lanes.
pub trait Task {
    /// `W` is as wide as a slot, and `V` is one vector of it. Must be `#[inline(always)]`.
    fn run<V: Width, W: Width, const L: usize>(self);
}

/// Whether one row is worked on or many. Both round alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Single,
    Batch,
}

struct CountLanes<'a>(&'a mut usize);

impl Task for CountLanes<'_> {
    #[inline(always)]
    fn run<V: Width, W: Width, const L: usize>(self) {
        *self.0 = L;
    }
}

impl Mode {
    /// The quicker mode for this many rows.
    pub fn for_rows(count: usize) -> Self {
        if count > 2 { Self::Batch } else { Self::Single }
    }

    /// The lanes of a slot.
    pub fn lanes(self) -> usize {
        let mut lanes = 1;
        if self == Self::Batch {
            self.run(CountLanes(&mut lanes));
        }
        lanes
    }

    #[inline]
    pub fn run<T: Task>(self, task: T) {
        match (self, chosen()) {
            #[cfg(target_arch = "x86_64")]
            (Self::Single, InstructionSet::Avx512(_, set) | InstructionSet::Avx2(set)) => set.vectorize(
                #[inline(always)]
                || task.run::<Scalar<true>, Scalar<true>, 1>(),
            ),
            #[cfg(target_arch = "x86_64")]
            (Self::Batch, InstructionSet::Avx512(set, _)) => {
                on_vectors::<_, Pair<Vector<fearless_simd::Avx512>>, T, 16>(set, task)
            }
            #[cfg(target_arch = "x86_64")]
            (Self::Batch, InstructionSet::Avx2(set)) => on_four_vectors::<_, T, 16>(set, task),
            (Self::Single, InstructionSet::Portable) => portable(task),
            (Self::Batch, InstructionSet::Portable) => {
                #[cfg(target_arch = "x86_64")]
                if let Some(set) = Level::baseline().as_sse2() {
                    return on_four_vectors::<_, T, 8>(set, task);
                }
                #[cfg(target_arch = "aarch64")]
                if let Some(set) = Level::baseline().as_neon() {
                    return on_four_vectors::<_, T, 8>(set, task);
                }
                portable(task)
            }
        }
    }
}

#[inline(never)]
fn portable<T: Task>(task: T) {
    type One = Scalar<{ cfg!(target_arch = "aarch64") }>;
    task.run::<One, One, 1>();
}

#[inline(always)]
fn on_four_vectors<S: Supported, T: Task, const L: usize>(set: S, task: T) {
    on_vectors::<S, Pair<Pair<Vector<S>>>, T, L>(set, task);
}

#[inline(always)]
fn on_vectors<S: Supported, W: Width, T: Task, const L: usize>(set: S, task: T) {
    Simd::vectorize(
        set,
        #[inline(always)]
        || {
            // Registers are spilled to aligned places only if something else aligns the frame.
            std::hint::black_box(&mut Aligned(0u8));
            task.run::<Vector<S>, W, L>();
        },
    );
}

/// Lends `work` that many zeros, starting on a cache line. Up to 256 kB they are on the stack.
pub fn with_room(count: usize, work: &mut dyn FnMut(&mut [f64])) {
    #[inline(never)]
    fn on_stack<const N: usize>(count: usize, work: &mut dyn FnMut(&mut [f64])) {
        work(&mut Aligned([0.0; N]).0[..count]);
    }
    match count {
        0..=64 => on_stack::<64>(count, work),
        65..=512 => on_stack::<512>(count, work),
        513..=2048 => on_stack::<2048>(count, work),
        2049..=8192 => on_stack::<8192>(count, work),
        8193..=32768 => on_stack::<32768>(count, work),
        _ => {
            let mut room = vec![0.0; count + 8];
            let skipped = room.as_ptr().align_offset(64).min(8);
            work(&mut room[skipped..][..count]);
        }
    }
}

/// One lane of some slots, for the work that is done a row at a time.
#[derive(Clone, Copy)]
pub struct Lane<'a> {
    numbers: &'a [f64],
    lanes: usize,
}

impl<'a> Lane<'a> {
    #[inline]
    pub fn new(numbers: &'a [f64], lanes: usize, lane: usize) -> Self {
        Self { numbers: &numbers[lane..], lanes }
    }

    #[inline]
    pub fn of<const L: usize>(slots: &'a [[f64; L]], lane: usize) -> Self {
        Self::new(slots.as_flattened(), L, lane)
    }

    #[inline]
    pub fn get(self, slot: usize) -> f64 {
        self.numbers[slot * self.lanes]
    }

    /// Fills `values` from the slots that start at `first`.
    #[inline]
    pub fn read(self, first: usize, values: &mut [f64]) {
        values.iter_mut().enumerate().for_each(|(i, value)| *value = self.get(first + i));
    }
}
