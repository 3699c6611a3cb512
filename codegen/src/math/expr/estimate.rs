//! Values in `f64`, each with a bound on its rounding error.

use super::{Expr, ExprMap, Function, Node, nearest_f64, post_order};

/// A computed value, with a first-order bound on its rounding error.
#[derive(Clone, Copy)]
pub struct Estimate {
    pub value: f64,
    pub error: f64,
}

impl Estimate {
    fn rounded(value: f64, inherited: f64) -> Self {
        Self { value, error: inherited + f64::EPSILON * value.abs() }
    }

    pub fn plus(self, other: Self) -> Self {
        Self::rounded(self.value + other.value, self.error + other.error)
    }

    pub fn times(self, other: Self) -> Self {
        let inherited = (self.value.abs() + self.error) * other.error + other.value.abs() * self.error;
        Self::rounded(self.value * other.value, inherited)
    }

    pub fn through(self, f: impl Fn(f64) -> f64) -> Self {
        let value = f(self.value);
        let moved = |by: f64| (f(self.value + by) - value).abs();
        Self::rounded(value, moved(self.error).max(moved(-self.error)))
    }

    fn atan2(self, x: Self) -> Self {
        let inherited = (self.error + x.error) / self.value.hypot(x.value);
        Self::rounded(self.value.atan2(x.value), inherited)
    }

    pub fn is_finite(self) -> bool {
        self.value.is_finite() && self.error.is_finite()
    }

    /// Whether this says anything of the true value. A zero without a bound may have underflowed.
    pub fn is_telling(self) -> bool {
        self.is_finite() && (self.error > 0.0 || self.value != 0.0)
    }

    /// Whether the true value cannot be zero.
    pub fn is_significant(self) -> bool {
        self.value.abs() > 4.0 * self.error
    }
}

/// Some expressions, laid out to be evaluated at many points.
pub struct Evaluator {
    steps: Vec<Step>,
    results: Vec<usize>,
}

/// A node whose operands are earlier steps.
enum Step {
    Number(f64),
    Leaf(Expr),
    Sum(usize, usize),
    Product(usize, usize),
    Power(usize, f64),
    Call(Function, usize),
    Angle(usize, usize),
}

impl Evaluator {
    pub fn new(exprs: &[Expr]) -> Self {
        let (mut steps, mut place) = (Vec::new(), ExprMap::<usize>::default());
        for expr in post_order(exprs) {
            place.insert(expr.clone(), steps.len());
            steps.push(match expr.node() {
                Node::Number(number) => Step::Number(nearest_f64(number)),
                Node::Pi => Step::Number(std::f64::consts::PI),
                Node::Symbol(_) | Node::Partial(_) => Step::Leaf(expr.clone()),
                Node::Sum(a, b) => Step::Sum(place[a], place[b]),
                Node::Product(a, b) => Step::Product(place[a], place[b]),
                Node::Power(base, n) => Step::Power(place[base], nearest_f64(n)),
                Node::Call(function, x) => Step::Call(*function, place[x]),
                Node::Angle(y, x) => Step::Angle(place[y], place[x]),
            });
        }
        Self { steps, results: exprs.iter().map(|expr| place[expr]).collect() }
    }

    /// The value of each expression, given that of each symbol and unspecified function.
    pub fn run(&self, mut leaf: impl FnMut(&Expr) -> f64) -> Vec<Estimate> {
        let mut known: Vec<Estimate> = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            known.push(match *step {
                Step::Number(value) => Estimate::rounded(value, 0.0),
                Step::Leaf(ref expr) => Estimate::rounded(leaf(expr), 0.0),
                Step::Sum(a, b) => known[a].plus(known[b]),
                Step::Product(a, b) => known[a].times(known[b]),
                Step::Power(base, n) => known[base].through(|x| x.powf(n)),
                Step::Call(function, x) => known[x].through(|x| function.value(x)),
                Step::Angle(y, x) => known[y].atan2(known[x]),
            });
        }
        self.results.iter().map(|&i| known[i]).collect()
    }
}
