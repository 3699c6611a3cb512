//! The inverse of the metric, by Gauss-Jordan elimination.

use std::rc::Rc;

use super::arithmetic::{Arithmetic, Term};
use crate::math::expr::Rational;

type Row<A> = Vec<Rc<<A as Arithmetic>::Value>>;

/// `None` if the matrix is singular. Zeros are skipped, so each block of the matrix is inverted by itself.
pub fn inverse<A: Arithmetic>(arithmetic: &A, matrix: &[Row<A>]) -> Option<Vec<Row<A>>> {
    let (n, zero, one) = (matrix.len(), Rc::new(arithmetic.sum(Vec::new())), Rc::new(A::one()));
    let unit = |i: usize| Vec::from_iter((0..n).map(|j| if i == j { one.clone() } else { zero.clone() }));
    let mut rows: Vec<Row<A>> = (0..n).map(|i| [matrix[i].clone(), unit(i)].concat()).collect();
    // Adds `sign` times `factor` times the `source` row to a row, in the columns after `column`.
    let add = |row: &mut Row<A>, sign: i64, factor: &Rc<A::Value>, source: &Row<A>, column: usize| {
        for j in (column + 1..2 * n).filter(|&j| !A::is_zero(&source[j])) {
            let product = Term::Product(factor.clone(), source[j].clone());
            row[j] = Rc::new(
                arithmetic.sum(vec![(Rational::ONE, Term::Value(row[j].clone())), (sign.into(), product)]),
            );
        }
    };
    for column in 0..n {
        // A null coordinate has a zero on the diagonal, so the pivot is chosen: the shortest one.
        let costs = (column..n).filter_map(|i| Some((arithmetic.cost_as_divisor(&rows[i][column])?, i)));
        let (_, chosen) = costs.min()?;
        rows.swap(column, chosen);
        let mut pivot = vec![zero.clone(); 2 * n];
        add(&mut pivot, 1, &Rc::new(arithmetic.reciprocal(&rows[column][column])), &rows[column], column);
        for (i, row) in rows.iter_mut().enumerate() {
            let factor = row[column].clone();
            if i != column && !A::is_zero(&factor) {
                add(row, -1, &factor, &pivot, column);
            }
        }
        rows[column] = pivot;
    }
    Some(rows.into_iter().map(|mut row| row.split_off(n)).collect())
}
