//! The direct problem against closed forms, conserved quantities and the reference.

use std::f64::consts::{FRAC_PI_2, SQRT_2};

use boaga::surfaces::*;
use boaga_codegen::Reference;
use fastrand::Rng;

use crate::{assert_close, dot, ray, shipped, space_ray, uniform};

const AXES: [f64; 3] = [SQRT_2, 1.0, 1.0 / SQRT_2];
const SIZES: [f64; 4] = [1e-9, 1.0, 6.4e6, 1e10];

#[test]
fn the_torus_meets_an_80_bit_integration() {
    let end = torus::Kernel::default().direct([0.3, 0.0, 0.9].into(), 10.0).unwrap();
    assert_close(
        &<[f64; 3]>::from(end),
        &[-1.472143056705664, 2.5641456963883167, 1.5813274242377966],
        1e-14,
    );
}

#[test]
fn the_geodesics_of_a_sphere_are_great_circles() {
    let (kernel, random) = (sphere::Kernel::default(), &mut Rng::with_seed(1));
    let place = |[phi, lambda]: [f64; 2]| [phi.cos() * lambda.cos(), phi.cos() * lambda.sin(), phi.sin()];
    for _ in 0..200 {
        let (start, s) = (ray(random, 1.4), uniform(random, -10.0, 10.0));
        let [phi, lambda] = start.point;
        let [here, north, east] =
            [[phi, lambda], [phi + FRAC_PI_2, lambda], [0.0, lambda + FRAC_PI_2]].map(place);
        let heading = |i: usize| north[i] * start.theta.cos() + east[i] * start.theta.sin();
        let expected = [0, 1, 2].map(|i| here[i] * s.cos() + heading(i) * s.sin());
        assert_close(&place(kernel.direct(start, s).unwrap().point), &expected, 1e-12);
    }
}

#[test]
fn the_geodesics_of_the_half_plane_are_half_circles() {
    // From the top of the unit half circle, x = tanh s and y = 1/cosh s.
    for s in [-30.0, -3.0, 1e-8, 0.5, 12.0_f64] {
        let [x, y] = hyperbolic::Kernel::default().direct([0.0, 1.0, 0.0].into(), s).unwrap().point;
        assert_close(&[x, y * s.cosh()], &[s.tanh(), 1.0], 1e-13);
    }
}

#[test]
fn a_diameter_of_the_disk_is_a_geodesic() {
    let end = hyperbolic_disk::Kernel::default().direct([0.0, 0.0, 0.7].into(), 9.0).unwrap();
    assert_close(&end.point, &[0.7_f64.cos(), 0.7_f64.sin()].map(|x| x * 4.5_f64.tanh()), 1e-14);
}

#[test]
fn clairaut_constant_is_conserved_on_a_torus() {
    let (kernel, random) = (torus::Kernel::default(), &mut Rng::with_seed(2));
    let constant = |ray: Ray| (3.0 + ray.point[0].cos()) * ray.theta.sin();
    for _ in 0..100 {
        let start = ray(random, 4.0);
        assert_close(&[constant(kernel.direct(start, 100.0).unwrap())], &[constant(start)], 1e-12);
    }
}

#[test]
fn joachimsthal_constant_is_conserved_on_an_ellipsoid() {
    let (kernel, random) = (triaxial::Kernel::default(), &mut Rng::with_seed(3));
    let scaled = |vector: [f64; 3], power: i32| [0, 1, 2].map(|i| vector[i] / AXES[i].powi(power));
    let constants = |SpaceRay { point, direction }| {
        let [place, normal, heading] = [scaled(point, 1), scaled(point, 2), scaled(direction, 1)];
        [dot(place, place), dot(direction, direction), dot(normal, normal) * dot(heading, heading)]
    };
    for _ in 0..100 {
        let start = space_ray(random, AXES);
        assert_close(&constants(kernel.direct(start, 20.0).unwrap()), &constants(start), 1e-12);
    }
}

#[test]
fn an_embedding_and_an_equation_of_one_ellipsoid_agree() {
    let [a, b, c] = AXES;
    let place = |[u, v]: [f64; 2]| [a * u.cos() * v.cos(), b * u.cos() * v.sin(), c * u.sin()];
    for (u, v, s) in [(0.1_f64, 0.4_f64, 3.0), (-0.6, 2.0, -5.0), (0.9, -1.0, 4.0)] {
        let by_chart = triaxial_chart::Kernel::default().direct([u, v, 0.0].into(), s).unwrap();
        let direction = [-a * u.sin() * v.cos(), -b * u.sin() * v.sin(), c * u.cos()];
        let in_space = triaxial::Kernel::default().direct(SpaceRay { point: place([u, v]), direction }, s);
        assert_close(&place(by_chart.point), &in_space.unwrap().point, 1e-12);
    }
}

#[test]
fn a_chart_meets_the_reference_at_any_size() {
    let random = &mut Rng::with_seed(4);
    for a in SIZES {
        let torus = torus::Kernel::new(torus::Parameters { R: 3.0 * a, r: a }).unwrap();
        let spheroid = spheroid::Kernel::new(spheroid::Parameters { a, f: 0.1 }).unwrap();
        let references = [("torus", [("R", 3.0 * a), ("r", a)]), ("spheroid", [("a", a), ("f", 0.1)])]
            .map(|(name, settings)| Reference::new(&shipped(name, &settings)).unwrap());
        for _ in 0..4 {
            let (start, s) = (Ray { theta: uniform(random, 0.5, 2.5), ..ray(random, 1.0) }, 6.0 * a);
            for (end, reference) in
                [torus.direct(start, s), spheroid.direct(start, s)].iter().zip(&references)
            {
                let exact = reference.direct(&[start.point[0], start.point[1], start.theta, s]).unwrap();
                assert_close(&<[f64; 3]>::from(end.unwrap()), &exact, 1e-13);
            }
        }
    }
}

#[test]
fn an_implicit_surface_meets_the_reference_at_any_size() {
    let random = &mut Rng::with_seed(5);
    for size in SIZES {
        let [a, b, c] = [3.0, 1.5, 1.0].map(|axis| axis * size);
        let kernel = triaxial::Kernel::new(triaxial::Parameters { a, b, c }).unwrap();
        let reference = Reference::new(&shipped("triaxial", &[("a", a), ("b", b), ("c", c)])).unwrap();
        for _ in 0..4 {
            let start = space_ray(random, [a, b, c]);
            let exact = reference.direct(&[&<[f64; 6]>::from(start)[..], &[3.0 * a]].concat()).unwrap();
            let end = kernel.direct(start, 3.0 * a).unwrap();
            assert_close(&end.point, &exact[..3], 1e-13 * a);
            assert_close(&end.direction, &exact[3..], 1e-12);
        }
    }
}

#[test]
fn a_path_of_no_length_ends_where_it_starts() {
    let start = Ray { point: [0.3, -2.0], theta: 7.0 };
    for length in [0.0, -0.0, 5e-324] {
        assert_eq!(torus::Kernel::default().direct(start, length), Ok(start));
    }
}

#[test]
fn a_path_into_a_pole_says_how_far_it_got() {
    let end = sphere::Kernel::default().direct([0.0, 0.0, 0.0].into(), 2.0);
    let Err(PathError::Singular { reached }) = end else { panic!("{end:?}") };
    assert_close(&[reached], &[FRAC_PI_2], 1e-9);
}

#[test]
fn an_endless_path_is_refused() {
    let end = torus::Kernel::default().direct([0.3, 0.0, 0.9].into(), 1e300);
    assert!(matches!(end, Err(PathError::TooLong { .. })), "{end:?}");
}

#[test]
fn bad_starts_and_parameters_are_named() {
    let on_the_edge = hyperbolic::Kernel::default().direct([0.0, 0.0, 1.0].into(), 1.0);
    assert_eq!(on_the_edge, Err(PathError::OutsideChart));
    let parameter = torus::Kernel::new(torus::Parameters { R: f64::NAN, r: 1.0 }).unwrap_err();
    assert_eq!(parameter.to_string(), "the parameter R is not finite");
    let direct = |ray: [f64; 6]| triaxial::Kernel::default().direct(ray.into(), 1.0);
    assert!(matches!(direct([0.0, 1.5, 0.0, 1.0, 0.0, 0.0]), Err(PathError::OffSurface { .. })));
    assert_eq!(direct([0.0, 1.0, 0.0, 0.0, 2.0, 0.0]), Err(PathError::NoDirection));
}

#[test]
fn no_input_makes_a_kernel_panic_or_return_what_is_not_finite() {
    let odd =
        [0.0, -0.0, 5e-324, 1e-300, 0.7, -1.0, FRAC_PI_2, 1e17, -1e300, f64::MAX, f64::INFINITY, f64::NAN];
    let random = &mut Rng::with_seed(6);
    for _ in 0..150 {
        let [u, v, theta, s, size] = [(); 5].map(|()| random.choice(odd).unwrap());
        let start = Ray { point: [u, v], theta };
        // Endless paths have a test of their own.
        let s = if s.is_finite() { s.clamp(-3.0, 3.0) * size.abs().min(1.0) } else { s };
        let ends = [
            sphere::Kernel::new(sphere::Parameters { a: size }).and_then(|kernel| kernel.direct(start, s)),
            hyperbolic_disk::Kernel::default().direct(start, s),
            torus::Kernel::default().step(start, s, 8),
        ];
        assert!(
            ends.into_iter().flatten().flat_map(<[f64; 3]>::from).all(f64::is_finite),
            "{start:?} {s} {size}"
        );
    }
}
