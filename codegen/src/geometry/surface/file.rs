//! The surface file: its keys, and what makes one valid.

use std::path::Path;

use super::{Form, Metric, Names, Parameter, Surface, quadratic};
use crate::math::expr::{Expr, post_order, probe};
use crate::math::input::{Lowering, Scope, Source, Table, Text, Value, parse};
use crate::{Error, limits};

const FORMS: [&str; 3] = ["ds2", "embedding", "implicit"];
const KEYS: [&str; 8] =
    ["name", "coordinates", "ds2", "embedding", "implicit", "functions", "parameters", "definitions"];

impl Surface {
    /// Reads a surface from a whole file, or from a table inside another one.
    pub(crate) fn from_table(table: &Table) -> Result<Self, Error> {
        let source = table.source();
        table.allow(&KEYS)?;
        let (kind, form_value) = the_form(table)?;
        let mut names = Names::default();
        let declared = coordinates(table, if kind == "implicit" { 3 } else { 2 })?;
        for x in &declared {
            names.declare(x, Expr::symbol(&x.value), source)?;
        }
        let spelled: Vec<&str> = declared.iter().map(|x| x.value.as_str()).collect();
        if kind == "ds2" {
            for x in &declared {
                let mut differential = x.clone();
                differential.value.insert(0, 'd');
                names.declare(&differential, Expr::symbol(&differential.value), source)?;
            }
        }
        for function in table.get("functions").map_or(Ok(Vec::new()), Value::array)? {
            names.declare_function(&function.text()?, &spelled, source)?;
        }
        let parameters = parameters(table, &mut names)?;

        let mut lowering = Lowering::new(source);
        let definitions = match table.get("definitions") {
            Some(definitions) => names.define(&definitions.table()?, &mut lowering)?,
            None => Vec::new(),
        };
        let written = if kind == "embedding" { form_value.array()? } else { vec![form_value.clone()] };
        let parts = written.iter().map(|part| lowering.lower(&parse(&part.formula()?, source)?, &names));
        let parts = parts.collect::<Result<Vec<_>, _>>()?;
        if post_order(&parts).len() > limits::NODES {
            let hint = format!("the limit is {} operations, each counted once", limits::NODES);
            return Err(form_value.error("the surface's formula is too long", hint));
        }
        lowering.finish()?;

        let coordinates: Vec<Expr> = spelled.iter().map(|x| Expr::symbol(x)).collect();
        let form = match kind {
            "ds2" => line_element(&parts[0], &spelled, form_value)?,
            "embedding" => embedding(parts, &coordinates, form_value)?,
            _ => implicit(&parts[0], &coordinates, form_value)?,
        };
        let (source, form_span) = (source.clone(), form_value.span());
        Ok(Self { name: name(table)?, coordinates, parameters, definitions, form, names, source, form_span })
    }
}

fn the_form<'t, 's>(table: &'t Table<'s>) -> Result<(&'t str, &'t Value<'s>), Error> {
    let hint = "give exactly one of ds2, embedding and implicit, above any [section]";
    let mut forms = table.entries().iter().filter(|(key, _)| FORMS.contains(&key.value.as_str()));
    match (forms.next(), forms.next()) {
        (Some((key, value)), None) => Ok((&key.value, value)),
        (Some((first, _)), Some((second, _))) => {
            let message = format!("the surface has two forms, `{}` and `{}`", first.value, second.value);
            Err(table.source().error(second.span.clone(), message, hint))
        }
        (None, _) => Err(table.source().error(table.span.clone(), "the surface has no form", hint)),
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

fn coordinates(table: &Table, count: usize) -> Result<Vec<Text>, Error> {
    let list = table.require("coordinates", r#"["u", "v"]"#)?;
    let names = list.array()?.iter().map(Value::text).collect::<Result<Vec<_>, _>>()?;
    if names.len() != count {
        let hint = "an implicit surface has three, and any other has two";
        return Err(list.error(format!("expected {count} coordinates, not {}", names.len()), hint));
    }
    Ok(names)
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

fn line_element(ds2: &Expr, coordinates: &[&str], written: &Value) -> Result<Form, Error> {
    let [du, dv] = [0, 1].map(|i| format!("d{}", coordinates[i]));
    let Some(metric) = quadratic::metric(ds2, &Expr::symbol(&du), &Expr::symbol(&dv)) else {
        let hint = format!("each term needs exactly one of {du}^2, {du}*{dv} and {dv}^2, and a real factor");
        return Err(written.error(format!("`ds2` is not a quadratic form in {du} and {dv}"), hint));
    };
    check_determinant(&metric, written)?;
    if probe::vanishes(&metric.e) || probe::vanishes(&metric.g) {
        return Err(written
            .error("the metric is nowhere positive definite", format!("it needs both {du}^2 and {dv}^2")));
    }
    Ok(Form::Metric(metric))
}

fn embedding(parts: Vec<Expr>, coordinates: &[Expr], written: &Value) -> Result<Form, Error> {
    let position: [Expr; 3] = parts.try_into().map_err(|parts: Vec<_>| {
        written.error("an embedding has three expressions: x, y and z", format!("this has {}", parts.len()))
    })?;
    check_determinant(&Metric::induced(&position, &coordinates[0], &coordinates[1]), written)?;
    Ok(Form::Embedding(position))
}

fn check_determinant(metric: &Metric, written: &Value) -> Result<(), Error> {
    if probe::vanishes(&metric.determinant()) {
        return Err(
            written.error("the metric's determinant is identically zero", "this is a curve or a point")
        );
    }
    Ok(())
}

fn implicit(level: &Expr, coordinates: &[Expr], written: &Value) -> Result<Form, Error> {
    let gradient: Vec<Expr> = coordinates.iter().map(|x| level.diff(x)).collect();
    if probe::vanish(&gradient).iter().all(|&zero| zero) {
        return Err(written.error("the equation defines no surface", "it does not depend on the coordinates"));
    }
    Ok(Form::Implicit(level.clone()))
}
