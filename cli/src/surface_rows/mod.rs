//! `direct`, `inverse` and `evaluate` on a surface file, whose rows are in the surface's own units.

mod direct;
mod evaluate;
mod inverse;

use std::path::Path;

use boaga_codegen::{Error, Interpreter, Surface};

pub use evaluate::Quantity;

use crate::failure::Failure;
use crate::rows::Kind::Exact;
use crate::rows::{Column, Options, WideFilter};

/// A surface, and where its rows come from.
pub struct Rows<'a> {
    kernel: Interpreter,
    /// The names of the coordinates.
    point: Vec<String>,
    file: &'a Path,
    options: &'a Options,
}

fn columns(names: &[String]) -> Vec<Column> {
    names.iter().map(|name| Exact.named(name)).collect()
}

fn cause(error: Error) -> String {
    error.message().to_owned()
}

fn suffixed(names: &[String], suffix: &str) -> Vec<String> {
    // `x1` and `1` would read as `x11`.
    let gap = |name: &str| if name.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
    names.iter().map(|name| format!("{name}{}{suffix}", gap(name))).collect()
}

impl<'a> Rows<'a> {
    pub fn new(
        surface: &Surface,
        velocity: bool,
        file: &'a Path,
        options: &'a Options,
    ) -> Result<Self, Failure> {
        let kernel =
            if velocity { Interpreter::with_velocities(surface) } else { Interpreter::new(surface) }?;
        Ok(Self {
            kernel,
            point: surface.coordinates().into_iter().map(String::from).collect(),
            file,
            options,
        })
    }

    /// The names of the components of a vector.
    fn vector(&self, prefix: &str) -> Vec<String> {
        let name = |name: &String| self.unused(&format!("{prefix}{name}"), &format!("{prefix}_of_{name}"));
        self.point.iter().map(name).collect()
    }

    /// The names of what a ray has after its point.
    fn direction(&self) -> Vec<String> {
        match self.kernel.width() - self.point.len() {
            1 => vec![self.unused("theta", "direction")],
            _ => self.vector("v"),
        }
    }

    /// `name`, unless a coordinate has it.
    fn unused(&self, name: &str, otherwise: &str) -> String {
        let is_taken = self.point.iter().any(|taken| taken.eq_ignore_ascii_case(name));
        if is_taken { otherwise } else { name }.to_owned()
    }

    fn length(&self) -> String {
        self.unused("s", "length")
    }

    fn filter(&self, names: &[String]) -> WideFilter<'_> {
        WideFilter::new(self.options, columns(names)).protecting(self.file)
    }
}
