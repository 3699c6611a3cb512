//! The metric: as a matrix in any dimension, and as E, F and G in two.

use super::form::{symmetric, tangents};
use super::{Form, Surface};
use crate::Error;
use crate::math::algebra::{Poly, within};
use crate::math::expr::{Expr, probe};
use crate::math::vector::dot;

/// Operations on terms for showing that an expression is nowhere positive.
const PROOF_WORK: usize = 300_000;

/// The first fundamental form, ds² = e du² + 2 f du dv + g dv².
#[derive(Clone, Debug)]
pub(crate) struct Metric {
    pub e: Expr,
    pub f: Expr,
    pub g: Expr,
}

impl Metric {
    /// The metric whose 2×2 matrix this is.
    pub fn of(matrix: &[Vec<Expr>]) -> Self {
        Self { e: matrix[0][0].clone(), f: matrix[0][1].clone(), g: matrix[1][1].clone() }
    }

    /// The metric of the embedding `position` (Boaga, *Sul trasporto…*, eq. 12).
    pub fn induced(position: &[Expr], u: &Expr, v: &Expr) -> Self {
        let along = tangents(position, &[u.clone(), v.clone()]);
        Self { e: dot(&along[0], &along[0]), f: dot(&along[0], &along[1]), g: dot(&along[1], &along[1]) }
    }

    pub fn determinant(&self) -> Expr {
        &self.e * &self.g - self.f.square()
    }

    /// Whether the form of the metric shows that it is nowhere positive definite.
    ///
    /// Samples alone cannot: they may all miss a small region where it is.
    fn is_plainly_indefinite(&self) -> bool {
        let minors = [self.e.clone(), self.g.clone(), self.determinant()];
        let is_never_positive = |minor: &Expr| {
            minor.is_zero() || within(PROOF_WORK, || (-Poly::from(minor)).is_plainly_positive()) == Ok(true)
        };
        !probe::are_positive_somewhere(&minors) && minors.iter().any(is_never_positive)
    }
}

impl Surface {
    /// The metric as a symmetric matrix, in which an entry that vanishes is the literal 0.
    ///
    /// An embedding has the induced one. An implicit surface has no chart, and so has none.
    pub(crate) fn metric(&self) -> Option<Vec<Vec<Expr>>> {
        match &self.form {
            Form::Metric(matrix) => Some(matrix.clone()),
            Form::Embedding(position) => {
                let along = tangents(position, &self.coordinates);
                Some(symmetric(along.len(), |i, j| dot(&along[i], &along[j])))
            }
            Form::Implicit(_) => None,
        }
    }

    /// The point's x, y and z, if this is a surface embedded in ordinary space.
    pub(crate) fn position_in_space(&self) -> Option<&[Expr; 3]> {
        match &self.form {
            Form::Embedding(position) if self.coordinates.len() == 2 => position.as_slice().try_into().ok(),
            _ => None,
        }
    }

    /// Refuses a space in which one angle gives no direction: it needs two dimensions and a positive metric.
    pub(crate) fn require_directions(&self) -> Result<(), Error> {
        let hint = "an angle gives no direction here; use velocities";
        match (&self.form, self.coordinates.len()) {
            (Form::Metric(matrix), 2) if Metric::of(matrix).is_plainly_indefinite() => {
                Err(self.error("the metric is nowhere positive definite", hint))
            }
            (Form::Implicit(_), _) | (_, 2) => Ok(()),
            (_, n) => Err(self.error(format!("this needs two dimensions, and the space has {n}"), hint)),
        }
    }
}
