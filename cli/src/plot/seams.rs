//! The coordinates that repeat. A line that leaves by one end of a period comes back by the other.

use super::trace::{BUDGET, too_long};
use super::vector::Range;
use crate::failure::Failure;

/// For each coordinate that repeats, the period that is shown.
pub struct Seams(pub Vec<Option<Range>>);

impl Seams {
    /// `line` within the periods, with a point of NaN wherever it goes over a seam.
    pub fn wrapped(&self, line: &[Vec<f64>]) -> Result<Vec<Vec<f64>>, Failure> {
        let Some(mut last) = line.first() else { return Ok(Vec::new()) };
        let seams: Vec<(usize, Range)> =
            self.0.iter().enumerate().filter_map(|(i, seam)| Some((i, (*seam)?))).collect();
        let mut shifts = vec![0.0; last.len()];
        for &(i, [low, high]) in &seams {
            shifts[i] = ((last[i] - low) / (high - low)).floor() * (high - low);
        }
        let mut wrapped = Vec::new();
        for next in line {
            let at = |share: f64, shifts: &[f64]| -> Vec<f64> {
                (0..next.len()).map(|i| next[i] + (1.0 - share) * (last[i] - next[i]) - shifts[i]).collect()
            };
            // The share of the way at which a coordinate leaves its period, and the shift that brings it back.
            let exit = |(i, [low, high]): (usize, Range), shifts: &[f64]| {
                let (x, period) = (next[i] - shifts[i], high - low);
                let (seam, shift) = if x > high { (high, period) } else { (low, -period) };
                let is_out = (x - (low + high) / 2.0).abs() > (0.5 + 1e-9) * period;
                is_out.then(|| (1.0 - (x - seam) / (next[i] - last[i]), i, shift))
            };
            while let Some((share, i, shift)) =
                seams.iter().filter_map(|&seam| exit(seam, &shifts)).min_by(|a, b| a.0.total_cmp(&b.0))
            {
                wrapped.extend([at(share, &shifts), vec![f64::NAN; next.len()]]);
                shifts[i] += shift;
                wrapped.push(at(share, &shifts));
                if wrapped.len() > line.len() + BUDGET / 10 {
                    return Err(too_long());
                }
            }
            wrapped.push(at(1.0, &shifts));
            last = next;
        }
        Ok(wrapped)
    }
}
