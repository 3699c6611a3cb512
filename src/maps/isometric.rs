//! The isometric latitude ψ and its inverse, on any spheroid.
//!
//! A nearly round spheroid goes through Krüger's series for the conformal latitude χ, as sinh ψ = tan χ. Any
//! other needs the closed form and Newton's method, which are long, and so are compiled for one lane alone.

use boaga_runtime::simd::{Lanes, MAX_LANES, Plain, Width, plain, store};

use crate::angle::Degrees;
use crate::generated::kruger::Constants;

/// Up to this flattening, the first term that the series leave out is below 10⁻¹⁸.
const NEARLY_ROUND: f64 = 1.0 / 140.0;

/// Newton's method squares its error, so after a step this small only rounding is left.
const LAST_STEP: f64 = 1e-9;

/// Several times what the flattest spheroid needs.
const MOST_STEPS: usize = 64;

type Real = Lanes<Plain>;

/// The functions of latitude that depend on e², which is negative on a prolate spheroid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Eccentricity {
    pub squared: f64,
    series: Option<Constants>,
}

impl Eccentricity {
    pub fn new(f: f64) -> Self {
        Self { squared: f * (2.0 - f), series: (f.abs() <= NEARLY_ROUND).then(|| Constants::new(f)) }
    }

    /// √(1 − e² sin² φ).
    #[inline(always)]
    pub fn w<W: Width>(&self, sine: Lanes<W>) -> Lanes<W> {
        (sine * sine).neg_mul_add(self.squared, 1.0).sqrt()
    }

    /// ψ, from the sine and the cosine of the latitude.
    #[inline(always)]
    pub fn isometric<W: Width>(&self, sine: Lanes<W>, cosine: Lanes<W>) -> Lanes<W> {
        let Some(series) = &self.series else {
            return self.each_lane(Self::closed_form, [sine, cosine]);
        };
        // exp |ψ| − 1 = |tan χ| + (sec χ − 1), with no cancellation.
        let sphere = series.conformal_sphere(sine);
        let (height, sum) = (sphere.sine.abs(), sphere.radius + cosine);
        (height * (sum + height) / (cosine * sum)).ln_1p().times_sign(sine)
    }

    /// tan φ, from ψ.
    #[inline(always)]
    pub fn tangent<W: Width>(&self, isometric: Lanes<W>) -> Lanes<W> {
        let Some(series) = &self.series else {
            return self.each_lane(Self::solved, [isometric]);
        };
        let tan_chi = isometric.sinh();
        let twice = 2.0 / tan_chi.mul_add(tan_chi, 1.0);
        let (sine, cosine) = series.geographic_shift(tan_chi * twice, twice - 1.0).sin_cos_small();
        tan_chi + sine * tan_chi.mul_add(tan_chi, 1.0) / tan_chi.neg_mul_add(sine, cosine)
    }

    #[inline(always)]
    fn each_lane<W: Width, const N: usize>(
        &self,
        function: fn(&Self, [Real; N]) -> Real,
        arguments: [Lanes<W>; N],
    ) -> Lanes<W> {
        let (mut columns, mut results) = ([[0.0; MAX_LANES]; N], [0.0; MAX_LANES]);
        store(arguments, &mut columns);
        for (lane, result) in results[..W::LANES].iter_mut().enumerate() {
            *result = function(self, columns.each_ref().map(|column| plain(column[lane]))).get();
        }
        Lanes::load(&results)
    }

    /// e·atanh(e·`above`/`below`).
    #[inline(never)]
    fn flattening_term(&self, above: Real, below: Real) -> Real {
        let e = self.squared.abs().sqrt();
        if self.squared < 0.0 { (above * e).atan2(below) * -e } else { (above * e / below).atanh() * e }
    }

    #[inline(never)]
    fn closed_form(&self, [sine, cosine]: [Real; 2]) -> Real {
        (sine / cosine).asinh() - self.flattening_term(sine, plain(1.0))
    }

    /// tan φ from ψ, by Newton's method on x = asinh(tan φ). The curvature of ψ(x) keeps its sign on
    /// each side of 0, so the steps from there close in from one side.
    #[inline(never)]
    fn solved(&self, [isometric]: [Real; 1]) -> Real {
        let flat = 1.0 / (1.0 - self.squared);
        let mut x = isometric * flat;
        for _ in 0..MOST_STEPS {
            let sine = x.tanh();
            let excess = x - self.flattening_term(sine, plain(1.0)) - isometric;
            let step = excess * (sine * sine).neg_mul_add(self.squared, 1.0) * flat;
            x = x - step;
            if !step.abs().gt(LAST_STEP).any() {
                break;
            }
        }
        x.sinh()
    }

    /// n = ln(r₁/r₂)/(ψ₂ − ψ₁), with both differences in closed form, as close parallels would cancel.
    pub fn cone(&self, [first, second]: [f64; 2]) -> f64 {
        let [(s1, c1), (s2, c2), (sin_mean, cos_mean), (sin_half, cos_half)] =
            [first, second, (first + second) / 2.0, (second - first) / 2.0]
                .map(|x| plain(x).sin_cos_degrees());
        if sin_half.get().abs() < f64::EPSILON {
            return sin_mean.get();
        }
        let rise = 2.0 * cos_mean * sin_half;
        let isometric = (rise / (c1 * c2)).asinh() - self.flattening_term(rise, 1.0 - self.squared * s1 * s2);
        let radii = (1.0 - self.squared) * rise * (2.0 * sin_mean * cos_half);
        let log_ratio = 0.5 * (radii / (c2 * c2 * (1.0 - self.squared * s1 * s1))).ln_1p();
        (log_ratio / isometric).get()
    }
}
