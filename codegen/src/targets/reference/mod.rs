//! The same program at 256 bits, with a stepper of its own.

mod path;
mod point;
mod polynomial;
mod precise;
mod series;
mod verify;
mod watch;

pub use verify::{Trial, Verification, verify};

use boaga_runtime::error::PathError;
use boaga_runtime::kernel::Stopped;
use boaga_runtime::program::{Flow, Watch};
use rug::Float;

use crate::program::{COEFFICIENT_ORDER, Derived, FlowName, FormulaName, Program, Rays};
use crate::{Error, Surface};
use path::{End, MAX_STEPS};
use precise::{Precise, exact, rounded};
use series::{Exact, ORDER};
use watch::Lookout;

/// The most points along one path.
const MAX_POINTS: usize = 100_000;

/// A surface's direct problem at 256 bits, with `rug`. It needs the feature `reference`.
///
/// It takes the rows of [`crate::Interpreter`] as exact, and rounds only its answer.
pub struct Reference {
    program: Program,
    rays: Rays,
}

impl Reference {
    /// The reference for `surface`, with its parameters' present values. Above two dimensions its rays
    /// have velocities.
    pub fn new(surface: &Surface) -> Result<Self, Error> {
        Ok(Self { program: Program::new(surface, ORDER, COEFFICIENT_ORDER)?, rays: Rays::usual(surface)? })
    }

    /// As [`Self::new`], with velocities in two dimensions too. The metric may have any signature.
    pub fn with_velocities(surface: &Surface) -> Result<Self, Error> {
        Ok(Self {
            program: Program::new(surface, ORDER, COEFFICIENT_ORDER)?,
            rays: Rays::velocities(surface)?,
        })
    }

    /// From a ray and a length, the ray at the geodesic's end.
    ///
    /// With velocities, any number of vectors may follow the ray. They are transported in parallel.
    pub fn direct(&self, row: &[f64]) -> Result<Vec<f64>, Error> {
        Ok(rounded(&self.follow(&exact(row), &[], &[])?.state))
    }

    /// As [`Self::direct`], but the path stops at the first zero of any of `events`, which it names by
    /// its index from 0. Each is a name under the file's `[events]`, or an expression.
    pub fn direct_until(
        &self,
        row: &[f64],
        events: &[impl AsRef<str>],
    ) -> Result<Stopped<Vec<f64>, usize>, Error> {
        let watch = |event: &str| Ok(self.part(&self.program.watch(&[self.program.surface.event(event)?])));
        let events: Vec<_> =
            events.iter().map(|event| watch(event.as_ref())).collect::<Result<_, Error>>()?;
        let end = self.follow(&exact(row), &events, &[])?;
        Ok(Stopped::new(rounded(&end.state), end.length.to_f64(), end.event))
    }

    /// `count` rays at equal steps along the path of a row of [`Self::direct`], both ends included.
    pub fn direct_points(&self, row: &[f64], count: usize) -> Result<Vec<Vec<f64>>, Error> {
        if !(2..=MAX_POINTS).contains(&count) {
            return Err(Error::new(format!("the number of points must be from 2 to {MAX_POINTS}")));
        }
        let length = row.last().unwrap_or(&0.0);
        let lengths: Vec<f64> = (0..count).map(|i| length * (i as f64 / (count - 1) as f64)).collect();
        Ok(self.follow(&exact(row), &[], &lengths)?.samples.iter().map(|ray| rounded(ray)).collect())
    }

    fn dimension(&self) -> usize {
        self.program.surface.coordinates.len()
    }

    fn part<T: Clone>(&self, part: &Derived<T>) -> Exact<T> {
        Exact { tables: part.tables.clone(), start: Precise::new(&self.program, part) }
    }

    fn formula(&self, name: FormulaName) -> Precise {
        Precise::new(&self.program, self.program.formula(name))
    }

    /// The path of a row of [`Self::direct`], with rays and their vectors in place of states.
    fn follow(&self, row: &[Float], events: &[Exact<Watch>], lengths: &[f64]) -> Result<End, Error> {
        let (n, has_velocity) = (self.dimension(), self.rays == Rays::Velocity);
        let width = if self.rays == Rays::Angle { n + 1 } else { 2 * n };
        let count = width + 1 + if has_velocity { row.len().saturating_sub(width + 1) / n * n } else { 0 };
        if row.len() != count || !row.iter().all(Float::is_finite) {
            return Err(Error::new(format!("expected {count} finite numbers")));
        }
        let (mut state, length) = (row[..width].to_vec(), &row[count - 1]);
        match self.rays {
            Rays::Angle => {}
            Rays::Tangent => point::settle(&self.formula(FormulaName::Level), &mut state),
            Rays::Velocity => point::convert(&self.formula(FormulaName::Lower), &mut state),
        }
        let flow = |name| -> Exact<Flow> { self.part(self.program.flow(name)) };
        let domain = self
            .program
            .domain()
            .filter(|_| self.program.surface.enforces_domain)
            .map(|part| self.part(part));
        let own = flow(if has_velocity { FlowName::Motion } else { FlowName::Geodesic });
        let mut end =
            path::follow(&own, Lookout::new(events, domain.as_ref()), (state.clone(), length), lengths)
                .map_err(|error| self.explained(error))?;
        if has_velocity {
            let raise = self.formula(FormulaName::Raise);
            end.samples.iter_mut().chain([&mut end.state]).for_each(|state| point::convert(&raise, state));
        }
        for vector in row[width..count - 1].chunks(n) {
            let start = ([&state[..], vector].concat(), &end.length);
            let carried = path::follow(&flow(FlowName::Transport), Lookout::new(&[], None), start, lengths)
                .map_err(|error| self.explained(error))?;
            let pairs =
                end.samples.iter_mut().zip(&carried.samples).chain([(&mut end.state, &carried.state)]);
            pairs.for_each(|(ray, carried)| ray.extend_from_slice(&carried[width..]));
        }
        Ok(end)
    }

    fn explained(&self, error: PathError) -> Error {
        match error {
            PathError::OutsideChart if self.rays == Rays::Velocity => PathError::Degenerate.into(),
            PathError::TooLong { reached } => Error::new(format!(
                "the path is too long for the reference: {MAX_STEPS} steps end at s = {reached:?}"
            )),
            _ => error.into(),
        }
    }
}
