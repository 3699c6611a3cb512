//! Measures features a batch at a time, and writes a line for each.

use std::io::{self, Write};
use std::process::ExitCode;

use boaga::{Error, Position, Spheroid};
use serde_json::Value;

use super::feature::{Feature, Role, Size};
use crate::failure::{Failure, Outcome, tell};
use crate::rows::{OutputFile, Precision};

/// Features wait until they have so many vertices, so that small ones share the solver's vectors.
const VERTICES: usize = 2048;
/// Or until there are so many, since some have properties and no vertex.
const FEATURES: usize = 256;

/// Holes may exceed their exterior by this share of it, through rounding.
const ROUNDING: f64 = 1e-9;

/// So many failures are listed on standard error when the output that shows them is discarded.
const LISTED_ERRORS: u64 = 20;

/// A feature whose chains are among the waiting vertices.
struct Waiting {
    count: usize,
    roles: Vec<Role>,
    properties: Value,
}

pub struct Report {
    spheroid: Spheroid,
    size: Size,
    decimals: usize,
    output: OutputFile,
    waiting: Vec<Waiting>,
    vertices: Vec<Position>,
    offsets: Vec<usize>,
    done: u64,
    failed: u64,
    /// Why the output takes no more.
    fault: Option<io::Error>,
}

impl Report {
    pub fn new(spheroid: Spheroid, size: Size, precision: Precision, output: OutputFile) -> Self {
        let (waiting, vertices, offsets, decimals) =
            (Vec::new(), Vec::new(), vec![0], precision.decimals.into());
        Self { spheroid, size, decimals, output, waiting, vertices, offsets, done: 0, failed: 0, fault: None }
    }

    /// Returns whether the output can take more.
    pub fn add(&mut self, Feature { chains, properties }: Feature) -> bool {
        let (mut count, mut roles) = (0, Vec::new());
        for (role, vertices) in chains {
            match (self.size, role) {
                (Size::Area, Role::Line) => continue,
                // The segments of a track join into one ring.
                (Size::Area, Role::Segment) if !roles.is_empty() => _ = self.offsets.pop(),
                _ => roles.push(role),
            }
            count += vertices.len();
            self.vertices.extend(&vertices);
            if self.size == Size::Length && matches!(role, Role::Exterior | Role::Hole) {
                self.vertices.extend(vertices.first());
            }
            self.offsets.push(self.vertices.len());
        }
        self.waiting.push(Waiting { count, roles, properties: properties.into() });
        if self.vertices.len() >= VERTICES || self.waiting.len() >= FEATURES {
            self.fault = self.write().err();
        }
        self.fault.is_none()
    }

    /// Writes what still waits, and keeps the output if the whole file was read and measured.
    pub fn finish(mut self, reading: Result<(), String>) -> Outcome {
        self.fault.take().map_or_else(|| self.write(), Err)?;
        reading.map_err(Failure::new)?;
        if self.done == 0 {
            tell("warning: the file has no feature, track or route");
        }
        if self.failed == 0 {
            return self.output.commit().map(|()| ExitCode::SUCCESS);
        }
        if let Some(path) = self.output.replaces() {
            tell(format_args!(
                "error: {} of {} features failed, so {} was not written",
                self.failed,
                self.done,
                path.display()
            ));
        }
        Ok(ExitCode::FAILURE)
    }

    fn write(&mut self) -> io::Result<()> {
        let (mut sizes, mut text, decimals) = (self.sizes().into_iter(), Vec::new(), self.decimals);
        for Waiting { count, roles, properties } in self.waiting.drain(..) {
            self.done += 1;
            match (total(&roles, sizes.by_ref().take(roles.len()).collect()), self.size) {
                (Ok([length, _]), Size::Length) => {
                    writeln!(text, "{count} {length:.decimals$} {properties}")?
                }
                (Ok([perimeter, area]), Size::Area) => {
                    writeln!(text, "{count} {perimeter:.decimals$} {area:.decimals$} {properties}")?;
                }
                (Err(cause), _) => {
                    let line = format!("ERROR: feature {}: {cause} {properties}", self.done);
                    writeln!(text, "{line}")?;
                    self.failed += 1;
                    if self.output.replaces().is_some() && self.failed <= LISTED_ERRORS {
                        tell(line);
                    }
                }
            }
        }
        self.vertices.clear();
        self.offsets.truncate(1);
        self.output.write_all(&text)?;
        self.output.flush()
    }

    /// The length and the unsigned area of each chain that waits.
    fn sizes(&self) -> Vec<Result<[f64; 2], Error>> {
        if self.size == Size::Length {
            let mut lengths = Vec::new();
            self.spheroid.polyline_length_batch(&self.vertices, &self.offsets, &mut lengths);
            return lengths.into_iter().map(|length| Ok([length?, 0.0])).collect();
        }
        let mut rings = Vec::new();
        self.spheroid.polygon_batch(&self.vertices, &self.offsets, &mut rings);
        rings.into_iter().map(|ring| ring.map(|ring| [ring.perimeter, ring.area.abs()])).collect()
    }
}

/// The length and the area of a feature, from those of its chains.
fn total(roles: &[Role], sizes: Vec<Result<[f64; 2], Error>>) -> Result<[f64; 2], String> {
    let (mut length, mut area, mut exterior, mut holes) = (0.0, 0.0, 0.0, 0.0);
    for (&role, size) in roles.iter().zip(sizes) {
        let [own_length, own_area] = size.map_err(|error| error.to_string())?;
        length += own_length;
        if role == Role::Hole {
            (area, holes) = (area - own_area, holes + own_area);
        } else {
            (area, exterior, holes) = (area + own_area, own_area, 0.0);
        }
        if holes > exterior * (1.0 + ROUNDING) {
            return Err("a polygon's holes are larger than its first ring, which must be the exterior".into());
        }
    }
    Ok([length, area.max(0.0)])
}
