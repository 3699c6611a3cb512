//! The factors that are cheap to find: common ones, known ones, and perfect squares.

use dashu_base::{Abs, Gcd};

use super::atom::Atom;
use super::monomial::{Monomial, ONE, scaled};
use super::{Poly, Ring, budget};
use crate::math::expr::{Expr, Rational, ratio};

impl Poly {
    /// An equal polynomial of at most one term, whose sums are brackets.
    ///
    /// The brackets that occur in it are tried as divisors, and so are those `known`.
    pub(super) fn factored(&self, known: &[Atom]) -> Poly {
        if self.len() <= 1 {
            return self.clone();
        }
        let (numerator, outside) = self.fraction();
        let (mut found, mut rest) = numerator.split_content();
        found = found * Poly::from(outside.clone());
        let own = self.atoms();
        let inner = outside.powers().iter().map(|(atom, _)| atom);
        for atom in own.iter().chain(inner).chain(known) {
            let Some(divisor) = atom.as_bracket().filter(|value| value.len() > 1) else { continue };
            while let Some(quotient) = rest.divided_by(divisor) {
                (found, rest) = (found * Poly::from(atom.clone()), quotient);
            }
        }
        found * rest.split()
    }

    /// Factors a polynomial in normal form.
    fn split(&self) -> Poly {
        let (content, rest) = self.split_content();
        if rest.len() <= 1 || !budget::spend(rest.len()) {
            return content * rest;
        }
        let forms = rest.circular_forms();
        for form in &forms {
            let (common, inner) = form.split_content();
            if common.as_number().is_none() {
                return content * common * inner.reduced().split();
            }
            if let Some(root) = inner.square_root() {
                return content * common * root.reduced().split().powi(2);
            }
        }
        if let Some(root) = rest.forms_in_roots().iter().find_map(Poly::square_root) {
            return content * root.reduced().split().powi(2);
        }
        match forms.iter().find_map(Poly::split_by_coefficient) {
            Some((a, b)) => content * a.reduced().split() * b.reduced().split(),
            None => content * Poly::from(Atom::bracket(&rest)),
        }
    }

    /// The common factor of the terms, and the rest, whose simplest term is positive.
    pub(super) fn split_content(&self) -> (Poly, Poly) {
        let Some((first, factor)) = self.terms().next() else { return (1.into(), self.clone()) };
        let (mut common, mut number) = (first.clone(), factor.clone().abs());
        for (monomial, factor) in self.terms() {
            common = common.common(monomial);
            let (p, q) = (number.denominator(), factor.denominator());
            number =
                Rational::from_parts(number.numerator().gcd(factor.numerator()).into(), p / p.gcd(q) * q);
        }
        let simplest = self.terms().min_by_key(|(monomial, _)| monomial.over(&common).degree());
        if simplest.is_some_and(|(_, factor)| *factor < Rational::ZERO) {
            number = -number;
        }
        let rest = self * Poly::term(Rational::ONE / &number, Monomial::default().over(&common));
        (Poly::term(number, common), rest)
    }

    /// Itself, and the forms with sin² written as 1 − cos² for one angle or for all.
    fn circular_forms(&self) -> Vec<Poly> {
        let sines = self.sines();
        let mut forms = vec![self.clone()];
        forms.extend(sines.iter().map(|sine| self.without_square_of(sine)));
        if sines.len() > 1 {
            forms.push(sines.iter().fold(self.clone(), |form, sine| form.without_square_of(sine)));
        }
        forms
    }

    /// The forms in which the square of a symbol under a root gives way to the root's own square.
    ///
    /// With c = √(a² − b²), the normal form of (a − c)² has b² in it. Its factors show once that is a² − c².
    fn forms_in_roots(&self) -> Vec<Poly> {
        let mut forms = Vec::new();
        for root in self.atoms() {
            let is_root = self.terms().any(|(monomial, _)| monomial.exponent(&root) % ONE != 0);
            let Some(square) = root.as_bracket().filter(|value| is_root && value.len() > 1) else { continue };
            for (monomial, factor) in square.terms() {
                let [(x, n)] = monomial.powers() else { continue };
                if *n == 2 * ONE && x.expr().as_symbol().is_some() {
                    let others = square - Poly::term(factor.clone(), monomial.clone());
                    let value = (Poly::from(root.clone()) - others).scaled(&(Rational::ONE / factor));
                    forms.push(self.eliminate(x, 2 * ONE, &value));
                }
            }
        }
        forms
    }

    /// The sine of each angle that occurs, circular or hyperbolic.
    pub(super) fn sines(&self) -> Vec<Atom> {
        let sine = |atom: Atom| atom.partner().map(|partner| if atom.is_cosine() { partner } else { atom });
        let sines: std::collections::BTreeSet<Atom> = self.atoms().into_iter().filter_map(sine).collect();
        sines.into_iter().collect()
    }

    /// Writes the square of a sine or a cosine in terms of its partner. No power may be negative.
    pub(super) fn without_square_of(&self, atom: &Atom) -> Poly {
        atom.square().map_or_else(|| self.clone(), |square| self.eliminate(atom, 2 * ONE, &square))
    }

    /// Two factors, if one is the shortest coefficient of the powers of some atom.
    fn split_by_coefficient(&self) -> Option<(Poly, Poly)> {
        self.atoms().iter().find_map(|atom| {
            let shortest = self.collect(atom).into_values().min_by_key(Poly::len)?;
            let divisor = Some(shortest.split_content().1).filter(|divisor| divisor.len() > 1)?;
            Some((self.long_division(&divisor)?, divisor))
        })
    }

    /// The exact quotient of two polynomials in normal form.
    fn divided_by(&self, divisor: &Poly) -> Option<Poly> {
        // Long division knows no relation, so the divisor should not need one: 2 + cos x has none
        // once the dividend is written in cosines.
        let cosines = divisor.atoms().into_iter().filter(Atom::is_cosine);
        let sines: Vec<Atom> = cosines.filter_map(|cosine| cosine.partner()).collect();
        let rewritten =
            |poly: &Poly| sines.iter().fold(poly.clone(), |poly, sine| poly.without_square_of(sine));
        if self.len() <= 1 || divisor.terms().any(|(m, _)| m.powers().iter().any(|(_, n)| *n < 0)) {
            return None;
        }
        let (dividend, divisor) = (rewritten(self), rewritten(divisor));
        let has_root = divisor.terms().any(|(m, _)| m.powers().iter().any(|(_, n)| n % ONE != 0));
        let others = if has_root { dividend.forms_in_roots() } else { Vec::new() };
        Some([dividend].iter().chain(&others).find_map(|form| form.long_division(&divisor))?.reduced())
    }

    fn long_division(&self, divisor: &Poly) -> Option<Poly> {
        let (mut rest, mut quotient) = (self.clone(), Poly::default());
        // The lowest terms must divide too, which rules out most divisors at once.
        term_quotient(self.terms().next()?, divisor.terms().next()?)?;
        while !rest.is_zero() {
            let term = term_quotient(rest.terms().next_back()?, divisor.terms().next_back()?)?;
            rest += &(-&term * divisor);
            quotient += &term;
        }
        Some(quotient)
    }

    fn square_root(&self) -> Option<Poly> {
        // An atom that is under a root already is known not to be negative.
        let is_root = |atom: &Atom| self.terms().any(|(monomial, _)| monomial.exponent(atom) % ONE != 0);
        let is_allowed = |atom: &Atom, n: i64| {
            n % ONE == 0 || (n % (ONE / 2) == 0 && atom.as_bracket().is_some() && is_root(atom))
        };
        let term_root = |(monomial, factor): (&Monomial, &Rational)| {
            let half = |(atom, n): &(Atom, i64)| {
                Some(Poly::from(Monomial::power(
                    atom,
                    scaled(*n, &ratio(1, 2)).filter(|n| is_allowed(atom, *n))?,
                )))
            };
            let root: Poly = monomial.powers().iter().map(half).product::<Option<Poly>>()?;
            Some(root.scaled(Expr::from(factor.clone()).sqrt().as_number()?))
        };
        term_root(self.terms().next()?)?;
        let mut root = term_root(self.terms().next_back()?)?;
        let (twice_leading, mut rest) = (2 * &root, self - &root * &root);
        while !rest.is_zero() {
            let term = term_quotient(rest.terms().next_back()?, twice_leading.as_term()?)?;
            rest += &(-&term * (2 * &root + &term));
            root += &term;
            if root.len() > self.len() {
                return None;
            }
        }
        Some(root)
    }
}

/// The quotient of two terms, if it has no negative power and the budget allows.
fn term_quotient((m, a): (&Monomial, &Rational), (n, b): (&Monomial, &Rational)) -> Option<Poly> {
    let quotient = m.over(n);
    (budget::spend(1) && quotient.powers().iter().all(|(_, n)| *n > 0)).then(|| Poly::term(a / b, quotient))
}
