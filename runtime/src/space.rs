//! The direct problem on rays as a user gives them, whatever the kind of space.

use std::ops::ControlFlow;

use super::error::{PathError, require_finite};
use super::model::{Directions, Extent, Velocities};
use super::path::{Course, End, Paths, Piece, Single, maclaurin};
use super::program::{Flow, Formula, MAX_DIMENSION, Part, Watch};

/// Puts a ray on the implicit surface that has this formula.
type Settle = fn(Part<Formula>, &mut [f64]) -> Result<(), PathError>;

/// How a ray becomes a state of the flow.
#[derive(Clone, Copy)]
pub(super) enum Entry<'a> {
    /// It is one as it stands.
    Angle,
    /// It is put on an implicit surface.
    Tangent(Part<'a, Formula>, Settle),
    /// Its velocity is lowered to a momentum, and raised again at the end.
    Velocity { lower: Part<'a, Formula>, raise: Part<'a, Formula> },
}

/// A course whose paths start and end as rays.
#[derive(Clone, Copy)]
pub struct Space<'a> {
    pub course: Course<'a>,
    entry: Entry<'a>,
}

impl<'a> Space<'a> {
    pub(super) fn new(model: &'a impl Extent, flow: Part<'a, Flow>, entry: Entry<'a>) -> Self {
        let domain = if model.enforces_domain() { model.domain() } else { None };
        Self { course: Course { flow, domain, events: &[] }, entry }
    }

    /// For rays `x1 x2 θ`.
    pub fn chart(model: &'a impl Directions) -> Self {
        Self::new(model, model.geodesic(), Entry::Angle)
    }

    /// For rays `x… v…`.
    pub fn manifold(model: &'a impl Velocities) -> Self {
        Self::new(model, model.motion(), Entry::Velocity { lower: model.lower(), raise: model.raise() })
    }

    /// For rays `x… v… w…`, of which w is transported in parallel.
    pub fn transporting(model: &'a impl Velocities) -> Self {
        Self::new(model, model.transport(), Entry::Velocity { lower: model.lower(), raise: model.raise() })
    }

    /// The same, with paths that stop at `events`.
    pub fn until(self, events: &'a [Part<'a, Watch>]) -> Self {
        Self { course: Course { events, ..self.course }, ..self }
    }

    /// The same, with no domain.
    pub fn unbounded(self) -> Self {
        Self { course: Course { domain: None, ..self.course }, ..self }
    }

    /// The numbers in a ray.
    pub fn width(self) -> usize {
        self.course.flow.program.variables.len()
    }

    /// The numbers in a point.
    pub fn positions(self) -> usize {
        self.course.flow.program.positions
    }

    /// Follows each of `paths` to its end.
    pub fn direct(self, paths: &mut dyn Paths) {
        self.course.follow(&mut Converted { space: self, paths });
    }

    /// Takes each of `paths` in one Maclaurin step.
    pub fn step(self, order: usize, paths: &mut dyn Paths) {
        maclaurin(self.course.flow, order, &mut Converted { space: self, paths });
    }

    /// Fills `rays` with those at equal steps along one path, both ends included. `ray` is its start,
    /// and afterwards its last state.
    pub fn points(self, ray: &mut [f64], length: f64, rays: &mut [f64]) -> Result<(), PathError> {
        let (width, positions) = (self.width(), self.positions());
        let Some(last) = (rays.len() / width).checked_sub(1) else { return Ok(()) };
        let lengths: Vec<f64> = (0..last).map(|i| length * (i as f64 / last as f64)).collect();
        let (mut done, start) = (0, ray.to_vec());
        let mut watcher = |piece: &Piece| {
            let count = lengths[done..].iter().take_while(|s| s.abs() <= piece.to.abs()).count();
            for i in 0..width {
                let is_velocity =
                    (positions..2 * positions).contains(&i) && matches!(self.entry, Entry::Velocity { .. });
                let variable = if is_velocity { i - positions } else { i };
                let put = |at: usize, value: f64| rays[(done + at) * width + i] = value;
                piece.sample(variable, is_velocity, &lengths[done..done + count], put);
            }
            done += count;
            ControlFlow::Continue(())
        };
        let mut path = Single::new(ray, length, Some(&mut watcher));
        self.direct(&mut path);
        path.outcome?;
        if matches!(self.entry, Entry::Velocity { .. }) {
            // The way through the momentum would round the velocity that was given.
            let unmoved = lengths.iter().take_while(|&&s| s == 0.0).count();
            rays.chunks_mut(width).take(unmoved).for_each(|first| first.copy_from_slice(&start));
        }
        rays[last * width..].copy_from_slice(ray);
        Ok(())
    }
}

/// Replaces the vector after the point of `state` by its image under `formula`; `false` if it has none.
fn convert(formula: Part<Formula>, state: &mut [f64], n: usize) -> bool {
    let vector = &mut [0.0; MAX_DIMENSION][..n];
    formula.evaluate(state, vector);
    state[n..2 * n].copy_from_slice(vector);
    vector.iter().all(|x| x.is_finite())
}

/// Paths of rays, as paths of states.
struct Converted<'a, 'p> {
    space: Space<'a>,
    paths: &'p mut dyn Paths,
}

impl Paths for Converted<'_, '_> {
    fn count(&self) -> usize {
        self.paths.count()
    }

    fn start(&mut self, row: usize, state: &mut [f64]) -> Result<f64, PathError> {
        let (length, n) = (self.paths.start(row, state)?, self.space.positions());
        let has_velocity = matches!(self.space.entry, Entry::Velocity { .. });
        require_finite("a coordinate", &state[..n])?;
        require_finite(if has_velocity { "a vector" } else { "the direction" }, &state[n..])?;
        require_finite("the length", &[length])?;
        match self.space.entry {
            Entry::Angle => {}
            Entry::Tangent(level, settle) => settle(level, state)?,
            Entry::Velocity { lower, .. } if convert(lower, state, n) => {}
            Entry::Velocity { .. } => return Err(PathError::Degenerate),
        }
        Ok(length)
    }

    fn finish(&mut self, row: usize, mut end: End) {
        if let Entry::Velocity { raise, .. } = self.space.entry {
            end.outcome = match end.outcome {
                Err(PathError::OutsideChart) => Err(PathError::Degenerate),
                Ok(_) if !convert(raise, end.state, self.space.positions()) => {
                    Err(PathError::Singular { reached: end.length })
                }
                outcome => outcome,
            };
        }
        self.paths.finish(row, end);
    }

    fn is_watching(&self) -> bool {
        self.paths.is_watching()
    }

    fn watch(&mut self, row: usize, piece: &Piece) -> ControlFlow<()> {
        self.paths.watch(row, piece)
    }
}
