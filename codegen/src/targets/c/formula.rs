//! A tape as C statements.

use crate::Error;
use crate::math::expr::Function;
use crate::program::tape::{Op, Tape, nearest};
use crate::targets::text::block;

/// The functions that have the same name in `math.h` as in the runtime.
const IN_MATH: [&str; 15] = [
    "sqrt", "exp", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh",
    "atanh", "erf",
];

/// The shortest C that gives `value` exactly.
pub fn literal(value: f64) -> String {
    match value {
        f64::INFINITY => "HUGE_VAL".into(),
        f64::NEG_INFINITY => "-HUGE_VAL".into(),
        _ if value.is_nan() => "(double)NAN".into(),
        _ => format!("{value:?}"),
    }
}

/// The statements that put the outputs of `tape` in the array `out`. Constants are read from `fixed`.
///
/// Every input is read before any output is written, so the two may overlap.
pub fn statements(tape: &Tape, input: impl Fn(usize) -> String, out: &str) -> Result<String, Error> {
    let (mut code, mut values) = (String::new(), Vec::<String>::new());
    for (position, &op) in tape.ops.iter().enumerate() {
        let mut local = |value: String| {
            code += &format!("const double t{position} = {value};\n");
            format!("t{position}")
        };
        values.push(match op {
            Op::Constant(i) => format!("fixed[{i}]"),
            Op::Number(i) => literal(nearest(&tape.numbers[i as usize])),
            Op::Input(i) => local(input(i as usize)),
            _ => {
                local(operation(op, &op.operands().map(|x| values[x as usize].as_str()).collect::<Vec<_>>())?)
            }
        });
    }
    let stores =
        tape.outputs.iter().enumerate().map(|(i, &x)| format!("{out}[{i}] = {};\n", values[x as usize]));
    Ok(code + &stores.collect::<String>())
}

fn operation(op: Op, operands: &[&str]) -> Result<String, Error> {
    let lacking =
        |name: &str| Error::new(format!("the C target lacks the function `{name}`; generate Rust instead"));
    Ok(match (op, operands) {
        (Op::Add(..), [a, b]) => format!("{a} + {b}"),
        (Op::Sub(..), [a, b]) => format!("{a} - {b}"),
        (Op::Mul(..), [a, b]) => format!("{a} * {b}"),
        (Op::Div(..), [a, b]) => format!("{a} / {b}"),
        (Op::Pow(..), [a, b]) => format!("pow({a}, {b})"),
        (Op::MulAdd(..), [a, b, c]) => format!("{a} * {b} + {c}"),
        (Op::MulSub(..), [a, b, c]) => format!("{a} * {b} - {c}"),
        (Op::NegMulAdd(..), [a, b, c]) => format!("{c} - {a} * {b}"),
        (Op::Neg(_), [a]) => format!("-{a}").replace("--", ""),
        (Op::Call(function, _), [a]) => match function.method() {
            "abs" => format!("fabs({a})"),
            "signum" => format!("copysign(1.0, {a})"),
            "ln" => format!("log({a})"),
            name if IN_MATH.contains(&name) => format!("{name}({a})"),
            name => return Err(lacking(name)),
        },
        (Op::Special(function, _), [a]) => match Function::Special(function).name() {
            name @ ("erf" | "cbrt") => format!("{name}({a})"),
            name => return Err(lacking(name)),
        },
        _ => return Err(lacking(format!("{op:?}").to_lowercase().split('(').next().unwrap_or_default())),
    })
}

/// A static function. An argument that `code` does not use is marked, or the compiler would warn of it.
pub fn function(summary: &str, name: &str, arguments: &[&str], code: &str) -> String {
    let is_used = |name: &str| code.split(|c: char| !c.is_ascii_alphanumeric()).any(|word| word == name);
    let unused = arguments
        .iter()
        .filter_map(|argument| argument.rsplit([' ', '*']).next())
        .filter(|name| !is_used(name));
    let marks: String = unused.map(|name| format!("(void){name};\n")).collect();
    block(&format!("/* {summary} */\nstatic void {name}({})", arguments.join(", ")), &(marks + code))
}
