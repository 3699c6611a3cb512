//! The closed forms as a graph for machines: the recurrences, run on forms in cos θ and sin θ.

use super::Recurrences;
use crate::geometry::derive::flow::theta;
use crate::math::expr::{Expr, ExprMap, Node, Rational, as_integer, post_order};

/// Entry j multiplies sinʲθ, and the power of cos θ that makes the form homogeneous.
type Form = Vec<Expr>;

/// For each variable and each n up to `order`, the n + 1 coefficients of its nth derivative.
pub fn closed_forms(recurrences: &Recurrences, order: usize) -> Vec<Expr> {
    let Recurrences { rates, kept, order_inputs, next_rates, next_row, products, .. } = recurrences;
    let direction = [(theta().cos(), vec![1.into()]), (theta().sin(), vec![0.into(), 1.into()])];
    let mut started = evaluate(&[&rates[..], kept].concat(), direction.into_iter().collect());
    let kept = started.split_off(rates.len());
    let next = [&next_rates[..], next_row].concat();

    // rates[k] and rows[k] hold coefficient k.
    let (mut rates, mut rows) = (vec![started], vec![Vec::<Form>::new()]);
    for k in 1..order {
        let inverse = Expr::ratio(1, k as i64);
        let state = rates[k - 1].iter().map(|rate| scaled(rate, &inverse));
        let sums = products.iter().map(|&pair| inner_sum(&rows, pair, k));
        let inputs = kept
            .iter()
            .cloned()
            .chain(state)
            .chain(sums)
            .chain([vec![(k as i64).into()], vec![inverse.clone()]]);
        let mut outputs = evaluate(&next, order_inputs.iter().cloned().zip(inputs).collect());
        rows.push(outputs.split_off(next_rates.len()));
        rates.push(outputs);
    }

    let mut coefficients = Vec::new();
    for variable in 0..next_rates.len() {
        let mut factorial = Rational::ONE;
        for (k, rate) in rates.iter().enumerate() {
            factorial *= Rational::from(k.max(1));
            coefficients
                .extend((0..k + 2).map(|j| rate[variable].get(j).map_or(0.into(), |c| c.scaled(&factorial))));
        }
    }
    coefficients
}

/// Σ aⱼ·bₖ₋ⱼ over 0 < j < k; half of it if a is b.
fn inner_sum(rows: &[Vec<Form>], [a, b]: [usize; 2], k: usize) -> Form {
    let term = |j: usize| match product(&rows[j][a], &rows[k - j][b]) {
        middle if a == b && 2 * j == k => scaled(&middle, &Expr::ratio(1, 2)),
        term => term,
    };
    (1..if a == b { k / 2 + 1 } else { k }).fold(Form::new(), |all, j| sum(&all, &term(j)))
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

fn scaled(form: &Form, factor: &Expr) -> Form {
    form.iter().map(|entry| entry * factor).collect()
}

fn sum(a: &Form, b: &Form) -> Form {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    long.iter().enumerate().map(|(j, x)| short.get(j).map_or_else(|| x.clone(), |y| x + y)).collect()
}

fn product(a: &Form, b: &Form) -> Form {
    let entry = |j: usize| a.iter().zip(0..=j).filter_map(|(x, i)| Some(x * b.get(j - i)?)).sum();
    (0..(a.len() + b.len()).saturating_sub(1)).map(entry).collect()
}
