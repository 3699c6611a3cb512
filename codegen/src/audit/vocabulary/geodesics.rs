//! Words for the derivatives along a geodesic that leaves in the direction theta.

use super::calculus::ORDER;
use super::word::{Call, Word};
use crate::Error;
use crate::geometry::closed_forms::flow::{Flow, direction_name};
use crate::geometry::derive::frame::Chart;
use crate::math::algebra::{Poly, Series, spend};
use crate::math::expr::{Expr, post_order};
use crate::math::vector::dot;

pub const WORDS: &[Word] = &[
    Word {
        usage: "d_ds(f, n)",
        meaning: "the derivative of order n along a geodesic; f may hold the coordinates and theta",
        derive: |call| {
            let (plain, n) = (Unsimplified::new(call)?, call.whole(1, 0..=ORDER)?);
            let exact = call.setting.on_flow(|flow| derivative(call, flow, n));
            Ok(exact.unwrap_or_else(|| plain.in_angle(&plain.derivative(&call.arguments[0], n))))
        },
    },
    Word {
        usage: "transport(x, n, k)",
        meaning: "the coefficient of cosⁿ⁻ᵏθ·sinᵏθ in d_ds(x, n), for a coordinate or theta",
        derive: |call| {
            let (plain, x, n) = (Unsimplified::new(call)?, call.symbol(0)?, call.whole(1, 1..=ORDER)?);
            let k = call.whole(2, 0..=n)?;
            let exact =
                call.setting.on_flow(|flow| flow.coefficients(&derivative(call, flow, n), n).remove(k));
            Ok(exact.unwrap_or_else(|| plain.coefficient(&plain.derivative(x, n), [n - k, k])))
        },
    },
    Word {
        usage: "after(f, s, n)",
        meaning: "f after a length s of the geodesic, as a series up to sⁿ",
        derive: |call| {
            let (plain, n) = (Unsimplified::new(call)?, call.whole(2, 0..=ORDER)?);
            let exact =
                |flow: &Flow| Series::taylor(call.poly(0), n, |f| flow.along_geodesic(f)).at(&call.poly(1));
            Ok(call.setting.on_flow(exact).unwrap_or_else(|| {
                let series = Series::taylor(call.arguments[0].clone(), n, |f| plain.derivative(f, 1));
                plain.in_angle(&series.at(&call.arguments[1]))
            }))
        },
    },
];

fn derivative(call: &Call, flow: &Flow, n: usize) -> Poly {
    (0..n).fold(call.poly(0), |f, _| flow.along_geodesic(&f))
}

/// The same derivatives with no algebra, for a surface on which that is too slow.
struct Unsimplified {
    theta: Expr,
    /// Symbols for cos θ and sin θ, in which a coordinate's derivative is a homogeneous polynomial.
    turn: [Expr; 2],
    /// Each moving symbol with its rate.
    rates: Vec<(Expr, Expr)>,
}

impl Unsimplified {
    fn new(call: &Call) -> Result<Self, Error> {
        let surface = call.two_dimensional()?;
        let (chart, theta) = (Chart::of(surface), Expr::symbol(&direction_name(surface)));
        let frame = chart.frame(&chart.metric.e.sqrt(), &chart.metric.determinant().sqrt());
        let [cos, sin] = ["#cos", "#sin"].map(Expr::symbol);
        let velocity =
            Vec::from_iter(frame.along.iter().zip(&frame.across).map(|(a, b)| a * &cos + b * &sin));
        let turning = dot(&frame.turning, &velocity[..2]);
        let mut rates = Vec::from_iter(surface.coordinates.iter().cloned().zip(velocity));
        rates.extend([
            (cos.clone(), -&sin * &turning),
            (sin.clone(), &cos * &turning),
            (theta.clone(), turning),
        ]);
        Ok(Self { theta, turn: [cos, sin], rates })
    }

    fn derivative(&self, f: &Expr, n: usize) -> Expr {
        (0..n).fold(f.clone(), |f, _| within_budget(&f).derivative_along(&self.rates))
    }

    /// The coefficient of these powers of cos θ and sin θ, in a homogeneous polynomial of their degree.
    fn coefficient(&self, f: &Expr, powers: [usize; 2]) -> Expr {
        let steps = self.turn.iter().zip(powers).flat_map(|(x, n)| (1..=n as i64).map(move |k| (x, k)));
        self.in_angle(&steps.fold(f.clone(), |f, (x, k)| within_budget(&f).diff(x) / k))
    }

    fn in_angle(&self, f: &Expr) -> Expr {
        let [cos, sin] = self.turn.clone();
        f.replace(&[(cos, self.theta.cos()), (sin, self.theta.sin())])
    }
}

/// `f`, if the budget has the work of one more pass over it. Otherwise the result is discarded.
fn within_budget(f: &Expr) -> Expr {
    if spend(10 * post_order([f]).len()) { f.clone() } else { 0.into() }
}
