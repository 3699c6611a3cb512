//! Follows paths of a flow by Taylor steps, one path to a lane.

mod crease;
mod maclaurin;
mod pace;
mod piece;
mod series;
mod step;
mod stepper;
mod watch;
mod zero;

use std::ops::ControlFlow;

pub use maclaurin::maclaurin;
pub use piece::Piece;

use super::error::PathError;
use super::program::{Flow, Part, Watch};
use super::simd::Mode;

/// A flow, and what may end a path of it early.
#[derive(Clone, Copy)]
pub struct Course<'a> {
    pub flow: Part<'a, Flow>,
    /// A path fails where one of these signals turns negative.
    pub domain: Option<Part<'a, Watch>>,
    /// A path stops at the first zero of any of these.
    pub events: &'a [Part<'a, Watch>],
}

impl<'a> From<Part<'a, Flow>> for Course<'a> {
    fn from(flow: Part<'a, Flow>) -> Self {
        Self { flow, domain: None, events: &[] }
    }
}

/// Why a path ended, if nothing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// It covered its length.
    Arrived,
    /// It met the event of this index.
    Event(usize),
    /// [`Paths::watch`] stopped it.
    Watcher,
}

/// Where and why a path ended.
pub struct End<'a> {
    /// The last state, also after an error.
    pub state: &'a mut [f64],
    /// The length covered, with the sign of the length asked for.
    pub length: f64,
    pub outcome: Result<Stop, PathError>,
}

impl End<'_> {
    /// The first `N` variables, unless the path failed.
    pub fn array<const N: usize>(&self) -> Result<[f64; N], PathError> {
        self.outcome.map(|_| std::array::from_fn(|i| self.state[i]))
    }
}

/// Paths to follow, and the place for their ends. They may end in any order.
pub trait Paths {
    fn count(&self) -> usize;

    /// Fills in the state of a path, and gives its length. An error goes straight to [`Self::finish`].
    fn start(&mut self, row: usize, state: &mut [f64]) -> Result<f64, PathError>;

    fn finish(&mut self, row: usize, end: End);

    /// Whether [`Self::watch`] is to be called.
    fn is_watching(&self) -> bool {
        false
    }

    /// Sees each step of each path, and may stop the path at the step's end.
    fn watch(&mut self, _row: usize, _piece: &Piece) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }
}

/// Paths whose starts and ends are left to two functions.
pub struct Rows<Start, Finish>(usize, Start, Finish);

impl<Start, Finish> Rows<Start, Finish>
where
    Start: FnMut(usize, &mut [f64]) -> Result<f64, PathError>,
    Finish: FnMut(usize, End),
{
    pub fn new(count: usize, start: Start, finish: Finish) -> Self {
        Self(count, start, finish)
    }
}

impl<Start, Finish> Paths for Rows<Start, Finish>
where
    Start: FnMut(usize, &mut [f64]) -> Result<f64, PathError>,
    Finish: FnMut(usize, End),
{
    fn count(&self) -> usize {
        self.0
    }

    fn start(&mut self, row: usize, state: &mut [f64]) -> Result<f64, PathError> {
        (self.1)(row, state)
    }

    fn finish(&mut self, row: usize, end: End) {
        (self.2)(row, end);
    }
}

/// Sees a step of a single path, and may stop the path at the step's end.
pub type Watcher<'a> = &'a mut dyn FnMut(&Piece) -> ControlFlow<()>;

/// One path, whose state is replaced by its end. Any further variables of the flow start at 0.
pub struct Single<'a, 'w> {
    pub state: &'a mut [f64],
    /// The length to cover, and afterwards the length that was covered.
    pub length: f64,
    pub watcher: Option<Watcher<'w>>,
    pub outcome: Result<Stop, PathError>,
}

impl<'a, 'w> Single<'a, 'w> {
    pub fn new(state: &'a mut [f64], length: f64, watcher: Option<Watcher<'w>>) -> Self {
        Self { state, length, watcher, outcome: Err(PathError::Unpaired) }
    }
}

impl Paths for Single<'_, '_> {
    fn count(&self) -> usize {
        1
    }

    fn start(&mut self, _: usize, state: &mut [f64]) -> Result<f64, PathError> {
        let (given, rest) = state.split_at_mut(self.state.len());
        given.copy_from_slice(self.state);
        rest.fill(0.0);
        Ok(self.length)
    }

    fn finish(&mut self, _: usize, end: End) {
        self.state.copy_from_slice(&end.state[..self.state.len()]);
        (self.length, self.outcome) = (end.length, end.outcome);
    }

    fn is_watching(&self) -> bool {
        self.watcher.is_some()
    }

    fn watch(&mut self, _: usize, piece: &Piece) -> ControlFlow<()> {
        self.watcher.as_mut().map_or(ControlFlow::Continue(()), |watcher| watcher(piece))
    }
}

impl Course<'_> {
    /// Follows each of `paths` to its end.
    pub fn follow(self, paths: &mut dyn Paths) {
        stepper::follow(self, Mode::for_rows(paths.count()), paths);
    }

    /// The end of one path.
    pub fn end<const N: usize>(self, mut state: [f64; N], length: f64) -> Result<[f64; N], PathError> {
        let mut path = Single::new(&mut state, length, None);
        self.follow(&mut path);
        path.outcome.map(|_| state)
    }

    /// Refuses a path that is not inside the domain. With no domain it does no work.
    pub fn require_inside<const N: usize>(self, state: [f64; N], length: f64) -> Result<(), PathError> {
        match self.domain.map(|_| self.end(state, length)) {
            Some(Err(error @ (PathError::OutsideDomain | PathError::LeftDomain { .. }))) => Err(error),
            _ => Ok(()),
        }
    }

    /// As [`Self::end`], showing `watch` each step's end and the length covered. It stops the path by
    /// returning `false`, and then there is no end.
    pub fn trace<const N: usize>(
        self,
        mut state: [f64; N],
        length: f64,
        watch: &mut dyn FnMut([f64; N], f64) -> bool,
    ) -> Option<[f64; N]> {
        let mut watcher = |piece: &Piece| match watch(std::array::from_fn(|i| piece.end(i)), piece.to.abs()) {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        };
        let mut path = Single::new(&mut state, length, Some(&mut watcher));
        self.follow(&mut path);
        (path.outcome == Ok(Stop::Arrived)).then_some(state)
    }
}
