use crate::Surface;
use crate::math::algebra::{Domain, Poly, Ring, Series};
use crate::math::expr::{Expr, Function};
use crate::papers::common::ellipsoid::{ECCENTRICITY_SQUARED, Ellipsoid};
use crate::papers::common::revolution::Revolution;

fn revolution(file: &str) -> Option<Revolution> {
    Revolution::of(&Surface::parse("test.toml", file).unwrap(), &mut Domain::around(|_| 0.5))
}

fn constant(value: Poly) -> Series<Poly> {
    Series::constant(value)
}

/// The closed forms are those of spherical trigonometry.
#[test]
fn the_series_of_the_sphere_are_those_of_the_closed_form_map_to_the_tenth_order() {
    let sphere = revolution(include_str!("../../../../metrics/sphere.toml")).unwrap();
    let (map, lambda) = (sphere.projection(10), Series::<Poly>::variable(10));
    let [a, phi] = ["a", "phi"].map(|name| constant(Poly::symbol(name)));
    let sine_of_offset = phi.cos() * lambda.sin();
    assert!((&map.easting - &a * sine_of_offset.apply(Function::Atanh)).vanishes());
    assert!((map.scale - 1 / (1 - sine_of_offset.powi(2)).sqrt()).vanishes());
    assert!((map.convergence.apply(Function::Tan) - phi.sin() * lambda.apply(Function::Tan)).vanishes());
    let footpoint = &phi + map.northing / &a;
    assert!((footpoint.sin() * phi.cos() * lambda.cos() - footpoint.cos() * phi.sin()).vanishes());
    let y = Series::<Poly>::variable(7);
    assert!((sphere.inverse_projection(8).scale - (y / a).apply(Function::Cosh)).vanishes());
}

/// A conformal map stretches the meridian as it does the parallel, and keeps their right angle.
#[test]
fn the_map_of_any_surface_of_revolution_is_conformal() {
    let surface = revolution(include_str!("../../../../metrics/revolution.toml")).unwrap();
    let map = surface.projection(6);
    let northward = |f: &Series<Poly>| f.map(|term| surface.by_isometric(term));
    let arc = constant(surface.parallel.clone());
    assert!((arc + northward(&map.northing) - map.easting.derivative()).vanishes());
    assert!((northward(&map.easting) + map.northing.derivative()).vanishes());
}

#[test]
fn the_inverse_undoes_the_map_of_any_surface_of_revolution() {
    let surface = revolution(include_str!("../../../../metrics/revolution.toml")).unwrap();
    let (map, inverse) = (surface.projection(5), surface.inverse_projection(5));
    let moved = |f: &Poly| Series::taylor(f.clone(), 2, |f| surface.by_arc(f)).at_series(&inverse.latitude);
    let at_inverse = |f: &Series<Poly>| f.map(moved).at(&inverse.longitude);
    assert!((at_inverse(&map.easting) - Series::variable(5)).vanishes());
    // The first coordinate is the length of the meridian, and x is that of the footpoint.
    assert!((at_inverse(&map.northing) + &inverse.latitude).vanishes());
    assert!((at_inverse(&map.scale) - &inverse.scale).vanishes());
}

#[test]
fn a_metric_that_depends_on_the_longitude_is_not_of_revolution() {
    assert!(revolution("coordinates = ['u', 'v']\nds2 = 'du^2 + (2 + u*v)^2*dv^2'").is_none());
    assert!(revolution("coordinates = ['u', 'v']\nds2 = 'du^2 + du*dv + dv^2'").is_none());
}

#[test]
fn the_ellipsoid_of_the_kernels_is_the_shipped_spheroid() {
    let shipped = revolution(include_str!("../../../../metrics/spheroid.toml")).unwrap();
    let (derived, f) = (Ellipsoid::derive().revolution, Expr::symbol("f"));
    let in_f = |radius: &Poly| radius.replace(&[(Expr::symbol(ECCENTRICITY_SQUARED), &f * (2 - &f))]);
    assert_eq!(in_f(&derived.meridian), shipped.meridian);
    assert_eq!(in_f(&derived.parallel), shipped.parallel);
}
