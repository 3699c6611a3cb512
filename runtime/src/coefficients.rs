//! The closed-form coefficients of the series, as numbers at a point.

use super::error::{PathError, require_finite};
use super::simd::{Job, Lanes, MAX_LANES, Width, load};

/// The `C` coefficients of a surface with `D` coordinates, as functions of the point.
pub trait ClosedForms<const D: usize, const C: usize> {
    fn coefficients<W: Width>(&self, point: [Lanes<W>; D]) -> [Lanes<W>; C];
}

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
pub struct Evaluate<'a, M, const D: usize, const C: usize> {
    pub model: &'a M,
    pub place: fn(&M, [f64; D]) -> Result<[f64; D], PathError>,
    pub points: &'a [[f64; D]],
    pub results: &'a mut [Result<Coefficients<D, C>, PathError>],
}

impl<M: ClosedForms<D, C>, const D: usize, const C: usize> Job for Evaluate<'_, M, D, C> {
    type Output = ();
    const INTERLEAVE: usize = 1;

    #[inline(always)]
    fn run<W: Width>(self) {
        let (mut columns, mut values) = ([[0.0; MAX_LANES]; D], [[0.0; MAX_LANES]; C]);
        for (points, results) in self.points.chunks(W::LANES).zip(self.results.chunks_mut(W::LANES)) {
            for (lane, (point, result)) in points.iter().zip(&mut *results).enumerate() {
                let placed =
                    require_finite("a coordinate", point).and_then(|()| (self.place)(self.model, *point));
                *result = placed.map(|point| {
                    (0..D).for_each(|i| columns[i][lane] = point[i]);
                    Coefficients([0.0; C])
                });
            }
            super::simd::store(self.model.coefficients::<W>(load(&columns)), &mut values);
            for (lane, result) in results.iter_mut().enumerate() {
                let Ok(Coefficients(row)) = result else { continue };
                (0..C).for_each(|i| row[i] = values[i][lane]);
                // The first is 1/√E, which vanishes where the metric is infinite.
                if row[0] == 0.0 || !row.iter().all(|value| value.is_finite()) {
                    *result = Err(PathError::OutsideChart);
                }
            }
        }
    }
}
