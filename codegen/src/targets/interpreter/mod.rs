//! Runs a surface's program with no compiler.

mod direct;
mod inverse;
mod landmarks;
mod loaded;
mod point;
mod samples;

use std::sync::Arc;

use boaga_runtime::error::{PathError, require_finite};
use boaga_runtime::model::Extent;
use boaga_runtime::program::Part;
use boaga_runtime::space::Space;

pub use direct::Events;
use loaded::Loaded;

use crate::program::{COEFFICIENT_ORDER, Program, Rays, STEP_ORDER};
use crate::{Error, Surface};

/// A surface's kernel, interpreted. It gives the same bits as the generated code.
///
/// It works on rows of numbers. A *ray* is `x1 x2 θ`, or `x y z vx vy vz` on an implicit surface.
/// With velocities it is the coordinates and then their derivatives, and a length is the affine
/// parameter. Each call derives what it needs the first time that it is made.
///
/// ```
/// use boaga_codegen::{Interpreter, Surface};
///
/// let text = "coordinates = ['x', 'y']\nds2 = '(dx^2 + dy^2)/y^2'";
/// let half_plane = Interpreter::new(&Surface::parse("half_plane.toml", text)?)?;
/// let upward = half_plane.direct(&[0.0, 1.0, std::f64::consts::FRAC_PI_2, 2.0])?;
/// assert!((upward[1] - 2f64.exp()).abs() < 1e-14);
/// # Ok::<(), boaga_codegen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Interpreter {
    loaded: Loaded,
    rays: Rays,
    resolution: u32,
}

impl From<PathError> for Error {
    fn from(error: PathError) -> Self {
        Self::new(error.to_string())
    }
}

fn require_count(row: &[f64], count: usize) -> Result<(), Error> {
    if row.len() == count {
        Ok(())
    } else {
        Err(Error::new(format!("expected {count} numbers, not {}", row.len())))
    }
}

impl Interpreter {
    /// The kernel of `surface`, with its parameters' present values. Above two dimensions its rays
    /// have velocities.
    pub fn new(surface: &Surface) -> Result<Self, Error> {
        Self::of(surface, Rays::usual)
    }

    /// As [`Self::new`], with velocities in two dimensions too. The metric may have any signature.
    pub fn with_velocities(surface: &Surface) -> Result<Self, Error> {
        Self::of(surface, Rays::velocities)
    }

    fn of(surface: &Surface, rays: fn(&Surface) -> Result<Rays, Error>) -> Result<Self, Error> {
        let program = Program::new(surface, STEP_ORDER, COEFFICIENT_ORDER)?;
        let parameters = surface.parameters.iter().map(|parameter| parameter.default).collect();
        Ok(Self { loaded: Loaded::new(Arc::new(program), parameters), rays: rays(surface)?, resolution: 1 })
    }

    /// Gives the parameter `name` another value. Nothing is derived again, and clones share all that is.
    pub fn set(&mut self, name: &str, value: f64) -> Result<(), Error> {
        require_finite("the parameter", &[value])?;
        let mut surface = self.surface().clone();
        surface.parameters.iter_mut().zip(&self.loaded.parameters).for_each(|(p, &value)| p.default = value);
        surface.set(name, &format!("{value:?}"))?;
        let parameters = surface.parameters.iter().map(|parameter| parameter.default).collect();
        self.loaded = Loaded::new(self.loaded.program.clone(), parameters);
        Ok(())
    }

    /// Whether the rays have velocities.
    pub fn has_velocities(&self) -> bool {
        self.rays == Rays::Velocity
    }

    /// The numbers in a ray.
    pub fn width(&self) -> usize {
        self.dimension() + if self.rays == Rays::Angle { 1 } else { self.dimension() }
    }

    /// The numbers in a point.
    fn dimension(&self) -> usize {
        self.surface().coordinates.len()
    }

    fn surface(&self) -> &Surface {
        &self.loaded.program.surface
    }

    fn space(&self) -> Space<'_> {
        match self.rays {
            Rays::Angle => Space::chart(&self.loaded),
            Rays::Tangent => Space::implicit(&self.loaded),
            Rays::Velocity => Space::manifold(&self.loaded),
        }
    }

    /// `error`, with the place where the path failed; `state` is its last.
    fn explained(&self, error: PathError, state: &[f64]) -> Error {
        let short = |x: f64| format!("{x:.6e}").parse::<f64>().unwrap_or(x);
        let names = self.surface().coordinates().into_iter().zip(state);
        let place = names.map(|(name, &x)| format!("{name} = {:?}", short(x))).collect::<Vec<_>>().join(", ");
        Error::new(match (error, self.nearest_inequality(error, state)) {
            (PathError::LeftDomain { .. }, Some(text)) => {
                format!("at {place}, on the edge of `{text}`, {error}")
            }
            (PathError::OutsideDomain, Some(text)) => format!("{error}: `{text}` does not hold"),
            (PathError::Singular { .. } | PathError::Jump { .. } | PathError::UndefinedEvent { .. }, _) => {
                format!("at {place}, {error}")
            }
            _ => error.to_string(),
        })
    }

    /// For an error of the domain, the inequality that holds least well at `state`.
    fn nearest_inequality(&self, error: PathError, state: &[f64]) -> Option<&str> {
        let is_of_domain = matches!(error, PathError::OutsideDomain | PathError::LeftDomain { .. });
        let Part { program: watch, constants } = is_of_domain.then(|| self.loaded.domain())??;
        let mut margins = Vec::new();
        Part { program: &watch.expansion.start, constants }.with_frame(state, &mut |frame| {
            let margin =
                |value: f64, scale: f64| if value.is_nan() { -1.0 } else { value / (1.0 + scale.max(0.0)) };
            margins.extend(
                watch.signals.iter().map(|s| margin(frame[s.value as usize], frame[s.scale as usize])),
            );
        });
        let nearest = (0..margins.len()).min_by(|&i, &j| margins[i].total_cmp(&margins[j]))?;
        Some(&self.surface().domain[nearest].0)
    }
}
