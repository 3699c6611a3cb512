//! The series of a zone as kernels: polynomials that keep only what shows in an `f64`.

use dashu_base::Abs;

use super::kruger::InN;
use super::zone::{Zone, sine, square};
use crate::math::algebra::{Poly, Ring};
use crate::math::expr::{Expr, Rational, ratio};
use crate::papers::common::economise::{economised, powers};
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
    let in_n = |factor: &Poly| {
        n.polynomial(&Vec::from_iter(powers(factor, &third_flattening()).iter().map(Poly::to_plain_expr)))
    };
    let sum = |series: &InN, factor: Rational| {
        let rows = (0..=ORDER).map(|j| {
            let row = shortened(in_cosine(series, j), &(&factor * widest().pow(2 * j as isize)));
            cos_double.polynomial(&Vec::from_iter(powers(&row, &cosine()).iter().map(in_n)))
        });
        w.square().polynomial(&rows.collect::<Vec<_>>())
    };
    let over_double = zone.along.map(|term| term / (2 * Poly::from(&sine())));
    (inputs.iter().fold(Routine::new(name, doc), Routine::input))
        .output("along", sin_double * sum(&over_double, Rational::ONE))
        .output("across", w * sum(&zone.across, widest()))
}

/// The cosine of twice the latitude.
fn cosine() -> Poly {
    Poly::symbol("#t")
}

fn third_flattening() -> Poly {
    Poly::symbol("#n")
}

/// The factor of w² to the power `j` in an even series, as a polynomial in the two symbols above.
fn in_cosine(series: &InN, j: usize) -> Poly {
    let sine_squared = (1 - cosine()) / 2;
    let term = |(power, factor): (Rational, Poly)| factor * sine_squared.power(&(power / Rational::from(2)));
    let even = series.map(|term| term.coefficient(&square(), j as i64)).shifted_down(j);
    even.at(&third_flattening()).coefficients(&sine()).into_iter().map(term).sum()
}

/// The shortest form of a `row` that is multiplied by at most `weight`. The Chebyshev terms that it
/// drops add up to less than 2⁻⁵⁵ radians, or 0.2 nm on the Earth.
fn shortened(mut row: Poly, weight: &Rational) -> Poly {
    let mut room = ratio(1, 1 << 55);
    for kept in (0..powers(&row, &cosine()).len()).rev() {
        let shorter = economised(&row, &cosine(), -1.0..=1.0, kept);
        // A Chebyshev polynomial is largest where the cosine is 1.
        let dropped: Poly = powers(&(&row - &shorter), &cosine()).into_iter().sum();
        let sizes = powers(&dropped, &third_flattening()).into_iter().filter_map(|x| x.as_number());
        room -= sizes.rev().fold(Rational::ZERO, |sum, factor| sum * greatest_n() + factor.abs()) * weight;
        if room < Rational::ZERO {
            break;
        }
        row = shorter;
    }
    row
}
