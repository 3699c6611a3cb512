//! Chooses the instruction set at run time.

use std::sync::OnceLock;

use fearless_simd::{Level, Simd};

use super::width::{Pair, Scalar, Supported, Vector, Width};

/// Work that can run at any width.
pub trait Job {
    type Output;

    /// The vectors to work on at once: 1, 2 or 4. More hide latency, but need registers and cache.
    const INTERLEAVE: usize = 2;

    /// Must be `#[inline(always)]`.
    fn run<W: Width>(self) -> Self::Output;
}

/// Starts on a cache line, so that no vector in it lies across two.
#[repr(align(64))]
pub struct Aligned<T>(pub T);

#[derive(Clone, Copy)]
pub(super) enum InstructionSet {
    #[cfg(target_arch = "x86_64")]
    Avx512(fearless_simd::Avx512, fearless_simd::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::Avx2),
    Portable,
}

#[inline]
pub(super) fn chosen() -> InstructionSet {
    static CHOSEN: OnceLock<InstructionSet> = OnceLock::new();
    *CHOSEN.get_or_init(detect)
}

#[cfg(target_arch = "x86_64")]
fn detect() -> InstructionSet {
    let limit = std::env::var_os("BOAGA_SIMD").unwrap_or_default();
    match (Level::new().as_avx512(), Level::new().as_avx2()) {
        _ if limit == "portable" => InstructionSet::Portable,
        (Some(wide), Some(narrow)) if limit != "avx2" => InstructionSet::Avx512(wide, narrow),
        (_, Some(narrow)) => InstructionSet::Avx2(narrow),
        _ => InstructionSet::Portable,
    }
}

#[cfg(not(target_arch = "x86_64"))]
fn detect() -> InstructionSet {
    InstructionSet::Portable
}

/// The instructions that batch calls use on this CPU: `"avx512"`, `"avx2"` or `"portable"`.
///
/// The environment variable `BOAGA_SIMD`, set to `avx2` or `portable`, lowers the choice.
pub fn instruction_set() -> &'static str {
    match chosen() {
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx512(..) => "avx512",
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx2(_) => "avx2",
        InstructionSet::Portable => "portable",
    }
}

/// Runs `job` on the widest vectors that the CPU has.
#[inline]
pub fn batch<J: Job>(job: J) -> J::Output {
    match chosen() {
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx512(set, _) => on_vectors(set, job),
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx2(set) => on_vectors(set, job),
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Portable => on_vectors(Level::baseline().as_sse2().expect("x86-64 has SSE2"), job),
        #[cfg(not(target_arch = "x86_64"))]
        InstructionSet::Portable => {
            #[cfg(target_arch = "aarch64")]
            if let Some(set) = Level::baseline().as_neon() {
                return on_vectors(set, job);
            }
            portable(job)
        }
    }
}

/// Runs `job` on one lane, rounding exactly as [`batch`] does.
#[inline]
pub fn single<J: Job>(job: J) -> J::Output {
    match chosen() {
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx512(_, set) | InstructionSet::Avx2(set) => set.vectorize(
            #[inline(always)]
            || job.run::<Scalar<true>>(),
        ),
        InstructionSet::Portable => portable(job),
    }
}

#[inline(never)]
fn portable<J: Job>(job: J) -> J::Output {
    job.run::<Scalar<{ cfg!(target_arch = "aarch64") }>>()
}

#[inline(never)]
fn on_vectors<S: Supported, J: Job>(set: S, job: J) -> J::Output {
    Simd::vectorize(
        set,
        #[inline(always)]
        || {
            // Registers are spilled to aligned places only if something else aligns the frame.
            std::hint::black_box(&mut Aligned(0u8));
            // A debug build gains nothing from interleaving, and its stack frames are large already.
            if const { J::INTERLEAVE == 1 || cfg!(debug_assertions) } {
                job.run::<Vector<S>>()
            } else if const { J::INTERLEAVE == 2 } {
                job.run::<Pair<Vector<S>>>()
            } else {
                job.run::<Pair<Pair<Vector<S>>>>()
            }
        },
    )
}
