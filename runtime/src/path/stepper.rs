//! Follows paths of any length, giving a lane its next path as soon as one ends.

use super::super::error::PathError;
use super::super::program::MAX_VARIABLES;
use super::super::simd::{Lane, Lanes, Mask, Mode, Task, Width, with_room};
use super::pace::{Pace, ROUND};
use super::step::{self, Stepping, just_past};
use super::watch::{self, Outcomes};
use super::{Course, End, Paths, Piece, Stop, crease};

/// What the unit is multiplied by when the series overflow.
const RETREAT: f64 = 1.0 / (1u64 << 32) as f64;

pub fn follow(course: Course, mode: Mode, paths: &mut dyn Paths) {
    let slots = step::slots(course.flow.program) + watch::slots(course);
    with_room(slots * mode.lanes(), &mut |room| mode.run(Follow { course, mode, paths, room }));
}

struct Follow<'a, 'c> {
    course: Course<'c>,
    mode: Mode,
    paths: &'a mut dyn Paths,
    room: &'a mut [f64],
}

/// The paths under way, one to a lane.
struct Underway<const L: usize> {
    covered: [f64; L],
    /// With its sign.
    length: [f64; L],
    /// The guess at the next step.
    unit: [f64; L],
    /// The steps until its pace is next judged.
    countdown: [f64; L],
    paces: [Pace; L],
    outcomes: Outcomes<L>,
    rows: [usize; L],
    /// Bit i is set while lane i has a path.
    busy: u64,
    next_row: usize,
}

impl Task for Follow<'_, '_> {
    #[inline(always)]
    fn run<V: Width, W: Width, const L: usize>(self) {
        let Self { course, mode, paths, room } = self;
        let mut room = room.as_chunks_mut::<L>().0;
        let mut stepping = Stepping::new(course.flow, mode, &mut room);
        let (flow, is_watched) = (stepping.flow, paths.is_watching());
        let has_watches = course.domain.is_some() || !course.events.is_empty();
        let mut underway = Underway::new();
        (0..L).for_each(|lane| underway.fill(lane, &mut stepping, paths));

        while underway.busy != 0 {
            let (before, length) = (Lanes::<W>::load(&underway.covered), Lanes::<W>::load(&underway.length));
            let guess = Lanes::<W>::load(&underway.unit);
            let step = stepping.step([before, length, guess]);
            let (mut covered, mut crosses) = (step.covered, step.crosses);
            // The guards shorten the steps without end as a path nears a singular point.
            let unit = step.taken.select(step.natural, guess * RETREAT);
            let is_frozen = step.taken & !crosses & stays_put(&stepping);
            let is_stalled =
                !step.regular | is_frozen | unit.lt(covered.mul_add(f64::EPSILON, f64::MIN_POSITIVE));

            let mut ending = 0;
            if has_watches || crosses.any() {
                let own_unit = Lanes::<W>::load(&stepping.unit).abs();
                let (whole, mut t) = ((covered - before) / own_unit, [0.0; L]);
                whole.store(&mut t);
                watch::examine(
                    course,
                    (&stepping, room),
                    (step.taken, &underway.covered),
                    &mut t,
                    &mut underway.outcomes,
                );
                let mut flags = [0.0; L];
                (0..L).for_each(|lane| flags[lane] = f64::from(u8::from(underway.outcomes[lane].is_some())));
                let (t, ends) = (Lanes::<W>::load(&t), Lanes::<W>::load(&flags).gt(0.0));
                let is_cut = step.taken & t.lt(whole);
                let cut = ends.select(t.mul_add(own_unit, before), just_past(before, t * own_unit));
                covered = is_cut.select(cut.min(covered), covered);
                if (is_cut | crosses).any() {
                    stepping.end_at(ends.select(t, (covered - before) / own_unit));
                }
                (crosses, ending) = (crosses & !is_cut & !ends, ends.bits());
                for lane in crosses.lanes() {
                    if !crease::cross(flow, stepping.end, stepping.slopes, stepping.unit[lane], lane) {
                        // `retire` fills in the length.
                        underway.outcomes[lane] = Some(Err(PathError::Jump { reached: 0.0 }));
                        ending |= 1 << lane;
                    }
                }
            }

            let (covered, from) = (step.taken.select(covered, before), underway.covered);
            let countdown = Lanes::<W>::load(&underway.countdown) - 1.0;
            covered.store(&mut underway.covered);
            unit.store(&mut underway.unit);
            countdown.store(&mut underway.countdown);
            if is_watched {
                ending |= underway.show(step.taken.bits(), &from, &stepping, paths);
            }
            for i in 0..flow.variables.len() {
                let state = &mut stepping.series.frame[i];
                step.taken.select(Lanes::load(&stepping.end[i]), Lanes::load(state)).store(state);
            }

            let has_arrived = step.taken & covered.equals(length.abs());
            ending |= (has_arrived | is_stalled | countdown.le(0.0)).bits();
            if ending & underway.busy != 0 {
                let signs = [has_arrived.bits(), step.regular.bits(), is_stalled.bits()];
                underway.retire(ending, signs, (course, &mut stepping), paths);
            }
        }
    }
}

/// Where a step moves the point by no more than its rounding, whatever becomes of the direction.
#[inline(always)]
fn stays_put<W: Width, const L: usize>(stepping: &Stepping<L>) -> Mask<W> {
    let (mut excess, mut motion) = (Lanes::<W>::splat(0.0), Lanes::<W>::splat(0.0));
    for i in 0..stepping.flow.positions {
        let (start, end) = (Lanes::<W>::load(&stepping.series.frame[i]), Lanes::<W>::load(&stepping.end[i]));
        excess = excess.max(start.abs().neg_mul_add(f64::EPSILON, (end - start).abs()));
        motion = motion + Lanes::<W>::load(&stepping.slopes[i]).abs();
    }
    // A point with no velocity is at rest, not stuck.
    excess.le(0.0) & motion.gt(0.0)
}

impl<const L: usize> Underway<L> {
    fn new() -> Self {
        let zeros = [0.0; L];
        let (paces, outcomes, rows) = ([Pace::default(); L], [None; L], [0; L]);
        Self {
            covered: zeros,
            length: zeros,
            unit: zeros,
            countdown: zeros,
            paces,
            outcomes,
            rows,
            busy: 0,
            next_row: 0,
        }
    }

    /// Gives `lane` the next path that has a valid start, or leaves it idle.
    #[inline(never)]
    fn fill(&mut self, lane: usize, stepping: &mut Stepping<L>, paths: &mut dyn Paths) {
        self.busy &= !(1 << lane);
        let (state, mut length) = (&mut [0.0; MAX_VARIABLES][..stepping.flow.variables.len()], 1.0);
        while self.busy >> lane & 1 == 0 && self.next_row < paths.count() {
            self.rows[lane] = self.next_row;
            match paths.start(self.next_row, state) {
                Ok(asked) => (length, self.busy) = (asked, self.busy | 1 << lane),
                Err(error) => paths.finish(self.next_row, End { state, length: 0.0, outcome: Err(error) }),
            }
            self.next_row += 1;
        }
        // An idle lane takes no step, so it never holds the others up.
        let is_idle = self.busy >> lane & 1 == 0;
        for (slot, &value) in stepping.series.frame.iter_mut().zip(state.iter()) {
            slot[lane] = if is_idle { f64::NAN } else { value };
        }
        (self.covered[lane], self.length[lane]) = (0.0, length);
        self.unit[lane] = if is_idle { f64::NAN } else { length.abs().max(f64::MIN_POSITIVE) };
        (self.countdown[lane], self.paces[lane], self.outcomes[lane]) =
            (f64::from(ROUND), Pace::default(), None);
    }

    /// Shows the watcher the step of each of `lanes`, and gives the bits of those that it stops.
    #[inline(never)]
    fn show(&mut self, lanes: u64, from: &[f64; L], stepping: &Stepping<L>, paths: &mut dyn Paths) -> u64 {
        let (lanes, mut stopped) = (lanes & self.busy, 0);
        for lane in (0..L).filter(|lane| lanes >> lane & 1 == 1) {
            let piece = Piece {
                from: from[lane].copysign(self.length[lane]),
                to: self.covered[lane].copysign(self.length[lane]),
                unit: stepping.unit[lane],
                order: stepping.flow.expansion.order,
                positions: stepping.flow.positions,
                series: Lane::of(stepping.series.coefficients, lane),
                end: Lane::of(stepping.end, lane),
            };
            if paths.watch(self.rows[lane], &piece).is_break() {
                self.outcomes[lane].get_or_insert(Ok(Stop::Watcher));
                stopped |= 1 << lane;
            }
        }
        stopped
    }

    /// Finishes those of `lanes` whose paths have ended, and starts others in their place. `signs` are
    /// the bits of the lanes that have arrived, that are inside the chart, and that have stalled.
    #[inline(never)]
    fn retire(
        &mut self,
        lanes: u64,
        signs: [u64; 3],
        (course, stepping): (Course, &mut Stepping<L>),
        paths: &mut dyn Paths,
    ) {
        let lanes = lanes & self.busy;
        for lane in (0..L).filter(|lane| lanes >> lane & 1 == 1) {
            let (covered, length) = (self.covered[lane], self.length[lane]);
            let reached = covered.copysign(length);
            let outcome = match (self.outcomes[lane], signs.map(|bits| bits >> lane & 1 == 1)) {
                (Some(Err(PathError::Jump { .. })), _) => Err(PathError::Jump { reached }),
                (Some(outcome), _) => outcome,
                (_, [true, ..]) => Ok(Stop::Arrived),
                (_, [_, false, _]) if covered == 0.0 => Err(PathError::OutsideChart),
                (_, [.., true]) => Err(PathError::Singular { reached }),
                _ => match self.paces[lane].judge(covered, length, !course.events.is_empty()) {
                    Ok(()) => {
                        self.countdown[lane] = f64::from(ROUND);
                        continue;
                    }
                    Err(error) => Err(error),
                },
            };
            let state = &mut [0.0; MAX_VARIABLES][..stepping.flow.variables.len()];
            Lane::of(stepping.series.frame, lane).read(0, state);
            paths.finish(self.rows[lane], End { state, length: reached, outcome });
            self.fill(lane, stepping, paths);
        }
    }
}
