//! Words for any formula: derivatives, series, integrals and substitutions.

use super::word::{Call, Word};
use crate::Error;
use crate::math::algebra::{Poly, Ring, Small, spend};
use crate::math::expr::{Expr, Node, Rational, post_order};
use crate::math::input::derivative;

/// The highest order of a derivative or of a series.
pub const ORDER: usize = 30;

pub const WORDS: &[Word] = &[
    Word {
        usage: "diff(f, x, …)",
        meaning: "the partial derivative of f; diff(f, x, y) and diff(f, x, 3) are higher ones",
        derive: |call| derivative(call.arguments, |i, message| call.error(i, message)),
    },
    Word {
        usage: "at(f, x, value, …)",
        meaning: "f with the value in place of x, and so on for more pairs, all at once",
        derive: at,
    },
    Word {
        usage: "series(f, x, n)",
        meaning: "the series of f in x around 0, up to xⁿ",
        derive: |call| Ok(terms(call)?.iter().map(|(_, term)| term.to_plain_expr()).sum()),
    },
    Word { usage: "term(f, x, n)", meaning: "the coefficient of xⁿ in that series", derive: term },
    Word {
        usage: "integral(f, x, from, to)",
        meaning: "the integral of f, which must be a sum of powers of x",
        derive: integral,
    },
    Word { usage: "solve(f, x)", meaning: "the x at which f is zero; f must be linear in x", derive: solve },
    Word {
        usage: "pick(i, first, …)",
        meaning: "the argument number i after i itself",
        derive: |call| Ok(call.arguments[call.whole(0, 1..=call.arguments.len() - 1)?].clone()),
    },
    Word {
        usage: "abs(x)",
        meaning: "the absolute value",
        derive: |call| Ok(call.arguments[0].square().sqrt()),
    },
    Word {
        usage: "log10(x)",
        meaning: "the decimal logarithm",
        derive: |call| Ok(call.arguments[0].ln() / Expr::from(10).ln()),
    },
];

fn at(call: &Call) -> Result<Expr, Error> {
    let (f, count) = (&call.arguments[0], call.arguments.len());
    if count % 2 == 0 {
        return Err(call.error(count - 1, "this has no value after it"));
    }
    let parts = post_order([f]);
    let mut pairs = Vec::new();
    for i in (1..count).step_by(2) {
        let (old, new) = (&call.arguments[i], &call.arguments[i + 1]);
        let name = match old.node() {
            Node::Partial(_) => None,
            _ => call.symbol(i)?.as_symbol(),
        };
        for part in &parts {
            let Node::Partial(partial) = part.node() else { continue };
            if partial.orders.iter().any(|(x, _)| Some(x.as_str()) == name) {
                return Err(
                    call.error(i, format!("the unspecified function `{}` depends on this", partial.function))
                );
            }
            // A formula in place of a function brings its derivatives with it.
            if matches!(old.node(), Node::Partial(own) if own.name() == partial.function) {
                let variables = partial.orders.iter().flat_map(|(x, n)| vec![Expr::symbol(x); *n as usize]);
                pairs.push(((*part).clone(), variables.fold(new.clone(), |new, x| new.diff(&x))));
            }
        }
        pairs.push((old.clone(), new.clone()));
    }
    spend(10 * parts.len());
    Ok(f.replace(&pairs))
}

fn terms(call: &Call) -> Result<Vec<(Rational, Poly)>, Error> {
    let (x, n) = (call.symbol(1)?, call.whole(2, 0..=ORDER)?);
    let f = &call.arguments[0];
    if post_order([f]).iter().any(|part| matches!(part.node(), Node::Partial(_)) && !part.diff(x).is_zero()) {
        return Err(call.error(1, "an unspecified function depends on this, and has no series in it"));
    }
    call.domain()
        .expand(f, &Small(vec![(x.clone(), 1)]), n)
        .ok_or_else(|| call.error(0, "this has no series"))
}

fn term(call: &Call) -> Result<Expr, Error> {
    let n = Rational::from(call.whole(2, 0..=ORDER)?);
    let term = terms(call)?.into_iter().find(|(order, _)| *order == n).unwrap_or_default().1;
    Ok((term * call.poly(1).power(&-n)).to_plain_expr())
}

fn integral(call: &Call) -> Result<Expr, Error> {
    let x = call.symbol(1)?;
    let primitive = |(n, factor): (Rational, Poly)| {
        if !factor.diff(x).vanishes() {
            return Err(call.error(0, "this is not a sum of powers; take its `series` first"));
        }
        let n = n + Rational::ONE;
        let at = |end: &Expr| if n.is_zero() { end.ln() } else { end.pow(&n).scaled(&(Rational::ONE / &n)) };
        Ok(factor.to_plain_expr() * (at(&call.arguments[3]) - at(&call.arguments[2])))
    };
    call.poly(0).coefficients(x).into_iter().map(primitive).sum()
}

fn solve(call: &Call) -> Result<Expr, Error> {
    let (x, mut domain) = (call.symbol(1)?, call.domain().keeping_angles());
    let f = domain.poly(&call.arguments[0]);
    let slope = f.diff(x);
    if slope.vanishes() || !slope.diff(x).vanishes() {
        return Err(call.error(0, "this is not linear in the unknown"));
    }
    let root = (call.poly(1) * &slope - f) * domain.power(&slope, &Rational::NEG_ONE);
    Ok(domain.compact(&root).replace(&[(x.clone(), 0.into())]))
}
