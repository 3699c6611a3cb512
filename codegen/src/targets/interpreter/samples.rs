//! Finds typical paths on a surface of which nothing is known but its equations.

use std::f64::consts::TAU;

use boaga_runtime::implicit::{Level, SpaceRay, add_scaled, checked, dot, norm, settle};

use super::{Interpreter, evaluate};

/// The tries at each scale, for each row that is asked for.
const TRIES: usize = 8;

/// A path that needs more is no typical one.
const MOST_STEPS: usize = 500;

impl Interpreter {
    /// Up to `count` rows for [`Self::direct`] that have an answer: always the same, with random starts,
    /// and lengths of up to three times the size of the region that the starts are in.
    #[doc(hidden)] // For `boaga plot`; no part of the API.
    pub fn sample(&self, count: usize) -> Vec<Vec<f64>> {
        let mut random = fastrand::Rng::with_seed(1942);
        let decades = (1..=12).flat_map(|n| [10f64.powi(n), 10f64.powi(-n)]);
        let hints = self.scales.iter().map(|scale| scale.abs()).filter(|&scale| scale > 0.0);
        let mut best = Vec::new();
        for scale in [1.0].into_iter().chain(hints).chain(decades) {
            let mut signed = || 2.0 * random.f64() - 1.0;
            let row = |_| match self.tables.level {
                Some(_) => self.row_in_space(scale, &mut signed),
                None => self.row_in_chart(scale, &mut signed),
            };
            let rows = (0..TRIES.saturating_mul(count)).filter_map(row);
            let rows: Vec<Vec<f64>> =
                rows.filter(|row| self.direct_within(row, MOST_STEPS).is_ok()).take(count).collect();
            if rows.len() > best.len() {
                best = rows;
            }
            if best.len() == count {
                break;
            }
        }
        best
    }

    fn row_in_chart(&self, scale: f64, signed: &mut impl FnMut() -> f64) -> Option<Vec<f64>> {
        let ray = [scale * signed(), scale * signed(), TAU / 2.0 * signed()];
        let rates = evaluate(&self.tables.geodesic.rates, &self.tables.constants, &ray);
        let length = 3.0 * scale * signed() / rates[0].hypot(rates[1]);
        length.is_finite().then(|| [&ray[..], &[length]].concat())
    }

    fn row_in_space(&self, scale: f64, signed: &mut impl FnMut() -> f64) -> Option<Vec<f64>> {
        let mut point = [(); 3].map(|()| scale * signed());
        for _ in 0..200 {
            let [x, y, z, value] = self.tables.level(point);
            point = add_scaled(point, -value / dot([x, y, z], [x, y, z]), [x, y, z]);
        }
        let (point, _) = settle(&self.tables, point).ok()?;
        let start = SpaceRay { point, direction: [(); 3].map(|()| signed()) };
        let (ray, length) = checked(&self.tables, start, 3.0 * norm(point) * signed()).ok()?;
        Some([&ray[..], &[length]].concat())
    }
}
