//! `boaga tables`.

mod columns;
mod layout;

use std::io::BufWriter;
use std::path::PathBuf;
use std::process::ExitCode;

use boaga::Spheroid;
use boaga::classical::{GaussSphere, local_radius};

use self::columns::{Entry, Numeral};
use crate::failure::{Failure, Outcome};
use crate::rows::Kind::{Angle, Latitude};
use crate::rows::OutputFile;
use crate::spheroid_argument::fraction;

/// Enough for every arc second from pole to pole.
const MOST_ROWS: f64 = 1e6;
/// Latitudes are rounded to this part of a degree, so that 450 steps of 0.1° are exactly 45°.
const PARTS_OF_A_DEGREE: f64 = 1e12;

const DETAILS: &str = "\
The tables are those of Boaga, Sulla rappresentazione della sfera sul piano secondo i principii gaussiani.
Longitudes are in arc seconds and logarithms are decimal; n marks the logarithm of a negative number.

Examples:
  boaga tables
  boaga tables --table II --radius 6378137 --from 44 --to 46 --step 0:10 --format csv";

/// Recompute the tables of Gauss's projection of the sphere
#[derive(clap::Args)]
#[command(after_help = DETAILS)]
pub struct Arguments {
    /// The radius of the sphere; by default the paper's, which has the area of Hayford's ellipsoid
    #[arg(long, default_value = "6371221.266", allow_hyphen_values = true, value_parser = fraction)]
    radius: f64,

    /// The step in latitude, in degrees; 0:01 is an arc minute
    #[arg(long, default_value = "5", allow_hyphen_values = true, value_parser = |text: &str| Angle.parse(text))]
    step: f64,

    /// The first latitude
    #[arg(long, default_value = "0", allow_hyphen_values = true, value_parser = |text: &str| Latitude.parse(text))]
    from: f64,

    /// The latitude to stop at
    #[arg(long, default_value = "90", allow_hyphen_values = true, value_parser = |text: &str| Latitude.parse(text))]
    to: f64,

    /// The tables to print [default: all]
    #[arg(long = "table", value_name = "TABLE", value_delimiter = ',', ignore_case = true)]
    tables: Vec<Numeral>,

    /// The spheroid of Table IV: its equatorial radius and flattening
    #[arg(short = 'e', long, num_args = 2, value_names = ["A", "F"], default_values = ["6378388", "1/297"])]
    #[arg(allow_hyphen_values = true, value_parser = fraction, action = clap::ArgAction::Set)]
    ellipsoid: Vec<f64>,

    /// How to write them; CSV joins the tables, with all digits
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(clap::ValueEnum, Clone, Copy)]
enum Format {
    Text,
    Csv,
    Latex,
}

pub fn run(arguments: Arguments) -> Outcome {
    let entries = entries(&arguments)?;
    let is_chosen = |numeral: &Numeral| arguments.tables.is_empty() || arguments.tables.contains(numeral);
    let tables = Numeral::ALL.into_iter().filter(is_chosen).map(|numeral| numeral.table(arguments.radius));
    let tables = Vec::from_iter(tables);
    let mut out = BufWriter::new(OutputFile::create(arguments.output.as_deref(), &[])?);
    match arguments.format {
        Format::Text => layout::text(&mut out, &tables, &entries),
        Format::Csv => layout::csv(&mut out, &tables, &entries),
        Format::Latex => layout::latex(&mut out, &tables, &entries),
    }?;
    out.into_inner().map_err(|error| error.into_error())?.commit()?;
    Ok(ExitCode::SUCCESS)
}

fn entries(arguments: &Arguments) -> Result<Vec<Entry>, Failure> {
    let &Arguments { radius, ref ellipsoid, .. } = arguments;
    let refuse = |option: &'static str| move |error| Failure::new(format!("{option}: {error}"));
    let sphere = GaussSphere::new(radius).map_err(refuse("--radius"))?;
    let spheroid = Spheroid::new(ellipsoid[0], ellipsoid[1]).map_err(refuse("-e"))?;
    let entry = |latitude| {
        let local = local_radius(&spheroid, latitude)?;
        Ok(Entry { latitude, coefficients: sphere.coefficients(latitude)?, local, ratio: local / radius })
    };
    latitudes(arguments)?.map(entry).collect::<Result<_, _>>().map_err(refuse("--from or --to"))
}

fn latitudes(&Arguments { from, to, step, .. }: &Arguments) -> Result<impl Iterator<Item = f64>, Failure> {
    if step <= 0.0 {
        return Err(Failure::new(format!("--step: {step} is not positive")));
    }
    if from > to {
        return Err(Failure::new(format!("--from {from} is north of --to {to}")));
    }
    // The last step counts even if rounding makes it end just past `to`.
    let steps = ((to - from) / step + 1e-6).floor();
    if steps >= MOST_ROWS {
        return Err(Failure::new("--step gives over a million rows; lengthen it, or narrow --from and --to"));
    }
    let rounded = |latitude: f64| (latitude * PARTS_OF_A_DEGREE).round() / PARTS_OF_A_DEGREE + 0.0;
    Ok((0..=steps as u32).map(move |count| rounded(from + f64::from(count) * step).min(to)))
}
