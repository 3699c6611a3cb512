//! A tape as C statements.

use boaga_runtime::program::{Function, Special};

use crate::program::tape::{Op, Tape, nearest};
use crate::targets::text::block;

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
pub fn statements(tape: &Tape, input: impl Fn(usize) -> String, out: &str) -> String {
    let (mut code, mut values) = (String::new(), Vec::<String>::new());
    for (position, &op) in tape.ops.iter().enumerate() {
        let at = |operand: u32| &values[operand as usize];
        let value = match op {
            Op::Constant(i) => format!("fixed[{i}]"),
            Op::Number(i) => literal(nearest(&tape.numbers[i as usize])),
            Op::Input(i) => input(i as usize),
            Op::Add(a, b) => format!("{} + {}", at(a), at(b)),
            Op::Sub(a, b) => format!("{} - {}", at(a), at(b)),
            Op::Mul(a, b) => format!("{} * {}", at(a), at(b)),
            Op::Div(a, b) => format!("{} / {}", at(a), at(b)),
            Op::Pow(a, b) => format!("pow({}, {})", at(a), at(b)),
            Op::MulAdd(a, b, c) => format!("{} * {} + {}", at(a), at(b), at(c)),
            Op::MulSub(a, b, c) => format!("{} * {} - {}", at(a), at(b), at(c)),
            Op::NegMulAdd(a, b, c) => format!("{} - {} * {}", at(c), at(a), at(b)),
            Op::Neg(a) => format!("-{}", at(a)).replace("--", ""),
            Op::Call(Function::Abs, a) => format!("fabs({})", at(a)),
            Op::Call(Function::Sign, a) => format!("copysign(1.0, {})", at(a)),
            Op::Call(Function::Ln, a) => format!("log({})", at(a)),
            // The others have the same names in `math.h` as in the runtime.
            Op::Call(function, a) => format!("{}({})", function.method(), at(a)),
            Op::Special(Special::Erf, a) => format!("erf({})", at(a)),
            Op::Special(Special::Cbrt, a) => format!("cbrt({})", at(a)),
            Op::Special(Special::LogGamma, a) => format!("log_gamma(0, {})", at(a)),
            Op::Special(Special::Polygamma(n), a) => format!("log_gamma({}, {})", n + 1, at(a)),
        };
        if matches!(op, Op::Constant(_) | Op::Number(_)) {
            values.push(value);
        } else {
            code += &format!("const double t{position} = {value};\n");
            values.push(format!("t{position}"));
        }
    }
    let stores =
        tape.outputs.iter().enumerate().map(|(i, &x)| format!("{out}[{i}] = {};\n", values[x as usize]));
    code + &stores.collect::<String>()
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
