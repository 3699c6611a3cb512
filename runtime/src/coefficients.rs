//! The closed-form coefficients of the series, as numbers at a point.

use super::error::{PathError, require_finite};
use super::program::{Formula, Part};

/// Says that equations have `C` coefficients at a point of `D` coordinates.
pub trait ClosedForms<const D: usize, const C: usize> {}

/// The derivatives of the coordinates and of θ along any geodesic through one point.
///
/// The derivative of order n is a form of degree n in cos θ and sin θ. Entry j of its slice
/// multiplies cosⁿ⁻ʲθ·sinʲθ, so those of order 3 are A, B, C and D of Boaga's equation 49.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Coefficients<const D: usize, const C: usize>([f64; C]);

impl<const D: usize, const C: usize> Coefficients<D, C> {
    /// The coefficients of dⁿxⁱ/dsⁿ, with i counted from 0; `None` if there is no such i or n.
    pub fn coordinate(&self, i: usize, n: usize) -> Option<&[f64]> {
        if i < D { self.form(i, n) } else { None }
    }

    /// The coefficients of dⁿθ/dsⁿ; `None` if n is 0 or beyond the kernel's closed forms.
    pub fn theta(&self, n: usize) -> Option<&[f64]> {
        self.form(D, n)
    }

    fn form(&self, variable: usize, n: usize) -> Option<&[f64]> {
        let forms = self.0.chunks(C / (D + 1)).nth(variable).filter(|_| (1..C).contains(&n))?;
        let first = n * (n + 1) / 2 - 1;
        forms.get(first..=first + n)
    }
}

/// The coefficients at each of `points`; `place` checks a point, and may move it.
pub fn evaluate<const D: usize, const C: usize>(
    formula: Part<Formula>,
    place: &dyn Fn([f64; D]) -> Result<[f64; D], PathError>,
    points: &[[f64; D]],
    results: &mut [Result<Coefficients<D, C>, PathError>],
) {
    let placed = |row: usize| require_finite("a coordinate", &points[row]).and_then(|()| place(points[row]));
    let input =
        |row: usize, inputs: &mut [f64]| inputs.copy_from_slice(&placed(row).unwrap_or([f64::NAN; D]));
    formula.evaluate_rows(points.len(), &input, &mut |row, outputs| {
        let mut values = [0.0; C];
        outputs.read(0, &mut values);
        // The first is 1/√E, which vanishes where the metric is infinite.
        let is_regular = values[0] != 0.0 && values.iter().all(|value| value.is_finite());
        let is_given = points[row].iter().all(|x| x.is_finite());
        results[row] = match is_regular && is_given {
            true => Ok(Coefficients(values)),
            false => placed(row).and(Err(PathError::OutsideChart)),
        };
    });
}
