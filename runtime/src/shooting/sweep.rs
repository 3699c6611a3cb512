//! The linear problem of one Newton step.
//!
//! The conditions at the target are carried back to each link's start, and kept orthonormal. Going
//! forward again, they remove the rounding that would grow with the fields.

use super::{Gap, Link};

/// That the product of `row` and a field is `value`.
struct Condition {
    row: Vec<f64>,
    value: f64,
}

fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(a, b)| a * b).sum()
}

/// The field at each link's start that closes the gaps, to first order.
pub fn corrections<Ray: Copy>(links: &[Link<Ray>], gaps: &[Gap]) -> Vec<Vec<f64>> {
    let size = gaps[0].field.len();
    // A turn weighs as much as the shift that it comes to in a link.
    let unit = links.iter().map(|link| link.length).sum::<f64>() / links.len() as f64;
    let scales: Vec<f64> = (0..size).map(|i| if 2 * i < size { unit } else { 1.0 }).collect();

    let no_shift =
        |i| Condition { row: (0..size).map(|j| f64::from(u8::from(i == j))).collect(), value: 0.0 };
    let mut conditions: Vec<Vec<Condition>> = vec![(0..size / 2).map(no_shift).collect()];
    for (link, gap) in links.iter().zip(gaps).rev() {
        let carried_back = |Condition { row, value }: &Condition| Condition {
            row: link.fields.iter().map(|field| dot(row, field)).collect(),
            value: value + dot(row, &gap.field),
        };
        let earlier = conditions[conditions.len() - 1].iter().map(carried_back).collect();
        conditions.push(orthonormal(earlier, &scales));
    }

    let mut field = vec![0.0; size];
    let correct = |((link, gap), conditions): ((&Link<Ray>, &Gap), &Vec<Condition>)| {
        for Condition { row, value } in conditions.iter().rev() {
            let rest = value - dot(row, &field);
            (0..size).for_each(|i| field[i] += rest * (row[i] * scales[i]) * scales[i]);
        }
        let next = link.carry(&field).iter().zip(&gap.field).map(|(end, gap)| end - gap).collect();
        std::mem::replace(&mut field, next)
    };
    links.iter().zip(gaps).zip(conditions.iter().rev()).map(correct).collect()
}

/// The same conditions, with rows that are orthonormal once they are multiplied by `scales`.
fn orthonormal(conditions: Vec<Condition>, scales: &[f64]) -> Vec<Condition> {
    let mut done: Vec<Condition> = Vec::new();
    for Condition { mut row, mut value } in conditions {
        for known in &done {
            let share: f64 = (0..row.len()).map(|i| (row[i] * scales[i]) * (known.row[i] * scales[i])).sum();
            row.iter_mut().zip(&known.row).for_each(|(x, known)| *x -= share * known);
            value -= share * known.value;
        }
        let norm = row.iter().zip(scales).fold(f64::MIN_POSITIVE, |norm, (x, scale)| norm.hypot(x * scale));
        row.iter_mut().for_each(|x| *x /= norm);
        done.push(Condition { row, value: value / norm });
    }
    done
}
