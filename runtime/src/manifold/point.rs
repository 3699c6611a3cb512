//! The metric, the Christoffel symbols and the coefficients of the series, as numbers at a point.

use super::super::error::{PathError, require_finite};
use super::super::kernel::{Kernel, paired};
use super::super::model::Velocities;
use super::super::program::{Formula, Part};
use super::{Tangent, VelocityCoefficients, coefficients_at};

/// Fills `values` with those of the metric's or the Christoffel symbols' `formula` at `point`.
pub fn at_point(formula: Part<Formula>, point: &[f64], values: &mut [f64]) -> Result<(), PathError> {
    formula.evaluate(point, values);
    judge(point, values)
}

fn judge(point: &[f64], values: &[f64]) -> Result<(), PathError> {
    require_finite("a coordinate", point)?;
    if values.iter().all(|x| x.is_finite()) { Ok(()) } else { Err(PathError::Degenerate) }
}

/// [`at_point`] for many points. Each result starts as `empty`, whose numbers `flat` lends.
fn at_points<T: Copy, const N: usize>(
    formula: Part<Formula>,
    points: &[[f64; N]],
    (empty, flat): (T, fn(&mut T) -> &mut [f64]),
    results: &mut Vec<Result<T, PathError>>,
) {
    let results = paired(results, &[points.len()]);
    let input = |row: usize, inputs: &mut [f64]| inputs.copy_from_slice(&points[row]);
    formula.evaluate_rows(points.len(), &input, &mut |row, outputs| {
        let mut values = empty;
        outputs.read(0, flat(&mut values));
        results[row] = judge(&points[row], flat(&mut values)).map(|()| values);
    });
}

impl<M: Velocities, const N: usize> Kernel<M, Tangent<N>> {
    /// The metric at `point`.
    pub fn metric(&self, point: [f64; N]) -> Result<[[f64; N]; N], PathError> {
        let mut metric = [[0.0; N]; N];
        at_point(self.0.metric(), &point, metric.as_flattened_mut()).map(|()| metric)
    }

    /// [`Self::metric`] for many points.
    pub fn metric_batch(&self, points: &[[f64; N]], results: &mut Vec<Result<[[f64; N]; N], PathError>>) {
        at_points(self.0.metric(), points, ([[0.0; N]; N], |metric| metric.as_flattened_mut()), results);
    }

    /// The Christoffel symbols at `point`, with Γ^a_bc at `[a][b][c]`.
    pub fn christoffel(&self, point: [f64; N]) -> Result<[[[f64; N]; N]; N], PathError> {
        let mut symbols = [[[0.0; N]; N]; N];
        at_point(self.0.christoffel(), &point, symbols.as_flattened_mut().as_flattened_mut())
            .map(|()| symbols)
    }

    /// [`Self::christoffel`] for many points.
    pub fn christoffel_batch(
        &self,
        points: &[[f64; N]],
        results: &mut Vec<Result<[[[f64; N]; N]; N], PathError>>,
    ) {
        let empty = [[[0.0; N]; N]; N];
        at_points(
            self.0.christoffel(),
            points,
            (empty, |x| x.as_flattened_mut().as_flattened_mut()),
            results,
        );
    }

    /// The coefficients of the series at `point`.
    pub fn coefficients(&self, point: [f64; N]) -> Result<VelocityCoefficients, PathError> {
        coefficients_at(self.0.connection(), &point)
    }

    /// [`Self::coefficients`] for many points. Unlike the other batches, it allocates for each row.
    pub fn coefficients_batch(
        &self,
        points: &[[f64; N]],
        results: &mut Vec<Result<VelocityCoefficients, PathError>>,
    ) {
        results.clear();
        results.extend(points.iter().map(|&point| self.coefficients(point)));
    }
}
