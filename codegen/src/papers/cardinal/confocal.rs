//! The lines of curvature, where the confocal quadrics cut the ellipsoid (Boaga, *Sul trasporto…*, eq. 65).
//!
//! With a ≥ b ≥ c, let u = (x/a, y/b, z/c), k² = (b² − c²)/(a² − c²) and k′² = 1 − k². The quadric
//! with the parameter b² − (a² − c²)·t meets the ellipsoid on the cone Σ uᵢ²/(t + oᵢ) = 0, with the
//! offsets o = (k′², 0, −k²). Two such cones pass through a point: t = k² cos² β and t = −k′² sin² ω.
//! Unlike the paper's parameters, the angles β and ω stay apart when two axes are equal.

use super::vanishes;
use crate::math::algebra::Poly;
use crate::math::expr::Expr;
use crate::papers::common::inputs::{Angle, in_sines};
use crate::program::{Module, Routine};

pub fn module() -> Module {
    let [k2, kp2, t, beta, omega] = ["k2", "kp2", "t", "beta", "omega"].map(Expr::symbol);
    let (u, du) = (["x", "y", "z"].map(Expr::symbol), ["dx", "dy", "dz"].map(Expr::symbol));

    // Without its denominators the cone is a quadratic in t, whose first coefficient is |u|² = 1.
    let factors = [&t + &kp2, t.clone(), &t - &k2];
    let cone: Expr = (0..3).map(|i| u[i].square() * &factors[(i + 1) % 3] * &factors[(i + 2) % 3]).sum();
    let [product, sum] =
        [(0, 1), (1, -1)].map(|(n, sign)| (Poly::from(&cone).coefficient(&t, n) * sign).to_expr());

    let roots = [&k2 * beta.cos().square(), -(&kp2 * omega.sin().square())];
    let point = [
        omega.cos() * (&kp2 + &roots[0]).sqrt(),
        beta.cos() * omega.sin(),
        beta.sin() * (&k2 - &roots[1]).sqrt(),
    ];
    let at_point = [0, 1, 2].map(|i| (u[i].clone(), point[i].clone()));
    let length: Expr = u.iter().map(Expr::square).sum();
    for zero in [length - 1, &sum - &roots[0] - &roots[1], &product - &roots[0] * &roots[1]] {
        let zero = zero.replace(&at_point).replace(&[(kp2.clone(), 1 - &k2)]);
        assert!(vanishes(&zero), "not proved: β and ω give the cones through the point");
    }

    let motion = [0, 1, 2].map(|i| (u[i].clone(), du[i].clone()));
    let doc = "The sum and the product of k² cos² β and −k′² sin² ω at `u`, each with its change along `du`.";
    let roots = Routine::new("roots", doc)
        .inputs("u", &u)
        .inputs("du", &du)
        .outputs("sum", &[sum.clone(), sum.derivative_along(&motion)])
        .outputs("product", &[product.clone(), product.derivative_along(&motion)]);
    let [beta, omega] = [&beta, &omega].map(Angle::new);
    let doc = "(x/a, y/b, z/c) at the ellipsoidal latitude β and longitude ω.";
    let point = omega
        .given_to(beta.given_to(Routine::new("point", doc)))
        .outputs("u", &point.map(|x| in_sines(&x, &[&beta, &omega])));
    let doc = "The lines of curvature of a triaxial ellipsoid (Boaga, *Sul trasporto…*, eq. 65 and 66).";
    Module::new("confocal", doc, [&k2, &kp2]).routine(point).routine(roots)
}
