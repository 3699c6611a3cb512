//! Finds typical paths on a surface of which nothing is known but its equations.

use std::f64::consts::PI;
use std::ops::ControlFlow;

use boaga_runtime::level::settle_ray;
use boaga_runtime::model::{Directions, Implicit};
use boaga_runtime::vector::{add_scaled, dot, norm};

use super::Interpreter;
use crate::program::Rays;

/// The tries at each scale, for each row that is asked for.
const TRIES: usize = 8;

/// A path that needs more is no typical one.
const MOST_STEPS: usize = 500;

/// Gives numbers from −1 to 1.
type Signed<'a> = &'a mut dyn FnMut() -> f64;

impl Interpreter {
    /// Up to `count` rows for [`Self::direct`] that have an answer: always the same, with random starts,
    /// and lengths of up to three times the size of the region that the starts are in.
    pub fn sample(&self, count: usize) -> Vec<Vec<f64>> {
        let mut random = fastrand::Rng::with_seed(1942);
        let decades = (1..=12).flat_map(|n| [10f64.powi(n), 10f64.powi(-n)]);
        // The sizes of the parameters hint at that of the surface.
        let hints = self.loaded.parameters.iter().map(|scale| scale.abs()).filter(|&scale| scale > 0.0);
        let mut best = Vec::new();
        for scale in [1.0].into_iter().chain(hints).chain(decades) {
            let signed = &mut || 2.0 * random.f64() - 1.0;
            let row = |_| match self.rays {
                Rays::Angle => self.row_in_chart(scale, signed),
                Rays::Tangent => self.row_in_space(scale, signed),
                Rays::Velocity => self.row_with_velocity(scale, signed),
            };
            let rows = (0..TRIES.saturating_mul(count)).filter_map(row);
            let rows: Vec<Vec<f64>> = rows.filter(|row| self.is_typical(row)).take(count).collect();
            if rows.len() > best.len() {
                best = rows;
            }
            if best.len() == count {
                break;
            }
        }
        best
    }

    fn is_typical(&self, row: &[f64]) -> bool {
        // The metric of an embedding with a square root can have a value where the embedding has none.
        if self.position(row).is_some_and(|place| !place.iter().all(|x| x.is_finite())) {
            return false;
        }
        let mut steps = 0..MOST_STEPS;
        matches!(
            self.trace(row, |_| steps.next().map_or(ControlFlow::Break(()), |_| ControlFlow::Continue(()))),
            Ok(Some(_))
        )
    }

    fn row_in_chart(&self, scale: f64, signed: Signed) -> Option<Vec<f64>> {
        let ray = [scale * signed(), scale * signed(), PI * signed()];
        let [du, dv] = self.loaded.geodesic().rates(&ray);
        let length = 3.0 * scale * signed() / du.hypot(dv);
        length.is_finite().then(|| [&ray[..], &[length]].concat())
    }

    fn row_in_space(&self, scale: f64, signed: Signed) -> Option<Vec<f64>> {
        let (level, mut point) = (self.loaded.level(), [(); 3].map(|()| scale * signed()));
        for _ in 0..200 {
            let [x, y, z, value] = level.values(&point);
            point = add_scaled(point, -value / dot([x, y, z], [x, y, z]), [x, y, z]);
        }
        let mut row = [point, [(); 3].map(|()| signed())].concat();
        row.push(3.0 * norm(point) * signed());
        settle_ray(level, &mut row).ok().map(|()| row)
    }

    /// The components of the velocity are about equally long, as the metric measures them.
    fn row_with_velocity(&self, scale: f64, signed: Signed) -> Option<Vec<f64>> {
        let n = self.dimension();
        let point: Vec<f64> = (0..n).map(|_| scale * signed()).collect();
        let metric = self.metric(&point).ok()?;
        let unit = |i: usize| Some(metric[i * n + i].abs().sqrt()).filter(|&unit| unit > 0.0).unwrap_or(1.0);
        let velocity: Vec<f64> = (0..n).map(|i| signed() / unit(i)).collect();
        let length = scale * signed() / velocity.iter().fold(0.0, |speed: f64, v| speed.hypot(*v));
        length.is_finite().then(|| [point, velocity, vec![length]].concat())
    }
}
