//! Numerical probes: the value of an expression, and whether it vanishes everywhere.
//!
//! Checks of input use these rather than exact algebra, because they take a bounded time on any
//! expression and see through every identity of the elementary functions.

use super::estimate::{Estimate, Evaluator};
use super::{Expr, Function, Node, substitute};

/// The number of points at which a probe looks.
const SAMPLES: u64 = 200;

/// The samples have both signs, and sizes up to this many powers of ten above and below 1.
const DECADES: f64 = 16.0;

/// The same for a probe that must trust a bound on the rounding of an angle.
const MODEST_DECADES: f64 = 8.0;

impl Expr {
    /// The value in `f64`, given that of each symbol and unspecified function.
    pub fn approximate(&self, leaf: impl FnMut(&Expr) -> f64) -> f64 {
        Evaluator::new(std::slice::from_ref(self)).run(leaf)[0].value
    }
}

/// The values of `exprs` at each sample. The symbols in `given` keep their values.
fn samples<'a>(
    exprs: &[Expr],
    decades: f64,
    given: &'a [(Expr, f64)],
) -> impl Iterator<Item = Vec<Estimate>> + use<'a> {
    let (evaluator, mut random) = (Evaluator::new(exprs), fastrand::Rng::with_seed(0));
    (0..SAMPLES).map(move |sample| {
        let decades = decades * (sample as f64 / SAMPLES as f64).powi(2) + 0.5;
        evaluator.run(|leaf| {
            let size = 10f64.powf(decades * (2.0 * random.f64() - 1.0));
            let drawn = if sample % 2 == 1 && random.bool() { -size } else { size };
            given.iter().find(|(symbol, _)| symbol == leaf).map_or(drawn, |(_, value)| *value)
        })
    })
}

/// `exprs` with a new symbol for each sign, since all samples may lie on one side of a crease.
fn with_free_signs(exprs: &[Expr]) -> Vec<Expr> {
    let mut count = 0;
    substitute(exprs, |part| {
        matches!(part.node(), Node::Call(Function::Sign, _)).then(|| {
            count += 1;
            Expr::symbol(&format!("#sign{count}"))
        })
    })
}

/// For each expression, whether it is zero within rounding at every sample where it has a value.
///
/// One that has no value at any sample does not vanish.
pub fn vanish(exprs: &[Expr]) -> Vec<bool> {
    let mut verdicts: Vec<Option<bool>> = exprs.iter().map(|x| x.as_number().map(|_| x.is_zero())).collect();
    let mut samples = samples(&with_free_signs(exprs), DECADES, &[]);
    let is_settled = |(verdict, x): (&Option<bool>, &Expr)| *verdict == Some(false) || x.is_zero();
    while !verdicts.iter().zip(exprs).all(is_settled)
        && let Some(values) = samples.next()
    {
        for (verdict, x) in verdicts.iter_mut().zip(values) {
            if x.is_telling() && *verdict != Some(false) {
                *verdict = Some(!x.is_significant());
            }
        }
    }
    verdicts.into_iter().map(|verdict| verdict == Some(true)).collect()
}

/// Whether one expression vanishes everywhere; see [`vanish`].
pub fn vanishes(expr: &Expr) -> bool {
    vanish(std::slice::from_ref(expr))[0]
}

/// The first of `exprs` that is far beyond its rounding error at some sample, with the values `given`.
pub fn first_nonzero(exprs: &[Expr], given: &[(Expr, f64)]) -> Option<usize> {
    if exprs.iter().all(Expr::is_zero) {
        return None;
    }
    let is_nonzero = |x: &Estimate| x.is_telling() && x.value.abs() > 256.0 * x.error;
    samples(exprs, MODEST_DECADES, given).find_map(|values| values.iter().position(is_nonzero))
}

/// Whether all of `exprs` are positive together at some sample.
pub fn are_positive_somewhere(exprs: &[Expr]) -> bool {
    samples(exprs, DECADES, &[]).any(|values| values.iter().all(|x| x.value > 0.0 && x.is_significant()))
}

/// Whether the `rows` are linearly dependent at every sample where they have values.
pub fn are_dependent(rows: &[Vec<Expr>]) -> bool {
    let entries = with_free_signs(&rows.concat());
    let mut seen_dependent = false;
    for values in samples(&entries, DECADES, &[]).filter(|values| values.iter().all(|x| x.is_finite())) {
        if are_independent(values.chunks(rows[0].len()).map(Vec::from).collect()) {
            return false;
        }
        seen_dependent |= values.iter().zip(&entries).all(|(x, entry)| x.is_telling() || entry.is_zero());
    }
    seen_dependent
}

/// Gaussian elimination, in which a pivot must stand clear of its rounding error.
fn are_independent(mut rows: Vec<Vec<Estimate>>) -> bool {
    while !rows.is_empty() {
        let places = (0..rows.len()).flat_map(|i| (0..rows[0].len()).map(move |j| (i, j)));
        let size = |&(i, j): &(usize, usize)| rows[i][j].value.abs();
        let pivots = places.filter(|&(i, j)| rows[i][j].is_significant());
        let Some((i, j)) = pivots.max_by(|a, b| size(a).total_cmp(&size(b))) else { return false };
        let mut pivot_row = rows.swap_remove(i);
        let scale = pivot_row.swap_remove(j).through(|pivot| -1.0 / pivot);
        for row in &mut rows {
            let factor = row.swap_remove(j).times(scale);
            row.iter_mut().zip(&pivot_row).for_each(|(x, y)| *x = x.plus(factor.times(*y)));
        }
    }
    true
}
