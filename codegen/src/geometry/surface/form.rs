//! The four ways in which a file gives its space, and what makes each valid.

use super::Form;
use super::reader::Reader;
use crate::Error;
use crate::math::expr::{Expr, probe};
use crate::math::input::{Table, Value};

const FORMS: [&str; 4] = ["ds2", "metric", "embedding", "implicit"];

/// The one key of [`FORMS`] that `table` has, and its value.
pub fn find<'t, 's>(table: &'t Table<'s>) -> Result<(&'t str, &'t Value<'s>), Error> {
    let hint = "give exactly one of ds2, metric, embedding and implicit, above any [section]";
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

/// The form under the key `kind`, and the line element if it is one.
pub fn read(kind: &str, written: &Value, reader: &Reader) -> Result<(Form, Option<Expr>), Error> {
    Ok(match kind {
        "ds2" => {
            let ds2 = reader.line_element(&written.formula()?)?;
            (from_line_element(&ds2, &reader.differentials(), written)?, Some(ds2))
        }
        "metric" => (from_matrix(written, reader)?, None),
        "embedding" => (embedding(written, reader)?, None),
        _ => (implicit(written, reader)?, None),
    })
}

/// The symmetric matrix that has `entry(i, j)` for i ≤ j, with the literal 0 for each that vanishes.
pub fn symmetric(size: usize, entry: impl Fn(usize, usize) -> Expr) -> Vec<Vec<Expr>> {
    let entries: Vec<Expr> = upper_triangle(size).map(|(i, j)| entry(i, j)).collect();
    let mut matrix = vec![vec![Expr::from(0); size]; size];
    for (((i, j), entry), vanishes) in upper_triangle(size).zip(&entries).zip(probe::vanish(&entries)) {
        if !vanishes {
            (matrix[i][j], matrix[j][i]) = (entry.clone(), entry.clone());
        }
    }
    matrix
}

fn upper_triangle(size: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..size).flat_map(move |i| (i..size).map(move |j| (i, j)))
}

/// The derivative of `position` along each coordinate.
pub fn tangents(position: &[Expr], coordinates: &[Expr]) -> Vec<Vec<Expr>> {
    coordinates.iter().map(|x| position.iter().map(|y| y.diff(x)).collect()).collect()
}

fn from_line_element(ds2: &Expr, d: &[Expr], written: &Value) -> Result<Form, Error> {
    let at_zero: Vec<(Expr, Expr)> = d.iter().map(|d| (d.clone(), 0.into())).collect();
    let gradient: Vec<Expr> = d.iter().map(|d| ds2.diff(d)).collect();
    let metric = symmetric(d.len(), |i, j| (gradient[i].diff(&d[j]) / 2).replace(&at_zero));
    let term = |(i, j): (usize, usize)| &metric[i][j] * (&d[i] * &d[j]) * if i == j { 1 } else { 2 };
    let rest = ds2 - upper_triangle(d.len()).map(term).sum::<Expr>();
    // A rest that has no value anywhere, as that of 1/du, does not vanish.
    if !probe::vanishes(&rest) {
        let names: Vec<&str> = d.iter().filter_map(Expr::as_symbol).collect();
        let (du, dv, last) = (names[0], names[1], names.len() - 1);
        return Err(written.error(
            format!("`ds2` is not a quadratic form in {} and {}", names[..last].join(", "), names[last]),
            format!("each term needs two differentials, as in {du}^2 or {du}*{dv}, and a real factor"),
        ));
    }
    require_independent(&metric, written)?;
    Ok(Form::Metric(metric))
}

fn from_matrix(written: &Value, reader: &Reader) -> Result<Form, Error> {
    let size = reader.coordinates.len();
    let rows = list_of(size, "rows", written)?;
    let cells = rows.iter().map(|row| list_of(size, "entries", row)).collect::<Result<Vec<_>, _>>()?;
    let entries = reader.all(&cells.concat(), written)?;
    let entry = |i: usize, j: usize| entries[i * size + j].clone();

    let places: Vec<(usize, usize)> = upper_triangle(size).collect();
    let differences: Vec<Expr> = places.iter().map(|&(i, j)| entry(i, j) - entry(j, i)).collect();
    if let Some((i, j)) = probe::first_nonzero(&differences, &[]).map(|k| places[k]) {
        let hint = format!("this differs from the entry in row {}, column {}", i + 1, j + 1);
        return Err(cells[j][i].error("the metric is not symmetric", hint));
    }
    let metric = symmetric(size, entry);
    require_independent(&metric, written)?;
    Ok(Form::Metric(metric))
}

fn list_of<'s>(size: usize, parts: &str, value: &Value<'s>) -> Result<Vec<Value<'s>>, Error> {
    let list = value.array()?;
    if list.len() != size {
        let message = format!("expected {size} {parts}, not {}", list.len());
        return Err(value.error(message, "give one for each coordinate"));
    }
    Ok(list)
}

fn embedding(written: &Value, reader: &Reader) -> Result<Form, Error> {
    let position = reader.all(&written.array()?, written)?;
    if position.len() < reader.coordinates.len() {
        let hint = format!("this has {}, for {} coordinates", position.len(), reader.coordinates.len());
        return Err(written.error("an embedding has at least as many expressions as coordinates", hint));
    }
    require_independent(&tangents(&position, reader.coordinates), written)?;
    Ok(Form::Embedding(position))
}

/// Refuses a degenerate metric, given its rows or the tangents that induce it.
fn require_independent(rows: &[Vec<Expr>], written: &Value) -> Result<(), Error> {
    if probe::are_dependent(rows) {
        let hint = match rows.len() {
            2 => "this is a curve or a point".into(),
            n => format!("this space has fewer than {n} dimensions"),
        };
        return Err(written.error("the metric's determinant is identically zero", hint));
    }
    Ok(())
}

fn implicit(written: &Value, reader: &Reader) -> Result<Form, Error> {
    let level = reader.equation(&written.formula()?)?;
    let gradient: Vec<Expr> = reader.coordinates.iter().map(|x| level.diff(x)).collect();
    if probe::vanish(&gradient).iter().all(|&zero| zero) {
        return Err(written.error("the equation defines no surface", "it does not depend on the coordinates"));
    }
    Ok(Form::Implicit(level))
}
