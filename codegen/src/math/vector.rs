//! Products of vectors whose components are expressions, polynomials or series.

use super::algebra::Ring;

/// The scalar product of two vectors of the same length.
pub fn dot<R: Ring>(a: &[R], b: &[R]) -> R {
    let products = a.iter().zip(b).map(|(a, b)| a.times(b));
    products.reduce(|sum, product| sum.plus(&product)).unwrap_or_else(|| R::number(0.into()))
}

/// The vector product in three dimensions.
pub fn cross<R: Ring>(a: &[R; 3], b: &[R; 3]) -> [R; 3] {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i].times(&b[j]).minus(&a[j].times(&b[i])))
}
