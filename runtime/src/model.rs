//! The named parts of a program, as generated code and the interpreter supply them.
//!
//! Each part has a method of its own, so that one that is never called is never compiled or derived.

use super::error::PathError;
use super::program::{Flow, Formula, Part, Watch};

/// Generated equations, for some values of the file's parameters.
pub trait Model: Sized {
    type Parameters;

    /// The names under the file's `[events]`.
    type Event: Copy;

    fn new(parameters: Self::Parameters) -> Result<Self, PathError>;

    fn event(&self, event: Self::Event) -> Part<'_, Watch>;
}

/// What a file says of the extent of its chart.
pub trait Extent {
    /// Whether a path that leaves the domain fails. If not, the domain only guides the searches.
    fn enforces_domain(&self) -> bool;

    fn domain(&self) -> Option<Part<'_, Watch>>;

    /// From no input, the period of each coordinate, or 0 if it has none.
    fn periods(&self) -> Part<'_, Formula>;
}

/// The parts for a surface on which a ray is a point and a direction.
pub trait Directions: Extent {
    /// The flow of a ray.
    fn geodesic(&self) -> Part<'_, Flow>;

    /// The flow of a ray, and then of a Jacobi field and its slope.
    fn jacobi(&self) -> Part<'_, Flow>;

    /// From a point, the closed-form coefficients of the series.
    fn closed_forms(&self) -> Part<'_, Formula>;
}

/// The part that an implicit surface has besides.
pub trait Implicit: Directions {
    /// From a point, the gradient of F and then F.
    fn level(&self) -> Part<'_, Formula>;
}

/// The parts for a space in which a ray is a point x and a velocity v. Its flows have the momentum
/// p = g·v in place of v, because that is constant for a coordinate that the metric g does not use.
pub trait Velocities: Extent {
    /// The flow of x and p.
    fn motion(&self) -> Part<'_, Flow>;

    /// The flow of x, p and a vector that is transported in parallel.
    fn transport(&self) -> Part<'_, Flow>;

    /// The flow of x, p and a variation of each.
    fn variation(&self) -> Part<'_, Flow>;

    /// From x and v, p.
    fn lower(&self) -> Part<'_, Formula>;

    /// From x and p, v.
    fn raise(&self) -> Part<'_, Formula>;

    /// From x, g by rows.
    fn metric(&self) -> Part<'_, Formula>;

    /// From x, the Christoffel symbols, with Γ^a_bc at (a·n + b)·n + c.
    fn christoffel(&self) -> Part<'_, Formula>;

    /// The series of those symbols along a path, as tables. Its order is that of the coefficients.
    fn connection(&self) -> Part<'_, Watch>;
}
