//! `boaga traverse`.

use boaga::geoid::{Deflection, Station, Traverse};
use boaga::{Error, Position};

use crate::failure::Outcome;
use crate::rows::Kind::{ArcSeconds, Azimuth, Latitude, Longitude, Metres};
use crate::rows::{Filter, Options, Precision, Row};
use crate::spheroid_argument::SpheroidArgument;

const DETAILS: &str = "\
Row in:   lat lon azimuth side   astronomical, and on the geoid toward the next station;
                                 the last row is lat lon
Row out:  lat lon xi eta h       ellipsoidal degrees, arc seconds and metres

xi is the astronomical less the ellipsoidal latitude, eta the same for the longitude times cos(lat), and h the
height of the geoid above the ellipsoid. A bad row stops the command.

Example:
  printf '45 9 0 50000\\n45.451 9 90 40000\\n45.4505 9.5125\\n' | boaga traverse";

/// Lay an astronomical traverse on the ellipsoid, and find the geoid along it
#[derive(clap::Args)]
#[command(after_help = DETAILS)]
pub struct Arguments {
    /// The northern deflection at the first station
    #[arg(long, value_name = "SECONDS", default_value = "0", allow_hyphen_values = true, value_parser = component)]
    xi: f64,

    /// The eastern deflection at the first station
    #[arg(long, value_name = "SECONDS", default_value = "0", allow_hyphen_values = true, value_parser = component)]
    eta: f64,

    #[command(flatten)]
    origin: OriginHeight,

    #[command(flatten)]
    spheroid: SpheroidArgument,

    #[command(flatten)]
    precision: Precision,

    #[command(flatten)]
    rows: Options,
}

#[derive(clap::Args)]
pub struct OriginHeight {
    /// The geoid's height above the ellipsoid at the first station
    #[arg(long, value_name = "METRES", default_value = "0", allow_hyphen_values = true)]
    #[arg(value_parser = |text: &str| Metres.parse(text))]
    pub height: f64,
}

/// ξ or η.
fn component(text: &str) -> Result<f64, String> {
    let seconds = ArcSeconds.parse(text)?;
    if seconds.abs() <= 180.0 * 3600.0 { Ok(seconds) } else { Err("it is over half a turn".into()) }
}

pub fn run(arguments: Arguments) -> Outcome {
    let spheroid = arguments.spheroid.spheroid()?;
    let [lat, lon] = [Latitude.named("lat"), Longitude.named("lon")];
    let input = [lat, lon, Azimuth.named("azimuth"), Metres.named("side")];
    let [lat, lon] = [Latitude.named("lat"), Longitude.named("lon")];
    let output = [lat, lon, ArcSeconds.named("xi"), ArcSeconds.named("eta"), Metres.named("h")];
    let mut traverse =
        Traverse::new(&spheroid, Deflection::new(arguments.xi, arguments.eta), arguments.origin.height);
    Filter::new(&arguments.rows, input).precision(arguments.precision).in_sequence(output, 2, |row| {
        let [latitude, longitude, azimuth, side] = row.values;
        // The last row has no side.
        let onward = (!side.is_nan()).then_some((azimuth, side));
        let Station { position, deflection, height } =
            traverse.advance(Position::new(latitude, longitude), onward)?;
        warn_if_large(row, deflection);
        Ok::<_, Error>([position.latitude, position.longitude, deflection.xi, deflection.eta, height])
    })
}

pub fn warn_if_large<const I: usize>(row: &Row<I>, deflection: Deflection) {
    if deflection.is_large() {
        row.warn(format_args!(
            "a deflection of {:.0}″ is too large for a first-order theory; look for a blunder or wrong units",
            deflection.total()
        ));
    }
}
