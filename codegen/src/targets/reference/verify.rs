//! The `f64` kernel against the reference, on typical paths.

use boaga_runtime::kernel::Stopped;

use super::Reference;
use crate::{Error, Events, Interpreter, Surface};

/// A path that magnifies a change of its start by less than this is well conditioned.
const MILD_GAIN: f64 = 100.0;

/// With a norm, this many times the rows are tried, since not every velocity can have it.
const SPARE_ROWS: usize = 8;

/// How far a kernel is from the reference. Each error is the largest among the coordinates, relative
/// to their size on the path, and the direction, in radians. A velocity or a carried vector is judged
/// by its own size, and the length to an event by the length that was asked for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verification {
    /// The number of paths that were compared.
    pub paths: usize,
    /// The number of those that an event stopped.
    pub stopped: usize,
    /// The median of their errors.
    pub median_error: f64,
    /// The largest of their errors.
    pub largest_error: f64,
    /// The row of that path, as [`Interpreter::direct`] takes it, or with a norm [`Interpreter::with_norm`].
    pub worst_row: Vec<f64>,
    /// The largest error, after dividing that of an ill-conditioned path by its excess sensitivity.
    pub largest_unexplained: f64,
}

/// What is asked of each path in a comparison with the reference. By default it is the end alone.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Trial {
    /// Whether the rays have velocities in two dimensions too.
    pub velocities: bool,
    /// The events or expressions at whose zeros a path stops.
    pub until: Vec<String>,
    /// The number of vectors to transport in parallel.
    pub carry: usize,
    /// The value of g(v, v), which then gives the velocity's first component.
    pub norm: Option<f64>,
    /// The number of points at equal steps to compare too, on the path that no event stops.
    pub points: Option<usize>,
}

/// Compares the kernel of `surface` with the reference on up to `count` random paths, always the same.
/// It needs the feature `reference`.
pub fn verify(surface: &Surface, count: usize) -> Result<Verification, Error> {
    Trial::default().verify(surface, count)
}

/// All that is compared of one path.
struct Answer {
    /// The row with its whole velocity.
    row: Vec<f64>,
    stopped: Stopped<Vec<f64>, usize>,
    points: Vec<Vec<f64>>,
}

/// The kernel under trial.
struct Subject<'a> {
    trial: &'a Trial,
    kernel: Interpreter,
    events: Events,
    dimension: usize,
}

impl Trial {
    /// As [`verify`], with all that this asks for.
    pub fn verify(&self, surface: &Surface, count: usize) -> Result<Verification, Error> {
        let (kernel, reference) = match self.velocities {
            true => (Interpreter::with_velocities(surface)?, Reference::with_velocities(surface)?),
            false => (Interpreter::new(surface)?, Reference::new(surface)?),
        };
        if (self.carry > 0 || self.norm.is_some()) && !kernel.has_velocities() {
            return Err(Error::new("a norm and carried vectors need rays with a velocity"));
        }
        let (events, dimension) = (kernel.events(&self.until)?, surface.coordinates.len());
        let subject = Subject { trial: self, kernel, events, dimension };
        let (mut errors, mut largest_unexplained, mut stopped, mut refusal) = (Vec::new(), 0.0, 0, None);
        let answered = subject
            .rows(count)
            .into_iter()
            .filter_map(|row| Some((subject.answer(&row).map_err(|error| refusal = Some(error)).ok()?, row)));
        for (answer, row) in answered.take(count) {
            let exact = self.exact(&reference, &row, &answer.row);
            let exact = exact.map_err(|cause| Error::new(format!("{}: {row:?}", cause.message())))?;
            let error = subject.distance(&answer, &exact);
            largest_unexplained =
                (error / (subject.gain(&row, &answer) / MILD_GAIN).max(1.0)).max(largest_unexplained);
            stopped += usize::from(answer.stopped.event.is_some());
            errors.push((error, row));
        }
        errors.sort_by(|a, b| a.0.total_cmp(&b.0));
        let Some((largest_error, worst_row)) = errors.last().cloned() else {
            let hint = refusal.as_ref().map_or("is this positive definite anywhere?", Error::message);
            return Err(surface.error("found no point from which a path can start", hint));
        };
        let (paths, median_error) = (errors.len(), errors[errors.len() / 2].0);
        Ok(Verification { paths, stopped, median_error, largest_error, worst_row, largest_unexplained })
    }

    /// The reference's answer to `row`. It follows the `whole` row of the kernel, so that the rounding
    /// of a component from a norm is judged once, and is not magnified along the path.
    fn exact(&self, reference: &Reference, row: &[f64], whole: &[f64]) -> Result<Answer, Error> {
        Ok(Answer {
            row: self.norm.map_or(Ok(row.to_vec()), |norm| reference.with_norm(row, norm))?,
            stopped: reference.direct_until(whole, &self.until)?,
            points: self.points.map_or(Ok(Vec::new()), |count| reference.direct_points(whole, count))?,
        })
    }
}

impl Subject<'_> {
    fn rows(&self, count: usize) -> Vec<Vec<f64>> {
        let (Trial { carry, norm, .. }, n) = (self.trial, self.dimension);
        let mut rows = self.kernel.sample(count.saturating_mul(if norm.is_some() { SPARE_ROWS } else { 1 }));
        let mut random = fastrand::Rng::with_seed(1917);
        for row in &mut rows {
            // Each component has about the size of the velocity's, and so the right unit.
            let vectors: Vec<f64> =
                (0..carry * n).map(|i| row[n + i % n] * (4.0 * random.f64() - 2.0)).collect();
            row.splice(row.len() - 1..row.len() - 1, vectors);
            if norm.is_some() {
                row.remove(n);
            }
        }
        rows
    }

    fn answer(&self, row: &[f64]) -> Result<Answer, Error> {
        let Self { trial, kernel, events, .. } = self;
        let row = trial.norm.map_or(Ok(row.to_vec()), |norm| kernel.with_norm(row, norm))?;
        let stopped = kernel.direct_until(&[&row], events).remove(0)?;
        let points = trial.points.map_or(Ok(Vec::new()), |count| kernel.direct_points(&row, count))?;
        Ok(Answer { row, stopped, points })
    }

    fn distance(&self, own: &Answer, other: &Answer) -> f64 {
        if own.stopped.event != other.stopped.event {
            return f64::INFINITY;
        }
        let (start, length) = own.row.split_at(own.row.len() - 1);
        let ends = [(start, &other.row[..]), (&own.stopped.end, &other.stopped.end)];
        let points = own.points.iter().zip(&other.points).map(|(ray, other)| (&ray[..], &other[..]));
        let errors = ends.into_iter().chain(points).map(|(ray, other)| self.between(start, ray, other));
        errors.fold(((own.stopped.length - other.stopped.length) / length[0]).abs(), f64::max)
    }

    /// The error of `ray`, on a path from `start`.
    fn between(&self, start: &[f64], ray: &[f64], other: &[f64]) -> f64 {
        let n = self.dimension;
        let scale = |i: usize| {
            if i >= n && !self.kernel.has_velocities() {
                return ray[i].abs().max(1.0);
            }
            let components = start[i / n * n..][..n].iter().chain(&ray[i / n * n..][..n]);
            components.fold(f64::MIN_POSITIVE, |size, x| size.max(x.abs()))
        };
        (0..ray.len()).map(|i| ((ray[i] - other[i]) / scale(i)).abs()).fold(0.0, f64::max)
    }

    /// How much the answer moves for a relative change in any one number of `row`.
    fn gain(&self, row: &[f64], answer: &Answer) -> f64 {
        const NUDGE: f64 = 1e-11;
        let moved = |i: usize| {
            let mut nudged = row.to_vec();
            nudged[i] *= 1.0 + NUDGE;
            self.answer(&nudged).map_or(f64::INFINITY, |other| self.distance(answer, &other) / NUDGE)
        };
        (0..row.len()).map(moved).fold(0.0, f64::max)
    }
}
