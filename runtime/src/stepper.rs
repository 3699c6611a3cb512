//! Follows paths of any length, giving a lane its next path as soon as one ends.

use super::error::PathError;
use super::flow::{Flow, Paths, Rows};
use super::simd::{self, Job, Lanes, MAX_LANES, Mask, Width, load, store};
use super::step;

/// The most steps on one path: tens of thousands of turns round a closed surface.
const MAX_STEPS: f64 = 1e6;

/// After this many steps a path's pace is known, and a hopeless one is refused.
const TRIAL_STEPS: f64 = 1e4;

/// A path is hopeless if its pace would take it this many times over the limit.
const HOPELESS: f64 = 100.0;

/// The trial is this short for a path whose steps no longer grow, and that is this far over the limit.
const SHORT_TRIAL_STEPS: f64 = 300.0;
const ABSURD: f64 = 1e12;

/// What the unit is multiplied by when the series overflow.
const RETREAT: f64 = 1.0 / (1u64 << 32) as f64;

/// The end of one path.
pub fn follow<const N: usize>(
    flow: &impl Flow<N>,
    start: [f64; N],
    length: f64,
) -> Result<[f64; N], PathError> {
    let mut end = [Err(PathError::Unpaired)];
    simd::single(Follow { flow, paths: &mut Rows { start: |_| Ok((start, length)), ends: &mut end } });
    end[0]
}

/// As [`follow`], showing `watch` each step's end and the length covered; `false` stops the path.
pub fn trace<const N: usize>(
    flow: &impl Flow<N>,
    start: [f64; N],
    length: f64,
    watch: &mut dyn FnMut([f64; N], f64) -> bool,
) -> Result<[f64; N], PathError> {
    let mut path = Watched { start: (start, length), watch, end: Err(PathError::Unpaired) };
    simd::single(Follow { flow, paths: &mut path });
    path.end
}

struct Watched<'a, const N: usize> {
    start: ([f64; N], f64),
    watch: &'a mut dyn FnMut([f64; N], f64) -> bool,
    end: Result<[f64; N], PathError>,
}

impl<const N: usize> Paths<N> for Watched<'_, N> {
    fn count(&self) -> usize {
        1
    }

    fn start(&self, _: usize) -> Result<([f64; N], f64), PathError> {
        Ok(self.start)
    }

    fn finish(&mut self, _: usize, end: Result<[f64; N], PathError>) {
        self.end = end;
    }

    fn watcher(&mut self) -> Option<&mut dyn FnMut([f64; N], f64) -> bool> {
        Some(self.watch)
    }
}

/// The direct problem for each path.
pub struct Follow<'a, F, const N: usize> {
    pub flow: &'a F,
    pub paths: &'a mut dyn Paths<N>,
}

/// The paths under way, one to a lane.
struct Slots<const N: usize> {
    state: [[f64; MAX_LANES]; N],
    /// The length covered, the signed length of the path, and the unit for the next step.
    progress: [[f64; MAX_LANES]; 3],
    steps: [f64; MAX_LANES],
    rows: [usize; MAX_LANES],
    /// Bit i is set while lane i has a path.
    busy: u64,
    next_row: usize,
}

impl<F: Flow<N>, const N: usize> Job for Follow<'_, F, N> {
    type Output = ();
    const INTERLEAVE: usize = F::INTERLEAVE;

    #[inline(always)]
    fn run<W: Width>(self) {
        let Self { flow, paths } = self;
        let mut work = flow.workspace::<W>();
        let mut slots = Slots::new();
        (0..W::LANES).for_each(|lane| slots.fill(lane, paths));
        while slots.busy != 0 {
            let (mut state, progress) = (load::<W, N>(&slots.state), load(&slots.progress));
            let [before, length, unit] = progress;
            let step = step::adaptive(flow, &mut work, &state, progress);

            let frozen = step.taken & stays_put(&state, &step.end);
            for (old, new) in state.iter_mut().zip(step.end) {
                *old = step.taken.select(new, *old);
            }
            let covered = step.taken.select(step.covered, before);
            let unit = step.taken.select(covered - before, unit * RETREAT);
            let mut steps = Lanes::<W>::load(&slots.steps) + 1.0;
            if W::LANES == 1
                && step.taken.all()
                && paths.watcher().is_some_and(|watch| !watch(state.map(Lanes::get), covered.get()))
            {
                steps = Lanes::splat(MAX_STEPS);
            }
            store(state, &mut slots.state);
            store([covered, length, unit], &mut slots.progress);
            steps.store(&mut slots.steps);

            let arrived = step.taken & covered.equals(length.abs());
            // The guards shorten the steps without end as a path nears a singular point.
            let stalled = !step.regular | frozen | unit.lt(covered.mul_add(f64::EPSILON, f64::MIN_POSITIVE));
            for lane in (arrived | stalled | is_too_long(steps, [covered, length, unit])).lanes() {
                if slots.busy >> lane & 1 == 0 {
                    continue;
                }
                let reached = slots.progress[0][lane].copysign(slots.progress[1][lane]);
                let end = match [arrived, step.regular, stalled].map(|mask| mask.bits() >> lane & 1 == 1) {
                    [true, ..] => Ok(std::array::from_fn(|i| slots.state[i][lane])),
                    [_, false, _] if reached == 0.0 => Err(PathError::OutsideChart),
                    [.., true] => Err(PathError::Singular { reached }),
                    _ => Err(PathError::TooLong { reached }),
                };
                paths.finish(slots.rows[lane], end);
                slots.fill(lane, paths);
            }
        }
    }
}

/// Where a step moves the point by no more than its rounding, whatever becomes of the direction.
#[inline(always)]
fn stays_put<W: Width, const N: usize>(start: &[Lanes<W>; N], end: &[Lanes<W>; N]) -> Mask<W> {
    // A ray in space has six variables, and one in a chart has fewer even with a Jacobi field.
    let coordinates = if N < 6 { 2 } else { 3 };
    let mut excess = Lanes::splat(0.0);
    for i in 0..coordinates {
        excess = excess.max(start[i].abs().neg_mul_add(f64::EPSILON, (end[i] - start[i]).abs()));
    }
    excess.le(0.0)
}

#[inline(always)]
fn is_too_long<W: Width>(steps: Lanes<W>, [covered, length, unit]: [Lanes<W>; 3]) -> Mask<W> {
    // The length that the limit allows at the pace so far is `allowed`/`steps`.
    let (allowed, asked) = (covered * MAX_STEPS, length.abs() * steps);
    let is_steady = (unit * steps).lt(8.0 * covered);
    steps.ge(MAX_STEPS)
        | (steps.gt(TRIAL_STEPS) & asked.gt(allowed * HOPELESS))
        | (steps.gt(SHORT_TRIAL_STEPS) & is_steady & asked.gt(allowed * ABSURD))
}

impl<const N: usize> Slots<N> {
    fn new() -> Self {
        let zeros = [0.0; MAX_LANES];
        Self {
            state: [zeros; N],
            progress: [zeros; 3],
            steps: zeros,
            rows: [0; MAX_LANES],
            busy: 0,
            next_row: 0,
        }
    }

    /// Gives `lane` the next path that has a valid start, or leaves it idle.
    fn fill(&mut self, lane: usize, paths: &mut dyn Paths<N>) {
        self.busy &= !(1 << lane);
        // An idle lane takes no step, so it never holds the others up.
        let (mut state, mut length) = ([f64::NAN; N], 1.0);
        while self.busy >> lane & 1 == 0 && self.next_row < paths.count() {
            self.rows[lane] = self.next_row;
            match paths.start(self.next_row) {
                Ok(start) => {
                    (state, length) = start;
                    self.busy |= 1 << lane;
                }
                Err(error) => paths.finish(self.next_row, Err(error)),
            }
            self.next_row += 1;
        }
        (0..N).for_each(|i| self.state[i][lane] = state[i]);
        let progress = [0.0, length, length.abs().max(f64::MIN_POSITIVE)];
        (0..3).for_each(|i| self.progress[i][lane] = progress[i]);
        self.steps[lane] = 0.0;
    }
}
