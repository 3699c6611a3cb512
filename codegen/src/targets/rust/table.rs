//! The runtime's descriptions of a part, as Rust expressions.

use std::fmt::Debug;

use boaga_runtime::program::{Expansion, Flow, Formula, Instruction, Line, Op, Table, Term, Watch};

use super::text::{list, literal, literal_of};

/// A list of plain data, whose debug form is Rust.
fn borrowed(items: &[impl Debug]) -> String {
    list("Borrowed(&[", items.iter().map(|item| format!("{item:?}")), "])")
}

/// The `Body` of a formula that is run from `table`.
pub fn body(table: &Table) -> String {
    let instruction = |instruction: &Instruction| match instruction {
        Instruction::Set(slot, Op::Call(function, x)) => {
            format!("Set({slot}, Call(Function::{function:?}, {x}))")
        }
        Instruction::Set(slot, Op::Special(function, x)) => {
            format!("Set({slot}, Op::Special(Special::{function:?}, {x}))")
        }
        _ => format!("{instruction:?}"),
    };
    let instructions = list("Borrowed(&[", table.instructions.iter().map(instruction), "])");
    let numbers = list("Borrowed(&[", table.numbers.iter().map(|&number| literal(number)), "])");
    let special = table.special.map_or("None", |_| "Some(Special::in_slot)").into();
    let fields = [("instructions", instructions), ("numbers", numbers), ("special", special)];
    format!("Body::Table({})", literal_of("Table", fields))
}

/// The `Lines` that are run from a table.
pub fn lines(lines: &[Line], terms: &[Term]) -> String {
    list("Lines::Table(", [borrowed(lines).replace("scale: ", "scale: Scale::"), borrowed(terms)], ")")
}

pub fn formula(Formula { inputs, outputs, slots, .. }: &Formula, body: String) -> String {
    let counts =
        [("inputs", inputs), ("outputs", outputs), ("slots", slots)].map(|(name, n)| (name, n.to_string()));
    literal_of("Formula", counts.into_iter().chain([("body", body)]))
}

pub fn expansion(expansion: &Expansion, start: String, lines: String) -> String {
    let fields = [
        ("order", expansion.order.to_string()),
        ("start", start),
        ("slots", expansion.slots.to_string()),
        ("products", borrowed(&expansion.products)),
        ("lines", lines),
        ("guards", borrowed(&expansion.guards)),
        ("creases", borrowed(&expansion.creases)),
    ];
    literal_of("Expansion", fields)
}

pub fn flow(flow: &Flow, expansion: String) -> String {
    let fields = [
        ("expansion", expansion),
        ("variables", borrowed(&flow.variables)),
        ("positions", flow.positions.to_string()),
        ("regular", borrowed(&flow.regular)),
        ("misfits", borrowed(&flow.misfits)),
        ("variations", borrowed(&flow.variations)),
        ("kicks", borrowed(&flow.kicks)),
    ];
    literal_of("Flow", fields)
}

pub fn watch(watch: &Watch, expansion: String) -> String {
    literal_of("Watch", [("expansion", expansion), ("signals", borrowed(&watch.signals))])
}
