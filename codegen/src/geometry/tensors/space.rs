//! The formulas of the tensors. Each component is computed when it is first needed, and then kept.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::arithmetic::{Arithmetic, Exact, Term, Unsimplified};
use super::component::Component::{self, *};
use super::inverse::inverse;
use crate::math::algebra::{Fault, Fractions, spend};
use crate::math::expr::{Expr, Rational, ratio};

/// The terms of a formula, each with its numerical factor.
type Terms<A> = Vec<(Rational, Term<<A as Arithmetic>::Value>)>;

/// A metric with all that follows from it. Use it inside a budget, and drop it after a fault.
pub struct Space<A: Arithmetic> {
    pub arithmetic: A,
    dimension: usize,
    known: RefCell<HashMap<Component, Rc<A::Value>>>,
}

impl Space<Exact> {
    pub fn exact(metric: &[Vec<Expr>], coordinates: &[Expr]) -> Result<Self, Fault> {
        let (fractions, entries) = Fractions::of(&metric.concat());
        let arithmetic = Exact { fractions: RefCell::new(fractions), coordinates: coordinates.to_vec() };
        Self::new(arithmetic, metric.len(), entries)
    }
}

impl Space<Unsimplified> {
    /// `motions` is that of [`Unsimplified`].
    pub fn unsimplified(metric: &[Vec<Expr>], motions: Vec<Vec<(Expr, Expr)>>) -> Result<Self, Fault> {
        Self::new(Unsimplified { motions }, metric.len(), metric.concat())
    }
}

impl<A: Arithmetic> Space<A> {
    /// `entries` is the metric, row by row.
    fn new(arithmetic: A, dimension: usize, entries: Vec<A::Value>) -> Result<Self, Fault> {
        let entries: Vec<_> = entries.into_iter().map(Rc::new).collect();
        let metric: Vec<_> = entries.chunks(dimension).map(<[_]>::to_vec).collect();
        let inverse = inverse(&arithmetic, &metric).ok_or(Fault::DivisionByZero)?;
        let mut known = HashMap::new();
        for (a, b) in (0..dimension).flat_map(|a| (0..dimension).map(move |b| (a, b))) {
            known.insert(Metric([a, b]), metric[a][b].clone());
            known.insert(Inverse([a, b]), inverse[a.min(b)][a.max(b)].clone());
        }
        Ok(Self { arithmetic, dimension, known: RefCell::new(known) })
    }

    pub fn expr(&self, component: Component) -> Expr {
        self.arithmetic.expr(&self.get(component))
    }

    fn get(&self, component: Component) -> Rc<A::Value> {
        // The symmetries leave one component of each set to compute.
        let component = match component {
            ChristoffelFirst([a, b, c]) if b > c => ChristoffelFirst([a, c, b]),
            Christoffel([a, b, c]) if b > c => Christoffel([a, c, b]),
            RiemannLower([a, b, c, d]) if a > b && c > d => return self.get(RiemannLower([b, a, d, c])),
            RiemannLower([a, b, c, d]) if a < b && c < d && (a, b) > (c, d) => RiemannLower([c, d, a, b]),
            Ricci([a, b]) if a > b => Ricci([b, a]),
            other => other,
        };
        if let Some(value) = self.known.borrow().get(&component) {
            return value.clone();
        }
        let terms = if spend(10 * self.dimension) { self.formula(&component) } else { Vec::new() };
        let value = Rc::new(self.arithmetic.sum(terms));
        self.known.borrow_mut().insert(component, value.clone());
        value
    }

    fn formula(&self, component: &Component) -> Terms<A> {
        let (one, half) = (|| Rational::ONE, || ratio(1, 2));
        let value = |factor: Rational, of| (factor, Term::Value(self.get(of)));
        let slope = |factor: Rational, of, by| (factor, Term::Slope(self.get(of), by));
        match *component {
            // These are known from the start.
            Metric(_) | Inverse(_) => Vec::new(),
            ChristoffelFirst([a, b, c]) => vec![
                slope(half(), Metric([a, b]), c),
                slope(half(), Metric([a, c]), b),
                slope(-half(), Metric([b, c]), a),
            ],
            Christoffel([a, b, c]) => self.contracted(1, |e| [Inverse([a, e]), ChristoffelFirst([e, b, c])]),
            RiemannLower([a, b, c, d]) if a == b || c == d => Vec::new(),
            RiemannLower([a, b, c, d]) if a > b => vec![value(-one(), RiemannLower([b, a, c, d]))],
            RiemannLower([a, b, c, d]) if c > d => vec![value(-one(), RiemannLower([a, b, d, c]))],
            // R^a_bcd = ∂_c Γ^a_db − ∂_d Γ^a_cb + Γ^a_ce Γ^e_db − Γ^a_de Γ^e_cb, with a lowered. That
            // has more symmetries, and lower powers in its denominators.
            RiemannLower([a, b, c, d]) => {
                let mut terms = vec![
                    slope(one(), ChristoffelFirst([a, d, b]), c),
                    slope(-one(), ChristoffelFirst([a, c, b]), d),
                ];
                terms.extend(self.contracted(1, |e| [ChristoffelFirst([e, d, a]), Christoffel([e, c, b])]));
                terms.extend(self.contracted(-1, |e| [ChristoffelFirst([e, c, a]), Christoffel([e, d, b])]));
                terms
            }
            Riemann([a, b, c, d]) => self.contracted(1, |e| [Inverse([a, e]), RiemannLower([e, b, c, d])]),
            RiemannMixed([a, b, c, d]) => self.contracted(1, |e| [Inverse([b, e]), Riemann([a, e, c, d])]),
            Ricci([b, d]) => {
                let ordered = |a| if a < d { (1, [a, b, a, d]) } else { (-1, [a, b, d, a]) };
                (0..self.dimension)
                    .map(ordered)
                    .map(|(sign, at)| value(ratio(sign, 1), Riemann(at)))
                    .collect()
            }
            Einstein([a, b]) => Vec::from_iter(
                self.product(-half(), [Metric([a, b]), Scalar])
                    .into_iter()
                    .chain([value(one(), Ricci([a, b]))]),
            ),
            Scalar => (0..self.dimension)
                .flat_map(|a| self.contracted(1, |b| [Inverse([a, b]), Ricci([a, b])]))
                .collect(),
            Kretschmann => self.kretschmann(),
            Coefficient(x, ref velocities) => self.coefficient(x, velocities),
        }
    }

    /// R^ab_cd R^cd_ab. Each pair of indices stands for its two orders, and each product for its mirror image.
    fn kretschmann(&self) -> Terms<A> {
        let pairs = Vec::from_iter((0..self.dimension).flat_map(|b| (0..b).map(move |a| (a, b))));
        let mut terms = Vec::new();
        for (i, &(a, b)) in pairs.iter().enumerate() {
            for &(c, d) in &pairs[i..] {
                let count = if (a, b) == (c, d) { 4 } else { 8 };
                terms.extend(
                    self.product(ratio(count, 1), [RiemannMixed([a, b, c, d]), RiemannMixed([c, d, a, b])]),
                );
            }
        }
        terms
    }

    /// From the order before, by d/ds = v^j ∂/∂x^j − Γ^m_jk v^j v^k ∂/∂v^m.
    fn coefficient(&self, x: usize, velocities: &[usize]) -> Terms<A> {
        if let [j] = velocities {
            return Vec::from_iter((*j == x).then(|| (Rational::ONE, Term::Value(Rc::new(A::one())))));
        }
        let mut terms = Vec::new();
        for (j, lower) in each_taken_out(velocities) {
            terms.push((Rational::ONE, Term::Slope(self.get(Coefficient(x, lower.clone())), j)));
            for (k, rest) in each_taken_out(&lower).filter(|(k, _)| *k >= j) {
                for m in (0..self.dimension).take_while(|_| spend(1)) {
                    let mut before = rest.clone();
                    before.insert(rest.partition_point(|&other| other < m), m);
                    let power = before.iter().filter(|&&other| other == m).count() as i64;
                    let factor = ratio(-power * if j == k { 1 } else { 2 }, 1);
                    terms.extend(self.product(factor, [Christoffel([m, j, k]), Coefficient(x, before)]));
                }
            }
        }
        terms
    }

    /// The sum of a product over one index.
    fn contracted(&self, sign: i64, factors: impl Fn(usize) -> [Component; 2]) -> Terms<A> {
        (0..self.dimension).filter_map(|e| self.product(sign.into(), factors(e))).collect()
    }

    /// Nothing, if either is zero. The second is not computed unless it is needed.
    fn product(&self, factor: Rational, [a, b]: [Component; 2]) -> Option<(Rational, Term<A::Value>)> {
        let unless_zero = |component| Some(self.get(component)).filter(|value| !A::is_zero(value));
        Some((factor, Term::Product(unless_zero(a)?, unless_zero(b)?)))
    }
}

/// Each different index of a sorted list, with the list that is left without one of it.
fn each_taken_out(indices: &[usize]) -> impl Iterator<Item = (usize, Vec<usize>)> {
    let firsts = (0..indices.len()).filter(|&i| i == 0 || indices[i - 1] != indices[i]);
    firsts.map(|i| (indices[i], [&indices[..i], &indices[i + 1..]].concat()))
}
