//! One Taylor step: the Maclaurin sum as it is, and the longest step that loses no digit.

use super::error::PathError;
use super::flow::{Flow, ORDERS, Paths, Site};
use super::simd::{Job, Lanes, MAX_LANES, Mask, Width, load, store};

/// The first term that a step leaves out is about this, relative to the variable: half a rounding.
const TOLERANCE: f64 = f64::EPSILON / 4.0;

/// A step is at most 2¹⁰ times its unit, so that no coefficient that matters has underflowed.
const MAX_GROWTH_LOG2: f64 = 10.0;

/// A sound step's slope misses the flow at its end by a few roundings, and by far less than this.
const MAX_DEFECT: f64 = 1024.0 * f64::EPSILON;

/// A defect below this that does not fall steeply with the length is the metric's rounding noise.
const MAX_NOISE: f64 = 1e-5;

/// The lanes of a step.
pub struct Step<W: Width, const N: usize> {
    pub end: [Lanes<W>; N],
    /// The length covered when the step ends.
    pub covered: Lanes<W>,
    /// Where the step starts inside the chart.
    pub regular: Mask<W>,
    /// Where the step was taken; elsewhere the unit was so long that the series overflowed.
    pub taken: Mask<W>,
}

/// Steps from `state`, which is `covered` along a path of the signed `length`.
///
/// `unit` is a guess at the step. The series are taken in powers of s/`unit`, so that they neither
/// overflow nor underflow whatever the size of the surface.
#[inline(always)]
pub fn adaptive<W: Width, const N: usize, F: Flow<N>>(
    flow: &F,
    work: &mut F::Workspace<W>,
    state: &[Lanes<W>; N],
    [covered, length, unit]: [Lanes<W>; 3],
) -> Step<W, N> {
    let signed_unit = unit.copysign(length);
    let site = flow.expand(work, state, signed_unit, flow.order());
    let (mut weights, mut proposal) = propose(flow, work, &site, unit);
    let taken = site.is_regular() & proposal.gt(0.0);
    let poor_guess = proposal.lt(0.25);
    if poor_guess.any() {
        // The errors were measured against a step far longer than the real one.
        let (better_weights, better) = propose(flow, work, &site, unit * proposal);
        proposal = (poor_guess & better.gt(0.0)).select(better, proposal);
        for i in 0..N {
            weights[i] = poor_guess.select(better_weights[i], weights[i]);
        }
    }

    let mut goal = proposal.mul_add(unit, covered).min(length.abs());
    let mut settled = !taken;
    let mut last_defect = Lanes::splat(f64::INFINITY);
    loop {
        // Taken as a difference, the step is exactly what `covered` gains.
        let t = (goal - covered) / unit;
        let (end, slopes) = sum(flow, work, flow.order(), t);

        // Both last terms can vanish by symmetry while later ones do not; the end then shows it.
        let rates = flow.rates(work, &end);
        let mut defect = Lanes::splat(0.0);
        for i in 0..N {
            defect = (rates[i].mul_sub(signed_unit, slopes[i]).abs() * t).mul_add(weights[i], defect);
        }
        let noise = last_defect.lt(MAX_NOISE) & defect.gt(last_defect / 1024.0);
        let sound = within_margins(flow, work, t) & (defect.le(MAX_DEFECT) | noise);
        let halved = (goal - covered).mul_add(0.5, covered);
        settled = settled | sound | !t.gt(0.0);
        if settled.all() {
            return Step { end, covered: goal, regular: site.is_regular(), taken };
        }
        goal = settled.select(goal, halved.lt(goal).select(halved, covered));
        last_defect = defect;
    }
}

/// The reciprocal of each variable's measure, and the step in units that the last two terms allow
/// (after Jorba and Zou, 2005); that is 0 where they have overflowed.
#[inline(always)]
fn propose<W: Width, const N: usize, F: Flow<N>>(
    flow: &F,
    work: &F::Workspace<W>,
    site: &Site<W, N>,
    step: Lanes<W>,
) -> ([Lanes<W>; N], Lanes<W>) {
    let order = flow.order();
    let mut weights = site.size;
    let mut terms = [Lanes::splat(0.0); 2];
    for (i, weight) in weights.iter_mut().enumerate() {
        *weight = 1.0 / site.reach[i].mul_add(step, site.size[i]).max(f64::MIN_POSITIVE);
        terms[0] = flow.coefficient(work, i, order - 1).abs().mul_add(*weight, terms[0]);
        terms[1] = flow.coefficient(work, i, order).abs().mul_add(*weight, terms[1]);
    }
    // Each term gives a radius of convergence, and from that follows the first term left out.
    let shrinkage =
        (terms[0].log2_rough() * ORDERS[order - 1][1]).max(terms[1].log2_rough() * ORDERS[order][1]);
    let proposal = (TOLERANCE.log2() / (order + 1) as f64 - shrinkage).min(MAX_GROWTH_LOG2).exp2_rough();
    (weights, (terms[0] + terms[1]).is_finite().select(proposal, 0.0))
}

/// The state's series at `t`, and their derivatives in `t`.
#[inline(always)]
fn sum<W: Width, const N: usize, F: Flow<N>>(
    flow: &F,
    work: &F::Workspace<W>,
    order: usize,
    t: Lanes<W>,
) -> ([Lanes<W>; N], [Lanes<W>; N]) {
    let (mut values, mut slopes) = ([Lanes::splat(0.0); N], [Lanes::splat(0.0); N]);
    for k in (0..order + 1).rev() {
        for i in 0..N {
            slopes[i] = slopes[i].mul_add(t, values[i]);
            values[i] = values[i].mul_add(t, flow.coefficient(work, i, k));
        }
    }
    (values, slopes)
}

/// Where no guarded series can move past its margin, anywhere in the complex disc of radius `t`.
#[inline(always)]
fn within_margins<W: Width, const N: usize, F: Flow<N>>(
    flow: &F,
    work: &F::Workspace<W>,
    t: Lanes<W>,
) -> Mask<W> {
    let mut within = t.ge(0.0);
    for (guard, &series) in flow.guards().iter().enumerate() {
        let mut bound = Lanes::splat(0.0);
        for k in (1..flow.order()).rev() {
            bound = bound.mul_add(t, flow.coefficient(work, series, k).abs());
        }
        within = within & (bound * t).le(flow.margin(work, guard));
    }
    within
}

/// One Maclaurin step of a given order for each path (Boaga, *Sul trasporto…*, eq. 1 and 2).
pub struct Maclaurin<'a, F, const N: usize> {
    pub flow: &'a F,
    pub order: usize,
    pub paths: &'a mut dyn Paths<N>,
}

impl<F: Flow<N>, const N: usize> Job for Maclaurin<'_, F, N> {
    type Output = ();
    const INTERLEAVE: usize = F::INTERLEAVE;

    #[inline(always)]
    fn run<W: Width>(self) {
        let Self { flow, order, paths } = self;
        let highest = flow.order();
        if !(1..=highest).contains(&order) {
            return (0..paths.count()).for_each(|row| paths.finish(row, Err(PathError::Order { highest })));
        }
        let mut work = flow.workspace::<W>();
        let (mut columns, mut lengths) = ([[0.0; MAX_LANES]; N], [0.0; MAX_LANES]);
        let mut refusals = [None; MAX_LANES];
        for first in (0..paths.count()).step_by(W::LANES) {
            let rows = first..paths.count().min(first + W::LANES);
            for (lane, row) in rows.clone().enumerate() {
                let start = paths.start(row).map(|(state, length)| {
                    (0..N).for_each(|i| columns[i][lane] = state[i]);
                    lengths[lane] = length;
                });
                refusals[lane] = start.err();
            }
            let regular =
                flow.expand(&mut work, &load(&columns), Lanes::load(&lengths), order).is_regular().bits();
            store(sum(flow, &work, order, Lanes::splat(1.0)).0, &mut columns);
            for (lane, row) in rows.enumerate() {
                let end: [f64; N] = std::array::from_fn(|i| columns[i][lane]);
                let result = match refusals[lane] {
                    Some(error) => Err(error),
                    None if regular >> lane & 1 == 0 => Err(PathError::OutsideChart),
                    None if end.iter().all(|x| x.is_finite()) => Ok(end),
                    None => Err(PathError::Overflow),
                };
                paths.finish(row, result);
            }
        }
    }
}
