//! One part of a program as Rust: as code where that is short and much used, or else as tables.

use std::collections::HashMap;

use boaga_runtime::program::{Body as Runs, Expansion, Flow, Formula, Line, Lines, Scale, Term, Watch};

use super::body::{Arithmetic, Body, Setting};
use super::names::{Scope, camel_case};
use super::table;
use super::text::{block, doc, literal};
use crate::math::expr::Expr;
use crate::program::Derived;
use crate::program::tape::{Constants, Op, Tape, nearest};

/// Beyond about this many instructions, compiling for every vector width takes many seconds.
const MAX_INSTRUCTIONS: usize = 1200;

/// Prints the parts of one surface.
pub struct Printer<'a> {
    /// Names for some of the expressions.
    pub names: &'a [(String, Expr)],
    /// The code of the parts so far.
    pub items: Vec<String>,
    /// The name and the constants of each part so far.
    pub constants: Vec<(String, Constants)>,
}

/// A part's name, and whether it is worth compiling.
#[derive(Clone, Copy)]
pub enum Use<'a> {
    Hot(&'a str),
    Cold(&'a str),
}

impl Printer<'_> {
    /// Each of these gives an expression of the type `Part`, for a method of the equations.
    pub fn formula(&mut self, name: Use, part: &Derived<Formula>) -> String {
        let program = self.start(name, "", part, &part.tables);
        self.part(name, part, &program)
    }

    pub fn flow(&mut self, name: Use, part: &Derived<Flow>) -> String {
        let program = table::flow(&part.tables, self.expansion(name, part, &part.tables.expansion));
        self.part(name, part, &program)
    }

    pub fn watch(&mut self, name: Use, part: &Derived<Watch>) -> String {
        let program = table::watch(&part.tables, self.expansion(name, part, &part.tables.expansion));
        self.part(name, part, &program)
    }

    /// A `const` block, unlike a `static`, has its code compiled only if the method is called.
    fn part<T>(
        &mut self,
        (Use::Hot(name) | Use::Cold(name)): Use,
        part: &Derived<T>,
        program: &str,
    ) -> String {
        let mut constants = "&[]".to_owned();
        if !part.constants.values().is_empty() {
            self.constants.push((name.into(), part.constants.clone()));
            constants = format!("&self.{name}");
        }
        let program = block("let program = const", &format!("&{program}"));
        format!("{};\nPart {{ program, constants: {constants} }}", program.trim_end())
    }

    fn expansion<T>(&mut self, name: Use, part: &Derived<T>, expansion: &Expansion) -> String {
        let start = self.start(name, "Start", part, &expansion.start);
        let Lines::Table(lines, terms) = &expansion.lines else { unreachable!("the generator makes tables") };
        let lines = match name {
            Use::Hot(name) if terms.len() <= MAX_INSTRUCTIONS => {
                let name = camel_case(name) + "Lines";
                let sizes = [
                    part.constants.values().len(),
                    frame_slots(&expansion.start),
                    expansion.slots - expansion.order - 1,
                ];
                let summary = format!(
                    "Coefficient k of each series, from the inner sums of {} products.\n\nOperations: {} arithmetic.",
                    expansion.products.len(),
                    terms.len() + lines.iter().filter(|line| line.scale != Scale::One).count()
                );
                let arguments = "mut series: Frame<W, L>, order: Order<W, L>";
                self.code(&name, &summary, ("LinesCode", &sizes), arguments, &lines_code(part, lines, terms));
                format!("Lines::Compiled(compiled_lines::<{name}>)")
            }
            _ => table::lines(lines, terms),
        };
        table::expansion(expansion, start, lines)
    }

    fn start<T>(&mut self, name: Use, suffix: &str, part: &Derived<T>, formula: &Formula) -> String {
        let Runs::Table(table) = &formula.body else { unreachable!("the generator makes tables") };
        match name {
            Use::Hot(name) if part.tape.cost().instructions() <= MAX_INSTRUCTIONS => {
                let (name, slots) = (camel_case(name) + suffix, frame_slots(formula));
                let summary = format!("Operations: {}.", part.tape.cost());
                let (sizes, code) =
                    ([part.constants.values().len(), slots], self.formula_code(&part.tape, formula.inputs));
                self.code(&name, &summary, ("FormulaCode", &sizes), "mut frame: Frame<W, L>", &code);
                let body = format!("Body::Compiled(compiled_formula::<{name}>)");
                table::formula(&Formula { slots, ..formula.clone() }, body)
            }
            _ => table::formula(formula, table::body(table)),
        }
    }

    fn code(
        &mut self,
        name: &str,
        summary: &str,
        (kind, sizes): (&str, &[usize]),
        arguments: &str,
        code: &str,
    ) {
        let run = block(
            &format!("#[inline(always)]\nfn run<W: Width, const L: usize>(fixed: &[f64], {arguments})"),
            code,
        );
        let items = format!("const SIZES: [usize; {}] = {sizes:?};\n\n{run}", sizes.len());
        self.items.push(format!(
            "{}struct {name};\n\n{}",
            doc(summary),
            block(&format!("impl {kind} for {name}"), &items)
        ));
    }

    fn formula_code(&self, tape: &Tape, inputs: usize) -> String {
        let (mut scope, mut code) = (Scope::default(), String::new());
        let names: Vec<String> = (0..inputs).map(|_| scope.numbered("x")).collect();
        for i in (0..inputs).filter(|&i| tape.ops.contains(&Op::Input(i as u32))) {
            code += &format!("let {} = frame.get({i});\n", names[i]);
        }
        let setting = Setting { arithmetic: Arithmetic::Lanes, inputs: &names, names: self.names };
        let Body { statements, outputs } = Body::new(tape, &setting, &mut scope);
        let stores =
            outputs.iter().zip(inputs..).map(|(value, slot)| format!("frame.set({slot}, {value});\n"));
        code + &statements + &stores.collect::<String>()
    }
}

/// Compiled code keeps its other values in registers.
fn frame_slots(formula: &Formula) -> usize {
    formula.inputs + formula.outputs
}

/// The statements of `lines`. They round as the runtime's loop over a table does.
fn lines_code<T>(part: &Derived<T>, lines: &[Line], terms: &[Term]) -> String {
    let (mut code, mut terms, mut locals) = (String::new(), terms.iter(), HashMap::new());
    for (number, line) in lines.iter().enumerate() {
        let mut sum: Option<String> = None;
        for (i, &Term(factor, slot)) in
            terms.by_ref().take((line.constants + line.values) as usize).enumerate()
        {
            let series = locals.get(&slot).cloned().unwrap_or_else(|| format!("series.get({slot})"));
            let factor =
                match (i < line.constants as usize).then(|| &part.constants.values()[factor as usize]) {
                    Some(value) if value.as_number().is_some() => literal(nearest(value)),
                    Some(_) => format!("fixed[{factor}]"),
                    None => format!("order.start({factor})"),
                };
            let value = match (factor.as_str(), &sum) {
                ("1.0", None) => series,
                ("-1.0", None) => format!("-{series}"),
                (_, None) => format!("{series} * {factor}"),
                ("1.0", Some(sum)) => format!("{sum} + {series}"),
                ("-1.0", Some(sum)) => format!("{sum} - {series}"),
                (_, Some(sum)) => format!("{series}.mul_add({factor}, {sum})"),
            };
            sum = Some(if value.len() <= 60 {
                value
            } else {
                code += &format!("let sum = {value};\n");
                "sum".into()
            });
        }
        let sum = sum.unwrap_or_default();
        let whole = if sum.contains(" + ") || sum.contains(" - ") { format!("({sum})") } else { sum.clone() };
        let value = match line.scale {
            Scale::One => sum,
            Scale::Order => format!("{whole} * order.k"),
            Scale::PerOrder => format!("{whole} * order.per_k"),
            Scale::Integral => format!("{whole} * order.integral"),
            Scale::Value(slot) => format!("{whole} * order.start({slot})"),
        };
        code += &format!("let c{number} = {value};\n");
        if (line.target as usize) < part.stored {
            code += &format!("series.set({}, c{number});\n", line.target);
        }
        locals.insert(line.target, format!("c{number}"));
    }
    code
}
