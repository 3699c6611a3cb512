//! The library's one error type.

use std::fmt;

use boaga_runtime::error::PathError;

/// Why a call, or one row of a batch, has no answer.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// A value is NaN, infinite or out of its range.
    #[non_exhaustive]
    Invalid {
        /// What it is, such as `"latitude"`.
        name: &'static str,
        /// The value that was given.
        value: f64,
        /// What it must be, such as `"within ±90°"`.
        expected: &'static str,
    },
    /// Each value is valid, but together they have no answer.
    #[non_exhaustive]
    NoSolution {
        /// Why, as a sentence.
        cause: &'static str,
    },
    /// A geodesic could not be followed or found.
    Path(PathError),
    /// The input slices of a batch differ in length, and this row is missing from one.
    Unpaired,
}

impl Error {
    /// Refuses `value` unless it is finite and `holds`.
    #[inline]
    pub(crate) fn require(
        holds: bool,
        name: &'static str,
        value: f64,
        expected: &'static str,
    ) -> Result<(), Self> {
        Self::require_finite(name, value)?;
        if holds { Ok(()) } else { Err(Self::Invalid { name, value, expected }) }
    }

    #[inline]
    pub(crate) fn require_finite(name: &'static str, value: f64) -> Result<(), Self> {
        if value.is_finite() { Ok(()) } else { Err(Self::Invalid { name, value, expected: "finite" }) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            // `Debug` writes 1e300 with an exponent, but gives a whole number a needless decimal.
            Self::Invalid { name, value, expected } => {
                write!(f, "{name} {} is not {expected}", format!("{value:?}").trim_end_matches(".0"))
            }
            Self::NoSolution { cause } => f.write_str(cause),
            Self::Path(error) => error.fmt(f),
            Self::Unpaired => PathError::Unpaired.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<PathError> for Error {
    fn from(error: PathError) -> Self {
        if error == PathError::Unpaired { Self::Unpaired } else { Self::Path(error) }
    }
}

/// The first row of a `_columns` call that has no answer. Every such row is NaN in the outputs, and
/// all the other rows are answered.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct BadRow {
    /// Its index, from 0.
    pub row: usize,
    /// Why it has no answer.
    pub error: Error,
}

impl fmt::Display for BadRow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "row {}: {}", self.row, self.error)
    }
}

impl std::error::Error for BadRow {}
