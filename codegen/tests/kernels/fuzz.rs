//! Random and damaged files: each is read or refused, and nothing panics.
//!
//! `BOAGA_FUZZ=100000` takes that many files in place of the usual few, with that number as the seed.

use std::time::Instant;

use boaga_codegen::closed_forms::ClosedForms;
use boaga_codegen::{Interpreter, Surface};
use fastrand::Rng;

const VALUES: &str = "u v u v a w e pi π 0 1 2 3 0.5 1e3 1e-320 1e400 2e2 m_u du dv 9999";
const FUNCTIONS: &str =
    "sin cos tan cot exp ln sqrt tanh acosh asec abs sign erf cbrt log10 lgamma digamma f √";
const PAIRED: &str = "max min atan2 polygamma diff g";
const MARKS: &str = "+ - * / ^ ** ² ⁻¹ ⁻ · − ( ) [ ] { } , = < ≥ . | ' \" \\ # _ ₁ é 𝑥 \u{0} \n ds²";

fn word(random: &mut Rng, words: &str) -> String {
    random.choice(words.split(' ').collect::<Vec<_>>()).unwrap().into()
}

/// A formula that is mostly well formed, in the spellings of programs and of print.
fn formula(random: &mut Rng, depth: usize) -> String {
    if depth == 0 {
        return word(random, VALUES);
    }
    let [a, b] = [depth - 1, random.usize(..depth)].map(|depth| formula(random, depth));
    match random.u8(..12) {
        0..=3 => format!("{a}{}{b}", word(random, "+ + - * * / ^ · \t")),
        4 => format!("({a})({b})"),
        5 => format!("[{a}]{}", word(random, "² ⁻¹ ^2.5 ^0 ^-3 ^(1/3)")),
        6..=8 => format!("{}({a})", word(random, FUNCTIONS)),
        9 => format!("{}{} {a}", word(random, FUNCTIONS), word(random, " ² ^2 ^-1")),
        _ => format!("{}({a}, {b})", word(random, PAIRED)),
    }
}

fn file(random: &mut Rng) -> String {
    let [a, b, w, f] = [4, 2, 2, 1].map(|most| {
        let depth = random.usize(..=most);
        formula(random, depth)
    });
    let form = match random.u8(..8) {
        0 | 1 => format!("ds2 = '({a})du² + ({b}) dv^2'"),
        2 => format!("metric = [['{a}', '{b}'], ['{b}', 'w']]"),
        3 | 4 => format!("embedding = ['u', '{b} + v', '{a}']"),
        5 => format!("ds2 = 'du^2 + dv^2'\ndomain = ['{a} < {b}']\nview = ['{a}', 'w']"),
        6 => format!("ds2 = 'du^2 + w*dv^2'\nperiods = {{ v = '{b}' }}\nevents = {{ stop = '{a} = 1' }}"),
        _ => format!("implicit = '{a} = z + {b}'"),
    };
    let third = if form.starts_with("implicit") { ", 'z'" } else { "" };
    let more = if random.u8(..4) == 0 {
        format!("w = '{w}'\n'f(u)' = '{f}'")
    } else {
        "w = '2 + u*v'\n'f(x)' = '1/x'".into()
    };
    let mut text: Vec<char> = format!(
        "coordinates = ['u', 'v'{third}]\nfunctions = ['m(u, v)']\n{form}\n[parameters]\na = 2\n\
         [definitions]\n'g(x, y)' = 'diff(x, u) + y^2'\n{more}\n"
    )
    .chars()
    .collect();
    for _ in 0..random.usize(..6).saturating_sub(3) {
        let at = random.usize(..text.len() - 2);
        let words = random.choice([MARKS, MARKS, VALUES, FUNCTIONS, ""]).unwrap();
        text.splice(at..at + random.usize(..3), word(random, words).chars());
    }
    text.into_iter().collect()
}

/// Whether the file is read. If it is, it is also run, and one time in eight derived.
fn is_read(text: &str, is_derived: bool) -> bool {
    let surface = match Surface::parse("fuzz.toml", text) {
        Ok(surface) => surface,
        Err(error) => {
            assert!(error.to_string().contains("--> fuzz.toml:"), "{error} has no place");
            return false;
        }
    };
    if let Ok(kernel) = Interpreter::new(&surface) {
        let row = [vec![0.6; kernel.width()], vec![0.1]].concat();
        let events = kernel.events(&["stop"]).unwrap_or_default();
        for stopped in kernel.direct_until(&[row], &events).into_iter().flatten() {
            assert!(stopped.end.iter().all(|x| x.is_finite()));
        }
    }
    if is_derived && let Ok(forms) = ClosedForms::derive(&surface, 1) {
        assert!(forms.to_latex().ends_with("\\end{document}\n") && forms.to_text().contains("Order 1"));
    }
    true
}

#[test]
fn a_random_file_is_read_or_refused_with_its_place() {
    let count = std::env::var("BOAGA_FUZZ").map_or(1500, |count| count.parse().unwrap());
    let (random, mut read, mut faults) = (&mut Rng::with_seed(count), 0, Vec::new());
    for i in 0..count {
        let (text, start) = (file(random), Instant::now());
        match std::panic::catch_unwind(|| is_read(&text, i % 8 == 0)) {
            Ok(is_read) => read += u64::from(is_read),
            Err(_) => faults.push(text.clone()),
        }
        if start.elapsed().as_secs() >= 2 {
            println!("{:.1?} for\n{text}", start.elapsed());
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(read > count / 10, "only {read} were read");
}
