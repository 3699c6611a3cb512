//! Turns any name into a Rust identifier that is free in its scope.

use std::collections::{HashMap, HashSet};

pub use crate::targets::text::camel_case;
use crate::targets::text::spelled;

/// What generated functions call or bind besides their own locals.
const RESERVED: [&str; 4] = ["fixed", "frame", "given", "plain"];

/// The strict and the reserved keywords of every edition.
const KEYWORDS: &str = "Self abstract as async await become box break const continue crate do dyn else enum extern \
    false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static \
    struct super trait true try type typeof unsafe unsized use virtual where while yield";

/// `name` in ASCII letters, digits and single underscores, starting with a letter and no keyword.
pub fn clean(name: &str) -> String {
    let mut name = spelled(name);
    if KEYWORDS.split(' ').any(|keyword| keyword == name) {
        name.push('_');
    }
    name
}

/// A name for a variable, a module or a crate.
pub fn snake_case(name: &str) -> String {
    clean(&clean(name).to_lowercase())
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
