//! Numerical probes: the value of an expression, and whether it vanishes everywhere.
//!
//! Checks of input use these rather than exact algebra, because they take a bounded time on any
//! expression and see through every identity of the elementary functions.

use super::{Expr, ExprMap, Node, nearest_f64, post_order};

/// A computed value, with a first-order bound on its rounding error.
#[derive(Clone, Copy)]
struct Estimate {
    value: f64,
    error: f64,
}

fn estimate(nodes: &[&Expr], mut leaf: impl FnMut(&Expr) -> f64) -> ExprMap<Estimate> {
    let mut known = ExprMap::<Estimate>::default();
    for &expr in nodes {
        let through = |x: Estimate, f: &dyn Fn(f64) -> f64| {
            let value = f(x.value);
            let moved = |by: f64| (f(x.value + by) - value).abs();
            (value, moved(x.error).max(moved(-x.error)))
        };
        let (value, inherited) = match expr.node() {
            Node::Number(number) => (nearest_f64(number), 0.0),
            Node::Pi => (std::f64::consts::PI, 0.0),
            Node::Symbol(_) | Node::Partial(_) => (leaf(expr), 0.0),
            Node::Sum(a, b) => (known[a].value + known[b].value, known[a].error + known[b].error),
            Node::Product(a, b) => {
                let (a, b) = (known[a], known[b]);
                (a.value * b.value, (a.value.abs() + a.error) * b.error + b.value.abs() * a.error)
            }
            Node::Power(base, n) => through(known[base], &|x| x.powf(nearest_f64(n))),
            Node::Call(function, x) => through(known[x], &|x| function.value(x)),
        };
        known.insert(expr.clone(), Estimate { value, error: inherited + f64::EPSILON * value.abs() });
    }
    known
}

impl Expr {
    /// The value in `f64`, given that of each symbol and unspecified function.
    pub fn approximate(&self, leaf: impl FnMut(&Expr) -> f64) -> f64 {
        estimate(&post_order([self]), leaf)[self].value
    }
}

/// Points of both signs and of sizes from 1e-16 to 1e16, where an expression may be defined.
const SAMPLES: u64 = 200;

/// For each expression, whether it is zero within rounding at every sample where it has a value.
pub fn vanish(exprs: &[Expr]) -> Vec<bool> {
    let mut seen_zero: Vec<bool> = exprs.iter().map(Expr::is_zero).collect();
    let mut open: Vec<usize> = (0..exprs.len()).filter(|&i| !seen_zero[i]).collect();
    let mut random = fastrand::Rng::with_seed(0);
    for sample in 0..SAMPLES {
        if open.is_empty() {
            break;
        }
        let decades = 16.0 * (sample as f64 / SAMPLES as f64).powi(2) + 0.5;
        let known = estimate(&post_order(open.iter().map(|&i| &exprs[i])), |_| {
            let size = 10f64.powf(decades * (2.0 * random.f64() - 1.0));
            if sample % 2 == 1 && random.bool() { -size } else { size }
        });
        open.retain(|&i| {
            let Estimate { value, error } = known[&exprs[i]];
            // A zero without a bound has underflowed, and says nothing.
            let telling = value.is_finite() && error.is_finite() && (error > 0.0 || value != 0.0);
            if telling {
                seen_zero[i] = value.abs() <= 4.0 * error;
            }
            !telling || seen_zero[i]
        });
    }
    seen_zero
}

/// Whether one expression vanishes everywhere; see [`vanish`].
pub fn vanishes(expr: &Expr) -> bool {
    vanish(std::slice::from_ref(expr))[0]
}
