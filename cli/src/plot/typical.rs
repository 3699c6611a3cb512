//! A start and a length for a picture that is given none.

use std::f64::consts::FRAC_PI_2;

use boaga_codegen::Interpreter;

use super::extent::edges;
use super::numbers::{round_step, rounded};
use super::vector::{Vector, dot, is_finite, unit};

/// No edge of a domain is looked for further out than this, times the coordinate's size.
const REACH: f64 = 1e9;

/// A round point of a chart with `n` coordinates, in the middle of its domain, or a point on the upper
/// front of an implicit surface. `samples` are rows that have an answer.
pub fn point(kernel: &Interpreter, samples: &[Vec<f64>], n: usize) -> Option<Vec<f64>> {
    let samples = samples.iter().filter(|row| kernel.margin(row) > 0.0);
    if kernel.level(&[0.0; 3]).is_some() {
        let height = |point: &Vector| dot(unit(*point), [0.8, 0.3, 0.5]);
        let points = samples.filter_map(|row| row.first_chunk().copied());
        return points.max_by(|a, b| height(a).total_cmp(&height(b))).map(Vec::from);
    }
    let is_valid = |point: &Vec<f64>| {
        let row = [&point[..], &vec![1.0; kernel.width() - n], &[0.0]].concat();
        let has_place = kernel.position(point).is_none_or(|place| is_finite(&place));
        has_place && kernel.margin(point) > 0.0 && kernel.direct(&row).is_ok()
    };
    let corners = [[0.0, 0.0], [0.0, 1.0], [1.0, 0.0], [1.0, 1.0]].map(Vec::from);
    let corner = corners.into_iter().filter(|_| n == 2).find(is_valid);
    let deepest = samples.min_by(|a, b| kernel.margin(b).total_cmp(&kernel.margin(a)));
    let mut point = corner.clone().or(deepest.map(|row| row[..n].to_vec()))?;
    for i in 0..n {
        let with = |x: f64| [&point[..i], &[x], &point[i + 1..]].concat();
        let x = point[i];
        let choices = match edges(|x| kernel.margin(&with(x)) > 0.0, x, REACH * (1.0 + x.abs())) {
            [Some(low), Some(high)] => {
                let step = round_step([low, high], 20.0);
                vec![rounded(((low + high) / 2.0 / step).round() * step, 12) + 0.0]
            }
            _ if corner.is_some() => Vec::new(),
            // An angle from an axis has a pole at 0.
            [None, None] => vec![0.0, FRAC_PI_2, rounded(x, 1)],
            _ => vec![rounded(x, 1)],
        };
        point = choices.into_iter().map(with).find(is_valid).unwrap_or(point);
    }
    Some(point)
}

/// A length over which the surface changes, as the `samples` show it.
pub fn length(samples: &[Vec<f64>]) -> f64 {
    let mut lengths: Vec<f64> = samples.iter().filter_map(|row| Some(row.last()?.abs())).collect();
    lengths.sort_by(f64::total_cmp);
    lengths.get(lengths.len() / 2).map_or(1.0, |median| rounded(2.0 * median, 1))
}
