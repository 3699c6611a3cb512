//! Generated Taylor kernels against heyoka's batch mode.

use std::f64::consts::PI;

use boaga::surfaces::{FILES, PathError, Ray, SpaceRay, torus, triaxial};
use boaga_codegen::{Reference, Surface};

use crate::harness::{Bench, largest, race, seconds, uniform};
use crate::python::Python;

const ROWS: usize = 8192;

/// The rows whose errors are measured, against the 256-bit reference.
const CHECKED: usize = 64;

pub fn run(bench: &Bench) {
    let random = &mut fastrand::Rng::with_seed(2);
    let (rays, space_rays) = (torus_rays(random, ROWS), triaxial_rays(random));
    let lengths: Vec<f64> = (0..ROWS).map(|_| uniform(random, 0.0, 3.0)).collect();
    if bench.wants("torus") {
        let kernel = torus::Kernel::default();
        compare("torus", &rays, &[10.0; ROWS], |rays, s, ends| kernel.direct_batch(rays, s, ends));
    }
    if bench.wants("triaxial") {
        let kernel = triaxial::Kernel::default();
        compare("triaxial", &space_rays, &lengths, |rays, s, ends| kernel.direct_batch(rays, s, ends));
    }
}

pub fn shipped(name: &str) -> Surface {
    Surface::parse(name, FILES.iter().find(|file| file.0 == name).unwrap().1).unwrap()
}

pub fn torus_rays(random: &mut fastrand::Rng, count: usize) -> Vec<Ray> {
    (0..count).map(|_| [(); 3].map(|()| uniform(random, -PI, PI)).into()).collect()
}

fn triaxial_rays(random: &mut fastrand::Rng) -> Vec<SpaceRay> {
    let triaxial::Parameters { a, b, c } = Default::default();
    let ray = |_| {
        let (z, (sin, cos)) = (uniform(random, -1.0, 1.0), uniform(random, -PI, PI).sin_cos());
        let point = [a * cos * (1.0 - z * z).sqrt(), b * sin * (1.0 - z * z).sqrt(), c * z];
        let direction = [(); 3].map(|()| uniform(random, -1.0, 1.0));
        // A path of no length makes the direction a unit tangent, as the peer needs it.
        triaxial::Kernel::default().direct(SpaceRay { point, direction }, 0.0).unwrap()
    };
    (0..ROWS).map(ray).collect()
}

fn compare<R: Copy + Into<[f64; N]>, const N: usize>(
    name: &str,
    rays: &[R],
    lengths: &[f64],
    solve: impl Fn(&[R], &[f64], &mut Vec<Result<R, PathError>>),
) {
    let rows: Vec<f64> =
        rays.iter().zip(lengths).flat_map(|(&ray, &s)| ray.into().into_iter().chain([s])).collect();
    let (mut peer, mut ends) = (Python::start("taylor.py", name, &rows), Vec::new());
    let timing = race(|| seconds(|| solve(rays, lengths, &mut ends)), || peer.seconds());

    let reference = Reference::new(&shipped(name)).unwrap();
    let exact: Vec<f64> =
        rows.chunks(N + 1).take(CHECKED).flat_map(|row| reference.direct(row).unwrap()).collect();
    let ours: Vec<f64> = ends.into_iter().flat_map(|end| end.unwrap().into()).collect();
    let errors = [ours, peer.results()].map(|ends| largest(ends.iter().zip(&exact).map(|(a, b)| a - b)));
    timing.print(name, rays.len(), "heyoka", errors, "absolute");
}
