//! The options that say how `direct` follows a path on a surface.

use crate::shape_argument::GEOGRAPHIC;

#[derive(clap::Args)]
pub struct PathArguments {
    /// With --surface, stop at the first zero of an event of the file, or of an expression; may be
    /// repeated. Adds the columns `s event`: the length covered, and which one stopped the path, or 0
    #[arg(long, value_name = "EVENT", allow_hyphen_values = true)]
    #[arg(requires = "surface", conflicts_with_all = GEOGRAPHIC)]
    pub until: Vec<String>,

    /// With velocities, read K more vectors after the velocity, and transport them in parallel
    #[arg(long, value_name = "K", default_value_t = 0, hide_default_value = true)]
    #[arg(value_parser = clap::value_parser!(u8).range(0..=64), requires = "surface", conflicts_with_all = GEOGRAPHIC)]
    pub carry: u8,

    /// With velocities, leave out the first component: it is the larger one that gives g(v, v) = Q
    #[arg(long, value_name = "Q", allow_hyphen_values = true, value_parser = finite)]
    #[arg(requires = "surface", conflicts_with_all = GEOGRAPHIC)]
    pub norm: Option<f64>,
}

pub fn finite(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|x: &f64| x.is_finite()).ok_or("it must be a finite number")
}
