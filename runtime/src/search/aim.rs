//! Turns each ray that passes near a target until it hits, by Newton's method, all in the lanes at once.
//!
//! A ray is first cut where it passes the target. Its miss there, over its reduced length, is the turn.
//! Beside a caustic two lines are close together, and each is found by the ray on its outer side.

use super::super::inverse::Line;
use super::front::Front;
use super::medium::{Edge, Fate, Mark, Point, Source, Trip};
use super::target::{Extents, Found, TIE, TOUCHING, Target};

/// A ray may turn by this many gaps between rays. A line further off belongs to another ray.
const MAX_TURN: f64 = 1.3;

/// A miss of this many roundings is a hit.
const HIT: f64 = 4.0;

/// The square of this is below rounding, so a share this small is corrected to first order.
const LINEAR: f64 = 1e-8;

/// A shot that got this near, as a share of its length, and no nearer, shows a line that cannot be followed.
const SUSPECT: f64 = 1e-4;

const MAX_ROUNDS: usize = 100;
const MAX_STEPS: usize = 20_000;

/// The shots that go in the lanes together, which bounds the memory.
const BATCH: usize = 1024;

#[derive(Clone, Copy)]
struct Shot {
    target: usize,
    image: Point,
    /// The ray that it began as: its angle, the gap to its neighbours, and its Taylor step.
    first_angle: f64,
    window: f64,
    step: f64,
    angle: f64,
    trip: Trip,
    /// The miss and the reduced length from which `angle` was found.
    miss: f64,
    reduced_length: f64,
    /// How far the target was ahead, if the last trip was to make up for that.
    slide: f64,
    /// The least length at which it has been seen past a conjugate point.
    conjugate: f64,
}

/// Finds the lines that the last stage of `front` shows, for those of `targets` that are `open`.
pub fn at_targets(front: &Front, targets: &mut [Target], open: &[usize]) {
    let (extents, mut shots) = (Extents::of(front), Vec::new());
    for (count, &target) in open.iter().enumerate() {
        targets[target].passages(front, &extents, &mut |passage| {
            let (ray, unknown) = (&front.rays[passage.ray], f64::INFINITY);
            shots.push(Shot {
                target,
                image: passage.image,
                first_angle: ray.angle,
                window: front.window(passage.ray),
                step: ray.step,
                angle: ray.angle,
                trip: Trip { from: passage.mark, to: passage.s },
                miss: unknown,
                reduced_length: unknown,
                slide: unknown,
                conjugate: ray.conjugate.unwrap_or(unknown),
            });
        });
        if shots.len() >= BATCH || count + 1 == open.len() {
            converge(&front.source, std::mem::take(&mut shots), targets);
        }
    }
}

fn converge(source: &Source, mut shots: Vec<Shot>, targets: &mut [Target]) {
    for round in 1..=MAX_ROUNDS {
        if shots.is_empty() {
            return;
        }
        let trips: Vec<Trip> = shots.iter().map(|shot| shot.trip).collect();
        let mut ends: Vec<(Mark, usize)> = trips.iter().map(|trip| (trip.from, 0)).collect();
        let fates = source.medium.follow(&trips, Edge::Ignored, &mut |i, mark| {
            if mark.field[0] < 0.0 {
                shots[i].conjugate = shots[i].conjugate.min(mark.s);
            }
            ends[i] = (*mark, ends[i].1 + 1);
            ends[i].1 < MAX_STEPS
        });
        let mut next: Vec<Shot> = Vec::new();
        for ((shot, (end, _)), fate) in shots.iter().zip(ends).zip(fates) {
            let target = &mut targets[shot.target];
            if fate != Fate::Arrived || round == MAX_ROUNDS {
                shot.give_up(target);
            } else {
                next.extend(shot.corrected(source, &end, target));
            }
        }
        next.dedup_by(|shot, kept| kept.absorbs(shot));
        shots = next;
    }
}

impl Shot {
    /// The next shot, after this one has got to `end`; `None` if it has hit or is of no more use.
    fn corrected(mut self, source: &Source, end: &Mark, target: &mut Target) -> Option<Self> {
        let ruler = source.medium.shape.ruler(end);
        let [along, across, off] = ruler.parts(end.point, self.image);
        let noise = ruler.grain(end.point) + f64::EPSILON * end.s;
        let (miss, [m, slope]) = (across.abs(), end.field);
        let length = end.s + along.clamp(-4.0 * self.step, 4.0 * self.step);
        // A target that lies off the tangent plane is on another sheet of the surface.
        let is_on_sheet = off.abs() <= 2.0 * (miss + along.abs()) + LINEAR * self.step + TOUCHING * noise;
        let is_short = end.s - 2.0 * (miss + along.abs()) <= target.bound * (1.0 + TIE);
        if !(is_on_sheet && is_short && length > TOUCHING * noise / 2.0) {
            return None;
        }

        let turn = across / (m + slope * (length - end.s));
        // The second order of a turn is told by the window, within which the field changes by a share of itself.
        let bending = (m.abs() + slope.abs() * self.step) / (m.abs() * self.window);
        let is_linear = turn * turn * bending <= LINEAR * LINEAR && miss <= LINEAR * self.step;
        let is_stuck = miss > self.miss / 2.0 && (miss <= TOUCHING * noise || turn.abs() <= TIE);
        let is_last = miss <= HIT * noise || is_linear || is_stuck;
        let is_abreast = along.abs() <= HIT * noise
            || (along.abs() > self.slide / 2.0 && along.abs() <= TOUCHING * noise)
            || (!is_last && along.abs() <= miss / 16.0);
        if !is_abreast {
            return Some(Self { trip: Trip { from: *end, to: length }, slide: along.abs(), ..self });
        }
        if is_last {
            let turn = if miss > noise && turn * turn * bending <= TIE { turn } else { 0.0 };
            self.hit(source, target, Mark { s: length, ..*end }, [miss, turn, noise]);
            return None;
        }

        let is_astray =
            turn.is_nan() || (self.angle + turn - self.first_angle).abs() > MAX_TURN * self.window;
        let is_like = |known: &Found| is_alike(known.line.end.field[0], m);
        if is_astray && self.miss.min(miss) > SUSPECT * self.window * m.abs()
            || target.knows([length, miss], [self.angle + turn, turn.abs() / 8.0], is_like)
        {
            return None;
        } else if is_astray {
            self.give_up(target);
            return None;
        }
        self.angle += turn;
        // To second order, the target lies on the circle that the front is.
        let gain = (across * turn * slope / 2.0).clamp(-miss.min(self.step), miss.min(self.step));
        let from = source.ray(self.angle);
        let (slide, conjugate) = (f64::INFINITY, f64::INFINITY);
        Some(Self {
            trip: Trip { from, to: (length + gain).max(length / 2.0) },
            miss,
            reduced_length: m,
            slide,
            conjugate,
            ..self
        })
    }

    /// Whether `other` is on its way to the same line. If so, this becomes the better of the two.
    fn absorbs(&mut self, other: &Self) -> bool {
        let is_fresh = |shot: &Self| shot.trip.from.s == 0.0 && shot.miss.is_finite();
        let is_same = is_fresh(self)
            && is_fresh(other)
            && (self.target, self.image) == (other.target, other.image)
            && ((self.angle - other.angle) * self.reduced_length).abs() <= self.miss.max(other.miss) / 4.0
            && (self.trip.to - other.trip.to).abs() <= self.miss + other.miss
            && is_alike(self.reduced_length, other.reduced_length);
        if is_same && other.miss < self.miss {
            *self = *other;
        }
        is_same
    }

    fn give_up(&self, target: &mut Target) {
        if self.miss <= SUSPECT * self.trip.to {
            target.doubt = target.doubt.min(self.trip.to + self.miss);
        }
    }

    /// Gives `target` the line that ends at `end`, once it is turned by `turn`.
    fn hit(&self, source: &Source, target: &mut Target, end: Mark, [miss, turn, noise]: [f64; 3]) {
        let ([m, slope], medium) = (end.field, source.medium);
        let (angle, blur) =
            (self.angle + turn, (TIE + 64.0 * (noise + miss * LINEAR) / m.abs()).min(self.window / 4.0));
        let blur = blur.max(LINEAR * turn.abs()).max(1e-9 * self.window);
        if target.knows([end.s, 0.0], [angle, blur], |_| true) {
            return;
        }
        let line = if miss > (LINEAR * self.step).max(TOUCHING * noise) {
            // One rounding of the angle moves the end too far.
            medium
                .shape
                .polish(&source.ray(angle), end.s, self.image)
                .map(|line| Line { end: Mark { field: end.field, ..line.end }, ..line })
        } else {
            medium.shape.shifted(&end, m * turn, slope * turn).map(|moved| Line {
                start: source.ray(angle),
                end: Mark { point: self.image, ..moved },
                distance: end.s,
                passes_conjugate_point: self.conjugate < end.s - TOUCHING * noise || m < -TOUCHING * noise,
            })
        };
        match line {
            Some(line) => {
                if let Some(line) = inside_domain(source, line, angle) {
                    target.add(Found { line, angle, blur, noise });
                }
            }
            None => target.doubt = target.doubt.min(end.s),
        }
    }
}

/// Whether two reduced lengths may be those of neighbours, with no caustic between them.
fn is_alike(one: f64, other: f64) -> bool {
    (0.6..1.0 / 0.6).contains(&(one / other))
}

/// `line`, unless it leaves the domain. One that runs along the edge is turned by a rounding to stay inside.
fn inside_domain(source: &Source, line: Line<Mark>, angle: f64) -> Option<Line<Mark>> {
    if source.medium.course.domain.is_none() {
        return Some(line);
    }
    // A target may lie on the edge.
    let to = line.distance * (1.0 - LINEAR);
    let stays = |&from: &Mark| !source.medium.leaves_domain(Trip { from, to });
    let starts = [line.start, source.ray(angle + TIE), source.ray(angle - TIE)];
    starts.iter().copied().find(stays).map(|start| Line { start, ..line })
}
