//! From an audit file to its report, a statement at a time.

use std::collections::HashSet;
use std::path::Path;

use super::file::{CONTEXT_KEYS, Contexts, Statement};
use super::judge;
use super::report::Report;
use crate::Error;
use crate::math::algebra::within;
use crate::math::input::{Source, Table, Value};

/// Operations on terms for a whole file: about a minute.
const FILE_WORK: usize = 150_000_000;

pub fn audit(source: &Source, surfaces: &[(&str, &str)]) -> Result<Report, Error> {
    let file = Table::parse(source)?;
    file.allow(&[&["title", "contexts", "statements"], CONTEXT_KEYS].concat())?;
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
