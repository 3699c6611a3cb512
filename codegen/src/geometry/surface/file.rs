//! The surface file: its keys, and what makes one valid.

use std::path::Path;

use super::reader::{Reader, bounded};
use super::{Names, Outline, Parameter, Surface, definitions, extent, form, outline};
use crate::math::expr::Expr;
use crate::math::input::{Lowering, Role, Scope, Source, Table, Text, Value, parse};
use crate::{Error, limits};

const KEYS: &[&str] = &[
    "name",
    "coordinates",
    "ds2",
    "metric",
    "embedding",
    "implicit",
    "functions",
    "periods",
    "domain",
    "enforce_domain",
    "view",
    "parameters",
    "definitions",
    "events",
];

impl Surface {
    /// Reads a surface from a whole file, or from a table inside another one.
    pub(crate) fn from_table(table: &Table) -> Result<Self, Error> {
        bounded(|| Self::from_keys(table))
    }

    /// Reads a whole file. It may spell the key `ds²`, which TOML itself does not allow.
    pub(super) fn from_source(source: &Source) -> Result<Self, Error> {
        let is_key = |line: &str| {
            let rest = line.trim_start().strip_prefix("ds²").and_then(|x| x.trim_start().strip_prefix('='));
            rest.is_some_and(|value| value.trim_start().starts_with(['"', '\'']))
        };
        let plain = |line: &str| if is_key(line) { line.replacen('²', "2", 1) } else { line.into() };
        let text: String = source.text().split_inclusive('\n').map(plain).collect();
        Self::from_table(&Table::parse(&Source::new(source.name(), &text)?)?)
    }

    fn from_keys(table: &Table) -> Result<Self, Error> {
        let source = table.source();
        table.allow(KEYS)?;
        let (kind, written) = form::find(table)?;
        let mut names = Names::default();
        let coordinates = coordinates(table, kind, &mut names)?;
        let spelled: Vec<&str> = coordinates.iter().filter_map(Expr::as_symbol).collect();
        for function in table.get("functions").map_or(Ok(Vec::new()), Value::array)? {
            names.declare_function(&function.text()?, &spelled, source)?;
        }
        let parameters = parameters(table, &mut names)?;
        let entries = match table.get("definitions") {
            Some(section) => definitions::read(&section.table()?, &mut names)?,
            None => Vec::new(),
        };
        let definitions = definitions::evaluate(&entries, &mut names, source)?;

        let reader = Reader {
            source,
            names: &names,
            scope: &names,
            coordinates: &coordinates,
            has_differentials: kind == "ds2",
        };
        let (form, line_element) = form::read(kind, written, &reader)?;
        let periods = extent::periods(table, &reader)?;
        let variables =
            spelled.iter().map(|x| x.to_string()).chain(parameters.iter().map(|p| p.name.clone()));
        let mut surface = Self {
            name: name(table)?,
            outline: Outline::new(&form, &names, variables.collect()),
            view: extent::view(table, &form, &reader)?,
            form,
            line_element,
            period_spans: periods.iter().map(|period| period.clone().map_or(0..0, |p| p.1)).collect(),
            periods: periods.into_iter().map(|period| period.map(|p| p.0)).collect(),
            domain: extent::domain(table, &reader)?,
            enforces_domain: table.get("enforce_domain").map_or(Ok(true), Value::boolean)?,
            events: extent::events(table, &reader)?,
            coordinates: coordinates.clone(),
            parameters,
            definitions,
            names: names.clone(),
            source: source.clone(),
            form_span: written.span(),
        };
        surface.check_periods()?;
        // This fails for a matrix that is symmetric only once its definitions are written out.
        if !entries.is_empty()
            && let Ok(outline) = outline::read(&surface, &entries, (kind, written), &reader)
        {
            surface.outline = outline;
        }
        Ok(surface)
    }
}

/// The `name`, or else the file's.
fn name(table: &Table) -> Result<String, Error> {
    let Some(value) = table.get("name") else {
        let stem = Path::new(table.source().name()).file_stem();
        return Ok(
            stem.map_or("surface".into(), |stem| stem.to_string_lossy().replace(char::is_control, " "))
        );
    };
    let name = value.text()?.value;
    if name.trim().is_empty() || name.contains(char::is_control) {
        return Err(value.error("a name is one line of text", "as in name = \"torus\""));
    }
    Ok(name)
}

/// Declares the coordinates, and for a `ds2` their differentials.
fn coordinates(table: &Table, kind: &str, names: &mut Names) -> Result<Vec<Expr>, Error> {
    let list = table.require("coordinates", r#"["u", "v"]"#)?;
    let declared = list.array()?.iter().map(Value::text).collect::<Result<Vec<_>, _>>()?;
    let count = declared.len();
    if kind == "implicit" && count != 3 {
        let message = format!("expected 3 coordinates, not {count}");
        return Err(list.error(message, "an implicit surface lies in ordinary space"));
    }
    if !limits::DIMENSIONS.contains(&count) {
        let (fewest, most) = limits::DIMENSIONS.into_inner();
        return Err(
            list.error(format!("expected {fewest} to {most} coordinates"), format!("this has {count}"))
        );
    }
    let prefixes = [("", Role::Symbol), ("d", Role::Differential)];
    for &(prefix, role) in if kind == "ds2" { &prefixes } else { &prefixes[..1] } {
        for mut name in declared.iter().cloned() {
            name.value.insert_str(0, prefix);
            names.reserve(&name, role, table.source())?;
            names.insert(&name.value, Expr::symbol(&name.value));
        }
    }
    Ok(declared.iter().map(|x| Expr::symbol(&x.value)).collect())
}

fn parameters(table: &Table, names: &mut Names) -> Result<Vec<Parameter>, Error> {
    let Some(section) = table.get("parameters") else { return Ok(Vec::new()) };
    let declare = |(name, value): &(Text, Value)| {
        names.declare(name, Expr::symbol(&name.value), table.source())?;
        Ok(Parameter { name: name.value.clone(), default: constant(&value.formula()?, table.source())? })
    };
    section.table()?.entries().iter().map(declare).collect()
}

/// The value of an expression that has no names in it.
pub(super) fn constant(text: &Text, source: &Source) -> Result<f64, Error> {
    struct NoNames;
    impl Scope for NoNames {
        fn name(&self, _: &str) -> Option<Expr> {
            None
        }
        fn hint(&self) -> &str {
            "a parameter's value is a constant; what depends on other names is a definition"
        }
    }
    let mut lowering = Lowering::new(source);
    let expr = lowering.lower(&parse(text, source)?, &NoNames)?;
    lowering.finish()?;
    let value = expr.approximate(|_| f64::NAN);
    if !value.is_finite() {
        return Err(source.error(
            text.span.clone(),
            "this is not a finite number",
            format!("it comes to {value}"),
        ));
    }
    Ok(value)
}
