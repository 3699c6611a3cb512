//! A curved arc against its geodesic chord, on any surface, as series in the arc's length l.
//!
//! In Fermi coordinates, u along the arc and v across it toward the side of positive curvature, the
//! metric is G² du² + dv². The chord is the geodesic v(u) that is zero at both ends.

use super::{at_one, integral};
use crate::math::algebra::{Poly, Ring, Series};
use crate::math::expr::{Expr, Function, Rational, ratio};

/// A series in l.
pub type InL = Series<Poly>;

/// The derivative of the arc's geodesic curvature γ, of order `along`.
pub fn gamma(along: usize) -> Expr {
    Expr::symbol(&format!("gamma{along}"))
}

/// The derivative of the Gauss curvature K, of order `along` in u and `across` in v.
pub fn gauss(along: usize, across: usize) -> Expr {
    Expr::symbol(&format!("K{along}{}", "v".repeat(across)))
}

/// u/l, which runs from 0 to 1.
fn fraction() -> Expr {
    Expr::symbol("#t")
}

pub struct Chord {
    /// χ: the chord's length is l(1 − χ).
    pub shortening: InL,
    /// β, the angle between the arc and the chord, at the start.
    pub start_angle: InL,
    /// The same at the end. Both are positive where γ is.
    pub end_angle: InL,
}

impl Chord {
    /// On any surface, from the curvatures at the arc's midpoint (Boaga 1957, eq. 2 and 3).
    pub fn from_midpoint(order: usize) -> Self {
        Arc { order, station: ratio(1, 2), is_plane: false }.chord()
    }

    /// On the plane, from the curvature at a third of the arc (Boaga 1957, eq. 6).
    pub fn from_third(order: usize) -> Self {
        Arc { order, station: ratio(1, 3), is_plane: true }.chord()
    }
}

/// An arc whose lengths are all taken in units of l: then γ counts as γl, and K as Kl².
struct Arc {
    order: usize,
    /// The fraction of the arc at which the curvatures are given.
    station: Rational,
    is_plane: bool,
}

impl Arc {
    fn chord(&self) -> Chord {
        let metric = self.metric();
        let (across, along) = (metric.derivative(), metric.map(d_du));
        let mut v = InL::new([], 0);
        // Each pass makes two more orders right, as v stands beside γ² or K in the equation.
        for known in (2..self.order + 2).step_by(2) {
            v = InL::new(v.terms().iter().cloned(), known.min(self.order));
            let (g, g_v, g_u, slope) = (metric.at(&v), across.at(&v), along.at(&v), d_du(&v));
            let bend = &g * &g_v + (2 * g_v * &slope + g_u) * slope / g;
            v = bend.map(with_fixed_ends);
        }
        let speed = (metric.at(&v).powi(2) + d_du(&v).powi(2)).sqrt();
        let angle = |at: fn(&Poly) -> Poly| d_du(&v).map(at).apply(Function::Atan);
        Chord {
            shortening: 1 - speed.map(|term| at_one(&integral(term, &fraction()), &fraction())),
            start_angle: angle(|slope| slope.coefficient(&fraction(), 0)),
            end_angle: -angle(|slope| at_one(slope, &fraction())),
        }
    }

    /// G as a series in v, from G = 1 and G_v = −γ on the arc, and G_vv = −K·G.
    fn metric(&self) -> Series<InL> {
        let mut g = vec![InL::from(1), -self.along_arc(1, gamma)];
        // v is of the first order in l, so the term in v to the power j is of order 2j at least.
        let last = self.order.div_ceil(2) + 1;
        let mut factorial = 1;
        let mut k = Vec::new();
        for j in 0..if self.is_plane { 0 } else { last - 1 } {
            factorial *= j.max(1) as i64;
            k.push(self.along_arc(j + 2, |along| gauss(along, j)) / factorial);
            let product = (0..=j).fold(InL::from(0), |sum, i| sum + &k[i] * &g[j - i]);
            g.push(product / -(((j + 1) * (j + 2)) as i64));
        }
        Series::new(g, last)
    }

    /// The Taylor series, about the station, of a quantity that is a length to the power −`weight`.
    fn along_arc(&self, weight: usize, derivative: impl Fn(usize) -> Expr) -> InL {
        let offset = Poly::from(&fraction()) - Poly::from(self.station.clone());
        let mut factor = Poly::from(1);
        let terms = (0..=self.order).map(|k| {
            let term = &factor * Poly::from(&derivative(k));
            factor = &factor * &offset / (k as i64 + 1);
            term
        });
        InL::new(terms, self.order).shifted_up(weight).truncated(self.order)
    }
}

fn d_du(series: &InL) -> InL {
    series.map(|term| term.diff(&fraction()))
}

/// The function with this second derivative that is zero at both ends.
fn with_fixed_ends(second_derivative: &Poly) -> Poly {
    let t = fraction();
    let free = integral(&integral(second_derivative, &t), &t);
    &free - at_one(&free, &t) * Poly::from(&t)
}
