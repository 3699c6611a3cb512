//! Creases: the places where `abs`, `min` or `max` changes its branch.
//!
//! A step's series are those of one branch. The step ends a few roundings past the crease, so the
//! next one finds itself on the other.

use super::super::program::{Crease, Flow};
use super::super::simd::{Lane, Lanes, Mask, Width};
use super::series::Series;
use super::zero::{NOISE, Polynomial};

/// A velocity that changes by more than this share at a crease has met a jump of the metric.
const MAX_JUMP: f64 = 1e-6;

/// A path that seems farther than this share of a step beyond a crease only runs along it.
const MAX_OVERSHOOT: f64 = 1e-9;

/// A hop is about this many roundings long.
const HOP: f64 = 64.0 * f64::EPSILON;

/// The least and the greatest hop, as shares of the path's length and of the length covered.
const LEAST_HOP: f64 = 1e-24;
const GREATEST_HOP: f64 = 1e-11;

impl<const L: usize> Series<'_, L> {
    /// Shortens the steps `t` of the `lanes` to their first creases, and gives the bits of those.
    #[inline(always)]
    pub fn end_at_creases<W: Width>(&self, order: usize, lanes: Mask<W>, t: &mut [f64; L]) -> u64 {
        let mut shortened = 0;
        for crease in self.expansion.creases.iter() {
            let signal = &crease.signal;
            let range = self.range(signal.series as usize, order, Lanes::<W>::load(t));
            for lane in (lanes & range.ge(self.value::<W>(signal.value).abs() * (1.0 - NOISE))).lanes() {
                let side = self.frame[signal.value as usize][lane];
                if let Some(share) = Polynomial::new(signal, self.lane(lane), order, t[lane]).crossing(side) {
                    t[lane] *= share;
                    shortened |= 1 << lane;
                }
            }
        }
        shortened
    }

    /// The frame and the coefficients of one lane.
    pub fn lane(&self, lane: usize) -> [Lane<'_>; 2] {
        [Lane::of(self.frame, lane), Lane::of(self.coefficients, lane)]
    }

    /// The length of a *hop* for each lane that needs one, and 0 for the others.
    ///
    /// The series of a power such as `abs(x)^2.5` converge only up to the crease, so the steps
    /// toward it shrink without end. Once they are a few roundings long, a straight hop gets across.
    #[inline(always)]
    pub fn hops<W: Width>(&self, [covered, length, step]: [Lanes<W>; 3]) -> Lanes<W> {
        // A vast length, given to mean "until an event", says nothing of the size of the surface.
        let (least, mut hop) = (length.abs().min(1.0).mul_add(LEAST_HOP, covered * HOP), Lanes::splat(0.0));
        for crease in self.expansion.creases.iter() {
            let per_rate = 1.0 / self.value::<W>(crease.rate).abs();
            let blur = (self.value::<W>(crease.signal.scale) * per_rate * HOP)
                .min(covered.max(length.abs() * 1e-3) * GREATEST_HOP);
            let (near, distance) = (least + blur, self.value::<W>(crease.signal.value).abs() * per_rate);
            hop = (step.le(near) & !distance.gt(near)).select(near + near, 0.0).max(hop);
        }
        hop
    }

    /// Makes the series of `lane` a straight line, for the signed `unit`.
    pub fn straighten(&mut self, flow: &Flow, lane: usize, unit: f64) {
        for (i, variable) in flow.variables.iter().enumerate() {
            let series = &mut self.coefficients[self.expansion.input(i)..][..self.expansion.order + 1];
            series[1][lane] = self.frame[variable.rate as usize][lane] * unit;
            series[2..].iter_mut().for_each(|coefficient| coefficient[lane] = 0.0);
        }
    }
}

/// Takes `lane` over a crease, or gives `false` if the metric jumps there.
///
/// `end` is the frame just past the crease, and `slopes` are the variables' derivatives in t before it.
pub fn cross<const L: usize>(
    flow: &Flow,
    end: &mut [[f64; L]],
    slopes: &[[f64; L]],
    unit: f64,
    lane: usize,
) -> bool {
    let past = |end: &[[f64; L]], slot: u32| end[slot as usize][lane];
    let jump = |end: &[[f64; L]], i: usize| past(end, flow.variables[i].rate) - slopes[i][lane] / unit;
    let keeps_velocity =
        (0..flow.positions).all(|i| jump(end, i).abs() <= MAX_JUMP * past(end, flow.variables[i].reach));
    if !keeps_velocity || flow.misfits.iter().any(|&slot| past(end, slot).abs() > MAX_JUMP) {
        return false;
    }
    let beyond = |crease: &&Crease| past(end, crease.signal.value) / past(end, crease.rate);
    let nearest = flow.expansion.creases.iter().min_by(|a, b| beyond(a).abs().total_cmp(&beyond(b).abs()));
    let (overshoot, lead) = nearest.map_or((0.0, 0.0), |crease| (beyond(&crease), past(end, crease.lead)));
    // The step kept the old rates for the few roundings beyond the crease. Over many creases that would add up.
    if overshoot.abs() <= MAX_OVERSHOOT * unit.abs() {
        for i in flow.positions..flow.variables.len() {
            end[i][lane] += overshoot * jump(end, i);
        }
    }
    // A neighbouring path that crosses sooner has had the new rates for longer.
    if lead.is_finite() {
        for &[variation, variable] in flow.variations.iter() {
            end[variation as usize][lane] += lead * jump(end, variable as usize);
        }
    }
    for &[variable, source] in flow.kicks.iter() {
        end[variable as usize][lane] += jump(end, source as usize);
    }
    true
}
