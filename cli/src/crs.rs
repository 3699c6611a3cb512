//! The option `--crs`: a grid from text, or from a file that holds the text.
//!
//! A command takes a [`Crs`] as any other argument: `#[arg(long, help = crs::HELP)] crs: Crs`.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use boaga::maps::{self, Axes, Direction, Grid};

use crate::failure::tell;
use crate::rows::Column;

/// The help of the option.
pub const HELP: &str = "The grid: an EPSG code such as EPSG:3003, a PROJ string for tmerc, utm or lcc, WKT, or a file such as a .prj";

/// Hundreds of times the longest definition, in bytes.
const LONGEST_FILE: u64 = 1 << 20;

#[derive(Clone, Debug)]
pub struct Crs {
    /// In metres, with longitudes from Greenwich.
    pub grid: Grid,
    pub axes: Axes,
    /// The file that it was read from; empty if there is none.
    pub file: PathBuf,
}

/// Reads the grid, and prints its notes on standard error.
impl FromStr for Crs {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let path = Path::new(text);
        let (crs, file) = match text.parse::<maps::Crs>() {
            Ok(crs) => (crs, PathBuf::new()),
            Err(_) if text.trim().eq_ignore_ascii_case("utm") => {
                return Err("only `project` picks each row's zone; name one, such as EPSG:32632".into());
            }
            Err(_)
                if path.exists() || (path.extension().is_some() && !text.contains(['=', '[', '(', ':'])) =>
            {
                let text = read(path).map_err(|error| format!("cannot read the file: {error}"))?;
                (text.parse().map_err(|error| format!("in the file: {error}"))?, path.into())
            }
            Err(error) => return Err(error.to_string()),
        };
        crs.notes.iter().for_each(|note| tell(format_args!("note: {note}")));
        Ok(Self { grid: crs.grid, axes: crs.axes, file })
    }
}

fn read(path: &Path) -> io::Result<String> {
    let mut bytes = Vec::new();
    if File::open(path)?.take(LONGEST_FILE).read_to_end(&mut bytes)? as u64 == LONGEST_FILE {
        return Err(io::Error::other("it is too long for the definition of a grid"));
    }
    // This obeys a byte-order mark. Another encoding can spoil only names, which play no part.
    Ok(encoding_rs::UTF_8.decode(&bytes).0.into_owned())
}

impl Crs {
    /// The columns of a point. `end` follows each name, as in `easting1`.
    pub fn columns(&self, end: &str) -> [Column; 2] {
        columns(Some(&self.grid), self.axes, end)
    }
}

/// The columns of a point in a UTM zone that each row gives.
pub fn utm_columns() -> [Column; 2] {
    columns(None, Axes::default(), "")
}

fn columns(grid: Option<&Grid>, axes: Axes, end: &str) -> [Column; 2] {
    let name = |direction| match direction {
        Direction::East => "easting",
        Direction::West => "westing",
        Direction::North => "northing",
        Direction::South => "southing",
    };
    axes.directions().map(|direction| Column::on_grid(format!("{}{end}", name(direction)), grid, axes))
}
