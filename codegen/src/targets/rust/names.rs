//! Turns any name into a Rust identifier that is free in its scope.

use std::collections::{HashMap, HashSet};

const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu",
    "nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// What generated functions call or bind besides their own locals.
const RESERVED: [&str; 4] = ["fixed", "frame", "given", "plain"];

/// The strict and the reserved keywords of every edition.
const KEYWORDS: &str = "Self abstract as async await become box break const continue crate do dyn else enum extern \
    false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static \
    struct super trait true try type typeof unsafe unsized use virtual where while yield";

/// `name` in ASCII letters, digits and single underscores, starting with a letter and no keyword.
pub fn clean(name: &str) -> String {
    let spell = |c: char| match c {
        'α'..='ω' => GREEK[c as usize - 'α' as usize].to_owned(),
        'Α'..='Ω' => camel_case(GREEK[c as usize - 'Α' as usize]),
        _ if c.is_ascii_alphanumeric() => c.to_string(),
        _ if c.is_alphanumeric() => format!("u{:x}", c as u32),
        _ => "_".into(),
    };
    let spelled: String = name.chars().map(spell).collect();
    let mut name = spelled.split('_').filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
    if !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
        name.insert(0, 'x');
    }
    if KEYWORDS.split(' ').any(|keyword| keyword == name) {
        name.push('_');
    }
    name
}

/// A name for a variable, a module or a crate.
pub fn snake_case(name: &str) -> String {
    clean(&clean(name).to_lowercase())
}

pub fn camel_case(name: &str) -> String {
    let capitalised = |word: &str| word[..1].to_uppercase() + &word[1..];
    name.split('_').filter(|word| !word.is_empty()).map(capitalised).collect()
}

/// The identifiers of one function or one struct.
#[derive(Default)]
pub struct Scope {
    taken: HashSet<String>,
    counters: HashMap<String, usize>,
}

impl Scope {
    /// A local variable named after `name`.
    pub fn local(&mut self, name: &str) -> String {
        let name = snake_case(name);
        if RESERVED.contains(&name.as_str()) { self.numbered(&name) } else { self.field(&name) }
    }

    /// A field named after `name`, in its own letter case.
    pub fn field(&mut self, name: &str) -> String {
        let name = clean(name);
        if self.taken.insert(name.clone()) { name } else { self.numbered(&name) }
    }

    /// `stem` with the next free number.
    pub fn numbered(&mut self, stem: &str) -> String {
        let counter = self.counters.entry(stem.into()).or_default();
        loop {
            *counter += 1;
            let name = format!("{stem}{counter}");
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}
