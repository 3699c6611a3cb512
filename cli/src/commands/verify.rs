//! `boaga verify`: the kernel's error against the same equations at 256 bits.

use crate::failure::Outcome;
use crate::surface_argument::{self, Settings};

/// Measure a surface's f64 kernel against a 256-bit reference
///
/// It follows random paths, always the same, of up to three times the size of the region in which
/// they start. It exits with 1 if an error is above the tolerance by more than the path's own
/// sensitivity to rounding explains.
///
/// The options that it shares with `direct` have the same meaning.
#[derive(clap::Args)]
#[command(after_help = "\
It needs the feature `reference`: cargo install boaga-cli --features reference

Examples:
  boaga verify torus --set R=5
  boaga verify torus --until u --points 5
  boaga verify torus --velocity --norm 1 --carry 1")]
pub struct Arguments {
    #[arg(help = surface_argument::HELP)]
    surface: String,

    /// The number of paths
    #[arg(long, value_name = "N", default_value_t = 50, value_parser = clap::value_parser!(u16).range(1..=10_000))]
    paths: u16,

    /// The largest error that passes, relative to the coordinates' size
    #[arg(long, default_value = "1e-12", value_parser = positive)]
    tolerance: f64,

    /// Give a ray by its velocity, in any signature; implied above two dimensions
    #[arg(long)]
    velocity: bool,

    /// Stop at the first zero of an event of the file, or of an expression; may be repeated
    #[arg(long, value_name = "EVENT", allow_hyphen_values = true)]
    until: Vec<String>,

    /// With velocities, transport K random vectors in parallel
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u8).range(0..=64))]
    carry: Option<u8>,

    /// With velocities, choose the first component so that g(v, v) = Q
    #[arg(long, value_name = "Q", allow_hyphen_values = true, value_parser = crate::path_argument::finite)]
    norm: Option<f64>,

    /// Compare N points at equal steps along each path too
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(2..=10_000))]
    points: Option<u16>,

    #[command(flatten)]
    settings: Settings,
}

fn positive(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&value: &f64| value > 0.0).ok_or("expected a positive number")
}

#[cfg(not(feature = "reference"))]
pub fn run(arguments: Arguments) -> Outcome {
    arguments.settings.load(&arguments.surface)?;
    Err(crate::failure::Failure::new(
        "`verify` needs the 256-bit reference (`rug`), which this build leaves out.\n\
         Install a C compiler, `make` and `m4`; then install `boaga-cli` again with `--features reference`:\n  \
         cargo install --path cli --features reference",
    ))
}

#[cfg(feature = "reference")]
pub fn run(arguments: Arguments) -> Outcome {
    use std::process::ExitCode;

    let Arguments { surface, paths, tolerance, velocity, until, carry, norm, points, settings } = arguments;
    let (surface, mut trial) = (settings.load(&surface)?, boaga_codegen::Trial::default());
    (trial.velocities, trial.until, trial.norm) = (velocity, until, norm);
    (trial.carry, trial.points) = (carry.map_or(0, usize::from), points.map(usize::from));
    let report = trial.verify(&surface, paths.into())?;
    let stopped = format!(", of which {} met an event,", report.stopped);
    let passes = report.largest_unexplained <= tolerance;
    let worst: Vec<String> = report.worst_row.iter().map(|x| format!("{x:?}")).collect();
    crate::failure::print(&format!(
        "{}: {} paths{} against 256 bits; errors are relative to the coordinates' size\n\
         median error   {:.1e}\n\
         largest error  {:.1e}, on the row {}\n\
         {} the tolerance of {tolerance:e}{}\n",
        surface.name(),
        report.paths,
        if trial.until.is_empty() { "" } else { &stopped },
        report.median_error,
        report.largest_error,
        worst.join(" "),
        if passes { "within" } else { "ABOVE" },
        if passes && report.largest_error > tolerance { ", but for paths that magnify rounding" } else { "" },
    ))?;
    Ok(if passes { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
