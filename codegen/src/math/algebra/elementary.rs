//! The elementary functions of a polynomial, in terms of as few atoms as their identities allow.

use dashu_base::Gcd;
use dashu_int::UBig;

use super::atom::Atom;
use super::monomial::{Monomial, ONE, scaled, to_rational};
use super::{Domain, Poly, Ring};
use crate::math::expr::Function::{self, *};
use crate::math::expr::{Expr, Node, Rational, as_integer, post_order, ratio};

/// A higher multiple of an angle is an angle of its own.
const HIGHEST_MULTIPLE: u64 = 64;

/// The cosine and the sine of one angle.
type Turn = (Poly, Poly);

fn compose((c, s): &Turn, (cos, sin): &Turn) -> Turn {
    (c * cos - s * sin, s * cos + c * sin)
}

/// f(x) with no identity applied.
fn whole(function: Function, x: &Poly) -> Poly {
    let value = x.as_number().and_then(|x| function.of(&x.into()).as_number().cloned());
    value.map_or_else(|| Atom::call(function, x).into(), Poly::from)
}

impl Domain {
    pub(super) fn call(&mut self, function: Function, argument: &Poly) -> Poly {
        let x = &if self.keeps_angles { argument.clone() } else { argument.reduced() };
        match function {
            Tan => self.call(Sin, x) / self.call(Cos, x),
            Tanh => self.call(Sinh, x) / self.call(Cosh, x),
            _ if self.keeps_angles && function != Exp => whole(function, x),
            Cos => self.turn(x).0,
            Sin => self.turn(x).1,
            Cosh => (self.exp(x) + self.exp(&-x)) / 2,
            Sinh => (self.exp(x) - self.exp(&-x)) / 2,
            Exp => self.exp(x),
            Ln => self.ln(x),
            Atanh => (self.ln(&(1 + x)) - self.ln(&(1 - x))) / 2,
            _ => whole(function, x),
        }
    }

    /// Finds the least part of each angle in `expr`, so that sin x can be written in x/2.
    pub(super) fn find_angle_parts(&mut self, expr: &Expr) {
        if self.keeps_angles {
            return;
        }
        for part in post_order([expr]) {
            let Node::Call(Sin | Cos | Tan, angle) = part.node() else { continue };
            for (monomial, factor) in Domain::everywhere().keeping_angles().poly(angle).terms() {
                let parts = self.angle_parts.entry(monomial.clone()).or_insert(UBig::ONE);
                *parts = &*parts / (&*parts).gcd(factor.denominator()) * factor.denominator();
            }
        }
    }

    fn turn(&mut self, angle: &Poly) -> Turn {
        let turns: Vec<Turn> =
            angle.terms().map(|(monomial, factor)| self.multiple(factor, monomial)).collect();
        turns.iter().fold((1.into(), 0.into()), |all, turn| compose(&all, turn))
    }

    fn multiple(&mut self, factor: &Rational, angle: &Monomial) -> Turn {
        let is_pi = angle.as_atom().is_some_and(|atom| *atom.expr() == Expr::pi());
        let (unit, count) = match as_integer(&(factor * Rational::from(12))).filter(|_| is_pi) {
            Some(twelfths) => {
                let [root_2, root_6] = [2, 6].map(|n| Poly::from(n).sqrt());
                (((&root_6 + &root_2) / 4, (root_6 - root_2) / 4), twelfths.rem_euclid(24))
            }
            None => {
                let parts =
                    Rational::from(self.angle_parts.get(angle).unwrap_or(factor.denominator()).clone());
                let count = as_integer(&(factor * &parts)).filter(|n| n.unsigned_abs() <= HIGHEST_MULTIPLE);
                let count = count.unwrap_or(if *factor < Rational::ZERO { -1 } else { 1 });
                (self.unit_turn(&Poly::term(factor / Rational::from(count), angle.clone())), count)
            }
        };
        let (cos, sin) = (0..count.abs()).fold((1.into(), 0.into()), |all, _| compose(&all, &unit));
        let sin = sin * count.signum();
        if is_pi { (cos.reduced(), sin.reduced()) } else { (cos, sin) }
    }

    fn unit_turn(&mut self, angle: &Poly) -> Turn {
        let atom = angle.as_term().filter(|(_, factor)| factor.is_one()).and_then(|(m, _)| m.as_atom());
        match atom.and_then(Atom::as_call) {
            Some((Asin, x)) => (self.power(&(1 - x * x), &ratio(1, 2)), x.clone()),
            Some((Acos, x)) => (x.clone(), self.power(&(1 - x * x), &ratio(1, 2))),
            Some((Atan, x)) => {
                let cos = self.power(&(1 + x * x), &ratio(-1, 2));
                (cos.clone(), cos * x)
            }
            _ => (whole(Cos, angle), whole(Sin, angle)),
        }
    }

    fn exp(&mut self, x: &Poly) -> Poly {
        let factor = |(monomial, n): (&Monomial, &Rational)| match (
            monomial.as_atom().and_then(Atom::as_call),
            scaled(ONE, n),
        ) {
            (Some((Ln, base)), Some(_)) => self.power(base, n),
            (_, Some(n)) => Monomial::power(&Atom::call(Exp, &monomial.clone().into()), n).into(),
            (_, None) => whole(Exp, &Poly::term(n.clone(), monomial.clone())),
        };
        x.terms().map(factor).product()
    }

    fn ln(&mut self, x: &Poly) -> Poly {
        let factored = self.factored(x);
        let Some((monomial, factor)) = factored.as_term() else { return whole(Ln, x) };
        let term = |(atom, n): (Atom, i64)| {
            let logarithm = match atom.as_call() {
                Some((Exp, exponent)) => exponent.clone(),
                _ => whole(Ln, &atom.as_bracket().cloned().unwrap_or_else(|| atom.clone().into())),
            };
            logarithm.scaled(&to_rational(n))
        };
        self.positive_factors(monomial, factor, None).into_iter().map(term).sum()
    }
}
