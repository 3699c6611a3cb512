//! Solves g·v = p on the expression graph, using the zeros and the blocks of the metric g.

use crate::math::expr::Expr;
use crate::math::expr::probe::are_positive_somewhere;

/// Up to this size a block is solved by cofactors, which divide by nothing but its determinant.
/// A larger one is solved by elimination, which is far shorter but also divides by its pivots.
const COFACTORS: usize = 4;

type Matrix = [Vec<Expr>];

/// The sets of coordinates that the metric couples.
pub fn blocks(g: &Matrix) -> Vec<Vec<usize>> {
    let mut blocks: Vec<Vec<usize>> = Vec::new();
    for (i, row) in g.iter().enumerate() {
        let (joined, apart): (Vec<_>, _) =
            blocks.into_iter().partition(|block| block.iter().any(|&j| !row[j].is_zero()));
        let mut block = joined.concat();
        block.push(i);
        block.sort_unstable();
        blocks = apart;
        blocks.push(block);
    }
    blocks
}

/// A solution, and what had to be divided by.
pub struct Solution {
    pub vector: Vec<Expr>,
    pub divisors: Vec<Expr>,
}

pub fn solve(g: &Matrix, p: &[Expr]) -> Solution {
    let mut solution = Solution { vector: p.to_vec(), divisors: Vec::new() };
    for block in blocks(g) {
        if block.len() <= COFACTORS {
            by_cofactors(g, p, &block, &mut solution);
        } else {
            by_elimination(g, p, &block, &mut solution);
        }
    }
    solution
}

/// The inverse matrix.
pub fn inverse(g: &Matrix) -> Vec<Vec<Expr>> {
    let axis = |i: usize| (0..g.len()).map(|j| i64::from(i == j).into()).collect::<Vec<Expr>>();
    (0..g.len()).map(|i| solve(g, &axis(i)).vector).collect()
}

/// The inverse of a small matrix that need not be symmetric.
pub fn general_inverse(matrix: &Matrix) -> Option<Vec<Vec<Expr>>> {
    let all = Vec::from_iter(0..matrix.len());
    let determinant = (all.len() <= COFACTORS).then(|| minor(matrix, &all, &all)).filter(|d| !d.is_zero())?;
    let entry = |i: usize, j: usize| {
        alternating(i + j) * minor(matrix, &without(&all, j), &without(&all, i)) / &determinant
    };
    Some(all.iter().map(|&i| all.iter().map(|&j| entry(i, j)).collect()).collect())
}

fn without(list: &[usize], place: usize) -> Vec<usize> {
    [&list[..place], &list[place + 1..]].concat()
}

fn alternating(n: usize) -> i64 {
    if n.is_multiple_of(2) { 1 } else { -1 }
}

fn minor(g: &Matrix, rows: &[usize], columns: &[usize]) -> Expr {
    let Some((&first, rest)) = rows.split_first() else { return 1.into() };
    (0..columns.len())
        .map(|j| alternating(j) * &g[first][columns[j]] * minor(g, rest, &without(columns, j)))
        .sum()
}

fn by_cofactors(g: &Matrix, p: &[Expr], block: &[usize], solution: &mut Solution) {
    let determinant = minor(g, block, block);
    // The matrix is symmetric, so one cofactor serves two places.
    let cofactor = |i: usize, j: usize| {
        alternating(i + j) * minor(g, &without(block, i.min(j)), &without(block, i.max(j)))
    };
    for (i, &row) in block.iter().enumerate() {
        let numerator: Expr = block.iter().enumerate().map(|(j, &column)| cofactor(i, j) * &p[column]).sum();
        solution.vector[row] = numerator / &determinant;
    }
    solution.divisors.push(determinant);
}

/// The coordinates of `block`, with those last whose squares can have the rarer sign. A time's square
/// vanishes on a horizon, while the pivots of the space beside it do not.
fn space_first(g: &Matrix, block: &[usize]) -> Vec<usize> {
    let with_sign = |sign: i64| -> Vec<usize> {
        block.iter().copied().filter(|&i| are_positive_somewhere(&[sign * &g[i][i]])).collect()
    };
    let [negative, positive] = [-1, 1].map(with_sign);
    let times = if negative.len() <= positive.len() { negative } else { positive };
    block.iter().filter(|i| !times.contains(i)).chain(&times).copied().collect()
}

fn by_elimination(g: &Matrix, p: &[Expr], block: &[usize], solution: &mut Solution) {
    let (mut a, mut p) = (g.to_vec(), p.to_vec());
    let (mut rows, mut columns, mut pivots) = (block.to_vec(), block.to_vec(), Vec::new());
    let order = space_first(g, block);
    while let Some(&first) = rows.first() {
        // A pivot on the diagonal keeps the rest symmetric. A null coordinate has none there.
        let diagonal = order.iter().map(|&i| (i, i)).filter(|(i, _)| rows.contains(i) && columns.contains(i));
        let mut places = diagonal.chain(columns.iter().map(|&j| (first, j)));
        let (r, c) = places.find(|&(i, j)| !a[i][j].is_zero()).unwrap_or((first, columns[0]));
        let is_symmetric = pivots.iter().chain([&(r, c)]).all(|(i, j)| i == j);
        rows.retain(|&i| i != r);
        columns.retain(|&j| j != c);
        for &i in &rows {
            let factor = &a[i][c] / &a[r][c];
            for &j in &columns {
                a[i][j] = if is_symmetric && j < i { a[j][i].clone() } else { &a[i][j] - &factor * &a[r][j] };
            }
            p[i] = &p[i] - factor * &p[r];
        }
        pivots.push((r, c));
    }
    for (done, &(r, c)) in pivots.iter().enumerate().rev() {
        let known: Expr = pivots[done + 1..].iter().map(|&(_, j)| &a[r][j] * &solution.vector[j]).sum();
        solution.vector[c] = (&p[r] - known) / &a[r][c];
        solution.divisors.push(a[r][c].clone());
    }
}
