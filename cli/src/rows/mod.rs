//! Rows in, rows out: the reader, writer and stream engine of every line filter.
//!
//! A command flattens [`Options`] into its arguments, names its columns and gives its solver:
//!
//! ```ignore
//! let input = [Latitude.named("lat1"), Longitude.named("lon1"), Azimuth.named("azi1"), Metres.named("s12")];
//! let output = [Latitude.named("lat2"), Longitude.named("lon2"), Azimuth.named("azi2")];
//! Filter::new(&arguments.rows, input).precision(arguments.precision).batches(output, |rows| solve(rows))
//! ```
//!
//! [`WideFilter`] does the same for columns that are known only at run time, and answers a row with any number
//! of rows, or a [`Group`] of rows with one.
//!
//! Bytes become lines in `decode` and blocks in `source`; `opening` finds the layout of the file, with `header`; `reader`
//! and `writer` turn a line into numbers and back; `independent`, `sequence` and `groups` drive them into a
//! `sink`.

mod angles;
mod batch;
mod candidates;
mod column;
mod complaint;
mod decode;
mod fields;
mod filter;
mod fixed;
mod grid;
mod groups;
mod header;
mod independent;
mod input;
mod layout;
mod midway;
mod opening;
mod options;
mod output_file;
mod parallel;
mod plain;
mod print;
mod progress;
mod reader;
mod related;
mod row;
mod sample;
mod sequence;
mod shown;
mod sink;
mod source;
#[cfg(test)]
mod tests;
mod writer;

pub use column::{Column, Kind, zone, zone_value};
pub use filter::WideFilter;
pub use fixed::Filter;
pub use groups::Group;
pub use independent::Frame;
pub use input::Input;
pub use options::{Options, Precision};
pub use output_file::OutputFile;
pub use row::{Place, Row};
