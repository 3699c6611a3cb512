//! A surface as triangles.

use super::extent::bisected;
use super::vector::{Point, Range, Vector, between, cross, is_finite, minus, spaced, unit};

/// The steps along each coordinate of a patch.
const STEPS: usize = 180;

/// Enough to find an edge within a pixel even where the surface is upright.
const HALVINGS: usize = 20;

#[derive(Clone, Copy)]
pub struct Vertex {
    pub position: Vector,
    /// A unit normal, toward either side. It is NaN where there is none.
    pub normal: Vector,
}

pub type Mesh = Vec<[Vertex; 3]>;

/// The part of an embedding that lies over a rectangle of its coordinates.
pub fn patch(position: impl Fn(Point) -> Vector, window: [Range; 2]) -> Mesh {
    let [du, dv] = window.map(|[low, high]| 1e-5 * (high - low));
    let vertex = |[u, v]: Point| {
        // A little aside, as the coordinates often meet in a pole at a round value.
        let [corner, along_u, along_v] =
            [[1.0, 1.0], [2.0, 1.0], [1.0, 2.0]].map(|[i, j]| position([u + i * du, v + j * dv]));
        let normal = unit(cross(unit(minus(along_u, corner)), unit(minus(along_v, corner))));
        Vertex { position: position([u, v]), normal }
    };
    let row = |u| spaced(window[1], STEPS).map(|v| ([u, v], vertex([u, v]))).collect();
    let rows: Vec<Vec<(Point, Vertex)>> = spaced(window[0], STEPS).map(row).collect();
    let squares = rows.windows(2).flat_map(|rows| rows[0].windows(2).zip(rows[1].windows(2)));
    trimmed(squares.flat_map(|(near, far)| [[near[0], near[1], far[1]], [near[0], far[1], far[0]]]), vertex)
}

/// The `triangles`, cut short by bisection where the surface ends, so that a `vertex` has no position.
/// Each corner comes with its coordinates.
pub fn trimmed<const N: usize>(
    triangles: impl Iterator<Item = [([f64; N], Vertex); 3]>,
    vertex: impl Fn([f64; N]) -> Vertex,
) -> Mesh {
    let edge = |[inside, outside]: [[f64; N]; 2]| {
        let at = |share: f64| vertex(between(inside, outside, share));
        at(bisected(|share| is_finite(&at(share).position), HALVINGS))
    };
    let mut mesh = Mesh::new();
    for corners in triangles {
        let mut outline = Vec::new();
        for ((from, start), (to, end)) in [0, 1, 2].map(|i| (corners[i], corners[(i + 1) % 3])) {
            match [start, end].map(|vertex| is_finite(&vertex.position)) {
                [true, true] => outline.push(start),
                [true, false] => outline.extend([start, edge([from, to])]),
                [false, true] => outline.push(edge([to, from])),
                [false, false] => {}
            }
        }
        mesh.extend((2..outline.len()).map(|i| [outline[0], outline[i - 1], outline[i]]));
    }
    mesh
}

/// The lines across `window` on which the first coordinate has the values `at[0]`, and the second `at[1]`.
pub fn coordinate_lines(
    position: impl Fn(Point) -> Vector,
    window: [Range; 2],
    at: [Vec<f64>; 2],
) -> Vec<Vec<Vector>> {
    let first = at[0].iter().map(|&u| spaced(window[1], 2 * STEPS).map(|v| position([u, v])).collect());
    let second = at[1].iter().map(|&v| spaced(window[0], 2 * STEPS).map(|u| position([u, v])).collect());
    first.chain(second).collect()
}
