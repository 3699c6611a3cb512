//! One step of one path, as the polynomials that a watcher sees.

use super::super::simd::Lane;

/// The points that [`Piece::sample`] takes at once, so that the compiler can use vectors.
const GROUP: usize = 8;

/// A step of a path. Its polynomials hold to full precision all along it.
pub struct Piece<'a> {
    /// The length from the path's start to the step's start, with the sign of the path's length.
    pub from: f64,
    /// The same to the step's end.
    pub to: f64,
    pub(super) unit: f64,
    pub(super) order: usize,
    pub(super) positions: usize,
    pub(super) series: Lane<'a>,
    pub(super) end: Lane<'a>,
}

impl Piece<'_> {
    /// Variable `i` where the step ends.
    #[inline]
    #[doc(hidden)]
    pub fn end(&self, i: usize) -> f64 {
        self.end.get(i)
    }

    /// The coordinates at the length `s` from the path's start, which must lie within the step.
    pub fn point(&self, s: f64) -> Vec<f64> {
        (0..self.positions).map(|i| self.values(i, [(s - self.from) / self.unit])[0]).collect()
    }

    /// Gives `take` the index of each of `lengths`, with variable `i` there, or else its derivative.
    #[doc(hidden)]
    pub fn sample(&self, i: usize, is_derivative: bool, lengths: &[f64], mut take: impl FnMut(usize, f64)) {
        for (first, lengths) in (0..).step_by(GROUP).zip(lengths.chunks(GROUP)) {
            let mut places = [0.0; GROUP];
            places.iter_mut().zip(lengths).for_each(|(t, s)| *t = (s - self.from) / self.unit);
            let values = if is_derivative { self.derivatives(i, places) } else { self.values(i, places) };
            (0..lengths.len()).for_each(|at| take(first + at, values[at]));
        }
    }

    fn coefficient(&self, i: usize, k: usize) -> f64 {
        self.series.get(i * (self.order + 1) + k)
    }

    fn values<const N: usize>(&self, i: usize, places: [f64; N]) -> [f64; N] {
        horner((0..self.order + 1).map(|k| self.coefficient(i, k)), places)
    }

    fn derivatives<const N: usize>(&self, i: usize, places: [f64; N]) -> [f64; N] {
        horner((1..self.order + 1).map(|k| k as f64 * self.coefficient(i, k)), places).map(|x| x / self.unit)
    }
}

fn horner<const N: usize>(coefficients: impl DoubleEndedIterator<Item = f64>, places: [f64; N]) -> [f64; N] {
    let mut sums = [0.0; N];
    for coefficient in coefficients.rev() {
        (0..N).for_each(|at| sums[at] = sums[at] * places[at] + coefficient);
    }
    sums
}
