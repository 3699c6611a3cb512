//! The shortest line between two points, and all the lines up to a length.
//!
//! A `front` of rays spreads from the source, and gains rays wherever neighbours part. After each stage,
//! the rays that passed near a `target` are `aim`ed at it. The first line that is shorter than the front
//! is the shortest.

mod aim;
mod calls;
mod front;
mod medium;
mod ray;
mod target;
mod visited;

use super::error::{PathError, require_finite};
use super::inverse::Line;
pub use calls::Searched;
use front::{Front, Keep};
use medium::Source;
pub use medium::{Mark, Marked, Medium, Point, Ruler};
use target::{Found, TIE, TOUCHING, Target};

/// The highest resolution.
pub const MAX_RESOLUTION: u32 = 64;

/// The operations that a front may take at the resolution 1: a few seconds.
const WORK: f64 = 4e10;

/// The Taylor steps that it may take in any case, and at most.
const STEPS: [f64; 2] = [2e5, 4e6];

/// A target is out of reach when the front has gone this many times as far as it seemed to be.
const OUT_OF_REACH: f64 = 1e4;

/// The lines to one target, shortest first.
pub type Lines = Result<Vec<Line<Mark>>, PathError>;

pub struct Search<'a> {
    pub medium: Medium<'a>,
    /// The rays are this many times as dense.
    resolution: f64,
}

/// Two or three coordinates as a point.
pub fn padded(coordinates: &[f64]) -> Point {
    std::array::from_fn(|i| coordinates.get(i).copied().unwrap_or(0.0))
}

impl<'m> Search<'m> {
    pub fn new(medium: Medium<'m>, resolution: u32) -> Self {
        Self { medium, resolution: resolution.clamp(1, MAX_RESOLUTION).into() }
    }

    /// For each pair of points the shortest line, or with a `limit` all the lines up to that length.
    /// Pairs with the same first point share a front.
    pub fn lines(&self, pairs: &[[Point; 2]], limit: Option<f64>) -> Vec<Lines> {
        let mut rows: Vec<usize> = (0..pairs.len()).collect();
        let start = |row: usize| pairs[row][0].map(f64::to_bits);
        rows.sort_by_key(|&row| start(row));
        let mut answers = vec![Err(PathError::NoLine); pairs.len()];
        for rows in rows.chunk_by(|&one, &other| start(one) == start(other)) {
            let ends: Vec<Point> = rows.iter().map(|&row| pairs[row][1]).collect();
            match self.source(pairs[rows[0]][0], limit.unwrap_or(0.0)) {
                Ok(source) => rows
                    .iter()
                    .zip(self.fan(source, &ends, limit))
                    .for_each(|(&row, lines)| answers[row] = lines),
                Err(error) => rows.iter().for_each(|&row| answers[row] = Err(error)),
            }
        }
        answers
    }

    /// The front from `start` at each of the growing `lengths`, as runs of points.
    pub fn wavefronts(&self, start: Point, lengths: &[f64]) -> Result<Vec<Vec<Vec<Point>>>, PathError> {
        let source = self.source(start, lengths.last().copied().unwrap_or(0.0))?;
        let mut front = self.front(source, Keep::All, 1.0);
        let wavefront = |&length: &f64| {
            while front.s < length && !front.rays.is_empty() {
                front.advance(length).ok_or(PathError::Unfinished { reached: front.s })?;
            }
            Ok(front.runs())
        };
        lengths.iter().map(wavefront).collect()
    }

    fn source(&self, point: Point, length: f64) -> Result<Source<'_>, PathError> {
        require_finite("the length", &[length])?;
        let source = Source { medium: &self.medium, origin: self.medium.place(point)? };
        // At a pole of the chart, which rounding leaves barely regular, no ray gets anywhere.
        let grain = self.medium.shape.ruler(&source.origin).grain(source.origin.point);
        let is_regular = front::first_stride(&source) > TOUCHING * grain;
        if is_regular { Ok(source) } else { Err(PathError::Singular { reached: 0.0 }) }
    }

    fn front<'a>(&self, source: Source<'a>, keep: Keep, share_of_budget: f64) -> Front<'a> {
        let steps = (WORK / self.medium.course.flow.program.expansion.cost()).clamp(STEPS[0], STEPS[1]);
        // The budget grows faster than the number of rays, so a higher resolution also gets further.
        let growth = self.resolution * self.resolution.min(8.0);
        Front::new(source, keep, self.resolution, (share_of_budget * steps * growth) as usize)
    }

    fn fan(&self, source: Source, ends: &[Point], limit: Option<f64>) -> Vec<Lines> {
        let keep = if limit.is_some() { Keep::All } else { Keep::Shortest };
        let mut front = self.front(source, keep, 1.0);
        let (origin, ruler, mut targets) =
            (source.origin.point, self.medium.shape.ruler(&source.origin), Vec::new());
        let mut admit = |&end: &Point| {
            let mut target = Target::new(&source, end, keep, limit.unwrap_or(f64::INFINITY))?;
            let seeming =
                ruler.distance(origin, end).max(target.ruler.distance(origin, end)).max(front.stride);
            target.bound = limit.unwrap_or(target.bound.min(OUT_OF_REACH * seeming));
            targets.push(target);
            Ok(targets.len() - 1)
        };
        let indices: Vec<Result<usize, PathError>> = ends.iter().map(&mut admit).collect();
        let everyone = (0..targets.len()).collect();
        let reached = sweep(&mut front, &mut targets, everyone, limit.unwrap_or(f64::INFINITY));

        // A ray is dropped when some path is shorter. But the shortest path may run along the edge of the
        // domain and be no geodesic, so there the dropped rays get another chance.
        let is_unsure = |target: &Target| {
            front.first_exit.max(front.first_drop) < target.bound && target.bound <= reached
        };
        let unsure: Vec<usize> = (0..targets.len()).filter(|&i| is_unsure(&targets[i])).collect();
        if !unsure.is_empty() {
            sweep(&mut self.front(source, Keep::All, 0.125), &mut targets, unsure, f64::INFINITY);
        }
        indices.into_iter().map(|index| answer(&mut targets[index?], reached)).collect()
    }
}

/// Advances `front` past the bounds of the `open` targets. It gives the length up to which nothing is missed.
fn sweep(front: &mut Front, targets: &mut [Target], mut open: Vec<usize>, limit: f64) -> f64 {
    loop {
        open.retain(|&i| targets[i].bound > front.s);
        if open.is_empty() || front.rays.is_empty() {
            return f64::INFINITY;
        } else if front.advance(limit).is_none() {
            return front.s;
        }
        aim::at_targets(front, targets, &open);
    }
}

/// What is known of `target` after a search that missed nothing up to the length `reached`.
fn answer(target: &mut Target, reached: f64) -> Lines {
    let (found, doubt) = (&mut target.found, target.doubt);
    found.sort_by(|one, other| one.line.distance.total_cmp(&other.line.distance));
    let is_known = |known: &Found| (known.line.distance - doubt).abs() <= 2e-4 * doubt;
    if target.bound > reached {
        return Err(PathError::Unfinished { reached });
    } else if doubt < target.bound && !found.iter().any(is_known) {
        return Err(PathError::Obstructed { length: doubt });
    } else if target.keep == Keep::Shortest {
        let longest = target.bound * (1.0 + TIE);
        let ties = found.iter().filter(|found| found.line.distance <= longest);
        return ties
            .min_by(|one, other| one.angle.total_cmp(&other.angle))
            .map(|found| vec![found.line])
            .ok_or(PathError::NoLine);
    }
    // A line whose end stays put as it turns, and that has others like it, is one of a family.
    let focused: Vec<&Found> =
        found.iter().filter(|found| found.line.end.field[0].abs() <= TOUCHING * found.noise).collect();
    match focused
        .windows(3)
        .find(|run| run[2].line.distance - run[0].line.distance <= TOUCHING * run[0].noise)
    {
        Some(run) => Err(PathError::Continuum { length: run[0].line.distance }),
        None => Ok(found.iter().map(|found| found.line).collect()),
    }
}
