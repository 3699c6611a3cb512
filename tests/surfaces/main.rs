//! The compiled kernels of the shipped surfaces.

mod batches;
#[path = "../common/mod.rs"]
mod common;
mod direct;
mod generated;
mod inverse;
mod logarithm;
mod series;
mod shortest;
mod survey;

use boaga::surfaces::{FILES, Ray, SpaceRay};
use boaga_codegen::Surface;
use common::uniform;
use fastrand::Rng;

/// A shipped surface, with these values for its parameters.
fn shipped(name: &str, settings: &[(&str, f64)]) -> Surface {
    let (_, text) = FILES.iter().find(|file| file.0 == name).unwrap();
    let mut surface = Surface::parse(name, text).unwrap();
    for (parameter, value) in settings {
        // In full, so that the exact rational is the same `f64`.
        surface.set(parameter, &format!("{value:?}")).unwrap();
    }
    surface
}

/// A ray whose coordinates are within `size`.
fn ray(random: &mut Rng, size: f64) -> Ray {
    Ray { point: [(); 2].map(|()| uniform(random, -size, size)), theta: uniform(random, -3.2, 3.2) }
}

/// A tangent ray of the ellipsoid with these axes.
fn space_ray(random: &mut Rng, [a, b, c]: [f64; 3]) -> SpaceRay {
    let Ray { point: [u, v], .. } = ray(random, 3.2);
    let point = [a * u.cos() * v.cos(), b * u.cos() * v.sin(), c * u.sin()];
    let along = cross([point[0] / a / a, point[1] / b / b, point[2] / c / c], [(); 3].map(|()| random.f64()));
    SpaceRay { point, direction: along.map(|x| x / dot(along, along).sqrt()) }
}

fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn cross(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64], tolerance: f64) {
    let is_close = found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance);
    assert!(
        is_close && found.len() == expected.len(),
        "{found:?} is not within {tolerance:e} of {expected:?}"
    );
}
