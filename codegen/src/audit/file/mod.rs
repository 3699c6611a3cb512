//! The audit file: its contexts and its statements.

mod context;
mod scope;
mod statement;

use std::collections::{HashMap, HashSet};
use std::path::Path;

pub use context::Context;
pub use statement::{Case, Claim, Statement};

use super::{Report, judge};
use crate::Error;
use crate::math::algebra::within;
use crate::math::input::{Source, Table, Value};

/// Operations on terms for a whole file: about a minute.
const FILE_WORK: usize = 150_000_000;

pub fn audit(source: &Source, surfaces: &[(&str, &str)]) -> Result<Report, Error> {
    let file = Table::parse(source)?;
    file.allow(&[&["title", "contexts", "statements"], context::KEYS].concat())?;
    let title = file.get("title").map(Value::text).transpose()?.map(|title| title.value);
    let name = Path::new(source.name()).file_stem().unwrap_or_default().to_string_lossy().into();
    let mut report = Report { name, title: title.unwrap_or_default(), findings: Vec::new() };

    let mut contexts = Contexts::read(&file, surfaces)?;
    let mut ids = HashSet::new();
    let mut outcome = Ok(());
    // The statement at which the work runs out reports it.
    let _ = within(FILE_WORK, || {
        let mut audit_one = |entry: &Value| {
            let table = entry.table()?;
            let statement = Statement::read(&table)?;
            if !ids.insert(statement.id.value.clone()) {
                let message = format!("the id `{}` is used twice", statement.id.value);
                return Err(source.error(statement.id.span, message, "give each statement its own"));
            }
            report.findings.push(judge::finding(&statement, contexts.of(&table)?)?);
            Ok(())
        };
        let list = file.require("statements", r#"[{ id = "1", printed = "0", equals = "gauss_curvature" }]"#);
        outcome = list.and_then(Value::array).and_then(|entries| entries.iter().try_for_each(&mut audit_one));
    });
    outcome.map(|()| report)
}

/// The contexts of a file. Each is built once, so that its derivations are shared.
struct Contexts<'a> {
    file: &'a Table<'a>,
    surfaces: &'a [(&'a str, &'a str)],
    named: Vec<(String, Table<'a>)>,
    /// By the place of the last table that adds anything.
    built: HashMap<usize, Context>,
}

impl<'a> Contexts<'a> {
    fn read(file: &'a Table<'a>, surfaces: &'a [(&'a str, &'a str)]) -> Result<Self, Error> {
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

    fn of(&mut self, statement: &Table) -> Result<&Context, Error> {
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
