//! Expected values are textbook identities and series, unless a test says otherwise.

use super::*;
use crate::math::expr::{Expr, Function, Rational, ratio};
use crate::math::input::{Lowering, Scope, Source, parse};

struct AnyName;

impl Scope for AnyName {
    fn name(&self, name: &str) -> Option<Expr> {
        (!["pi", "abs", "min", "max"].contains(&name)).then(|| Expr::symbol(name))
    }

    fn hint(&self) -> &str {
        ""
    }
}

/// An expression in which every name is a symbol.
pub fn expr(text: &str) -> Expr {
    let source = Source::new("test", text).unwrap();
    Lowering::new(&source).lower(&parse(&source.whole(), &source).unwrap(), &AnyName).unwrap()
}

fn poly(text: &str) -> Poly {
    Poly::from(&expr(text))
}

#[test]
fn identities_are_decided() {
    for zero in [
        "cos(x)^2 + sin(x)^2 - 1",
        "1 + tan(x)^2 - 1/cos(x)^2",
        "sin(3*x) - 3*sin(x) + 4*sin(x)^3",
        "cos(x - y) - cos(x)*cos(y) - sin(x)*sin(y)",
        "tan(pi/4 + x/2) - (1 + sin(x))/cos(x)",
        "sin(pi/6) - 1/2",
        "cosh(2*x) - 1 - 2*sinh(x)^2",
        "1/(1 - x) + 1/(1 + x) - 2/(1 - x^2)",
        "1/(1 + sqrt(x)) - (1 - sqrt(x))/(1 - x)",
        "sqrt(1 + x^2)^3 - (1 + x^2)*sqrt(1 + x^2)",
        "sqrt(8) - 2*sqrt(2)",
        "exp(x + 2*ln(y)) - y^2*exp(x)",
        "ln(6*exp(x)) - x - ln(2) - ln(3)",
        "cos(atan(x))^2*(1 + x^2) - 1",
    ] {
        assert!(poly(zero).vanishes(), "{zero}");
        assert!(!(poly(zero) + poly("x/1000")).vanishes(), "{zero}");
    }
}

#[test]
fn the_root_of_a_square_takes_its_sign_from_the_domain() {
    let root = expr("sqrt(x^2 - 2*x*y + y^2)");
    assert_ne!(Poly::from(&root), poly("x - y"));
    assert_ne!(Poly::from(&root), poly("y - x"));
    let mut domain = Domain::around(|leaf| if leaf.as_symbol() == Some("x") { 1.0 } else { 2.0 });
    assert_eq!(domain.poly(&root), poly("y - x"));
    assert_eq!(domain.assumptions().iter().map(Poly::from).collect::<Vec<_>>(), [poly("y - x")]);
}

#[test]
fn the_metric_of_a_torus_simplifies() {
    let position = ["(R + r*cos(u))*cos(v)", "(R + r*cos(u))*sin(v)", "r*sin(u)"].map(expr);
    let metric = crate::geometry::surface::Metric::induced(&position, &expr("u"), &expr("v"));
    assert_eq!(simplify(&metric.e), Some(expr("r^2")));
    assert_eq!(simplify(&metric.f), Some(expr("0")));
    assert_eq!(simplify(&metric.g), Some(expr("(R + r*cos(u))^2")));
}

#[test]
fn swelling_and_division_by_zero_are_faults() {
    assert_eq!(simplify(&expr("(a + b + c + d + 1)^9999")), None);
    assert_eq!(within(1000, || 1 / poly("cos(x)^2 + sin(x)^2 - 1")), Err(Fault::DivisionByZero));
}

pub fn random_expr(random: &mut fastrand::Rng, depth: u32) -> Expr {
    if depth == 0 {
        return expr(["x", "y", "x", "2", "1/3", "-1"][random.usize(..6)]);
    }
    let [a, b] = [(); 2].map(|()| {
        let depth = random.u32(depth.saturating_sub(2)..depth);
        random_expr(random, depth)
    });
    match random.u32(..10) {
        0..=2 => a + b,
        3 | 4 => a * b,
        5 => a / b,
        6 => a.square(),
        7 => a.pow(&ratio(random.i64(-3..4), 2)),
        _ => Function::ALL[random.usize(..Function::ALL.len())].of(&a),
    }
}

/// The expected values come from the expression graph, in floating point.
#[test]
fn conversion_and_derivation_keep_the_value_of_random_expressions() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut compared = 0;
    for case in 0..3000 {
        let (original, x) = (random_expr(&mut random, 4), expr("x"));
        let values = [(); 2].map(|()| 4.0 * random.f64() - 2.0);
        let point = move |leaf: &Expr| values[usize::from(leaf.as_symbol() == Some("x"))];
        let is_tame = |part: &&Expr| part.is_zero() || (1e-3..1e3).contains(&part.approximate(point).abs());
        let slope = original.diff(&x);
        if !crate::math::expr::post_order([&original, &slope]).iter().all(is_tame) {
            continue;
        }
        let domain = if case % 2 == 0 { Domain::everywhere() } else { Domain::around(point) };
        let mut domain = if case % 4 < 2 { domain } else { domain.keeping_angles() };
        let Ok(results) = within(100_000, || {
            let poly = domain.poly(&original);
            [(domain.compact(&poly), &original), (poly.diff(&x).to_expr(), &slope)]
        }) else {
            continue;
        };
        for (ours, expected) in results {
            let (a, b) = (ours.approximate(point), expected.approximate(point));
            assert!((a - b).abs() < 1e-6 * (1.0 + b.abs()), "{case}: {expected:?} became {ours:?}: {a}, {b}");
            compared += 1;
        }
    }
    assert!(compared > 2000);
}

#[test]
fn series_of_functions_revert_and_compose() {
    let x = Series::<Rational>::variable(7);
    let tangent = x.apply(Function::Tan);
    assert_eq!(
        [1, 3, 5, 7].map(|n| tangent.coefficient(n)),
        [ratio(1, 1), ratio(1, 3), ratio(2, 15), ratio(17, 315)]
    );
    assert!((tangent.revert() - x.apply(Function::Atan)).vanishes());
    assert!(((1 + &x).ln().compose(&(x.exp() - 1)) - &x).vanishes());
    assert!(((1 - x.sin().powi(2)).sqrt() - x.cos()).vanishes());
    let quotient = x.sin() / &x;
    assert_eq!((quotient.order(), quotient.coefficient(2)), (6, ratio(-1, 6)));
}

#[test]
fn nested_series_have_two_variables() {
    let (x, y) = (Series::<Series<Rational>>::variable(3), Series::constant(Series::variable(3)));
    assert_eq!((x + y).exp().coefficient(2).coefficient(3), ratio(1, 12));
}

#[test]
fn keplers_equation_has_its_classical_harmonics() {
    let (e, mean) = (Series::<Poly>::variable(3), Series::constant(poly("M")));
    let eccentric = (0..3).fold(mean.clone(), |anomaly, _| &mean + &e * anomaly.sin());
    let third = eccentric.coefficient(3).fourier(&expr("M")).unwrap();
    assert_eq!(third.sin, ["0", "-1/8", "0", "3/8"].map(poly));
    assert!(third.cos.iter().all(Poly::is_zero));
}
