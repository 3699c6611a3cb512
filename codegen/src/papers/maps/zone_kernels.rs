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

/// About 5.7°, which holds most countries that are mapped in one zone.
fn widest() -> Rational {
    ratio(1, 10)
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
        .routine(factors(&n))
}

fn routine(name: &str, doc: &str, zone: &Zone, n: &Expr) -> Routine {
    let inputs = ["sin_double", "cos_double", "w"].map(Expr::symbol);
    let [sin_double, cos_double, w] = &inputs;
    let sum = |series: &InN, weight| summed(rows(series), weight, [n, cos_double, w]);
    (inputs.iter().fold(Routine::new(name, doc), Routine::input))
        .output("along", sin_double * sum(&(over_sine(&zone.along) / 2), Rational::ONE))
        .output("across", w * sum(&zone.across, widest()))
}

/// Both have w as a factor, so that they are exactly 0 on the central meridian.
fn factors(n: &Expr) -> Routine {
    let (inputs, zone) = (["sine", "cos_double", "w"].map(Expr::symbol), Zone::factors(ORDER));
    let [sine, cos_double, w] = &inputs;
    let sum = |rows, weight| summed(rows, weight, [n, cos_double, w]);
    let doc = "The convergence, and the scale less 1, from φ and w = λ.";
    (inputs.iter().fold(Routine::new("factors", doc), Routine::input))
        .output("convergence", sine * w * sum(rows(&over_sine(&zone.across)), widest()))
        .output("excess", w.square() * sum(rows(&zone.along).split_off(1), widest().pow(2)))
}

fn over_sine(series: &InN) -> InN {
    series.map(|term| term / Poly::from(&sine()))
}

/// The factors of the powers of w² in an even series.
fn rows(series: &InN) -> Vec<Poly> {
    (0..=ORDER).map(|j| in_cosine(series, j)).collect()
}

/// The polynomial in w² with these `rows`, which is multiplied by at most `weight`.
///
/// It is economised in both variables. What a row drops is a multiple of its power of w², and the best
/// polynomial of a lower degree stands in for that power. The error shrinks by 2/4ʲ for the power j.
fn summed(mut rows: Vec<Poly>, weight: Rational, [n, cos_double, w]: [&Expr; 3]) -> Expr {
    let (u, range) = (Poly::symbol("#u"), widest().pow(2));
    for j in (0..rows.len()).rev() {
        let error = if j == 0 { Rational::ONE } else { ratio(2, 1 << (2 * j)) };
        let kept = shortened(rows[j].clone(), &(&weight * range.pow(j as isize) * error));
        let dropped = &rows[j] - &kept;
        rows[j] = kept;
        for (i, share) in powers(&economised(&u.powi(j as i64), &u, 0.0..=1.0, j), &u).iter().enumerate() {
            rows[i] += &(&dropped * share).scaled(&range.pow((j - i) as isize));
        }
    }
    let in_n = |factor: &Poly| {
        n.polynomial(&Vec::from_iter(powers(factor, &third_flattening()).iter().map(Poly::to_plain_expr)))
    };
    let in_latitude =
        |row: &Poly| cos_double.polynomial(&Vec::from_iter(powers(row, &cosine()).iter().map(in_n)));
    w.square().polynomial(&Vec::from_iter(rows.iter().map(in_latitude)))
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
