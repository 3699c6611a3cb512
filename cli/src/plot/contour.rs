//! The outlines of a raster's levels, by marching squares.

use std::collections::BTreeMap;

use super::vector::{Point, between};

/// The place of an edge: the indices of its two samples, the lower first.
type Edge = [usize; 2];

/// For each level from 0 to `count` − 1, the rings around the samples that are not below it.
///
/// `values` is in rows of `width`, and its border must be negative, so that every ring closes.
pub fn rings(values: &[f32], width: usize, count: usize) -> Vec<Vec<Vec<Point>>> {
    // For each level, the edge by which an outline leaves the square that it enters by another.
    let mut exits = vec![BTreeMap::<Edge, Edge>::new(); count];
    let reached = |i: usize| ((values[i] + 1.0) as usize).min(count);
    for first in (0..values.len() - width - 1).filter(|first| (first + 1) % width != 0) {
        let corners = [first, first + 1, first + width + 1, first + width];
        let heights = corners.map(reached);
        if heights == [heights[0]; 4] {
            continue;
        }
        let edge = |side: usize| {
            let (a, b) = (corners[side % 4], corners[(side + 1) % 4]);
            [a.min(b), a.max(b)]
        };
        for side in 0..4 {
            for (level, exits) in
                exits.iter_mut().enumerate().take(heights[(side + 1) % 4]).skip(heights[side])
            {
                let exit = (side + 1..side + 4).find(|other| heights[(other + 1) % 4] <= level);
                exits.extend(exit.map(|exit| (edge(side), edge(exit))));
            }
        }
    }
    let crossing = |level: usize, [a, b]: Edge| {
        let [from, to] = [a, b].map(|i| [(i % width) as f64, (i / width) as f64]);
        let rise = values[b] - values[a];
        // At a jump, all levels share one outline.
        between(from, to, if rise.abs() > 2.0 { 0.5 } else { f64::from((level as f32 - values[a]) / rise) })
    };
    let link = |(level, mut exits): (usize, BTreeMap<Edge, Edge>)| {
        let mut rings = Vec::new();
        while let Some((&first, _)) = exits.first_key_value() {
            let edges = std::iter::successors(Some(first), |edge| exits.remove(edge));
            rings.push(edges.map(|edge| crossing(level, edge)).collect());
        }
        rings
    };
    exits.into_iter().enumerate().map(link).collect()
}
