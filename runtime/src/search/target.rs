//! A point to which lines are looked for: the rays that pass near it, and the lines found so far.

use std::f64::consts::TAU;

use super::super::error::PathError;
use super::super::inverse::Line;
use super::super::vector::{add_scaled, dot, norm};
use super::front::{Front, Keep};
use super::medium::{Mark, Point, Ruler, Source, nearest_image};

/// A ray is tried if it passes within this many gaps between rays.
const NEAR: f64 = 1.5;

/// A Taylor step leaves its chord by less than this share of its length.
const SAG: f64 = 0.2;

/// Lengths that differ by less than this share are equal.
pub const TIE: f64 = 64.0 * f64::EPSILON;

/// Points that are fewer roundings apart than this are joined by their chord.
pub const TOUCHING: f64 = 1e4;

/// The most images of a target along one coordinate that one leg is compared with.
const MAX_IMAGES: f64 = 64.0;

pub struct Target {
    pub point: Point,
    pub ruler: Ruler,
    /// No longer line is wanted.
    pub bound: f64,
    pub keep: Keep,
    pub found: Vec<Found>,
    /// The least length of a line that seems to exist but could not be followed.
    pub doubt: f64,
}

#[derive(Clone, Copy)]
pub struct Found {
    pub line: Line<Mark>,
    /// Its direction at the source, and how far rounding leaves that in doubt.
    pub angle: f64,
    pub blur: f64,
    /// The length that rounding amounts to at its end.
    pub noise: f64,
}

/// The place where a ray passes an image of a target.
pub struct Passage {
    pub ray: usize,
    pub image: Point,
    /// The mark before the place, and about the length at the place.
    pub mark: Mark,
    pub s: f64,
}

/// The box round some legs, and how far from them the front reaches.
#[derive(Clone, Copy)]
pub struct Extent {
    low: Point,
    high: Point,
    width: f64,
}

/// The extent of each leg of a front, and of each run of legs.
pub struct Extents(Vec<Extent>, Vec<Extent>);

const RUN: usize = 16;

impl Extent {
    const EMPTY: Self = Self { low: [f64::INFINITY; 3], high: [f64::NEG_INFINITY; 3], width: 0.0 };

    fn join(self, other: &Self) -> Self {
        let (low, high) = (
            [0, 1, 2].map(|i| self.low[i].min(other.low[i])),
            [0, 1, 2].map(|i| self.high[i].max(other.high[i])),
        );
        Self { low, high, width: self.width.max(other.width) }
    }
}

impl Extents {
    pub fn of(front: &Front) -> Self {
        let leg = |i: usize| {
            let ray = &front.rays[i];
            let longest = ray.marks.windows(2).map(|ends| ends[1].s - ends[0].s).fold(0.0, f64::max);
            let width = NEAR * front.window(i) * ray.spread + SAG * longest;
            ray.marks.iter().fold(Extent::EMPTY, |all, mark| {
                all.join(&Extent { low: mark.point, high: mark.point, width })
            })
        };
        let legs: Vec<Extent> = (0..front.rays.len()).map(leg).collect();
        let runs = legs.chunks(RUN).map(|run| run.iter().fold(Extent::EMPTY, Extent::join)).collect();
        Self(legs, runs)
    }
}

impl Target {
    pub fn new(source: &Source, point: Point, keep: Keep, bound: f64) -> Result<Self, PathError> {
        let (medium, origin) = (source.medium, source.origin);
        let mark = medium.place(point)?;
        let (ruler, doubt) = (medium.shape.ruler(&mark), f64::INFINITY);
        let mut target = Self { point: mark.point, ruler, bound, keep, found: Vec::new(), doubt };

        let (image, ruler) =
            (nearest_image(mark.point, origin.point, medium.periods), medium.shape.ruler(&origin));
        let ([along, across, off], noise) = (ruler.parts(origin.point, image), ruler.grain(origin.point));
        if norm([along, across, off]) <= TOUCHING * noise {
            let (angle, distance) = (across.atan2(along), along.hypot(across));
            let (start, passes_conjugate_point) = (source.ray(angle), false);
            let line = Line { start, end: Mark { point: image, ..start }, distance, passes_conjugate_point };
            target.add(Found { line, angle, blur: TAU, noise });
        }
        Ok(target)
    }

    /// Whether a line of about this length and angle is known.
    pub fn knows(
        &self,
        [length, slack]: [f64; 2],
        [angle, blur]: [f64; 2],
        is_like: impl Fn(&Found) -> bool,
    ) -> bool {
        self.found.iter().any(|known| {
            let turn = angle - known.angle;
            (length - known.line.distance).abs() <= slack + known.noise * TOUCHING
                && (turn - (turn / TAU).round() * TAU).abs() <= blur + known.blur
                && is_like(known)
        })
    }

    pub fn add(&mut self, found: Found) {
        let length = found.line.distance;
        if length > self.bound * (1.0 + TIE) || self.knows([length, 0.0], [found.angle, found.blur], |_| true)
        {
            return;
        }
        self.found.push(found);
        if self.keep == Keep::Shortest {
            self.bound = self.bound.min(length);
        }
    }

    /// Gives `take` each place where a leg of `front` comes nearest to this target, if that is near.
    pub fn passages(&self, front: &Front, Extents(legs, runs): &Extents, take: &mut dyn FnMut(Passage)) {
        let periods = front.source.medium.periods;
        for run in (0..runs.len()).filter(|&run| self.turns(&runs[run], periods).is_some()) {
            for (ray, leg) in legs.iter().enumerate().skip(run * RUN).take(RUN) {
                let Some([first, second, third]) = self.turns(leg, periods) else { continue };
                let pairs = first.flat_map(|i| second.clone().map(move |j| [i, j]));
                for turns in pairs.flat_map(|[i, j]| third.clone().map(move |k| [i, j, k])) {
                    let image = [0, 1, 2].map(|i| self.point[i] + turns[i] as f64 * periods[i]);
                    self.passages_of(front, ray, image, take);
                }
            }
        }
    }

    /// For each coordinate, the numbers of periods that bring this target within `extent`.
    fn turns(&self, extent: &Extent, periods: Point) -> Option<[std::ops::RangeInclusive<i64>; 3]> {
        let mut turns = [0..=0, 0..=0, 0..=0];
        for (i, turns) in turns.iter_mut().enumerate() {
            let (low, high) = (extent.low[i] - self.point[i], extent.high[i] - self.point[i]);
            let (margin, period) = (extent.width * self.ruler.rates[i], periods[i]);
            if period > 0.0 {
                let margin = margin.min(period / 2.0);
                let first = ((low - margin) / period).ceil();
                *turns = first as i64..=((high + margin) / period).floor().min(first + MAX_IMAGES) as i64;
            }
            if turns.is_empty() || (period == 0.0 && (low > margin || high < -margin)) {
                return None;
            }
        }
        Some(turns)
    }

    /// As [`Self::passages`], for one ray and one image. Distances are by the metric at the target.
    fn passages_of(&self, front: &Front, ray: usize, image: Point, take: &mut dyn FnMut(Passage)) {
        let marks = &front.rays[ray].marks;
        let width = NEAR * front.window(ray) * front.rays[ray].spread;
        let (mut from, mut was_nearing) = (self.ruler.parts(image, marks[0].point), true);
        for (i, ends) in marks.windows(2).enumerate() {
            let to = self.ruler.parts(image, ends[1].point);
            let chord = add_scaled(to, -1.0, from);
            let share = -dot(from, chord) / dot(chord, chord);
            let is_nearest = if share >= 1.0 { i + 2 == marks.len() } else { share > 0.0 || was_nearing };
            let (share, is_nearing) = (share.clamp(0.0, 1.0), share >= 1.0);
            // Near its ends a step is near its chord.
            let sag = 4.0 * SAG * norm(chord) * (share * (1.0 - share) + 0.02);
            if is_nearest && norm(add_scaled(from, share, chord)) <= width + sag {
                take(Passage { ray, image, mark: ends[0], s: ends[0].s + share * (ends[1].s - ends[0].s) });
            }
            (from, was_nearing) = (to, is_nearing);
        }
    }
}
