//! Numbers in options and in labels.

use super::vector::Range;
use crate::spheroid_argument::fraction;

/// Beyond this the square of a length would overflow.
const LARGEST: f64 = 1e100;

pub fn finite(text: &str) -> Result<f64, &'static str> {
    Some(fraction(text)?).filter(|x| x.abs() <= LARGEST).ok_or("expected a number within ±1e100")
}

pub fn positive(text: &str) -> Result<f64, &'static str> {
    Some(fraction(text)?)
        .filter(|x| (1.0 / LARGEST..=LARGEST).contains(x))
        .ok_or("expected a number from 1e-100 to 1e100")
}

pub fn pair(text: &str) -> Result<[f64; 2], &'static str> {
    let (first, second) = text.split_once(',').ok_or("expected two numbers with a comma between")?;
    Ok([finite(first)?, finite(second)?])
}

/// `LOW,HIGH`.
pub fn range(text: &str) -> Result<Range, &'static str> {
    Some(pair(text)?).filter(|[low, high]| low < high).ok_or("the first number must be below the second")
}

/// `x` to `figures` significant ones.
pub fn rounded(x: f64, figures: usize) -> f64 {
    format!("{x:.*e}", figures - 1).parse().unwrap_or(x)
}

/// `x` to at most `figures` significant ones, with a true minus sign.
pub fn label(x: f64, figures: usize) -> String {
    let x = rounded(x, figures) + 0.0;
    let is_plain = x == 0.0 || (1e-4..1e8).contains(&x.abs());
    if is_plain { format!("{x}") } else { format!("{x:e}") }.replace('-', "−")
}

/// 1, 2 or 5 times a power of ten, of which at most `count` fit in the range.
pub fn round_step([low, high]: Range, count: f64) -> f64 {
    let least = (high - low) / count;
    let decade = 10f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|factor| factor * decade)
        .find(|&step| step >= least)
        .unwrap_or(10.0 * decade)
}

/// The multiples of `step` in the range, those at its very ends included.
pub fn multiples([low, high]: Range, step: f64) -> impl Iterator<Item = f64> + Clone {
    let [first, last] = [(low / step - 1e-9).ceil(), (high / step + 1e-9).floor()];
    (0..(last - first + 1.0) as usize).map(move |i| ((first + i as f64) * step).max(low).min(high))
}
