//! An implicit surface as triangles, by marching tetrahedra.

use super::mesh::{Mesh, Vertex};
use super::vector::{Range, Vector, between, spaced, unit};

/// The steps along each edge of the box.
const STEPS: usize = 72;

/// The gradient of the surface's function at a point, then its value.
pub trait Level: Fn(Vector) -> [f64; 4] {}
impl<F: Fn(Vector) -> [f64; 4]> Level for F {}

/// A cube about `inner` that holds the whole surface if that is closed, or ends where `is_inside` does, and
/// is not far larger; else `inner`.
pub fn enclosure(level: &impl Level, is_inside: impl Fn(Vector) -> bool, inner: [Range; 3]) -> [Range; 3] {
    let widest = inner.iter().map(|[low, high]| high - low).fold(0.0, f64::max);
    let cube = |growth: f64| {
        inner.map(|[low, high]| [-0.5, 0.5].map(|side| (low + high) / 2.0 + side * growth * widest))
    };
    let is_clear = |cube: &[Range; 3]| {
        (0..6).all(|face| {
            let on_face = |point: &Vector| point[face / 2] == cube[face / 2][face % 2] && is_inside(*point);
            let mut signs = lattice(*cube, STEPS / 2).filter(on_face).map(|point| level(point)[3] > 0.0);
            signs.next().is_none_or(|first| signs.all(|sign| sign == first))
        })
    };
    [1.0, 1.3, 1.7, 2.2, 3.0, 4.0].map(cube).into_iter().find(is_clear).unwrap_or(inner)
}

/// The part of the surface within a box.
pub fn mesh(level: &impl Level, window: [Range; 3]) -> Mesh {
    let nodes: Vec<(Vector, [f64; 4])> = lattice(window, STEPS).map(|point| (point, level(point))).collect();
    let crossing = |[a, b]: [usize; 2]| {
        let ((from, at_from), (to, at_to)) = (nodes[a], nodes[b]);
        let share = at_from[3] / (at_from[3] - at_to[3]);
        let [gradient @ .., _] = between(at_from, at_to, share);
        Vertex { position: between(from, to, share), normal: unit(gradient) }
    };
    let [x, y, z] = [(STEPS + 1) * (STEPS + 1), STEPS + 1, 1];
    let mut mesh = Mesh::new();
    for first in (0..nodes.len()).filter(|i| [x, y, z].iter().all(|stride| i / stride % (STEPS + 1) < STEPS))
    {
        // Each way along three edges of a cube, to the opposite corner, spans one of its six tetrahedra.
        for [one, other] in [[x, y], [x, z], [y, x], [y, z], [z, x], [z, y]] {
            let mut corners = [first, first + one, first + one + other, first + x + y + z];
            let is_outside = |i: &usize| nodes[*i].1[3] > 0.0;
            corners.sort_by_key(is_outside);
            let [a, b, c, d] = corners;
            let triangles: &[_] = match corners.into_iter().filter(is_outside).count() {
                1 => &[[[a, d], [b, d], [c, d]]],
                2 => &[[[a, c], [a, d], [b, d]], [[a, c], [b, d], [b, c]]],
                3 => &[[[a, b], [a, c], [a, d]]],
                _ => &[],
            };
            mesh.extend(triangles.iter().map(|edges| edges.map(crossing)));
        }
    }
    mesh
}

fn lattice([x, y, z]: [Range; 3], steps: usize) -> impl Iterator<Item = Vector> {
    spaced(x, steps)
        .flat_map(move |x| spaced(y, steps).flat_map(move |y| spaced(z, steps).map(move |z| [x, y, z])))
}
