//! The velocity that an angle stands for, in a space whose rays have velocities.

use std::f64::consts::FRAC_PI_4;

use boaga_codegen::{Error, Interpreter};

use super::numbers::{finite, label, positive};
use crate::failure::Failure;

#[derive(clap::Args)]
#[group(id = "aim")]
pub struct Arguments {
    /// Give the rays velocities, so that the metric may have any signature; implied above two dimensions
    #[arg(long)]
    pub velocity: bool,

    /// With velocities, the two coordinates between whose lines θ turns [default: the first that is not
    /// time, and the last]
    #[arg(long, value_name = "X1,X2", value_delimiter = ',', action = clap::ArgAction::Set)]
    plane: Vec<String>,

    /// With velocities, the length of their part in that plane [default: 1]
    #[arg(long, value_name = "V", allow_hyphen_values = true, value_parser = positive)]
    speed: Option<f64>,

    /// With velocities, the g(v, v) that fixes their first component [default: 0 if that is time]
    #[arg(long, value_name = "Q", allow_hyphen_values = true, value_parser = finite)]
    norm: Option<f64>,
}

/// Leaves these options out of the help of a picture that needs rays with a direction.
pub fn hidden(option: clap::Arg) -> clap::Arg {
    let is_own = ["velocity", "plane", "speed", "norm"].contains(&option.get_id().as_str());
    if is_own { option.hide(true) } else { option }
}

pub struct Aim {
    /// The coordinates between whose lines θ turns.
    pub plane: [usize; 2],
    speed: f64,
    /// Without one, the velocity lies in the plane.
    norm: Option<f64>,
}

impl Arguments {
    /// The aim at `point`, whose coordinates have these `names`; `None` if the rays have no velocities.
    pub fn aim(&self, kernel: &Interpreter, names: &[&str], point: &[f64]) -> Result<Option<Aim>, Failure> {
        if !kernel.has_velocities() {
            let is_asked = !self.plane.is_empty() || self.speed.is_some() || self.norm.is_some();
            return if is_asked {
                Err(Failure::new("--plane, --speed and --norm need --velocity"))
            } else {
                Ok(None)
            };
        }
        let (last, speed) = (names.len() - 1, self.speed.unwrap_or(1.0));
        let light = Aim { plane: [1, last], speed, norm: Some(0.0) };
        let has_time = last > 1 && (0..8).any(|k| light.ray(kernel, point, FRAC_PI_4 * f64::from(k)).is_ok());
        let index = |name: &String| names.iter().position(|other| *other == name.trim());
        let plane = match self.plane.iter().map(index).collect::<Vec<_>>()[..] {
            [] => [usize::from(last > 1 && (has_time || self.norm.is_some())), last],
            [Some(first), Some(second)] if first != second => [first, second],
            _ => return Err(Failure::new(format!("--plane takes two of {}", names.join(", ")))),
        };
        if self.norm.is_some() && plane.contains(&0) {
            return Err(Failure::new(format!(
                "--norm gives the rate of {}, so that cannot be in the plane",
                names[0]
            )));
        }
        Ok(Some(Aim { plane, speed, norm: self.norm.or((has_time && !plane.contains(&0)).then_some(0.0)) }))
    }
}

impl Aim {
    /// The point and its velocity. θ is measured in the plane's own metric, from its first coordinate's line.
    pub fn ray(&self, kernel: &Interpreter, point: &[f64], theta: f64) -> Result<Vec<f64>, Error> {
        let (n, [a, b], g) = (point.len(), self.plane, kernel.metric(point)?);
        // A null direction has no unit vector, and keeps the coordinate's own.
        let scale = |square: f64| self.speed / if square == 0.0 { 1.0 } else { square.abs().sqrt() };
        let lean = if g[a * n + a] == 0.0 { 0.0 } else { g[a * n + b] / g[a * n + a] };
        let mut velocity = vec![0.0; n];
        velocity[b] = theta.sin() * scale(g[b * n + b] - lean * g[a * n + b]);
        velocity[a] = theta.cos() * scale(g[a * n + a]) - lean * velocity[b];
        match self.norm {
            Some(norm) => kernel.with_norm(&[point, &velocity[1..]].concat(), norm),
            None => Ok([point, &velocity].concat()),
        }
    }

    /// What the caption adds to the word "geodesics".
    pub fn describe(&self) -> String {
        self.norm.map_or(String::new(), |norm| format!(" with g(v, v) = {},", label(norm, 4)))
    }
}
