//! Turns a file's names into identifiers that are free in C and in C++, and its text into comments.

use std::collections::HashSet;

use crate::Surface;
use crate::targets::text::spelled;

/// The keywords of C and of C++.
const KEYWORDS: &str = "alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t \
    char16_t char32_t class co_await co_return co_yield compl concept const const_cast consteval constexpr \
    constinit continue contract_assert decltype default delete do double dynamic_cast else enum explicit export \
    extern false float for friend goto if inline int long mutable namespace new noexcept not not_eq nullptr \
    operator or or_eq private protected public register reinterpret_cast requires restrict return short signed \
    sizeof static static_assert static_cast struct switch template this thread_local throw true try typedef \
    typeid typename typeof typeof_unqual union unsigned using virtual void volatile wchar_t while xor xor_eq";

/// The macros of compilers and of common headers that do not have three capitals in a row.
const MACROS: &str = "I complex errno far i386 imaginary linux math_errhandling mips near noreturn sparc \
    stderr stdin stdout sun unix";

/// The constants of `math.h` that have none either. Each also comes with the suffix of a type.
const CONSTANTS: [&str; 8] = ["M_E", "M_LN2", "M_LN10", "M_PI", "M_PI_2", "M_PI_4", "M_1_PI", "M_2_PI"];

/// A header of one of these names would hide the system's from a compiler that searches its folder.
const HEADERS: &str = "alloca assert complex ctype endian errno features fenv float inttypes iso646 limits \
    locale math memory pthread sched setjmp signal stdalign stdarg stdatomic stdbool stddef stdint stdio stdlib \
    stdnoreturn string strings tgmath threads time uchar unistd wchar wctype";

fn has(list: &str, name: &str) -> bool {
    list.split(' ').any(|word| word == name)
}

fn is_reserved(name: &str) -> bool {
    let has_capitals = name.as_bytes().windows(3).any(|run| run.iter().all(u8::is_ascii_uppercase));
    let is_suffix =
        |suffix: &str| matches!(suffix.trim_end_matches(|c: char| c.is_ascii_digit() || c == 'x'), "f" | "l");
    let is_constant =
        |constant| name.strip_prefix(constant).is_some_and(|rest| rest.is_empty() || is_suffix(rest));
    has_capitals || has(KEYWORDS, name) || has(MACROS, name) || CONSTANTS.into_iter().any(is_constant)
}

/// `names`, with a number after each that is the same as an earlier one.
fn distinct(names: impl Iterator<Item = String>) -> Vec<String> {
    let mut taken = HashSet::new();
    let free = |name: String| {
        let numbered = (1..).map(|n| format!("{name}{n}"));
        let is_free = |other: &String| {
            (*other == name || !is_reserved(other) || is_reserved(&name)) && taken.insert(other.clone())
        };
        [name.clone()].into_iter().chain(numbered).find(is_free).unwrap_or_default()
    };
    names.map(free).collect()
}

/// The identifiers of one kernel.
pub struct Names {
    /// The name of the files, and the start of every public name.
    pub stem: String,
    /// The field of each parameter.
    pub fields: Vec<String>,
    /// The constant of each event.
    pub events: Vec<String>,
}

impl Names {
    pub fn of(surface: &Surface) -> Self {
        let mut stem = spelled(&surface.name).to_lowercase();
        if has(HEADERS, &stem) {
            stem.push_str("_geodesics");
        }
        let field = |name: String| if is_reserved(&name) { name + "_" } else { name };
        let event = |name: &str| format!("{stem}_event_{}", spelled(name)).to_uppercase();
        Self {
            fields: distinct(surface.parameters.iter().map(|parameter| field(spelled(&parameter.name)))),
            events: distinct(surface.events.iter().map(|(name, _)| event(name))),
            stem,
        }
    }

    /// `template`, which is written for a surface with the name `kernel`.
    pub fn fill(&self, template: &str) -> String {
        let [small, capital] = [self.stem.clone(), self.stem.to_uppercase()].map(|stem| stem + "_");
        template.replace("KERNEL_", &capital).replace("kernel_", &small)
    }
}

/// `text` without any character that could end a comment, start one, join lines or reverse them.
pub fn harmless(text: &str) -> String {
    text.replace(|c: char| !(c.is_alphanumeric() || " _-+=.,:;'()".contains(c)), "_")
}
