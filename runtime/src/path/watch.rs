//! Ends steps at events and at the edge of the domain.
//!
//! A watch finds the series of its signals from those of the path's coordinates, after the step has
//! been chosen. So a path that it does not stop usually has the bits of one that is not watched.

use super::super::error::PathError;
use super::super::program::{Part, Watch};
use super::super::simd::{Lanes, Mask, Width};
use super::series::{self, Series, take};
use super::step::Stepping;
use super::zero::{NOISE, Polynomial};
use super::{Course, Stop};

/// A signal's series shorten the step to no less than this share. Nearer to a singular point of the
/// signal, such as r = 0 for a radius r, its sign at the next step is all that is looked at.
const LEAST_SHARE: f64 = 1.0 / (1u64 << 30) as f64;

/// Zeros that are within this share of a step of each other are at the same place.
const TIE: f64 = 16.0 * f64::EPSILON;

/// For each lane, how its path ends within this step, if it does.
pub type Outcomes<const L: usize> = [Option<Result<Stop, PathError>>; L];

/// Each watch of `course`, with its index if it is an event. The domain is last, so that an event on
/// its very edge is met first.
fn watches<'a>(course: Course<'a>) -> impl Iterator<Item = (Part<'a, Watch>, Option<usize>)> {
    let events = course.events.iter().enumerate().map(|(i, &event)| (event, Some(i)));
    events.chain(course.domain.map(|domain| (domain, None)))
}

/// The slots that the watches of `course` take.
pub fn slots(course: Course) -> usize {
    watches(course).map(|(watch, _)| series::slots(&watch.program.expansion) + 1).sum()
}

/// Shortens the steps `t` of the `lanes` as the watches need, and notes the paths that they end.
///
/// `covered` is the length before the step. `room` keeps the sign of each event between steps.
#[inline(always)]
pub fn examine<W: Width, const L: usize>(
    course: Course,
    (stepping, mut room): (&Stepping<L>, &mut [[f64; L]]),
    (lanes, covered): (Mask<W>, &[f64; L]),
    t: &mut [f64; L],
    outcomes: &mut Outcomes<L>,
) {
    let least = Lanes::<W>::load(t) * LEAST_SHARE;
    for (Part { program: watch, constants }, event) in watches(course) {
        let (order, inputs) = (watch.expansion.order, watch.expansion.start.inputs);
        let mut series = Series::new(&watch.expansion, constants, stepping.series.mode, &mut room);
        let sides = &mut take(&mut room, 1)[0];
        let given = watch.expansion.input(inputs);
        series.frame[..inputs].copy_from_slice(&stepping.series.frame[..inputs]);
        series.coefficients[..given].copy_from_slice(&stepping.series.coefficients[..given]);
        series.start();
        series.run(&stepping.unit, order);

        let before = Lanes::<W>::load(t);
        let trusted = trusted_step(watch, &series, before);
        let is_seen = trusted.ge(least);
        guarded_step(&series, lanes, [least, trusted]).max(least).min(before).store(t);
        series.end_at_creases(order, lanes & is_seen, t);
        (lanes & Lanes::<W>::load(t).lt(before)).lanes().for_each(|lane| outcomes[lane] = None);

        for signal in watch.signals.iter() {
            let step = is_seen.select(Lanes::<W>::load(t), 0.0);
            let (value, noise) = (series.value::<W>(signal.value), series.value::<W>(signal.scale) * NOISE);
            let is_new = Lanes::<W>::load(covered).equals(0.0);
            let side =
                if event.is_some() { is_new.select(0.0, Lanes::load(sides)) } else { Lanes::splat(1.0) };
            side.store(sides);
            let range = series.range(signal.series as usize, order, step).mul_add(1.0 + NOISE, noise);
            for lane in (lanes & !(value * side).gt(range)).lanes() {
                let degree = if is_seen.bits() >> lane & 1 == 1 { order } else { 0 };
                let mut polynomial = Polynomial::new(signal, series.lane(lane), degree, t[lane]);
                let is_defined = series.frame[signal.value as usize][lane].is_finite();
                let share = match event {
                    _ if !is_defined => Some(0.0),
                    Some(_) => polynomial.zero(&mut sides[lane]),
                    None => polynomial.crossing(1.0),
                };
                // Of two that end a path at the same place, the earlier in the list counts.
                let Some(share) = share.filter(|&share| share < 1.0 - TIE || outcomes[lane].is_none()) else {
                    continue;
                };
                if t[lane] > 0.0 || outcomes[lane].is_none() {
                    t[lane] *= share;
                    let reached = covered[lane].copysign(stepping.unit[lane]) + t[lane] * stepping.unit[lane];
                    outcomes[lane] = Some(match event {
                        Some(index) if is_defined => Ok(Stop::Event(index)),
                        Some(_) => Err(PathError::UndefinedEvent { reached }),
                        None if reached == 0.0 => Err(PathError::OutsideDomain),
                        None => Err(PathError::LeftDomain { reached }),
                    });
                }
            }
        }
    }
}

/// As much of the step `t` as the series of `watch` hold for.
#[inline(always)]
fn trusted_step<W: Width, const L: usize>(watch: &Watch, series: &Series<L>, mut t: Lanes<W>) -> Lanes<W> {
    for signal in watch.signals.iter().chain(watch.expansion.creases.iter().map(|crease| &crease.signal)) {
        t = series.trusted(signal, watch.expansion.order, t);
    }
    t
}

/// As much of the step `t` as the guards of `series` allow, or anything below `least`.
#[inline(always)]
fn guarded_step<W: Width, const L: usize>(
    series: &Series<L>,
    lanes: Mask<W>,
    [least, mut t]: [Lanes<W>; 2],
) -> Lanes<W> {
    loop {
        let is_settled = !lanes | !t.gt(least * 0.5) | series.keeps_margins(series.expansion.order, t);
        if is_settled.all() {
            return t;
        }
        t = is_settled.select(t, t * 0.5);
    }
}
