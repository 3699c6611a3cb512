//! The series of a zone as kernels: polynomials that keep only what shows in an `f64`.

use dashu_base::Abs;

use super::kruger::InN;
use super::zone::{Zone, sine, square};
use crate::math::algebra::{Poly, Ring};
use crate::math::expr::{Expr, Rational, as_integer, ratio};
use crate::program::{Module, Routine};

/// Of n and w² together. Nothing of this order is large enough to be kept.
const ORDER: usize = 7;

/// About 3.6°, which holds a UTM zone and the usual overlap.
fn widest() -> Rational {
    ratio(1, 16)
}

/// A flattening of 1/275, which is beyond every spheroid made for the Earth.
fn greatest_n() -> Rational {
    ratio(1, 549)
}

pub fn module() -> Module {
    let f = Expr::symbol("f");
    let n = &f / (2 - &f);
    let flattest = Expr::from(greatest_n()) * 2 / (1 + Expr::from(greatest_n()));
    Module::new("zone", "The transverse Mercator projection near its central meridian.", [&f])
        .constant("widest", "The largest |w| at which the series are exact to rounding.", widest())
        .constant("flattest", "The same for |f|.", flattest)
        .routine(routine("forward", "ξ − φ and η/cos φ, from φ and w = λ.", &Zone::forward(ORDER), &n))
        .routine(routine("reverse", "φ − ξ and λ, from ξ and w = η/cos ξ.", &Zone::reverse(ORDER), &n))
}

fn routine(name: &str, doc: &str, zone: &Zone, n: &Expr) -> Routine {
    let inputs = ["sin_double", "cos_double", "w"].map(Expr::symbol);
    let [sin_double, cos_double, w] = &inputs;
    let sum = |series: &InN, factor: Rational| {
        let rows = (0..=ORDER).map(|j| {
            let row = economised(in_cosine(series, j), &(&factor * widest().pow(2 * j as isize)));
            cos_double.polynomial(&row.iter().map(|powers| in_n(powers, n)).collect::<Vec<_>>())
        });
        w.square().polynomial(&rows.collect::<Vec<_>>())
    };
    let over_double = zone.along.map(|term| term / (2 * Poly::from(&sine())));
    (inputs.iter().fold(Routine::new(name, doc), Routine::input))
        .output("along", sin_double * sum(&over_double, Rational::ONE))
        .output("across", w * sum(&zone.across, widest()))
}

/// A polynomial in the cosine of twice the latitude, whose coefficients are polynomials in n.
type Row = Vec<Vec<Rational>>;

fn in_n(powers: &[Rational], n: &Expr) -> Expr {
    n.polynomial(&powers.iter().cloned().map(Expr::from).collect::<Vec<_>>())
}

/// The factor of w² to the power `j` in an even series.
fn in_cosine(series: &InN, j: usize) -> Row {
    let (cosine, mut row) = (Expr::symbol("#t"), Row::new());
    let sine_squared = (1 - Poly::from(&cosine)) / 2;
    for power_of_n in 0..=ORDER - j {
        let even = series.coefficient(j + power_of_n).coefficient(&square(), j as i64).coefficients(&sine());
        let term =
            |(power, factor): (Rational, Poly)| factor * sine_squared.power(&(power / Rational::from(2)));
        for (power, factor) in even.into_iter().map(term).sum::<Poly>().coefficients(&cosine) {
            let degree = as_integer(&power).unwrap_or_default() as usize;
            row.resize(row.len().max(degree + 1), vec![Rational::ZERO; ORDER + 1]);
            row[degree][power_of_n] = factor.as_number().unwrap_or_default();
        }
    }
    row
}

/// Lanczos's economisation: drops the highest Chebyshev terms of a row that is multiplied by at most `weight`,
/// while together they stay below 2⁻⁵⁵ radians, or 0.2 nm on the Earth.
fn economised(mut row: Row, weight: &Rational) -> Row {
    let mut room = ratio(1, 1 << 55);
    while let Some(top) = row.last().cloned() {
        let chebyshev = chebyshev(row.len() - 1);
        let leading = &chebyshev[row.len() - 1];
        let size =
            top.iter().rev().fold(Rational::ZERO, |sum, factor| sum * greatest_n() + factor.clone().abs());
        room -= size * weight / leading;
        if room < Rational::ZERO {
            break;
        }
        for (powers, share) in row.iter_mut().zip(&chebyshev) {
            powers.iter_mut().zip(&top).for_each(|(factor, top)| *factor -= top * share / leading);
        }
        row.pop();
    }
    row
}

/// The coefficients of cos kθ as a polynomial in cos θ.
fn chebyshev(k: usize) -> Vec<Rational> {
    let symbol = Expr::symbol("#t");
    let t = Poly::from(&symbol);
    let (_, last) =
        (0..k).fold((t.clone(), Poly::from(1)), |(before, last), _| (last.clone(), 2 * &t * last - before));
    (0..=k).map(|power| last.coefficient(&symbol, power as i64).as_number().unwrap_or_default()).collect()
}
