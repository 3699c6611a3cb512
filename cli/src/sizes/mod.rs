//! What `area` and `length` share: they tell rows from GeoJSON and GPX, and measure the shapes as they come.

mod coordinates;
mod feature;
mod geojson;
mod gpx;
mod report;
mod rings;

use std::io::BufReader;

pub use feature::Size;

use crate::failure::{Failure, Outcome};
use crate::rows::{Input, Options, OutputFile, Precision};
use crate::spheroid_argument::SpheroidArgument;
use report::Report;

#[derive(clap::Args)]
#[command(mut_arg("file", |file| file.help("The file of rows, GeoJSON or GPX [default: standard input]")))]
#[command(mut_arg("precision", |decimals| decimals.help("Print N decimals of a metre and of a square metre")))]
pub struct SizeArguments {
    #[command(flatten)]
    spheroid: SpheroidArgument,

    #[command(flatten)]
    rows: Options,

    #[command(flatten)]
    precision: Precision,
}

impl SizeArguments {
    pub fn measure(&self, size: Size) -> Outcome {
        let (spheroid, mut input) = (self.spheroid.spheroid()?, Input::open(&self.rows)?);
        let (format, read): (_, feature::Reader) = match input.first_symbol()? {
            Some(b'{' | b'[') => ("GeoJSON", geojson::read),
            Some(b'<') => ("GPX", gpx::read),
            _ => return rings::measure(spheroid, size, input, &self.rows, self.precision),
        };
        if let Some(option) = self.rows.reading_option() {
            return Err(Failure::new(format_args!("{option} is for rows, and {} is {format}", input.name)));
        }
        let output = OutputFile::create(self.rows.output.as_deref(), self.rows.input_path().as_slice())?;
        let mut report = Report::new(spheroid, size, self.precision, output);
        let outcome = read(&mut BufReader::new(input.bytes), &mut |feature| report.add(feature));
        report.finish(outcome.map_err(|fault| format!("cannot read {} as {format}: {fault}", input.name)))
    }
}
