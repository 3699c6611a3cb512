//! `boaga level`.

use std::process::ExitCode;

use boaga::geoid::{Deflection, Levelling, Station};
use boaga::{Error, Position};

use super::traverse::{OriginHeight, warn_if_large};
use crate::failure::{Outcome, tell};
use crate::rows::Kind::{ArcSeconds, Latitude, Longitude, Metres};
use crate::rows::{Filter, Options, Precision};
use crate::spheroid_argument::SpheroidArgument;

const DETAILS: &str = "\
Row in:   lat lon xi eta   ellipsoidal degrees, and the deflection of the vertical in arc seconds
Row out:  h                the height of the geoid above the ellipsoid, in metres

If the line ends within a metre of its start, the misclosure goes to standard error. A bad row stops the
command.

Example:
  printf '45 9 4 0\\n45.1 9 6 1\\n45.1 9.1 5 2\\n45 9 4 0\\n' | boaga level";

/// Find the geoid's height along a line from deflections of the vertical
#[derive(clap::Args)]
#[command(after_help = DETAILS)]
pub struct Arguments {
    #[command(flatten)]
    origin: OriginHeight,

    #[command(flatten)]
    spheroid: SpheroidArgument,

    #[command(flatten)]
    precision: Precision,

    #[command(flatten)]
    rows: Options,
}

pub fn run(arguments: Arguments) -> Outcome {
    let spheroid = arguments.spheroid.spheroid()?;
    let input =
        [Latitude.named("lat"), Longitude.named("lon"), ArcSeconds.named("xi"), ArcSeconds.named("eta")];
    let mut profile: Option<Levelling> = None;
    let filter = Filter::new(&arguments.rows, input).precision(arguments.precision);
    let status = filter.in_sequence([Metres.named("h")], 4, |row| {
        let [latitude, longitude, xi, eta] = row.values;
        let (position, deflection) = (Position::new(latitude, longitude), Deflection::new(xi, eta));
        let mut station = Station { position, deflection, height: arguments.origin.height };
        match &mut profile {
            Some(profile) => station = profile.advance(position, deflection)?,
            None => profile = Some(Levelling::new(&spheroid, station)?),
        }
        warn_if_large(row, deflection);
        Ok::<_, Error>([station.height])
    })?;
    if let Some(profile) = profile.filter(|_| status == ExitCode::SUCCESS) {
        report_misclosure(&profile, arguments.precision.decimals.into());
    }
    Ok(status)
}

fn report_misclosure(profile: &Levelling, decimals: usize) {
    if let Some(misclosure) = profile.misclosure() {
        let kilometres = profile.length() / 1000.0;
        tell(format_args!("misclosure: {misclosure:.decimals$} m over {kilometres:.3} km"));
    }
}
