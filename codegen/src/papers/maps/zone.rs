//! Gauss's projection near its central meridian, as the series in the longitude that the papers use.
//!
//! ξ + iη is the analytic function of ψ + iλ that is the rectifying latitude μ at λ = 0, so each is a Taylor
//! series in the other's imaginary part. With x and c the sine and cosine of the latitude, every derivative
//! is a power of c times a series in n whose terms are polynomials in x.

use super::kruger::{InN, rectifying_shift};
use crate::math::algebra::{Poly, Ring, Series};
use crate::math::expr::{Expr, Rational};
use crate::papers::common::harmonics::{double, reverted};
use crate::papers::gauss::projection::continued;

/// x: sin φ going forward, and sin ξ in reverse.
pub fn sine() -> Expr {
    Expr::symbol("#x")
}

/// The square of the small angle w, which is λ going forward and η/cos ξ in reverse.
///
/// Within a zone it is about as small as n, so it counts as one order of a series in n: a term of the
/// order m with this to the power j stands beside n to the power m − j.
pub fn square() -> Expr {
    Expr::symbol("#w2")
}

/// One way of the map.
pub struct Zone {
    /// ξ − φ going forward and φ − ξ in reverse, over c.
    pub along: InN,
    /// η/c going forward and λ in reverse, over w.
    pub across: InN,
}

impl Zone {
    pub fn forward(order: usize) -> Self {
        let (x, meridian) = (x(), Meridian::new(order));
        let w_squared = meridian.w_squared(&x);
        let latitude_rate = &w_squared / (1 - &meridian.e2);
        // dμ/dψ is the radius of the parallel over that of the meridian.
        let first = 1 / (w_squared.sqrt() * &meridian.radius);
        let Self { along, across } = Self::gathered(first, |f, _| &latitude_rate * by_latitude(f, 1));
        Self { along: along + 2 * x * in_sine(&meridian.to_rectifying), across }
    }

    /// The factors, going forward: `along` is the scale less 1, and `across` the convergence over w.
    ///
    /// The logarithm of the map's derivative is analytic too. From the central meridian, where it changes
    /// by −x for a unit of ψ, it gains the logarithm of the scale and loses i times the convergence.
    pub fn factors(order: usize) -> Self {
        let meridian = Meridian::new(order);
        let latitude_rate = meridian.w_squared(&x()) / (1 - &meridian.e2);
        let slope = -x().truncated(order);
        let Self { along, across } = Self::gathered(slope, |f, _| &latitude_rate * by_latitude(f, 0));
        Self { along: along.exp() - 1, across: -across }
    }

    pub fn reverse(order: usize) -> Self {
        let (x, meridian) = (x(), Meridian::new(order));
        // The footpoint is the latitude at which μ = ξ. It lies c·`shift` beyond ξ.
        let shift = 2 * &x * in_sine(&reverted(&meridian.to_rectifying));
        let c_squared = 1 - x.powi(2);
        let [cosine, sine_over_c] = [0, 1].map(|first| circular(&(&c_squared * shift.powi(2)), first));
        let sine_over_c = sine_over_c * &shift;
        let (sin_foot, cos_foot_over_c) =
            (&x * &cosine + c_squared * &sine_over_c, cosine - &x * sine_over_c);
        let w_squared = meridian.w_squared(&sin_foot);
        // c·dψ/dμ. The derivative of the order k has c to the power −k, which goes into w.
        let first = meridian.radius * w_squared.sqrt() / &cos_foot_over_c;
        let Self { along: isometric, across } = Self::gathered(first.clone(), |f, k| by_latitude(f, -k));
        // The latitude follows from the isometric one by another Taylor series.
        let (mut derivative, mut power) = (cos_foot_over_c * w_squared / (1 - meridian.e2), InN::from(1));
        let mut along = shift;
        for j in 1..=order {
            power = power * &isometric / j as i64;
            along = along + (power.shifted_down(j) * &derivative).shifted_up(j);
            derivative = by_latitude(&derivative.truncated(order - j), 1) / &first;
        }
        Self { along, across }
    }

    /// The series of [`continued`], with its terms gathered by their order in n and w² together.
    fn gathered(slope: InN, next: impl Fn(&InN, i64) -> InN) -> Self {
        let order = slope.order();
        // Beside a higher power of w, fewer powers of n count.
        let shorter = |f: &InN, k: usize| next(&f.truncated(order - k.div_ceil(2)), k as i64);
        let (real, imaginary) = continued(slope, 2 * order + 1, shorter);
        let sum = |part: &Series<InN>, parity: usize| {
            let term = |j: usize| {
                let power = InN::constant(Poly::from(&square()).powi(j as i64));
                (part.coefficient(2 * j + parity) * power).shifted_up(j)
            };
            (0..=order).map(term).fold(InN::from(0), |sum, term| sum + term).truncated(order)
        };
        Self { along: sum(&real, 0), across: sum(&imaginary, 1) }
    }
}

struct Meridian {
    e2: InN,
    /// μ − φ, in φ.
    to_rectifying: InN,
    /// Its length per radian of μ, over a.
    radius: InN,
}

impl Meridian {
    fn new(order: usize) -> Self {
        let n = InN::variable(order);
        let (to_rectifying, radius) = rectifying_shift(&n);
        Self { e2: 4 * &n / (1 + &n).powi(2), to_rectifying, radius: radius / (1 + n) }
    }

    /// 1 − e² sin² φ.
    fn w_squared(&self, sin_phi: &InN) -> InN {
        1 - &self.e2 * sin_phi.powi(2)
    }
}

fn x() -> InN {
    InN::constant((&sine()).into())
}

/// The derivative by the latitude of f times c to this `power`, over c to the power less 1.
fn by_latitude(f: &InN, power: i64) -> InN {
    (1 - x().powi(2)) * f.map(|term| term.diff(&sine())) - power * x() * f
}

/// An odd series over the sine of twice the latitude, written in x.
fn in_sine(series: &InN) -> InN {
    let cosine = 1 - 2 * Poly::from(&sine()).powi(2);
    let term = |(power, factor): (Rational, Poly)| factor * cosine.power(&power);
    series.map(|odd| {
        odd.coefficient(&double().sin(), 1).coefficients(&double().cos()).into_iter().map(term).sum()
    })
}

/// cos δ if `first` is 0, or sin δ/δ if it is 1, from δ².
fn circular(square: &InN, first: i64) -> InN {
    let steps = (1..=square.order() as i64 / 2).rev().map(|j| 2 * j + first);
    steps.fold(InN::from(1), |sum, k| 1 - sum * square / (k * (k - 1)))
}
