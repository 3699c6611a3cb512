//! The recurrences of an expansion at one order k, as C statements.

use std::collections::HashSet;

use boaga_runtime::program::{Expansion, Line, Lines, Product, Scale, Term};

use super::formula::literal;
use crate::program::Derived;
use crate::program::tape::nearest;
use crate::targets::text::block;

/// The inner sums in one loop. They keep the processor busy, and still fit in its registers.
const SUMS_IN_A_LOOP: usize = 8;

/// Only the series that keep every order are in the array `terms`. The other slots are local variables.
pub fn statements<T>(part: &Derived<T>, expansion: &Expansion) -> String {
    let Lines::Table(lines, terms) = &expansion.lines else { unreachable!("the generator makes tables") };
    // From the last line back, so that no variable is declared that nothing reads.
    let (mut terms, mut read, mut statements) = (&terms[..], HashSet::new(), Vec::new());
    for line in lines.iter().rev() {
        let own;
        (terms, own) = terms.split_at(terms.len() - (line.constants + line.values) as usize);
        let is_stored = (line.target as usize) < part.stored;
        if is_stored || read.contains(&line.target) {
            read.extend(own.iter().map(|term| term.1));
            let kind = if is_stored { "" } else { "const double " };
            statements.push(format!("{kind}{} = {};\n", latest(part, line.target), value(part, line, own)));
        }
    }
    let (squares, others): (Vec<Product>, _) =
        expansion.products.iter().filter(|product| read.contains(&product.sum)).partition(|p| p.a == p.b);
    let loops = squares.chunks(SUMS_IN_A_LOOP).chain(others.chunks(SUMS_IN_A_LOOP)).map(inner_sums);
    loops.chain(statements.into_iter().rev()).collect()
}

/// Coefficient k of the series at `slot`.
fn latest<T>(part: &Derived<T>, slot: u32) -> String {
    if (slot as usize) < part.stored { format!("terms[{slot} + k]") } else { format!("c{slot}") }
}

/// The inner sums of some `products`, of which all or none are squares.
fn inner_sums(products: &[Product]) -> String {
    let each = |statement: fn(&Product) -> String| products.iter().map(statement).collect::<String>();
    let zeros = each(|product| format!("double c{} = 0.0;\n", product.sum));
    let terms = each(|Product { a, b, sum }| format!("c{sum} += terms[{a} + j] * terms[{b} + k - j];\n"));
    if products[0].a != products[0].b {
        return format!("{zeros}{}", block("for (int j = 1; j < k; j++)", &terms));
    }
    // A square's sum is halved, so it stops at its middle term.
    let middles =
        each(|Product { a, sum, .. }| format!("c{sum} += 0.5 * terms[{a} + k / 2] * terms[{a} + k / 2];\n"));
    format!(
        "{zeros}{}{}",
        block("for (int j = 1; 2 * j < k; j++)", &terms),
        block("if (k % 2 == 0)", &middles)
    )
}

fn value<T>(part: &Derived<T>, line: &Line, terms: &[Term]) -> String {
    let product = |(i, &Term(factor, slot)): (usize, &Term)| {
        let factor = match (i < line.constants as usize).then(|| &part.constants.values()[factor as usize]) {
            Some(value) if value.as_number().is_some() => literal(nearest(value)),
            Some(_) => format!("fixed[{factor}]"),
            None => format!("frame[{factor}]"),
        };
        match factor.as_str() {
            "1.0" => latest(part, slot),
            "-1.0" => format!("-{}", latest(part, slot)),
            _ => format!("{factor} * {}", latest(part, slot)),
        }
    };
    let sum = terms.iter().enumerate().map(product).collect::<Vec<_>>().join(" + ").replace("+ -", "- ");
    let scale = match line.scale {
        Scale::One => return sum,
        Scale::Order => "k".into(),
        Scale::PerOrder => "(1.0 / k)".into(),
        Scale::Integral => "(unit / (k + 1))".into(),
        Scale::Value(slot) => format!("frame[{slot}]"),
    };
    if terms.len() > 1 { format!("({sum}) * {scale}") } else { format!("{sum} * {scale}") }
}
