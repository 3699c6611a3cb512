//! Multiple shooting: a line in links, each short enough that its end depends mildly on its start.
//!
//! A single shot would multiply its rounding by the Jacobi field, which grows exponentially where the
//! curvature is negative. `chain` corrects a guess by Newton's method, and `sweep` solves each of its
//! linear problems. Where the guess is too poor, the target is dragged to its place in strides.

mod chain;
mod link;
mod sweep;

pub use chain::Chain;
pub use link::{Gap, Link};

use super::program::{Flow, Part};

/// The least share of the remaining way by which the target is moved.
const MIN_SHARE: f64 = 1e-12;

/// The operations that one search may take: a few tenths of a second.
const WORK: f64 = 4e8;

/// The Taylor steps that it may take for each freedom in any case, and at most.
const STEPS: [f64; 2] = [4e3, 2e5];

/// A line may end on the edge of the domain, so only this share of it is checked.
pub const WITHIN_EDGE: f64 = 1.0 - 1e-9;

/// The answer to an inverse problem.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line<Ray> {
    /// The first point, and the direction in which the line leaves it. A velocity is that for a
    /// parameter from 0 to 1.
    pub start: Ray,
    /// The second point, and the direction in which the line goes on from it.
    pub end: Ray,
    /// The length; with velocities, √|g(v, v)|.
    pub distance: f64,
    /// If so, a shorter line exists. If not, this one is shorter than its neighbours, but where
    /// the surface has positive curvature or a hole it need not be the shortest of all.
    ///
    /// With velocities conjugate points are not looked for, and this is always false.
    pub passes_conjugate_point: bool,
}

impl<Ray> Line<Ray> {
    /// The same line, with its rays in another form.
    #[doc(hidden)]
    pub fn map<Other>(self, convert: impl Fn(Ray) -> Other) -> Line<Other> {
        let Self { start, end, distance, passes_conjugate_point } = self;
        Line { start: convert(start), end: convert(end), distance, passes_conjugate_point }
    }
}

/// What multiple shooting needs of a space.
///
/// A *field* is a small change of a ray: a shift for each freedom, and then a turn for each. A shift
/// has the unit of a turn times that of a link's length.
pub trait Shooting {
    type Point: Copy;
    type Ray: Copy;

    /// The number of ways in which a line can miss its target, other than by its length.
    fn freedoms(&self) -> usize;

    /// The flow of a ray with a field.
    fn flow(&self) -> Part<'_, Flow>;

    fn write(&self, ray: &Self::Ray, field: &[f64], state: &mut [f64]);

    fn read_ray(&self, state: &[f64]) -> Self::Ray;

    /// The field of `state`, whose ray is `ray`.
    fn read_field(&self, ray: &Self::Ray, state: &[f64], field: &mut [f64]);

    /// The variable of the flow that is a field's shift, if there is only one.
    fn sole_shift(&self) -> Option<usize>;

    /// The first guess at the line from the point of `start` to `target`: its ray and its length.
    fn chord(&self, start: &Self::Ray, target: Self::Point) -> Option<(Self::Ray, f64)>;

    /// From the end of `link` to `next`, or to `target` if it is the last. Besides rounding, a `share` of
    /// the link's length is allowed.
    fn gap(&self, link: &Link<Self::Ray>, next: Option<&Self::Ray>, target: Self::Point, share: f64) -> Gap;

    /// `ray` changed by `field`, and the relative size of the change in its direction.
    fn moved(&self, ray: &Self::Ray, field: &[f64]) -> Option<(Self::Ray, f64)>;
}

/// Shoots within a budget of Taylor steps.
pub struct Shooter<'a, S> {
    pub space: &'a S,
    pub budget: usize,
}

/// From a point and a share, the point that is about that share of the way to the goal, and at 1 the goal.
pub type Route<'a, Point> = &'a dyn Fn(Point, f64) -> Option<Point>;

impl<'a, S: Shooting> Shooter<'a, S> {
    pub fn new(space: &'a S) -> Self {
        let steps = (WORK / space.flow().program.expansion.cost()).clamp(STEPS[0], STEPS[1]);
        Self { space, budget: steps as usize * space.freedoms() }
    }

    /// Takes one step from the budget, if there is one.
    pub fn spend(&mut self) -> bool {
        self.budget = self.budget.saturating_sub(1);
        self.budget > 0
    }

    /// Moves the end of `chain` from `reached` along `route`, in strides that Newton's method can follow.
    pub fn drag(
        &mut self,
        mut chain: Chain<S::Ray>,
        mut reached: S::Point,
        route: Route<S::Point>,
    ) -> Option<Chain<S::Ray>> {
        let mut share: f64 = 1.0;
        while share > MIN_SHARE && self.spend() {
            let (target, is_goal) = (route(reached, share), share == 1.0);
            match target.and_then(|target| Some((target, chain.clone().corrected(self, target, is_goal)?))) {
                Some((_, solved)) if is_goal => return Some(solved),
                Some((target, solved)) => {
                    (chain, reached) = (solved.remeshed(self)?, target);
                    share = (2.0 * share / (1.0 - share)).min(1.0);
                }
                None => share /= 4.0,
            }
        }
        None
    }
}

/// A [`Route`] along which the coordinates change evenly.
pub fn straight<const N: usize>(from: [f64; N], goal: [f64; N], share: f64) -> Option<[f64; N]> {
    if share == 1.0 {
        return Some(goal);
    }
    Some(std::array::from_fn(|i| from[i] + share * (goal[i] - from[i]))).filter(|&point| point != from)
}
