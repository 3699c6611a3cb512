//! The options that say which lines `inverse` looks for on a surface.

use crate::shape_argument::GEOGRAPHIC;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("search").args(["shortest", "all"]))]
pub struct SearchArguments {
    /// With --surface, search for the shortest line. It ends on the second point, or a whole number of
    /// periods from it
    #[arg(long, requires = "surface", conflicts_with_all = GEOGRAPHIC, conflicts_with = "velocity")]
    pub shortest: bool,

    /// With --surface, write every geodesic up to this length, shortest first, each after its row's number
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true, value_parser = length)]
    #[arg(requires = "surface", conflicts_with_all = GEOGRAPHIC, conflicts_with = "velocity")]
    pub all: Option<f64>,

    /// With --shortest or --all, search with rays N times as dense, up to 64 [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true, requires = "search")]
    #[arg(value_parser = resolution(), conflicts_with_all = GEOGRAPHIC)]
    pub resolution: Option<u32>,

    /// With --surface, add a column that is 1 if the line passes a conjugate point
    #[arg(long, requires = "surface", conflicts_with_all = GEOGRAPHIC)]
    pub conjugate: bool,
}

pub fn resolution() -> clap::builder::RangedI64ValueParser<u32> {
    clap::value_parser!(u32).range(1..=64)
}

fn length(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|x: &f64| x.is_finite() && *x >= 0.0)
        .ok_or("it must be a finite number, and not negative")
}
