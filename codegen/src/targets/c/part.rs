//! One part of a program as C: its functions, and the tables that the control of the step reads.

use boaga_runtime::program::{Expansion, Flow, Formula, Signal, Watch};

use super::formula::{function, statements};
use super::names::Names;
use super::recurrences;
use crate::program::{Derived, Program};
use crate::targets::text::list;

/// The lengths of arrays that can hold any of the expansions.
#[derive(Clone, Copy)]
pub struct Slots {
    pub constants: usize,
    pub frame: usize,
    pub terms: usize,
    pub state: usize,
}

/// Prints the parts of one surface.
pub struct Printer<'a> {
    program: &'a Program,
    names: &'a Names,
    /// The code of the parts so far.
    pub items: Vec<String>,
    pub slots: Slots,
}

fn signal(Signal { series, value, scale }: &Signal) -> String {
    format!("{{{series}, {value}, {scale}}}")
}

fn input(i: usize) -> String {
    format!("in[{i}]")
}

impl<'a> Printer<'a> {
    pub fn new(program: &'a Program, names: &'a Names) -> Self {
        // C has no empty array.
        Self {
            program,
            names,
            items: Vec::new(),
            slots: Slots { constants: 1, frame: 1, terms: 1, state: 1 },
        }
    }

    /// Prints the function `NAME_at(p, in, out)`.
    pub fn formula(&mut self, name: &str, part: &Derived<Formula>) {
        let mut code = statements(&part.tape, input, "out");
        if code.contains("fixed[") {
            self.constants(name, part);
            code = format!(
                "double fixed[{}];\n{name}_constants(p, fixed);\n{code}",
                part.constants.values().len()
            );
        }
        let (summary, arguments) = (
            format!("Operations: {}.", part.tape.cost()),
            ["const Parameters *p", "const double *in", "double *out"],
        );
        self.items.push(function(&summary, &format!("{name}_at"), &arguments, &code));
    }

    /// Prints the constant `name`. The flow must have no variation, which would jump at a crease.
    pub fn flow(&mut self, name: &str, part: &Derived<Flow>) {
        let Flow { expansion, variables, regular, misfits, .. } = &part.tables;
        let variables = variables.iter().map(|x| format!("{{{}, {}, {}}}", x.rate, x.size, x.reach));
        let fields = [
            self.expansion(name, part, expansion),
            self.array("Variable", format!("{name}_variables"), variables),
            self.array("int", format!("{name}_regular"), regular.iter()),
            self.array("int", format!("{name}_misfits"), misfits.iter()),
        ];
        self.items.push(list(&format!("static const Flow {name} = {{"), fields, "};") + "\n");
    }

    /// Prints the constant `name`.
    pub fn watch(&mut self, name: &str, part: &Derived<Watch>) {
        let fields = [
            self.expansion(name, part, &part.tables.expansion),
            self.array("Signal", format!("{name}_signals"), part.tables.signals.iter().map(signal)),
        ];
        self.items.push(list(&format!("static const Watch {name} = {{"), fields, "};") + "\n");
    }

    fn constants<T>(&mut self, name: &str, part: &Derived<T>) {
        let tape = self.program.constants(&part.constants);
        let code = statements(&tape, |i| format!("p->{}", self.names.fields[i]), "fixed");
        let (summary, arguments) =
            ("What depends on the parameters alone.", ["const Parameters *p", "double *fixed"]);
        self.items.push(function(summary, &format!("{name}_constants"), &arguments, &code));
    }

    /// Prints the functions of an expansion, and gives its initialiser.
    fn expansion<T>(&mut self, name: &str, part: &Derived<T>, expansion: &Expansion) -> String {
        let Formula { inputs, outputs, .. } = expansion.start;
        self.slots = Slots {
            constants: self.slots.constants.max(part.constants.values().len()),
            frame: self.slots.frame.max(inputs + outputs),
            terms: self.slots.terms.max(part.stored),
            state: self.slots.state.max(inputs),
        };
        self.constants(name, part);
        self.items.push(function(
            &format!("The values where a step starts. Operations: {}.", part.tape.cost()),
            &format!("{name}_start"),
            &["const double *fixed", "const double *in", "double *out"],
            &statements(&part.tape, input, "out"),
        ));
        self.items.push(function(
            &format!(
                "Coefficient k of each series, from the inner sums of {} products.",
                expansion.products.len()
            ),
            &format!("{name}_recurrences"),
            &["const double *fixed", "const double *frame", "double *terms", "int k", "double unit"],
            &recurrences::statements(part, expansion),
        ));
        let guards = expansion.guards.iter().map(|guard| format!("{{{}, {}}}", guard.series, guard.margin));
        let creases =
            expansion.creases.iter().map(|crease| format!("{{{}, {}}}", signal(&crease.signal), crease.rate));
        let fields = [
            format!("{name}_constants, {name}_start, {name}_recurrences"),
            format!("{inputs}, {}", part.stored),
            self.array("Guard", format!("{name}_guards"), guards),
            self.array("Crease", format!("{name}_creases"), creases),
        ];
        list("{", fields, "}")
    }

    /// Prints an array unless it is empty, and gives its length and its address.
    fn array(
        &mut self,
        kind: &str,
        name: String,
        items: impl ExactSizeIterator<Item = impl ToString>,
    ) -> String {
        let count = items.len();
        if count == 0 {
            return "0, 0".into();
        }
        self.items.push(list(&format!("static const {kind} {name}[] = {{"), items, "};") + "\n");
        format!("{count}, {name}")
    }
}
