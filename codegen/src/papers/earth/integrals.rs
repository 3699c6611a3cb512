//! The integrals along an arc: Karney's I₁, I₃, J = I₁ − I₂ and I₄ (2013, sections 2, 3 and 6).
//!
//! Each integrand depends on z alone. It is expanded in the third flattening, which makes it a
//! polynomial in z², and so every integral is a weighted sum of the same moments ∫ zᵐ dσ.

use super::{flattening, symbols};
use crate::math::algebra::{Poly, Series};
use crate::math::expr::{Expr, Rational, ratio};
use crate::papers::common::economise::{economised, powers};
use crate::program::Routine;

/// The order in n of each weight.
const ORDER: usize = 7;

/// The degree in z². The first harmonic left out is below n⁶/20.
const DEGREE: usize = 5;

fn z_squared() -> Poly {
    Poly::symbol("z2")
}

/// e² = 4n/(1 + n)².
fn eccentricity_squared() -> Series<Poly> {
    let n = Series::<Poly>::variable(ORDER);
    4 * &n / (1 + &n).powi(2)
}

/// w = ds/dσ.
pub fn speed() -> Series<Poly> {
    (1 - eccentricity_squared() * Series::constant(1 - z_squared())).sqrt()
}

/// d(ω − λ)/dσ over sin α₀.
pub fn lag_rate() -> Series<Poly> {
    eccentricity_squared() / (1 + speed())
}

/// F/z, where F = ∫ w dz is the area from the equator to a parallel, per radian of longitude.
fn zone() -> Series<Poly> {
    mean_from_equator(&speed())
}

/// The integral of an even function from 0 to z, over z.
fn mean_from_equator(function: &Series<Poly>) -> Series<Poly> {
    function.map(|term| {
        let terms = powers(term, &z_squared()).into_iter().zip(0..);
        terms.map(|(factor, j)| factor * z_squared().powi(j) / (2 * j + 1)).sum()
    })
}

/// F, from the sine x of the geographic latitude: dF/dx = (1 − e²)/(1 − e²x²)².
pub fn zone_in_latitude(sine: &Expr) -> Expr {
    let rate =
        (1 - eccentricity_squared()) / (1 - eccentricity_squared() * Series::constant(z_squared())).powi(2);
    sine + sine * sine.square().polynomial(&weights(&(mean_from_equator(&rate) - 1), DEGREE + 1))
}

/// F at the pole.
fn whole_zone() -> Series<Poly> {
    zone().map(|term| powers(term, &z_squared()).into_iter().sum())
}

/// The area under a line is ∫ F dλ, and dλ = w sin α₀ dσ/(1 − z²). Taking away F(1) dα, where
/// dα = z sin α₀ dσ/(1 − z²), removes the pole. This is the rest, over z sin α₀ dσ.
fn area_rate() -> Series<Poly> {
    // A multiple of 1 − z² is divided by it by summing its coefficients.
    (zone() * speed() - whole_zone()).map(|term| {
        let mut sum = Poly::default();
        let quotient = powers(term, &z_squared()).into_iter().zip(0..).map(|(factor, j)| {
            sum += &factor;
            &sum * z_squared().powi(j)
        });
        quotient.sum()
    })
}

/// The coefficients of `integrand` in z², as functions of f, once its harmonics above
/// cos(2·`degree`·β) are dropped. That is nearly the best polynomial of the degree.
pub fn weights(integrand: &Series<Poly>, degree: usize) -> Vec<Expr> {
    let n = Poly::symbol("n");
    let poly = economised(&integrand.at(&n), &z_squared(), 0.0..=1.0, degree + 1);
    let third_flattening = flattening() / (2 - flattening());
    let in_f = |weight: &Poly| {
        third_flattening.polynomial(&powers(weight, &n).iter().map(Poly::to_plain_expr).collect::<Vec<_>>())
    };
    powers(&poly, &z_squared()).iter().map(in_f).collect()
}

pub fn authalic_square() -> Expr {
    weights(&whole_zone(), 0).remove(0)
}

/// An arc of a great circle, by κ and the values of z and y at its ends.
struct Arc {
    kappa: Expr,
    z: [Expr; 2],
    y: [Expr; 2],
}

impl Arc {
    fn new() -> Self {
        Self { kappa: Expr::symbol("kappa"), z: symbols(["z1", "z2"]), y: symbols(["y1", "y2"]) }
    }

    fn routine(&self, name: &str, doc: &str) -> Routine {
        Routine::new(name, doc).input(&self.kappa).inputs("z", &self.z).inputs("y", &self.y)
    }

    /// The moments Mₘ = ∫ zᵐ dσ for m = `parity`, `parity` + 2, …, from the `first` of them and
    /// m·Mₘ = (m − 1)·κ·Mₘ₋₂ − [zᵐ⁻¹y].
    fn moments(&self, parity: i64, first: &Expr) -> Vec<Expr> {
        let mut ends = [0, 1].map(|i| self.z[i].powi(parity + 1) * &self.y[i]);
        // Each is kept as a number times a sum, so that the number joins the weights.
        let (mut factor, mut sum) = (Rational::ONE, first.clone());
        let mut moments = vec![first.clone()];
        for m in (1..=DEGREE as i64).map(|j| 2 * j + parity) {
            factor *= ratio(m - 1, m);
            sum = &self.kappa * sum - (&ends[1] - &ends[0]).scaled(&(ratio(1, m) / &factor));
            moments.push(sum.scaled(&factor));
            ends = [0, 1].map(|i| &ends[i] * self.z[i].square());
        }
        moments
    }
}

/// Sums from the smallest term up.
fn integral(integrand: &Series<Poly>, degree: usize, moments: &[Expr]) -> Expr {
    let terms = weights(integrand, degree).into_iter().zip(moments).rev();
    terms.fold(0.into(), |sum: Expr, (weight, moment)| sum + weight * moment)
}

pub fn along_arc() -> Routine {
    let (arc, sigma) = (Arc::new(), Expr::symbol("sigma"));
    let moments = arc.moments(0, &sigma);
    // The spread is divided by κ, so its error must vanish with z: only its cofactor is economised.
    let spread = integral(&(eccentricity_squared() / speed()), DEGREE - 1, &moments[1..]);
    arc.routine("along_arc", "The integrals over σ of w − 1, e²/(1 + w) and e²z²/w.")
        .input(&sigma)
        .output("excess", integral(&(speed() - 1), DEGREE, &moments))
        .output("lag", integral(&lag_rate(), DEGREE, &moments))
        .output("spread", spread)
}

pub fn area() -> Routine {
    let (arc, fall) = (Arc::new(), Expr::symbol("fall"));
    let doc = "The area under an arc, less that of its change of azimuth, over sin α₀. `fall` is y₁ − y₂.";
    arc.routine("area", doc)
        .input(&fall)
        .output("area", integral(&area_rate(), DEGREE, &arc.moments(1, &fall)))
}

/// Solves δ = G(λ + δ) for the lag δ, from the Taylor series of G at λ to the second order. The
/// derivatives are those of the leading term, which is a multiple of σ sin α₀.
pub fn first_lag() -> Routine {
    let [sigma, cos_sigma, cosecant] = symbols(["sigma", "cos_sigma", "cosecant"]);
    let (arc, [sin_alpha0, bend]) = (Arc::new(), symbols(["sin_alpha0", "bend"]));
    let rough = weights(&lag_rate(), 1);
    let value = &sin_alpha0 * integral(&lag_rate(), 1, &arc.moments(0, &sigma));
    let mean_rate = &rough[0] + &rough[1] * &arc.kappa / 2;
    // From dσ/dω = sin α₀ and sin α₀ sin σ = cos β₁ cos β₂ sin ω.
    let second_bend = &sin_alpha0 * (sin_alpha0.square() - 1 - 3 * &bend * (&cos_sigma * &cosecant));
    let slope = &mean_rate * (&bend * &sigma + sin_alpha0.square());
    let curvature = &mean_rate * (second_bend * &sigma + 3 * &sin_alpha0 * &bend);
    let gain = (1 - slope).recip();
    let newton = value * &gain;
    let doc = "The lag of the line between two points, to about f⁴, from the great circle with ω = λ.\n\n\
               `cosecant` is 1/sin σ, and `bend` is d(sin α₀)/dω.";
    [sigma, cos_sigma, cosecant, sin_alpha0, bend]
        .iter()
        .fold(arc.routine("first_lag", doc), Routine::input)
        .output("lag", &newton + newton.square() * curvature * gain / 2)
}
