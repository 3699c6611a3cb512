//! The option `--axes a b c`.

use boaga::Triaxial;

use crate::failure::Failure;
use crate::spheroid_argument::fraction;

#[derive(clap::Args)]
pub struct AxesArgument {
    /// The semi-axes of a triaxial ellipsoid: toward longitude 0, longitude 90 and the north pole
    #[arg(long, num_args = 3, value_names = ["A", "B", "C"])]
    #[arg(allow_negative_numbers = true, value_parser = fraction, action = clap::ArgAction::Set)]
    axes: Vec<f64>,
}

impl AxesArgument {
    /// The ellipsoid, if the option is given.
    pub fn triaxial(&self) -> Result<Option<Triaxial>, Failure> {
        let [a, b, c] = self.axes[..] else { return Ok(None) };
        Triaxial::new(a, b, c).map(Some).map_err(|error| Failure::new(format!("--axes: {error}")))
    }
}
