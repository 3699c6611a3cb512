//! The special functions to many digits.

use dashu_base::Abs;
use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;

use crate::math::expr::Special;
use crate::math::gamma::{Stirling, Wide};

pub type Real = FBig<HalfEven, 2>;

/// Beyond this, erf is ±1 to over a hundred digits.
const FLAT: f64 = 16.0;

impl Wide for Real {
    fn whole(&self, n: i64) -> Self {
        Self::from(n).with_precision(self.precision()).value()
    }

    fn logarithm(self) -> Self {
        self.abs().ln()
    }

    fn rough(&self) -> f64 {
        self.to_f64().value()
    }
}

/// The value at `x` to that many `bits`, or `None` at a pole.
pub fn value(function: Special, x: &Real, bits: usize) -> Option<Real> {
    let x = &x.clone().with_precision(bits).value();
    let sign = x.whole(if x.rough().is_sign_negative() { -1 } else { 1 });
    match function {
        Special::Erf | Special::Cbrt if *x == Real::ZERO => Some(x.clone()),
        Special::Erf if x.rough().abs() > FLAT => Some(sign),
        Special::Erf => Some(error_function(x)),
        Special::Cbrt => Some(sign * (x.clone().logarithm() / x.whole(3)).exp()),
        Special::LogGamma => Stirling::new(x).log_gamma(x),
        Special::Polygamma(n) => Stirling::new(x).polygamma(n, x),
    }
}

/// From the series of exp(x²)·erf x, whose terms are all of one sign.
fn error_function(x: &Real) -> Real {
    let (square, terms) = (x * x, 100 + (4.0 * x.rough().powi(2)) as i64);
    let step = |sum: Real, k: i64| x.whole(1) + sum * &square * x.whole(2) / x.whole(2 * k + 1);
    let sum = (1..=terms).rev().fold(x.whole(1), step);
    x.whole(2) * x * sum / (square + Real::pi(x.precision()).ln() / x.whole(2)).exp()
}
