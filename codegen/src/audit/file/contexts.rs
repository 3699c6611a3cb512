//! The context of each statement, from the tables that it builds on.

use std::collections::HashMap;

use super::context::{self, Context};
use crate::Error;
use crate::math::input::Table;

/// The contexts of a file. Each is built once, so that its derivations are shared.
pub struct Contexts<'a> {
    file: &'a Table<'a>,
    surfaces: &'a [(&'a str, &'a str)],
    named: Vec<(String, Table<'a>)>,
    /// By the place of the last table that adds anything.
    built: HashMap<usize, Context>,
}

impl<'a> Contexts<'a> {
    pub fn read(file: &'a Table<'a>, surfaces: &'a [(&'a str, &'a str)]) -> Result<Self, Error> {
        let mut named = Vec::new();
        if let Some(section) = file.get("contexts") {
            for (name, value) in section.table()?.entries() {
                let table = value.table()?;
                table.allow(&[&["context"], context::KEYS].concat())?;
                named.push((name.value.clone(), table));
            }
        }
        Ok(Self { file, surfaces, named, built: HashMap::new() })
    }

    pub fn of(&mut self, statement: &Table) -> Result<&Context, Error> {
        let mut layers = vec![statement];
        while let Some(value) = layers[0].get("context") {
            let name = value.text()?.value;
            let Some((_, table)) = self.named.iter().find(|(other, _)| *other == name) else {
                return Err(value.error(format!("unknown context `{name}`"), "declare it as [contexts.NAME]"));
            };
            if layers.len() > self.named.len() {
                return Err(value.error("a cycle of contexts", "this context comes back to itself"));
            }
            layers.insert(0, table);
        }
        layers.insert(0, self.file);
        layers.retain(|layer| context::KEYS.iter().any(|key| layer.get(key).is_some()));
        let last = layers.last().and_then(|layer| layer.entries().first());
        let place = last.map_or(usize::MAX, |(key, _)| key.span.start);
        if !self.built.contains_key(&place) {
            self.built.insert(place, Context::new(&layers, self.file.source(), self.surfaces)?);
        }
        Ok(&self.built[&place])
    }
}
