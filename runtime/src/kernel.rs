//! The typed kernel of generated code, and the calls that every kind of ray has.

use std::marker::PhantomData;

use super::error::PathError;
use super::model::Model;
use super::path::{End, Paths, Rows, Stop};
use super::program::MAX_VARIABLES;
use super::space::Space;

/// A kind of ray that the equations `M` can follow.
pub trait Start<M>: Copy {
    fn space(model: &M) -> Space<'_>;
    fn read(numbers: &[f64]) -> Self;
    fn write(self, numbers: &mut [f64]);
}

/// The geodesics of the equations `M`, on rays of the kind `R`.
///
/// A batch call replaces the contents of its last argument with one result for each row, and
/// allocates nothing for the rows if that vector has the room. A row that fails does so alone.
#[derive(Clone, Debug)]
pub struct Kernel<M, R>(
    pub(super) M,
    /// The resolution of its searches.
    pub(super) u32,
    PhantomData<R>,
);

/// Where a path with events ended.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stopped<Ray, Event> {
    /// The ray there.
    pub end: Ray,
    /// The length covered, with the sign of the length asked for.
    pub length: f64,
    /// The event that stopped the path, unless it covered its whole length.
    pub event: Option<Event>,
}

impl<Ray, Event> Stopped<Ray, Event> {
    #[doc(hidden)]
    pub fn new(end: Ray, length: f64, event: Option<Event>) -> Self {
        Self { end, length, event }
    }

    /// Reads the end of a path; `event` names the event of an index.
    #[doc(hidden)]
    pub fn at(
        end: &End,
        ray: impl Fn(&[f64]) -> Ray,
        event: impl Fn(usize) -> Event,
    ) -> Result<Self, PathError> {
        let event = if let Stop::Event(index) = end.outcome? { Some(event(index)) } else { None };
        Ok(Self { end: ray(end.state), length: end.length, event })
    }
}

impl<M: Model, R> Kernel<M, R> {
    /// The kernel for these values of the file's parameters, which must be finite.
    pub fn new(parameters: M::Parameters) -> Result<Self, PathError> {
        M::new(parameters).map(|model| Self(model, 1, PhantomData))
    }
}

/// The kernel for the parameters of the file.
impl<M: Default, R> Default for Kernel<M, R> {
    fn default() -> Self {
        Self(M::default(), 1, PhantomData)
    }
}

/// Gives `results` a row for each of the longest input, and returns those that all the inputs have.
pub fn paired<'a, T: Clone>(
    results: &'a mut Vec<Result<T, PathError>>,
    lengths: &[usize],
) -> &'a mut [Result<T, PathError>] {
    results.clear();
    results.resize(lengths.iter().copied().max().unwrap_or(0), Err(PathError::Unpaired));
    &mut results[..lengths.iter().copied().min().unwrap_or(0)]
}

impl<M: Model, R: Start<M>> Kernel<M, R> {
    /// Lends `solve` the rows as paths, and keeps what `read` makes of each one's end.
    fn rows<T>(
        (starts, lengths): (&[R], &[f64]),
        results: &mut [Result<T, PathError>],
        read: impl Fn(&End) -> Result<T, PathError>,
        solve: impl FnOnce(&mut dyn Paths),
    ) {
        let count = results.len();
        let start = |row: usize, state: &mut [f64]| {
            starts[row].write(state);
            Ok(lengths[row])
        };
        solve(&mut Rows::new(count, start, |row, end| results[row] = read(&end)));
    }

    fn ray(end: &End) -> Result<R, PathError> {
        end.outcome.map(|_| R::read(end.state))
    }

    /// Follows the geodesic from `start` for `length`, backward if that is negative.
    pub fn direct(&self, start: R, length: f64) -> Result<R, PathError> {
        let mut end = [Err(PathError::Unpaired)];
        Self::rows((&[start], &[length]), &mut end, Self::ray, |paths| R::space(&self.0).direct(paths));
        end[0]
    }

    /// [`Self::direct`] for many rows.
    pub fn direct_batch(&self, starts: &[R], lengths: &[f64], ends: &mut Vec<Result<R, PathError>>) {
        let ends = paired(ends, &[starts.len(), lengths.len()]);
        Self::rows((starts, lengths), ends, Self::ray, |paths| R::space(&self.0).direct(paths));
    }

    /// As [`Self::direct`], but the path stops at the first zero of any of `events`. A zero at the
    /// start does not count.
    pub fn direct_until(
        &self,
        start: R,
        length: f64,
        events: &[M::Event],
    ) -> Result<Stopped<R, M::Event>, PathError> {
        let mut ends = Vec::new();
        self.direct_until_batch(&[start], &[length], events, &mut ends);
        ends[0]
    }

    /// [`Self::direct_until`] for many rows.
    pub fn direct_until_batch(
        &self,
        starts: &[R],
        lengths: &[f64],
        events: &[M::Event],
        ends: &mut Vec<Result<Stopped<R, M::Event>, PathError>>,
    ) {
        let ends = paired(ends, &[starts.len(), lengths.len()]);
        let watches: Vec<_> = events.iter().map(|&event| self.0.event(event)).collect();
        let read = |end: &End| Stopped::at(end, R::read, |index| events[index]);
        Self::rows((starts, lengths), ends, read, |paths| R::space(&self.0).until(&watches).direct(paths));
    }

    /// Fills `rays` with those at equal steps along the path of [`Self::direct`], both ends included.
    pub fn direct_points(&self, start: R, length: f64, rays: &mut [R]) -> Result<(), PathError> {
        let space = R::space(&self.0);
        let (ray, mut numbers) =
            (&mut [0.0; MAX_VARIABLES][..space.width()], vec![0.0; rays.len() * space.width()]);
        start.write(ray);
        space.points(ray, length, &mut numbers)?;
        rays.iter_mut().zip(numbers.chunks(space.width())).for_each(|(ray, numbers)| *ray = R::read(numbers));
        Ok(())
    }

    /// One Maclaurin step, up to the term in `length` to the power `order`, with no error control.
    pub fn step(&self, start: R, length: f64, order: usize) -> Result<R, PathError> {
        let mut end = [Err(PathError::Unpaired)];
        Self::rows((&[start], &[length]), &mut end, Self::ray, |paths| R::space(&self.0).step(order, paths));
        end[0]
    }

    /// [`Self::step`] for many rows.
    pub fn step_batch(
        &self,
        starts: &[R],
        lengths: &[f64],
        order: usize,
        ends: &mut Vec<Result<R, PathError>>,
    ) {
        let ends = paired(ends, &[starts.len(), lengths.len()]);
        Self::rows((starts, lengths), ends, Self::ray, |paths| R::space(&self.0).step(order, paths));
    }
}
