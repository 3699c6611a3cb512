//! The command-line options that all filters share.

use std::path::{Path, PathBuf};

use boaga::text::{AngleFormat, DecimalMark, Notation};
use encoding_rs::Encoding;

use super::column::{Column, Kind, Reading};
use super::fields::Separator;
use super::print::Sexagesimal;

/// Where rows come from and go to, and how they are written.
#[derive(clap::Args, Clone, Debug, Default)]
#[group(id = "rows")]
pub struct Options {
    /// The file of rows [default: standard input]
    #[arg(value_name = "FILE")]
    pub file: Option<PathBuf>,

    /// The same as FILE
    #[arg(long, value_name = "FILE", conflicts_with = "file", help_heading = "Rows")]
    pub(super) input_file: Option<PathBuf>,

    /// Read these rows, which semicolons separate
    #[arg(long, value_name = "ROWS", allow_hyphen_values = true, help_heading = "Rows")]
    #[arg(conflicts_with_all = ["file", "input_file", "encoding"])]
    pub(super) input_string: Option<String>,

    /// What separates the rows of --input-string [default: ;]
    #[arg(long, value_name = "CHARACTER", help_heading = "Rows")]
    pub(super) line_separator: Option<char>,

    /// Write to this file, which is replaced only if every row succeeds
    #[arg(short, long, visible_alias = "output-file", value_name = "FILE", help_heading = "Rows")]
    pub output: Option<PathBuf>,

    /// The columns to read, in the command's order, by header name or by number from 1
    #[arg(long, value_name = "A,B,...", value_delimiter = ',', help_heading = "Rows")]
    pub(super) columns: Vec<String>,

    /// Columns to carry through though they look like hemispheres, minutes, units or zones, by name or number
    #[arg(long, value_name = "A,B,...", value_delimiter = ',', help_heading = "Rows")]
    pub(super) as_text: Vec<String>,

    /// What separates the fields [default: as in the header or the first row]
    #[arg(long, help_heading = "Rows")]
    pub(super) separator: Option<Separator>,

    /// The decimal mark; the other mark then groups thousands [default: as the numbers show]
    #[arg(long, value_name = "MARK", help_heading = "Rows")]
    pub(super) decimal: Option<Mark>,

    /// The input's encoding, such as windows-1250 [default: UTF-8, UTF-16 or Windows-1252]
    #[arg(long, value_name = "NAME", value_parser = encoding, help_heading = "Rows")]
    pub(super) encoding: Option<&'static Encoding>,

    /// Read plain angles as degrees, minutes and seconds packed into one number
    #[arg(long, value_name = "FORMAT", conflicts_with = "gon", help_heading = "Rows")]
    pub(super) angles: Option<Packing>,

    /// Read and write the angles of geographic rows in gon, 400 to the turn
    #[arg(long, help_heading = "Rows")]
    pub gon: bool,

    /// Write the angles of geographic rows in degrees, minutes and seconds
    #[arg(long, overrides_with_all = SEXAGESIMAL, help_heading = "Rows")]
    pub(super) dms: bool,

    /// As --dms, in GeodSolve's form 009d15'00.0"W
    #[arg(short = 'd', overrides_with_all = SEXAGESIMAL, help_heading = "Rows")]
    pub(super) dms_letters: bool,

    /// As --dms, in GeodSolve's form 009:15:00.0W
    #[arg(short = ':', overrides_with_all = SEXAGESIMAL, help_heading = "Rows")]
    pub(super) dms_colons: bool,

    /// Put each longitude before its latitude, in bare rows and in the results; a second -w undoes it
    #[arg(short = 'w', long, action = clap::ArgAction::Count, conflicts_with = "columns", help_heading = "Rows")]
    pub(super) longitude_first: u8,

    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256), help_heading = "Rows")]
    pub(super) threads: Option<u16>,
}

/// A decimal mark.
#[derive(clap::ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    #[value(alias = ".", alias = "dot")]
    Point,
    #[value(alias = ",")]
    Comma,
}

#[derive(clap::ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Packing {
    /// 45.3015 is 45°30'15"
    #[value(name = "dd.mmss")]
    DdDotMmss,
    /// 453015 is 45°30'15"
    Ddmmss,
    /// 4530.25 is 45°30.25'; azimuths stay in decimal degrees
    Nmea,
}

pub const DEGREES_PER_GON: f64 = 0.9;

/// Of these options, the last one given counts.
const SEXAGESIMAL: [&str; 3] = ["dms", "dms_letters", "dms_colons"];

impl Options {
    /// The file that the rows come from, if they come from one that has a name.
    pub fn input_path(&self) -> Option<&Path> {
        self.file.as_deref().or(self.input_file.as_deref()).filter(|path| *path != Path::new("-"))
    }

    /// An option that was given and that says how rows are read, for a command whose input may not be rows.
    pub fn reading_option(&self) -> Option<&'static str> {
        let options = [
            (!self.columns.is_empty(), "--columns"),
            (self.separator.is_some(), "--separator"),
            (self.decimal.is_some(), "--decimal"),
            (self.encoding.is_some(), "--encoding"),
            (self.angles.is_some(), "--angles"),
            (!self.as_text.is_empty(), "--as-text"),
            (self.gon, "--gon"),
            (self.is_longitude_first(), "-w"),
        ];
        options.into_iter().find_map(|(is_given, name)| is_given.then_some(name))
    }

    pub(super) fn notation(&self) -> Notation {
        let mut notation = Notation::default();
        notation.stated = self
            .decimal
            .map(|mark| if mark == Mark::Point { DecimalMark::Point } else { DecimalMark::Comma });
        notation
    }

    /// How a plain number in this column is read, unless the file gives its unit.
    pub(super) fn reading(&self, column: &Column) -> Reading {
        match self.angles {
            _ if !column.kind.is_degrees() => Reading::PLAIN,
            Some(Packing::DdDotMmss) => Reading::Packed(AngleFormat::DdDotMmss),
            Some(Packing::Ddmmss) => Reading::Packed(AngleFormat::Ddmmss),
            Some(Packing::Nmea) if matches!(column.kind, Kind::Latitude | Kind::Longitude) => {
                Reading::Packed(AngleFormat::Nmea)
            }
            _ if self.gon => Reading::Times(DEGREES_PER_GON),
            _ => Reading::PLAIN,
        }
    }

    /// Whether `--as-text` names the field that has this position and this name.
    pub(super) fn is_text(&self, at: usize, name: &str) -> bool {
        self.as_text
            .iter()
            .any(|given| given.trim().parse() == Ok(at + 1) || given.trim().eq_ignore_ascii_case(name))
    }

    pub(super) fn is_longitude_first(&self) -> bool {
        self.longitude_first % 2 == 1
    }

    pub(super) fn sexagesimal(&self) -> Option<Sexagesimal> {
        let forms = [
            (self.dms, Sexagesimal::Symbols),
            (self.dms_letters, Sexagesimal::Letters),
            (self.dms_colons, Sexagesimal::Colons),
        ];
        forms.into_iter().find_map(|(is_chosen, form)| is_chosen.then_some(form))
    }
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
