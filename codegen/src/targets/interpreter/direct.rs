//! The direct problem on rows.

use std::ops::ControlFlow;

use boaga_runtime::error::PathError;
use boaga_runtime::kernel::Stopped;
use boaga_runtime::path::{End, Piece, Rows, Single, Stop};
use boaga_runtime::program::{Part, Watch};
use boaga_runtime::space::Space;

use super::{Interpreter, require_count};
use crate::Error;
use crate::program::Derived;

/// The most numbers that one call gives for the points along a path: 8 GB.
const MAX_NUMBERS: usize = 1 << 30;

/// Expressions at whose zeros paths are to stop. [`Interpreter::events`] makes them.
#[derive(Clone, Debug, Default)]
pub struct Events {
    pub(super) watches: Vec<Derived<Watch>>,
    /// The names of the coordinates and the parameters that they were derived in.
    pub(super) names: Vec<String>,
}

impl Events {
    /// The watches, with the `constants` of [`Interpreter::constants_of`].
    pub(super) fn parts<'a>(&'a self, constants: &'a [Vec<f64>]) -> Vec<Part<'a, Watch>> {
        let watches = self.watches.iter().zip(constants);
        watches.map(|(watch, constants)| Part { program: &watch.tables, constants }).collect()
    }
}

type Ended = Result<Stopped<Vec<f64>, usize>, Error>;

fn require_points(count: usize, width: usize) -> Result<(), Error> {
    if count < 2 || count.saturating_mul(width) > MAX_NUMBERS {
        return Err(Error::new(format!("the number of points must be from 2 to {}", MAX_NUMBERS / width)));
    }
    Ok(())
}

impl Interpreter {
    /// From a ray and a length, the ray at the geodesic's end.
    ///
    /// With velocities, any number of vectors may follow the ray. They are transported in parallel.
    pub fn direct(&self, row: &[f64]) -> Result<Vec<f64>, Error> {
        self.direct_batch(&[row]).remove(0)
    }

    /// [`Self::direct`] for many rows.
    pub fn direct_batch(&self, rows: &[impl AsRef<[f64]>]) -> Vec<Result<Vec<f64>, Error>> {
        self.direct_until(rows, &Events::default()).into_iter().map(|stopped| Ok(stopped?.end)).collect()
    }

    /// The events for [`Self::direct_until`]. Each is a name under the file's `[events]`, or an
    /// expression in its coordinates, parameters and definitions.
    pub fn events(&self, events: &[impl AsRef<str>]) -> Result<Events, Error> {
        let watch = |event: &str| Ok(self.loaded.program.watch(&[self.surface().event(event)?]));
        let watches = events.iter().map(|event| watch(event.as_ref())).collect::<Result<_, Error>>()?;
        Ok(Events { watches, names: self.names() })
    }

    pub(super) fn constants_of(&self, events: &Events) -> Result<Vec<Vec<f64>>, Error> {
        if !events.watches.is_empty() && events.names != self.names() {
            return Err(Error::new("the events were made for another surface"));
        }
        Ok(events.watches.iter().map(|watch| self.loaded.constants(watch)).collect())
    }

    pub(super) fn names(&self) -> Vec<String> {
        let parameters = self.surface().parameters.iter().map(|parameter| parameter.name.as_str());
        self.surface().coordinates().into_iter().chain([""]).chain(parameters).map(String::from).collect()
    }

    /// As [`Self::direct_batch`], but each path stops at the first zero of any of `events`, which it
    /// names by its index from 0. A zero at the start does not count.
    pub fn direct_until(&self, rows: &[impl AsRef<[f64]>], events: &Events) -> Vec<Ended> {
        self.follow(&rows.iter().map(AsRef::as_ref).collect::<Vec<_>>(), events)
    }

    fn follow(&self, rows: &[&[f64]], events: &Events) -> Vec<Ended> {
        let constants = match self.constants_of(events) {
            Ok(constants) => constants,
            Err(error) => return vec![Err(error); rows.len()],
        };
        let watches = events.parts(&constants);

        let (width, mut ends) = (self.width(), vec![Err(Error::new("")); rows.len()]);
        let start = |row: usize, state: &mut [f64]| {
            self.check(rows[row]).map_err(|_| PathError::Unpaired)?;
            state.copy_from_slice(&rows[row][..width]);
            Ok(rows[row][rows[row].len() - 1])
        };
        let finish = |row: usize, end: End| {
            let stopped = Stopped::at(&end, <[f64]>::to_vec, |index| index);
            ends[row] = self.check(rows[row]).and(stopped.map_err(|error| self.explained(error, end.state)));
        };
        self.space().until(&watches).direct(&mut Rows::new(rows.len(), start, finish));
        self.carry(rows, &mut ends);
        ends
    }

    /// Refuses a row that is not a ray, any vectors to carry, and a length.
    fn check(&self, row: &[f64]) -> Result<(), Error> {
        let carried = row.len().saturating_sub(self.width() + 1) / self.dimension();
        require_count(
            row,
            self.width() + 1 + if self.has_velocities() { carried * self.dimension() } else { 0 },
        )
    }

    /// Adds to `ends` the vectors that `rows` carry. Each goes along the path in a lane of its own.
    fn carry(&self, rows: &[&[f64]], ends: &mut [Ended]) {
        let (n, mut vectors) = (self.dimension(), Vec::new());
        for (row, end) in ends.iter_mut().enumerate() {
            if let Ok(Stopped { end, length, .. }) = end {
                vectors
                    .extend((end.len()..rows[row].len() - 1).step_by(n).map(|first| (row, first, *length)));
                end.resize(rows[row].len() - 1, f64::NAN);
            }
        }
        if vectors.is_empty() {
            return;
        }
        let start = |i: usize, state: &mut [f64]| {
            let (row, first, length) = vectors[i];
            state[..2 * n].copy_from_slice(&rows[row][..2 * n]);
            state[2 * n..].copy_from_slice(&rows[row][first..][..n]);
            Ok(length)
        };
        let finish = |i: usize, end: End| match (end.outcome, &mut ends[vectors[i].0]) {
            (Ok(_), Ok(stopped)) => stopped.end[vectors[i].1..][..n].copy_from_slice(&end.state[2 * n..]),
            (Err(error), result) => *result = Err(self.explained(error, end.state)),
            (Ok(_), Err(_)) => {}
        };
        // The path is known to be inside the domain, and may end on its very edge.
        Space::transporting(&self.loaded).unbounded().direct(&mut Rows::new(vectors.len(), start, finish));
    }

    /// `count` rays at equal steps along the path of a row of [`Self::direct`], both ends included.
    pub fn direct_points(&self, row: &[f64], count: usize) -> Result<Vec<Vec<f64>>, Error> {
        self.check(row)?;
        require_points(count, row.len())?;
        let (width, length) = (self.width(), row[row.len() - 1]);
        let along = |space: Space, mut ray: Vec<f64>| {
            let mut rays = vec![0.0; count * ray.len()];
            space.points(&mut ray, length, &mut rays).map_err(|error| self.explained(error, &ray))?;
            Ok::<_, Error>(rays.chunks(ray.len()).map(<[f64]>::to_vec).collect::<Vec<_>>())
        };
        let mut rays = along(self.space(), row[..width].to_vec())?;
        for vector in row[width..row.len() - 1].chunks(self.dimension()) {
            let carried =
                along(Space::transporting(&self.loaded).unbounded(), [&row[..width], vector].concat())?;
            rays.iter_mut().zip(carried).for_each(|(ray, carried)| ray.extend(&carried[width..]));
        }
        Ok(rays)
    }

    /// As [`Self::direct_points`], up to where [`Self::direct_until`] has `stopped` the path of `row`.
    pub fn points_to(
        &self,
        row: &[f64],
        stopped: &Stopped<Vec<f64>, usize>,
        count: usize,
    ) -> Result<Vec<Vec<f64>>, Error> {
        self.check(row)?;
        require_points(count, row.len())?;
        self.points_between([&row[..row.len() - 1], &stopped.end], stopped.length, count)
    }

    /// `count` rays, at least 2, at equal steps along a path whose `end` is known.
    pub(super) fn points_between(
        &self,
        [start, end]: [&[f64]; 2],
        length: f64,
        count: usize,
    ) -> Result<Vec<Vec<f64>>, Error> {
        // The path stops short of the end, which may be on the very edge of the domain.
        let shorter = length * ((count - 2) as f64 / (count - 1) as f64);
        let mut rays = self.direct_points(&[start, &[shorter]].concat(), (count - 1).max(2))?;
        rays.truncate(count - 1);
        rays.push(end.to_vec());
        Ok(rays)
    }

    /// Follows a ray for a length, and shows `watch` each Taylor step, which it may make the last.
    /// The answer is the ray at the end, or `None` if `watch` stopped the path.
    pub fn trace(
        &self,
        row: &[f64],
        mut watch: impl FnMut(&Piece) -> ControlFlow<()>,
    ) -> Result<Option<Vec<f64>>, Error> {
        require_count(row, self.width() + 1)?;
        let mut ray = row[..self.width()].to_vec();
        let mut path = Single::new(&mut ray, row[self.width()], Some(&mut watch));
        self.space().direct(&mut path);
        match path.outcome {
            Ok(stop) => Ok((stop == Stop::Arrived).then_some(ray)),
            Err(error) => Err(self.explained(error, &ray)),
        }
    }

    /// From a ray and a length, the end of one Maclaurin step up to the term of `order`, with no
    /// error control. `None` if its terms overflow.
    pub fn step(&self, row: &[f64], order: usize) -> Result<Option<Vec<f64>>, Error> {
        require_count(row, self.width() + 1)?;
        let mut ray = row[..self.width()].to_vec();
        let mut path = Single::new(&mut ray, row[self.width()], None);
        self.space().step(order, &mut path);
        match path.outcome {
            Err(PathError::Overflow) => Ok(None),
            outcome => Ok(outcome.map(|_| Some(ray))?),
        }
    }
}
