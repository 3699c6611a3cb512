//! A surface, a point on it and a length: what a fan and a plot of errors start from.

use std::ops::ControlFlow;

use boaga_codegen::{Error, Interpreter, Surface};

use super::numbers::{finite, label, positive, rounded};
use super::svg::shortened;
use super::vector::{Vector, cross, dot, is_finite, unit};
use crate::failure::Failure;
use crate::surface_argument::{self, Settings};

#[derive(clap::Args)]
#[group(id = "start")]
pub struct Arguments {
    #[arg(help = surface_argument::HELP)]
    pub surface: String,

    #[command(flatten)]
    settings: Settings,

    /// The start's two coordinates, or three on an implicit surface [default: a typical point]
    #[arg(long, value_name = "X1,X2", value_delimiter = ',', allow_hyphen_values = true, value_parser = finite)]
    #[arg(action = clap::ArgAction::Set)]
    from: Vec<f64>,

    /// The length of the geodesics [default: a typical one]
    #[arg(long, value_name = "S", allow_hyphen_values = true, value_parser = positive)]
    length: Option<f64>,
}

pub struct Start {
    pub surface: Surface,
    pub kernel: Interpreter,
    pub point: Vec<f64>,
    pub length: f64,
    /// A length over which the surface changes.
    pub typical_length: f64,
}

impl Arguments {
    pub fn start(&self) -> Result<Start, Failure> {
        let surface = self.settings.load(&self.surface)?;
        let kernel = Interpreter::new(&surface)?;
        let (samples, coordinates) = (kernel.sample(33), surface.coordinates());
        let point = match self.from.len() {
            0 => typical_point(&kernel, &samples)
                .ok_or_else(|| Failure::new("no point of the surface was found: give --from"))?,
            count if count == coordinates.len() => self.from.clone(),
            count => {
                return Err(Failure::new(format!(
                    "--from takes {}, not {count} numbers",
                    coordinates.join(",")
                )));
            }
        };
        let mut lengths: Vec<f64> = samples.iter().filter_map(|row| Some(row.last()?.abs())).collect();
        lengths.sort_by(f64::total_cmp);
        let typical_length = lengths.get(lengths.len() / 2).map_or(1.0, |median| rounded(2.0 * median, 1));
        let start =
            Start { length: self.length.unwrap_or(typical_length), surface, kernel, point, typical_length };
        if start.kernel.level(&start.point).is_some_and(|[gradient @ .., _]| !is_finite(&unit(gradient))) {
            return Err(Failure::new("--from: the surface has no tangent plane at that point"));
        }
        start
            .kernel
            .direct(&start.row(0.0, 0.0))
            .map_err(|error| Failure::new(format!("--from: {}", cause(&error))))?;
        Ok(start)
    }
}

/// A message of the generator's, to be put inside another.
pub fn cause(error: &boaga_codegen::Error) -> String {
    error.to_string().trim_start_matches("error: ").into()
}

/// A round point of a chart, or one on the upper front of an implicit surface.
fn typical_point(kernel: &Interpreter, samples: &[Vec<f64>]) -> Option<Vec<f64>> {
    if samples.first().is_some_and(|row| kernel.level(row).is_some()) {
        let height = |point: &Vector| dot(unit(*point), [0.8, 0.3, 0.5]);
        let points = samples.iter().filter_map(|row| row.first_chunk().copied());
        return points.max_by(|a, b| height(a).total_cmp(&height(b))).map(Vec::from);
    }
    let round = [[0.0, 0.0], [0.0, 1.0], [1.0, 0.0], [1.0, 1.0]].into_iter();
    let mut points = round.chain(samples.iter().filter_map(|row| row.first_chunk().copied()));
    points.find(|&[u, v]| kernel.direct(&[u, v, 0.0, 0.0]).is_ok()).map(Vec::from)
}

impl Start {
    /// The end of a row of `direct`, or `None` if it needs over `most_steps` Taylor steps.
    pub fn end_within(&self, row: &[f64], most_steps: usize) -> Result<Option<Vec<f64>>, Error> {
        let mut steps = 0..most_steps;
        self.kernel.trace(row, |_| steps.next().map_or(ControlFlow::Break(()), |_| ControlFlow::Continue(())))
    }

    /// The row that leaves in the direction `theta`. On an implicit surface that counts from the way in which
    /// z grows fastest, or x where the surface is level, clockwise about the gradient.
    pub fn row(&self, theta: f64, length: f64) -> Vec<f64> {
        let Some([gradient @ .., _]) = self.kernel.level(&self.point) else {
            return [&self.point[..], &[theta, length]].concat();
        };
        let normal = unit(gradient);
        let right =
            unit(cross(if normal[2].abs() < 0.999_999 { [0.0, 0.0, 1.0] } else { [1.0, 0.0, 0.0] }, normal));
        let ahead = cross(normal, right);
        let direction = [0, 1, 2].map(|i| ahead[i] * theta.cos() + right[i] * theta.sin());
        [&self.point[..], &direction, &[length]].concat()
    }

    pub fn name(&self) -> String {
        shortened(self.surface.name())
    }

    /// As in `u = 0.3, v = 0`.
    pub fn place(&self) -> String {
        let coordinate = |(name, &value): (&str, &f64)| format!("{} = {}", shortened(name), label(value, 4));
        self.surface.coordinates().into_iter().zip(&self.point).map(coordinate).collect::<Vec<_>>().join(", ")
    }
}
