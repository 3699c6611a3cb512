//! Krüger's series as the kernels of the transverse Mercator projection.

use dashu_base::Abs;

use super::kruger::{InN, Kruger, sin_phi};
use crate::math::algebra::Poly;
use crate::math::expr::Expr;
use crate::papers::common::harmonics::{double, harmonics};
use crate::program::{Module, Routine};

/// The last power of n that is kept. On the Earth 6 would do for a zone; two more cost a few
/// operations, and carry the map much farther.
const ORDER: usize = 8;

pub fn module() -> Module {
    let f = Expr::symbol("f");
    // One more order is derived, to bound what the kernels leave out.
    let (series, n) = (Kruger::new(ORDER + 1), &f / (2 - &f));
    let kernels = Kernels { series, n };
    let radius = kernels.summed(&kernels.series.rectifying_radius, Poly::clone) / (1 + &kernels.n);
    let doc = format!("The transverse Mercator projection, to order {ORDER} in the third flattening.");
    Module::new("kruger", &doc, [&f])
        .constant("rectifying_radius", "The meridian's length per radian of μ, over a.", radius)
        .routine(kernels.conformal_sphere())
        .routine(kernels.geographic_shift())
        .routine(kernels.complex_shift("spheroid_shift", "sphere's", &kernels.series.forward))
        .routine(kernels.complex_shift("sphere_shift", "spheroid's", &kernels.series.reverse))
        .routine(kernels.neglected())
}

struct Kernels {
    series: Kruger,
    n: Expr,
}

impl Kernels {
    /// The sum over the powers of n of the `part` of each term.
    fn summed(&self, series: &InN, part: impl Fn(&Poly) -> Poly) -> Expr {
        let terms: Vec<Expr> = (0..=ORDER).map(|k| part(&series.coefficient(k)).to_plain_expr()).collect();
        self.n.polynomial(&terms)
    }

    /// The factors of these powers of `atom`, each summed over the powers of n.
    fn factors(&self, series: &InN, atom: &Expr, powers: impl Iterator<Item = usize>) -> Vec<Expr> {
        powers.map(|power| self.summed(series, |term| term.coefficient(atom, power as i64))).collect()
    }

    /// An odd series is sin 2x times a polynomial in cos 2x, whose coefficients these are.
    fn in_cosine(&self, series: &InN) -> Vec<Expr> {
        self.factors(&series.map(|term| term.coefficient(&double().sin(), 1)), &double().cos(), 0..ORDER)
    }

    fn conformal_sphere(&self) -> Routine {
        let s = sin_phi();
        let odd = self.factors(&(&self.series.conformal_sine - constant(&s)), &s, (1..2 * ORDER).step_by(2));
        let even = self.factors(&self.series.conformal_radius, &s, (0..=2 * ORDER).step_by(2));
        let doc = "The conformal latitude χ, as the `sine` and `radius` for which (cos φ, sine) = radius·(cos χ, sin χ).";
        Routine::new("conformal_sphere", doc)
            .input(&s)
            .output("sine", &s + &s * s.square().polynomial(&odd))
            .output("radius", s.square().polynomial(&even))
    }

    fn geographic_shift(&self) -> Routine {
        let [sine, cosine] = ["sin_2chi", "cos_2chi"].map(Expr::symbol);
        let shift = &sine * cosine.polynomial(&self.in_cosine(&self.series.to_geographic));
        Routine::new("geographic_shift", "φ − χ.").input(&sine).input(&cosine).output("shift", shift)
    }

    /// A shift of the latitude and its derivative, at the complex latitude ζ = ξ + iη.
    fn complex_shift(&self, name: &str, whose: &str, shift: &InN) -> Routine {
        let inputs = ["sin_2xi", "cos_2xi", "sinh_2eta", "cosh_2eta"].map(Expr::symbol);
        let [sin, cos, sinh, cosh] = &inputs;
        let (sine, cosine) = ([sin * cosh, cos * sinh], [cos * cosh, -(sin * sinh)]);
        let [re, im] = complex_polynomial(&cosine, &self.in_cosine(shift));
        // The derivative of sin 2x · P(cos 2x) is 2 cos 2x · P − 2 sin² 2x · P′.
        let slope = shift.map(|term| {
            let (c, p) = (Poly::from(&double()).cos(), term.coefficient(&double().sin(), 1));
            2 * &c * &p + 2 * (1 - c.powi(2)) * p.diff(&double()) / Poly::from(&double()).sin()
        });
        let [slope_re, slope_im] =
            complex_polynomial(&cosine, &self.factors(&slope, &double().cos(), 0..=ORDER));
        let doc = format!("What to add to the {whose} ζ = ξ + iη, and the complex derivative of the sum.");
        (inputs.iter().fold(Routine::new(name, &doc), Routine::input))
            .output("xi", &sine[0] * &re - &sine[1] * &im)
            .output("eta", &sine[0] * &im + &sine[1] * &re)
            .outputs("slope", &[1 + slope_re, slope_im])
    }

    /// The first order that is left out, with all its harmonics at their largest.
    fn neglected(&self) -> Routine {
        let growth = Expr::symbol("exp_2eta");
        let largest = |one: &InN, other: &InN| -> Vec<Expr> {
            let pairs = harmonics(one, ORDER + 1).into_iter().zip(harmonics(other, ORDER + 1));
            let sizes = pairs.map(|(one, other)| one.abs().max(other.abs()).into());
            [0.into()].into_iter().chain(sizes).collect()
        };
        let mapping = largest(&self.series.forward, &self.series.reverse);
        let latitude: Expr = largest(&self.series.to_conformal, &self.series.to_geographic).into_iter().sum();
        let bound = (growth.polynomial(&mapping) + growth.recip().polynomial(&mapping)) / 2 + latitude;
        Routine::new(
            "neglected",
            "A bound on the first order that is left out, in radians and with the sign of n.",
        )
        .input(&growth)
        .output("bound", bound * self.n.powi(ORDER as i64 + 1))
    }
}

fn constant(value: &Expr) -> InN {
    InN::constant(value.into())
}

/// A real polynomial at x + iy. Dividing it by the real quadratic with that root takes half the
/// operations of Horner's rule (Goertzel).
fn complex_polynomial([x, y]: &[Expr; 2], coefficients: &[Expr]) -> [Expr; 2] {
    let (trace, norm) = (2 * x, x.square() + y.square());
    let step = |(a, b): (Expr, Expr), coefficient: &Expr| (b + &trace * &a, coefficient - &norm * a);
    let (a, b) = coefficients.iter().rev().fold((0.into(), 0.into()), step);
    [x * &a + b, y * a]
}
