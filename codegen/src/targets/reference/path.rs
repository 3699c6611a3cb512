//! Follows one path of a flow at 256 bits.

use boaga_runtime::error::PathError;
use boaga_runtime::program::Flow;
use rug::Float;

use super::polynomial::Polynomial;
use super::precise::float;
use super::series::{Exact, Series, TOLERANCE, at_most};
use super::watch::Lookout;

/// About ten seconds' work.
pub const MAX_STEPS: usize = 20_000;

/// The series of a power such as `abs(x)^2.5` converge only up to its crease. Once the steps toward it
/// are below this share of the length covered, a straight *hop* gets across.
const HOP: f64 = 1e-22;

/// The same at the very start, as a share of the path's length.
const FIRST_HOP: f64 = 1e-40;

/// A path whose steps fall below this share of the length covered has met a singular point.
const STALL: f64 = 1e-25;

/// A velocity that changes by more than this share at a crease has met a jump of the metric.
const MAX_JUMP: f64 = 1e-6;

/// The end of a path.
pub struct End {
    pub state: Vec<Float>,
    /// The length covered.
    pub length: Float,
    pub event: Option<usize>,
    /// The state at each of the lengths that were asked for.
    pub samples: Vec<Vec<Float>>,
}

/// The series of a step, and the polynomials of its variables.
struct Step<'a> {
    flow: &'a Exact<Flow>,
    series: Series<'a>,
    variables: Vec<Polynomial>,
}

/// Follows `flow` from `state` for `length`, and takes samples at `lengths`, which must be in order.
pub fn follow(
    flow: &Exact<Flow>,
    mut lookout: Lookout,
    (mut state, length): (Vec<Float>, &Float),
    mut lengths: &[f64],
) -> Result<End, PathError> {
    let (mut covered, mut samples) = (float(0), Vec::new());
    for _ in 0..MAX_STEPS {
        let stuck = PathError::Singular { reached: covered.to_f64() };
        let mut step =
            Step::new(flow, &state).ok_or(if covered == 0 { PathError::OutsideChart } else { stuck })?;
        let rest = float(length - &covered);
        let near = covered.clone().abs() * HOP + length.clone().abs() * FIRST_HOP;
        let (planned, crosses) = step.plan(&rest, &near, &(covered.clone().abs() * STALL)).ok_or(stuck)?;
        let (h, ending) = lookout.examine(&step.series, &covered, planned.clone());
        let has_arrived = h == rest;
        let goal = if has_arrived { length.clone() } else { float(&covered + &h) };

        let (within, later) = lengths.split_at(lengths.partition_point(|s| s.abs() <= *goal.as_abs()));
        samples.extend(within.iter().map(|s| step.at(&float(s - &covered)).0));
        if crosses && h == planned && ending.is_none() && step.jumps(&h) {
            return Err(PathError::Jump { reached: goal.to_f64() });
        }
        (state, covered, lengths) = (step.at(&h).0, goal, later);
        if has_arrived || ending.is_some() {
            return Ok(End { state, length: covered, event: ending.transpose()?, samples });
        }
    }
    Err(PathError::TooLong { reached: covered.to_f64() })
}

impl<'a> Step<'a> {
    /// `None` where the equations do not hold.
    fn new(flow: &'a Exact<Flow>, state: &[Float]) -> Option<Self> {
        let (Flow { variables, regular, .. }, series) = (&flow.tables, Series::of_flow(flow, state));
        let is_regular =
            regular.iter().all(|&slot| *series.value(slot) > 0 && series.value(slot).is_finite());
        let has_rates = variables.iter().all(|variable| series.value(variable.rate).is_finite());
        let variables = (0..state.len()).map(|i| series.input(i)).collect();
        (is_regular && has_rates).then_some(Self { flow, series, variables })
    }

    /// The state after `h`, and its derivatives.
    fn at(&self, h: &Float) -> (Vec<Float>, Vec<Float>) {
        self.variables.iter().map(|variable| variable.at(h)).unzip()
    }

    /// The error that variable `i` may have in a step of `h`.
    fn allowed(&self, i: usize, h: &Float) -> Float {
        let variable = self.flow.tables.variables[i];
        (float(self.series.value(variable.reach) * h).abs() + self.series.value(variable.size)) * TOLERANCE
    }

    /// The step to take, of at most `rest`, and whether it ends past a crease. It hops over one that is
    /// `near`, and gives up on a step that is no longer than `least`.
    fn plan(&mut self, rest: &Float, near: &Float, least: &Float) -> Option<(Float, bool)> {
        let mut h = rest.clone();
        if h == 0 {
            return Some((h, false));
        }
        // The allowance depends on the step, so it is found twice.
        for i in (0..2).flat_map(|_| 0..self.variables.len()) {
            let longest = self.variables[i].reach(&self.allowed(i, &h));
            h = at_most(h, &longest);
        }
        h = self.series.trusted(&[], h);
        loop {
            if h != *rest && *h.as_abs() <= *near && self.series.is_near_crease(near) {
                self.series.straighten();
                self.variables.iter_mut().for_each(|variable| variable.0.truncate(2));
                return Some((at_most(rest.clone(), &float(near * 2u32)), true));
            }
            if h != *rest && *h.as_abs() <= least.clone().max(&float(f64::MIN_POSITIVE)) {
                return None;
            }
            match self.series.to_crease(&h) {
                // The series are those of one branch, and are checked on it.
                Some(short) if self.meets_flow(&float(&short * 0.999)) => return Some((short, true)),
                None if self.meets_flow(&h) => return Some((h, false)),
                short => h = short.unwrap_or(h) / 2,
            }
        }
    }

    /// Whether the series' slopes meet the equations after `h`. Both last terms of a series can vanish
    /// by symmetry while later ones do not; this shows it.
    fn meets_flow(&self, h: &Float) -> bool {
        let (end, slopes) = self.at(h);
        let there = self.flow.start.frame(&end);
        self.flow.tables.variables.iter().zip(slopes).enumerate().all(|(i, (variable, slope))| {
            ((slope - &there[variable.rate as usize]) * h).abs() <= self.allowed(i, h) * 1024
        })
    }

    /// Whether the metric jumps at the crease that the step `h` ends past.
    fn jumps(&self, h: &Float) -> bool {
        let (Flow { variables, positions, misfits, .. }, (end, slopes)) = (&self.flow.tables, self.at(h));
        let past = self.flow.start.frame(&end);
        let keeps_velocity = variables.iter().zip(slopes).take(*positions).all(|(variable, slope)| {
            (slope - &past[variable.rate as usize]).abs() <= float(&past[variable.reach as usize] * MAX_JUMP)
        });
        !keeps_velocity || misfits.iter().any(|&slot| *past[slot as usize].as_abs() > MAX_JUMP)
    }
}
