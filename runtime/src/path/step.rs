//! The longest Taylor step that loses no digit.

use super::super::program::{Flow, Part};
use super::super::simd::{Lanes, Mask, Mode, Width};
use super::series::{self, Series, longest_step, take};

/// A sound step's slope misses the flow at its end by a few roundings, and by far less than this.
const MAX_DEFECT: f64 = 1024.0 * f64::EPSILON;

/// A defect below this that does not fall steeply with the length is the metric's rounding noise.
const MAX_NOISE: f64 = 1e-5;

/// A step that ends past a crease is checked at this share of its length, on its own branch.
const BEFORE_CREASE: f64 = 1.0 - 1.0 / 1024.0;

/// A variable that starts from rest at zero has no size, and is measured by this share of its motion.
const SHARE_OF_MOTION: f64 = 1.0 / 1024.0;

/// The slots in which a flow's steps are taken.
pub struct Stepping<'a, const L: usize> {
    pub flow: &'a Flow,
    /// Its frame starts with the state.
    pub series: Series<'a, L>,
    /// A second frame, which starts with the state at the step's end.
    pub end: &'a mut [[f64; L]],
    /// The variables' derivatives in t there.
    pub slopes: &'a mut [[f64; L]],
    /// The reciprocal of what each variable's error is measured against.
    weights: &'a mut [[f64; L]],
    /// The unit of the series, with the sign of the path's length.
    pub unit: [f64; L],
}

/// The lanes of a step.
pub struct Step<W: Width> {
    /// The length covered when the step ends.
    pub covered: Lanes<W>,
    /// How long the step could have been, but for a crease.
    pub natural: Lanes<W>,
    /// Where the step starts inside the chart.
    pub regular: Mask<W>,
    /// Where the step was taken; elsewhere the unit was so long that the series overflowed.
    pub taken: Mask<W>,
    /// Where it ends just past a crease. There, `end` and `slopes` are still to be found.
    pub crosses: Mask<W>,
}

/// The slots that a [`Stepping`] takes.
pub fn slots(flow: &Flow) -> usize {
    series::slots(&flow.expansion) + flow.expansion.start.slots + 2 * flow.variables.len()
}

/// `covered` plus `step`, rounded up by enough that the sum is greater.
#[inline(always)]
pub fn just_past<W: Width>(covered: Lanes<W>, step: Lanes<W>) -> Lanes<W> {
    (covered + step).mul_add(1.0 + f64::EPSILON, f64::MIN_POSITIVE)
}

impl<'a, const L: usize> Stepping<'a, L> {
    pub fn new(flow: Part<'a, Flow>, mode: Mode, room: &mut &'a mut [[f64; L]]) -> Self {
        let Part { program: flow, constants } = flow;
        let (series, count) = (Series::new(&flow.expansion, constants, mode, room), flow.variables.len());
        let (end, slopes, weights) =
            (take(room, flow.expansion.start.slots), take(room, count), take(room, count));
        Self { flow, series, end, slopes, weights, unit: [0.0; L] }
    }

    /// Steps from the state, which is `covered` along a path of the signed `length`. `unit` is a guess
    /// at the step.
    #[inline(always)]
    pub fn step<W: Width>(&mut self, [covered, length, mut unit]: [Lanes<W>; 3]) -> Step<W> {
        let order = self.flow.expansion.order;
        unit.copysign(length).store(&mut self.unit);
        let regular = self.series.expand::<W>(self.flow, &self.unit, order);
        let mut proposal = self.propose(unit);
        for crease in self.flow.expansion.creases.iter() {
            proposal = self.series.trusted(&crease.signal, order - 1, proposal);
        }
        let mut taken = regular & proposal.gt(0.0);

        let mut goal = proposal.mul_add(unit, covered).min(length.abs());
        loop {
            // Taken as a difference, the step is exactly what `covered` gains.
            let t = (goal - covered) / unit;
            let is_short_enough = !taken | self.series.keeps_margins(order - 1, t) | !t.gt(0.0);
            if is_short_enough.all() {
                break;
            }
            goal = is_short_enough.select(goal, halved(covered, goal));
        }

        let (mut natural, mut crosses) = (goal - covered, taken & !taken);
        if !self.flow.expansion.creases.is_empty() {
            let hop = self.series.hops([covered, length, taken.select(natural, unit)]);
            let hops = regular & hop.gt(0.0);
            (unit, natural) = (hops.select(hop, unit), hops.select(hop, natural));
            unit.copysign(length).store(&mut self.unit);
            for lane in hops.lanes() {
                self.series.straighten(self.flow, lane, self.unit[lane]);
            }
            let (whole, mut t) = (natural / unit, [0.0; L]);
            whole.store(&mut t);
            self.series.end_at_creases(order - 1, taken & !hops, &mut t);
            let t = Lanes::load(&t);
            (taken, crosses) = (taken | hops, hops | t.lt(whole));
            goal = crosses.select(just_past(covered, t * unit).min(length.abs()), goal);
        }

        let checked = self.check(taken, crosses, [covered, goal, unit]);
        let is_whole = checked.equals(goal);
        let natural = is_whole.select(natural, checked - covered);
        Step { covered: checked, natural, regular, taken, crosses: crosses & is_whole }
    }

    /// Sets the weights, and gives the step in units that the last two terms allow.
    #[inline(always)]
    fn propose<W: Width>(&mut self, unit: Lanes<W>) -> Lanes<W> {
        let (series, order) = (&self.series, self.flow.expansion.order);
        let mut t = Lanes::<W>::splat(1.0);
        let mut is_first_try = true;
        loop {
            let mut terms = [Lanes::splat(0.0); 2];
            for (i, variable) in self.flow.variables.iter().enumerate() {
                let own = self.flow.expansion.input(i);
                let size =
                    series.value::<W>(variable.reach).mul_add(t * unit, series.value::<W>(variable.size));
                let weight =
                    1.0 / (series.range(own, 3, t) * SHARE_OF_MOTION).max(size).max(f64::MIN_POSITIVE);
                weight.store(&mut self.weights[i]);
                terms[0] = series.coefficient::<W>(own, order - 1).abs().mul_add(weight, terms[0]);
                terms[1] = series.coefficient::<W>(own, order).abs().mul_add(weight, terms[1]);
            }
            let proposal = longest_step(terms, order);
            // After a poor guess, the errors were measured against a step far longer than the real one.
            let is_poor = proposal.lt(0.25) & proposal.gt(0.0);
            if !(is_first_try && is_poor.any()) {
                return (t.lt(1.0) & !proposal.gt(0.0)).select(t, proposal);
            }
            (t, is_first_try) = (is_poor.select(proposal, t), false);
        }
    }

    /// Halves the steps until the series' slopes meet the equations at their ends, and gives those ends.
    ///
    /// Both last terms of a series can vanish by symmetry while later ones do not; this shows it.
    #[inline(always)]
    fn check<W: Width>(
        &mut self,
        taken: Mask<W>,
        crosses: Mask<W>,
        [covered, mut goal, unit]: [Lanes<W>; 3],
    ) -> Lanes<W> {
        let (mut settled, mut last_defect) = (!taken, Lanes::splat(f64::INFINITY));
        let mut share = crosses.select(BEFORE_CREASE, 1.0);
        loop {
            let t = (goal - covered) / unit * share;
            self.end_at(t);
            let mut defect = Lanes::splat(0.0);
            for (i, variable) in self.flow.variables.iter().enumerate() {
                let rate = Lanes::<W>::load(&self.end[variable.rate as usize]);
                let miss = rate.mul_sub(Lanes::load(&self.unit), Lanes::load(&self.slopes[i]));
                defect = (miss.abs() * t).mul_add(Lanes::load(&self.weights[i]), defect);
            }
            let is_noise = last_defect.lt(MAX_NOISE) & defect.gt(last_defect / 1024.0);
            settled = settled | defect.le(MAX_DEFECT) | is_noise | !t.gt(0.0);
            if settled.all() {
                return goal;
            }
            (goal, share) = (settled.select(goal, halved(covered, goal)), settled.select(share, 1.0));
            last_defect = defect;
        }
    }

    /// Fills `end` and `slopes` for a step of `t` units.
    #[inline(always)]
    pub fn end_at<W: Width>(&mut self, t: Lanes<W>) {
        let expansion = &self.flow.expansion;
        for i in 0..self.flow.variables.len() {
            let (value, slope) = self.series.sum(expansion.input(i), expansion.order, t);
            value.store(&mut self.end[i]);
            slope.store(&mut self.slopes[i]);
        }
        expansion.start.run(self.series.mode, self.series.constants, self.end.as_flattened_mut());
    }
}

/// Halfway from `covered` to `goal`, or `covered` if no number lies between.
#[inline(always)]
fn halved<W: Width>(covered: Lanes<W>, goal: Lanes<W>) -> Lanes<W> {
    let middle = (goal - covered).mul_add(0.5, covered);
    middle.lt(goal).select(middle, covered)
}
