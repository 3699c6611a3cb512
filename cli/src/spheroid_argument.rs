//! The option `-e a f`, as every geographic command takes it.

use boaga::Spheroid;

use crate::failure::Failure;

#[derive(clap::Args)]
pub struct SpheroidArgument {
    /// The spheroid's equatorial radius and flattening, as in `-e 6378388 1/297` [default: WGS84]
    #[arg(short = 'e', long = "ellipsoid", id = "ellipsoid", num_args = 2, value_names = ["A", "F"])]
    #[arg(allow_hyphen_values = true, value_parser = fraction, action = clap::ArgAction::Set)]
    shape: Vec<f64>,
}

impl SpheroidArgument {
    pub fn spheroid(&self) -> Result<Spheroid, Failure> {
        match self.shape[..] {
            [a, f] => Spheroid::new(a, f).map_err(|error| Failure::new(format!("-e: {error}"))),
            _ => Ok(Spheroid::WGS84),
        }
    }
}

/// A number, or a quotient of two.
pub fn fraction(text: &str) -> Result<f64, &'static str> {
    let number =
        |text: &str| text.trim().parse::<f64>().map_err(|_| "expected a number, or a fraction such as 1/297");
    match text.split_once('/') {
        Some((numerator, denominator)) => Ok(number(numerator)? / number(denominator)?),
        None => number(text),
    }
}
