//! The rays of one length from the source, advanced in stages and kept dense.
//!
//! A ray that is added is followed from the source, so every ray is a geodesic to full precision.
//! Nothing here depends on the targets, so a row has the same answer alone and among others.

use std::f64::consts::{PI, TAU};

use super::medium::{Edge, Fate, Point, Source, Trip, share_of_period};
use super::ray::Ray;
use super::visited::Visited;

/// The rays at the start, at the resolution 1.
const FIRST_RAYS: f64 = 32.0;

/// No ray leaves at a round angle, since those run into the poles of charts.
const FIRST_ANGLE: f64 = 0.0123 - PI;

/// The Taylor steps that most rays take in one stage.
const STAGE_STEPS: usize = 4;

/// Rays that leave closer together than this cannot be told apart.
const MIN_ANGLE: f64 = 16.0 * f64::EPSILON;

/// A stage that fails is tried again this often, each time shorter.
const RETREATS: usize = 3;

/// Which rays a front keeps.
#[derive(Clone, Copy, PartialEq)]
pub enum Keep {
    All,
    /// Those that may still be the shortest lines to their tips.
    Shortest,
}

pub struct Front<'a> {
    pub source: Source<'a>,
    /// By their angles, once round. The last is the first again.
    pub rays: Vec<Ray>,
    /// The length of the rays.
    pub s: f64,
    /// The length of the next stage.
    pub stride: f64,
    /// The lengths by which a ray had first left the domain, and had first been dropped as beaten.
    pub first_exit: f64,
    pub first_drop: f64,
    periods: Point,
    resolution: f64,
    visited: Option<Visited>,
    /// The Taylor steps that are left.
    budget: usize,
}

impl<'a> Front<'a> {
    pub fn new(source: Source<'a>, keep: Keep, resolution: f64, budget: usize) -> Self {
        let (count, periods) = ((FIRST_RAYS * resolution).ceil() as usize, source.medium.periods);
        let ray = |i: usize| {
            let angle = FIRST_ANGLE + TAU * i as f64 / count as f64;
            Ray { angle, marks: vec![source.ray(angle)], is_joined: i < count, ..Ray::default() }
        };
        Self {
            source,
            rays: (0..=count).map(ray).collect(),
            s: 0.0,
            stride: first_stride(&source),
            first_exit: f64::INFINITY,
            first_drop: f64::INFINITY,
            periods,
            resolution,
            visited: (keep == Keep::Shortest).then(|| Visited::new(periods)),
            budget,
        }
    }

    /// Goes on by one stage, but not past `limit`. It fails if the work or the precision runs out.
    pub fn advance(&mut self, limit: f64) -> Option<()> {
        self.drop_beaten();
        for ray in &mut self.rays {
            let kept = usize::from(ray.fate.is_none());
            ray.marks.drain(..ray.marks.len().saturating_sub(kept));
            ray.is_tested = false;
        }
        // Rays are dropped only between stages. So where a small, steep feature scatters them, a long stage
        // may use up the precision on rays that a shorter one would have dropped.
        for _ in 0..if self.visited.is_some() { RETREATS } else { 0 } {
            let before = self.rays.clone();
            if self.run_stage(limit).is_some() {
                return Some(());
            }
            (self.rays, self.stride) = (before, self.stride / 8.0);
        }
        self.run_stage(limit)
    }

    /// Follows the rays for a stride, and adds others until no gap is too wide.
    fn run_stage(&mut self, limit: f64) -> Option<()> {
        let stage = [self.s, limit.min(self.s + self.stride)];
        let mut moving: Vec<usize> = (0..self.rays.len()).filter(|&i| self.rays[i].fate.is_none()).collect();
        while !moving.is_empty() {
            self.follow(&moving, stage)?;
            moving = self.split(stage[1])?;
        }
        self.s = stage[1];
        self.choose_stride();
        Some(())
    }

    /// The tips of the rays, in runs that are unbroken.
    pub fn runs(&self) -> Vec<Vec<Point>> {
        let is_unbroken = |ray: &Ray, next: &Ray| {
            ray.is_joined
                && ray.tip().zip(next.tip()).is_some_and(|(tip, other)| {
                    ray.ruler.distance(tip.point, other.point)
                        <= 4.0 * (next.angle - ray.angle) * (ray.spread + next.spread)
                })
        };
        let tips = |run: &[Ray]| run.iter().filter_map(Ray::tip).map(|tip| tip.point).collect();
        self.rays.chunk_by(is_unbroken).filter(|run| run.len() > 1).map(tips).collect()
    }

    /// The widest angle from ray `i` to a neighbour on the front.
    pub fn window(&self, i: usize) -> f64 {
        self.gap(i).max(self.gap(i.wrapping_sub(1)))
    }

    /// The angle from ray `i` to the next, or NaN where the front is broken.
    fn gap(&self, i: usize) -> f64 {
        self.rays
            .get(i)
            .filter(|ray| ray.is_joined)
            .map_or(f64::NAN, |ray| self.rays[i + 1].angle - ray.angle)
    }

    fn follow(&mut self, moving: &[usize], stage: [f64; 2]) -> Option<()> {
        let Self { rays, budget, source, .. } = self;
        let trips: Vec<Trip> =
            moving.iter().map(|&i| Trip { from: rays[i].marks[0], to: stage[1] }).collect();
        let fates = source.medium.follow(&trips, Edge::Stops, &mut |trip, mark| {
            rays[moving[trip]].record(mark, stage[0]);
            *budget = budget.saturating_sub(1);
            *budget > 0
        });
        for (&i, fate) in moving.iter().zip(fates) {
            self.rays[i].finish(&self.source, fate, stage);
            if fate == Fate::LeftDomain {
                self.first_exit = self.first_exit.min(stage[0]);
            }
        }
        (self.budget > 0).then_some(())
    }

    /// Puts new rays in the gaps that are too wide at the length `s`, and gives their indices.
    fn split(&mut self, s: f64) -> Option<Vec<usize>> {
        let parts: Vec<usize> = (0..self.rays.len()).map(|i| self.parts(i, s)).collect();
        let mut added = Vec::new();
        if parts.iter().all(|&count| count == 1) {
            return Some(added);
        }
        let gaps: Vec<f64> = (0..self.rays.len()).map(|i| self.gap(i)).collect();
        let old = std::mem::replace(&mut self.rays, Vec::with_capacity(parts.iter().sum()));
        for ((ray, count), gap) in old.into_iter().zip(parts).zip(gaps) {
            let first = ray.angle;
            self.rays.push(Ray { is_tested: count == 1, ..ray });
            if count > 1 && gap < MIN_ANGLE {
                return None;
            }
            for part in 1..count {
                let angle = first + gap * part as f64 / count as f64;
                added.push(self.rays.len());
                self.rays.push(Ray {
                    angle,
                    marks: vec![self.source.ray(angle)],
                    is_joined: true,
                    ..Ray::default()
                });
            }
        }
        Some(added)
    }

    /// The number of parts into which the gap after ray `i` is to be cut.
    fn parts(&self, i: usize, s: f64) -> usize {
        let ray = &self.rays[i];
        if !ray.is_joined {
            return 1;
        }
        let next = &self.rays[i + 1];
        let excess = if ray.is_tested {
            0.0
        } else {
            self.resolution * ray.excess(next, &self.source, self.periods, s)
        };
        // Gaps change by steps, so that what makes the front dense in one place is also seen beside it.
        let is_abrupt = self.gap(i) > 3.0 * self.gap(i + 1).min(self.gap(i.wrapping_sub(1)));
        match excess {
            _ if excess > 2.0 => 4,
            _ if excess > 1.0 || (is_abrupt && (ray.fate.is_none() || next.fate.is_none())) => 2,
            _ => 1,
        }
    }

    /// Breaks the front between any two rays that have both ended or been beaten.
    fn drop_beaten(&mut self) {
        if let Some(mut visited) = self.visited.take() {
            for i in 0..self.rays.len() {
                let (ray, window) = (&self.rays[i], self.window(i));
                let Some(tip) = ray.tip().filter(|_| !ray.is_beaten) else { continue };
                // The rays between this one and its neighbours must be beaten too, hence the margins.
                if ray.conjugate.is_some_and(|s| s < tip.s - ray.step / 2.0)
                    || visited.has_beaten(ray, tip, window * tip.field[0].abs())
                {
                    self.rays[i].is_beaten = true;
                    self.first_drop = self.first_drop.min(self.s);
                }
            }
            self.rays.iter().filter(|ray| !ray.is_beaten).for_each(|ray| visited.add(ray));
            self.visited = Some(visited);
        }
        let is_wanted = |ray: &Ray| ray.fate.is_none() && !ray.is_beaten;
        for i in 1..self.rays.len() {
            self.rays[i - 1].is_joined &= is_wanted(&self.rays[i - 1]) || is_wanted(&self.rays[i]);
        }
        let mut was_joined = false;
        self.rays.retain(|ray| std::mem::replace(&mut was_joined, ray.is_joined) || ray.is_joined);
    }

    fn choose_stride(&mut self) {
        let going = || self.rays.iter().filter(|ray| ray.fate.is_none());
        let mut steps: Vec<f64> = going().map(|ray| ray.step).collect();
        if steps.is_empty() {
            return;
        }
        let middle = steps.len() / 2;
        let step = *steps.select_nth_unstable_by(middle, f64::total_cmp).1;
        // Where the metric is flat a step has no bound, but a leg should not go many times round.
        let turns = |ray: &Ray| {
            share_of_period(ray.marks[0].point, ray.marks[ray.marks.len() - 1].point, self.periods)
        };
        let is_winding = 2 * going().filter(|ray| turns(ray) > 0.25).count() > steps.len();
        let longest = if is_winding { self.stride } else { self.s.clamp(self.stride, 2.0 * self.stride) };
        self.stride = (STAGE_STEPS as f64 * step).min(longest).max(self.stride / 2.0);
    }
}

/// A few Taylor steps, or less if a coordinate would change by more than its size or a part of its period.
pub fn first_stride(source: &Source) -> f64 {
    let periods = source.medium.periods;
    let (point, rates) = (source.origin.point, source.medium.shape.ruler(&source.origin).rates);
    let size = point.iter().fold(1.0, |size, x| x.abs().max(size));
    let lengths = (0..3).map(|i| if periods[i] > 0.0 { periods[i] / 4.0 } else { size } / rates[i]);
    let longest = lengths.fold(f64::MAX, f64::min);
    let trips = [1.0, 3.0, 5.0].map(|angle| Trip { from: source.ray(angle), to: longest });
    let (mut steps, mut reached) = ([0; 3], 0.0_f64);
    source.medium.follow(&trips, Edge::Ignored, &mut |trip, mark| {
        (steps[trip], reached) = (steps[trip] + 1, reached.max(mark.s));
        steps[trip] + 1 < STAGE_STEPS
    });
    if reached > 0.0 { reached } else { longest }
}
