use super::surface::{AZIMUTH, Geoid, fields};
use crate::math::algebra::{Poly, Ring, Series};
use crate::papers::common::ellipsoid::without_eccentricity;
use crate::papers::common::horizon::Horizon;

/// On a sphere the geoid's metric is conformal to it, with the factor 1 + h/a; a geodesic then bends
/// by the slope of that factor across it.
#[test]
fn on_a_sphere_a_side_bends_by_the_deflection_across_it() {
    let bend = without_eccentricity(&Geoid::derive().distortion().bend);
    let ([xi, eta, _], alpha) = (fields().each_ref().map(Poly::from), Poly::symbol(AZIMUTH));
    assert_eq!(bend, (xi * alpha.sin() - eta * alpha.cos()) / Poly::symbol("a"));
}

/// Euler's formula gives the curvature of a normal section.
#[test]
fn the_stretch_is_the_height_times_the_curvature_of_the_normal_section() {
    let geoid = Geoid::derive();
    let ([.., h], [phi, alpha]) = (fields().each_ref().map(Poly::from), ["phi", AZIMUTH].map(Poly::symbol));
    let radii = &geoid.ellipsoid.revolution;
    let euler = alpha.cos().powi(2) / &radii.meridian + alpha.sin().powi(2) * phi.cos() / &radii.parallel;
    assert_eq!(geoid.distortion().stretch, h * euler);
}

#[test]
fn the_exact_turn_of_north_is_laplaces_term_to_the_first_order() {
    let geoid = Geoid::derive();
    let [phi, omega] = geoid.ellipsoid.coordinates().map(|x| Series::constant(Poly::from(x)));
    let [north, east] =
        geoid.horizon.horizontal(&Horizon::at(&phi, &omega).north_tilted_to(&geoid.horizon.up));
    assert!((north - 1).vanishes());
    assert_eq!(east.terms(), [0.into(), geoid.distortion().laplace]);
}
