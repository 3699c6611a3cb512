//! Text in the syntax of a surface file.

use super::layout::{Base, Side, Sum, Term};
use crate::math::expr::{Expr, Rational, ratio};

/// `expr` as a person would type it. It parses back to an equal expression.
pub fn text(expr: &Expr) -> String {
    // A file may use the name `pi` for something of its own.
    let pi = if expr.contains(&Expr::symbol("pi")) { "π" } else { "pi" };
    Writer { pi }.sum(&Sum::of(expr))
}

struct Writer {
    pi: &'static str,
}

impl Writer {
    fn sum(&self, sum: &Sum) -> String {
        sum.join(|term| self.term(term))
    }

    fn term(&self, term: &Term) -> String {
        let (above, below) = term.fraction();
        match below.len() {
            0 => self.product(&above),
            1 => format!("{}/{}", self.product(&above), self.product(&below)),
            _ => format!("{}/({})", self.product(&above), self.product(&below)),
        }
    }

    fn product(&self, side: &Side) -> String {
        side.iter().map(|(base, n)| self.power(base, n)).collect::<Vec<_>>().join("*")
    }

    fn power(&self, base: &Base, n: &Rational) -> String {
        let bare = match base {
            Base::Whole(value) => value.to_string(),
            Base::Pi => self.pi.into(),
            Base::Decimal(name) | Base::Name(name, 0, _) => name.clone(),
            Base::Name(name, _, variables) => format!("{name}_{}", variables.concat()),
            Base::Raised(x, exponent) => [x, exponent]
                .map(|sum| if sum.is_single() { self.sum(sum) } else { format!("({})", self.sum(sum)) })
                .join("^"),
            Base::Call(function, x) => format!("{}({})", function.name(), self.sum(x)),
            Base::Special(name, arguments) => {
                format!("{name}({})", Vec::from_iter(arguments.iter().map(|x| self.sum(x))).join(", "))
            }
            Base::Group(sum) => self.sum(sum),
        };
        if *n == ratio(1, 2) {
            return format!("sqrt({bare})");
        }
        let base = if matches!(base, Base::Group(_)) { format!("({bare})") } else { bare };
        match n {
            _ if n.is_one() => base,
            _ if n.is_int() => format!("{base}^{n}"),
            _ => format!("{base}^({n})"),
        }
    }
}
