//! The closed forms as a graph for machines: the recurrences, run on forms in cos θ and sin θ.

use boaga_runtime::program::{Arithmetic, expand};

use super::expansion::flow_and_frame;
use crate::geometry::derive::direction::theta;
use crate::geometry::derive::system::System;
use crate::math::expr::{Expr, ExprMap, Node, Rational, as_integer, post_order};

/// Entry j multiplies sinʲθ, and the power of cos θ that makes the form homogeneous.
type Form = Vec<Expr>;

/// For each variable and each n up to `order`, the n + 1 coefficients of its nth derivative.
pub fn closed_forms(system: &System, order: usize) -> Vec<Expr> {
    let (derived, frame) = flow_and_frame(system, order);
    let (flow, expansion) = (&derived.tables, &derived.tables.expansion);
    let direction = [(theta().cos(), vec![1.into()]), (theta().sin(), vec![0.into(), 1.into()])];
    let frame = evaluate(&frame, direction.into_iter().collect());
    let mut series = vec![Form::new(); expansion.slots];
    for (i, variable) in flow.variables.iter().enumerate() {
        series[expansion.input(i) + 1] = frame[variable.rate as usize].clone();
    }
    expand(&Forms(derived.constants.values()), expansion, (&frame, &vec![1.into()]), &mut series, order - 1);

    let mut coefficients = Vec::new();
    for i in 0..flow.variables.len() {
        let mut factorial = Rational::ONE;
        for n in 1..=order {
            factorial *= Rational::from(n);
            let form = &series[expansion.input(i) + n];
            coefficients.extend((0..=n).map(|j| form.get(j).map_or(0.into(), |c| c.scaled(&factorial))));
        }
    }
    coefficients
}

/// The arithmetic of forms, with the constants of a flow.
struct Forms<'a>(&'a [Expr]);

impl Arithmetic for Forms<'_> {
    type Slot = Form;
    type Value = Form;

    fn load(&self, slot: &Form) -> Form {
        slot.clone()
    }

    fn store(&self, value: Form, slot: &mut Form) {
        *slot = value;
    }

    fn zero(&self) -> Form {
        Form::new()
    }

    fn whole(&self, n: usize) -> Form {
        vec![(n as i64).into()]
    }

    fn reciprocal(&self, n: usize) -> Form {
        vec![Expr::ratio(1, n as i64)]
    }

    fn constant(&self, index: usize) -> Form {
        vec![self.0[index].clone()]
    }

    fn mul(&self, a: &Form, b: &Form) -> Form {
        product(a, b)
    }

    fn mul_add(&self, a: &Form, b: &Form, c: Form) -> Form {
        sum(&c, &product(a, b))
    }
}

/// The form of each of `roots`, given those of some nodes under them.
fn evaluate(roots: &[Expr], mut forms: ExprMap<Form>) -> Vec<Form> {
    for expr in post_order(roots) {
        if forms.contains_key(expr) {
            continue;
        }
        let form = match expr.node() {
            Node::Sum(a, b) => sum(&forms[a], &forms[b]),
            Node::Product(a, b) => product(&forms[a], &forms[b]),
            // The direction occurs in no divisor, root or function.
            Node::Power(base, n) if forms[base].len() > 1 => {
                (0..as_integer(n).unwrap_or(0)).fold(vec![1.into()], |all, _| product(&all, &forms[base]))
            }
            _ => vec![expr.with_operands(|x| forms[x].first().cloned().unwrap_or(0.into()))],
        };
        forms.insert(expr.clone(), form);
    }
    roots.iter().map(|root| forms[root].clone()).collect()
}

fn sum(a: &Form, b: &Form) -> Form {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    long.iter().enumerate().map(|(j, x)| short.get(j).map_or_else(|| x.clone(), |y| x + y)).collect()
}

fn product(a: &Form, b: &Form) -> Form {
    let entry = |j: usize| a.iter().zip(0..=j).filter_map(|(x, i)| Some(x * b.get(j - i)?)).sum();
    (0..(a.len() + b.len()).saturating_sub(1)).map(entry).collect()
}
