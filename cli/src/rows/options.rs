//! The command-line options that all filters share.

use std::path::PathBuf;

use encoding_rs::Encoding;

use super::fields::Separator;
use super::number::Mark;

/// Where rows come from and go to, and how they are written.
#[derive(clap::Args, Clone, Debug, Default)]
#[group(id = "rows")]
pub struct Options {
    /// The file of rows [default: standard input]
    #[arg(value_name = "FILE")]
    pub file: Option<PathBuf>,

    /// Write to this file, which is replaced only if every row succeeds
    #[arg(short, long, value_name = "FILE", help_heading = "Rows")]
    pub output: Option<PathBuf>,

    /// The columns to read, in the command's order, by header name or by number from 1
    #[arg(long, value_name = "A,B,...", value_delimiter = ',', help_heading = "Rows")]
    pub(super) columns: Vec<String>,

    /// What separates the fields [default: as in the header or the first row]
    #[arg(long, help_heading = "Rows")]
    pub(super) separator: Option<Separator>,

    /// The decimal mark; the other mark then groups thousands [default: as the numbers show]
    #[arg(long, value_name = "MARK", help_heading = "Rows")]
    pub(super) decimal: Option<Mark>,

    /// The input's encoding, such as windows-1250 [default: UTF-8, UTF-16 or Windows-1252]
    #[arg(long, value_name = "NAME", value_parser = encoding, help_heading = "Rows")]
    pub(super) encoding: Option<&'static Encoding>,

    /// Read and write the angles of geographic rows in gon, 400 to the turn
    #[arg(long, help_heading = "Rows")]
    pub(super) gon: bool,

    /// Write the angles of geographic rows in degrees, minutes and seconds
    #[arg(long, help_heading = "Rows")]
    pub(super) dms: bool,

    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256), help_heading = "Rows")]
    pub(super) threads: Option<u16>,
}

/// The option `-p`, for commands that round their results.
#[derive(clap::Args, Clone, Copy, Debug)]
pub struct Precision {
    /// Print N decimals of a metre, N + 5 of a degree, N + 2 of an arc second and N + 6 of a scale
    #[arg(short = 'p', long = "precision", id = "precision", value_name = "N", help_heading = "Rows")]
    #[arg(default_value_t = Self::default().decimals, value_parser = clap::value_parser!(u8).range(0..=12))]
    pub decimals: u8,
}

impl Default for Precision {
    fn default() -> Self {
        Self { decimals: 3 }
    }
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("unknown encoding; some known ones are utf-8, utf-16, windows-1250, latin1 and shift_jis")
}
