//! LaTeX that needs no package but amsmath.

use super::layout::{Base, Side, Sum, Term};
use super::spelling::{Spelling, is_word};
use crate::math::expr::{Expr, Function, Rational, ratio};

/// TeX cannot break a line inside a fraction or a root, so one of more characters is written another way.
const UNBROKEN: usize = 120;

impl Spelling {
    /// `expr` for math mode.
    pub fn latex(&self, expr: &Expr) -> String {
        self.sum(&Sum::of(expr))
    }

    fn sum(&self, sum: &Sum) -> String {
        sum.join(|term| self.term(term))
    }

    fn term(&self, term: &Term) -> String {
        let (mut above, below) = term.fraction();
        if below.is_empty() {
            return self.product(&above);
        }
        let bare = |side: &Side| match &side[..] {
            [(Base::Group(inner), n)] if n.is_one() => self.sum(inner),
            _ => self.product(side),
        };
        match [bare(&above), bare(&below)] {
            [_, divisor] if divisor.len() > UNBROKEN => {
                above.retain(|(base, _)| *base != Base::Whole(Rational::ONE));
                self.product(&above.into_iter().chain(below.into_iter().map(|(x, n)| (x, -n))).collect())
            }
            [dividend, divisor] if dividend.len() > UNBROKEN => {
                format!("\\frac{{1}}{{{divisor}}} {}", self.product(&above))
            }
            [dividend, divisor] => format!("\\frac{{{dividend}}}{{{divisor}}}"),
        }
    }

    fn product(&self, side: &Side) -> String {
        let (mut written, mut follows_word) = (String::new(), false);
        for (i, (base, n)) in side.iter().enumerate() {
            // In sin u (a + b), a reader cannot tell where the argument ends.
            let ends_clearly =
                side.get(i + 1).is_none_or(|(next, n)| matches!(next, Base::Call(..)) && n.is_int());
            let factor = self.power(base, n, ends_clearly);
            written += match &factor {
                _ if i == 0 => "",
                _ if factor.starts_with(|c: char| c.is_ascii_digit()) => " \\cdot ",
                _ if follows_word || is_word(&factor) => " \\, ",
                _ => " ",
            };
            follows_word = is_word(&factor);
            written += &factor;
        }
        written
    }

    fn power(&self, base: &Base, n: &Rational, ends_clearly: bool) -> String {
        if *n == ratio(1, 2) {
            let inner =
                if let Base::Group(x) = base { self.sum(x) } else { self.power(base, &Rational::ONE, true) };
            if inner.len() <= UNBROKEN {
                return format!("\\sqrt{{{inner}}}");
            }
        }
        let exponent = if n.is_one() { String::new() } else { format!("^{{{n}}}") };
        match base {
            Base::Whole(value) => format!("{value}{exponent}"),
            Base::Decimal(digits) => format!("{digits}{exponent}"),
            Base::Pi => format!("\\pi{exponent}"),
            Base::Name(name, _, variables) => self.name(name, variables) + &exponent,
            Base::Raised(x, exponent) => {
                let base = if x.is_single() { self.sum(x) } else { bracketed(&self.sum(x)) };
                let power = format!("{base}^{{{}}}", self.sum(exponent));
                if n.is_one() { power } else { format!("{}^{{{n}}}", bracketed(&power)) }
            }
            // sin⁻¹ would be read as the inverse function.
            Base::Call(..) if *n < Rational::ZERO => {
                bracketed(&self.power(base, &Rational::ONE, true)) + &exponent
            }
            Base::Call(function, x) => match self.sum(x) {
                x if ends_clearly && !x.contains([' ', '-', '^']) && !x.contains("\\frac") => {
                    format!("{}{exponent} {x}", operator(*function))
                }
                x => format!("{}{exponent}({x})", operator(*function)),
            },
            Base::Special(name, arguments) => {
                let arguments = Vec::from_iter(arguments.iter().map(|x| self.sum(x))).join(", ");
                match *name {
                    "abs" => format!("\\lvert {arguments} \\rvert{exponent}"),
                    _ => format!("\\operatorname{{{name}}}({arguments}){exponent}"),
                }
            }
            Base::Group(inner) => bracketed(&self.sum(inner)) + &exponent,
        }
    }
}

/// Brackets of a fixed size, within which TeX can still break a line.
fn bracketed(inner: &str) -> String {
    format!("\\bigl({inner}\\bigr)")
}

fn operator(function: Function) -> String {
    use Function::*;
    match function {
        Asin | Acos | Atan => format!("\\arc{}", &function.name()[1..]),
        Asinh | Acosh | Atanh => format!("\\operatorname{{ar{}}}", &function.name()[1..]),
        _ => format!("\\{}", function.name()),
    }
}
