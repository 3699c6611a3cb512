//! The Hamiltonian H = ½ g⁻¹(p, p) of a metric, in forms whose equations need few products.

use std::collections::BTreeMap;

use super::linear::general_inverse;
use super::system::shortened;
use crate::math::expr::{Expr, Node, Rational};

/// Bases with their exponents.
type Factors = BTreeMap<Expr, Rational>;

/// A sum over a common divisor. As H is constant on a path, the force needs only the derivatives of
/// the two, and no quotient rule.
pub struct Fraction {
    pub numerator: Expr,
    pub divisor: Expr,
}

impl Fraction {
    /// The sum of `terms`, over what divides them all.
    pub fn of(terms: impl Iterator<Item = Expr>) -> Self {
        let terms: Vec<Factors> = terms.filter(|term| !term.is_zero()).map(|term| factors(&term)).collect();
        let mut common = terms.first().cloned().unwrap_or_default();
        for (base, exponent) in &mut common {
            let each = terms.iter().map(|term| -term.get(base).cloned().unwrap_or_default());
            *exponent = each.min().unwrap_or_default();
        }
        common.retain(|_, exponent| *exponent > Rational::ZERO && exponent.is_int());
        let cleared = |mut term: Factors| {
            common.iter().for_each(|(base, exponent)| *term.entry(base.clone()).or_default() += exponent);
            product(&term)
        };
        Self { numerator: terms.into_iter().map(cleared).sum(), divisor: product(&common) }
    }

    /// 2H, if `written` is Σ cᵢ·ωᵢ(v)² with one square for each coordinate, as the line elements of
    /// turning bodies are. Then 2H is Σ uᵢ²/cᵢ, where p = Σ uᵢ·ωᵢ.
    pub fn from_squares(written: &Expr, v: &[Expr], p: &[Expr]) -> Option<Self> {
        let (mut weights, mut rows, mut pending) =
            (Vec::new(), Vec::new(), vec![(Expr::from(1), written.clone())]);
        while let Some((weight, part)) = pending.pop() {
            let (moving, rest): (Factors, Factors) =
                factors(&part).into_iter().partition(|(base, _)| v.iter().any(|v| base.contains(v)));
            let (weight, [(base, exponent)]) =
                (weight * product(&rest), Vec::from_iter(moving).try_into().ok()?);
            match base.node() {
                _ if exponent == 2.into() => {
                    weights.push(weight);
                    rows.push(base.gradient(v));
                }
                Node::Sum(a, b) if exponent.is_one() => {
                    pending.extend([a, b].map(|x| (weight.clone(), x.clone())))
                }
                _ => return None,
            }
        }
        let is_diagonal = rows.iter().all(|row| row.iter().filter(|entry| !entry.is_zero()).count() == 1);
        let inverse = (rows.len() == v.len() && !is_diagonal).then(|| general_inverse(&rows))??;
        let square = |(i, weight): (usize, Expr)| {
            let u = Self::of(inverse.iter().zip(p).map(|(row, p)| shortened(row[i].clone()) * p));
            u.numerator.square() / u.divisor.square() / shortened(weight)
        };
        Some(Self::of(weights.into_iter().enumerate().map(square)))
    }
}

fn factors(expr: &Expr) -> Factors {
    let (mut factors, mut pending) = (Factors::new(), vec![(expr, Rational::ONE)]);
    // A graph of shared products can be exponentially long as a tree.
    for budget in (0..256).rev() {
        let Some((part, exponent)) = pending.pop() else { break };
        match part.node() {
            Node::Product(a, b) if budget > pending.len() + 1 => {
                pending.extend([a, b].map(|x| (x, exponent.clone())))
            }
            Node::Power(base, n) if budget > pending.len() && n.is_int() => {
                pending.push((base, exponent * n))
            }
            _ => *factors.entry(part.clone()).or_default() += exponent,
        }
    }
    factors.retain(|_, exponent| !exponent.is_zero());
    factors
}

fn product(factors: &Factors) -> Expr {
    factors.iter().map(|(base, exponent)| base.pow(exponent)).product()
}
