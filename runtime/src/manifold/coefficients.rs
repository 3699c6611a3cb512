//! The derivatives of the coordinates along a geodesic, as polynomials in its velocity v.
//!
//! The recurrences of the series run on such polynomials in place of numbers. A formula for each
//! coefficient would be far too long in many dimensions: twelve have 21,828 up to the fourth order.

use std::collections::BTreeMap;

use super::super::error::{PathError, require_finite};
use super::super::program::{Arithmetic, Part, Watch, expand};

/// The coefficients of the series at one point, in a space whose rays have a velocity.
///
/// The derivative dⁿxⁱ/dsⁿ is a form of degree n in the components of the velocity.
#[derive(Clone, Debug, PartialEq)]
pub struct VelocityCoefficients {
    /// Coefficient n of the series of each coordinate.
    series: Vec<Vec<Form>>,
}

impl VelocityCoefficients {
    /// In dⁿxⁱ/dsⁿ, the coefficient of the velocity's components to these `powers`, whose sum is n.
    ///
    /// It is `None` if there is no such coordinate, counted from 0, or n is 0 or beyond the kernel's order.
    pub fn get(&self, i: usize, powers: &[usize]) -> Option<f64> {
        let n = powers.iter().try_fold(0usize, |sum, &power| sum.checked_add(power))?;
        let form = self.series.get(i)?.get(n).filter(|_| n > 0 && powers.len() == self.series.len())?;
        let factorial: f64 = (1..=n).map(|k| k as f64).product();
        Some(form.get(&monomial(powers)).map_or(0.0, |coefficient| coefficient * factorial + 0.0))
    }

    /// All the coefficients of dⁿxⁱ/dsⁿ, in the order of [`Self::powers`].
    pub fn coordinate(&self, i: usize, n: usize) -> Option<Vec<f64>> {
        self.series.get(i)?.get(n)?;
        Self::powers(self.series.len(), n).iter().map(|powers| self.get(i, powers)).collect()
    }

    /// The powers of so many `components` in each term of a form of degree `n`. Those of the first
    /// component fall from n to 0, and for each of them those of the second fall, and so on.
    pub fn powers(components: usize, n: usize) -> Vec<Vec<usize>> {
        if components <= 1 {
            return vec![vec![n; components]];
        }
        let with_first = |first: usize| {
            let rests = Self::powers(components - 1, n - first).into_iter();
            rests.map(move |rest| [vec![first], rest].concat())
        };
        (0..=n).rev().flat_map(with_first).collect()
    }
}

/// The coefficient of each monomial that occurs. A term that the metric rules out never does, so it
/// is exactly zero.
type Form = BTreeMap<u64, f64>;

/// The bits of one power in a monomial. So the product of two monomials is the sum of their numbers.
const POWER_BITS: usize = 5;

fn monomial(powers: &[usize]) -> u64 {
    powers.iter().enumerate().map(|(i, &power)| (power as u64) << (POWER_BITS * i)).sum()
}

fn number(value: f64) -> Form {
    std::iter::once((0, value)).filter(|_| value != 0.0).collect()
}

/// Adds `factor` times the product of `a` and `b` to `sum`.
fn add_product(sum: &mut Form, factor: f64, a: &Form, b: &Form) {
    for (m, x) in a {
        for (n, y) in b {
            *sum.entry(m + n).or_insert(0.0) += factor * x * y;
        }
    }
}

/// The arithmetic of forms, with the constants of a part.
struct Forms<'a>(&'a [f64]);

impl Arithmetic for Forms<'_> {
    type Slot = Form;
    type Value = Form;

    fn load(&self, slot: &Form) -> Form {
        slot.clone()
    }

    fn store(&self, value: Form, slot: &mut Form) {
        *slot = value;
    }

    fn zero(&self) -> Form {
        Form::new()
    }

    fn whole(&self, n: usize) -> Form {
        number(n as f64)
    }

    fn reciprocal(&self, n: usize) -> Form {
        number(1.0 / n as f64)
    }

    fn constant(&self, index: usize) -> Form {
        number(self.0[index])
    }

    fn mul(&self, a: &Form, b: &Form) -> Form {
        self.mul_add(a, b, Form::new())
    }

    fn mul_add(&self, a: &Form, b: &Form, mut c: Form) -> Form {
        add_product(&mut c, 1.0, a, b);
        c
    }
}

/// Coefficient `k` of the series of x″ = −Γ(x′, x′), times `factor`.
///
/// `x` is known to the order k + 1, and `symbol` gives a coefficient of the series of a Christoffel symbol.
fn acceleration<'a>(
    x: &[Vec<Form>],
    symbol: impl Fn(usize, usize) -> &'a Form,
    k: usize,
    factor: f64,
) -> Vec<Form> {
    let (n, mut sums) = (x.len(), vec![Form::new(); x.len()]);
    for (b, c) in (0..n).flat_map(|b| (b..n).map(move |c| (b, c))) {
        let factor = factor * if b == c { -1.0 } else { -2.0 };
        for order in 0..=k {
            let mut velocities = Form::new();
            for (i, j) in (0..=order).map(|i| (i + 1, order - i + 1)) {
                add_product(&mut velocities, (i * j) as f64, &x[b][i], &x[c][j]);
            }
            for (a, sum) in sums.iter_mut().enumerate() {
                add_product(sum, factor, symbol((a * n + b) * n + c, k - order), &velocities);
            }
        }
    }
    sums
}

/// The coefficients at `point`, up to the order of the `connection`.
pub fn coefficients_at(connection: Part<Watch>, point: &[f64]) -> Result<VelocityCoefficients, PathError> {
    require_finite("a coordinate", point)?;
    let (Part { program: Watch { expansion, signals }, constants }, mut frame) = (connection, Vec::new());
    Part { program: &expansion.start, constants }
        .with_frame(point, &mut |values| frame = values.iter().map(|&value| number(value)).collect());

    let velocity = |i: usize| std::iter::once((1 << (POWER_BITS * i), 1.0)).collect();
    let mut x: Vec<Vec<Form>> = (0..point.len()).map(|i| vec![Form::new(), velocity(i)]).collect();
    let mut series = vec![Form::new(); expansion.slots];
    for k in 0..expansion.order - 1 {
        // The symbols to the order k need the path to that order, and give it to the order k + 2.
        x.iter().enumerate().for_each(|(i, own)| series[expansion.input(i) + k] = own[k].clone());
        expand(&Forms(constants), expansion, (&frame, &number(1.0)), &mut series, k);
        let symbol = |index: usize, order: usize| match order {
            0 => &frame[signals[index].value as usize],
            _ => &series[signals[index].series as usize + order],
        };
        let next = acceleration(&x, symbol, k, 1.0 / ((k + 1) * (k + 2)) as f64);
        x.iter_mut().zip(next).for_each(|(own, form)| own.push(form));
    }
    let symbols = signals.iter().map(|signal| &frame[signal.value as usize]);
    match x.iter().flatten().chain(symbols).flat_map(Form::values).all(|value| value.is_finite()) {
        true => Ok(VelocityCoefficients { series: x }),
        false => Err(PathError::Degenerate),
    }
}
