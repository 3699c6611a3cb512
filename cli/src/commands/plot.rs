//! `boaga plot`: pictures as SVG, and geodesics as GeoJSON.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use crate::failure::{Failure, Outcome};
use crate::plot::{error, fan, fronts, geojson, graticule, lines, net};
use crate::rows::OutputFile;

/// Draw geodesics, nets, graticules and errors as SVG, or export geodesics as GeoJSON
#[derive(clap::Args)]
#[command(
    arg_required_else_help = true,
    after_help = "\
Examples:
  boaga plot fan triaxial -o fan.svg
  boaga plot graticule --crs EPSG:3003 -o grid.svg
  echo 35.55 139.78 37.62 -122.38 | boaga plot geojson -o route.geojson"
)]
pub struct Arguments {
    #[command(subcommand)]
    plot: Plot,
}

#[derive(clap::Subcommand)]
enum Plot {
    /// A fan of geodesics from one point, or a beam of them
    ///
    /// The points are placed by the file's view, embedding or equation, or else drawn in the chart.
    #[command(after_help = "\
Examples:
  boaga plot fan hyperbolic_disk --from 0.4,0.2 --length 6 -o disk.svg
  boaga plot fan torus --length 12 --until 'u - pi/2' -o torus.svg")]
    Fan(Box<Picture<fan::Arguments>>),

    /// The shortest line between two points of a surface, or all the lines up to a length
    #[command(after_help = "Example:\n  boaga plot lines torus --from 0,0 --to 1,3 --length 14 -o lines.svg")]
    Lines(Box<Picture<lines::Arguments>>),

    /// The wavefronts from one point of a surface
    #[command(after_help = "Example:\n  boaga plot fronts torus --from 0,0 --length 10 -o fronts.svg")]
    Fronts(Box<Picture<fronts::Arguments>>),

    /// Trombetti's net of north and east lines on a triaxial ellipsoid
    #[command(after_help = "Example:\n  boaga plot net --axes 5 3 2 -o net.svg")]
    Net(Picture<net::Arguments>),

    /// The meridians and parallels of a map grid
    #[command(
        after_help = "Example:\n  boaga plot graticule --crs EPSG:3003 --latitudes 36,48 --longitudes 6,19"
    )]
    Graticule(Box<Picture<graticule::Arguments>>),

    /// The error of a surface's Maclaurin series against the length, for each order
    #[command(after_help = "Example:\n  boaga plot error spheroid --from 0.8,0 --length 2e6 -o error.svg")]
    Error(Picture<error::Arguments>),

    /// Geodesics on the Earth as GeoJSON, split at the antimeridian
    ///
    /// Reads rows `lat1 lon1 lat2 lon2`, and writes a feature for each. Its properties are `s12`, `azi1`,
    /// `azi2` and the row's other columns.
    #[command(after_help = "Example:\n  echo 35.55 139.78 37.62 -122.38 | boaga plot geojson")]
    Geojson(geojson::Arguments),
}

#[derive(clap::Args)]
struct Picture<Subject: clap::Args> {
    #[command(flatten)]
    subject: Subject,

    /// Write to this file, which is replaced only on success [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl<Subject: clap::Args> Picture<Subject> {
    /// `input` names a file that the output must not replace.
    fn write(&self, input: Option<&str>, draw: fn(&Subject) -> Result<String, Failure>) -> Outcome {
        let output = OutputFile::create(self.output.as_deref(), input.map(Path::new).as_slice())?;
        output.write_whole(draw(&self.subject)?)?;
        Ok(ExitCode::SUCCESS)
    }
}

pub fn run(arguments: Arguments) -> Outcome {
    match arguments.plot {
        Plot::Fan(picture) => picture.write(Some(&picture.subject.start.surface), fan::draw),
        Plot::Lines(picture) => picture.write(Some(&picture.subject.start.surface), lines::draw),
        Plot::Fronts(picture) => picture.write(Some(&picture.subject.start.surface), fronts::draw),
        Plot::Net(picture) => picture.write(None, net::draw),
        Plot::Graticule(picture) => picture.write(None, graticule::draw),
        Plot::Error(picture) => picture.write(Some(&picture.subject.start.surface), error::draw),
        Plot::Geojson(arguments) => geojson::run(&arguments),
    }
}
