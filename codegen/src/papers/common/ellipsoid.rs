//! The ellipsoid of revolution in space, with its two fundamental forms.
//!
//! Equation numbers are those of Mineo, *Sulla geometria d'una superficie poco differente da un ellissoide*.

use super::horizon::{Horizon, Vector};
use super::revolution::Revolution;
use crate::math::algebra::{Domain, Poly, Ring};
use crate::math::expr::{Expr, ratio};
use crate::math::vector::{cross, dot};

/// The symbols of the semi-major axis and of the square of the eccentricity.
pub const AXIS: &str = "a";
pub const ECCENTRICITY_SQUARED: &str = "e2";
/// The symbols of the latitude and the longitude.
pub const COORDINATES: [&str; 2] = ["phi", "omega"];

/// The coefficients of du², 2·du·dv and dv² in a quadratic form.
pub type Form<R> = [R; 3];

/// The form Σ da·db, given the derivatives of the vectors a and b by each coordinate.
pub fn form<R: Ring>(a: &[Vector<R>; 2], b: &[Vector<R>; 2]) -> Form<R> {
    [(0, 0), (1, 0), (1, 1)].map(|(i, j)| dot(&a[i], &b[j]))
}

pub struct Ellipsoid {
    /// The point whose normal has the latitude φ and the longitude ω (eq. 1).
    pub position: Vector<Poly>,
    /// The derivatives of the position by φ and by ω.
    pub tangents: [Vector<Poly>; 2],
    pub revolution: Revolution,
}

impl Ellipsoid {
    pub fn derive() -> Self {
        let coordinates = COORDINATES.map(Expr::symbol);
        let horizon = Horizon::at(&Poly::from(&coordinates[0]), &Poly::from(&coordinates[1]));
        // The gradient of Σ x²/axis² is along the normal n where x is along axis²·n.
        let a2 = Poly::symbol(AXIS).powi(2);
        let squares = [a2.clone(), a2.clone(), a2 * (1 - Poly::symbol(ECCENTRICITY_SQUARED))];
        let toward: Vector<Poly> = std::array::from_fn(|i| &squares[i] * &horizon.up[i]);
        let onto_surface = Domain::around(|_| 0.5).power(&dot(&toward, &horizon.up).reduced(), &ratio(-1, 2));
        let position = toward.map(|x| x * &onto_surface);

        let tangents = coordinates.each_ref().map(|x| position.each_ref().map(|y| y.diff(x)));
        let [meridian, parallel] = [dot(&tangents[0], &horizon.north), dot(&tangents[1], &horizon.east)];
        let [latitude, longitude] = coordinates;
        let revolution =
            Revolution { latitude, longitude, meridian: tidy(&meridian), parallel: tidy(&parallel) };
        Self { position, tangents, revolution }
    }

    /// The sphere of radius a.
    pub fn sphere(&self) -> Revolution {
        let Revolution { latitude, longitude, meridian, parallel } = &self.revolution;
        let [meridian, parallel] = [meridian, parallel].map(without_eccentricity);
        Revolution { latitude: latitude.clone(), longitude: longitude.clone(), meridian, parallel }
    }

    pub fn coordinates(&self) -> [&Expr; 2] {
        [&self.revolution.latitude, &self.revolution.longitude]
    }

    /// The outward normal, found from the tangents (eq. 2).
    pub fn normal(&self) -> Vector<Poly> {
        let [north, east] = &self.tangents;
        let area = &self.revolution.meridian * &self.revolution.parallel;
        cross(east, north).map(|component| tidy(&(component / &area)))
    }

    /// E, F and G (eq. 4).
    pub fn first_form(&self) -> Form<Poly> {
        form(&self.tangents, &self.tangents).each_ref().map(tidy)
    }

    /// D, D′ and D″ (eq. 5).
    pub fn second_form(&self) -> Form<Poly> {
        let normal = self.normal();
        let turning = self.coordinates().map(|x| normal.each_ref().map(|n| -n.diff(x)));
        form(&turning, &self.tangents).each_ref().map(tidy)
    }
}

/// `f` where e² is zero.
pub fn without_eccentricity(f: &Poly) -> Poly {
    f.replace(&[(Expr::symbol(ECCENTRICITY_SQUARED), 0.into())])
}

/// `poly` with its common factors cancelled, so that later products stay short.
pub fn tidy(poly: &Poly) -> Poly {
    Poly::from(&poly.to_expr())
}
