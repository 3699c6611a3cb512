use super::*;
use crate::math::algebra::tests::{expr, random_expr};

#[test]
fn text_is_what_a_person_would_type() {
    for written in [
        "0",
        "-2/3",
        "R + r*cos(u)",
        "1 - e2*sin(phi)^2",
        "-3*(a - b)/(2*m^5)",
        "b - a",
        "sqrt(2)/(1 + x^2)^(3/2)",
        "sqrt(x^2)",
        "exp(-2*x)*sin(x/2)",
        "(-x)^(1/3)",
        "abs(x)^3",
        "2^x*x^(2*y)*exp(y)",
        "(1 + x)^(-y)/x",
        "(1/2)^x",
        "y*max(1, 2 - x^2)",
        "min(0, x)^2",
    ] {
        assert_eq!(text(&expr(written)), written);
    }
}

/// The expected value is that of the expression before it was printed.
#[test]
fn the_text_of_a_random_expression_parses_back_to_the_same_value() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut compared = 0;
    for _ in 0..3000 {
        let original = random_expr(&mut random, 4);
        let values = [(); 2].map(|()| 4.0 * random.f64() - 2.0);
        let point = |leaf: &crate::math::expr::Expr| values[usize::from(leaf.as_symbol() == Some("x"))];
        let parts = crate::math::expr::post_order([&original]);
        if parts.iter().all(|part| (1e-3..1e3).contains(&part.approximate(point).abs())) {
            let written = text(&original);
            let (a, b) = (expr(&written).approximate(point), original.approximate(point));
            assert!((a - b).abs() < 1e-6 * b.abs(), "{original:?} was written {written}");
            compared += 1;
        }
    }
    assert!(compared > 1000);
}

#[test]
fn latex_has_fractions_greek_letters_and_subscripts() {
    for (written, expected) in [
        ("(a1 - λ)/(2*rho^2)", r"\frac{a_{1} - \lambda}{2 \rho^{2}}"),
        ("sqrt(1 - e_max*sin(phi)^2)", r"\sqrt{1 - e_{\textit{max}} \sin^{2} \phi}"),
        ("x*(1 + atan(2*x))^3", r"x \bigl(1 + \arctan(2 x)\bigr)^{3}"),
        ("t^(2*p)*(1 + x)^y", r"\bigl(1 + x\bigr)^{y} t^{2 p}"),
        ("3*2^(1/3)*_x", r"3 \cdot 2^{1/3} \, \textit{\_x}"),
    ] {
        assert_eq!(latex(written), expected);
    }
}

#[test]
fn latex_has_one_reading() {
    for (written, expected) in [
        ("sin(u)*(a + b)", r"\sin(u) \bigl(a + b\bigr)"),
        ("sin(u)*sqrt(cos(u))", r"\sin(u) \sqrt{\cos u}"),
        ("phi + φ", r"\texttt{phi} + \phi"),
        ("a1 + a_1", r"\texttt{a1} + a_{1}"),
        ("ab*c", r"\textit{ab} \, c"),
        ("ж + ℓ", r"\textit{[U+0436]} + \ell"),
        ("abs(x)^3*max(x, y)", r"\lvert x \rvert^{3} \operatorname{max}(x, y)"),
    ] {
        assert_eq!(latex(written), expected);
    }
    assert_eq!(latex_words("r<1 & é"), r"r\ensuremath{<}1 \& é");
}

fn latex(written: &str) -> String {
    let formula = expr(written);
    Spelling::of([&formula]).latex(&formula)
}
