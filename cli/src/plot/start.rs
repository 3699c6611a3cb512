//! A surface, a point on it and a length: what a fan and a plot of errors start from.

use std::ops::ControlFlow;

use boaga_codegen::{Error, Interpreter, Surface};

use super::aim::{self, Aim};
use super::numbers::{finite, label, positive, rounded};
use super::svg::shortened;
use super::typical;
use super::vector::{cross, is_finite, unit};
use crate::failure::Failure;
use crate::surface_argument::{self, Settings};

#[derive(clap::Args)]
#[group(id = "start")]
pub struct Arguments {
    #[arg(help = surface_argument::HELP)]
    pub surface: String,

    #[command(flatten)]
    settings: Settings,

    /// The start's coordinates [default: a typical point]
    #[arg(long, value_name = "X1,X2", value_delimiter = ',', allow_hyphen_values = true, value_parser = finite)]
    #[arg(action = clap::ArgAction::Set)]
    from: Vec<f64>,

    /// The length of the geodesics [default: a typical one]
    #[arg(long, value_name = "S", allow_hyphen_values = true, value_parser = positive)]
    pub length: Option<f64>,

    #[command(flatten)]
    aim: aim::Arguments,
}

pub struct Start {
    pub surface: Surface,
    pub kernel: Interpreter,
    pub point: Vec<f64>,
    pub length: f64,
    /// A length over which the surface changes.
    pub typical_length: f64,
    /// If the rays have velocities.
    pub aim: Option<Aim>,
    is_outside: bool,
}

impl Arguments {
    pub fn start(&self) -> Result<Start, Failure> {
        let surface = self.settings.load(&self.surface)?;
        let kernel = if self.aim.velocity {
            Interpreter::with_velocities(&surface)
        } else {
            Interpreter::new(&surface)
        }?;
        let (samples, coordinates) = (kernel.sample(33), surface.coordinates());
        let point = match self.from.len() {
            0 => typical::point(&kernel, &samples, coordinates.len())
                .ok_or_else(|| Failure::new("no point of the surface was found: give --from"))?,
            _ => self.from.clone(),
        };
        require_point("--from", &point, &surface)?;
        if kernel.level(&point).is_some_and(|[gradient @ .., _]| !is_finite(&unit(gradient))) {
            return Err(Failure::new("--from: the surface has no tangent plane at that point"));
        }
        let aim = self.aim.aim(&kernel, &coordinates, &point)?;
        let mut typical_length = typical::length(&samples);
        if let (Some(Aim { plane: [a, _], .. }), Ok(metric)) = (&aim, kernel.metric(&point)) {
            // Enough to get from a radius to the far side of its centre.
            let across = 2.5 * (point[*a].powi(2) * metric[a * point.len() + a]).abs().sqrt();
            typical_length = typical_length.max(rounded(across, 1));
        }
        let (length, is_outside) = (self.length.unwrap_or(typical_length), kernel.margin(&point) < 0.0);
        let start = Start { surface, kernel, point, length, typical_length, aim, is_outside };
        let at_rest = match start.aim {
            Some(_) => [&start.point[..], &vec![0.0; start.point.len() + 1]].concat(),
            None => start.row(&start.point, 0.0, 0.0)?,
        };
        start.kernel.direct(&at_rest).map_err(|error| Failure::new(format!("--from: {}", cause(&error))))?;
        Ok(start)
    }
}

/// Refuses the numbers of an `option` unless there is one for each coordinate.
pub fn require_point(option: &str, point: &[f64], surface: &Surface) -> Result<(), Failure> {
    let (names, count) = (surface.coordinates(), point.len());
    if count == names.len() {
        return Ok(());
    }
    Err(Failure::new(format!("{option} takes {}, not {count} numbers", names.join(","))))
}

/// A message of the generator's, to be put inside another.
pub fn cause(error: &boaga_codegen::Error) -> String {
    error.to_string().trim_start_matches("error: ").into()
}

impl Start {
    /// The end of a row of `direct`, or `None` if it needs over `most_steps` Taylor steps.
    pub fn end_within(&self, row: &[f64], most_steps: usize) -> Result<Option<Vec<f64>>, Error> {
        let mut steps = 0..most_steps;
        self.kernel.trace(row, |_| steps.next().map_or(ControlFlow::Break(()), |_| ControlFlow::Continue(())))
    }

    /// The row that leaves `point` in the direction `theta`. On an implicit surface that counts from the way
    /// in which z grows fastest, or x where the surface is level, clockwise about the gradient.
    pub fn row(&self, point: &[f64], theta: f64, length: f64) -> Result<Vec<f64>, Error> {
        if let Some(aim) = &self.aim {
            return Ok([aim.ray(&self.kernel, point, theta)?, vec![length]].concat());
        }
        let Some([gradient @ .., _]) = self.kernel.level(point) else {
            return Ok([point, &[theta, length]].concat());
        };
        let normal = unit(gradient);
        let right =
            unit(cross(if normal[2].abs() < 0.999_999 { [0.0, 0.0, 1.0] } else { [1.0, 0.0, 0.0] }, normal));
        let ahead = cross(normal, right);
        let direction = [0, 1, 2].map(|i| ahead[i] * theta.cos() + right[i] * theta.sin());
        Ok([point, &direction, &[length]].concat())
    }

    /// Positive inside the domain. One that is not enforced does not count if the start is outside it.
    pub fn margin(&self, point: &[f64]) -> f64 {
        if self.is_outside { f64::INFINITY } else { self.kernel.margin(point) }
    }

    pub fn is_implicit(&self) -> bool {
        self.kernel.level(&self.point).is_some()
    }

    /// The two coordinates between whose lines θ turns.
    pub fn plane(&self) -> [usize; 2] {
        self.aim.as_ref().map_or([0, 1], |aim| aim.plane)
    }

    pub fn name(&self) -> String {
        shortened(self.surface.name())
    }

    pub fn place(&self) -> String {
        self.describe(&self.point)
    }

    /// As in `u = 0.3, v = 0`.
    pub fn describe(&self, point: &[f64]) -> String {
        let coordinate = |(name, &value): (&str, &f64)| format!("{} = {}", shortened(name), label(value, 4));
        self.surface.coordinates().into_iter().zip(point).map(coordinate).collect::<Vec<_>>().join(", ")
    }
}
