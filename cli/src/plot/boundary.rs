//! The curves of a chart on which a function changes its sign: a screen, a crease, or the domain's edge.

use super::contour;
use super::extent::bisected;
use super::vector::{Point, Range, between};

/// The steps along each coordinate.
const STEPS: usize = 240;

/// The nodes in a row of the lattice, which has a border outside the window.
const WIDTH: usize = STEPS + 3;

/// The curves within `window`. Each breaks off, by a point that is not finite, where `function` is NaN.
pub fn curves(function: impl Fn(Point) -> f64, window: [Range; 2]) -> Vec<Vec<Point>> {
    let in_chart = |node: Point| {
        [0, 1].map(|i| window[i][0] + (node[i] - 1.0) / STEPS as f64 * (window[i][1] - window[i][0]))
    };
    let value = |node: Point| {
        if node.iter().all(|x| (1.0..=(STEPS + 1) as f64).contains(x)) {
            function(in_chart(node))
        } else {
            f64::NAN
        }
    };
    // Between levels this far apart, an outline passes midway.
    let level = |i: usize| if value([(i % WIDTH) as f64, (i / WIDTH) as f64]) > 0.0 { 0.5 } else { -9.0 };
    let crossing = |midway: Point| {
        let [from, to] = [midway.map(f64::floor), midway.map(f64::ceil)];
        if value(from).is_nan() || value(to).is_nan() {
            return [f64::NAN; 2];
        }
        let side = value(from) > 0.0;
        in_chart(between(from, to, bisected(|share| (value(between(from, to, share)) > 0.0) == side, 12)))
    };
    let rings = contour::rings(&Vec::from_iter((0..WIDTH * WIDTH).map(level)), WIDTH, 1).concat();
    rings.into_iter().map(|ring| ring.into_iter().map(crossing).collect()).collect()
}
