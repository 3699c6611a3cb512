//! ln |Γ| and its derivatives to ninety digits, for the reference and the audit.

use std::ops::{Add, Div, Mul, Sub};

/// From this argument on, that many terms of Stirling's series give those digits.
const FAR: i64 = 64;
const TERMS: usize = 40;

/// The argument is raised by whole steps, so one below this is given up.
const LOWEST: f64 = -1e5;

/// A number of many digits.
pub trait Wide:
    Clone + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    /// `n`, with as many digits as this has.
    fn whole(&self, n: i64) -> Self;

    /// ln |x|, of an x that is not zero.
    fn logarithm(self) -> Self;

    fn rough(&self) -> f64;
}

/// B₂ₖ/(2k)! for k from 1.
pub struct Stirling<T>(Vec<T>);

impl<T: Wide> Stirling<T> {
    /// The series for numbers as wide as `like`. It is that of (x/2)·coth(x/2).
    pub fn new(like: &T) -> Self {
        let mut series = vec![like.whole(1) / like.whole(12)];
        for k in 1..TERMS {
            let products = series.iter().zip(series.iter().rev()).map(|(a, b)| a.clone() * b.clone());
            let sum = products.fold(like.whole(0), T::add);
            series.push(sum / like.whole(-2 * k as i64 - 3));
        }
        Self(series)
    }

    /// ln |Γ(x)|, or `None` at a pole.
    #[cfg(feature = "papers")]
    pub fn log_gamma(&self, x: &T) -> Option<T> {
        let less_constant = |x: &T| {
            let (steps, far) = raised(x)?;
            let product = (0..steps).map(|k| x.clone() + x.whole(k)).fold(x.whole(1), T::mul);
            let leading = (far.clone() - x.whole(1) / x.whole(2)) * far.clone().logarithm() - far.clone();
            Some(leading + self.tail(&far, 0) / far - product.logarithm())
        };
        Some(less_constant(x)? - less_constant(&x.whole(1))?)
    }

    /// The derivative of order n + 1 of ln |Γ(x)|, or `None` at a pole.
    pub fn polygamma(&self, n: u32, x: &T) -> Option<T> {
        let ((steps, far), whole, n) = (raised(x)?, |n: i64| x.whole(n), i64::from(n));
        let integral = if n == 0 { whole(0) - far.clone().logarithm() } else { whole(1) / whole(n) };
        let corrections = whole(1) / whole(2) + whole(n + 1) * self.tail(&far, n + 1) / far.clone();
        let tail = (integral + corrections / far.clone()) / power(far, n);
        let sum = (0..steps).map(|k| whole(1) / power(x.clone() + whole(k), n + 1)).fold(tail, T::add);
        Some((1..=n).map(|k| whole(-k)).fold(whole(-1) * sum, T::mul))
    }

    /// The sum over k of B₂ₖ/(2k)!·x²⁻²ᵏ·(order + 2k − 2)!/order!.
    fn tail(&self, x: &T, order: i64) -> T {
        let per_square = x.whole(1) / (x.clone() * x.clone());
        self.0.iter().enumerate().rev().fold(x.whole(0), |sum, (k, coefficient)| {
            let m = order + 2 * k as i64;
            coefficient.clone() + sum * per_square.clone() * x.whole((m + 1) * (m + 2))
        })
    }
}

/// The whole number that takes `x` far out, and their sum.
fn raised<T: Wide>(x: &T) -> Option<(i64, T)> {
    let rough = x.rough();
    let is_pole = rough <= 0.0 && rough == rough.round();
    (rough > LOWEST && !is_pole).then(|| {
        let steps = FAR - rough.min(0.0) as i64;
        (steps, x.clone() + x.whole(steps))
    })
}

fn power<T: Wide>(x: T, n: i64) -> T {
    match n {
        0 => x.whole(1),
        1 => x,
        _ if n % 2 == 0 => power(x.clone() * x, n / 2),
        _ => power(x.clone() * x.clone(), n / 2) * x,
    }
}
