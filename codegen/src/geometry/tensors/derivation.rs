//! From a surface to the parts that are asked for, within a bound on the work.

use super::arithmetic::Exact;
use super::component::Component;
use super::part::Part;
use super::space::Space;
use crate::geometry::closed_forms::MAX_ORDER;
use crate::geometry::closed_forms::named::Named;
use crate::geometry::closed_forms::notation::Glossary;
use crate::math::algebra::{Fault, size, spend, within};
use crate::math::expr::Expr;
use crate::{Error, Surface};

/// Operations on terms for all that is asked for: a few seconds, and ten times what Kerr's metric takes.
const WORK: usize = 30_000_000;

/// The same for a summary, and for the inverse of the metric alone.
const SUMMARY_WORK: usize = 5_000_000;
const INVERSE_WORK: usize = 3_000_000;

/// Names and numbers in the longest curvature that a summary shows: a few pages.
const READABLE: usize = 3000;

/// Names and numbers in all the formulas, with the definitions written out as in JSON.
const LONGEST: usize = 20_000_000;

const SUMMARY: [Part; 5] = [Part::Christoffel, Part::Ricci, Part::Scalar, Part::Einstein, Part::Kretschmann];

/// The components of one part that are not zero.
pub(super) type Entries = Vec<(Component, Expr)>;

/// Tensors of a metric as formulas, exact and in lowest terms. Parameters stay symbols.
#[derive(Clone, Debug)]
pub struct Tensors {
    pub(super) surface: Surface,
    pub(super) parts: Vec<(Part, Entries)>,
    /// The highest derivative of [`Part::Coefficients`].
    pub(super) order: usize,
    /// What a summary found too long.
    pub(super) left_out: Vec<Part>,
    /// The definitions that were kept as functions, with their derivatives.
    pub(super) kept: Glossary,
}

impl Tensors {
    /// Derives the `parts`, with [`Part::Coefficients`] up to the derivative `order`.
    ///
    /// It fails in seconds if they are too large.
    pub fn derive(surface: &Surface, parts: &[Part], order: usize) -> Result<Self, Error> {
        if !(1..=MAX_ORDER).contains(&order) {
            return Err(Error::new(format!(
                "the order is a whole number from 1 to {MAX_ORDER}, not {order}"
            )));
        }
        let parts = Vec::from_iter(Part::ALL.iter().copied().filter(|part| parts.contains(part)));
        Self::readably(surface, |surface| {
            let mut tensors = Self::empty(surface, order);
            tensors.add(&parts, WORK).map(|()| tensors)
        })
    }

    /// The Christoffel symbols, and what is short enough to read of the Ricci and Einstein tensors and
    /// the two scalars. The text says what is left out.
    pub fn summary(surface: &Surface) -> Result<Self, Error> {
        Self::readably(surface, Self::plain_summary)
    }

    /// Runs `derive` with the definitions written out, so that their parts can cancel, or else kept as functions.
    fn readably(surface: &Surface, derive: impl Fn(&Surface) -> Result<Self, Error>) -> Result<Self, Error> {
        let Some(named) = Named::of(surface) else { return derive(surface) };
        let in_names = || {
            let mut tensors = derive(&named.outlined())?;
            let formulas = Vec::from_iter(tensors.parts.iter().flat_map(|part| &part.1).map(|x| x.1.clone()));
            let is_short = |kept: &Glossary| {
                formulas.iter().map(kept.expander()).map(|x| size(&x)).fold(0, usize::saturating_add)
                    <= LONGEST
            };
            let kept = named.list(&formulas, &mut tensors.surface.names).ok().filter(is_short);
            tensors.kept =
                kept.ok_or_else(|| surface.error("the definitions' derivatives are too large", SHORTEN))?;
            Ok(tensors)
        };
        if named.is_unwieldy() {
            in_names().or_else(|error: Error| derive(surface).map_err(|_| error))
        } else {
            derive(surface).or_else(|error| in_names().map_err(|_| error))
        }
    }

    fn plain_summary(surface: &Surface) -> Result<Self, Error> {
        let mut tensors = Self::empty(surface, 1);
        if tensors.add(&SUMMARY, SUMMARY_WORK).is_err() && tensors.parts.is_empty() {
            tensors.add(&[Part::Christoffel], WORK)?;
        }
        let length = |entries: &Entries| entries.iter().map(|(_, value)| size(value)).sum::<usize>();
        tensors.parts.retain(|(part, entries)| *part == Part::Christoffel || length(entries) <= READABLE);
        let is_left_out = |part: &Part| tensors.parts.iter().all(|(kept, _)| kept != part);
        tensors.left_out = SUMMARY.into_iter().filter(is_left_out).collect();
        Ok(tensors)
    }

    /// Whether `surface` has these formulas and no [`ClosedForms`](crate::closed_forms::ClosedForms),
    /// which need two dimensions and a positive metric.
    pub fn are_implied(surface: &Surface) -> bool {
        surface.require_directions().is_err()
    }

    fn empty(surface: &Surface, order: usize) -> Self {
        Self {
            surface: surface.clone(),
            parts: Vec::new(),
            order,
            left_out: Vec::new(),
            kept: Glossary::default(),
        }
    }

    /// Adds the parts one by one, until one is too large.
    fn add(&mut self, parts: &[Part], work: usize) -> Result<(), Error> {
        let Some(metric) = self.surface.metric() else {
            let hint = "give it as an embedding or a metric, or derive it without velocities";
            return Err(self.surface.error("an implicit surface has no chart for tensors", hint));
        };
        let mut derive = || {
            let space = within(INVERSE_WORK, || Space::exact(&metric, &self.surface.coordinates));
            let space = space.flatten().map_err(|fault| self.no_inverse(fault))?;
            for &part in parts {
                let entries = self.entries(&space, part)?;
                self.parts.push((part, entries));
            }
            Ok(())
        };
        // Each step notes its own fault, so that the error can say which it was.
        let mut outcome = Ok(());
        let _ = within(work, || outcome = derive());
        outcome
    }

    fn entries(&self, space: &Space<Exact>, part: Part) -> Result<Entries, Error> {
        let mut entries = Entries::new();
        for component in part.components(self.surface.coordinates.len(), self.order) {
            let value = within(usize::MAX, || spend(1).then(|| space.expr(component.clone())));
            match value {
                Ok(Some(value)) if value.is_zero() => {}
                Ok(Some(value)) => entries.push((component, value)),
                _ => return Err(self.too_large(part, &component)),
            }
        }
        Ok(entries)
    }

    fn no_inverse(&self, fault: Fault) -> Error {
        match fault {
            Fault::DivisionByZero => self.surface.error("the metric has no inverse", fault.to_string()),
            _ => self.surface.error("this metric and its inverse are too large to write out", SHORTEN),
        }
    }

    fn too_large(&self, part: Part, component: &Component) -> Error {
        let done: Vec<&str> = self.parts.iter().map(|(part, _)| part.name()).collect();
        match component {
            Component::Coefficient(_, velocities) if velocities.len() > 2 => self.surface.error(
                format!("the coefficients of order {} are too large", velocities.len()),
                format!("order {} is within the limits; a kernel has none", velocities.len() - 1),
            ),
            _ => self.surface.error(
                format!("the part `{part}` is too large to write out"),
                if done.is_empty() {
                    SHORTEN.into()
                } else {
                    format!("ask for these parts alone: {}", done.join(","))
                },
            ),
        }
    }
}

const SHORTEN: &str = "declare its long formulas under `functions`, unspecified; a kernel has no such limit";
