//! A module of formulas as vectorised Rust functions.

use super::body::{Arithmetic, Body, Setting};
use super::names::{Scope, camel_case};
use super::text::{block, doc, file_doc, list, literal_of};
use crate::math::expr::Expr;
use crate::program::tape::{Constants, Op, Tape};
use crate::program::{Module, Port, Routine};
use crate::targets::file::File;

fn kind(port: &Port) -> String {
    if port.is_array { format!("[Lanes<W>; {}]", port.values.len()) } else { "Lanes<W>".into() }
}

fn all_values(ports: &[Port]) -> Vec<Expr> {
    ports.iter().flat_map(|port| port.values.clone()).collect()
}

/// The method, and the struct of its results if it has several.
fn method(routine: &Routine, constants: &mut Constants) -> (String, Option<String>) {
    let tape = Tape::new(&all_values(&routine.inputs), &all_values(&routine.outputs), constants);
    let mut scope = Scope::default();
    let (mut arguments, mut inputs) = (vec!["&self".to_owned()], Vec::new());
    for port in &routine.inputs {
        let name = scope.local(&port.name);
        let places = inputs.len()..inputs.len() + port.values.len();
        let is_used = places.into_iter().any(|i| tape.ops.contains(&Op::Input(i as u32)));
        inputs.extend(
            (0..port.values.len()).map(|i| if port.is_array { format!("{name}[{i}]") } else { name.clone() }),
        );
        arguments.push(format!("{}{name}: {}", if is_used { "" } else { "_" }, kind(port)));
    }
    let setting = Setting { arithmetic: Arithmetic::Lanes, inputs: &inputs, names: &routine.names };
    let Body { statements, outputs } = Body::new(&tape, &setting, &mut scope);
    let (kind, result, definition) = result(routine, outputs);
    let fixed = if tape.ops.iter().any(|op| matches!(op, Op::Constant(_))) {
        "let fixed = &self.fixed;\n"
    } else {
        ""
    };
    let doc = doc(&format!("{}\n\nOperations: {}.", routine.doc, tape.cost()));
    let signature = list(&format!("pub fn {}<W: Width>(", routine.name), arguments, &format!(") -> {kind}"));
    (
        block(&format!("{doc}#[inline(always)]\n{signature}"), &format!("{fixed}{statements}{result}")),
        definition,
    )
}

/// The type of the result, its expression, and the type's definition.
fn result(routine: &Routine, outputs: Vec<String>) -> (String, String, Option<String>) {
    let mut outputs = outputs.into_iter();
    let values = routine.outputs.iter().map(|port| {
        let values = outputs.by_ref().take(port.values.len());
        if port.is_array { list("[", values, "]") } else { values.collect() }
    });
    let values: Vec<String> = values.collect();
    if let [port] = &routine.outputs[..] {
        return (kind(port), values.concat(), None);
    }
    let (name, mut scope) = (camel_case(&routine.name), Scope::default());
    let fields: Vec<String> = routine.outputs.iter().map(|port| scope.local(&port.name)).collect();
    let declared =
        fields.iter().zip(&routine.outputs).map(|(field, port)| format!("pub {field}: {},\n", kind(port)));
    let doc = doc(&format!("The results of [`Constants::{}`].", routine.name));
    let definition = block(
        &format!("{doc}#[derive(Clone, Copy)]\npub struct {name}<W: Width>"),
        &declared.collect::<String>(),
    );
    (format!("{name}<W>"), literal_of(&name, fields.iter().zip(values)), Some(definition))
}

/// The file of `module`, for `boaga`'s folder `generated`.
pub fn formulas(module: &Module) -> File {
    let mut constants = Constants::default();
    let (methods, results): (Vec<_>, Vec<_>) =
        module.routines.iter().map(|r| method(r, &mut constants)).unzip();
    let fields = module.constants.iter().map(|(name, text, _)| format!("{}pub {name}: f64,\n", doc(text)));
    let fields = fields.collect::<String>() + &format!("fixed: [f64; {}],", constants.values().len());
    let (constructor, calls) = constructor(module, constants);
    let head = "/// All that depends on the parameters alone.\n#[derive(Clone, Copy, Debug, PartialEq)]\npub struct Constants";
    let items = [
        file_doc(&module.doc),
        format!("use boaga_runtime::simd::{{Lanes, Width{}}};\n", if calls { ", plain" } else { "" }),
        block(head, &fields),
        block("impl Constants", &[vec![constructor], methods].concat().join("\n")),
    ];
    let items: Vec<String> = items.into_iter().chain(results.into_iter().flatten()).collect();
    File::rust(format!("{}.rs", module.name), &items.join("\n"))
}

/// `Constants::new`, and whether it calls a function.
fn constructor(module: &Module, mut constants: Constants) -> (String, bool) {
    let hoisted = constants.values().len();
    let places: Vec<u32> = module.constants.iter().map(|(.., value)| constants.index(value)).collect();
    let (tape, mut scope) = (constants.tape(&module.parameters), Scope::default());
    let inputs: Vec<String> =
        module.parameters.iter().map(|p| scope.local(p.as_symbol().unwrap_or("x"))).collect();
    let setting = Setting { arithmetic: Arithmetic::Scalar, inputs: &inputs, names: &[] };
    let Body { statements, outputs } = Body::new(&tape, &setting, &mut scope);
    let fields = module
        .constants
        .iter()
        .zip(places)
        .map(|((name, ..), i)| (name.as_str(), outputs[i as usize].clone()));
    let value = literal_of("Self", fields.chain([("fixed", list("[", &outputs[..hoisted], "]"))]));
    let calls = tape.ops.iter().any(|op| matches!(op, Op::Call(..) | Op::Pow(..)));
    let arguments = inputs.iter().map(|name| format!("{name}: f64"));
    let signature = list(if calls { "pub fn new(" } else { "pub const fn new(" }, arguments, ") -> Self");
    (block(&format!("/// Operations: {}.\n{signature}", tape.cost()), &(statements + &value)), calls)
}
