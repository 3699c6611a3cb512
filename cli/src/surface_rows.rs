//! `direct` and `inverse` on a surface file, whose rows are in the surface's own units.

use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use boaga_codegen::{Error, Interpreter, Surface};

use crate::failure::{Outcome, tell};
use crate::rows::Kind::Exact;
use crate::rows::{Column, Filter, Options};

/// A surface, and where its rows come from.
pub struct Rows<'a> {
    pub surface: Surface,
    pub file: &'a Path,
    pub options: &'a Options,
}

fn columns<const N: usize>(names: &[String]) -> [Column; N] {
    std::array::from_fn(|i| Exact.named(&names[i]))
}

fn first<const N: usize>(values: Result<Vec<f64>, Error>) -> Result<[f64; N], String> {
    values.map(|values| std::array::from_fn(|i| values[i])).map_err(|error| error.message().to_owned())
}

fn suffixed(names: &[String], suffix: &str) -> Vec<String> {
    // `x1` and `1` would read as `x11`.
    let gap = |name: &str| if name.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
    names.iter().map(|name| format!("{name}{}{suffix}", gap(name))).collect()
}

impl Rows<'_> {
    fn point(&self) -> Vec<String> {
        self.surface.coordinates().into_iter().map(String::from).collect()
    }

    fn direction(&self) -> Vec<String> {
        match self.point() {
            point if point.len() == 3 => point.iter().map(|name| format!("v{name}")).collect(),
            _ => vec![self.unused("theta", "direction")],
        }
    }

    /// `name`, unless a coordinate has it.
    fn unused(&self, name: &str, otherwise: &str) -> String {
        let is_taken = self.point().iter().any(|taken| taken.eq_ignore_ascii_case(name));
        if is_taken { otherwise } else { name }.to_owned()
    }

    fn filter<const I: usize>(&self, names: &[String]) -> Filter<'_, I> {
        Filter::new(self.options, columns(names)).protecting(self.file)
    }

    pub fn direct(&self) -> Outcome {
        if self.point().len() == 3 { self.direct_of::<7, 6>() } else { self.direct_of::<4, 3>() }
    }

    fn direct_of<const I: usize, const O: usize>(&self) -> Outcome {
        let kernel = Interpreter::new(&self.surface)?;
        let ray = [self.point(), self.direction()].concat();
        let input = [ray.clone(), vec![self.unused("s", "length")]].concat();
        self.filter::<I>(&input).batches(columns::<O>(&suffixed(&ray, "2")), |rows| {
            kernel.direct_batch(rows).into_iter().map(first).collect()
        })
    }

    /// With `conjugate`, a last column says whether the line passes a conjugate point.
    pub fn inverse(&self, conjugate: bool) -> Outcome {
        match (self.point().len(), conjugate) {
            (3, false) => self.inverse_of::<6, 7>(conjugate),
            (3, true) => self.inverse_of::<6, 8>(conjugate),
            (_, false) => self.inverse_of::<4, 3>(conjugate),
            (_, true) => self.inverse_of::<4, 4>(conjugate),
        }
    }

    fn inverse_of<const I: usize, const O: usize>(&self, conjugate: bool) -> Outcome {
        let kernel = Interpreter::new(&self.surface)?;
        let both_ends = |names: Vec<String>| [suffixed(&names, "1"), suffixed(&names, "2")].concat();
        let output =
            [both_ends(self.direction()), vec![self.unused("s", "length"), "conjugate".into()]].concat();
        let past_conjugate = AtomicU64::new(0);
        let outcome = self.filter::<I>(&both_ends(self.point())).each(columns::<O>(&output), |row| {
            first(kernel.inverse(&row).map(|line| {
                past_conjugate.fetch_add(line.passes_conjugate_point.into(), Relaxed);
                let rest = [line.distance, line.passes_conjugate_point.into()];
                [&line.start[I / 2..], &line.end[I / 2..], &rest].concat()
            }))
        });
        if let (count @ 1.., false) = (past_conjugate.into_inner(), conjugate) {
            tell(format_args!(
                "warning: {count} of the lines pass a conjugate point, so shorter ones exist; --conjugate marks them"
            ));
        }
        outcome
    }
}
