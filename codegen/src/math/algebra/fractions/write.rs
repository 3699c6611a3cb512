//! From a fraction to a short expression.

use dashu_int::IBig;

use super::field::Fractions;
use super::fraction::Fraction;
use super::sparse::{Powers, Sparse, common, over};
use crate::math::algebra::Poly;
use crate::math::algebra::atom::Atom;
use crate::math::algebra::budget::{spend, within};
use crate::math::algebra::monomial::{Monomial, ONE};
use crate::math::expr::{Expr, Function, Rational};

/// A sum of more terms is written as it stands. Nobody reads it, and the search for a short form is slow.
const SHORTENED_TERMS: usize = 48;
const SHORTENING_WORK: usize = 50_000;

/// The greatest coefficient that is tried in a factor of two terms.
const GREATEST_COEFFICIENT: u8 = 12;

/// What it costs to make and print one term of an expression.
const WRITING_WORK: usize = 100;

impl Fractions {
    /// `f` as a product of the factors that are cheap to find.
    pub fn expr(&self, f: &Fraction) -> Expr {
        let mut f = self.in_parts(f.clone());
        let Some(monomial) = f.numerator.terms().map(|(m, _)| m.clone()).reduce(|a, b| common(&a, &b)) else {
            return 0.into();
        };
        f.numerator = f.numerator.map(|powers, factor| Some((over(powers, &monomial)?, factor.clone())));
        (0..self.factors.len()).for_each(|factor| self.take_out(factor, &mut f));

        let mut product = Poly::term(f.number, self.monomial(&monomial));
        for (&factor, &n) in &f.powers {
            let factor = &self.factors[factor];
            product = product * factor.written.get_or_init(|| self.as_one_term(&factor.value)).powi(n);
        }
        let mut rest = f.numerator;
        if !spend(WRITING_WORK * (10 + rest.len())) || rest.len() > SHORTENED_TERMS {
            return product.to_collected_expr() * self.poly(&rest).to_plain_expr();
        }
        rest = (0..self.variables.len()).fold(rest, |rest, x| self.in_partner(&rest, x).unwrap_or(rest));
        while let Some([binomial, quotient]) = binomial_factor(&rest) {
            (product, rest) = (product * self.as_one_term(&binomial), quotient);
        }
        (product * self.as_one_term(&rest)).to_collected_expr()
    }

    /// `sparse` with the square of the sine or cosine `x` written in its partner, if that is shorter.
    fn in_partner(&self, sparse: &Sparse, x: usize) -> Option<Sparse> {
        let atom = self.variables[x].value.as_atom().filter(|_| self.variables[x].relation.is_none())?;
        let partner = *self.indices.get(&(atom.partner()?, ONE))?;
        let (constant, factor) = match atom.as_call()?.0 {
            Function::Cosh => (1, 1),
            Function::Sinh => (-1, 1),
            _ => (1, -1),
        };
        let (mut square, mut rewritten) = (Sparse::default(), Sparse::default());
        square.add_term(&[], constant.into());
        square.add_term(&[(partner, 2)], factor.into());
        for (n, coefficient) in sparse.coefficients(x) {
            let power = (0..n / 2).fold(Sparse::power(x, n % 2), |power, _| power.times(&square));
            rewritten.add_product(&[], &IBig::ONE, &power.times(&coefficient));
        }
        (rewritten.len() < sparse.len()).then_some(rewritten)
    }

    pub(super) fn poly(&self, sparse: &Sparse) -> Poly {
        let mut poly = Poly::default();
        for (powers, factor) in sparse.terms() {
            poly.add_term(Rational::from(factor.clone()), self.monomial(powers));
        }
        poly
    }

    fn monomial(&self, powers: &Powers) -> Monomial {
        let atoms =
            powers.iter().flat_map(|&(x, n)| self.variables[x].value.powers().iter().map(move |p| (p, n)));
        atoms.fold(Monomial::default(), |product, ((atom, exponent), n)| {
            product.shifted(atom, exponent.saturating_mul(n))
        })
    }

    /// `sparse` as a product of brackets, which are those of the file's own sums where they divide it.
    fn as_one_term(&self, sparse: &Sparse) -> Poly {
        let poly = self.poly(sparse);
        let factored = within(SHORTENING_WORK, || poly.factored(self.domain.known_factors()));
        factored.unwrap_or_else(|_| Atom::bracket(&poly).into())
    }
}

/// A factor of two terms with small coefficients, such as r² − 3z², and the quotient, if that is shorter.
///
/// The leading term of a product with such a factor has a neighbour in the ratio of those two terms.
fn binomial_factor(sparse: &Sparse) -> Option<[Sparse; 2]> {
    let ((bottom, trailing), (top, leading)) = (sparse.terms().next()?, sparse.terms().next_back()?);
    let divisors = |n: &IBig| -> Vec<IBig> {
        (1..=GREATEST_COEFFICIENT).map(IBig::from).filter(|divisor| (n % divisor).is_zero()).collect()
    };
    let seconds: Vec<IBig> = divisors(trailing).into_iter().flat_map(|w| [-&w, w]).collect();
    let firsts = divisors(leading);
    let with_neighbour = |neighbour: &Powers| {
        let shared = common(top, neighbour);
        let (high, low) = (over(top, &shared)?, over(neighbour, &shared)?);
        over(bottom, &low)?;
        firsts.iter().flat_map(|u| seconds.iter().map(move |w| (u, w))).find_map(|(u, w)| {
            let mut binomial = Sparse::default();
            binomial.add_term(&high, u.clone());
            binomial.add_term(&low, w.clone());
            let quotient =
                sparse.divided_by(&binomial).filter(|rest| (2..sparse.len()).contains(&rest.len()))?;
            Some([binomial, quotient])
        })
    };
    sparse.terms().rev().skip(1).find_map(|(neighbour, _)| with_neighbour(neighbour))
}
