//! LaTeX that needs no package but amsmath.

use super::layout::{Base, Side, Sum, Term};
use crate::math::expr::{Expr, Function, Rational, ratio};

/// TeX cannot break a line inside a fraction, so a numerator of more characters stands beside it.
const LONG_NUMERATOR: usize = 120;

const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu \
    ξxi πpi ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma \
    ΦPhi ΨPsi ΩOmega ϕvarphi ϑvartheta ϱvarrho ϵvarepsilon";

/// `expr` for math mode.
pub fn latex(expr: &Expr) -> String {
    sum(&Sum::of(expr))
}

/// A name for math mode: `phi` is a Greek letter, and digits or `_` begin a subscript.
fn latex_name(name: &str) -> String {
    subscripted(name, &[])
}

/// Plain words for text mode.
pub fn latex_words(words: &str) -> String {
    let escaped = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '~' | '^' => format!("\\{c}{{}}"),
        '\\' => "\\textbackslash{}".into(),
        _ => greek(&c.to_string()).map_or(c.into(), |letter| format!("\\ensuremath{{{letter}}}")),
    };
    words.chars().map(escaped).collect()
}

/// The command for a Greek letter or for its English name.
fn greek(word: &str) -> Option<String> {
    let mut letters = GREEK.split(' ').map(|entry| entry.split_at('α'.len_utf8()));
    letters.find(|(letter, name)| [letter, name].contains(&&word)).map(|(_, name)| format!("\\{name}"))
}

fn word(word: &str) -> String {
    greek(word).unwrap_or_else(|| match word {
        _ if word.chars().all(|c| c.is_ascii_digit()) => word.into(),
        _ if word.len() == 1 && word != "_" => word.into(),
        _ => format!("\\textit{{{}}}", latex_words(word)),
    })
}

fn subscripted(name: &str, variables: &[String]) -> String {
    let lowered = |c: char| ('₀'..='₉').position(|digit| digit == c).map_or(c.into(), |n| n.to_string());
    let name: String = name.chars().map(lowered).collect();
    let digits = name.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let parts = name.split_once('_').filter(|(stem, index)| !stem.is_empty() && !index.is_empty());
    let (stem, index) = parts.unwrap_or(name.split_at(digits));
    let variables: Vec<String> = variables.iter().map(|x| latex_name(x)).collect();
    let indices: Vec<String> =
        [word(index), variables.join(" ")].into_iter().filter(|x| !x.is_empty()).collect();
    if indices.is_empty() { word(stem) } else { format!("{}_{{{}}}", word(stem), indices.join(",")) }
}

fn sum(sum: &Sum) -> String {
    sum.join(term)
}

fn term(term: &Term) -> String {
    let (above, below) = term.fraction();
    let numerator = product(&above);
    if below.is_empty() {
        return numerator;
    }
    let bare = |side: &Side| match &side[..] {
        [(Base::Group(inner), n)] if n.is_one() => sum(inner),
        _ => product(side),
    };
    if numerator.len() > LONG_NUMERATOR {
        return format!("\\frac{{1}}{{{}}} {numerator}", bare(&below));
    }
    format!("\\frac{{{}}}{{{}}}", bare(&above), bare(&below))
}

fn product(side: &Side) -> String {
    let mut written = String::new();
    for (base, n) in side {
        let factor = power(base, n);
        if !written.is_empty() {
            written += if factor.starts_with(|c: char| c.is_ascii_digit()) { " \\cdot " } else { " " };
        }
        written += &factor;
    }
    written
}

/// Brackets of a fixed size, within which TeX can still break a line.
fn bracketed(inner: &Sum) -> String {
    format!("\\bigl({}\\bigr)", sum(inner))
}

fn power(base: &Base, n: &Rational) -> String {
    if *n == ratio(1, 2) {
        let inner = if let Base::Group(inner) = base { sum(inner) } else { power(base, &Rational::ONE) };
        return format!("\\sqrt{{{inner}}}");
    }
    let exponent = if n.is_one() { String::new() } else { format!("^{{{n}}}") };
    match base {
        Base::Whole(value) => format!("{value}{exponent}"),
        Base::Pi => format!("\\pi{exponent}"),
        Base::Name(name, _, variables) => subscripted(name, variables) + &exponent,
        Base::Call(function, x) => format!("{}{exponent}{}", operator(*function), argument(x)),
        Base::Group(inner) => bracketed(inner) + &exponent,
    }
}

fn argument(x: &Sum) -> String {
    let written = sum(x);
    if written.contains([' ', '-', '^']) || written.contains("\\frac") {
        format!("({written})")
    } else {
        format!(" {written}")
    }
}

fn operator(function: Function) -> String {
    use Function::*;
    match function {
        Asin | Acos | Atan => format!("\\arc{}", &function.name()[1..]),
        Asinh | Acosh | Atanh => format!("\\operatorname{{ar{}}}", &function.name()[1..]),
        _ => format!("\\{}", function.name()),
    }
}
