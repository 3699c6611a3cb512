//! Why a row has no answer.

use std::fmt;

/// Why a geodesic of a surface could not be followed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum PathError {
    /// An input or a parameter is NaN or infinite.
    NotFinite {
        /// Which one.
        name: &'static str,
    },
    /// At a given point the metric is not defined, overflows, or is not positive definite.
    OutsideChart,
    /// A given point does not satisfy the equation of an implicit surface.
    OffSurface {
        /// About how far from the surface it is.
        distance: f64,
    },
    /// The start direction is zero, or normal to the implicit surface.
    NoDirection,
    /// The path runs into the edge of the chart, a singular point, or an overflow of the metric's formula.
    Singular {
        /// The length that it had covered, with the sign of the length asked for.
        reached: f64,
    },
    /// The path needs more than a million steps.
    TooLong {
        /// The length that it had covered, with the sign of the length asked for.
        reached: f64,
    },
    /// The path meets a place where the metric jumps, or a sharp edge of an implicit surface.
    Jump {
        /// The length that it had covered, with the sign of the length asked for.
        reached: f64,
    },
    /// A given point is outside the surface's `domain`.
    OutsideDomain,
    /// The path leaves the surface's `domain`.
    LeftDomain {
        /// The length that it had covered, with the sign of the length asked for.
        reached: f64,
    },
    /// The path gets to where the expression of an event has no value.
    UndefinedEvent {
        /// The length that it had covered, with the sign of the length asked for.
        reached: f64,
    },
    /// At a given point the metric is not finite or has no inverse, as on a horizon or a pole.
    Degenerate,
    /// No first component gives the velocity the norm that was asked for.
    NoSuchNorm,
    /// One Maclaurin step was asked for at an order that the kernel does not have.
    Order {
        /// The kernel's own order, which is the highest.
        highest: usize,
    },
    /// One Maclaurin step is so long that its terms overflow.
    Overflow,
    /// The search for a geodesic between two points did not converge.
    NoConvergence,
    /// The search for the shortest line found no geodesic that joins the points inside the domain.
    NoLine,
    /// The search for the shortest line, or for all lines, ran out of work or of precision.
    Unfinished {
        /// The length up to which it had searched.
        reached: f64,
    },
    /// One of the lines that were asked for cannot be followed, as through a pole of the chart.
    Obstructed {
        /// About how long it is.
        length: f64,
    },
    /// The lines that were asked for cannot be listed, since infinitely many have one length.
    Continuum {
        /// That length.
        length: f64,
    },
    /// The input slices of a batch differ in length, and this row is missing from one.
    Unpaired,
}

impl fmt::Display for PathError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotFinite { name } => write!(f, "{name} is not finite"),
            Self::OutsideChart => {
                f.write_str("the metric is not finite or not positive definite at the given point")
            }
            Self::OffSurface { distance } => write!(f, "the point is about {distance:.3e} off the surface"),
            Self::NoDirection => f.write_str("the direction has no part in the tangent plane"),
            Self::Singular { reached } => write!(
                f,
                "the chart ends: the path reaches a singular point, an overflow or the edge of the chart at s = {reached:?}"
            ),
            Self::Jump { reached } => write!(f, "the metric jumps: the path cannot go on at s = {reached:?}"),
            Self::OutsideDomain => f.write_str("the given point is outside the domain"),
            Self::LeftDomain { reached } => write!(f, "the path leaves the domain at s = {reached:?}"),
            Self::UndefinedEvent { reached } => write!(f, "an event has no value at s = {reached:?}"),
            Self::Degenerate => f.write_str("the metric is degenerate or not finite at the given point"),
            Self::NoSuchNorm => f.write_str("no velocity with these other components has that norm"),
            Self::TooLong { reached } => {
                write!(f, "the path is too long: it needs over a million steps (stopped at s = {reached:?})")
            }
            Self::Order { highest } => write!(f, "the order of a step must be from 1 to {highest}"),
            Self::Overflow => f.write_str("the step is so long that its terms overflow"),
            Self::NoConvergence => {
                f.write_str("the search for a geodesic between the points did not converge")
            }
            Self::NoLine => f.write_str("no geodesic was found that joins the points inside the domain"),
            Self::Unfinished { reached } => write!(
                f,
                "the search stopped at the length {reached:.4e}: beyond it the geodesics are too many, or part too fast"
            ),
            Self::Obstructed { length } => {
                write!(f, "a line of length about {length:.4e} runs through a singular point of the chart")
            }
            Self::Continuum { length } => {
                write!(f, "infinitely many lines of length {length:?} join the points")
            }
            Self::Unpaired => f.write_str("the batch's inputs differ in length"),
        }
    }
}

impl std::error::Error for PathError {}

/// Refuses `values`, under `name`, unless all are finite.
#[inline]
pub fn require_finite(name: &'static str, values: &[f64]) -> Result<(), PathError> {
    if values.iter().all(|value| value.is_finite()) { Ok(()) } else { Err(PathError::NotFinite { name }) }
}
