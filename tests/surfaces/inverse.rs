//! The inverse problem on the shipped surfaces.

use std::f64::consts::PI;

use boaga::surfaces::*;
use fastrand::Rng;

use crate::{assert_close, dot, ray, space_ray, uniform};

#[test]
fn the_disk_has_its_closed_form_distance_up_to_the_rim() {
    let (kernel, random) = (hyperbolic_disk::Kernel::default(), &mut Rng::with_seed(9));
    for _ in 0..30 {
        let gaps = [(); 2].map(|()| 10f64.powf(uniform(random, -7.0, 0.0)));
        let [p, q] =
            gaps.map(|gap| <[f64; 2]>::from(uniform(random, -PI, PI).sin_cos()).map(|x| x * (1.0 - gap)));
        let room = |[x, y]: [f64; 2]| (1.0 - x * x - y * y).sqrt();
        let exact = 2.0 * ((p[0] - q[0]).hypot(p[1] - q[1]) / (room(p) * room(q))).asinh();
        let line = kernel.inverse(p, q).unwrap_or_else(|error| panic!("{p:?} {q:?}: {error}"));
        // One rounding of a coordinate is that long at the rim.
        assert_close(&[line.distance], &[exact], 1e-14 / gaps[0].min(gaps[1]));
        assert!(!line.passes_conjugate_point);
    }
}

#[test]
fn the_half_plane_has_its_closed_form_distance() {
    let (kernel, random) = (hyperbolic::Kernel::default(), &mut Rng::with_seed(10));
    for _ in 0..30 {
        let [p, q] = [(); 2].map(|()| [uniform(random, -50.0, 50.0), 10f64.powf(uniform(random, -3.0, 3.0))]);
        let exact = 2.0 * ((p[0] - q[0]).hypot(p[1] - q[1]) / (4.0 * p[1] * q[1]).sqrt()).asinh();
        let line = kernel.inverse(p, q).unwrap_or_else(|error| panic!("{p:?} {q:?}: {error}"));
        assert_close(&[line.distance], &[exact], 1e-10);
    }
}

#[test]
fn the_line_found_on_a_torus_reaches_its_end() {
    let (kernel, random) = (torus::Kernel::default(), &mut Rng::with_seed(11));
    for _ in 0..40 {
        let [start, end] = [(); 2].map(|()| ray(random, 3.0).point);
        let line = kernel.inverse(start, end).unwrap_or_else(|error| panic!("{start:?} {end:?}: {error}"));
        let reached = kernel.direct(line.start, line.distance).unwrap();
        assert_close(&<[f64; 3]>::from(reached), &[end[0], end[1], line.end.theta], 1e-10);
    }
}

#[test]
fn an_equator_longer_than_a_half_turn_passes_a_conjugate_point() {
    for (longitude, passes) in [(3.0, false), (4.0, true)] {
        let line = sphere::Kernel::default().inverse([0.0, 0.0], [0.0, longitude]).unwrap();
        assert_close(&[line.distance, line.start.theta], &[longitude, PI / 2.0], 1e-13);
        assert_eq!(line.passes_conjugate_point, passes);
    }
}

#[test]
fn an_implicit_sphere_has_the_distance_of_its_great_circles() {
    let kernel = triaxial::Kernel::new(triaxial::Parameters { a: 1.0, b: 1.0, c: 1.0 }).unwrap();
    let random = &mut Rng::with_seed(12);
    for _ in 0..40 {
        let [p, q] = [(); 2].map(|()| space_ray(random, [1.0; 3]).point);
        assert_close(&[kernel.inverse(p, q).unwrap().distance], &[dot(p, q).acos()], 1e-12);
    }
}

#[test]
fn coincident_points_are_no_distance_apart() {
    assert_eq!(torus::Kernel::default().inverse([1.0, 2.0], [1.0, 2.0]).unwrap().distance, 0.0);
}

#[test]
fn points_that_no_geodesic_joins_are_an_error() {
    assert_eq!(hyperbolic::Kernel::default().inverse([0.0, 1.0], [0.0, -1.0]), Err(PathError::NoConvergence));
    assert_eq!(hyperbolic::Kernel::default().inverse([0.0, 1.0], [1.0, 0.0]), Err(PathError::OutsideChart));
}
