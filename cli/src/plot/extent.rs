//! How far a region of a chart reaches.

use super::vector::{Point, Range, spaced};

/// The points at which a line across a window is looked at.
const SAMPLES: usize = 64;

/// Each coordinate's range is found within the other's, so they are found in turn.
const ROUNDS: usize = 4;

/// A range gets this share more beyond an edge, since the samples may miss the region's very tip.
const MARGIN: f64 = 0.015;

/// The last share of the way from 0 to 1 that `is_inside`, which holds at 0 and not at 1.
pub fn bisected(is_inside: impl Fn(f64) -> bool, halvings: usize) -> f64 {
    let mut ends = [0.0, 1.0];
    for _ in 0..halvings {
        let middle = (ends[0] + ends[1]) / 2.0;
        ends[usize::from(!is_inside(middle))] = middle;
    }
    ends[0]
}

/// The edges below and above `from`, which is inside, that are nearer than `reach`.
pub fn edges(is_inside: impl Fn(f64) -> bool, from: f64, reach: f64) -> [Option<f64>; 2] {
    [-reach, reach].map(|reach| {
        let distance = (0..60).rev().map(|n| reach / 2f64.powi(n)).find(|far| !is_inside(from + far))?;
        let at = |share: f64| from + distance * (1.0 + share) / 2.0;
        Some(at(bisected(|share| is_inside(at(share)), 40)))
    })
}

/// A rectangle of two coordinates.
pub struct Window {
    pub ranges: [Range; 2],
    /// For each side, whether the region ends there or repeats.
    pub is_closed: [[bool; 2]; 2],
}

/// `inner`, taken to each edge of the region about `from` that is within `growth` times its width. A
/// coordinate that has one of the `turns` goes all the way round, unless the region ends sooner.
pub fn whole(
    is_inside: impl Fn(Point) -> bool,
    (from, inner): (Point, [Range; 2]),
    turns: [Option<Range>; 2],
    growth: f64,
) -> Window {
    let mut window = Window { ranges: inner, is_closed: [[false; 2]; 2] };
    for i in [0, 1].repeat(ROUNDS) {
        let across = spaced(window.ranges[1 - i], SAMPLES).chain([from[1 - i]]);
        let is_met = |x: f64| across.clone().any(|y| is_inside(if i == 0 { [x, y] } else { [y, x] }));
        let [low, high] = turns[i].unwrap_or(inner[i]);
        let found = edges(is_met, from[i], (high - low) * if turns[i].is_some() { 1.0 } else { growth });
        let range = [found[0].unwrap_or(low), found[1].unwrap_or(high)];
        let margins = found.map(|edge| edge.map_or(0.0, |_| MARGIN * (range[1] - range[0])));
        window.ranges[i] = match turns[i] {
            Some(turn) if found.contains(&None) => turn,
            _ => [range[0] - margins[0], range[1] + margins[1]],
        };
        window.is_closed[i] = found.map(|edge| edge.is_some() || turns[i].is_some());
    }
    window
}
