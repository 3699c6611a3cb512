use boaga::Elliptic;

use super::*;

/// The gradient of the ellipsoid's equation is along the normal.
#[test]
fn a_point_is_on_the_surface_and_all_above_it_has_its_position() {
    let mut random = Rng::with_seed(10);
    for body in BODIES.map(body) {
        for _ in 0..200 {
            let (position, axes) = (awkward(&body, &mut random), body.axes());
            let foot = point(&body, position);
            let gradient = [0, 1, 2].map(|i| foot[i] / axes[i].powi(2));
            let up = gradient.map(|x| x / gap(gradient, [0.0; 3]));
            assert!((dot(foot, gradient) - 1.0).abs() < 2e-15);
            assert!([0.0, 90.0].iter().all(|&azimuth| dot(up, direction(position, azimuth)).abs() < 2e-15));
            for height in [0.0, -1e-3, 0.3, 1e6].map(|share| share * longest(&body)) {
                let back = body.cartesian_to_geographic([0, 1, 2].map(|i| foot[i] + height * up[i])).unwrap();
                assert!(
                    gap(point(&body, back), foot) < 1e-13 * longest(&body),
                    "{body:?} {position:?} {height}"
                );
            }
        }
    }
}

#[test]
fn ellipsoidal_coordinates_lead_back_to_their_point() {
    let mut random = Rng::with_seed(11);
    for body in BODIES.map(body) {
        for _ in 0..500 {
            let position = awkward(&body, &mut random);
            let back =
                body.ellipsoidal_to_geographic(body.geographic_to_ellipsoidal(position).unwrap()).unwrap();
            assert!(
                gap(point(&body, back), point(&body, position)) < 1e-14 * longest(&body),
                "{body:?} {position:?}"
            );
        }
    }
}

#[test]
fn on_an_oblate_spheroid_the_ellipsoidal_latitude_is_the_reduced_one() {
    let found = body([2.0, 2.0, 1.0]).geographic_to_ellipsoidal(Position::new(45.0, -70.0)).unwrap();
    assert!(
        (found.latitude.to_radians().tan() - 0.5).abs() < 1e-15 && (found.longitude + 70.0).abs() < 1e-13
    );
}

/// Boaga, *Sul trasporto…*, eq. 65.
#[test]
fn elliptic_coordinates_are_the_roots_of_the_confocal_equation() {
    let mut random = Rng::with_seed(12);
    for body in [UNEQUAL, [1.0, 3.0, 1.5]].map(body) {
        for _ in 0..200 {
            let position = anywhere(&mut random);
            let (found, x, axes) =
                (body.geographic_to_elliptic(position).unwrap(), point(&body, position), body.axes());
            assert!((1.0..=2.25).contains(&found.first) && (2.25..=9.0).contains(&found.second));
            for root in [found.first, found.second] {
                let d = axes.map(|axis| axis * axis - root);
                let cleared: f64 = (0..3).map(|i| x[i] * x[i] * d[(i + 1) % 3] * d[(i + 2) % 3]).sum();
                assert!((cleared - d[0] * d[1] * d[2]).abs() < 1e-12);
            }
            assert!(gap(point(&body, body.elliptic_to_geographic(found).unwrap()), x) < 1e-11);
        }
    }
}

#[test]
fn what_names_no_point_is_refused() {
    let (unequal, elliptic) =
        (body(UNEQUAL), |first, second| Elliptic { first, second, negative: [false; 3] });
    for (result, cause) in [
        (unequal.cartesian_to_geographic([1.0, f64::NAN, 0.0]), "y NaN is not finite"),
        (unequal.cartesian_to_geographic([0.0; 3]), "no one nearest point"),
        (unequal.cartesian_to_geographic([1.0, 0.1, 0.0]), "no one nearest point"),
        (unequal.ellipsoidal_to_geographic(Ellipsoidal { latitude: 91.0, longitude: 0.0 }), "latitude 91 "),
        (unequal.elliptic_to_geographic(elliptic(0.5, 4.0)), "first elliptic coordinate 0.5 "),
        (unequal.elliptic_to_geographic(elliptic(2.0, 10.0)), "second elliptic coordinate 10 "),
        (body([2.0, 2.0, 1.0]).elliptic_to_geographic(elliptic(2.0, 4.0)), "two axes are equal"),
    ] {
        assert!(result.unwrap_err().to_string().contains(cause), "{cause}");
    }
}
