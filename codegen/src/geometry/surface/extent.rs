//! The keys that leave the metric alone: `periods`, `domain`, `[events]` and `view`.

use super::reader::Reader;
use super::{Form, Surface};
use crate::Error;
use crate::math::expr::{Expr, Node, post_order, probe, substitute};
use crate::math::input::{Span, Table, Value, is_name};

/// The period of each coordinate that has one, with its place in the file.
pub fn periods(table: &Table, reader: &Reader) -> Result<Vec<Option<(Expr, Span)>>, Error> {
    let mut periods = vec![None; reader.coordinates.len()];
    let Some(section) = table.get("periods") else { return Ok(periods) };
    for (name, value) in section.table()?.entries() {
        let names: Vec<&str> = reader.coordinates.iter().filter_map(Expr::as_symbol).collect();
        let Some(index) = names.iter().position(|x| *x == name.value) else {
            let hint = format!("the coordinates are {}", names.join(", "));
            return Err(reader.source.error(name.span.clone(), "only a coordinate has a period", hint));
        };
        let period = reader.function(&value.formula()?)?;
        let moves =
            |part: &&Expr| reader.coordinates.contains(part) || matches!(part.node(), Node::Partial(_));
        if post_order([&period]).iter().any(moves) {
            return Err(value.error("a period is a constant", "it may use parameters, but no coordinate"));
        }
        periods[index] = Some((period, value.span()));
    }
    Ok(periods)
}

impl Surface {
    /// Refuses a period that the space does not have with the parameters' present values.
    ///
    /// Other values do not count, since cos(n·φ) has the period 2π only for a whole n.
    pub(super) fn check_periods(&self) -> Result<(), Error> {
        if self.periods.iter().all(Option::is_none) {
            return Ok(());
        }
        let given: Vec<_> = self.parameters.iter().map(|p| (Expr::symbol(&p.name), p.default)).collect();
        let (subject, parts) = match &self.form {
            Form::Implicit(level) => ("equation", vec![level.clone()]),
            _ => ("metric", self.metric().unwrap_or_default().concat()),
        };
        for ((x, period), span) in self.coordinates.iter().zip(&self.periods).zip(&self.period_spans) {
            let Some(period) = period else { continue };
            let value = |leaf: &Expr| given.iter().find(|(p, _)| p == leaf).map_or(f64::NAN, |p| p.1);
            let length = period.approximate(value);
            if !(length > 0.0 && length.is_finite()) {
                let hint = format!("it comes to {length}");
                return Err(self.source.error(span.clone(), "a period is a positive number", hint));
            }
            let shifted = substitute(&parts, |part| (part == x).then(|| x + period));
            let changes: Vec<Expr> = shifted.iter().zip(&parts).map(|(new, old)| new - old).collect();
            if probe::first_nonzero(&changes, &given).is_some() {
                let message = format!("the {subject} does not have this period");
                let hint = format!("it changes when {x:?} grows by {length}");
                return Err(self.source.error(span.clone(), message, hint));
            }
        }
        Ok(())
    }
}

/// Each inequality's text, and what is positive where it holds. A chain gives one for each sign.
pub fn domain(table: &Table, reader: &Reader) -> Result<Vec<(String, Expr)>, Error> {
    let mut domain = Vec::new();
    for entry in table.get("domain").map_or(Ok(Vec::new()), Value::array)? {
        let (sides, signs) = entry.text()?.split(&["<=", ">=", "<", ">", "≤", "≥"]);
        if signs.is_empty() {
            return Err(entry.error("expected an inequality", r#"as in "r > 2*M" or "0 < u < 1""#));
        }
        let values = sides.iter().map(|side| reader.function(side)).collect::<Result<Vec<_>, _>>()?;
        for (i, sign) in signs.iter().enumerate() {
            let (left, right) = (&values[i], &values[i + 1]);
            let inside = if sign.starts_with(['<', '≤']) { right - left } else { left - right };
            if probe::vanishes(&inside) {
                return Err(entry.error("this inequality bounds nothing", "its two sides are the same"));
            }
            domain.push((format!("{} {sign} {}", sides[i].value.trim(), sides[i + 1].value.trim()), inside));
        }
    }
    check_length(&domain, table.get("domain"), reader)?;
    Ok(domain)
}

pub fn events(table: &Table, reader: &Reader) -> Result<Vec<(String, Expr)>, Error> {
    let Some(section) = table.get("events") else { return Ok(Vec::new()) };
    let mut events = Vec::new();
    for (name, value) in section.table()?.entries() {
        if !is_name(&name.value) {
            let hint = "use letters, digits and `_`, with no digit first";
            return Err(reader.source.error(name.span.clone(), "an event needs a plain name", hint));
        }
        let event = reader.equation(&value.formula()?)?;
        if probe::vanishes(&event) {
            return Err(value.error("this event is identically zero", "a path would stop at once"));
        }
        events.push((name.value.clone(), event));
    }
    check_length(&events, Some(section), reader)?;
    Ok(events)
}

fn check_length(named: &[(String, Expr)], whole: Option<&Value>, reader: &Reader) -> Result<(), Error> {
    let exprs: Vec<Expr> = named.iter().map(|(_, expr)| expr.clone()).collect();
    whole.map_or(Ok(()), |whole| reader.check_length(&exprs, whole.span()))
}

/// The `view`. Coordinates in the plane or in ordinary space have their embedding for one.
pub fn view(table: &Table, form: &Form, reader: &Reader) -> Result<Vec<Expr>, Error> {
    let Some(list) = table.get("view") else {
        return Ok(match form {
            Form::Embedding(position) if position.len() == reader.coordinates.len().min(3) => {
                position.clone()
            }
            _ => Vec::new(),
        });
    };
    let parts = list.array()?;
    if !(2..=3).contains(&parts.len()) {
        return Err(list.error("a view has two or three expressions", format!("this has {}", parts.len())));
    }
    reader.all(&parts, list)
}
