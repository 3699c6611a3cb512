//! Where the front has been. A ray that comes there later has crossed the cut locus.
//!
//! Dropping such rays keeps the work in proportion to the area that is searched, where the number of
//! geodesics grows exponentially.

use std::collections::HashMap;

use super::super::vector::{dot, norm};
use super::medium::{Mark, Point, nearest_image};
use super::ray::Ray;

/// A distance over one Taylor step, measured with the metric at its end, is not short by this factor.
const CAUTION: f64 = 1.25;

/// The cosine of the largest angle between the normals of two near points on one sheet of a surface.
const SAME_SHEET: f64 = 0.7;

/// The first visit to each cell of a grid. A cell is about a Taylor step wide, so there are many grids.
pub struct Visited {
    periods: Point,
    cells: HashMap<u64, Visit>,
}

struct Visit {
    s: f64,
    point: Point,
    step: f64,
    /// That of the ray's tip; zero in a chart.
    normal: Point,
}

impl Visited {
    pub fn new(periods: Point) -> Self {
        Self { periods, cells: HashMap::new() }
    }

    /// Notes the leg of `ray`.
    pub fn add(&mut self, ray: &Ray) {
        let Some(tip) = ray.tip().filter(|tip| tip.s > 0.0) else { return };
        let visit = Visit { s: tip.s, point: tip.point, step: ray.step, normal: ray.ruler.rows[2] };
        let sizes = cell_sizes(ray, 1.0);
        for mark in &ray.marks[1..] {
            let key = self.key(mark.point, sizes);
            self.cells.entry(key).or_insert(Visit { s: mark.s, point: mark.point, ..visit });
        }
    }

    /// Whether an earlier ray, with a short cut from there, gets to `tip` sooner by `margin`.
    pub fn has_beaten(&self, ray: &Ray, tip: &Mark, margin: f64) -> bool {
        let beats = |visit: &Visit| {
            let [along, across, off] =
                ray.ruler.parts(tip.point, nearest_image(visit.point, tip.point, self.periods));
            let (distance, normal) = (norm([along, across, off]), ray.ruler.rows[2]);
            let is_on_sheet =
                dot(normal, visit.normal) >= SAME_SHEET * dot(normal, normal) && off.abs() <= distance / 3.0;
            is_on_sheet
                && distance <= 1.5 * ray.step.min(visit.step)
                && visit.s + CAUTION * distance + margin < tip.s
        };
        let visit = |&scale: &f64| self.cells.get(&self.key(tip.point, cell_sizes(ray, scale)));
        [1.0, 0.5, 2.0].iter().filter_map(visit).any(beats)
    }

    /// A hash of the cell. Two cells that share one only cost a chance to drop a ray.
    fn key(&self, point: Point, sizes: Point) -> u64 {
        let point = nearest_image(point, [0.0; 3], self.periods);
        let words =
            (0..3).flat_map(|i| [sizes[i].to_bits() >> 52, (point[i] / sizes[i]).floor() as i64 as u64]);
        words.fold(0, |hash, word| (hash.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15))
    }
}

/// For each coordinate, the power of two below its change in `scale` steps of `ray`.
fn cell_sizes(ray: &Ray, scale: f64) -> Point {
    ray.ruler.rates.map(|rate| f64::from_bits((1.5 * scale * ray.step * rate).to_bits() >> 52 << 52))
}
